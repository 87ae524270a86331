package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch/report"
	"funktisch/dispatch/report/present"
	"funktisch/dispatch/words"
)

type reportCommand struct {
	historyFlags
	stretchFlags
	JSON   bool   `name:"json" xor:"output" help:"Print JSON."`
	Output string `short:"o" xor:"output" placeholder:"FILE" help:"Write a .pdf, .xlsx, .csv or .json file."`
	Lang   string `enum:"de,en" default:"en" help:"The report's language: de or en."`
	printoutFlags
}

func (c *reportCommand) Run() error {
	// Reading a year takes a while, so what would fail at the end fails first.
	if err := c.checkOutput(); err != nil {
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
	language, source := words.In(c.Lang), ""
	if c.Shift != "" {
		source = filepath.Base(c.Shift)
	}
	if h.cutAt > 0 {
		source = words.Join(source, language.T("report.cut_off", h.cutAt))
	}
	if c.wanted() {
		return c.written(c.print(h, stretch.To, language, source, c.Output))
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	h.skipTo(stretch.From)
	r, err := report.Compile(ctx, h.opening, withProgress(h.events), report.Options{From: stretch.From, To: stretch.To, End: h.end, Zone: h.zone})
	if errors.Is(err, context.Canceled) {
		return errors.New("cancelled: nothing was written")
	} else if err != nil {
		return err
	}
	switch document := present.New(r, language, source, time.Now().In(h.zone)); {
	case c.JSON:
		return document.WriteJSON(os.Stdout)
	case c.Output != "":
		return c.written(document.Save(c.Output))
	default:
		return document.WriteText(os.Stdout)
	}
}

func (c *reportCommand) written(err error) error {
	if err == nil {
		fmt.Fprintln(os.Stderr, "wrote", c.Output)
	}
	return err
}

func (c *reportCommand) checkOutput() error {
	ending := strings.ToLower(filepath.Ext(c.Output))
	switch {
	case c.wanted() && ending != ".pdf":
		return errors.New("a printout is a PDF: add -o FILE.pdf")
	case c.wanted() && c.From != "":
		return errors.New("a printout shows one moment: leave out --from, and name the moment with --to")
	case c.Output == "":
		return nil
	case !slices.Contains(present.Endings(), ending):
		return errors.New(words.In("en").T("report.bad_ending", c.Output))
	}
	if _, err := os.Stat(filepath.Dir(c.Output)); err != nil {
		return fmt.Errorf("cannot write %s (%w): check that the folder exists", c.Output, errors.Unwrap(err))
	}
	return c.spare(c.Output)
}
