package simulation

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// A callTaker opens incidents, and leaves them waiting for the dispatcher.
type callTaker struct {
	dice
	mean time.Duration // between two calls
	next time.Time
}

// mostWaiting keeps calls from piling up at a desk that nobody works.
const mostWaiting = 3

func (t *callTaker) act(s *dispatch.State, now time.Time) []dispatch.Command {
	if now.Before(t.next) {
		return nil
	}
	t.next = now.Add(t.between(t.mean/4, t.mean*7/4))
	if open := s.OpenIncidents(); len(open) >= mostWaiting {
		if _, waiting := open[mostWaiting-1].Waiting(); waiting {
			return nil
		}
	}
	return []dispatch.Command{t.takeCall()}
}

func (t *callTaker) takeCall() dispatch.Command {
	c := pick(t.dice, tirol().Calls)
	place := fmt.Sprintf("%s, %s %d", pick(t.dice, tirol().Towns).Name, pick(t.dice, tirol().Streets), 1+t.IntN(40))
	return func(s *dispatch.State) ([]dispatch.Fact, error) {
		facts, err := dispatch.OpenIncident("")(s)
		if err != nil {
			return nil, err
		}
		opened := facts[0].(*dispatch.IncidentOpened)
		opened.DetailChanges = dispatch.DetailChanges{Place: &place, Keyword: &c.Keyword, Note: &c.Note}
		for _, id := range c.Criteria {
			facts = append(facts, &dispatch.CriterionTicked{Incident: opened.Incident, Catalogue: catalog.Notarzt2002, Criterion: id})
		}
		return append(facts, &dispatch.IncidentEdited{Incident: opened.Incident, Class: &c.Class, Code: &c.Code}), nil
	}
}

// A dispatcher works the desk by the book, if not very fast.
type dispatcher struct {
	dice
	next time.Time
}

func (d *dispatcher) act(s *dispatch.State, now time.Time) []dispatch.Command {
	if now.Before(d.next) {
		return nil
	}
	d.next = now.Add(d.between(3*time.Second, 12*time.Second))
	var commands []dispatch.Command
	for _, a := range s.Alarms {
		switch {
		case a.Ringing:
			commands = append(commands, dispatch.AcceptAlarm(a.ID))
		case a.Finding == "" && now.Sub(a.Accepted) > 40*time.Second:
			commands = append(commands, dispatch.AssessAlarm(a.ID, dispatch.NoDanger))
		case now.Sub(a.Accepted) > 2*time.Minute:
			commands = append(commands, dispatch.CloseAlarm(a.ID, dispatch.PressedByMistake))
		}
	}
	for _, u := range s.Queue() {
		if u.Request.Urgent || now.Sub(u.Request.Since) > 20*time.Second {
			commands = append(commands, dispatch.Answer(u.CallSign))
		}
	}
	for _, task := range s.Tasks(now) {
		switch task.Kind {
		case dispatch.TextUnread:
			commands = append(commands, dispatch.MarkRead(task.Event))
		case dispatch.BreakUndecided:
			commands = append(commands, dispatch.Book(task.Unit, dispatch.OnBreak))
		case dispatch.OrdersAwaited:
			commands = append(commands, dispatch.Direct(task.Unit, ""))
		case dispatch.BriefingDue, dispatch.UnusualUnits:
			commands = append(commands, dispatch.Brief(task.Incident))
		case dispatch.ReportOwed:
			commands = append(commands, dispatch.ReportSituation(task.Incident, dispatch.SituationFindings{Unit: task.Unit}, dispatch.SituationTexts{}))
		case dispatch.AvisoDue, dispatch.AvisoLate:
			if len(s.Incidents[task.Incident].Patients) > 0 {
				commands = append(commands, dispatch.EditPatient(task.Incident, task.Patient, dispatch.PatientChanges{Announced: true, ReadBack: new(true)}))
			}
		}
	}
	for _, in := range s.OpenIncidents() {
		commands = append(commands, d.work(in, now)...)
	}
	return commands
}

func (d *dispatcher) work(in *dispatch.Incident, now time.Time) []dispatch.Command {
	if since, waiting := in.Waiting(); waiting {
		if now.Sub(since) < 40*time.Second || d.percent(60) {
			return nil
		}
		return []dispatch.Command{alertProposed(in.Number, now)}
	}
	transported := slices.ContainsFunc(in.Assignments, func(a dispatch.Assignment) bool { return !a.S7.IsZero() })
	switch {
	case len(in.Patients) == 0 && (transported || slices.ContainsFunc(in.Assignments, func(a dispatch.Assignment) bool {
		return a.Carries && !a.Arrival().IsZero() && now.Sub(a.Arrival()) > 9*time.Minute
	})):
		return d.code(in)
	case in.OwesReason():
		return []dispatch.Command{dispatch.EditIncident(in.Number, dispatch.DetailChanges{Reason: new("Kein Notarzt frei")})}
	case slices.ContainsFunc(in.Assignments, dispatch.Assignment.Active):
		return nil
	case transported:
		return []dispatch.Command{dispatch.CloseIncident(in.Number, dispatch.Transported)}
	default:
		return []dispatch.Command{dispatch.CloseIncident(in.Number, dispatch.NoTransport)}
	}
}

func alertProposed(number dispatch.IncidentNumber, now time.Time) dispatch.Command {
	return func(s *dispatch.State) ([]dispatch.Fact, error) {
		var names []dispatch.CallSign
		for _, c := range s.Propose(s.Incidents[number], now).Units {
			names = append(names, c.CallSign)
		}
		if i := slices.IndexFunc(s.Units, s.Free); len(names) == 0 && i >= 0 { // better anyone than nobody
			names = append(names, s.Units[i].CallSign)
		}
		return dispatch.AlertAll(number, names...)(s)
	}
}

// code enters what the crew reports on leaving the scene.
func (d *dispatcher) code(in *dispatch.Incident) []dispatch.Command {
	c := tirol().Calls[max(0, slices.IndexFunc(tirol().Calls, func(c call) bool { return c.Keyword == in.Details.Keyword }))]
	indication, _ := catalog.PZC().Find(c.RMI)
	found := c.Class
	if d.percent(30) && found < 6 {
		found = min(max(found+pick(d.dice, []catalog.Class{-1, -1, 1}), 1), 5)
	}
	urgency := catalog.Inpatient
	if found >= 5 {
		urgency = catalog.Immediate
	}
	scene, _ := townOf(in.Details.Place)
	hospital := slices.MinFunc(tirol().Hospitals, func(a, b town) int {
		return cmp.Compare(a.at().KilometresTo(scene.at()), b.at().KilometresTo(scene.at()))
	})
	return []dispatch.Command{
		dispatch.ClassifyOnScene(in.Number, found),
		dispatch.EditPatient(in.Number, dispatch.FirstPatient, dispatch.PatientChanges{
			Coding: &dispatch.Coding{RMI: c.RMI, List: catalog.PZC().Version, Label: indication.Label},
			Age:    new(45 + d.IntN(48)), Urgency: &urgency,
			PatientTexts: dispatch.PatientTexts{Texts: map[dispatch.PatientField]string{dispatch.Destination: hospital.Name}},
		}),
	}
}
