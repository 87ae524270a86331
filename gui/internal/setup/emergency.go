package setup

import (
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// emergency is the page that walks through a test of the orange button. The
// alarm is a real one: a test that took another path would prove nothing.
type emergency struct {
	running bool
	// last is the latest event that has been looked at.
	last dispatch.EventID

	unit             dispatch.CallSign
	paths            []string
	accepted, closed bool
}

func (e *emergency) follow(f *view.Frame) {
	from := 1 + slices.IndexFunc(f.Recent, func(event dispatch.Event) bool { return event.ID == e.last })
	for _, event := range f.Recent[from:] {
		e.last = event.ID
		if !e.running {
			continue
		}
		switch fact := event.Fact.(type) {
		case *dispatch.EmergencySignalled:
			if e.unit == "" {
				e.unit = fact.CallSign()
			}
			if path := f.T("path." + string(fact.Path)); e.unit == fact.CallSign() && !slices.Contains(e.paths, path) {
				e.paths = append(e.paths, path)
			}
		case *dispatch.AlarmAccepted:
			e.accepted = e.accepted || fact.Unit == e.unit
		case *dispatch.AlarmClosed:
			e.closed = e.closed || fact.Unit == e.unit
		}
	}
}

func (e *emergency) draw(f *view.Frame, r kit.Rect) {
	e.follow(f)
	r.W = min(r.W, 860)
	f.Paragraph(&r, f.T("test.why"), f.Quiet())
	r.CutTop(12)
	row := r.Row(kit.FieldHeight, 20)
	f.LeadButton(&row, f.Primary(kit.Button{Label: f.T("test.start"), Do: func() { *e = emergency{running: true, last: e.last} }}))

	arrived := f.T("test.not_arriving")
	if e.unit != "" {
		arrived = f.T("test.arrived", e.unit, strings.Join(e.paths, ", "))
	}
	steps := []struct {
		done         bool
		what, detail string
	}{
		{e.running, f.T("test.announce"), f.T("test.announce_detail")},
		{e.unit != "", f.T("test.press"), arrived},
		{e.accepted, f.T("test.accept"), f.T("test.accept_detail")},
		{e.closed, f.T("test.close"), f.T("test.close_detail")},
	}
	for i, step := range steps {
		style := f.Quiet()
		if step.done || i == 0 || steps[i-1].done {
			style = kit.Style{Bold: true}
		}
		f.Tick(kit.Rect{X: r.X, Y: r.Y, H: 24}, step.done, f.Ink)
		text := r
		text.CutLeft(32)
		f.Paragraph(&text, step.what, style)
		f.Paragraph(&text, step.detail, f.Quiet())
		r.CutTop(text.Y - r.Y + 14)
	}
	if e.closed {
		f.Paragraph(&r, f.T("test.passed"), kit.Style{Color: f.Good, Bold: true})
	}
}
