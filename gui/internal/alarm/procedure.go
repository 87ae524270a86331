package alarm

import (
	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func (p *Panel) drawProcedure(f *view.Frame, r *kit.Rect, a *dispatch.Alarm) {
	button := func(label, key string, do func()) kit.Button {
		return kit.Button{Label: f.T(label), Key: key, Do: f.Unless(false, do), Fill: kit.White, Style: kit.Style{Color: kit.Black, Bold: true}}
	}
	danger := button("alarm.danger", "F10", func() { p.Assess(f, dispatch.Danger) })
	noDanger := button("alarm.no_danger", "F11", func() { p.Assess(f, dispatch.NoDanger) })
	closing := button("alarm.close", "F12", func() { p.Proceed(f) })

	left, right, advice := danger, noDanger, "alarm.listening"
	switch a.Finding {
	case dispatch.Danger:
		left, advice = closing, "alarm.in_danger"
	case dispatch.NoDanger:
		right, advice = closing, "alarm.call_them"
	}
	row := r.CutBottom(40)
	f.Button(row.Column(0, 2, 6), left)
	f.Button(row.Column(1, 2, 6), right)
	if a.Finding == dispatch.Danger {
		r.CutBottom(4)
		drawChecklist(f, r.CutBottom(3*26), a)
	}
	drawAdvice(f, r, f.T(advice))
}

func drawChecklist(f *view.Frame, r kit.Rect, a *dispatch.Alarm) {
	style := kit.Style{Size: kit.Small, Color: kit.White}
	for _, step := range dispatch.Checklist() {
		row, done := r.CutTop(26), a.Steps[step]
		check := kit.Check{ID: stepID(a, step), Label: f.T("step." + string(step)), On: !done.IsZero(), Style: style}
		check.Toggle = f.Unless(false, func() {
			if step == dispatch.SendToStaging {
				openStaging(f, a)
			} else if !check.On {
				f.Do(dispatch.TickStep(a.ID, step))
			}
		})
		if check.On {
			f.Trail(&row, words.Stopwatch(done.Sub(a.Assessed)), style, 6)
		} else {
			f.Trail(&row, f.Stopwatch(a.Assessed), style.In(kit.Amber).Strong(), 6)
		}
		f.Check(row, check)
	}
}

// openStaging leads to the incident of the staging area, and opens it first if need be.
func openStaging(f *view.Frame, a *dispatch.Alarm) {
	if a.Staging != "" {
		f.ShowIncident(a.Staging)
	} else if facts, ok := f.Do(dispatch.OpenStaging(a.ID, f.Series)); ok {
		f.ShowIncident(dispatch.IncidentIn(facts[0]))
	}
}

func (p *Panel) drawOutcomes(f *view.Frame, r *kit.Rect, a *dispatch.Alarm) {
	outcomes := dispatch.AlarmOutcomes()
	options := view.Numbered(outcomes, func(o dispatch.AlarmOutcome) string { return f.T("alarm_outcome." + string(o)) })
	f.Choice(r.CutBottom(76), kit.Choice{
		ID: outcomeID, Options: options, Chosen: -1, Columns: 2, Cursor: &p.outcome, Confirm: true,
		Pick: func(i int) {
			if _, ok := f.Do(dispatch.CloseAlarm(a.ID, outcomes[i])); ok && len(f.State.Alarms) == 1 {
				p.Closed(f)
			}
			p.closing = ""
			f.Return()
		},
	})
	drawAdvice(f, r, f.T("alarm.choose_outcome"))
}
