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
	// end is the time up to which the history is known.
	end time.Time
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
	return &history{opening: s.Opening, events: s.All(), zone: s.Zone, end: s.To}, nil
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
	return &history{dispatch.NewState(), reader.Events(0), settings.Location(), time.Now(), reader}, nil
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

// parseTime reads a flag's time; an empty one is zero. A time of day alone is
// the last such time in the history.
func (h *history) parseTime(flag, text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	t, err := table.ParseTimeUpTo(text, h.end.In(h.zone))
	if err != nil {
		return t, fmt.Errorf("%s: %w", flag, err)
	}
	return t, nil
}

// stretchFlags names a part of a history.
type stretchFlags struct {
	From string `placeholder:"TIME" help:"The start, such as \"2026-03-14 19:00\" or \"19:00\" (default: the beginning)."`
	To   string `placeholder:"TIME" help:"The end (default: the last event)."`
}

func (f stretchFlags) in(h *history) (shift.Stretch, error) {
	from, errFrom := h.parseTime("--from", f.From)
	to, errTo := h.parseTime("--to", f.To)
	if err := errors.Join(errFrom, errTo); err != nil {
		return shift.Stretch{}, err
	}
	if !to.IsZero() && to.Before(from) {
		return shift.Stretch{}, fmt.Errorf("--to (%s) is before --from (%s): give both with their dates",
			to.In(h.zone).Format(time.DateTime), from.In(h.zone).Format(time.DateTime))
	}
	return shift.Stretch{From: from, To: to, Zone: h.zone}, nil
}
