package dispatch

import (
	"testing"
	"time"
)

func TestAllPathsAndRadiosOfAUnitJoinOneAlarm(t *testing.T) {
	r := newRoom(t)
	r.emergency(101, ByStatus)
	r.emergency(201, ByCall)
	r.emergency(101, ByPosition)
	want(t, "alarms", len(r.Alarms), 1)
	want(t, "vehicle silenced", r.RadioSilenced(101), true)
	want(t, "handheld silenced", r.RadioSilenced(201), true)
	want(t, "another unit silenced", r.RadioSilenced(102), false)
}

func TestEmergencyFromRaisingToClosing(t *testing.T) {
	r := newRoom(t)
	id := r.emergency(101, ByStatus)
	r.refuses(AssessAlarm(id, NoDanger), NotAccepted)
	r.refuses(CloseAlarm(id, PressedByMistake), NotAccepted)

	r.do(AcceptAlarm(id))
	want(t, "ringing", r.Ringing(), nil)
	want(t, "silence while listening", r.Silenced("RTW 1"), true)
	r.do(AssessAlarm(id, NoDanger))
	want(t, "silence with no danger", r.Silenced("RTW 1"), false)
	r.do(AssessAlarm(id, Danger))
	want(t, "silence in danger", r.Silenced("RTW 1"), true)
	r.do(TickStep(id, CallPolice))
	want(t, "police called", r.Alarm(id).Steps[CallPolice], r.now)

	r.refuses(CloseAlarm(id, ""), InvalidValue)
	r.do(CloseAlarm(id, ThreatOver))
	want(t, "silence after closing", r.Silenced("RTW 1"), false)
	if again := r.emergency(101, ByStatus); again == id || r.Ringing() == nil {
		t.Fatal("a signal after closing must raise a new alarm")
	}
}

func TestRepeatsJoinQuietlyUntilSixtyQuietSeconds(t *testing.T) {
	r := newRoom(t)
	id := r.emergency(101, ByStatus)
	r.do(AcceptAlarm(id))
	r.do(AssessAlarm(id, NoDanger))
	for range 3 {
		r.wait(59 * time.Second)
		r.emergency(101, ByPosition)
		want(t, "ringing", r.Ringing(), nil)
	}
	r.wait(60 * time.Second)
	r.emergency(101, ByStatus)
	want(t, "ringing alarm", r.Ringing().ID, id)
	want(t, "silence", r.Silenced("RTW 1"), true)
}

func TestSeveralAlarmsRingUntilEachIsAccepted(t *testing.T) {
	r := newRoom(t)
	first, second := r.emergency(101, ByStatus), r.emergency(999, ByCall)
	r.do(AcceptAlarm(first))
	want(t, "ringing unit", r.Ringing().Unit, "ISSI 999")
	r.do(AcceptAlarm(second))
	want(t, "ringing", r.Ringing(), nil)
}

func TestClosingMergedLateDoesNotEndAnAlarmThatRingsAgain(t *testing.T) {
	r := newRoom(t)
	id := r.emergency(101, ByStatus)
	r.do(AcceptAlarm(id))
	r.wait(2 * time.Minute)
	r.emergency(101, ByStatus)
	r.record(&AlarmAssessed{AlarmRef{Alarm: id}, NoDanger}, &AlarmClosed{AlarmRef{Alarm: id}, PressedByMistake})
	want(t, "ringing alarm", r.Ringing().ID, id)
	want(t, "silence", r.Silenced("RTW 1"), true)
}
