package main

import (
	"errors"
	"fmt"
	"iter"
	"os"
	"time"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/site"
	"funktisch/dispatch/table"
)

// A history is the events of a journal or of a shift file.
type history struct {
	opening *dispatch.State
	events  iter.Seq2[dispatch.Event, error]
	zone    *time.Location
	// end is the time up to which the history is known. A journal has no start.
	start, end time.Time
	// cutAt is the line in which a file breaks off, or 0.
	cutAt int
	// journal is nil for a file.
	journal *journal.Reader
}

// historyFlags names a history: SHIFT or --data.
type historyFlags struct {
	Shift string `arg:"" optional:"" help:"A shift file, a status log or an assignment list."`
	cli.DataFlag
	cli.ZoneFlag
}

func (f historyFlags) open() (*history, error) {
	if f.Shift == "" {
		return openJournal(f.DataFlag)
	}
	if f.Data != "" {
		return nil, errors.New("name either a shift file or --data, not both")
	}
	zone, err := f.Location()
	if err != nil {
		return nil, err
	}
	s, err := shift.Open(f.Shift, zone)
	if err != nil {
		return nil, err
	}
	if s.CutAt > 0 {
		fmt.Fprintf(os.Stderr, "%s is cut off in line %d: it is read up to there\n", f.Shift, s.CutAt)
	}
	return &history{opening: s.Opening, events: s.All(), zone: s.Zone, start: s.From, end: s.To, cutAt: s.CutAt}, nil
}

// spare refuses to write over the file that is read.
func (f historyFlags) spare(output string) error {
	source, errSource := os.Stat(f.Shift)
	target, errTarget := os.Stat(output)
	if errSource == nil && errTarget == nil && os.SameFile(source, target) {
		return fmt.Errorf("%s is the file that is read: choose another name", output)
	}
	return nil
}

func openJournal(flag cli.DataFlag) (*history, error) {
	dir, err := flag.Dir()
	if err != nil {
		return nil, err
	}
	settings, err := site.LoadSettings(dir)
	if err != nil {
		return nil, err
	}
	reader, err := journal.OpenReader(dir)
	if err != nil {
		return nil, err
	}
	return &history{opening: dispatch.NewState(), events: reader.Events(0), zone: settings.Location(), end: time.Now(), journal: reader}, nil
}

func (h *history) close() {
	if h.journal != nil {
		_ = h.journal.Close() // it was only read
	}
}

// stateAt returns the state at a time, or at the end for the zero time.
func (h *history) stateAt(t time.Time) (*dispatch.State, error) {
	if h.journal != nil && t.IsZero() {
		return h.journal.State()
	}
	h.skipTo(t)
	return shift.Fold(h.opening, h.events, t)
}

// skipTo spares reading most of what a journal holds from before a time.
func (h *history) skipTo(t time.Time) {
	if h.journal != nil {
		h.opening, h.events = h.journal.History(t)
	}
}

// inFlag names the flag that an error is about.
func inFlag(name string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// stretchFlags names a part of a history.
type stretchFlags struct {
	From string `placeholder:"TIME" help:"The start, such as \"2026-03-14 19:00\" or \"19:00\" (default: the beginning)."`
	To   string `placeholder:"TIME" help:"The end (default: the last event)."`
}

func (f stretchFlags) in(h *history) (shift.Stretch, error) {
	from, to, errFrom, errTo := table.ParseStretch(f.From, f.To, h.end.In(h.zone))
	if err := errors.Join(inFlag("--from", errFrom), inFlag("--to", errTo)); err != nil {
		return shift.Stretch{}, err
	}
	if !to.IsZero() && to.Before(from) {
		return shift.Stretch{}, fmt.Errorf("--to (%s) is before --from (%s): give both with their dates",
			to.In(h.zone).Format(time.DateTime), from.In(h.zone).Format(time.DateTime))
	}
	return shift.Stretch{From: from, To: to, Zone: h.zone}, nil
}
