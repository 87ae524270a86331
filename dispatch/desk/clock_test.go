package desk

import (
	"sync/atomic"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/radio"
)

// settable starts the rig's desk anew on a clock that the returned function sets.
func (r *rig) settable(ahead time.Duration) (jump func(by time.Duration)) {
	var offset atomic.Int64
	offset.Store(int64(ahead))
	if err := r.Close(); err != nil {
		r.t.Fatal(err)
	}
	r.Desk = must(Start(Config{
		Mode: Live, Journal: r.disk, Send: true, Speaker: r, Radios: []radio.Config{{Port: "radio 0", Open: r.air().Dial}},
		Clock: func() time.Time { return time.Now().Add(time.Duration(offset.Load())) },
	}))
	r.wait(2 * time.Second)
	return func(by time.Duration) { offset.Add(int64(by)) }
}

func (r *rig) wantJumps(backwards int, want ...time.Duration) {
	r.t.Helper()
	r.wait(time.Second)
	var last time.Time
	for e, err := range r.disk.Events(0) {
		if must(e, err).At.Before(last) {
			if _, marked := e.Fact.(*dispatch.ClockJumped); !marked {
				r.t.Fatalf("%s is %v before the event ahead of it", e.Fact.Kind(), last.Sub(e.At))
			}
			backwards--
		}
		last = e.At
	}
	jumps := journaled[*dispatch.ClockJumped](r.disk)
	if backwards != 0 || len(jumps) != len(want) {
		r.t.Fatalf("%d jumps are journaled, and %d steps back are missing", len(jumps), backwards)
	}
	for i, jump := range jumps {
		if (jump.By - want[i]).Abs() > 10*time.Second {
			r.t.Fatalf("jump %d is by %v, want %v", i, jump.By, want[i])
		}
	}
}

func TestClockSetBackKeepsOrderQuietSpellAndMessages(t *testing.T) {
	for by, steps := range map[time.Duration]int{-30 * time.Second: 0, -time.Hour: 0, -48 * time.Hour: 1} {
		withRig(t, 1, func(r *rig) {
			jump := r.settable(0)
			r.accept(101)
			r.wait(30 * time.Second)
			jump(by)
			r.air().Status(101, 0)
			r.air().Status(102, key(1))
			r.wantSent("102 Status 1: frei Funk")
			if r.state().Ringing() != nil {
				t.Fatalf("after a jump by %v, the radio's own repetition rings", by)
			}
			r.wait(58 * time.Second)
			r.air().Status(101, 0)
			r.wantJumps(steps, by)
			a := r.state().Ringing()
			if a == nil {
				t.Fatalf("after a jump by %v, a new press does not ring", by)
			}
			if open := r.Now().Sub(a.Raised); open < 90*time.Second || open > 100*time.Second {
				t.Fatalf("after a jump by %v, an alarm of a minute and a half is %v old", by, open)
			}
		})
	}
}

func TestDeskFallsBackInStepAlsoAcrossARestart(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.settable(-10 * time.Minute)
		if lead := r.Snapshot().Care.ClockLead; lead != 10*time.Minute {
			t.Fatalf("a lead of %v is shown", lead)
		}
		r.wait(21 * time.Minute)
		if lead := r.Snapshot().Care.ClockLead; lead != 0 || !r.Now().Equal(time.Now().Add(-10*time.Minute)) {
			t.Fatalf("the desk is still %v ahead", lead)
		}
		r.wantJumps(0, -10*time.Minute)
	})
}

func TestClockThatWasYearsAheadPinsNothing(t *testing.T) {
	const years = 10 * 365 * 24 * time.Hour
	withRig(t, 1, func(r *rig) {
		jump := r.settable(0)
		r.alert("RTW 1")
		called := r.state().Incidents["0001"].Received
		r.wait(time.Minute)
		jump(years)
		r.air().Status(101, key(3))
		r.wait(5 * time.Minute)
		jump(-years)
		r.air().Status(101, key(4))
		r.wantJumps(1, years, -years)

		for _, s := range []*dispatch.State{r.state(), must(r.disk.State())} {
			in := s.Incidents["0001"]
			a := in.Assignments[0]
			if !in.Received.Equal(called) || a.S3.Sub(called).Round(time.Minute) != time.Minute || a.S4.Sub(a.S3).Round(time.Minute) != 5*time.Minute {
				t.Fatalf("called %v, assignment %+v", in.Received, a)
			}
		}
		if !r.Now().Equal(time.Now()) {
			t.Fatalf("the desk's time is %v", r.Now())
		}
	})
}
