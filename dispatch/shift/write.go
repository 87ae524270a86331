package shift

import (
	"bufio"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"time"

	"funktisch/dispatch"
)

// A Stretch says which part of a history to write, and how. A zero From is its
// start, and a zero To its end.
type Stretch struct {
	From, To time.Time
	Zone     *time.Location
	// Opening is the state before the history's first event; nil is a new one.
	Opening *dispatch.State
	// Anonymise writes what is left of it without anything personal. The stretch is then held in memory.
	Anonymise bool
}

// walk hands over the state at the stretch's start, and then each of its events.
func (s Stretch) walk(events iter.Seq2[dispatch.Event, error], begin func(*dispatch.State) error, each func(dispatch.Event) error) error {
	state, begun := cmp.Or(s.Opening, dispatch.NewState()).Clone(), false
	for e, err := range events {
		if err != nil {
			return err
		}
		if !s.To.IsZero() && e.At.After(s.To) {
			break
		}
		if !begun && e.At.Before(s.From) {
			state.Apply(e)
			continue
		}
		if !begun {
			begun, err = true, begin(state)
		}
		if err = cmp.Or(err, each(e)); err != nil {
			return err
		}
	}
	if !begun {
		return begin(state)
	}
	return nil
}

// Write writes a stretch of a history as a shift file, and returns how many
// events it holds. What comes before the stretch goes into the opening state.
func Write(w io.Writer, events iter.Seq2[dispatch.Event, error], stretch Stretch) (n int, err error) {
	if stretch.Anonymise {
		var s Shift
		err := stretch.walk(events,
			func(opening *dispatch.State) error { s.Opening = opening; return nil },
			func(e dispatch.Event) error { s.Events = append(s.Events, e); return nil })
		if err != nil {
			return 0, err
		}
		anonymous := s.anonymised()
		events, stretch.Opening = anonymous.All(), anonymous.Opening
	}
	out := bufio.NewWriterSize(w, 1<<16)
	lines := json.NewEncoder(out)
	lines.SetEscapeHTML(false)
	err = stretch.walk(events, func(opening *dispatch.State) error {
		h := header{formatVersion, stretch.From.UTC(), stretch.To.UTC(), stretch.Zone.String(), opening}
		if opening.Events == 0 { // there is nothing to watch before the history begins
			h.From = time.Time{}
		}
		return lines.Encode(h)
	}, func(e dispatch.Event) error {
		record, err := e.Record()
		if err != nil {
			return err
		}
		n++
		return lines.Encode(record)
	})
	if err != nil {
		return n, err
	}
	return n, out.Flush()
}

// Save is [Write] to a file that only its owner can read. The file appears
// whole or not at all, and replaces nothing but another shift file.
func Save(path string, events iter.Seq2[dispatch.Event, error], stretch Stretch) (n int, err error) {
	if holdsSomethingElse(path) {
		return 0, fmt.Errorf("%s exists and is no shift file: choose another name, or remove it first", path)
	}
	file, err := os.CreateTemp(filepath.Dir(path), ".shift-*")
	if err != nil {
		return 0, fmt.Errorf("cannot write %s (%w): check that the folder exists and is writable", path, errors.Unwrap(err))
	}
	defer os.Remove(file.Name()) //nolint:errcheck // gone already once it is renamed
	n, err = Write(file, events, stretch)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return 0, err
	}
	return n, os.Rename(file.Name(), path)
}

func holdsSomethingElse(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.Mode().IsRegular() && info.Size() == 0 {
		return false
	}
	if !info.Mode().IsRegular() {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	const opening = `{"funktisch_shift"`
	start := make([]byte, len(opening))
	_, err = io.ReadFull(file, start)
	return err != nil || string(start) != opening
}
