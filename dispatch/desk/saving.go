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
	History(from time.Time) (*dispatch.State, iter.Seq2[dispatch.Event, error])
	ClosedIncidents(query dispatch.Query, limit int) ([]*dispatch.Incident, error)
	Timeline(dispatch.IncidentNumber) ([]dispatch.Event, error)
	Append(events []dispatch.Event, after *dispatch.State) error
}

const (
	retrySaving = time.Second
	// What a room has confirmed is on its disks, so it may gather for a while.
	gatherFor = 250 * time.Millisecond
	// stallAfter is how long an event may wait for the disk before that is a fault.
	stallAfter = 2 * time.Second

	// While the disk fails, events are held in memory. Past shedAt, positions
	// and call signalling are let go; past fullAt, all but emergencies. Those two
	// are also let go while fullAt events wait for a room.
	shedAt = 100_000
	fullAt = 1_000_000
)

var errStalled = errors.New("the disk does not answer")

// saving is what has yet to reach the journal.
type saving struct {
	// unsaved holds the desk's own events, and confirmed those that a room has put in order.
	unsaved, confirmed []dispatch.Event
	err                error
	dropped            int
	// wake says that own events wait, and arrived that confirmed ones do.
	wake, arrived chan struct{}
}

// saved counts the events of the state that are on a disk, the desk's or the room's.
func (d *Desk) saved() uint64 {
	return d.state.Events - min(d.state.Events, uint64(len(d.saving.unsaved)))
}

// backlogged reports whether reading the room has to wait for the disk. For one
// that has failed, it does so only once memory is full.
func (s *saving) backlogged() bool {
	return len(s.confirmed) >= fullAt || len(s.confirmed) >= readAhead && s.err == nil
}

func (d *Desk) admits(fact dispatch.Fact) bool {
	s := &d.saving
	switch fact.(type) {
	case *dispatch.EmergencySignalled, *dispatch.AlarmAccepted, *dispatch.AlarmAssessed, *dispatch.AlarmClosed:
		return true
	case *dispatch.PositionReported, *dispatch.CallHeard:
		return len(s.unsaved) < shedAt && (d.room == nil || len(d.room.ledger.Pending()) < fullAt)
	default:
		return len(s.unsaved) < fullAt
	}
}

func (s *saving) hold(e dispatch.Event) {
	s.unsaved = append(s.unsaved, e)
	nudge(s.wake)
}

func nudge(c chan struct{}) {
	select {
	case c <- struct{}{}:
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
	var retry, gathered <-chan time.Time
	for {
		wake, arrived := d.saving.wake, d.saving.arrived
		if retry != nil {
			wake = nil
		}
		if retry != nil || gathered != nil {
			arrived = nil
		}
		select {
		case <-ctx.Done():
			return
		case <-wake:
		case <-retry:
		case <-arrived:
			gathered = time.After(gatherFor)
		case <-gathered:
			gathered = nil
			continue
		}
		if retry = nil; d.flush() != nil {
			retry = time.After(retrySaving)
		}
	}
}

func (d *Desk) flush() error {
	d.disk.Lock()
	defer d.disk.Unlock()
	return d.flushLocked()
}

func (d *Desk) flushLocked() error {
	d.mu.Lock()
	batch, confirmed, after := d.saving.unsaved, d.saving.confirmed, d.Snapshot().State
	write := func() error { return d.config.Journal.Append(batch, after) }
	if m := d.room; m != nil {
		cursor, caughtUp := m.cursor, m.markedRestored && !m.restored
		write = func() error {
			err := m.journal.Merge(batch, confirmed, cursor)
			if err == nil && caughtUp {
				err = m.journal.SetRestored(false)
				m.markedRestored = err != nil
			}
			return err
		}
	}
	d.mu.Unlock()
	if len(batch)+len(confirmed) == 0 {
		return nil
	}
	err := write()
	d.change(func() {
		if err == nil {
			d.saving.unsaved = d.saving.unsaved[len(batch):]
			d.saving.confirmed = d.saving.confirmed[len(confirmed):]
		} else if d.saving.err == nil {
			d.sounds.fault()
		}
		d.saving.err = err
	})
	if err != nil {
		return fmt.Errorf("%d events are not saved: %w", max(len(batch), len(confirmed)), err)
	}
	return nil
}
