package desk

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
)

// Care is what a live desk knows of its own upkeep.
type Care struct {
	upkeep.Status
	// ClockJumped is when the computer's clock last jumped, and ClockJump by how much.
	ClockJumped time.Time
	ClockJump   time.Duration
	// ClockLead is how far the desk is still ahead of a clock that was set back.
	ClockLead time.Duration
	// Restarted is when the desk came back after a crash, or zero.
	Restarted time.Time
}

// caretaker runs beside a station.
type caretaker struct {
	log     *upkeep.Log
	stop    context.CancelFunc
	workers sync.WaitGroup
}

func (s *Station) startCare(afterCrash bool) {
	ctx, stop := context.WithCancel(context.Background())
	c := &s.caretaker
	c.log, c.stop = upkeep.OpenLog(s.dir), stop
	c.log.Info("desk started", "desk", s.id, "events", s.Snapshot().State.Events, "after_crash", afterCrash)
	if afterCrash {
		s.change(func() {
			s.care.Restarted = s.Now()
			s.sounds.fault()
		})
	}
	keeper := &upkeep.Keeper{Dir: s.dir, Desk: kept{s}, Log: c.log.Logger}
	c.workers.Go(func() { keeper.Run(ctx) })
	c.workers.Go(func() { s.logFaults(ctx, c.log.Logger) })
}

func (c *caretaker) close() {
	c.stop()
	c.workers.Wait()
	c.log.Info("desk stopped")
	c.log.Close()
}

// kept is a station as its keeper sees it.
type kept struct{ *Station }

func (s kept) Policy() site.Care { return s.Settings().Care }

func (s kept) Report(status upkeep.Status) { s.change(func() { s.care.Status = status }) }

func (s kept) Forget(before time.Time) (*dispatch.State, error) {
	if _, err := s.Do(dispatch.EndRetention(before)); err != nil {
		return nil, err
	}
	expired := func(e dispatch.Event) bool { return e.At.Before(before) }
	s.change(func() {
		s.recent = slices.DeleteFunc(slices.Clone(s.recent), expired)
		if m := s.room; m != nil {
			m.recent = slices.DeleteFunc(slices.Clone(m.recent), expired)
		}
	})
	state := s.Snapshot().State
	return state, s.flush()
}

func (s kept) EraseServed(ctx context.Context, before time.Time) error {
	s.mu.Lock()
	server := s.running
	s.mu.Unlock()
	if server == nil {
		return nil
	}
	return server.Erase(ctx, before)
}

// logFaults logs each change in the condition of the desk's parts. It reads no
// event and no part of the state, which is how patient data stays out of the log.
func (d *Desk) logFaults(ctx context.Context, log *slog.Logger) {
	told := map[string]string{}
	tell := func(part, condition string) {
		if told[part] != condition {
			told[part] = condition
			log.Info("condition", "part", part, "is", condition)
		}
	}
	for {
		s := d.Snapshot()
		for _, r := range s.Radios {
			switch {
			case r.Fault != "":
				tell("radio "+r.Name, string(r.Fault))
			case r.Receiving():
				tell("radio "+r.Name, "receiving")
			}
		}
		if r := s.Room; r != nil && r.Err != nil {
			tell("room", string(r.Err.Trouble))
		} else if r != nil && r.Connected {
			tell("room", fmt.Sprintf("connected, with %d of %d servers", r.ServersUp, r.Servers))
		}
		if s.SaveErr != nil {
			tell("journal", s.SaveErr.Error())
		} else {
			tell("journal", "saving")
		}
		if !s.Care.ClockJumped.IsZero() {
			tell("clock", "jumped by "+s.Care.ClockJump.String())
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
	}
}
