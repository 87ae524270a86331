package audio

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestAMuteDropsCuesAndExpires(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m := NewMixer()
		m.Play(Fault)
		m.Play(Text)
		expectCues(t, m, 0.1, Fault)
		m.Mute(time.Minute)
		if got := time.Until(m.MutedUntil()); got != time.Minute {
			t.Errorf("muted for %v", got)
		}
		m.Play(Urgent)
		if samples, _ := listen(m, 1); peak(samples[defaultRateHz/100:]) != 0 {
			t.Error("a muted mixer sounds")
		}

		time.Sleep(time.Minute)
		if got := m.MutedUntil(); !got.IsZero() {
			t.Errorf("still muted until %v", got)
		}
		m.Play(Request)
		expectCues(t, m, 5, Request)
	})
}

func TestAMuteSparesTheEmergencyAndTheTestToneAndCanBeEnded(t *testing.T) {
	m := NewMixer()
	m.SetAlarm(true)
	m.Play(Test)
	m.Mute(time.Hour)
	expectCues(t, m, 1, Emergency)
	m.SetAlarm(false)
	expectCues(t, m, 3, Test)
	m.Play(Emergency)
	m.Play(Test)
	expectCues(t, m, 5, Emergency, Test)
	m.Mute(0)
	m.Play(Text)
	expectCues(t, m, 1, Text)
}
