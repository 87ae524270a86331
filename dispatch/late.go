package dispatch

import "time"

// Times holds what is entered afterwards. A zero time is left as it is.
type Times struct {
	Received time.Time `json:"received,omitzero"`
	Alerted  time.Time `json:"alerted,omitzero"`
	S3       time.Time `json:"s3,omitzero"`
	S4       time.Time `json:"s4,omitzero"`
	S44      time.Time `json:"s44,omitzero"`
	S7       time.Time `json:"s7,omitzero"`
	S8       time.Time `json:"s8,omitzero"`
	Free     time.Time `json:"free,omitzero"`
}

// InOrder returns the times in the order of a job.
func (t *Times) InOrder() []*time.Time {
	return []*time.Time{&t.Received, &t.Alerted, &t.S3, &t.S4, &t.S44, &t.S7, &t.S8, &t.Free}
}

// TimesEntered enters or corrects times afterwards, as after a spell on paper.
// What it sets is marked as late. It changes nothing on the board, and alerts nobody.
type TimesEntered struct {
	Incident IncidentNumber `json:"incident"`
	Unit     CallSign       `json:"unit,omitempty"`
	Times
}

// Kind implements [Fact].
func (*TimesEntered) Kind() string { return "times.entered" }

func (f *TimesEntered) apply(s *State, _ *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	if !f.Received.IsZero() {
		in.Received, in.Late = f.Received, true
	}
	if f.Unit == "" {
		return
	}
	if in.assignmentOf(f.Unit) == nil {
		u := Unit{Listing: Listing{CallSign: f.Unit}}
		assign(&u, s.Unit(f.Unit))
		paper := s.newAssignment(&u)
		paper.Paper = true
		in.Assignments = append(in.Assignments, paper)
	}
	a := in.assignmentOf(f.Unit)
	a.Late = true
	for i, slot := range []*time.Time{&a.Alerted, &a.S3, &a.S4, &a.S44, &a.S7, &a.S8, &a.Free} {
		if t := *f.InOrder()[i+1]; !t.IsZero() {
			*slot = t
		}
	}
}

// EnterLate enters times afterwards, for a unit or, with none, only that of the call.
// They must be in the order of a job.
func EnterLate(number IncidentNumber, name CallSign, times Times) Command {
	return func(s *State) ([]Fact, error) {
		times := times
		var last time.Time
		for i, t := range times.InOrder() {
			switch {
			case t.IsZero():
				continue
			case t.Before(last):
				return nil, TimesBackwards
			case i > 0 && name == "":
				return nil, NoSuchUnit
			}
			last, *t = *t, t.UTC()
		}
		switch {
		case s.Incidents[number] == nil:
			return nil, NoSuchIncident
		case name != "" && s.Unit(name) == nil && s.Incidents[number].assignmentOf(name) == nil:
			return nil, NoSuchUnit
		case last.IsZero():
			return nil, InvalidValue
		}
		return record(&TimesEntered{number, name, times})
	}
}
