package desk

import (
	"context"
	"errors"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room"
)

// A sharedJournal can hold a room's events; see package journal.
type sharedJournal interface {
	Membership() (journal.Membership, error)
	Ledger() (*dispatch.Ledger, error)
	Rewind(room, origin string) error
	Merge(own, confirmed []dispatch.Event, cursor string) error
	SetRestored(bool) error
	Leave() error
}

// membership is a desk's side of its room. The desk's lock guards it.
type membership struct {
	journal sharedJournal
	file    *room.File
	origin  string

	link *room.Link
	stop context.CancelFunc
	done chan struct{}

	ledger *dispatch.Ledger
	cursor string
	// recent holds the latest confirmed events that a person would read.
	recent []dispatch.Event
	// unfolded says that the desk's state is not in the ledger's order, and behind
	// that it also lacks events, because the desk is catching up.
	unfolded, behind bool

	// restored says that the desk may have drawn numbers of which it does not know
	// yet, and markedRestored, which the disk's lock guards, that its journal still says so.
	restored, markedRestored bool

	series    string
	status    room.Status
	cutOff    time.Time
	conflicts []Conflict
	relay     relay
}

var errLoneJournal = errors.New("this desk's journal cannot be shared with a room")

// enter readies the journal and the state for a room. The link is not started.
func (d *Desk) enter(file *room.File) error {
	shared, ok := d.config.Journal.(sharedJournal)
	if !ok {
		return errLoneJournal
	}
	d.disk.Lock()
	defer d.disk.Unlock()
	known, err := shared.Membership()
	if err := errors.Join(err, d.flushLocked()); err != nil {
		return err
	}
	if known.Room != file.Room {
		known.Origin = d.originOf(known)
	}
	if !known.Joined || known.Room != file.Room {
		if known.Cursor, err = "", shared.Rewind(file.Room, known.Origin); err != nil {
			return err
		}
	}
	ledger, err := shared.Ledger()
	if err != nil {
		return err
	}
	lost, err := d.latestConflicts(ledger.Confirmed)
	if err != nil {
		return err
	}
	d.change(func() {
		m := &membership{journal: shared, file: file, origin: known.Origin, cursor: known.Cursor}
		m.restored, m.markedRestored = known.Restored, known.Restored
		if d.room != nil {
			d.refold()
			d.withdrawClaim()
		}
		d.room = m
		d.adopt(ledger)
		m.noteSeries(d.id)
		for _, e := range d.recent {
			if !ledger.Waits(e.ID) {
				m.recent = append(m.recent, e)
			}
		}
		for _, e := range lost {
			m.noteConflict(e, time.Time{})
		}
	})
	return nil
}

// latestConflicts finds a state's conflicts among the journal's last events.
func (d *Desk) latestConflicts(s *dispatch.State) (lost []dispatch.Event, err error) {
	if len(s.Conflicts) == 0 {
		return nil, nil
	}
	for e, err := range d.config.Journal.Events(s.Events - min(s.Events, lookBack)) {
		if err != nil {
			return nil, err
		}
		if slices.Contains(s.Conflicts, e.ID) {
			lost = append(lost, e)
		}
	}
	return lost, nil
}

// originOf names the history of a journal that is new to a room, if it has
// incidents: the desks of an earlier room share theirs.
func (d *Desk) originOf(known journal.Membership) string {
	switch {
	case len(d.Snapshot().State.Drawn) == 0:
		return ""
	case known.Room != "":
		return known.Room
	default:
		return d.id
	}
}

// adopt takes the ledger that was read from the journal, and adds what has
// happened during the reading.
func (d *Desk) adopt(ledger *dispatch.Ledger) {
	for _, e := range d.saving.unsaved {
		ledger.Hold(e)
	}
	d.room.ledger = ledger
}

// takeSeat makes a desk known to its room, under its present name.
func takeSeat(desk, name string) dispatch.Command {
	return func(s *dispatch.State) ([]dispatch.Fact, error) {
		if seat, seated := s.Seat(desk); seated && seat.Name == name {
			return nil, nil
		}
		return []dispatch.Fact{&dispatch.DeskSeated{Name: name}}, nil
	}
}

// join takes a running desk into a room, or changes its join file.
func (d *Desk) join(file *room.File, name string) error {
	d.disconnect()
	err := d.enter(file)
	if err == nil {
		_, err = d.Do(takeSeat(d.id, name))
	}
	d.connect()
	return err
}

// leave makes the desk a lone one, with all that it knows.
func (d *Desk) leave() error {
	d.disconnect()
	d.disk.Lock()
	defer d.disk.Unlock()
	shared, ok := d.config.Journal.(sharedJournal)
	if !ok {
		return nil
	}
	known, err := shared.Membership()
	if err == nil && known.Joined {
		if err = d.flushLocked(); err == nil {
			err = shared.Leave()
		}
	}
	if err != nil {
		d.connect()
		return err
	}
	d.change(func() {
		if d.room != nil {
			d.refold()
			d.withdrawClaim()
			d.room = nil
			d.clockAhead.Store(0)
		}
	})
	return nil
}

func (d *Desk) connect() {
	d.change(func() {
		m := d.room
		if m == nil || m.link != nil {
			return
		}
		ctx, stop := context.WithCancel(context.Background())
		link, done := room.NewLink(m.file, member{d}, d.ownTime), make(chan struct{})
		m.link, m.stop, m.done = link, stop, done
		go func() {
			defer close(done)
			link.Run(ctx)
		}()
	})
}

// lastWords is how long a desk that stops waits for its room to take what is pending.
const lastWords = time.Second

func (d *Desk) disconnect() {
	for timeout, waiting := time.After(lastWords), true; waiting; {
		s := d.Snapshot()
		if s.Room == nil || !s.Room.Connected || s.Room.Pending == 0 {
			break
		}
		select {
		case <-s.Outdated:
		case <-timeout:
			waiting = false
		}
	}
	d.mu.Lock()
	m := d.room
	running := m != nil && m.link != nil
	d.mu.Unlock()
	if running {
		m.stop()
		<-m.done
		d.change(func() { m.link, m.status.Connected = nil, false })
	}
}
