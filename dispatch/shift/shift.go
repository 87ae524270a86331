// Package shift reads and writes shift files, and plays them.
//
// A shift file is JSON Lines: a header with the format version and the opening
// state, then a line per event. A status log or an assignment list, which are
// tables, can stand wherever a shift file can.
package shift

import (
	"iter"
	"time"

	"funktisch/dispatch"
)

const formatVersion = 1

// header is the first line of a shift file.
type header struct {
	Version int             `json:"funktisch_shift"`
	From    time.Time       `json:"from,omitzero"`
	To      time.Time       `json:"to,omitzero"`
	Zone    string          `json:"zone,omitempty"`
	State   *dispatch.State `json:"state,omitempty"`
}

// A Shift is a stretch of a control room's history.
type Shift struct {
	// Opening is the state before the first event.
	Opening *dispatch.State
	Events  []dispatch.Event
	// From and To enclose the events.
	From, To time.Time
	Zone     *time.Location
	// CutAt is the line in which the file breaks off, or 0 if it is whole.
	CutAt int
}

// enclose widens the span to hold every event.
func (s *Shift) enclose() {
	for _, e := range s.Events {
		if s.From.IsZero() || e.At.Before(s.From) {
			s.From = e.At
		}
		if e.At.After(s.To) {
			s.To = e.At
		}
	}
	if s.From.IsZero() {
		s.From = s.To
	}
	if s.To.Before(s.From) {
		s.To = s.From
	}
}

// All yields the events in their order.
func (s *Shift) All() iter.Seq2[dispatch.Event, error] {
	return func(yield func(dispatch.Event, error) bool) {
		for _, e := range s.Events {
			if !yield(e, nil) {
				return
			}
		}
	}
}

// Fold applies events to a copy of the opening state, up to the first that is
// later than until. With a zero until it applies them all.
func Fold(opening *dispatch.State, events iter.Seq2[dispatch.Event, error], until time.Time) (*dispatch.State, error) {
	state := opening.Clone()
	for e, err := range events {
		if err != nil {
			return nil, err
		}
		if !until.IsZero() && e.At.After(until) {
			break
		}
		state.Apply(e)
	}
	return state, nil
}
