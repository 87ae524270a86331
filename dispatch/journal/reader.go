package journal

import (
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"time"

	"funktisch/dispatch"
)

// pageSize is how many events one query reads. Short queries let the writer
// trim its log while a long export runs.
const pageSize = 5000

// A Reader reads a journal, also while a desk writes it.
type Reader struct {
	db   *sql.DB
	path string
}

// OpenReader opens the journal of a data folder for reading.
func OpenReader(dir string) (*Reader, error) {
	path := filepath.Join(dir, fileName)
	if !Exists(dir) {
		return nil, &Error{Missing, dir, nil}
	}
	db, err := connect(path, "mode=ro")
	if err != nil {
		return nil, classify(path, err)
	}
	fresh, err := checkFormat(db, path)
	if fresh {
		err = &Error{Missing, dir, nil}
	}
	if err != nil {
		return nil, errors.Join(classify(path, err), db.Close())
	}
	return &Reader{db: db, path: path}, nil
}

// Close releases the file.
func (r *Reader) Close() error { return r.db.Close() }

// Events yields the events in journal order, leaving out the first skip. An
// error is the last thing that it yields.
func (r *Reader) Events(skip uint64) iter.Seq2[dispatch.Event, error] {
	return func(yield func(dispatch.Event, error) bool) {
		for after := skip; ; {
			page, last, err := r.query("seq > ? ORDER BY seq LIMIT ?", after, pageSize)
			for _, e := range page {
				if !yield(e, nil) {
					return
				}
			}
			if err != nil {
				yield(dispatch.Event{}, classify(r.path, err))
			}
			if err != nil || len(page) < pageSize {
				return
			}
			after = last
		}
	}
}

// query returns the events that fit a condition, and the place of the last.
func (r *Reader) query(condition string, args ...any) (events []dispatch.Event, last uint64, err error) {
	rows, err := r.db.Query(`SELECT seq, id, at, desk, operator, kind, body, private FROM events WHERE `+condition, args...)
	if err != nil {
		return nil, 0, err
	}
	defer rows.Close()
	for rows.Next() {
		var rec dispatch.Record
		var at int64
		err := rows.Scan(&last, (*string)(&rec.ID), &at, &rec.Desk, &rec.Operator, &rec.Kind, (*[]byte)(&rec.Body), (*[]byte)(&rec.Private))
		var e dispatch.Event
		if err == nil {
			rec.At = time.UnixMicro(at)
			e, err = rec.Event()
		}
		if err != nil {
			return events, last, &Error{Damaged, r.path, fmt.Errorf("event %d: %w", last, err)}
		}
		events = append(events, e)
	}
	return events, last, rows.Err()
}

// State returns the state after the last event.
func (r *Reader) State() (*dispatch.State, error) {
	state, skip, err := r.newestCheckpoint()
	if err != nil {
		return nil, err
	}
	for e, err := range r.Events(skip) {
		if err != nil {
			return nil, err
		}
		state.Apply(e)
	}
	return state, nil
}

// newestCheckpoint falls back on the empty state if there is no usable one: a
// checkpoint is only a cache.
func (r *Reader) newestCheckpoint() (state *dispatch.State, seq uint64, err error) {
	var data []byte
	err = r.db.QueryRow(`SELECT seq, state FROM checkpoints WHERE version = ? ORDER BY seq DESC LIMIT 1`, stateVersion).Scan(&seq, &data)
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return nil, 0, classify(r.path, err)
	}
	if state = dispatch.NewState(); json.Unmarshal(data, state) == nil && state.Events == seq {
		return state, seq, nil
	}
	return dispatch.NewState(), 0, nil
}
