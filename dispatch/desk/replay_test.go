package desk

import (
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/shift"
)

func TestReplaySoundsAsTheDeskDidAndChangesNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Date(2026, 3, 14, 21, 0, 0, 0, time.UTC)
		crew := dispatch.Sender{Unit: "RTW 1"}
		s := &shift.Shift{Opening: dispatch.NewState(), From: start, To: start.Add(time.Hour), Events: []dispatch.Event{
			{ID: "1", At: start.Add(time.Minute), Fact: &dispatch.RequestMade{Sender: crew}},
			{ID: "2", At: start.Add(2 * time.Minute), Fact: &dispatch.EmergencySignalled{Sender: crew}},
			{ID: "3", At: start.Add(3 * time.Minute), Fact: &dispatch.AlarmAccepted{AlarmRef: dispatch.AlarmRef{Alarm: "2"}}},
		}}
		r := &rig{t: t}
		replay := Play(s, 60, r)
		defer replay.Close()

		r.wait(2500 * time.Millisecond)
		r.wantSound(true, audio.Request)
		if _, err := replay.Do(dispatch.AcceptAlarm("2")); !errors.Is(err, dispatch.ReadOnly) {
			t.Fatal(err)
		}
		r.wait(time.Second)
		r.wantSound(false)

		replay.Seek(start.Add(150 * time.Second))
		r.wantSound(true)
		replay.SetPlaying(false)
		r.wait(time.Minute)
		r.wantSound(false)
		replay.Step()
		if !replay.Now().Equal(start.Add(3*time.Minute)) || replay.Snapshot().State.Ringing() != nil {
			t.Fatalf("the step went to %v", replay.Now())
		}
	})
}

// shiftOf has an hour in which the facts follow each other by a second, from the first minute on.
func shiftOf(facts ...dispatch.Fact) *shift.Shift {
	start := time.Date(2026, 3, 14, 21, 0, 0, 0, time.UTC)
	s := &shift.Shift{Opening: dispatch.NewState(), From: start, To: start.Add(time.Hour)}
	for i, fact := range facts {
		s.Events = append(s.Events, dispatch.Event{ID: dispatch.EventID('a' + rune(i)), At: start.Add(time.Duration(61+i) * time.Second), Fact: fact})
	}
	return s
}

func TestEmergencyBetweenTwoFramesIsHeardAndLogged(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		alarm := dispatch.AlarmRef{Alarm: "a"}
		r := &rig{t: t}
		replay := Play(shiftOf(
			&dispatch.EmergencySignalled{Sender: dispatch.Sender{Unit: "RTW 1"}}, &dispatch.AlarmAccepted{AlarmRef: alarm}, &dispatch.AlarmClosed{AlarmRef: alarm},
		), MaxSpeed, r)
		defer replay.Close()

		r.wait(leastRing)
		r.wantSound(true)
		if s := replay.Snapshot(); s.State.Ringing() != nil || len(s.Recent) != 3 || len(replay.Overview().Emergencies) != 1 {
			t.Fatalf("%d lines, and the alarm is %v", len(s.Recent), s.State.Ringing())
		}
		r.wait(leastRing)
		r.wantSound(false)
	})
}

func TestUrgentRequestSoundsAgainInAReplayAlsoAfterGoingBack(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s, r := shiftOf(&dispatch.RequestMade{Sender: dispatch.Sender{Unit: "RTW 1"}, Urgent: true}), &rig{t: t}
		replay := PausedAt(s, s.From.Add(30*time.Minute), r)
		defer replay.Close()
		r.wait(time.Minute)
		r.wantSound(false)

		replay.SetPlaying(true)
		for range 2 {
			r.wait(2*remindEvery + time.Second)
			r.wantSound(false, audio.Urgent, audio.Urgent)
			replay.Seek(s.From.Add(2 * time.Minute))
		}
	})
}

func TestStepsGoFromLineToLineBothWays(t *testing.T) {
	crew := dispatch.Sender{Unit: "RTW 1"}
	s := shiftOf(&dispatch.RequestMade{Sender: crew}, &dispatch.PositionReported{Sender: crew}, &dispatch.RequestAnswered{Unit: "RTW 1"})
	replay := PausedAt(s, s.From, nil)
	defer replay.Close()
	for i, want := range []float64{61, 63, 3600, 63, 61, 0} {
		if i < 3 {
			replay.Step()
		} else {
			replay.StepBack()
		}
		if got := replay.Now().Sub(s.From); got.Seconds() != want {
			t.Fatalf("step %d went to %v", i+1, got)
		}
	}
}
