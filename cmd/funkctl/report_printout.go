package main

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/report/printout"
	"funktisch/dispatch/words"
)

// printoutFlags ask for one of the desk's printouts in place of the figures.
type printoutFlags struct {
	Incident string `xor:"printout" placeholder:"NUMBER" help:"Write this incident's record instead."`
	Handover bool   `xor:"printout" help:"Write the handover sheet instead, as of --to."`
	Board    bool   `xor:"printout" help:"Write the board and the open incidents instead, as of --to, for working on paper."`
}

func (f printoutFlags) wanted() bool { return f.Incident != "" || f.Handover || f.Board }

func (f printoutFlags) print(h *history, at time.Time, language words.Language, source, path string) error {
	desk := printout.Desk{Language: language, Now: cmp.Or(at, h.end).In(h.zone), Source: source}
	if f.Board { // which is wanted at once, and so starts from a checkpoint
		var err error
		if desk.State, err = h.stateAt(at); err != nil {
			return err
		}
		return paper.Save(path, desk.Board)
	}

	if f.Handover {
		h.skipTo(desk.Now.Add(-printout.ShiftLength))
	}
	desk.State = h.opening.Clone()
	number := dispatch.IncidentNumber(f.Incident)
	in := desk.State.Incidents[number]
	var events []dispatch.Event
	for e, err := range withProgress(h.events) {
		if err != nil {
			return err
		}
		if !at.IsZero() && e.At.After(at) {
			break
		}
		desk.State.Apply(e)
		in = cmp.Or(desk.State.Incidents[number], in)
		_, noted := e.Fact.(*dispatch.Noted)
		if f.Handover && noted && desk.Now.Sub(e.At) < printout.ShiftLength || !f.Handover && dispatch.IncidentIn(e.Fact) == number {
			events = append(events, e)
		}
	}
	switch {
	case f.Handover:
		return paper.Save(path, func(w io.Writer) error { return desk.Handover(w, "", events) })
	case in == nil:
		return fmt.Errorf("there is no incident %q: give its whole number, with any zeros in front", f.Incident)
	default:
		return paper.Save(path, func(w io.Writer) error { return desk.Incident(w, in, events) })
	}
}
