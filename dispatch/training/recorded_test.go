package training

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
)

func recording(t *testing.T, length time.Duration) *shift.Shift {
	t.Helper()
	o := simulation.Options{Units: 40, Seed: 3, Start: time.Date(2026, 3, 7, 20, 0, 0, 0, time.UTC), Length: length}
	s := &shift.Shift{Opening: dispatch.NewState(), From: o.Start, To: o.Start.Add(length), Zone: time.UTC}
	for e := range simulation.Shift(o) { //nolint:errcheck // a made-up shift yields no error
		s.Events = append(s.Events, e)
	}
	return s
}

func TestTakingOverWithholdsTheDispatcherAndKeepsWhatCameIn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := recording(t, 70*time.Minute)
		at, player := s.From.Add(time.Hour), shift.NewPlayer(s)
		player.Seek(at)
		before := player.State()
		tr := sitDown(t, FromShift("night", s, at))
		time.Sleep(10*time.Minute + time.Second)

		// With a trainee who does nothing, the running jobs go as they went.
		type signal struct {
			Unit dispatch.CallSign
			Key  dispatch.Status
			At   time.Time
		}
		signals := func(events []dispatch.Event) (all []signal) {
			for _, e := range events {
				switch f := e.Fact.(type) {
				case *dispatch.RequestMade:
					all = append(all, signal{f.Unit, "request", e.At.Round(time.Second)})
				case *dispatch.StatusSet:
					if before.Incidents[f.Incident] != nil && before.Unit(f.Unit).Incident == f.Incident && !f.ByHand {
						all = append(all, signal{f.Unit, f.Status, e.At.Round(time.Second)})
					}
				}
			}
			return all
		}
		recorded, run := s.Events[len(player.Played()):], tr.Shift().Events
		want, got := signals(recorded), signals(run)
		for _, w := range want {
			if !slices.Contains(got, w) {
				t.Errorf("%+v did not arrive as recorded", w)
			}
		}
		calls := 0
		for _, e := range recorded {
			if _, ok := e.Fact.(*dispatch.IncidentOpened); ok {
				calls++
			}
		}
		if len(want) < 5 || calls == 0 || tr.Exercise.Calls() != calls || len(tr.View().Calls) < calls {
			t.Errorf("%d signals and %d calls were recorded; the trainee has %+v", len(want), calls, tr.View().Calls)
		}
		for _, e := range run {
			switch e.Fact.(type) {
			case *dispatch.IncidentOpened, *dispatch.UnitAlerted, *dispatch.RequestAnswered, *dispatch.IncidentEdited, *dispatch.PatientEdited:
				t.Errorf("the recorded dispatcher's %s has come through", e.Fact.Kind())
			}
		}
	})
}

func TestRecordedShiftIsWorkedAndCompared(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		x := FromShift("night", recording(t, time.Hour), time.Time{})
		tr, first := sitDown(t, x), x.calls[0]
		tr.instead = func(deed string, command *dispatch.Command) bool {
			if deed == "classify "+first.place {
				*command = dispatch.Classify(tr.View().Call.Incident, 1)
			}
			return false
		}
		tr.workUntil(x.End)
		d := tr.Debrief()
		_, differing, mistakes := d.Tally("")
		if differing == 0 || mistakes > 0 || count(d, TimeToAlert) < 5 || count(d, PZCChoice) == 0 || !strings.Contains(strings.Join(remarks(d), "\n"), "GVS-1 | recorded: GVS-") {
			t.Errorf("%d findings:\n%s", len(d.Findings), strings.Join(remarks(d), "\n"))
		}
	})
}

func TestStatusLogGetsRadiosCallsAndWords(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "log.csv")
		err := os.WriteFile(path, []byte(`Zeit;Einheit;Status;Einsatz;Text
07.03.2026 20:00:00;;Eingang;A7;RD-A2 Brustschmerz, GVS 5
07.03.2026 20:01:10;RTW 1;Alarm;A7;
07.03.2026 20:01:10;NEF 1;Alarm;A7;
07.03.2026 20:02:00;RTW 1;3;A7;
07.03.2026 20:05:00;RTW 1;5;A7;Welche Stiege?
07.03.2026 20:05:20;RTW 1;Angenommen;A7;
07.03.2026 20:30:00;RTW 2;Alarm;A8;
`), 0o600)
		if err != nil {
			t.Fatal(err)
		}
		tr := sitDown(t, shipped(t, path))
		time.Sleep(leadIn + 20*time.Second)
		if c := tr.View().Call; c.Says != "Brustschmerz." {
			t.Fatalf("the call is %+v", c)
		}
		tr.must(dispatch.OpenIncident(""))
		tr.must(dispatch.Alert(tr.View().Call.Incident, "RTW 2"))
		time.Sleep(5 * time.Minute)
		if got := []dispatch.Status{tr.state().Unit("RTW 1").Status, tr.state().Unit("RTW 2").Status}; !slices.Equal(got, []dispatch.Status{"2", "3"}) {
			t.Errorf("the recorded unit and the trainee's have the statuses %v", got)
		}
		if tr.must(dispatch.AnswerNext()); tr.lastLine().Unit != "RTW 2" || tr.lastLine().Text != "Welche Stiege?" {
			t.Errorf("the request was %+v", tr.lastLine())
		}
		if diff := cmp.Diff([]string{"0001 · Brustschmerz. | Notarzt | no | recorded: yes | differs"}, remarks(tr.Debrief())); diff != "" {
			t.Error(diff)
		}
	})
}

func TestAnonymisedCallSaysSomethingButNotTheAnswer(t *testing.T) {
	path := filepath.Join(t.TempDir(), "night.jsonl")
	if _, err := shift.Save(path, recording(t, 3*time.Hour).All(), shift.Stretch{Zone: time.UTC, Anonymise: true}); err != nil {
		t.Fatal(err)
	}
	x := shipped(t, path)
	if x.Calls() < 20 {
		t.Fatalf("%d calls are left", x.Calls())
	}
	for _, c := range x.calls {
		names := func(class catalog.ClassInfo) bool { return strings.Contains(c.says, class.Title.DE) }
		if len(strings.Fields(c.says)) < 5 || strings.Contains(c.says, shift.Withheld) || c.place == "" || len(c.classes) == 0 || slices.ContainsFunc(catalog.Classes(), names) {
			t.Errorf("the call %+v is of no use", c)
		}
	}
}

func TestErasedCallStillSaysSomething(t *testing.T) {
	s := recording(t, time.Hour)
	for i, e := range s.Events {
		r, err := e.Record()
		if r.Private = nil; err == nil {
			s.Events[i], err = r.Event()
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range FromShift("night", s, time.Time{}).calls {
		if c.says == "" || c.place == "" && c.alerted > 0 {
			t.Errorf("the call %+v is of no use", c)
		}
	}
}

func TestTakingOverAtARingingEmergency(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		first := sitDown(t, shipped(t, "crew-under-threat"))
		first.workUntil(first.Exercise.Start.Add(5 * time.Minute))
		tr := sitDown(t, FromShift("run", first.Shift(), first.state().Alarms[0].Raised))
		time.Sleep(3 * time.Second)
		alarm := tr.state().Ringing()
		tr.must(dispatch.AcceptAlarm(alarm.ID))
		time.Sleep(time.Second)
		if line := tr.lastLine(); !line.Overheard || !strings.Contains(line.Text, "Blutdruck") {
			t.Errorf("the trainee overhears %+v", line)
		}
		tr.must(dispatch.AssessAlarm(alarm.ID, dispatch.NoDanger))
		if diff := cmp.Diff([]string{"RTW TEL 1 | Judge the emergency | no danger apparent | recorded: danger | differs"}, remarks(tr.Debrief())); diff != "" {
			t.Error(diff)
		}
	})
}

func TestDangerInjectedIntoARecordingIsNoMatterOfOpinion(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := recording(t, time.Hour)
		tr := sitDown(t, FromShift("night", s, s.To))
		if err := tr.Inject(CrewInDanger, "RTW HAL 1", ""); err != nil {
			t.Fatal(err)
		}
		time.Sleep(5 * time.Second)
		id := tr.state().Ringing().ID
		tr.must(dispatch.AcceptAlarm(id))
		time.Sleep(time.Second)
		tr.must(dispatch.AssessAlarm(id, dispatch.NoDanger))
		tr.must(dispatch.CloseAlarm(id, dispatch.PressedByMistake))
		got := strings.Join(remarks(tr.Debrief()), "\n")
		for _, want := range []string{"no danger apparent | danger | wrong", "Close the emergency | ", "Tell the Journaldienst RDT | – | – | missed"} {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in\n%s", want, got)
			}
		}
	})
}

func TestAssignmentListsAmbulancesTransport(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "list.csv")
		err := os.WriteFile(path, []byte(`Einsatz;Einheit;Typ;Ort;Stichwort;Eingang;Alarm;S7;Frei
1;71;MEDIC;Pier 9;Sturz;07.03.2026 20:00;07.03.2026 20:01;07.03.2026 20:20;07.03.2026 21:30
1;E3;ENGINE;Pier 9;Sturz;07.03.2026 20:00;07.03.2026 20:01;;07.03.2026 20:20
`), 0o600)
		if err != nil {
			t.Fatal(err)
		}
		tr := sitDown(t, shipped(t, path))
		time.Sleep(2 * leadIn)
		tr.must(dispatch.OpenIncident(""))
		c := tr.View().Call
		tr.must(dispatch.AlertAll(c.Incident, "E3", "71"))
		tr.workUntil(tr.Exercise.End)
		if a := tr.state().Incidents[c.Incident].Assignments; c.Place != "Pier 9" || a[0].Free.IsZero() || !a[0].S7.IsZero() || a[1].S8.IsZero() {
			t.Errorf("the call %+v has led to %+v", c, a)
		}
	})
}
