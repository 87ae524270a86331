package dispatch

import "time"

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
	u.Incident, u.AwaitsOrders = f.Incident, time.Time{}
	for i := range s.Outbox { // the crew is told anew where to go
		if m := &s.Outbox[i]; m.Astray && m.Unit == f.Unit {
			m.Noticed = true
		}
	}
	a := s.newAssignment(u)
	if !f.Untimed {
		a.Alerted = e.At
	}
	in := s.editIncident(f.Incident)
	in.Assignments = append(in.Assignments, a)
	if in.Kind == Staging {
		(&AlarmStepDone{AlarmRef{Alarm: in.Alarm}, SendToStaging}).apply(s, e)
	}
}

func (s *State) newAssignment(u *Unit) Assignment {
	return Assignment{
		Unit: u.CallSign, Order: s.Events, Type: u.Type,
		Doctor: s.Rules.Has(u.Type, HasDoctor), Carries: s.Rules.Has(u.Type, Carries),
	}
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
	if a := s.Incidents[f.Incident].assignmentOf(f.Unit); a != nil && a.Active() {
		in := s.editIncident(f.Incident)
		in.assignmentOf(f.Unit).StoodDown = true
		for i := range in.Patients {
			if p := &in.Patients[i]; p.Unit == f.Unit && p.S7.IsZero() && p.S8.IsZero() {
				p.Unit, p.S3, p.S4 = "", time.Time{}, time.Time{}
			}
		}
	}
	s.standDown(f.Incident, f.Unit, e.At)
}

// StandDown takes a unit off its job.
func StandDown(name CallSign) Command {
	return func(s *State) ([]Fact, error) {
		u := s.Unit(name)
		if u == nil || u.Incident == "" {
			return nil, NotOnJob
		}
		if s.AlarmOf(name) != nil { // its job says where to send help
			return nil, InEmergency
		}
		return record(&UnitStoodDown{Incident: u.Incident, Unit: name})
	}
}

// Swap gives a unit's job to another.
func Swap(number IncidentNumber, old, replacement CallSign) Command {
	return All(Alert(number, replacement), func(s *State) ([]Fact, error) {
		if u := s.Unit(old); u == nil || u.Incident != number {
			return nil, NotOnJob
		}
		return StandDown(old)(s)
	})
}

// AssignmentEdited sets how a unit takes part in its job. Its Words are the
// address of a rendezvous.
type AssignmentEdited struct {
	Incident   IncidentNumber `json:"incident"`
	Unit       CallSign       `json:"unit"`
	ByVoice    bool           `json:"by_voice,omitempty"`
	Share      *Share         `json:"share,omitempty"`
	Rendezvous bool           `json:"rendezvous,omitempty"`
	Words      `json:"-"`
}

// Kind implements [Fact].
func (*AssignmentEdited) Kind() string { return "assignment.edited" }

func (f *AssignmentEdited) apply(s *State, e *Event) {
	if s.Incidents[f.Incident].assignmentOf(f.Unit) == nil {
		return
	}
	a := s.editIncident(f.Incident).assignmentOf(f.Unit)
	if f.ByVoice && a.ByVoice.IsZero() {
		a.ByVoice = e.At
	}
	if f.Share != nil {
		a.Share = *f.Share
		a.dropUnkept()
	}
	if f.Rendezvous {
		a.Address = f.Text
	}
}

func editAssignment(number IncidentNumber, name CallSign, edit AssignmentEdited) Command {
	return func(s *State) ([]Fact, error) {
		if s.Incidents[number].assignmentOf(name) == nil {
			return nil, NotOnJob
		}
		edit := edit
		edit.Incident, edit.Unit = number, name
		return record(&edit)
	}
}

// ConfirmByVoice records that a crew has taken its job by speaking.
func ConfirmByVoice(number IncidentNumber, name CallSign) Command {
	return editAssignment(number, name, AssignmentEdited{ByVoice: true})
}

// SetShare records a unit's share in the transport; empty is a full one.
func SetShare(number IncidentNumber, name CallSign, share Share) Command {
	return editAssignment(number, name, AssignmentEdited{Share: &share})
}

// SetRendezvous records where a unit meets the transport; empty is the scene.
func SetRendezvous(number IncidentNumber, name CallSign, address string) Command {
	return editAssignment(number, name, AssignmentEdited{Rendezvous: true, Words: Words{address}})
}
