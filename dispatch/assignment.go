package dispatch

import (
	"cmp"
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
	// Free is when the crew reported itself free, and Ended when the job ended
	// for the unit, in whatever way.
	Free  time.Time `json:"free,omitzero"`
	Ended time.Time `json:"ended,omitzero"`
	// ByVoice is when the crew confirmed the job by speaking.
	ByVoice time.Time `json:"by_voice,omitzero"`
	// Staffed is when a unit for a major incident had its crew together.
	Staffed time.Time `json:"staffed,omitzero"`

	// Order is the place in the journal of the alert.
	Order uint64 `json:"order,omitempty"`
	// Type, Doctor and Carries say what the unit was on that day.
	Type    string `json:"type,omitempty"`
	Doctor  bool   `json:"doctor,omitempty"`
	Carries bool   `json:"carries,omitempty"`

	Share Share `json:"share,omitempty"`
	// Address is where this unit meets the others, if not at the scene. It is private.
	Address   string `json:"address,omitempty"`
	StoodDown bool   `json:"stood_down,omitempty"`
	// Late marks times that were entered afterwards, and Paper a unit that was
	// never on the board for this job.
	Late  bool `json:"late,omitempty"`
	Paper bool `json:"paper,omitempty"`
}

// A Share says in what way a unit has no full part in the transport.
type Share string

// The shares. With any of them the unit has no destination.
const (
	// NotAccompanying is a Notarzt unit that stays behind. It has no 7 and no 8.
	NotAccompanying Share = "not_accompanying"
	// LeftEarly is a Notarzt unit that leaves the transport. 7 is its last time.
	LeftEarly Share = "left_early"
	// Shuttle runs between the scene and a helicopter. It has no 7 and no 8.
	Shuttle Share = "shuttle"
)

// dropUnkept forgets the times that the unit's share does not have.
func (a *Assignment) dropUnkept() {
	if a.Share != "" {
		a.S8 = time.Time{}
	}
	if a.Share != "" && a.Share != LeftEarly {
		a.S7 = time.Time{}
	}
}

// Active reports whether the unit is still on the job.
func (a Assignment) Active() bool { return a.Ended.IsZero() && !a.Paper }

// Confirmed reports whether the crew has taken the job, by a status or by voice.
func (a Assignment) Confirmed() bool { return !a.S3.IsZero() || !a.ByVoice.IsZero() || a.Arrived() }

// Arrival returns when the unit reached the scene. It is zero if the unit has
// not, or skipped both statuses that would say when.
func (a Assignment) Arrival() time.Time { return cmp.Or(a.S4, a.S44) }

// Arrived reports whether the unit has reached the scene.
func (a Assignment) Arrived() bool {
	return !a.S4.IsZero() || !a.S44.IsZero() || !a.S7.IsZero() || !a.S8.IsZero()
}

// served reports whether the unit has done its part, or is doing it: it has
// arrived, and was not taken off the job before it had delivered its patient.
func (a Assignment) served() bool { return a.Arrived() && (!a.StoodDown || !a.S8.IsZero()) }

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
func (s *State) stamp(number IncidentNumber, name CallSign, f *StatusSet, at time.Time) {
	if s.Incidents[number].assignmentOf(name) == nil {
		return
	}
	in := s.editIncident(number)
	a := in.assignmentOf(name)
	slot := a.slot(f.Status)
	switch {
	case s.endsJob(f.Status) && a.Confirmed():
		slot = &a.Free
	case f.Status == FreeAtStation && in.Kind == MajorIncident:
		slot = &a.Staffed
	case slot != nil && a.Share == "":
		in.stampPatients(name, f, at)
	}
	if slot != nil && slot.IsZero() {
		*slot = at
		a.dropUnkept()
	}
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
