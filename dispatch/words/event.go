package words

import (
	"cmp"

	"funktisch/dispatch"
)

// A Line is an event put in words. Only Private may hold patient data.
type Line struct {
	// Subject is the unit, incident or radio that the event is about.
	Subject string
	Text    string
	Private string
}

// Event puts an event in words. Its Text is empty for what is mere mechanics.
func (l Language) Event(e dispatch.Event, rules dispatch.Rules) Line {
	for _, describe := range []func(dispatch.Fact, dispatch.Rules) Line{l.traffic, l.emergency, l.incident, l.site, l.care} {
		if line := describe(e.Fact, rules); line.Text != "" {
			return line
		}
	}
	return Line{}
}

func say[S ~string](subject S, text string) Line { return Line{Subject: string(subject), Text: text} }

func (l Language) traffic(fact dispatch.Fact, rules dispatch.Rules) Line {
	switch f := fact.(type) {
	case *dispatch.StatusSet:
		text := l.T("event.status", f.Status, l.Status(rules, f.Status))
		if f.NotReady {
			text = l.T("event.status", f.Status, l.T("unit.not_ready"))
		}
		if f.ByHand {
			text = Join(text, l.T("event.by_hand"))
		}
		return Line{string(f.CallSign()), text, f.Text}
	case *dispatch.UnitDirected:
		if f.ToPoint {
			return Line{string(f.Unit), l.T("event.to_point"), f.Text}
		}
		return say(f.Unit, l.T("event.home"))
	case *dispatch.UnitReturned:
		return Line{string(f.Unit), l.T("event.returned"), f.Text}
	case *dispatch.RequestMade:
		return say(f.CallSign(), l.Status(rules, dispatch.Request{Urgent: f.Urgent}.Key()))
	case *dispatch.RequestAnswered:
		return say(f.Unit, l.T("event.answered"))
	case *dispatch.BreakWished:
		return say(f.CallSign(), l.T("event.break_wished"))
	case *dispatch.BreakDeclined:
		return say(f.Unit, l.T("event.break_declined"))
	case *dispatch.UnknownValueHeard:
		return say(f.CallSign(), l.T("event.unknown_value", f.Value))
	case *dispatch.TextReceived:
		return Line{string(f.CallSign()), l.T("event.text"), f.Text}
	case *dispatch.MessageQueued:
		return Line{l.Receiver(f.Envelope), l.T("event.queued", l.T("purpose."+string(f.Purpose))), f.Text}
	}
	return Line{}
}

func (l Language) emergency(fact dispatch.Fact, _ dispatch.Rules) Line {
	switch f := fact.(type) {
	case *dispatch.EmergencySignalled:
		if f.Path == "" {
			return say(f.CallSign(), l.T("event.emergency"))
		}
		return say(f.CallSign(), Join(l.T("event.emergency"), l.T("path."+string(f.Path))))
	case *dispatch.AlarmAccepted:
		return say(f.Unit, l.T("event.accepted"))
	case *dispatch.AlarmAssessed:
		return say(f.Unit, l.T("event.assessed", l.T("finding."+string(f.Finding))))
	case *dispatch.AlarmStepDone:
		return say(f.Unit, l.T("event.step", l.T("step."+string(f.Step))))
	case *dispatch.AlarmNoted:
		return Line{string(f.Unit), l.T("event.overheard"), f.Text}
	case *dispatch.AlarmRecorded:
		return say(f.Unit, l.T("event.recorded"))
	case *dispatch.GroupSwitched:
		if f.Home == 0 {
			return say(f.Radio, l.T("event.group_back"))
		}
		return say(f.Radio, l.T("event.group_away"))
	case *dispatch.AlarmClosed:
		return say(f.Unit, l.T("event.alarm_closed", l.T("alarm_outcome."+string(f.Outcome))))
	}
	return Line{}
}

func (l Language) incident(fact dispatch.Fact, _ dispatch.Rules) Line {
	switch f := fact.(type) {
	case *dispatch.IncidentOpened:
		return say(f.Incident, l.T("event.opened"))
	case *dispatch.IncidentEdited:
		return l.edit(f)
	case *dispatch.PatientEdited:
		return l.patient(f)
	case *dispatch.CriterionTicked:
		if f.Cleared {
			return say(f.Incident, l.T("event.criterion_cleared", f.Criterion))
		}
		return say(f.Incident, l.T("event.criterion", f.Criterion))
	case *dispatch.PromptDone:
		return say(f.Incident, l.T("event.step", l.T("prompt."+string(f.Prompt))))
	case *dispatch.CrewsBriefed:
		return say(f.Incident, l.T("event.briefed"))
	case *dispatch.SituationReported:
		return Line{string(f.Unit), l.T("event.situation", f.Incident), l.Situation(f.SituationFindings, f.SituationTexts)}
	case *dispatch.TimesEntered:
		return say(f.Incident, Join(l.T("event.late"), string(f.Unit)))
	case *dispatch.AssignmentEdited:
		return l.assignment(f)
	case *dispatch.IncidentReopened:
		return say(f.Incident, l.T("event.reopened"))
	case *dispatch.TakenBack:
		return say(cmp.Or(string(f.Unit), string(f.Incident)), l.T("event.taken_back", l.T("action."+f.What)))
	case *dispatch.UnitAlerted:
		return say(f.Unit, l.T("event.alerted", f.Incident))
	case *dispatch.UnitStoodDown:
		return say(f.Unit, l.T("event.stood_down", f.Incident))
	case *dispatch.IncidentClosed:
		if f.Outcome == "" {
			return say(f.Incident, l.T("event.closed"))
		}
		return say(f.Incident, l.T("event.closed")+": "+l.T("outcome."+string(f.Outcome)))
	case *dispatch.Noted:
		if f.Heard != "" {
			return Line{string(f.Unit), l.T("heard." + string(f.Heard)), f.Text}
		}
		return Line{Join(string(f.Unit), string(f.Incident)), l.T("event.noted"), f.Text}
	}
	return Line{}
}

func (l Language) site(fact dispatch.Fact, _ dispatch.Rules) Line {
	switch f := fact.(type) {
	case *dispatch.RosterChanged:
		return say("", l.N("event.roster", len(f.Units)))
	case *dispatch.PlacesChanged:
		return say("", l.N("event.places", len(f.Places)))
	case *dispatch.PZCListChanged:
		return say("", l.T("event.pzc_list"))
	case *dispatch.OperatorChanged:
		return Line{"", l.T("event.operator"), f.Text}
	case *dispatch.DeskSeated:
		if f.Series != "" {
			return say(cmp.Or(f.Name, f.Series), l.T("event.series"))
		}
		return say(f.Name, l.T("event.seated"))
	case *dispatch.RulesChanged:
		return say("", l.T("event.rules"))
	case *dispatch.RadioNamed:
		return say(f.Unit, l.T("event.radio_named", f.ISSI))
	case *dispatch.ValueNamed:
		if f.Key == "" {
			return say("", l.T("event.value_ignored", f.Value))
		}
		return say("", l.T("event.value_named", f.Value, f.Key))
	case *dispatch.RadioChanged:
		if f.Up {
			return say(f.Radio, l.T("event.radio_up"))
		}
		return say(f.Radio, l.T("event.radio_down", l.T("fault."+f.Cause)))
	}
	return Line{}
}
