package main

import (
	"fmt"
	"iter"
	"os"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
)

type exportCommand struct {
	historyFlags
	stretchFlags
	Anonymise bool   `aliases:"anonymize" help:"Leave out names, addresses, telephone numbers, free text, exact positions and operators."`
	Output    string `short:"o" required:"" placeholder:"SHIFT" help:"The file to write, or - for standard output."`
}

func (c *exportCommand) Run() error {
	if err := c.spare(c.Output); err != nil {
		return err
	}
	h, err := c.open()
	if err != nil {
		return err
	}
	defer h.close()
	stretch, err := c.in(h)
	if err != nil {
		return err
	}
	if stretch.From.After(h.end) {
		return fmt.Errorf("--from is after the history's end, %s", h.end.In(h.zone).Format(time.DateTime))
	}
	if !stretch.To.IsZero() && stretch.To.Before(h.start) {
		return fmt.Errorf("--to is before the history's start, %s", h.start.In(h.zone).Format(time.DateTime))
	}
	h.skipTo(stretch.From)
	stretch.Opening, stretch.Anonymise = h.opening, c.Anonymise
	return saveShift(c.Output, h.events, stretch)
}

func saveShift(path string, events iter.Seq2[dispatch.Event, error], stretch shift.Stretch) error {
	events = withProgress(events)
	if path == "-" {
		_, err := shift.Write(os.Stdout, events, stretch)
		return err
	}
	n, err := shift.Save(path, events, stretch)
	if err == nil {
		fmt.Fprintf(os.Stderr, "wrote %d events to %s\n", n, path)
	}
	return err
}

// withProgress says every few seconds how far a long history has been read.
func withProgress(events iter.Seq2[dispatch.Event, error]) iter.Seq2[dispatch.Event, error] {
	return func(yield func(dispatch.Event, error) bool) {
		n, told := 0, time.Now()
		for e, err := range events {
			if n++; n%1024 == 0 && time.Since(told) > 2*time.Second {
				fmt.Fprintf(os.Stderr, "%d events, up to %s\n", n, e.At.Format(time.DateOnly))
				told = time.Now()
			}
			if !yield(e, err) {
				return
			}
		}
	}
}
