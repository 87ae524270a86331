package simulation

import (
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
		return append(facts, &dispatch.IncidentEdited{Incident: opened.Incident, Class: &c.Class}), nil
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
		}
	}
	for _, in := range s.OpenIncidents() {
		commands = append(commands, d.work(s, in, now)...)
	}
	return commands
}

func (d *dispatcher) work(s *dispatch.State, in *dispatch.Incident, now time.Time) []dispatch.Command {
	if since, waiting := in.Waiting(); waiting {
		if now.Sub(since) < 40*time.Second || d.percent(60) {
			return nil
		}
		return d.alert(s, in)
	}
	transported := slices.ContainsFunc(in.Assignments, func(a dispatch.Assignment) bool { return !a.S7.IsZero() })
	switch {
	case transported && len(in.Patients) == 0:
		return d.code(in)
	case slices.ContainsFunc(in.Assignments, dispatch.Assignment.Active):
		return nil
	case transported:
		return []dispatch.Command{dispatch.CloseIncident(in.Number, dispatch.Transported)}
	default:
		return []dispatch.Command{dispatch.CloseIncident(in.Number, dispatch.NoTransport)}
	}
}

func (d *dispatcher) alert(s *dispatch.State, in *dispatch.Incident) []dispatch.Command {
	needs := [][]string{{"RTW", "KTW", "NEF"}}
	if in.Class != nil && *in.Class <= 3 {
		needs = [][]string{{"KTW", "RTW", "NEF"}}
	} else if in.Class != nil && *in.Class >= 5 {
		needs = [][]string{{"RTW", "KTW"}, {"NEF", "NAH"}}
	}
	scene, _ := townOf(in.Details.Place)
	var commands []dispatch.Command
	for _, types := range needs {
		var best *dispatch.Unit
		var bestCost float64
		for _, u := range s.Units {
			choice := slices.Index(types, u.Type)
			if choice < 0 || !s.Free(u) {
				continue
			}
			home, _ := townOf(u.Station)
			cost := 10*float64(choice) + (home.Lon-scene.Lon)*(home.Lon-scene.Lon) + d.Float64()/1000
			if best == nil || cost < bestCost {
				best, bestCost = u, cost
			}
		}
		if best != nil {
			commands = append(commands, dispatch.Alert(in.Number, best.CallSign))
		}
	}
	return commands
}

// code enters the PZC that the crew reports on leaving the scene.
func (d *dispatcher) code(in *dispatch.Incident) []dispatch.Command {
	c := tirol().Calls[max(0, slices.IndexFunc(tirol().Calls, func(c call) bool { return c.Keyword == in.Details.Keyword }))]
	indication, _ := catalog.PZC().Find(c.RMI)
	urgency := catalog.Inpatient
	if c.Class >= 5 {
		urgency = catalog.Immediate
	}
	return []dispatch.Command{dispatch.CodePatient(in.Number, dispatch.Patient{
		ID: "1", RMI: c.RMI, List: catalog.PZC().Version, Label: indication.Label, Age: new(45 + d.IntN(48)), Urgency: urgency,
	})}
}
