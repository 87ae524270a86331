package journal

import (
	"errors"
	"fmt"

	"github.com/mattn/go-sqlite3"
)

// A Trouble is what is wrong with a data folder. Its value is a stable name
// that a window can translate.
type Trouble string

// The troubles.
const (
	InUse    Trouble = "in_use"
	Missing  Trouble = "missing"
	Damaged  Trouble = "damaged"
	TooNew   Trouble = "too_new"
	Unusable Trouble = "unusable"
)

// An Error names the trouble with a journal, its place and the remedy.
type Error struct {
	Trouble Trouble
	Path    string
	Err     error
}

func (e *Error) Error() string {
	switch e.Trouble {
	case InUse:
		return fmt.Sprintf("the data folder %s is in use by another desk: close that desk or funkctl listen, or choose another folder with --data", e.Path)
	case Missing:
		return fmt.Sprintf("there is no journal in %s: check --data, or start a desk on that folder first", e.Path)
	case Damaged:
		return fmt.Sprintf("the journal %s is damaged (%v): it was left as it is; restore a backup, or go on in another folder with --data", e.Path, e.Err)
	case TooNew:
		return fmt.Sprintf("the journal %s was written by a newer version of Funktisch: it was left as it is; install that version", e.Path)
	default:
		return fmt.Sprintf("cannot use %s (%v): check the permissions and the free space, or choose another folder with --data", e.Path, e.Err)
	}
}

func (e *Error) Unwrap() error { return e.Err }

// classify turns a failure of the file or the database into an *Error.
func classify(path string, err error) error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	if lite, ok := errors.AsType[sqlite3.Error](err); ok {
		switch lite.Code {
		case sqlite3.ErrCorrupt, sqlite3.ErrNotADB, sqlite3.ErrError:
			return &Error{Damaged, path, err}
		}
	}
	return &Error{Unusable, path, err}
}
