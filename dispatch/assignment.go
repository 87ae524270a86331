package dispatch

import (
	"slices"
	"time"
)

// An Assignment is one unit's part in an incident. A status that the crew
// skipped has no time, and none is invented.
type Assignment struct {
	Unit    CallSign  `json:"unit"`
	Alerted time.Time `json:"alerted,omitzero"`
	S3      time.Time `json:"s3,omitzero"`
	S4      time.Time `json:"s4,omitzero"`
	S44     time.Time `json:"s44,omitzero"`
	S7      time.Time `json:"s7,omitzero"`
	S8      time.Time `json:"s8,omitzero"`
	Ended   time.Time `json:"ended,omitzero"`
}

// Active reports whether the unit is still on the job.
func (a Assignment) Active() bool { return a.Ended.IsZero() }

// Confirmed reports whether the crew has sent any status of the job.
func (a Assignment) Confirmed() bool { return !a.S3.IsZero() || a.Arrived() }

// Arrived reports whether the unit has reached the scene.
func (a Assignment) Arrived() bool {
	return !a.S4.IsZero() || !a.S44.IsZero() || !a.S7.IsZero() || !a.S8.IsZero()
}

// slot returns the field for a status, or nil if it is no status of a job.
func (a *Assignment) slot(status Status) *time.Time {
	switch status {
	case EnRoute:
		return &a.S3
	case OnScene:
		return &a.S4
	case AtPatient:
		return &a.S44
	case Transporting:
		return &a.S7
	case AtDestination:
		return &a.S8
	}
	return nil
}

// assignmentOf returns the unit's latest assignment to the incident, or nil.
func (in *Incident) assignmentOf(name CallSign) *Assignment {
	if in == nil {
		return nil
	}
	for i := range slices.Backward(in.Assignments) {
		if in.Assignments[i].Unit == name {
			return &in.Assignments[i]
		}
	}
	return nil
}

// Assignment returns the job that a unit is on, or nil.
func (s *State) Assignment(u *Unit) *Assignment {
	return s.Incidents[u.Incident].assignmentOf(u.CallSign)
}

// stamp enters the time of a status. If it is sent again, the first time stands.
func (s *State) stamp(number IncidentNumber, name CallSign, status Status, at time.Time) {
	a := s.Incidents[number].assignmentOf(name)
	if a == nil || a.slot(status) == nil || !a.slot(status).IsZero() {
		return
	}
	*s.editIncident(number).assignmentOf(name).slot(status) = at
}

// release ends the job of a unit that is being edited.
func (s *State) release(u *Unit, at time.Time) {
	s.endAssignment(u.Incident, u.CallSign, at)
	u.Incident = ""
}

func (s *State) standDown(number IncidentNumber, name CallSign, at time.Time) {
	s.endAssignment(number, name, at)
	if u := s.Unit(name); u != nil && u.Incident == number {
		s.editUnit(Sender{Unit: name}).Incident = ""
	}
}

func (s *State) endAssignment(number IncidentNumber, name CallSign, at time.Time) {
	if a := s.Incidents[number].assignmentOf(name); a != nil && a.Active() {
		s.editIncident(number).assignmentOf(name).Ended = at
	}
}

// UnitAlerted gives a unit a job. If the unit has one already and the event
// does not name it, the earlier alert wins.
type UnitAlerted struct {
	Incident IncidentNumber `json:"incident"`
	Unit     CallSign       `json:"unit"`
	// Leaves is the job that the unit gives up for this one.
	Leaves IncidentNumber `json:"leaves,omitempty"`
	// Untimed says that the time of the alert is not known.
	Untimed bool `json:"untimed,omitempty"`
}

// Kind implements [Fact].
func (*UnitAlerted) Kind() string { return "unit.alerted" }

func (f *UnitAlerted) apply(s *State, e *Event) {
	if f.Unit == "" || s.requireOpen(f.Incident) != nil {
		s.conflict(e)
		return
	}
	u := s.editUnit(Sender{Unit: f.Unit})
	if u.Incident != "" && u.Incident != f.Leaves {
		s.conflict(e)
		return
	}
	s.release(u, e.At)
	u.Incident = f.Incident
	a := Assignment{Unit: f.Unit}
	if !f.Untimed {
		a.Alerted = e.At
	}
	in := s.editIncident(f.Incident)
	in.Assignments = append(in.Assignments, a)
}

// CanAlert returns the reason why a unit cannot be given a job, or nil. A unit
// at its destination can go straight on to the next job.
func (s *State) CanAlert(u *Unit, number IncidentNumber) error {
	switch {
	case s.AlarmOf(u.CallSign) != nil:
		return InEmergency
	case u.Incident == number, u.Incident != "" && (u.Status != AtDestination || !s.confirmed(u)):
		return AlreadyOnJob
	}
	return nil
}

func (s *State) confirmed(u *Unit) bool {
	a := s.Assignment(u)
	return a != nil && a.Confirmed()
}

// Alert gives a unit a job.
func Alert(number IncidentNumber, name CallSign) Command {
	return func(s *State) ([]Fact, error) {
		if err := s.requireOpen(number); err != nil {
			return nil, err
		}
		u := s.Unit(name)
		if u == nil {
			return nil, NoSuchUnit
		}
		if err := s.CanAlert(u, number); err != nil {
			return nil, err
		}
		return record(&UnitAlerted{Incident: number, Unit: name, Leaves: u.Incident})
	}
}

// UnitStoodDown takes a unit off a job. Its status is the crew's to change.
type UnitStoodDown struct {
	Incident IncidentNumber `json:"incident"`
	Unit     CallSign       `json:"unit"`
}

// Kind implements [Fact].
func (*UnitStoodDown) Kind() string { return "unit.stood_down" }

func (f *UnitStoodDown) apply(s *State, e *Event) {
	s.standDown(f.Incident, f.Unit, e.At)
}

// StandDown takes a unit off its job.
func StandDown(name CallSign) Command {
	return func(s *State) ([]Fact, error) {
		u := s.Unit(name)
		if u == nil || u.Incident == "" {
			return nil, NotOnJob
		}
		return record(&UnitStoodDown{Incident: u.Incident, Unit: name})
	}
}
