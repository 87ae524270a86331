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
