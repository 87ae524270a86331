package dispatch

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"time"

	"funktisch/dispatch/catalog"
)

// State is what the control room knows. Its exported fields are for reading
// and for storing as JSON; only [State.Apply] changes them. The zero value is
// not usable: start from [NewState].
//
// Units and incidents are copied before they are changed, so a [State.Clone]
// shares them and stays cheap.
type State struct {
	// Events counts the events folded so far.
	Events uint64 `json:"events"`
	// Latest is the time of the last of them.
	Latest time.Time `json:"latest,omitzero"`
	Rules  Rules     `json:"rules"`
	Places []Place   `json:"places,omitempty"`
	// OwnPZC is the site's own list; see [State.PZC].
	OwnPZC *catalog.List `json:"own_pzc,omitempty"`
	// Operators says who sits at each desk.
	Operators map[string]string `json:"operators,omitempty"`
	// Roster is the site's table as it was last loaded.
	Roster []Listing `json:"roster,omitempty"`
	// NamedRadios and NamedValues hold what dispatchers have named on the spot.
	NamedRadios map[ISSI]CallSign `json:"named_radios,omitempty"`
	NamedValues map[uint16]Status `json:"named_values,omitempty"`
	// Units holds the roster in its order, then the units that it does not list.
	Units []*Unit `json:"units,omitempty"`
	// Alarms holds the open emergencies, oldest first.
	Alarms []Alarm `json:"alarms,omitempty"`
	// PastAlarms holds the latest closed ones, in the order of closing.
	PastAlarms []Alarm `json:"past_alarms,omitempty"`
	// Incidents holds the open incidents and those closed in the last 24 hours.
	Incidents map[IncidentNumber]*Incident `json:"incidents,omitempty"`
	// Closed lists the closed ones among them, in the order of closing.
	Closed []IncidentNumber `json:"closed,omitempty"`
	// Drawn is the highest incident number so far in each series.
	Drawn map[string]int `json:"drawn,omitempty"`

	Texts         []Text         `json:"texts,omitempty"`
	Outbox        []Message      `json:"outbox,omitempty"`
	UnknownValues []UnknownValue `json:"unknown_values,omitempty"`
	Air           Air            `json:"air,omitzero"`
	// Conflicts lists the latest events that lost against an earlier one.
	Conflicts []EventID `json:"conflicts,omitempty"`

	// Seats lists the desks of the room, and is empty for a lone desk.
	Seats []Seat `json:"seats,omitempty"`
	// SetUpBy says which of them last changed the rules and each table, by kind of fact.
	SetUpBy map[string]string `json:"set_up_by,omitempty"`
	// Echoes lists the latest events that repeat what another desk has heard.
	Echoes []EventID `json:"echoes,omitempty"`

	index unitIndex
}

// maxConflicts bounds State.Conflicts; older ones can be found by a replay.
const maxConflicts = 100

// NewState returns the state before the first event.
func NewState() *State {
	return &State{Rules: DefaultRules(Tirol)}
}

// Apply folds one event into the state.
func (s *State) Apply(e Event) {
	s.Events++
	s.Latest = e.At
	if len(s.Seats) > 0 && e.Desk != "" {
		s.merge(&e)
	} else {
		e.Fact.apply(s, &e)
	}
}

// Clone returns a state that later events applied to s leave untouched, and the
// other way round.
func (s *State) Clone() *State {
	c := *s
	c.Units = slices.Clone(s.Units)
	c.Alarms = slices.Clone(s.Alarms)
	c.PastAlarms = slices.Clone(s.PastAlarms)
	c.Incidents = maps.Clone(s.Incidents)
	c.Closed = slices.Clone(s.Closed)
	c.Texts = slices.Clone(s.Texts)
	c.Outbox = slices.Clone(s.Outbox)
	c.UnknownValues = slices.Clone(s.UnknownValues)
	c.Conflicts = slices.Clone(s.Conflicts)
	return &c
}

// UnmarshalJSON reads a state as it stands in a checkpoint or a shift file.
func (s *State) UnmarshalJSON(data []byte) error {
	type fields State
	*s = *NewState()
	s.Rules = Rules{}
	if err := json.Unmarshal(data, (*fields)(s)); err != nil {
		return err
	}
	if s.Rules.Region == "" {
		s.Rules = DefaultRules(Tirol)
	}
	if slices.Contains(s.Units, nil) {
		return errors.New("a unit is null")
	}
	for number, in := range s.Incidents {
		if in == nil || in.Number != number {
			return errors.New("incident " + string(number) + " stands under another number")
		}
	}
	s.reindex()
	return nil
}

// conflict records that e came too late to take effect.
func (s *State) conflict(e *Event) {
	s.Conflicts = keepLast(append(s.Conflicts, e.ID), maxConflicts)
}

func keepLast[T any](list []T, n int) []T {
	return list[max(0, len(list)-n):]
}

// with returns a copy of m with one entry set. The state's small maps are never
// changed in place, so that clones can share them.
func with[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	c := make(map[K]V, len(m)+1)
	maps.Copy(c, m)
	c[key] = value
	return c
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
