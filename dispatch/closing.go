package dispatch

import (
	"slices"
	"time"
)

// An IncidentOutcome says how an incident ended.
type IncidentOutcome string

// The outcomes of an incident. Imported logs give none.
const (
	Transported IncidentOutcome = "transported"
	NoTransport IncidentOutcome = "no_transport"
	Cancelled   IncidentOutcome = "cancelled"
	HandedOn    IncidentOutcome = "handed_on"
	// OpenedByMistake is given by taking the opening back.
	OpenedByMistake IncidentOutcome = "mistake"
)

// IncidentOutcomes lists the outcomes of an incident.
func IncidentOutcomes() []IncidentOutcome {
	return []IncidentOutcome{Transported, NoTransport, Cancelled, HandedOn}
}

// IncidentClosed ends an incident and releases the units that are still on it.
type IncidentClosed struct {
	Incident IncidentNumber  `json:"incident"`
	Outcome  IncidentOutcome `json:"outcome,omitempty"`
	// Area keeps the figures by area as they are once the address is erased.
	Area string `json:"area,omitempty"`
}

// Kind implements [Fact].
func (*IncidentClosed) Kind() string { return "incident.closed" }

// ClosedKept is how long a closed incident stays in the state.
const ClosedKept = 24 * time.Hour

func (f *IncidentClosed) apply(s *State, e *Event) {
	if in := s.Incidents[f.Incident]; in == nil || !in.Open() {
		s.conflict(e)
		return
	}
	for _, a := range s.Incidents[f.Incident].Assignments {
		s.standDown(f.Incident, a.Unit, e.At)
	}
	in := s.editIncident(f.Incident)
	in.Closed, in.Outcome, in.Area = e.At, f.Outcome, f.Area
	s.Closed = append(s.Closed, f.Incident)
	if a := s.Alarm(in.Alarm); a != nil && a.Staging == f.Incident && len(in.Assignments) == 0 {
		a.Staging = "" // nobody was sent, so the checklist opens another
	}

	for len(s.Closed) > 0 {
		if oldest := s.Incidents[s.Closed[0]]; oldest != nil && e.At.Sub(oldest.Closed) <= ClosedKept {
			break
		}
		delete(s.Incidents, s.Closed[0])
		s.Closed = s.Closed[1:]
	}
}

// CloseIncident ends an incident with an outcome.
func CloseIncident(number IncidentNumber, outcome IncidentOutcome) Command {
	return func(s *State) ([]Fact, error) {
		if err := s.requireOpen(number); err != nil {
			return nil, err
		}
		if !slices.Contains(IncidentOutcomes(), outcome) {
			return nil, InvalidValue
		}
		if s.Incidents[number].OwesReason() {
			return nil, NeedsReason
		}
		var facts []Fact
		for _, a := range s.Incidents[number].Assignments {
			if a.Active() && s.AlarmOf(a.Unit) != nil {
				return nil, InEmergency
			} else if a.Active() && !a.Arrived() { // so that it is told
				facts = append(facts, &UnitStoodDown{Incident: number, Unit: a.Unit})
			}
		}
		return append(facts, &IncidentClosed{Incident: number, Outcome: outcome, Area: s.Areas().Of(s, s.Incidents[number])}), nil
	}
}

func (s *State) requireOpen(number IncidentNumber) error {
	switch in := s.Incidents[number]; {
	case in == nil:
		return NoSuchIncident
	case !in.Open():
		return AlreadyClosed
	}
	return nil
}

// Images is the private part of a fact that carries whole incidents. Its body
// has the same incidents without what is private.
type Images struct {
	Whole []*Incident `json:"incidents,omitempty"`
}

func (i *Images) private() any { return i }

// or returns the whole incidents, or the bare ones if those are withheld.
func (i *Images) or(bare []*Incident) []*Incident {
	if len(i.Whole) > 0 {
		bare = i.Whole
	}
	return slices.DeleteFunc(slices.Clone(bare), func(in *Incident) bool { return in == nil || in.Number == "" })
}

// IncidentReopened opens a closed incident again. It carries the incident, which
// may have left the state long ago.
type IncidentReopened struct {
	Incident IncidentNumber `json:"incident"`
	Bare     []*Incident    `json:"incidents,omitempty"`
	Images   `json:"-"`
}

// Kind implements [Fact].
func (*IncidentReopened) Kind() string { return "incident.reopened" }

func (f *IncidentReopened) apply(s *State, e *Event) {
	if images := f.or(f.Bare); s.Incidents[f.Incident] == nil && len(images) > 0 && images[0].Number == f.Incident {
		s.putIncident(images[0])
	}
	if in := s.Incidents[f.Incident]; in == nil || in.Open() {
		s.conflict(e)
		return
	}
	in := s.editIncident(f.Incident)
	in.Closed, in.Outcome, in.Order = time.Time{}, "", s.Events
	s.putIncident(in)
}

// putIncident stores an incident, and keeps the list of closed ones in step.
func (s *State) putIncident(in *Incident) {
	if s.Incidents == nil {
		s.Incidents = map[IncidentNumber]*Incident{}
	}
	if s.Incidents[in.Number] != nil {
		s.Closed = slices.DeleteFunc(s.Closed, func(n IncidentNumber) bool { return n == in.Number })
	}
	if s.Incidents[in.Number] = in; !in.Open() {
		s.Closed = append(s.Closed, in.Number)
	}
}

// Reopen opens a closed incident again, from the state or from the journal.
func Reopen(closed *Incident) Command {
	return func(s *State) ([]Fact, error) {
		switch in := s.Incidents[closed.Number]; {
		case in == nil:
			return record(&IncidentReopened{closed.Number, []*Incident{closed.Bare()}, Images{[]*Incident{closed}}})
		case in.Open():
			return nil, StillOpen
		}
		return record(&IncidentReopened{Incident: closed.Number})
	}
}
