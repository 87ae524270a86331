package training

import (
	"cmp"
	"slices"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
)

// phone is the calls that have come in.
type phone struct {
	// nextCall is the place of the next among the exercise's calls.
	nextCall int
	calls    []*liveCall
	// active holds those among them of which more may come.
	active []*liveCall
	// picked is the call that the trainee has turned to, or nil.
	picked *liveCall
}

// A liveCall is a call and what has come of it.
type liveCall struct {
	call
	// number counts from 1.
	number int
	// hungUp is when the trainee ended the call without an incident.
	hungUp time.Time

	reported bool
	// carriers holds the units that have taken a patient, in the patients' order.
	carriers []dispatch.CallSign
	// heard holds when the crew said each patient's PZC, by the count from 1.
	heard map[int]time.Time
}

// in returns the call's incident, or nil. An opening that was taken back, or made
// into another kind of job, gives the call back.
func (c *liveCall) in(s *dispatch.State) *dispatch.Incident {
	if in := s.Incidents[c.incident]; in != nil && in.HasPatients() && in.Outcome != dispatch.OpenedByMistake {
		return in
	}
	return nil
}

func (c *liveCall) waiting(s *dispatch.State) bool {
	return !c.served && c.hungUp.IsZero() && c.in(s) == nil
}

// inHand reports whether the call has an incident, and that has no unit yet.
func (c *liveCall) inHand(s *dispatch.State) bool {
	in := c.in(s)
	return in != nil && in.Open() && len(in.Assignments) == 0
}

func (c *liveCall) alertLimit(l Limits) time.Duration {
	return max(cmp.Or(c.alertWithin, seconds(l.Alert)), c.alerted)
}

// ring lets the calls in that are due.
func (s *Session) ring() {
	state, due := s.Snapshot().State, s.Exercise.calls
	s.active = slices.DeleteFunc(s.active, func(c *liveCall) bool {
		in := c.in(state)
		return in != nil && !in.Open() && s.Now().Sub(in.Closed) > time.Hour || !c.hungUp.IsZero()
	})
	for ; s.nextCall < len(due) && !due[s.nextCall].at.After(s.Now()); s.nextCall++ {
		s.receive(due[s.nextCall])
	}
}

func (s *Session) receive(c call) {
	live := &liveCall{call: c, number: len(s.calls) + 1, heard: map[int]time.Time{}}
	s.calls, s.active = append(s.calls, live), append(s.active, live)
	if c.incident == "" {
		s.speaker.Play(audio.Text)
		s.note(dispatch.OnPhone, "", sentences(c.place, c.says))
	}
}

// note puts what was said into the journal, so that the replay has it too.
func (s *Session) note(heard dispatch.Heard, unit dispatch.CallSign, text string) {
	if text == "" && heard == dispatch.OnRadio {
		return
	}
	_, _ = s.desk.Do(func(*dispatch.State) ([]dispatch.Fact, error) { // refused only once the desk is closed
		return []dispatch.Fact{&dispatch.Noted{Unit: unit, Heard: heard, Words: dispatch.Words{Text: text}}}, nil
	})
}

// current returns the call in front of the trainee: the one that they have turned
// to until it is dealt with, and then the one that has waited longest.
func (s *Session) current(state *dispatch.State) *liveCall {
	if c := s.picked; c != nil && (c.waiting(state) || c.inHand(state)) {
		return c
	}
	return cmp.Or(s.oldest(state, (*liveCall).waiting), s.oldest(state, (*liveCall).inHand), s.picked)
}

func (s *Session) oldest(state *dispatch.State, is func(*liveCall, *dispatch.State) bool) *liveCall {
	if i := slices.IndexFunc(s.active, func(c *liveCall) bool { return is(c, state) }); i >= 0 {
		return s.active[i]
	}
	return nil
}

// tie gives a new incident to the call in front of the trainee or, if that has
// one, to the call that has waited longest.
func (s *Session) tie(state *dispatch.State, number dispatch.IncidentNumber) {
	if slices.ContainsFunc(s.active, func(c *liveCall) bool { return c.incident == number }) {
		return
	}
	c := s.current(state)
	if c != nil && !c.waiting(state) {
		c = s.oldest(state, (*liveCall).waiting)
	}
	if in := state.Incidents[number]; c != nil && in != nil && in.HasPatients() {
		c.incident, s.picked = number, c
	}
}

// Pick turns to a call, by its [Call.Number]. The next new incident is for it.
func (s *Session) Pick(number int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if number >= 1 && number <= len(s.calls) {
		s.picked = s.calls[number-1]
	}
}

// HangUp ends the call in front of the trainee without an incident, as is right
// for a second call about the same thing. It is refused if the call has one.
func (s *Session) HangUp() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	state := s.Snapshot().State
	c := s.current(state)
	if c == nil || !c.waiting(state) {
		return false
	}
	c.hungUp, s.picked = s.Now(), nil
	s.note(dispatch.HungUp, "", "")
	return true
}
