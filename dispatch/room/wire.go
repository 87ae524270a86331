package room

import (
	"encoding/json"
	"fmt"
	"time"

	"funktisch/dispatch"
)

// A batch is one message on the subject of the bodies: some events of one
// journal, in their order, with nothing private.
type batch struct {
	Events []dispatch.Record `json:"events"`
	// Private is the place in the stream of their secrets, if they have any.
	Private uint64 `json:"private,omitempty"`
}

// secrets is one message on the subject of the private parts.
type secrets map[dispatch.EventID]secret

type secret struct {
	Operator string          `json:"operator,omitempty"`
	Private  json.RawMessage `json:"private,omitempty"`
}

// A batch ends after maxBatch events, or once it has fullBatch bytes.
const (
	maxBatch  = 500
	fullBatch = 256 << 10
)

// split parts the first events into a batch and its secrets. Those are erased
// together, so they are of one day.
func split(events []dispatch.Event) (batch, secrets, error) {
	var b batch
	hidden, size := secrets{}, 0
	for _, e := range events {
		if e.At.UTC().YearDay() != events[0].At.UTC().YearDay() {
			break
		}
		r, err := e.Record()
		if err != nil {
			return b, nil, err
		}
		if r.Operator != "" || r.Private != nil {
			hidden[r.ID] = secret{r.Operator, r.Private}
		}
		b.Events = append(b.Events, r.Bare())
		if size += len(r.Body) + len(r.Private); size >= fullBatch {
			break
		}
	}
	return b, hidden, nil
}

// join returns a batch's events. One that cannot be read is left out, by every
// desk alike; one whose private part cannot be read goes without it.
func (b batch) join(hidden secrets) (events []dispatch.Event) {
	for _, r := range b.Events {
		r.Operator, r.Private = hidden[r.ID].Operator, hidden[r.ID].Private
		e, err := r.Event()
		if err != nil {
			e, err = r.Bare().Event()
		}
		if err == nil {
			events = append(events, e)
		}
	}
	return events
}

// A cursor names a message by its place and by the time at which it was stored.
// A stream that was lost and filled again has another message in that place.
type cursor struct {
	seq    uint64
	stored int64
}

func cursorAt(seq uint64, stored time.Time) cursor { return cursor{seq, stored.UnixNano()} }

func (c cursor) String() string { return fmt.Sprint(c.seq, "@", c.stored) }

// parseCursor takes what it cannot read for the beginning, which is always safe.
func parseCursor(text string) (c cursor) {
	if _, err := fmt.Sscanf(text, "%d@%d", &c.seq, &c.stored); err != nil {
		return cursor{}
	}
	return c
}
