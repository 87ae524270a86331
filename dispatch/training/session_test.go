package training

import (
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
)

// quiet has a job running, and nothing coming in for an hour.
func quiet(t *testing.T, more string) *Exercise {
	t.Helper()
	x, err := parse("x.toml", []byte("title.de = 'T'\nminutes = 90\n[[job]]\nkeyword = 'Sturz'\nunits = {'RTW HAL 1' = 4}\n"+more), time.UTC)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func (tr *trainee) inject(what Injection, says string) {
	tr.Helper()
	if err := tr.Inject(what, "", says); err != nil {
		tr.Fatal(err)
	}
	time.Sleep(2 * time.Second)
}

func (tr *trainee) lastLine() Line { return tr.View().Lines[len(tr.View().Lines)-1] }

func TestTrainerInjects(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tr := sitDown(t, quiet(t, ""))
		tr.inject(UrgentRequest, "Tragehilfe!")
		tr.must(dispatch.AnswerNext())
		if line := tr.lastLine(); line.Unit != "RTW HAL 1" || line.Text != "Tragehilfe!" {
			t.Errorf("the answered crew says %+v", line)
		}

		tr.inject(PhoneCall, "")
		if c := tr.View().Call; c.Says == "" || c.Place == "" || len(tr.state().OpenIncidents()) != 1 {
			t.Errorf("the call is %+v", c)
		}

		tr.inject(RadioFailure, "")
		tr.inject(CrewInDanger, "")
		if receiving(tr.Snapshot()) || tr.state().Ringing() != nil {
			t.Fatal("the radio has not failed")
		}
		time.Sleep(injectedOutage)
		alarm := tr.state().Ringing()
		if alarm == nil || alarm.Radio != tr.state().Unit("RTW HAL 1").Handhelds[0] || tr.lastLine().Overheard {
			t.Fatalf("after the failure the alarm is %+v", alarm)
		}
		tr.must(dispatch.AcceptAlarm(alarm.ID))
		time.Sleep(2 * overhearEvery)
		if line := tr.lastLine(); !line.Overheard || !strings.Contains(line.Text, "Messer") || !tr.Snapshot().Listening.Through {
			t.Errorf("the trainee overhears %+v", line)
		}
		if err := tr.Inject(PlainRequest, "RTW 99", ""); !errors.Is(err, dispatch.NoSuchUnit) {
			t.Errorf("got %v", err)
		}
	})
}

type bell struct{ on atomic.Bool }

func (b *bell) SetAlarm(on bool) { b.on.Store(on) }
func (*bell) Play(audio.Cue)     {}

func TestPausePaceAndSkip(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tr, tone := sitDown(t, quiet(t, "[[emergency]]\nat = '60:00'\nunit = 'RTW IBK 1'\ndanger = false")), &bell{}
		tr.speaker.mu.Lock()
		tr.speaker.speaker = tone
		tr.speaker.mu.Unlock()
		passes := func(wait, least, most time.Duration) {
			t.Helper()
			before := tr.Now()
			time.Sleep(wait)
			if got := tr.Now().Sub(before); got < least || got > most {
				t.Fatalf("%s passed in %s, want %s to %s", got, wait, least, most)
			}
		}
		tr.SetPace(10)
		passes(10*time.Second, 95*time.Second, 100*time.Second)

		tr.Skip()
		for tr.View().Skipping {
			time.Sleep(frame)
		}
		if tr.elapsed().Truncate(time.Second) != time.Hour || !tone.on.Load() || tr.Skip() {
			t.Fatalf("skipping has stopped at %s, with the tone %v", tr.elapsed(), tone.on.Load())
		}
		passes(5*time.Second, 5*time.Second, 5*time.Second)

		tr.SetPaused(true)
		passes(time.Hour, 0, 0)
		if tone.on.Load() {
			t.Error("the alarm sounds through the pause")
		}
		if tr.SetPaused(false); !tone.on.Load() {
			t.Error("the alarm is silent after the pause")
		}
		tr.must(dispatch.AcceptAlarm(tr.state().Ringing().ID))
		if f := tr.Debrief().Findings[0]; f.Point != Accepting || f.Took != 5*time.Second {
			t.Errorf("pace or pause have changed the trainee's time: %+v", f)
		}
	})
}

func TestIncidentGoesToTheCallInFrontOfTheTrainee(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tr := sitDown(t, quiet(t, "[[call]]\nat = '0:01'\nsays = 'eins'\n[[call]]\nat = '0:02'\nsays = 'zwei'"))
		time.Sleep(3 * time.Second)
		incidents := func(want ...dispatch.IncidentNumber) {
			t.Helper()
			if calls := tr.View().Calls; !slices.EqualFunc(calls, want, func(c Call, n dispatch.IncidentNumber) bool { return c.Incident == n }) {
				t.Fatalf("the calls are %+v, want the incidents %q", calls, want)
			}
		}
		tr.Pick(tr.View().Calls[1].Number)
		tr.must(dispatch.OpenIncident(""))
		incidents("", "0002")
		tr.must(dispatch.SetKind("0002", dispatch.AreaCover))
		incidents("", "")
		tr.must(dispatch.OpenIncident(""))
		tr.must(dispatch.OpenIncident(""))
		incidents("0004", "0003")
		tr.must(dispatch.Alert("0003", "RTW IBK 1"))
		incidents("0004")

		tr.must(dispatch.OpenIncident(""))
		tr.inject(PhoneCall, "drei")
		tr.must(dispatch.EditIncident("0004", dispatch.DetailChanges{Place: new("Rum")}))
		incidents("0004", "")
		tr.must(dispatch.EditIncident("0005", dispatch.DetailChanges{Place: new("Hall")}))
		incidents("0004", "0005")
	})
}

func TestCrewsRespondInPlausibleTimes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		tr := sitDown(t, quiet(t, "[[call]]\nat = '0:01'\nplace = 'Hall'\nsays = 'x'\nreport = 'Zwei Hunde.'"))
		time.Sleep(2 * time.Second)
		tr.must(dispatch.OpenIncident(""))
		tr.must(dispatch.EditIncident("0002", dispatch.DetailChanges{Place: new("Hall")}))
		tr.must(dispatch.AlertAll("0002", "RTW HAL 2", "RTW TEL 1"))
		tr.workUntil(tr.Exercise.End)
		near, far := tr.state().Incidents["0002"].Assignments[0], tr.state().Incidents["0002"].Assignments[1]
		if turnout := near.S3.Sub(near.Alerted); turnout < 30*time.Second || turnout > 2*time.Minute {
			t.Errorf("turning out took %s", turnout)
		}
		if near.S4.Sub(near.S3) > 5*time.Minute || far.S4.Sub(far.S3) < 25*time.Minute || near.S8.IsZero() || !far.S7.IsZero() {
			t.Errorf("the unit next door has %+v, and the one 33 km away %+v", near, far)
		}
		if line := tr.lastLine(); line.Unit != "RTW HAL 2" || line.Text != "Zwei Hunde." || tr.state().Unit("RTW HAL 2").Status != dispatch.FreeAtStation {
			t.Errorf("the report was %+v", line)
		}

		tr.must(dispatch.AskForReport("RTW IBK 1"))
		time.Sleep(2 * time.Second)
		if tr.must(dispatch.Answer("RTW IBK 1")); tr.lastLine().Text != notThere {
			t.Errorf("a crew at its station reports %+v", tr.lastLine())
		}
	})
}
