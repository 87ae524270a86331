package desk

import (
	"errors"
	"slices"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/radio/sim"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestStatusesAreSilentAndRequestsAreNot(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().Status(101, key(3))
		r.wantSound(false)
		r.air().Status(101, key(5))
		r.air().Status(102, key(0))
		r.air().Text(102, "Tür offen")
		r.wantSound(false, audio.Request, audio.Urgent, audio.Text)
	})
}

func TestThreePathsRaiseOneAlarmThatSoundsUntilAccepted(t *testing.T) {
	for _, signal := range []func(*sim.Terminal) bool{
		func(t *sim.Terminal) bool { return t.Status(101, 0) },
		func(t *sim.Terminal) bool { return t.Call(201, true) },
		func(t *sim.Terminal) bool { return t.Position(101, 0, 0, true) },
	} {
		withRig(t, 1, func(r *rig) {
			signal(r.air())
			r.wantSound(true)
			r.air().Status(101, 0)
			r.air().Call(201, true)
			r.air().Position(101, 47.3, 11.1, true)
			r.wait(time.Second)
			must(r.Do(dispatch.AcceptAlarm(r.state().Ringing().ID)))
			r.wantSound(false)
		})
	}
}

func TestRestartRestoresASoundingAlarmAndItsSilence(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().Status(201, 0)
		r.wait(time.Second)
		r.crash(time.Minute)
		r.wantSound(true, audio.Fault) // of the save that the crash prevented
		r.wait(2 * time.Second)
		r.air().Status(101, key(4))
		r.wantSent()
		if outages := journaled[*dispatch.RadioChanged](r.disk); outages[1].Cause != causeInterrupted {
			t.Fatalf("the crash was journaled as %+v", outages[1])
		}
	})
}

func TestFullDiskDelaysOnlyAcknowledgements(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.disk.set(func() error { return syscall.ENOSPC })
		r.air().Status(102, key(2))
		r.wantSound(false, audio.Fault)
		r.air().Status(101, 0)
		r.wantSound(true)
		r.alert("RTW 2")
		r.wantSent("102 Einsatz 0001")
		if s := r.Snapshot(); !errors.Is(s.SaveErr, syscall.ENOSPC) || s.Saved == s.State.Events {
			t.Fatalf("the fault is not shown: %v", s.SaveErr)
		}

		r.disk.set(nil)
		r.wantSent("102 Status 2: frei Wache")
		if s := r.Snapshot(); s.SaveErr != nil || must(r.disk.State()).Events != s.State.Events {
			t.Fatalf("not all was saved afterwards: %v", s.SaveErr)
		}
	})
}

func TestStalledDiskIsShownAndHoldsNothingUp(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.disk.set(func() error { time.Sleep(10 * time.Second); return nil })
		r.air().Status(101, key(6))
		r.air().Status(101, 0)
		r.wantSound(true)
		r.wait(3 * time.Second)
		r.wantSound(true, audio.Fault)
		if !errors.Is(r.Snapshot().SaveErr, errStalled) {
			t.Fatal("the stall is not shown")
		}
	})
}

func TestOutageIsSoundedJournaledAndMarksStatusesStale(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().Status(101, key(6))
		r.wait(time.Second)
		r.air().Unplug()
		r.wait(2 * time.Second)
		r.wantSound(false, audio.Fault)
		r.air().Plug()
		r.wait(5 * time.Second)
		if !r.Snapshot().Radios[0].Receiving() || !r.state().Stale(r.state().Unit("RTW 1")) {
			t.Fatalf("after the outage: %+v", r.Snapshot().Radios[0])
		}

		r.air().SetFaults(sim.Faults{Quiet: true})
		r.wait(10 * time.Second)
		r.wantSound(false, audio.Fault)
		r.air().SetFaults(sim.Faults{})
		r.wait(10 * time.Second)
		r.air().Restart()
		r.wait(30 * time.Second)
		if !r.air().Status(101, key(6)) {
			t.Fatal("the routes were not restored")
		}
		var causes []string
		for _, f := range journaled[*dispatch.RadioChanged](r.disk) {
			causes = append(causes, f.Cause)
		}
		if want := []string{"", "unplugged", "", "silent", "", "restarted", ""}; !slices.Equal(causes, want) {
			t.Fatalf("journaled %q, want %q", causes, want)
		}
	})
}

func TestWhatTwoRadiosHearCountsOnce(t *testing.T) {
	withRig(t, 2, func(r *rig) {
		for range 2 { // the crew really presses twice
			for _, terminal := range r.terminals {
				terminal.Status(101, key(6))
				terminal.Text(102, "Tür offen")
			}
		}
		r.wait(time.Minute)
		r.terminals[0].Unplug()
		r.terminals[1].Status(101, key(6))
		r.wait(time.Minute)
		statuses, texts := journaled[*dispatch.StatusSet](r.disk), journaled[*dispatch.TextReceived](r.disk)
		if len(statuses) != 3 || len(texts) != 2 || r.state().Stale(r.state().Unit("RTW 1")) {
			t.Fatalf("%d statuses and %d texts", len(statuses), len(texts))
		}
	})
}
