package dispatch

import "time"

// TimesListed sets times to what another system's list gives, where statuses
// cannot: the times run backwards, or the unit was on two jobs at once. Unlike
// [TimesEntered] it marks nothing as late, and a zero time of the unit is none.
type TimesListed struct {
	Incident IncidentNumber `json:"incident"`
	// Unit is empty if only the time of the call is set.
	Unit CallSign `json:"unit,omitempty"`
	// Nth counts the incident's assignments from 0, since a unit may have several.
	// The one after the last is a new one, which was never on the board.
	Nth int `json:"nth,omitempty"`
	Times
	// Resumes puts a unit with no job back on this one.
	Resumes bool `json:"resumes,omitempty"`
}

// Kind implements [Fact].
func (*TimesListed) Kind() string { return "times.listed" }

func (f *TimesListed) apply(s *State, _ *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	if !f.Received.IsZero() {
		in.Received = f.Received
	}
	u := s.Unit(f.Unit)
	if u != nil && f.Nth == len(in.Assignments) {
		paper := s.newAssignment(u)
		paper.Paper = true
		in.Assignments = append(in.Assignments, paper)
	}
	if f.Nth < 0 || f.Nth >= len(in.Assignments) || in.Assignments[f.Nth].Unit != f.Unit {
		return
	}
	a := &in.Assignments[f.Nth]
	a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8, a.Free = f.Alerted, f.S3, f.S4, f.S44, f.S7, f.S8, f.Free
	if f.Resumes && u != nil && u.Incident == "" && in.Open() && !a.Paper && a == in.assignmentOf(f.Unit) {
		a.Ended = time.Time{}
		s.editUnit(Sender{Unit: f.Unit}).Incident = f.Incident
	}
}
