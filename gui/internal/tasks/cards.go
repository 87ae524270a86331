package tasks

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/view"
)

func describe(f *view.Frame, t dispatch.Task) card {
	if in := f.State.Incidents[t.Incident]; in != nil {
		if c, ok := describeOfIncident(f, t, in); ok {
			return c
		}
	}
	show := action{f.T("tasks.show"), func() { f.ShowUnit(t.Unit) }}
	switch t.Kind {
	case dispatch.AlertUndelivered, dispatch.MessageUndelivered:
		m := f.State.Message(t.Event)
		c := card{f.T("tasks.undelivered", f.Receiver(m.Envelope), f.T("purpose."+string(m.Purpose))), f.T("setback." + string(m.Setback)), false, []action{
			{f.T("tasks.again"), f.Doing(dispatch.SendAgain(t.Event))},
			{f.T("tasks.by_voice"), f.Doing(dispatch.NoticeFailure(t.Event))},
		}}
		if m.Progress == dispatch.Uncertain {
			c.title = f.T("tasks.uncertain", f.Receiver(m.Envelope), f.T("purpose."+string(m.Purpose)))
		}
		c.urgent = t.Kind == dispatch.AlertUndelivered
		return c
	case dispatch.AlertAstray:
		detail := f.T("room.astray_free")
		if u := f.State.Unit(t.Unit); u != nil && u.Incident != "" {
			detail = f.T("room.astray_booked", u.Incident)
		}
		return card{f.T("room.astray", t.Unit, t.Incident), detail, true, []action{{f.T("room.astray_settled"), f.Doing(dispatch.NoticeFailure(t.Event))}}}
	case dispatch.JobUnconfirmed:
		return card{f.T("tasks.unconfirmed", t.Unit, t.Incident), f.T("tasks.alerted_ago", f.Stopwatch(t.Since)), false, []action{
			show, {f.T("tasks.confirmed"), f.Doing(dispatch.ConfirmByVoice(t.Incident, t.Unit))},
		}}
	case dispatch.OrdersAwaited:
		detail := f.T("tasks.will_call")
		if left := f.State.OrdersLeft(f.State.Unit(t.Unit), f.Now); left > 0 {
			detail = f.T("tasks.time_left", words.Stopwatch(left))
		}
		show.label = f.T("tasks.elsewhere")
		return card{f.T("tasks.orders", t.Unit), detail, false, []action{{f.T("units.home"), f.Doing(dispatch.Direct(t.Unit, ""))}, show}}
	case dispatch.AwayFromHome:
		kilometres, _ := f.State.AwayFromHome(f.State.Unit(t.Unit), f.Now)
		return card{f.T("tasks.away", t.Unit), f.T("tasks.away_by", f.Kilometres(kilometres)), false, []action{
			{f.T("tasks.book_one"), f.Doing(dispatch.Book(t.Unit, dispatch.FreeByRadio))},
		}}
	case dispatch.TextUnread:
		text := f.State.Texts[slices.IndexFunc(f.State.Texts, func(x dispatch.Text) bool { return x.ID == t.Event })]
		return card{f.T("tasks.text", t.Unit), text.Text, false, []action{{f.T("tasks.read"), f.Unless(false, func() {
			f.Do(dispatch.MarkRead(t.Event))
			f.ShowUnit(t.Unit) // where the whole text stands
		})}}}
	case dispatch.BreakUndecided:
		return card{f.T("tasks.break", t.Unit), f.T("tasks.since", f.Clock(t.Since)), false, []action{
			{f.T("tasks.grant"), f.Doing(dispatch.Book(t.Unit, dispatch.OnBreak))},
			{f.T("tasks.decline"), f.Doing(dispatch.DeclineBreak(t.Unit))},
		}}
	case dispatch.ValueUnnamed:
		return card{f.T("tasks.value", t.Value), string(t.Unit), false, []action{
			{f.T("tasks.name"), f.Unless(false, func() { f.NameValue(t.Value) })},
			{f.T("tasks.pass_over"), f.Doing(dispatch.NameValue(t.Value, ""))},
		}}
	default:
		show.label = f.T("tasks.name")
		return card{f.T("tasks.radio"), string(t.Unit), false, []action{show}}
	}
}

func describeOfIncident(f *view.Frame, t dispatch.Task, in *dispatch.Incident) (card, bool) {
	work := func(label string) []action { return []action{{f.T(label), func() { f.Work(t) }}} }
	switch t.Kind {
	case dispatch.CrewsAtRisk:
		briefing, _ := f.State.Briefing(in)
		return card{f.T("tasks.at_risk", t.Incident), view.Names(briefing.Call), true, []action{{f.T("tasks.told"), f.Doing(dispatch.Brief(t.Incident))}}}, true
	case dispatch.AvisoDue:
		return card{f.T("tasks.aviso", t.Incident), f.T("tasks.aviso_when", f.State.Rules.Limits.AvisoMinutes), false, work("tasks.open")}, true
	case dispatch.AvisoLate:
		return card{f.T("tasks.aviso_late", t.Incident), string(t.Unit), true, work("tasks.open")}, true
	case dispatch.BriefingDue:
		briefing, _ := f.State.Briefing(in)
		return card{f.T("tasks.briefing", t.Incident), view.Names(briefing.Call), false, work("tasks.open")}, true
	case dispatch.UnusualUnits:
		return card{f.T("tasks.unusual", t.Incident), view.Names(in.Units()), false, []action{{f.T("tasks.told"), f.Doing(dispatch.Brief(t.Incident))}}}, true
	case dispatch.ReportOwed:
		return card{f.T("tasks.report", t.Incident, t.Unit), f.T("debt." + string(t.Debt)), false, work("tasks.enter")}, true
	case dispatch.DestinationMissing:
		return card{f.T("tasks.destination", t.Unit), in.Title(), false, work("tasks.enter")}, true
	case dispatch.ReasonOwed:
		return card{f.T("tasks.reason", t.Incident), f.T("tasks.reason_why"), false, work("tasks.enter")}, true
	}
	return card{}, false
}
