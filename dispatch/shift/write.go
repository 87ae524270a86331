package shift

import (
	"bufio"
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

// A Stretch says which part of a history to write. A zero From is its start,
// and a zero To its end.
type Stretch struct {
	From, To time.Time
	Zone     *time.Location
}

// Write writes a stretch of a history as a shift file, and returns how many
// events it holds. What comes before the stretch goes into the opening state.
func Write(w io.Writer, events iter.Seq2[dispatch.Event, error], stretch Stretch) (n int, err error) {
	out := bufio.NewWriterSize(w, 1<<16)
	lines := json.NewEncoder(out)
	lines.SetEscapeHTML(false)
	h := header{formatVersion, stretch.From.UTC(), stretch.To.UTC(), stretch.Zone.String(), dispatch.NewState()}
	for e, err := range events {
		if err != nil {
			return n, err
		}
		if !stretch.To.IsZero() && e.At.After(stretch.To) {
			break
		}
		if n == 0 {
			if e.At.Before(stretch.From) {
				h.State.Apply(e)
				continue
			}
			if err := lines.Encode(h); err != nil {
				return n, err
			}
		}
		record, err := e.Record()
		if err != nil {
			return n, err
		}
		if err := lines.Encode(record); err != nil {
			return n, err
		}
		n++
	}
	if n == 0 {
		if err := lines.Encode(h); err != nil {
			return n, err
		}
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
