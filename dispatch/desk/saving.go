package desk

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"funktisch/dispatch"
)

// A Journal is where a desk keeps its events; see package journal.
type Journal interface {
	Desk() string
	State() (*dispatch.State, error)
	Events(skip uint64) iter.Seq2[dispatch.Event, error]
	ClosedIncidents(query dispatch.Query, limit int) ([]*dispatch.Incident, error)
	Timeline(dispatch.IncidentNumber) ([]dispatch.Event, error)
	Append(events []dispatch.Event, after *dispatch.State) error
}

const (
	retrySaving = time.Second
	// stallAfter is how long an event may wait for the disk before that is a fault.
	stallAfter = 2 * time.Second

	// While the disk fails, events are held in memory. Past shedAt, positions
	// and call signalling are let go; past fullAt, all but emergencies.
	shedAt = 100_000
	fullAt = 1_000_000
)

var errStalled = errors.New("the disk does not answer")

// saving is the pending tail: the events that the journal has yet to confirm.
type saving struct {
	unsaved []dispatch.Event
	saved   uint64
	err     error
	dropped int
	wake    chan struct{}
}

func (s *saving) admits(fact dispatch.Fact) bool {
	switch fact.(type) {
	case *dispatch.EmergencySignalled, *dispatch.AlarmAccepted, *dispatch.AlarmAssessed, *dispatch.AlarmClosed:
		return true
	case *dispatch.PositionReported, *dispatch.CallHeard:
		return len(s.unsaved) < shedAt
	default:
		return len(s.unsaved) < fullAt
	}
}

func (s *saving) hold(e dispatch.Event) {
	s.unsaved = append(s.unsaved, e)
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// noteStall reports whether the disk has just begun to count as stalled.
func (s *saving) noteStall(now time.Time) bool {
	if s.err != nil || len(s.unsaved) == 0 || now.Sub(s.unsaved[0].At) < stallAfter {
		return false
	}
	s.err = errStalled
	return true
}

// save writes whatever has gathered as one batch, and keeps trying if it fails.
func (d *Desk) save(ctx context.Context) {
	var retry <-chan time.Time
	for {
		wake := d.saving.wake
		if retry != nil {
			wake = nil
		}
		select {
		case <-ctx.Done():
			return
		case <-wake:
		case <-retry:
		}
		if retry = nil; d.flush() != nil {
			retry = time.After(retrySaving)
		}
	}
}

func (d *Desk) flush() error {
	d.mu.Lock()
	batch, after := d.saving.unsaved, d.Snapshot().State
	d.mu.Unlock()
	if len(batch) == 0 {
		return nil
	}
	err := d.config.Journal.Append(batch, after)
	d.change(func() {
		if err == nil {
			d.saving.unsaved = d.saving.unsaved[len(batch):]
			d.saving.saved += uint64(len(batch))
		} else if d.saving.err == nil {
			d.sounds.fault()
		}
		d.saving.err = err
	})
	if err != nil {
		return fmt.Errorf("%d events are not saved: %w", len(batch), err)
	}
	return nil
}
