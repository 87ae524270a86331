// Package alarm is the panel of the TETRA emergency. It keeps its place also
// when there is none, and then shows what would keep one from being noticed.
package alarm

import (
	"fmt"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const outcomeID = "alarm/outcome"

// For settle after a step, the buttons that have appeared take no click, so that a
// double click cannot lift a radio silence. A confirmation may take confirmWithin.
const (
	settle        = time.Second
	confirmWithin = 6 * time.Second
)

// Panel shows one alarm, and names the others.
type Panel struct {
	// Accepted is told that the dispatcher has accepted an alarm, and Closed of closing the last.
	Accepted, Closed func(*view.Frame)

	chosen dispatch.EventID
	// closing is the alarm whose outcomes are on offer.
	closing dispatch.EventID
	outcome int
	// stepped is when the dispatcher last took a step, and asked when they were
	// asked to confirm lifting a radio silence.
	stepped, asked time.Time
	waking         bool
}

// Shown returns the alarm in view, or nil.
func (p *Panel) Shown(f *view.Frame) *dispatch.Alarm { return p.shown(f.State) }

// shown returns the alarm in view. One that rings goes before any other.
func (p *Panel) shown(s *dispatch.State) *dispatch.Alarm {
	chosen := s.Alarm(p.chosen)
	switch ringing := s.Ringing(); {
	case chosen != nil && (chosen.Ringing || ringing == nil):
		return chosen
	case ringing != nil:
		return ringing
	case slices.ContainsFunc(s.Alarms, inDanger):
		return &s.Alarms[slices.IndexFunc(s.Alarms, inDanger)]
	case len(s.Alarms) > 0:
		return &s.Alarms[0]
	}
	return nil
}

func inDanger(a dispatch.Alarm) bool { return a.Finding == dispatch.Danger }

// Proceed takes the next step: it accepts what rings, or offers the outcomes of
// an alarm that has been assessed. It leaves the keyboard alone when accepting.
func (p *Panel) Proceed(f *view.Frame) {
	switch a := p.shown(f.State); {
	case a == nil:
		f.Notify(f.T("alarm.none"))
	case a.Ringing:
		p.chosen, p.closing, p.stepped, p.asked = a.ID, "", time.Now(), time.Time{}
		if _, ok := f.Do(dispatch.AcceptAlarm(a.ID)); ok {
			p.Accepted(f)
		}
	case a.Finding != "" && !f.ReadOnly():
		p.closing, p.outcome, p.stepped = a.ID, -1, time.Now()
		f.Visit(outcomeID)
	}
}

// Next shows the next open alarm, or accepts one that rings.
func (p *Panel) Next(f *view.Frame) {
	a := p.shown(f.State)
	if a == nil || a.Ringing {
		p.Proceed(f)
		return
	}
	i := slices.IndexFunc(f.State.Alarms, func(o dispatch.Alarm) bool { return o.ID == a.ID })
	p.chosen = f.State.Alarms[(i+1)%len(f.State.Alarms)].ID
}

// Assess records a finding. Danger once more leads to the checklist.
func (p *Panel) Assess(f *view.Frame, finding dispatch.Finding) {
	switch a := p.shown(f.State); {
	case a == nil:
		f.Notify(f.T("alarm.none"))
	case finding == dispatch.NoDanger && !a.Ringing && a.Finding != finding && time.Since(p.asked) > confirmWithin &&
		(inDanger(*a) || time.Since(p.stepped) < settle):
		p.asked, p.stepped = time.Now(), time.Now()
		f.Notify(f.T("alarm.confirm_lifting", a.Unit))
	case a.Ringing || a.Finding != finding:
		p.chosen, p.closing, p.stepped, p.asked = a.ID, "", time.Now(), time.Time{}
		f.Do(dispatch.AssessAlarm(a.ID, finding))
	case finding == dispatch.Danger:
		if i := slices.IndexFunc(dispatch.Checklist(), func(s dispatch.Step) bool { return a.Steps[s].IsZero() }); i >= 0 {
			f.Visit(stepID(a, dispatch.Checklist()[i]))
		}
	}
}

// Cancel takes the outcomes off offer, and reports whether they were on it.
func (p *Panel) Cancel(f *view.Frame) bool {
	offered := f.State.Alarm(p.closing) != nil
	p.closing = ""
	return offered
}

func stepID(a *dispatch.Alarm, step dispatch.Step) string {
	return "alarm/" + string(a.ID) + string(step)
}

// Draw draws the panel.
func (p *Panel) Draw(f *view.Frame, r kit.Rect) {
	a := p.shown(f.State)
	if a == nil {
		drawCalm(f, r)
		return
	}
	white := kit.Style{Color: kit.White}
	whole := r
	f.Fill(r, kit.Red)
	if !a.Ringing {
		f.Fill(r.Inset(3, 3), kit.AcceptedRed)
	}
	r = r.Inset(16, 14)

	top, title := r.CutTop(28), kit.Style{Size: kit.Large, Color: kit.White, Bold: true}
	f.Trail(&top, f.Stopwatch(a.Raised), title, 8)
	if len(f.State.Alarms) > 1 {
		f.Text(top, f.N("alarm.several", len(f.State.Alarms)), title)
		p.drawOthers(f, r.Row(28, 2).Middle(24), a)
	} else {
		f.Text(top, f.T("alarm.title"), title)
	}
	name := kit.Style{Size: 42, Color: kit.White, Bold: true}
	if !a.Ringing {
		name.Size = 30
	}
	line := r.CutTop(name.Size + 12)
	for name.Size > 22 && f.Width(string(a.Unit), name) > line.W {
		name.Size -= 4
	}
	f.Text(line, string(a.Unit), name)

	switch {
	case a.Ringing:
		f.Button(r.CutBottom(54), kit.Button{
			Label: f.T("alarm.accept"), Key: "F12", Do: f.Unless(false, func() { p.Proceed(f) }),
			Fill: kit.White, Style: kit.Style{Size: kit.Large, Color: kit.Black, Bold: true},
		})
		drawAdvice(f, &r, f.T("alarm.listen_first"))
	case p.closing == a.ID:
		p.drawOutcomes(f, &r, a)
	default:
		p.drawProcedure(f, &r, a)
	}
	if !a.Ringing {
		f.Target(kit.Target{Rect: whole, Click: f.Unless(time.Since(p.stepped) >= settle, func() {})})
		p.wakeAfterSettling(f)
	}
	r.CutBottom(4)
	for _, fact := range facts(f, a) {
		f.Paragraph(&r, fact, white)
	}
}

// wakeAfterSettling asks for the picture in which the buttons take clicks again.
func (p *Panel) wakeAfterSettling(f *view.Frame) {
	if left := settle - time.Since(p.stepped); left > 0 && !p.waking {
		p.waking = true
		f.After(left, func() { p.waking = false })
	}
}

// facts says on what job the crew is, where, and with which radio.
func facts(f *view.Frame, a *dispatch.Alarm) []string {
	u := f.State.Unit(a.Unit)
	if u == nil {
		return nil
	}
	var radio string
	switch {
	case u.Unknown:
		radio = f.T("alarm.unknown_radio")
	case a.Radio == 0:
	case a.Radio == u.ISSI:
		radio = words.Join(f.T("unit.vehicle_radio"), fmt.Sprint("ISSI ", a.Radio))
	default:
		radio = words.Join(f.T("unit.handheld"), fmt.Sprint("ISSI ", a.Radio))
	}
	place := f.Whereabouts(u.Position)
	if place == "" {
		place = f.T("unit.no_position")
	}
	var address, job string
	if in := f.State.Incidents[u.Incident]; in != nil {
		address, job = in.Details.Place, in.Title()
	}
	var holder string
	if name := f.Holder(a.AcceptedAt); name != "" && !a.Ringing {
		holder = f.T("room.accepted_by", name)
	}
	return []string{holder, address, job, place, radio, f.Standing(u)}
}

func (p *Panel) drawOthers(f *view.Frame, r kit.Rect, shown *dispatch.Alarm) {
	others := slices.DeleteFunc(slices.Clone(f.State.Alarms), func(a dispatch.Alarm) bool { return a.ID == shown.ID })
	const most = 4
	if len(others) > most {
		f.Trail(&r, fmt.Sprint("+", len(others)-most), kit.Style{Size: kit.Small, Color: kit.White, Bold: true}, 6)
		others = others[:most]
	}
	for i, a := range others {
		b := kit.Button{
			ID: "alarm/" + string(a.ID), Label: string(a.Unit), InRow: true, Do: func() { p.chosen = a.ID },
			Fill: kit.DeepRed, Style: kit.Style{Size: 13, Color: kit.White, Bold: true},
		}
		if a.Ringing {
			b.Fill, b.Style.Color = kit.White, kit.Red
		} else if inDanger(a) {
			b.Label, b.Fill = "! "+b.Label, kit.Red
		}
		f.Button(r.Column(i, max(len(others), 2), 4), b)
	}
}

func drawAdvice(f *view.Frame, r *kit.Rect, text string) {
	r.CutBottom(6)
	box := r.CutBottom(36)
	f.Fill(box, kit.DeepRed)
	f.Text(box.Inset(10, 0), text, kit.Style{Color: kit.White, Bold: true})
}

// drawCalm says that there is no emergency only if one would be noticed.
func drawCalm(f *view.Frame, r kit.Rect) {
	faults := f.Faults()
	if len(faults) == 0 {
		r = f.Panel(r)
		f.Heading(&r, f.T("alarm.title"))
		f.Text(r.Inset(0, 28), f.T("alarm.none"), kit.Style{Size: kit.Large, Color: f.Faint}.Centered())
		return
	}
	f.Fill(r, kit.Amber)
	r = r.Inset(16, 14)
	for _, fault := range faults {
		f.Paragraph(&r, fault.Headline, kit.Style{Size: kit.Large, Color: kit.Black, Bold: true})
		f.Paragraph(&r, fault.Detail, kit.Style{Size: 15, Color: kit.Black})
		r.CutTop(10)
	}
}
