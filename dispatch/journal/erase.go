package journal

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"funktisch/dispatch"
)

const (
	// Erasing writes eraseBatch events at a time, and then leaves the journal to
	// the desk for longer than SQLite lets a waiting writer sleep.
	eraseBatch = 5000
	erasePause = 120 * time.Millisecond
	// farAhead is how far in the future a time must be to count as a wrong clock's.
	farAhead = 24 * time.Hour
)

// An Erasure says what is to lose its private parts.
type Erasure struct {
	before, now time.Time
	// spared holds the incidents and the emergencies that had not ended by then.
	spared map[string]bool
}

// Erasure returns the one for all that is older than before. State is the desk's at present.
func (r *Reader) Erasure(state *dispatch.State, before, now time.Time) (Erasure, error) {
	x := Erasure{before, now, map[string]bool{}}
	for number, in := range state.Incidents {
		x.spared[string(number)] = in.Open() || !in.Closed.Before(before)
	}
	for _, alarms := range [][]dispatch.Alarm{state.Alarms, state.PastAlarms} {
		for _, a := range alarms {
			for _, id := range append([]dispatch.EventID{a.ID}, a.Also...) {
				x.spared[string(id)] = a.Closed.IsZero() || !a.Closed.Before(before)
			}
		}
	}
	rows, err := r.db.Query(`SELECT number FROM incidents WHERE closed BETWEEN ? AND ?`, before.UnixMicro(), now.Add(farAhead).UnixMicro())
	if err != nil {
		return x, classify(r.path, err)
	}
	defer rows.Close()
	for rows.Next() {
		var number string
		if err := rows.Scan(&number); err != nil {
			return x, classify(r.path, err)
		}
		x.spared[number] = true
	}
	return x, rows.Err()
}

// Apply erases from the journal in a folder, which may be a backup or one that a
// desk is writing. It returns how many events have lost something.
//
// What is private is overwritten with as many blanks. A row that shrank would
// make SQLite move its neighbours, and leave copies of them in unused space.
func (x Erasure) Apply(ctx context.Context, dir string) (erased int64, err error) {
	path := filepath.Join(dir, fileName)
	db, err := connect(path, "mode=rw&_synchronous=FULL&_txlock=immediate&_secure_delete=on")
	if err != nil {
		return 0, classify(path, err)
	}
	defer db.Close()
	db.SetMaxOpenConns(1)
	e := &eraser{Erasure: x, Journal: &Journal{Reader: &Reader{db, path}, writer: db}}
	if _, err = checkFormat(db, path); err == nil {
		err = e.run(ctx)
	}
	if err == nil {
		err = e.sweep(ctx, e.erased > 0 && Size(dir) <= checkedSize)
	}
	if err != nil {
		return e.erased, classify(path, err)
	}
	return e.erased, nil
}

type eraser struct {
	Erasure
	*Journal
	erased int64
	// firstSpared is where the next erasure has to look again, or 0.
	firstSpared int64
}

func (e *eraser) run(ctx context.Context) error {
	// A rewind gives events other places, so each has a mark of its own.
	var mark string
	var done, last int64
	err := e.db.QueryRowContext(ctx, `WITH m AS (SELECT 'erased ' || coalesce(max(rewinds), 0) AS mark FROM room)
		SELECT mark, coalesce((SELECT value FROM meta WHERE key = mark), 0) FROM m`).Scan(&mark, &done)
	if err != nil {
		return err
	}
	// By place and not by time alone: an event with a wrong clock's time goes when
	// its neighbours do, neither at once nor never.
	err = e.db.QueryRowContext(ctx, `SELECT coalesce((SELECT seq FROM events WHERE at < ?2 AND seq > ?1 AND seq < coalesce(
		(SELECT seq FROM events WHERE seq > ?1 AND at BETWEEN ?2 AND ?3 ORDER BY seq LIMIT 1), 1 << 62) ORDER BY seq DESC LIMIT 1), ?1)`,
		done, e.before.UnixMicro(), e.now.Add(farAhead).UnixMicro()).Scan(&last)
	for err == nil && done < last {
		before := e.erased
		err = e.transact(func(tx *sql.Tx) (err error) {
			done, err = e.blankEvents(tx, done, last)
			return err
		})
		if e.erased > before && done < last {
			time.Sleep(erasePause)
		}
		err = errors.Join(err, ctx.Err())
	}
	if err != nil {
		return err
	}
	if e.firstSpared > 0 {
		done = e.firstSpared - 1
	}
	_, err = e.db.ExecContext(ctx, `INSERT OR REPLACE INTO meta VALUES (?, min(?, `+lastConfirmed+`))`, mark, done)
	return errors.Join(err, e.eraseCheckpoints(last))
}

// blankEvents works on the next batch, and returns the place of its last event.
func (e *eraser) blankEvents(tx *sql.Tx, after, last int64) (int64, error) {
	rows, err := tx.Query(`SELECT seq, coalesce(incident, ''), coalesce(CASE kind WHEN 'alarm.noted' THEN body ->> 'alarm' END, '')
		FROM events WHERE seq > ? AND seq <= ? ORDER BY seq LIMIT ?`, after, last, eraseBatch)
	if err != nil {
		return 0, err
	}
	defer rows.Close()
	places, incidents := []int64{}, map[string]bool{}
	for rows.Next() {
		var incident, alarm string
		if err := rows.Scan(&last, &incident, &alarm); err != nil {
			return 0, err
		}
		if !e.spared[incident] && !e.spared[alarm] {
			places, incidents[incident] = append(places, last), true
		} else if e.firstSpared == 0 {
			e.firstSpared = last
		}
	}
	list, err := json.Marshal(places)
	if err := errors.Join(err, rows.Err()); err != nil {
		return 0, err
	}
	result, err := tx.Exec(`UPDATE events SET operator = printf('%*s', octet_length(operator), ''),
		private = CASE WHEN private IS NOT NULL THEN printf('%*s', octet_length(private), '') END
		WHERE seq IN (SELECT value FROM json_each(?)) AND (trim(operator) != '' OR trim(private) != '')`, string(list))
	if err != nil {
		return 0, err
	}
	n, err := result.RowsAffected()
	e.erased += n
	for number := range incidents {
		err = errors.Join(err, blankIncident(tx, number))
	}
	return last, err
}

func blankIncident(tx *sql.Tx, number string) error {
	var words, whole string
	err := tx.QueryRow(`SELECT words, incident FROM incidents WHERE number = ?`, number).Scan(&words, &whole)
	if errors.Is(err, sql.ErrNoRows) {
		return nil
	}
	in := new(dispatch.Incident)
	if err := errors.Join(err, json.Unmarshal([]byte(whole), in)); err != nil {
		return fmt.Errorf("incident %s: %w", number, err)
	}
	in = in.Bare()
	bare, err := json.Marshal(in)
	if err == nil {
		_, err = tx.Exec(`UPDATE incidents SET words = ?, incident = ? WHERE number = ?`,
			padded(in.SearchText(), len(words)), padded(string(bare), len(whole)), number)
	}
	return err
}

func padded(text string, length int) string {
	return text + strings.Repeat(" ", max(0, length-len(text)))
}

// eraseCheckpoints drops those that are no newer than the last erased event, in which
// an incident may still be open that has long ended. It reads the others outside
// any transaction, since the desk cannot write during one.
func (e *eraser) eraseCheckpoints(last int64) error {
	if _, err := e.db.Exec(`DELETE FROM checkpoints WHERE seq <= ? OR version != ?`, last, stateVersion); err != nil {
		return err
	}
	for seq := last; ; {
		var data []byte
		err := e.db.QueryRow(`SELECT seq, state FROM checkpoints WHERE seq > ? ORDER BY seq LIMIT 1`, seq).Scan(&seq, &data)
		if err == nil {
			err = e.eraseCheckpoint(seq, data)
		}
		if errors.Is(err, sql.ErrNoRows) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func (e *eraser) eraseCheckpoint(seq int64, data []byte) error {
	state := dispatch.NewState()
	if json.Unmarshal(data, state) != nil {
		_, err := e.db.Exec(`DELETE FROM checkpoints WHERE seq = ?`, seq)
		return err
	}
	erased, err := json.Marshal(state.Erased(e.before))
	if err != nil || bytes.Equal(erased, data) {
		return err
	}
	// Not if a room has put another in its place meanwhile.
	_, err = e.db.Exec(`UPDATE checkpoints SET state = ? WHERE seq = ? AND state = ?`, string(erased), seq, string(data))
	return err
}

// sweep empties the write-ahead log, which holds pages as they were. A journal
// that is small enough to keep nobody waiting is first written anew.
func (e *eraser) sweep(ctx context.Context, rewrite bool) error {
	if rewrite {
		if _, err := e.db.ExecContext(ctx, `PRAGMA temp_store = MEMORY; VACUUM`); err != nil {
			return err
		}
	}
	// The desk cannot write while this waits for a reader, so it hardly waits.
	if _, err := e.db.ExecContext(ctx, `PRAGMA busy_timeout = 50`); err != nil {
		return err
	}
	for range 100 {
		var busy, pages, moved int
		if err := e.db.QueryRowContext(ctx, `PRAGMA wal_checkpoint(TRUNCATE)`).Scan(&busy, &pages, &moved); err != nil || busy == 0 {
			return err
		}
		time.Sleep(erasePause)
	}
	return errors.New("a reader keeps its write-ahead log from being emptied")
}
