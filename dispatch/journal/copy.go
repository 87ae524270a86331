package journal

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"funktisch/dispatch"
)

// Files lists the names of the files that make up a journal, its log first.
func Files() []string { return []string{fileName + "-wal", fileName + "-shm", fileName} }

// Size returns how many bytes the journal of a data folder takes.
func Size(dir string) (size int64) {
	for _, name := range Files() {
		if info, err := os.Stat(filepath.Join(dir, name)); err == nil {
			size += info.Size()
		}
	}
	return size
}

// CopyTo writes the journal as it stands at one moment into a folder that has
// none. A desk that writes meanwhile does not wait for it.
func (r *Reader) CopyTo(ctx context.Context, dir string) error {
	path, err := filepath.Abs(filepath.Join(dir, fileName))
	if err != nil {
		return err
	}
	// Made here, since SQLite would let everybody read it.
	file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return &Error{Unusable, dir, err}
	}
	defer file.Close()
	if _, err := r.db.ExecContext(ctx, `VACUUM INTO ?`, path); err != nil {
		if known, _ := errors.AsType[*Error](classify(r.path, err)); known.Trouble == Damaged {
			return known
		}
		return &Error{Unusable, dir, err}
	}
	return file.Sync()
}

// Verify checks every page and index, reads every event and folds it. It returns
// the state that the events give.
func (r *Reader) Verify(ctx context.Context) (*dispatch.State, error) {
	var verdict string
	var missing int64
	err := r.db.QueryRowContext(ctx, `SELECT (SELECT * FROM pragma_integrity_check LIMIT 1),
		`+lastConfirmed+` - (SELECT count(*) FROM events WHERE seq < 1 << 40)`).Scan(&verdict, &missing)
	switch {
	case err != nil:
		return nil, classify(r.path, err)
	case verdict != "ok":
		return nil, &Error{Damaged, r.path, errors.New(verdict)}
	case missing != 0:
		return nil, &Error{Damaged, r.path, fmt.Errorf("%d events are missing from it", missing)}
	}
	state := dispatch.NewState()
	for e, err := range r.Events(0) {
		if err = errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		state.Apply(e)
	}
	return state, nil
}

// Replace moves the journal of a data folder, whatever its condition, into the
// folder aside, and the one from the folder with into its place. That must be on the
// same disk; if it has no journal, the next desk starts an empty one.
func Replace(dir, aside, with string) error {
	lock := flock.New(filepath.Join(dir, lockName), flock.SetPermissions(0o600))
	defer lock.Close()
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return &Error{Unusable, dir, err}
	case !locked:
		return &Error{InUse, dir, nil}
	}
	var moved [][2]string
	for _, folders := range [][2]string{{dir, aside}, {with, dir}} {
		for _, name := range Files() {
			from, to := filepath.Join(folders[0], name), filepath.Join(folders[1], name)
			if err := os.Rename(from, to); err == nil {
				moved = append([][2]string{{to, from}}, moved...)
			} else if !errors.Is(err, fs.ErrNotExist) {
				for _, back := range moved { // a journal must not be parted from its log
					err = errors.Join(err, os.Rename(back[0], back[1]))
				}
				return &Error{Unusable, dir, err}
			}
		}
	}
	return nil
}
