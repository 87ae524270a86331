package desk

import (
	"context"
	"errors"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
)

const (
	// longTail is the most pending events that are folded again for each arrival.
	// With more, as when a room is founded, arrivals are put behind them for the
	// time being, so that an alarm never waits for a long fold.
	longTail = 2000
	// readAhead is how far reading the room may get ahead of a disk that works.
	readAhead = 5000
	// news is how old an event may be and still sound while the desk catches up.
	news = time.Minute
)

// A member is a desk as its room's link sees it.
type member struct{ *Desk }

func (d member) Cursor() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.room.cursor
}

func (d member) Origin() string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.room.origin
}

func (d member) Pending(limit int) []dispatch.Event {
	d.mu.Lock()
	defer d.mu.Unlock()
	pending := d.room.ledger.Pending()
	return slices.Clone(pending[:min(limit, len(pending))])
}

func (d member) Presence() room.Presence {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.presence()
}

func (d member) Confirm(ctx context.Context, events []dispatch.Event, cursor string, behind bool) {
	var backlog bool
	d.change(func() {
		m := d.room
		wasBehind := m.behind
		m.behind = m.behind || behind
		for _, e := range events {
			d.confirm(e)
		}
		if m.cursor = cursor; len(d.saving.confirmed) >= readAhead/2 {
			nudge(d.saving.wake)
		} else if len(events) > 0 {
			nudge(d.saving.arrived)
		}
		if !behind && (wasBehind || m.unfolded && len(m.ledger.Pending()) <= longTail) {
			d.refold()
		}
		m.noteSeries(d.id)
		backlog = d.saving.backlogged()
	})
	for backlog && ctx.Err() == nil {
		time.Sleep(10 * time.Millisecond)
		d.mu.Lock()
		backlog = d.saving.backlogged()
		d.mu.Unlock()
	}
}

func (d *Desk) confirm(e dispatch.Event) {
	m := d.room
	pending := m.ledger.Pending()
	own, first := m.ledger.Waits(e.ID), len(pending) > 0 && pending[0].ID == e.ID
	e, ok := m.ledger.Confirm(e)
	if !ok {
		return
	}
	d.saving.confirmed = append(d.saving.confirmed, e)
	confirmed := m.ledger.Confirmed
	echo := confirmed.Echoed(e.ID)
	if n := len(confirmed.Conflicts); n > 0 && confirmed.Conflicts[n-1] == e.ID {
		m.noteConflict(e, d.Now())
	}
	if f, ok := e.Fact.(*dispatch.MessageAdvanced); ok {
		if message := confirmed.Message(f.Message); message != nil && message.Astray {
			d.sounds.outboxMoved = true
		}
	}
	if !echo {
		m.recent = remember(m.recent, e)
	}
	if m.unfolded = m.unfolded || len(pending) > 0 && !first; own {
		return
	}
	if !m.behind {
		d.state.Apply(e)
		if !echo {
			d.recent = remember(d.recent, e)
		}
	}
	if !echo && (m.status.Connected || d.Now().Sub(e.At) < news) {
		d.announce(e)
	}
}

// refold puts the desk's own pending events behind all that the room has confirmed.
func (d *Desk) refold() {
	m := d.room
	d.state, d.recent = m.ledger.Fold(), slices.Clip(m.recent)
	pending := m.ledger.Pending()
	for _, e := range pending[max(0, len(pending)-longTail):] {
		if !d.state.Echoed(e.ID) {
			d.recent = remember(d.recent, e)
		}
	}
	d.sounds.outboxMoved = d.sounds.outboxMoved || m.behind
	m.unfolded, m.behind = false, false
}

// Rewind makes all that the desk knows pending again. The state stays as it is
// until the stream says otherwise.
func (d member) Rewind() error {
	d.disk.Lock()
	defer d.disk.Unlock()
	if err := d.flushLocked(); err != nil {
		return err
	}
	d.mu.Lock()
	m := d.room
	d.mu.Unlock()
	errRewind := m.journal.Rewind(m.file.Room, m.origin)
	ledger, err := m.journal.Ledger()
	if err := errors.Join(errRewind, err); err != nil {
		return err
	}
	d.change(func() {
		d.withdrawClaim()
		d.adopt(ledger)
		m.cursor, m.recent, m.conflicts = "", nil, nil
	})
	return nil
}

func (d member) Notice(status room.Status) {
	d.clockAhead.Store(int64(status.ClockAhead))
	d.change(func() {
		m := d.room
		hadRadio := m.status.Connected && d.roomHears()
		abandoned := len(d.describeRoom().Abandoned(d.state))
		m.status, m.restored = status, m.restored && !status.Connected
		switch {
		case status.Err == nil:
			m.cutOff = time.Time{}
		case m.cutOff.IsZero():
			m.cutOff = d.Now()
			d.sounds.fault()
		}
		if hadRadio && status.Connected && !d.roomHears() || len(d.describeRoom().Abandoned(d.state)) > abandoned {
			d.sounds.fault()
		}
		// What has arrived must count, even if the rest of it never comes.
		if m.behind && status.Err != nil && status.Err.Trouble != room.CatchingUp {
			d.refold()
		}
		if seat, _ := d.state.Seat(d.id); status.Connected && seat.Series == "" && !d.stopped {
			d.record(&dispatch.DeskSeated{Name: seat.Name, Series: d.state.FreeSeries()})
		}
	})
}

func (m *membership) noteSeries(desk string) {
	if seat, _ := m.ledger.Confirmed.Seat(desk); seat.Series != "" {
		m.series = seat.Series
	}
}

// series returns one that no other desk can have.
func (d *Desk) series() string {
	seat, seated := d.state.Seat(d.id)
	if d.room != nil {
		seat.Series, seated = d.room.series, true
	}
	if d.room != nil && d.room.restored {
		return dispatch.SpareSeries(d.run)
	}
	if seated && seat.Series == "" {
		return dispatch.SpareSeries(d.id)
	}
	return seat.Series
}
