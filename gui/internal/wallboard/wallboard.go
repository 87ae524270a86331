// Package wallboard draws the supervisor's wall: large, with no scrolling and
// nothing to operate. Where room is short, what is calm gives way to what is urgent.
//
// It draws a [wall.View] and never sees a state, so it cannot show what is private.
package wallboard

import (
	"strings"

	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	gap, pad      = view.Gap, 16
	headerHeight  = 54
	figuresHeight = 140
	sideWidth     = 500

	// least is the smallest size of text that the layout counts on.
	least = 20
)

// A Picture is what one picture of the wall shows.
type Picture struct {
	wall.View
	words.Language
	// Name is the desk's, or the replayed file's.
	Name string
	// Hint names the window's keys. It may be empty.
	Hint string
	// Sounds says that the wall is to sound emergencies, and Mute that it cannot.
	Sounds, Mute bool
}

// A canvas is a picture in the making.
type canvas struct {
	*kit.Painter
	Picture
	// shared draws what must look as it does at the desk. It has no snapshot.
	shared *view.Frame
}

// Draw draws the wall.
func (picture Picture) Draw(p *kit.Painter, r kit.Rect) {
	c := &canvas{p, picture, &view.Frame{Painter: p}}
	whole := r
	c.drawHeader(r.CutTop(headerHeight))
	r = r.Inset(gap, gap)
	top := r.Row(figuresHeight, gap)
	below := r
	side := r.CutRight(sideWidth)
	r.CutRight(gap)

	cards := c.planEmergencies(side.H)
	alarms := side.Row(cards.height(), gap)
	requests := c.drawSide(side)
	var unlisted []wall.Unit
	for _, e := range c.Emergencies[cards.shown:] {
		unlisted = append(unlisted, e.Unit)
	}
	for _, u := range c.Requests[requests:] {
		if !u.Emergency {
			unlisted = append(unlisted, u)
		}
	}
	c.drawBoard(c.panel(r), unlisted)

	if c.Stale.Cause == "" {
		c.drawFigures(top)
	} else {
		c.drawStale(whole, top, below)
	}
	// They come last, since an emergency is not veiled even on a stale wall.
	c.drawEmergencies(alarms, cards)
}

func (c *canvas) panel(r kit.Rect) kit.Rect {
	c.Fill(r, c.Panel)
	return r.Inset(pad, 12)
}

// minor is the style of text of the second rank.
func (c *canvas) minor(size float32) kit.Style { return kit.Style{Size: size, Color: c.Muted} }

func strong(size float32, color kit.Color) kit.Style {
	return kit.Style{Size: size, Color: color, Bold: true}
}

const headingHeight = 36

// heading sets a heading on a line of its own, and returns the rest of that line.
func (c *canvas) heading(r *kit.Rect, text string) kit.Rect {
	line := r.Row(headingHeight-8, 8)
	c.Lead(&line, strings.ToUpper(text), strong(least, c.Muted), pad)
	return line
}

// fitted shrinks a style until a text fits, since the end of a call sign is
// what tells two apart. Below half its size or so, the text is cut after all.
func (c *canvas) fitted(text string, s kit.Style, width float32) kit.Style {
	for floor := max(s.Size*0.4, kit.Small); s.Size-1 >= floor && c.Width(text, s) > width; {
		s.Size--
	}
	return s
}

// fit sets a text that shrinks before it is cut.
func (c *canvas) fit(r kit.Rect, text string, s kit.Style) { c.Text(r, text, c.fitted(text, s, r.W)) }

// drawStale takes the figures away and veils the rest, so that nobody reads an
// old board as a live one from any distance.
func (c *canvas) drawStale(whole, banner, rest kit.Rect) {
	veil := c.Ground
	veil.A = 0xB0
	c.Shape(rest, veil, kit.Corners{})
	for _, edge := range []func(*kit.Rect, float32) kit.Rect{(*kit.Rect).CutLeft, (*kit.Rect).CutRight, (*kit.Rect).CutBottom} {
		frame := whole
		frame.CutTop(headerHeight)
		c.Shape(edge(&frame, gap), kit.Amber, kit.Corners{})
	}
	c.Shape(banner.Inset(-gap, -gap), kit.Amber, kit.Corners{})

	banner = banner.Inset(24, 4)
	headline, detail := banner.CutTop(88), c.T("wall.stale."+string(c.Stale.Cause)+"_remedy")
	if since := c.Stale.Since.In(c.Now.Location()); !since.IsZero() {
		at := since.Format("15:04:05")
		if c.Date(since) != c.Date(c.Now) {
			at = c.Date(since) + " " + at
		}
		detail = c.T("wall.stale.as_of", at) + " " + detail
		c.Trail(&headline, words.Stopwatch(c.Now.Sub(since)), strong(72, kit.Black), 32)
	}
	c.fit(headline, c.T("wall.stale."+string(c.Stale.Cause)), strong(72, kit.Black))
	c.fit(banner, detail, kit.Style{Size: 30, Color: kit.Black})
}
