package kit

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

// at returns the frontmost target under the pointer that is of use.
func (s *Sheet) at(pos fyne.Position, useful func(*Target) bool) *Target {
	p := &s.painter
	for i := range slices.Backward(p.targets) {
		if t := &p.targets[i]; useful(t) && t.Rect.contains(pos.X/p.zoom, pos.Y/p.zoom) {
			return t
		}
	}
	return nil
}

func clickable(t *Target) bool { return t.Click != nil || t.Drag != nil }

// MouseDown implements [desktop.Mouseable]. A click leaves the keyboard where it
// is, so a button can be pressed in the middle of a word.
func (s *Sheet) MouseDown(e *desktop.MouseEvent) {
	t := s.at(e.Position, clickable)
	if t == nil || e.Button != desktop.MouseButtonPrimary {
		return
	}
	if t.Drag != nil {
		s.dragged = t
		s.MouseMoved(e)
		return
	}
	t.Click()
	s.Redraw()
}

// MouseUp implements [desktop.Mouseable].
func (s *Sheet) MouseUp(*desktop.MouseEvent) { s.dragged = nil }

// MouseIn implements [desktop.Hoverable].
func (s *Sheet) MouseIn(e *desktop.MouseEvent) { s.MouseMoved(e) }

// MouseMoved implements [desktop.Hoverable].
func (s *Sheet) MouseMoved(e *desktop.MouseEvent) {
	if t := s.dragged; t != nil {
		t.Drag(min(max((e.Position.X/s.painter.zoom-t.Rect.X)/t.Rect.W, 0), 1))
		s.Redraw()
		return
	}
	id := ""
	if t := s.at(e.Position, clickable); t != nil {
		id = t.ID
	}
	s.hover(id)
}

// MouseOut implements [desktop.Hoverable].
func (s *Sheet) MouseOut() {
	s.dragged = nil
	s.hover("")
}

func (s *Sheet) hover(id string) {
	if id != s.hovered {
		s.hovered = id
		s.Redraw()
	}
}

// Scrolled implements [fyne.Scrollable].
func (s *Sheet) Scrolled(e *fyne.ScrollEvent) {
	t := s.at(e.Position, func(t *Target) bool { return t.Scroll != nil })
	if t == nil || e.Scrolled.DY == 0 {
		return
	}
	if e.Scrolled.DY < 0 {
		t.Scroll(1)
	} else {
		t.Scroll(-1)
	}
	s.Redraw()
}
