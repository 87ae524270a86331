package incident

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/line"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const receivedID = "form/times/0"

// times is the page on which times are entered afterwards, or corrected.
type times struct {
	// fields are in the order of dispatch.Times.InOrder.
	fields [8]kit.Field
	unit   kit.Finder
}

func (s *times) reset() {
	s.unit.Reset()
	for i := range s.fields {
		s.fields[i].Set("")
	}
}

func (s *times) draw(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	f.Paragraph(&r, f.T("times.about"), f.Minor())
	r.CutTop(8)
	name := dispatch.CallSign(s.unit.Text)
	known := dispatch.Times{Received: in.Received}
	for _, a := range in.Assignments {
		if a.Unit == name {
			known = dispatch.Times{Received: in.Received, Alerted: a.Alerted, S3: a.S3, S4: a.S4, S44: a.S44, S7: a.S7, S8: a.S8, Free: a.Free}
		}
	}
	labels := []string{f.T("incidents.received"), f.T("form.alerted")}
	for _, status := range []dispatch.Status{dispatch.EnRoute, dispatch.OnScene, dispatch.AtPatient, dispatch.Transporting, dispatch.AtDestination} {
		labels = append(labels, string(status)+" "+f.StatusName(status))
	}
	labels = append(labels, f.T("times.free"))

	enter := f.Unless(false, func() { s.enter(f, in, name, labels) })
	for i, t := range known.InOrder() {
		row := f.Labelled(&r, labels[i], 250)
		f.Text(row.CutRight(70), f.Clock(*t), f.Quiet().Right())
		f.Field(row, &s.fields[i], kit.Input{ID: "form/times/" + string(rune('0'+i)), Hint: "hh:mm", Limit: 20, Key: kit.OnEnter(enter), ReadOnly: f.ReadOnly()})
		if i == 0 {
			s.drawUnit(f, f.Labelled(&r, f.T("patient.unit"), 250), in)
		}
	}
	row := r.CutTop(kit.FieldHeight)
	f.TrailButtons(&row, f.Primary(kit.Button{Label: f.T("times.enter"), Key: "Enter", Do: enter}))
}

func (s *times) drawUnit(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	var own, others []dispatch.CallSign
	for _, u := range f.State.Units {
		switch {
		case string(u.CallSign) == s.unit.Text || !u.Matches(s.unit.Text):
		case slices.ContainsFunc(in.Assignments, func(a dispatch.Assignment) bool { return a.Unit == u.CallSign }):
			own = append(own, u.CallSign)
		default:
			others = append(others, u.CallSign)
		}
	}
	names := slices.Concat(own, others)
	if f.State.Unit(dispatch.CallSign(s.unit.Text)) != nil {
		names = nil
	}
	next := func() { f.Focus("form/times/1") }
	f.Finder(r, &s.unit, kit.Finding{
		Input: kit.Input{ID: "form/times/unit", Hint: f.T("form.unit_hint"), ReadOnly: f.ReadOnly()},
		Len:   len(names), Eager: true, Pass: next,
		Draw: func(i int, row kit.Rect) { f.Text(row, string(names[i]), kit.Style{}) },
		Pick: func(i int) {
			s.unit.Set(string(names[i]))
			next()
		},
	})
}

// enter reads each time as the nearest such time to the one before, so a job may pass midnight.
func (s *times) enter(f *view.Frame, in *dispatch.Incident, name dispatch.CallSign, labels []string) {
	var entered dispatch.Times
	near := cmp.Or(in.Received, f.Now).In(f.Now.Location())
	for i, slot := range entered.InOrder() {
		text := strings.TrimSpace(s.fields[i].Text)
		if text == "" {
			continue
		}
		t, ok := line.TimeNear(text, near)
		if i == 0 && t.After(f.Now) {
			t, ok = line.PastTime(text, f.Now)
		}
		if !ok || t.After(f.Now.Add(time.Minute)) {
			f.Notify(f.T("times.bad", labels[i], text))
			return
		}
		*slot, near = t, t
	}
	if _, ok := f.Do(dispatch.EnterLate(in.Number, name, entered)); ok {
		s.reset()
		s.unit.Set(string(name))
	}
}
