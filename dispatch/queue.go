package dispatch

import (
	"cmp"
	"slices"
	"time"
)

// A Request is a unit's wish to speak. The zero value is no request.
type Request struct {
	Urgent bool      `json:"urgent,omitempty"`
	Since  time.Time `json:"since"`
	// Order is the place in the journal, since clocks may be wrong.
	Order uint64 `json:"order"`
}

// Open reports whether there is a request.
func (r Request) Open() bool { return r.Order != 0 }

// Key returns the key that makes such a request.
func (r Request) Key() Status {
	if r.Urgent {
		return UrgentWishToSpeak
	}
	return WishToSpeak
}

// Rank returns the rank of the unit's request, from 2 to 6. Rank 1 is the
// emergency, which is an [Alarm]. The rank follows the unit's present status.
func (u *Unit) Rank() int {
	onScene := u.Status == OnScene || u.Status == AtPatient
	switch {
	case u.Request.Urgent && onScene:
		return 2
	case u.Request.Urgent:
		return 3
	case onScene:
		return 4
	case u.Status == EnRoute:
		return 5
	default:
		return 6
	}
}

// Queue returns the units that wait to speak, in the order of answering.
func (s *State) Queue() []*Unit {
	var queue []*Unit
	for _, u := range s.Units {
		if u.Request.Open() {
			queue = append(queue, u)
		}
	}
	slices.SortFunc(queue, func(a, b *Unit) int {
		return cmp.Or(cmp.Compare(a.Rank(), b.Rank()), cmp.Compare(a.Request.Order, b.Request.Order))
	})
	return queue
}

// Next returns the unit to answer next, or nil. It passes over units under
// radio silence.
func (s *State) Next() *Unit {
	for _, u := range s.Queue() {
		if !s.Silenced(u.CallSign) {
			return u
		}
	}
	return nil
}

// RequestMade is a 5 or a 0. Pressing again keeps the place, except that a 0
// after a 5 queues from the time of the 0.
type RequestMade struct {
	Sender
	Urgent bool `json:"urgent,omitempty"`
}

// Kind implements [Fact].
func (*RequestMade) Kind() string { return "request.made" }

func (f *RequestMade) apply(s *State, e *Event) {
	u := s.editUnit(f.Sender)
	if a := s.Assignment(u); a != nil && !f.Urgent && !a.Staffed.IsZero() && !a.Confirmed() {
		// At a major incident, a staffed unit may report leaving with a 5.
		s.editIncident(u.Incident).assignmentOf(u.CallSign).ByVoice = e.At
	}
	if !u.Request.Open() || f.Urgent && !u.Request.Urgent {
		u.Request = Request{Urgent: f.Urgent, Since: e.At, Order: s.Events}
	}
}

// RequestAnswered clears a unit's request. Nothing else does.
type RequestAnswered struct {
	Unit CallSign `json:"unit"`
}

// Kind implements [Fact].
func (*RequestAnswered) Kind() string { return "request.answered" }

func (f *RequestAnswered) apply(s *State, e *Event) {
	if u := s.Unit(f.Unit); u == nil || !u.Request.Open() {
		s.conflict(e)
		return
	}
	s.editUnit(Sender{Unit: f.Unit}).Request = Request{}
}

// Answer takes a unit's request.
func Answer(name CallSign) Command {
	return func(s *State) ([]Fact, error) {
		if u := s.Unit(name); u == nil || !u.Request.Open() {
			return nil, NothingWaiting
		}
		if s.Silenced(name) {
			return nil, RadioSilence
		}
		return record(&RequestAnswered{Unit: name})
	}
}

// AnswerNext takes the request that is due.
func AnswerNext() Command {
	return func(s *State) ([]Fact, error) {
		u := s.Next()
		if u == nil {
			return nil, NothingWaiting
		}
		return record(&RequestAnswered{Unit: u.CallSign})
	}
}
