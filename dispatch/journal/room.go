package journal

import (
	"database/sql"
	"errors"
	"slices"

	"funktisch/dispatch"
)

// Confirmed events are numbered from 1. Those that wait for a room stand far
// behind them, so that giving one its place moves no other row.
const (
	firstPending  = 1 << 40
	lastConfirmed = `(SELECT coalesce(max(seq), 0) FROM events WHERE seq < 1 << 40)`
	// Pending events start in the middle of their range, to leave room for a rewind.
	nextPending  = `(SELECT max(coalesce(max(seq), 0), 1 << 52) + 1 FROM events)`
	firstWaiting = `(SELECT coalesce(min(seq), 1 << 52) FROM events WHERE seq >= 1 << 40)`
)

// A Membership is what a journal remembers of its room.
type Membership struct {
	// Room is the room's identity. It stays when the desk leaves.
	Room   string
	Joined bool
	// Origin names the history that the journal brought along, if that has incidents.
	Origin string
	// Cursor says how far the room's stream has been read, in the room's own terms.
	Cursor string
	// Restored says that the journal is from a backup, and has not caught up since.
	Restored bool
}

// Membership returns the zero value for a journal that has never been in a room.
func (r *Reader) Membership() (m Membership, err error) {
	err = r.db.QueryRow(`SELECT id, joined, origin, cursor, restored FROM room`).Scan(&m.Room, &m.Joined, &m.Origin, &m.Cursor, &m.Restored)
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return m, classify(r.path, err)
	}
	return m, nil
}

// Ledger returns the confirmed state and the events that wait.
func (r *Reader) Ledger() (*dispatch.Ledger, error) {
	l := dispatch.NewLedger()
	state, seen, err := r.newestCheckpoint()
	if err != nil {
		return nil, err
	}
	if seen != nil {
		l.Confirmed, l.Seen = state, seen
	}
	return l, r.read(l.Confirmed.Events, func(e dispatch.Event, confirmed bool) bool {
		if confirmed {
			l.Confirm(e)
		} else {
			l.Hold(e)
		}
		return true
	})
}

// Rewind makes every event wait for a room to confirm it, in the order that they
// have. That is how a journal joins a room, and how it refills one that has lost
// events. From then on it is written by Merge, and not by Append.
func (j *Journal) Rewind(room, origin string) error {
	return j.reorder(func(tx *sql.Tx) error {
		var shift int64
		if err := tx.QueryRow(`SELECT ` + firstWaiting + ` - 1 - ` + lastConfirmed).Scan(&shift); err != nil {
			return err
		}
		_, err := tx.Exec(`UPDATE events SET seq = seq + ? WHERE seq < 1 << 40;
			DELETE FROM checkpoints;
			INSERT OR REPLACE INTO room (rowid, id, origin, cursor, joined, rewinds, restored)
				SELECT 1, ?, ?, '', 1, coalesce(max(rewinds), 0) + 1, coalesce(max(restored), 0) FROM room`, shift, room, origin)
		j.checkpoint = 0
		return err
	})
}

// SetRestored sets [Membership.Restored], if the journal is one of a room.
func (j *Journal) SetRestored(restored bool) error {
	if _, err := j.writer.Exec(`UPDATE room SET restored = ?`, restored); err != nil {
		return classify(j.path, err)
	}
	return nil
}

// Leave confirms the events that wait, as the disk of a lone desk does.
func (j *Journal) Leave() error {
	l, err := j.Ledger()
	if err != nil {
		return err
	}
	return j.reorder(func(tx *sql.Tx) error {
		_, err := tx.Exec(`UPDATE room SET joined = 0, cursor = ''`)
		return errors.Join(err, confirm(tx, l.Pending()), foldAndFile(tx, l.Confirmed, l.Pending()))
	})
}

func (j *Journal) reorder(work func(*sql.Tx) error) error {
	j.confirmed = nil
	if err := j.transact(work); err != nil {
		return classify(j.path, err)
	}
	return nil
}

func confirm(tx *sql.Tx, events []dispatch.Event) error {
	return insert(tx, events, lastConfirmed+` + 1`, `UPDATE SET seq = excluded.seq WHERE seq >= 1 << 40`)
}

// Merge writes a desk's own new events as pending, gives the events that the room
// has confirmed the next places, and notes the cursor after them: all or none.
// It returns once that is on disk, and a failed call can be repeated.
func (j *Journal) Merge(own, confirmed []dispatch.Event, cursor string) (err error) {
	if j.confirmed == nil {
		if j.confirmed, err = j.Ledger(); err != nil {
			j.confirmed = nil
			return err
		}
	}
	state := j.confirmed.Confirmed.Clone()
	due := state.Events+uint64(len(confirmed)) >= j.checkpoint+checkpointEvery
	err = j.transact(func(tx *sql.Tx) error {
		if err := insert(tx, own, nextPending, `NOTHING`); err != nil || cursor == "" {
			return err
		}
		if err := errors.Join(confirm(tx, confirmed), foldAndFile(tx, state, confirmed)); err != nil {
			return err
		}
		for _, e := range confirmed {
			j.confirmed.Seen.Add(e.ID)
		}
		if _, err := tx.Exec(`UPDATE room SET cursor = ?`, cursor); err != nil || !due {
			return err
		}
		return keepCheckpoint(tx, state, j.confirmed.Seen)
	})
	if err != nil {
		return classify(j.path, err)
	}
	if j.confirmed.Confirmed = state; due {
		j.checkpoint = state.Events
	}
	return nil
}

// foldAndFile files incidents before each closing, since that can push an older
// one out of the state, and a desk that catches up gets weeks at a time.
func foldAndFile(tx *sql.Tx, state *dispatch.State, events []dispatch.Event) error {
	for len(events) > 0 {
		n := 1 + slices.IndexFunc(events[1:], func(e dispatch.Event) bool {
			_, closes := e.Fact.(*dispatch.IncidentClosed)
			return closes
		})
		if n == 0 {
			n = len(events)
		}
		before := state.Events
		for _, e := range events[:n] {
			state.Apply(e)
		}
		if err := fileIncidents(tx, state, before); err != nil {
			return err
		}
		events = events[n:]
	}
	return nil
}
