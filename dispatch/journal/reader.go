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
const pageSize = 1000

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
//
// In a room, the last events may still wait for their place, and others may come
// before them. To follow a journal while it grows, use a [Follower].
func (r *Reader) Events(skip uint64) iter.Seq2[dispatch.Event, error] {
	return func(yield func(dispatch.Event, error) bool) {
		if err := r.read(skip, func(e dispatch.Event, _ bool) bool { return yield(e, nil) }); err != nil {
			yield(dispatch.Event{}, err)
		}
	}
}

// read visits the events after the first skip until it is told to stop.
func (r *Reader) read(skip uint64, visit func(e dispatch.Event, confirmed bool) bool) error {
	var confirmed uint64
	if err := r.db.QueryRow(`SELECT ` + lastConfirmed).Scan(&confirmed); err != nil {
		return classify(r.path, err)
	}
	for after := min(skip, confirmed); ; after += pageSize {
		// What may still move is read in one query, and so as it stood at one moment.
		limit := pageSize
		if after+pageSize > confirmed {
			limit = -1
		}
		page, places, err := r.query("seq > ? ORDER BY seq LIMIT ?", after, limit)
		for i, e := range page {
			if after+uint64(i) >= skip && !visit(e, places[i] < firstPending) {
				return nil
			}
		}
		if err != nil {
			return classify(r.path, err)
		}
		if limit < 0 || len(page) < pageSize {
			return nil
		}
	}
}

// query returns the events that fit a condition, and the seq of each. Blanks are
// what erasing leaves.
func (r *Reader) query(condition string, args ...any) (events []dispatch.Event, places []uint64, err error) {
	rows, err := r.db.Query(`SELECT seq, id, at, desk, rtrim(operator), kind, body, nullif(rtrim(private), ''), basis FROM events WHERE `+condition, args...)
	if err != nil {
		return nil, nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var (
			rec   dispatch.Record
			e     dispatch.Event
			seq   uint64
			at    int64
			basis []byte
		)
		err := rows.Scan(&seq, (*string)(&rec.ID), &at, &rec.Desk, &rec.Operator, &rec.Kind, (*[]byte)(&rec.Body), (*[]byte)(&rec.Private), &basis)
		if err == nil && basis != nil {
			err = json.Unmarshal(basis, &rec.Basis)
		}
		if err == nil {
			rec.At = time.UnixMicro(at)
			e, err = rec.Event()
		}
		if err != nil {
			return events, places, &Error{Damaged, r.path, fmt.Errorf("event %d: %w", seq, err)}
		}
		events, places = append(events, e), append(places, seq)
	}
	return events, places, rows.Err()
}
