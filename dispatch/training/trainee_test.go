package training

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
)

// A trainee works a session by the book, once a second. It knows the answers from
// the script, and gets all else from what the desk and the session show.
type trainee struct {
	*testing.T
	*Session
	// instead may do something else than the book says, and reports whether it has.
	instead func(deed string, command *dispatch.Command) bool
	// heard holds the lines that it has acted on.
	heard map[Line]bool
}

func sitDown(t *testing.T, x *Exercise) *trainee {
	t.Helper()
	s, err := Start(x, nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
		time.Sleep(time.Minute) // for the terminal's last answers
	})
	s.SetPaused(false)
	time.Sleep(frame / 2) // so that trainee and clock never move in the same instant
	return &trainee{T: t, Session: s, heard: map[Line]bool{}}
}

func shipped(t *testing.T, name string) *Exercise {
	t.Helper()
	x, err := Open(name, time.UTC)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func (tr *trainee) state() *dispatch.State { return tr.Snapshot().State }

func (tr *trainee) elapsed() time.Duration { return tr.Now().Sub(tr.Exercise.Start) }

func (tr *trainee) must(command dispatch.Command) []dispatch.Fact {
	tr.Helper()
	facts, err := tr.Do(command)
	if err != nil {
		tr.Fatalf("at %s: %v", tr.elapsed(), err)
	}
	return facts
}

func (tr *trainee) do(deed string, command dispatch.Command) {
	tr.Helper()
	if tr.instead == nil || !tr.instead(deed, &command) {
		tr.must(command)
	}
}

// workUntil works, and skips what is quiet.
func (tr *trainee) workUntil(end time.Time) {
	for tr.Now().Before(end) {
		tr.emergencies()
		if u := tr.state().Next(); u != nil && tr.state().Ringing() == nil {
			tr.do("answer "+string(u.CallSign), dispatch.AnswerNext())
		}
		tr.takeCall()
		tr.enterCodes()
		if !tr.View().Skipping {
			tr.Skip()
		}
		time.Sleep(time.Second)
	}
}

func (tr *trainee) emergencies() {
	for _, a := range tr.state().Alarms {
		var heard string
		for _, line := range tr.View().Lines {
			if line.Unit == a.Unit && line.Overheard {
				heard += line.Text
			}
		}
		switch {
		case a.Ringing:
			tr.do("accept "+string(a.Unit), dispatch.AcceptAlarm(a.ID))
		case a.Finding == "" && strings.Contains(heard, "Messer"):
			tr.do("assess "+string(a.Unit), dispatch.AssessAlarm(a.ID, dispatch.Danger))
		case a.Finding == "" && tr.Now().Sub(a.Accepted) > 30*time.Second:
			tr.do("assess "+string(a.Unit), dispatch.AssessAlarm(a.ID, dispatch.NoDanger))
		case a.Finding == dispatch.NoDanger && tr.Now().Sub(a.Assessed) > 5*time.Second:
			tr.do("close "+string(a.Unit), dispatch.CloseAlarm(a.ID, dispatch.PressedByMistake))
		case a.Finding == dispatch.Danger && a.Staging == "":
			tr.do("police", dispatch.TickStep(a.ID, dispatch.CallPolice))
			tr.do("duty officer", dispatch.TickStep(a.ID, dispatch.CallDutyOfficer))
			tr.must(dispatch.OpenStaging(a.ID, ""))
			tr.must(tr.alertProposed(tr.state().Alarm(a.ID).Staging))
		case a.Finding == dispatch.Danger && tr.Now().Sub(a.Assessed) > 9*time.Minute:
			tr.do("close "+string(a.Unit), dispatch.CloseAlarm(a.ID, dispatch.ThreatOver))
		}
	}
}

func (tr *trainee) alertProposed(number dispatch.IncidentNumber) dispatch.Command {
	return func(s *dispatch.State) ([]dispatch.Fact, error) {
		var names []dispatch.CallSign
		for _, c := range s.Propose(s.Incidents[number], tr.Now()).Units {
			names = append(names, c.CallSign)
		}
		return dispatch.AlertAll(number, names...)(s)
	}
}

func (tr *trainee) takeCall() {
	c := tr.View().Call
	if !slices.Contains(tr.View().Calls, c) {
		return
	}
	tr.mu.Lock()
	script := tr.calls[c.Number-1].call
	tr.mu.Unlock()
	if script.duplicate && (tr.instead == nil || !tr.instead("hang up", nil)) {
		tr.HangUp()
		return
	}
	if c.Incident == "" {
		c.Incident = tr.must(dispatch.OpenIncident(""))[0].(*dispatch.IncidentOpened).Incident
		tr.must(dispatch.EditIncident(c.Incident, dispatch.DetailChanges{Place: &c.Place}))
		tr.do("classify "+c.Place, dispatch.Classify(c.Incident, append(script.classes, 4)[0]))
	}
	if script.major {
		tr.do("major", dispatch.SetKind(c.Incident, dispatch.MajorIncident))
	}
	tr.do("alert "+c.Place, tr.alertProposed(c.Incident))
	for _, candidate := range tr.state().Candidates(tr.state().Incidents[c.Incident], tr.Now()) {
		if script.major && candidate.Type == "RTW" && len(tr.state().Incidents[c.Incident].Assignments) < 6 {
			tr.must(dispatch.Alert(c.Incident, candidate.CallSign))
		}
	}
	if slices.Contains(script.classes, 6) {
		tr.do("cpr", dispatch.TickPrompt(c.Incident, dispatch.TelephoneCPR))
		tr.do("responders", dispatch.TickPrompt(c.Incident, dispatch.FirstResponders))
	}
}

var spokenPZC = regexp.MustCompile(`PZC (\d{3} \d\d \d)`)

func (tr *trainee) enterCodes() {
	for _, line := range tr.View().Lines {
		m := spokenPZC.FindStringSubmatch(strings.Replace(line.Text, "Reanimation erfolgreich", "PZC 132 61 1", 1))
		if m == nil || tr.heard[line] {
			continue
		}
		tr.heard[line] = true
		tr.do("code "+m[1], enterPZC(tr.state().Unit(line.Unit).Incident, string(line.Unit), m[1]))
	}
}

func enterPZC(number dispatch.IncidentNumber, patient, digits string) dispatch.Command {
	code, _ := catalog.ParseCode(digits)
	return dispatch.EditPatient(number, patient, dispatch.PatientChanges{Coding: &dispatch.Coding{RMI: code.RMI}, Age: &code.Age, Urgency: &code.Urgency})
}

// remarks words what was not right, as the debrief shows it but for the times.
func remarks(d *Debrief) (lines []string) {
	for _, f := range d.Findings {
		r := d.Row(words.In("en"), f)
		if f.Limit > 0 {
			r.Got = "…"
		}
		if f.Verdict != Right {
			lines = append(lines, fmt.Sprintf("%s | %s | %s | %s | %s", r.About, r.What, r.Got, r.Want, r.Verdict))
		}
	}
	return lines
}

func count(d *Debrief, point Point) int {
	return len(slices.DeleteFunc(slices.Clone(d.Findings), func(f Finding) bool { return f.Point != point }))
}
