// Package journal keeps a desk's events in an SQLite file, in order and for
// good. One process writes a data folder; any number may read it meanwhile.
package journal

import (
	"context"
	"crypto/rand"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
	"github.com/mattn/go-sqlite3"

	"funktisch/dispatch"
)

const (
	fileName = "journal.db"
	lockName = "journal.lock"

	applicationID = 0x46554E4B // "FUNK"
	formatVersion = 1
)

const schema = `
CREATE TABLE events (
	seq      INTEGER PRIMARY KEY, -- far above all others while a room has not confirmed it
	id       TEXT NOT NULL UNIQUE,
	at       INTEGER NOT NULL, -- microseconds since 1970, UTC
	desk     TEXT NOT NULL,
	operator TEXT NOT NULL,
	kind     TEXT NOT NULL,
	body     TEXT NOT NULL,
	private  TEXT,
	basis    TEXT,
	incident TEXT -- that the event is about, for its timeline
);
CREATE INDEX events_of_incident ON events (incident) WHERE incident IS NOT NULL;
-- Closed incidents as they last stood, for searching. They hold private parts.
CREATE TABLE incidents (number TEXT PRIMARY KEY, closed INTEGER NOT NULL, words TEXT NOT NULL, incident TEXT NOT NULL);
CREATE INDEX incidents_by_closing ON incidents (closed);
CREATE TABLE checkpoints (seq INTEGER PRIMARY KEY, version INTEGER NOT NULL, at INTEGER NOT NULL, state TEXT NOT NULL, seen TEXT);
-- One row, once the desk has joined a room.
CREATE TABLE room (id TEXT NOT NULL, origin TEXT NOT NULL, cursor TEXT NOT NULL, joined INTEGER NOT NULL, rewinds INTEGER NOT NULL,
	restored INTEGER NOT NULL);
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL);`

// A Journal is the writing side of a data folder. Append is for one goroutine
// at a time; the embedded Reader is for any.
type Journal struct {
	*Reader
	writer     *sql.DB
	lock       *flock.Flock
	desk       string
	checkpoint uint64 // the seq of the newest checkpoint
	// confirmed follows what Merge has written, and is nil until that needs it.
	confirmed *dispatch.Ledger
}

// Exists reports whether a data folder has a journal.
func Exists(dir string) bool {
	info, err := os.Stat(filepath.Join(dir, fileName))
	return err == nil && info.Size() > 0
}

// Open takes a data folder for writing, and creates it if need be. A journal
// that is damaged, foreign or from a newer version is left untouched.
func Open(dir string) (*Journal, error) {
	path := filepath.Join(dir, fileName)
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, &Error{Unusable, dir, err}
	}
	j := &Journal{lock: flock.New(filepath.Join(dir, lockName), flock.SetPermissions(0o600))}
	switch locked, err := j.lock.TryLock(); {
	case err != nil:
		return nil, &Error{Unusable, dir, err}
	case !locked:
		return nil, &Error{InUse, dir, nil}
	}
	if err := j.open(dir, path); err != nil {
		return nil, errors.Join(classify(path, err), j.Close())
	}
	return j, nil
}

func (j *Journal) open(dir, path string) error {
	fresh, err := inspect(path)
	if err != nil {
		return err
	}
	// SQLite gives its side files the permissions of this one.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_RDWR, 0o600)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	// Only synchronous=FULL keeps a commit through a power cut.
	j.writer, err = connect(path, "_journal_mode=WAL&_synchronous=FULL&_txlock=immediate&_secure_delete=on")
	if err != nil {
		return err
	}
	j.writer.SetMaxOpenConns(1)
	if fresh {
		if err := j.create(); err != nil {
			return err
		}
	}
	if err := j.writer.QueryRow(`SELECT value FROM meta WHERE key = 'desk'`).Scan(&j.desk); err != nil {
		return err
	}
	err = j.writer.QueryRow(`SELECT coalesce(max(seq), 0) FROM checkpoints WHERE version = ?`, stateVersion).Scan(&j.checkpoint)
	if err != nil {
		return err
	}
	j.Reader, err = OpenReader(dir)
	return err
}

func (j *Journal) create() error {
	return j.transact(func(tx *sql.Tx) error {
		marks := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d;", applicationID, formatVersion)
		if _, err := tx.Exec(schema + marks); err != nil {
			return err
		}
		_, err := tx.Exec(`INSERT INTO meta VALUES ('desk', ?)`, rand.Text()[:10])
		return err
	})
}

// Desk returns the identity that the desk was given at its first start.
func (j *Journal) Desk() string { return j.desk }

// Append writes events, all or none, and returns once they are on disk. An
// event that is there already is skipped, so a failed call can be repeated.
// After, if not nil, is the state after the last of them. Closed incidents are
// filed from it, and now and then it is kept as a checkpoint.
func (j *Journal) Append(events []dispatch.Event, after *dispatch.State) error {
	due := after != nil && after.Events >= j.checkpoint+checkpointEvery
	err := j.transact(func(tx *sql.Tx) error {
		if err := insert(tx, events, `(SELECT coalesce(max(seq), 0) + 1 FROM events)`, `NOTHING`); err != nil || after == nil {
			return err
		}
		if err := fileIncidents(tx, after, after.Events-uint64(len(events))); err != nil || !due {
			return err
		}
		return keepCheckpoint(tx, after, nil)
	})
	if err != nil {
		return classify(j.path, err)
	}
	if due {
		j.checkpoint = after.Events
	}
	return nil
}

// insert writes each event at the place that an expression gives. IfKnown is the
// action for one that is there already.
func insert(tx *sql.Tx, events []dispatch.Event, place, ifKnown string) error {
	if len(events) == 0 {
		return nil
	}
	stmt, err := tx.Prepare(`INSERT INTO events (seq, id, at, desk, operator, kind, body, private, basis, incident)
		VALUES (` + place + `, ?, ?, ?, ?, ?, ?, nullif(?, ''), nullif(?, 'null'), nullif(?, '')) ON CONFLICT (id) DO ` + ifKnown)
	if err != nil {
		return err
	}
	defer stmt.Close()
	for _, e := range events {
		r, err := e.Record()
		if err != nil {
			return err
		}
		basis, err := json.Marshal(r.Basis)
		if err != nil {
			return err
		}
		_, err = stmt.Exec(string(r.ID), r.At.UnixMicro(), r.Desk, r.Operator, r.Kind, string(r.Body), string(r.Private),
			string(basis), string(dispatch.IncidentIn(e.Fact)))
		if err != nil {
			return err
		}
	}
	return nil
}

func (j *Journal) transact(work func(*sql.Tx) error) error {
	tx, err := j.writer.Begin()
	if err != nil {
		return err
	}
	if err := work(tx); err != nil {
		_ = tx.Rollback() // SQLite may have rolled back already; err is the cause
		return err
	}
	return tx.Commit()
}

// Close gives the data folder up.
func (j *Journal) Close() error {
	var errs []error
	if j.Reader != nil {
		errs = append(errs, j.Reader.Close())
	}
	if j.writer != nil {
		errs = append(errs, j.closeWriter())
	}
	return errors.Join(append(errs, j.lock.Unlock())...)
}

// closeWriter leaves SQLite's side files in place, with the log empty. If the disk
// has filled up by the next start, they could not be made, and nothing could be read.
func (j *Journal) closeWriter() error {
	if conn, err := j.writer.Conn(context.Background()); err == nil {
		if _, err := conn.ExecContext(context.Background(), `PRAGMA journal_size_limit = 0`); err == nil {
			_ = conn.Raw(func(raw any) error { // failing that, they go as usual
				return raw.(*sqlite3.SQLiteConn).SetFileControlInt("main", sqlite3.SQLITE_FCNTL_PERSIST_WAL, 1)
			})
		}
		_ = conn.Close() // which only hands it back
	}
	return j.writer.Close()
}
