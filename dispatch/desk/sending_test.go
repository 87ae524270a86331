package desk

import (
	"errors"
	"strings"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/radio"
	"funktisch/radio/sim"
)

func TestAnsweringInvitesTheCrewToSpeak(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().Status(102, key(5))
		r.wantSent("102 Status 5: Sprechwunsch")
		must(r.Do(dispatch.AnswerNext()))
		r.wantSent("102 80F7")
	})
}

func TestDeskThatOnlyListensSendsNothing(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.SetRadios([]radio.Config{{Port: "radio 0"}}, false)
		r.air().Status(102, key(2))
		r.air().Text(102, "hello")
		r.alert("RTW 1")
		if _, err := r.Do(dispatch.SendText("RTW 1", "x")); !errors.Is(err, dispatch.ListenOnly) {
			t.Fatal(err)
		}
		r.wantSent()
		if len(r.state().Texts) != 1 {
			t.Fatal("the radio stopped listening")
		}
	})
}

func TestUsersTextStaysTextAndIsDelivered(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		text := "Dvořák\x1a\r\nAT+CMGS=101,16\r\n0000\x1a" + strings.Repeat(" lang", 40)
		must(r.Do(dispatch.SendText("RTW 2", text)))
		r.wait(10 * time.Second)
		if len(r.sent) != 1 || !strings.HasPrefix(r.sent[0], "102 Dvořák") || !strings.HasSuffix(r.sent[0], " lang") {
			t.Fatalf("sent %q", r.sent)
		}
		r.wantProgress(dispatch.Delivered)
	})
}

func TestAlertThatDoesNotArriveSounds(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().SetReachable(102, false)
		r.alert("RTW 2")
		r.wait(10 * time.Second)
		r.wantProgress(dispatch.Failed)
		r.wantSound(false, audio.Fault)
	})
}

func TestEmergencyStopsAMessageThatABusyRadioStillHolds(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().SetFaults(sim.Faults{Busy: true})
		must(r.Do(dispatch.SendText("RTW 1", "already on its way")))
		r.wait(3 * time.Second)
		r.air().Status(201, 0)
		r.wait(time.Millisecond)
		r.air().SetFaults(sim.Faults{})
		r.wantSent()
		if m := r.state().Outbox[0]; m.Setback != dispatch.Withheld {
			t.Fatalf("the message is %+v", m)
		}
	})
}

func TestAlertOvertakesATextOnABusyRadio(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().SetFaults(sim.Faults{Busy: true})
		must(r.Do(dispatch.SendText("RTW 1", "can wait")))
		r.wait(3 * time.Second)
		r.alert("RTW 2")
		r.wait(5 * time.Second)
		r.air().SetFaults(sim.Faults{})
		r.wait(5 * time.Second)
		r.wantSent("102 Einsatz 0001", "101 can wait")
	})
}

func TestAfterARestartOnlyWhatIsStillFreshIsSent(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().Unplug()
		r.wait(2 * time.Second)
		r.alert("RTW 2")
		must(r.Do(dispatch.SendText("RTW 1", "still true")))
		r.wait(time.Second)
		r.crash(2 * time.Minute)
		r.air().Plug()
		r.wait(5 * time.Second)
		r.wantSent("101 still true")
		r.wantProgress(dispatch.Failed, dispatch.Delivered)
	})
}

func TestMessageCaughtByACrashIsUnknownAndNotRepeated(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().SetFaults(sim.Faults{Busy: true})
		r.alert("RTW 2")
		r.wait(time.Second)
		r.crash(time.Second)
		r.air().SetFaults(sim.Faults{})
		r.wantSent()
		r.wantProgress(dispatch.Uncertain)
	})
}
