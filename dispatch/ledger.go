package dispatch

import (
	"slices"
	"strconv"
	"strings"
)

// A Ledger is what one desk of a room knows: the state after the events that
// the room has put in order, and the events that still wait for their place.
type Ledger struct {
	Confirmed *State
	// Seen holds the confirmed events, so that one that comes again is dropped.
	Seen IDs

	pending []Event
	waits   map[EventID]bool
}

// NewLedger returns a ledger with no event in it.
func NewLedger() *Ledger {
	return &Ledger{Confirmed: NewState(), Seen: IDs{}, waits: map[EventID]bool{}}
}

// Pending returns the events that wait, in their order. The next change to the
// ledger may overwrite the list.
func (l *Ledger) Pending() []Event { return l.pending }

// Waits reports whether an event is pending.
func (l *Ledger) Waits(id EventID) bool { return l.waits[id] }

// Hold adds an event to those that wait.
func (l *Ledger) Hold(e Event) {
	l.pending, l.waits[e.ID] = append(l.pending, e), true
}

// Confirm gives an event the next place, unless it has one already. It returns
// the event as it was folded: the ledger's own copy if it had one, since the
// room's may have lost its private part.
func (l *Ledger) Confirm(e Event) (folded Event, ok bool) {
	if !l.Seen.Add(e.ID) {
		return Event{}, false
	}
	if l.waits[e.ID] {
		i := slices.IndexFunc(l.pending, func(p Event) bool { return p.ID == e.ID })
		e = l.pending[i]
		copy(l.pending[1:], l.pending[:i]) // as a rule it is the first, and nothing moves
		l.pending = l.pending[1:]
		delete(l.waits, e.ID)
	}
	l.Confirmed.Apply(e)
	return e, true
}

// Fold returns the state after the confirmed events and then the pending ones.
func (l *Ledger) Fold() *State {
	s := l.Confirmed.Clone()
	for _, e := range l.pending {
		s.Apply(e)
	}
	return s
}

// IDs is a set of event ids. A desk numbers the events of each run of the
// program, so the set keeps a few ranges for each run instead of every id.
type IDs map[string][][2]uint64

// Add puts an id in the set, and reports whether it is new.
func (set IDs) Add(id EventID) bool {
	run, n := id.split()
	ranges := set[run]
	i := slices.IndexFunc(ranges, func(r [2]uint64) bool { return n <= r[1]+1 })
	switch {
	case i < 0:
		ranges = append(ranges, [2]uint64{n, n})
	case n+1 < ranges[i][0]:
		ranges = slices.Insert(ranges, i, [2]uint64{n, n})
	case n < ranges[i][0]:
		ranges[i][0] = n
	case n <= ranges[i][1]:
		return false
	case i+1 < len(ranges) && ranges[i+1][0] == n+1:
		ranges[i+1][0] = ranges[i][0]
		ranges = slices.Delete(ranges, i, i+1)
	default:
		ranges[i][1] = n
	}
	set[run] = ranges
	return true
}

// split parts an id into its run and its number, which is 0 if it has none.
func (id EventID) split() (run string, n uint64) {
	i := strings.LastIndexByte(string(id), '-') + 1
	n, err := strconv.ParseUint(string(id[i:]), 10, 63)
	if err != nil || id[i] == '0' {
		return string(id), 0
	}
	return string(id[:i]), n
}
