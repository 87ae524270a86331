package dispatch

import "time"

// RetentionEnded takes what is private and older than Before out of the state,
// where a quiet desk would otherwise hold it for years.
type RetentionEnded struct {
	Before time.Time `json:"before"`
}

// Kind implements [Fact].
func (*RetentionEnded) Kind() string { return "retention.ended" }

func (f *RetentionEnded) apply(s *State, _ *Event) { *s = *s.Erased(f.Before) }

// EndRetention erases from the state, and records nothing if there is nothing to erase.
func EndRetention(before time.Time) Command {
	return func(s *State) ([]Fact, error) {
		if sameJSON(s, s.Erased(before)) {
			return nil, nil
		}
		return record(&RetentionEnded{Before: before})
	}
}

// Erased returns a copy of the state without what is private and older than a
// time. An incident or an emergency is as old as its closing.
func (s *State) Erased(before time.Time) *State {
	c := s.Clone()
	for i, u := range c.Units {
		erased := *u
		if u.Position.At.Before(before) {
			erased.Position = Position{}
		}
		if u.Confirmed.Before(before) {
			erased.Remark = ""
		}
		c.Units[i] = &erased
	}
	for number, in := range c.Incidents {
		if !in.Open() && in.Closed.Before(before) {
			c.Incidents[number] = in.Bare()
		}
	}
	for i, a := range c.PastAlarms {
		if a.Closed.Before(before) {
			c.PastAlarms[i] = a.bare()
			c.PastAlarms[i].Recordings = nil
		}
	}
	for i, t := range c.Texts {
		if t.At.Before(before) {
			c.Texts[i].Words = Words{}
		}
	}
	for i, m := range c.Outbox {
		if m.Queued.Before(before) {
			c.Outbox[i].Words = Words{}
		}
	}
	return c
}
