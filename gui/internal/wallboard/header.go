package wallboard

import (
	"fmt"
	"time"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/wall"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func (c *canvas) drawHeader(r kit.Rect) {
	fill := c.Panel
	if c.Mode != desk.Live {
		fill = kit.Mix(fill, view.ModeColor(c.Mode), 0.25)
	}
	c.Shape(r, fill, kit.Corners{})
	r = r.Inset(gap+pad, 0)
	c.Text(r.CutRight(150), c.Now.Format(time.TimeOnly), strong(36, c.Ink))
	r.CutRight(pad)
	date := c.Date(c.Now)
	if c.Mode == desk.Replay {
		date += c.Now.Format(" 2006")
	}
	c.Trail(&r, date, c.minor(22), 28)
	c.drawLamps(&r)

	c.Lead(&r, "Funktisch", strong(24, c.Ink), pad)
	c.Lead(&r, c.T("wall.title"), c.minor(22), 24)
	c.drawMode(&r)
	if c.Name != "" {
		r.CutLeft(c.Text(kit.Rect{X: r.X, Y: r.Y, W: min(r.W, 320), H: r.H}, c.Name, c.minor(22)) + 24)
	}
	if style := c.minor(kit.Regular); c.Width(c.Hint, style) <= r.W {
		c.Text(r, c.Hint, style.Centered())
	}
}

func (c *canvas) drawMode(r *kit.Rect) {
	label, fill, ink := c.T("mode."+string(c.Mode)), view.ModeColor(c.Mode), kit.White
	switch {
	case c.Mode == desk.Live && c.Stale.Cause != "":
		label, fill, ink = c.T("wall.stale.badge"), kit.Amber, kit.Black
	case c.Mode == desk.Live:
		fill, ink = kit.Mix(c.Panel, c.Good, 0.15), c.Good
	case c.Mode == desk.Replay && c.Speed == 0:
		label += " · " + c.T("wall.halted")
	case c.Mode == desk.Replay:
		label += fmt.Sprintf(" · %g×", c.Speed)
	}
	style := strong(22, ink)
	badge := r.CutLeft(c.Width(label, style) + 28).Middle(36)
	r.CutLeft(24)
	c.Fill(badge, fill)
	c.Text(badge, label, style.Centered())
}

// drawLamps leaves out those of a desk of which nothing is known.
func (c *canvas) drawLamps(r *kit.Rect) {
	if c.Sounds {
		c.drawLamp(r, "lamp.sound", c.Mute)
	}
	if cause := c.Stale.Cause; c.Mode != desk.Replay && (cause == "" || cause == wall.Deaf || cause == wall.NotSaving) {
		c.drawLamp(r, "lamp.journal", c.Unsaved)
		c.drawLamp(r, "lamp.radio", c.RadiosDown > 0 || cause == wall.Deaf)
	}
}

func (c *canvas) drawLamp(r *kit.Rect, key string, faulty bool) {
	dot, style := c.Good, kit.Style{Size: 22}
	if faulty {
		key, dot, style = key+"_off", kit.Amber, strong(22, c.Caution)
	}
	c.Trail(r, c.T(key), style, 8)
	c.Dot(r.CutRight(14), 14, dot)
	r.CutRight(24)
}
