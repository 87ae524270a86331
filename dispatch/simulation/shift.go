package simulation

import (
	"fmt"
	"iter"
	"time"

	"funktisch/dispatch"
)

// Limits of a simulated shift.
const (
	MaxUnits  = 2000
	MaxLength = 366 * 24 * time.Hour
)

// EmergencyGroup is the made-up talk group for emergencies.
const EmergencyGroup = 1999

// Options describes a shift to make up.
type Options struct {
	Units  int
	Seed   uint64
	Start  time.Time
	Length time.Duration
}

// A room is a whole control room with its crews, on a clock that it is given.
type room struct {
	state      *dispatch.State
	crews      *crews
	callTaker  *callTaker
	dispatcher *dispatcher
	// run starts the ids of this shift's events.
	run string
	// fresh holds the events that nobody has collected yet.
	fresh []dispatch.Event
}

func newRoom(o Options, brisk bool) *room {
	r := &room{
		state:      dispatch.NewState(),
		crews:      newCrews(o.Seed, o.Start, brisk),
		callTaker:  &callTaker{dice: newDice(o.Seed, 2), mean: 190 * time.Minute / time.Duration(o.Units), next: o.Start.Add(time.Minute)},
		dispatcher: &dispatcher{dice: newDice(o.Seed, 3)},
		run:        fmt.Sprintf("sim-%x-%d-%d", o.Start.Unix(), o.Units, o.Seed),
	}
	units, rules := Fleet(o.Units), dispatch.DefaultRules(dispatch.Tirol)
	rules.EmergencyGroup = EmergencyGroup
	r.record(o.Start, &dispatch.RulesChanged{Rules: rules}, &dispatch.RosterChanged{Units: units}, &dispatch.PlacesChanged{Places: Places(units)})
	return r
}

func (r *room) record(now time.Time, facts ...dispatch.Fact) {
	for _, fact := range facts {
		id := dispatch.EventID(fmt.Sprintf("%s-%d", r.run, r.state.Events+1))
		e := dispatch.Event{ID: id, At: now.UTC(), Desk: "simulation", Fact: fact}
		r.state.Apply(e)
		r.fresh = append(r.fresh, e)
	}
}

// step lets everyone act once, and returns what went over the air.
func (r *room) step(now time.Time) []signal {
	signals := r.crews.act(r.state, now)
	for _, sig := range signals {
		r.record(now, sig.fact(r.state))
	}
	for _, command := range append(r.callTaker.act(r.state, now), r.dispatcher.act(r.state, now)...) {
		// A refusal means that an earlier command of this step got there first.
		if facts, err := command(r.state); err == nil {
			r.record(now, facts...)
		}
	}
	return signals
}

// fact returns what a desk would make of the signal.
func (sig signal) fact(s *dispatch.State) dispatch.Fact {
	from := s.Sender(sig.from)
	switch {
	case sig.emergency:
		return s.Signalled(from, dispatch.ByStatus)
	case sig.position != nil:
		return &dispatch.PositionReported{Sender: from, Coordinates: *sig.position}
	case sig.text != "":
		return &dispatch.TextReceived{Sender: from, Words: dispatch.Words{Text: sig.text}}
	default:
		value, _ := s.Value(sig.key)
		return s.Pressed(sig.from, value)
	}
}

// Shift yields the events of a made-up shift, and never an error.
func Shift(o Options) iter.Seq2[dispatch.Event, error] {
	return func(yield func(dispatch.Event, error) bool) {
		r := newRoom(o, false)
		for elapsed := time.Duration(0); elapsed <= o.Length; elapsed += time.Second {
			r.step(o.Start.Add(elapsed))
			for _, e := range r.fresh {
				if !yield(e, nil) {
					return
				}
			}
			r.fresh = r.fresh[:0]
		}
	}
}
