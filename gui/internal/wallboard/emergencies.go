package wallboard

import (
	"cmp"
	"fmt"

	"funktisch/dispatch"
	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
)

const (
	// The heights of an emergency's card, with three lines and with two.
	tallCard, leastTallCard, lowCard = 190, 150, 72
	moreHeight                       = 44
)

// A stack says how the emergencies stand above each other.
type stack struct {
	shown, more int
	card        float32
}

func (s stack) height() float32 {
	h := max(float32(s.shown)*(s.card+gap)-gap, lowCard)
	if s.more > 0 {
		h += gap + moreHeight
	}
	return h
}

// planEmergencies gives them all of a column's height but for the headings of the rest.
func (c *canvas) planEmergencies(height float32) stack {
	n, room := len(c.Emergencies), height-leastSide
	if n == 0 {
		return stack{}
	}
	if card := (room*0.75+gap)/float32(n) - gap; card >= lowCard {
		return stack{shown: n, card: min(card, tallCard)}
	}
	if float32(n)*(lowCard+gap) <= room {
		return stack{shown: n, card: lowCard}
	}
	shown := max(int((room-moreHeight-gap)/(lowCard+gap)), 1)
	return stack{shown, n - shown, lowCard}
}

func (c *canvas) drawEmergencies(r kit.Rect, s stack) {
	if len(c.Emergencies) == 0 {
		// A stale wall does not know that there is none.
		if c.Stale.Cause == "" {
			c.Text(c.panel(r), c.T("alarm.none"), c.minor(28))
		}
		return
	}
	for _, e := range c.Emergencies[:s.shown] {
		c.drawEmergency(r.Row(s.card, gap), e)
	}
	if s.more > 0 {
		c.Fill(r, kit.Red)
		c.fit(r.Inset(pad, 0), c.N("wall.more_emergencies", s.more), strong(26, kit.White))
	}
}

func (c *canvas) drawEmergency(r kit.Rect, e wall.Emergency) {
	if e.Ringing {
		c.Fill(r, kit.Red)
	} else {
		c.Fill(r, kit.AcceptedRed)
		c.Outline(r, kit.Red, 3)
	}
	name, clock := string(e.Unit.CallSign), words.Stopwatch(c.Now.Sub(e.Raised))
	stage, holder := c.stage(e), c.holder(e)
	if height := r.H; height < leastTallCard {
		r = r.Inset(pad, height*0.06)
		line, size := r.CutTop(r.H*0.58), float32(int(min(height*0.44, 48)))
		c.Trail(&line, clock, strong(30, kit.White), pad)
		c.Trail(&line, c.T("unit.emergency"), strong(least, kit.White), pad)
		c.fit(line, name, strong(size, kit.White))
		c.fit(r, words.Join(stage, holder), kit.Style{Size: float32(int(min(height*0.3, 26))), Color: kit.White})
		return
	}
	r = r.Inset(pad+6, r.H*0.07)
	title := r.CutTop(38)
	c.Trail(&title, clock, strong(30, kit.White), pad)
	c.Text(title, c.T("alarm.title"), strong(30, kit.White))
	c.fit(r.CutBottom(36), words.Join(stage, holder), kit.Style{Size: 28, Color: kit.White})
	c.fit(r, name, strong(float32(int(min(r.H*0.85, 64))), kit.White))
}

func (c *canvas) stage(e wall.Emergency) string {
	if e.Ringing && e.Desk != "" {
		return c.T("wall.rings_again")
	}
	stage := c.AlarmStage(dispatch.Alarm{Ringing: e.Ringing, Finding: e.Finding})
	if !e.Ringing && e.Finding == dispatch.Danger {
		return c.T("wall.steps", stage, e.StepsDone, len(dispatch.Checklist()))
	}
	return stage
}

// holder names the desk that has an emergency.
func (c *canvas) holder(e wall.Emergency) string {
	switch {
	case e.Desk == "":
		return ""
	case e.Desk != c.Desk:
		return c.T("wall.desk", fmt.Sprintf("%.4s", e.Desk))
	default:
		return cmp.Or(c.Name, c.T("wall.own_desk"))
	}
}
