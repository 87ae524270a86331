package kit

import (
	"slices"

	"fyne.io/fyne/v2"
)

// A Target is an area that takes the pointer, the keyboard or both.
type Target struct {
	// ID names the target from one picture to the next.
	ID   string
	Rect Rect
	// Click acts when the button goes down, so that a shaky hand loses no click.
	Click func()
	// Drag gets the pointer's place across the area, from 0 to 1, while the
	// button is down.
	Drag   func(fraction float32)
	Scroll func(rows int)
	// Key makes the target a stop for Tab. It reports whether it has used the key.
	Key func(Key) bool

	field *Field
}

func (t *Target) focusable() bool { return t.Key != nil || t.field != nil }

// Target adds a target to the picture, and says how to draw it.
func (p *Painter) Target(t Target) (hovered, focused bool) {
	p.targets = append(p.targets, t)
	return t.ID != "" && t.ID == p.sheet.hovered, p.Focused(t.ID)
}

// Focused reports whether the target with that id has the keyboard.
func (p *Painter) Focused(id string) bool { return id != "" && id == p.sheet.focus }

// FocusRing marks an area as having the keyboard.
func (p *Painter) FocusRing(r Rect) { p.Outline(r.Inset(-2, -2), p.Ink, 2) }

// Focus gives the keyboard to a target of the next picture. Call it only for
// something that the user did: no incoming event moves the focus.
func (p *Painter) Focus(id string) { p.sheet.wanted = id }

// Visit is Focus, but [Painter.Return] leads back to where the keyboard was
// before the first of a run of visits.
func (p *Painter) Visit(id string) {
	if p.sheet.before == "" {
		p.sheet.before = p.sheet.focus
	}
	if p.sheet.before == "" {
		p.sheet.before = nowhere
	}
	p.Focus(id)
}

// Return ends a visit. Outside one, it leaves the keyboard where it is.
func (p *Painter) Return() {
	if s := p.sheet; s.before != "" {
		s.wanted, s.before = s.before, ""
	}
}

// Blur takes the keyboard from whatever has it.
func (p *Painter) Blur() { p.Focus(nowhere) }

// Stay makes the present visit the place to return to.
func (p *Painter) Stay() { p.sheet.before = "" }

// nowhere is the id of no target.
const nowhere = "-"

func (s *Sheet) target(id string) *Target {
	i := slices.IndexFunc(s.painter.targets, func(t Target) bool { return t.ID == id && t.focusable() })
	if i < 0 {
		return nil
	}
	return &s.painter.targets[i]
}

// settleFocus grants a wish for the focus, takes it from a target that has left
// the picture, and reports whether it has moved.
func (s *Sheet) settleFocus() bool {
	id := s.focus
	if s.wanted != "" {
		id, s.wanted = s.wanted, ""
	}
	var holder fyne.Focusable = s
	t := s.target(id)
	if t == nil {
		id = ""
	} else if t.field != nil {
		holder = t.field
	}
	moved := id != s.focus
	s.focus = id
	if s.canvas.Focused() != holder {
		s.canvas.Focus(holder)
	}
	return moved
}

// tab moves the focus through the targets in the order of drawing.
func (s *Sheet) tab(backwards bool) {
	var ids []string
	for _, t := range s.painter.targets {
		if t.focusable() {
			ids = append(ids, t.ID)
		}
	}
	if len(ids) == 0 {
		return
	}
	if backwards {
		slices.Reverse(ids)
	}
	s.wanted = ids[(slices.Index(ids, s.focus)+1)%len(ids)]
}

// FocusGained implements [fyne.Focusable].
func (*Sheet) FocusGained() {}

// FocusLost implements [fyne.Focusable].
func (*Sheet) FocusLost() {}
