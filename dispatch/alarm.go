package dispatch

import (
	"slices"
	"time"
)

// An Alarm is an open TETRA emergency. The crew may be under threat, and a
// sound from their radio can endanger them.
type Alarm struct {
	// ID is the event that raised the alarm.
	ID   EventID  `json:"id"`
	Unit CallSign `json:"unit"`
	// Incident is the job that the unit was on when it raised the alarm.
	Incident IncidentNumber `json:"incident,omitempty"`
	// Also holds the ids under which other desks of a room raised it.
	Also []EventID `json:"also,omitempty"`
	// Rounds counts how often it has begun to ring again.
	Rounds int `json:"rounds,omitempty"`
	// Radio is the radio of the latest signal.
	Radio      ISSI      `json:"radio,omitempty"`
	Raised     time.Time `json:"raised"`
	LastSignal time.Time `json:"last_signal"`
	// Ringing holds until a dispatcher accepts the alarm.
	Ringing  bool               `json:"ringing,omitempty"`
	Accepted time.Time          `json:"accepted,omitzero"`
	Finding  Finding            `json:"finding,omitempty"`
	Steps    map[Step]time.Time `json:"steps,omitempty"`
	// AcceptedBy is the operator who accepted it, and AcceptedAt their desk.
	AcceptedBy string `json:"accepted_by,omitempty"`
	AcceptedAt string `json:"accepted_at,omitempty"`
	// Assessed is the time of the finding, from which the checklist is timed.
	Assessed time.Time `json:"assessed,omitzero"`
	// Called says that a signal was a call, which has to be answered.
	Called bool `json:"called,omitempty"`
	// Overheard holds the dispatcher's notes, which are private.
	Overheard []string `json:"overheard,omitempty"`
	// Staging is the incident for the units that wait nearby.
	Staging IncidentNumber `json:"staging,omitempty"`
	// Recordings names the sound files, in the accepting desk's data folder.
	Recordings []string     `json:"recordings,omitempty"`
	Closed     time.Time    `json:"closed,omitzero"`
	Outcome    AlarmOutcome `json:"outcome,omitempty"`
}

// A Finding is what the dispatcher makes of an emergency after listening. It is
// empty until then.
type Finding string

// The findings.
const (
	Danger   Finding = "danger"
	NoDanger Finding = "no_danger"
)

// An AlarmOutcome says how an emergency ended.
type AlarmOutcome string

// The outcomes of an emergency.
const (
	PressedByMistake AlarmOutcome = "mistake"
	ButtonTested     AlarmOutcome = "test"
	CrewHelped       AlarmOutcome = "helped"
	ThreatOver       AlarmOutcome = "threat_over"
)

// AlarmOutcomes lists the outcomes of an emergency.
func AlarmOutcomes() []AlarmOutcome {
	return []AlarmOutcome{PressedByMistake, ButtonTested, CrewHelped, ThreatOver}
}

// A Path is one of the three ways in which a radio signals an emergency.
type Path string

// The paths.
const (
	ByStatus   Path = "status"
	ByCall     Path = "call"
	ByPosition Path = "position"
)

// quietSpell is how long a radio must have been quiet for its next signal to
// count as a new press of the button, and not as the radio's own repetition.
const quietSpell = 60 * time.Second

// keptAlarms bounds State.PastAlarms.
const keptAlarms = 50

// AlarmOf returns a unit's open alarm, or nil.
func (s *State) AlarmOf(name CallSign) *Alarm {
	return s.findAlarm(func(a Alarm) bool { return a.Unit == name })
}

// Alarm returns an open alarm by its id, or nil.
func (s *State) Alarm(id EventID) *Alarm {
	return s.findAlarm(func(a Alarm) bool { return a.named(id) })
}

func (a Alarm) named(id EventID) bool { return a.ID == id || slices.Contains(a.Also, id) }

// Ringing returns the oldest alarm that waits to be accepted, or nil.
func (s *State) Ringing() *Alarm {
	return s.findAlarm(func(a Alarm) bool { return a.Ringing })
}

// Silenced reports whether nothing may be transmitted to a unit.
func (s *State) Silenced(name CallSign) bool {
	return s.findAlarm(func(a Alarm) bool { return a.Unit == name && a.Finding != NoDanger }) != nil
}

// RadioSilenced reports whether nothing may be transmitted to a radio. That
// holds for all radios of a silenced unit, and for the one that signalled even
// if the roster has since given it to another unit.
func (s *State) RadioSilenced(radio ISSI) bool {
	if u := s.UnitOf(radio); u != nil && s.Silenced(u.CallSign) {
		return true
	}
	return s.findAlarm(func(a Alarm) bool { return a.Radio == radio && a.Finding != NoDanger }) != nil
}

func (s *State) findAlarm(match func(Alarm) bool) *Alarm {
	if i := slices.IndexFunc(s.Alarms, match); i >= 0 {
		return &s.Alarms[i]
	}
	return nil
}

// EmergencySignalled raises an alarm, or joins the unit's open one.
type EmergencySignalled struct {
	Sender
	Path Path `json:"path,omitempty"`
	// Incident is the sender's job, in whose timeline the emergency stands.
	Incident IncidentNumber `json:"incident,omitempty"`
}

// Signalled returns the fact of an emergency signal.
func (s *State) Signalled(from Sender, path Path) Fact {
	f := &EmergencySignalled{Sender: from, Path: path}
	if u := s.Unit(from.CallSign()); u != nil {
		f.Incident = u.Incident
	}
	return f
}

// Kind implements [Fact].
func (*EmergencySignalled) Kind() string { return "emergency.signalled" }

func (f *EmergencySignalled) apply(s *State, e *Event) {
	name := s.editUnit(f.Sender).CallSign
	a := s.AlarmOf(name)
	if a == nil {
		s.Alarms = append(s.Alarms, Alarm{ID: e.ID, Unit: name, Incident: f.Incident, Raised: e.At, LastSignal: e.At, Ringing: true})
		a = &s.Alarms[len(s.Alarms)-1]
	}
	// A clock that was set back counts as a spell too: rather ring twice than never.
	if e.At.Sub(a.LastSignal).Abs() >= quietSpell {
		if !a.Ringing {
			a.Rounds++
		}
		a.Ringing = true
		if a.Finding == NoDanger {
			a.Finding = ""
		}
	}
	a.Radio, a.LastSignal, a.Called = f.ISSI, e.At, a.Called || f.Path == ByCall
	s.withholdFromSilenced()
}

// An AlarmRef names the alarm that a fact is about. The unit and its job are
// there for whoever reads the journal.
type AlarmRef struct {
	Alarm    EventID        `json:"alarm"`
	Unit     CallSign       `json:"unit,omitempty"`
	Incident IncidentNumber `json:"incident,omitempty"`
}

// Ref returns the alarm's name in a fact.
func (a Alarm) Ref() AlarmRef { return AlarmRef{a.ID, a.Unit, a.Incident} }

// AlarmAccepted stops the tone. The dispatcher listens first.
type AlarmAccepted struct {
	AlarmRef
}

// Kind implements [Fact].
func (*AlarmAccepted) Kind() string { return "alarm.accepted" }

func (f *AlarmAccepted) apply(s *State, e *Event) {
	a := s.Alarm(f.Alarm)
	if a == nil || !a.Ringing {
		s.conflict(e)
		return
	}
	a.Ringing, a.Accepted, a.AcceptedBy, a.AcceptedAt = false, e.At, e.Operator, e.Desk
}

// AlarmAssessed records danger or no danger. Only the latter lifts the silence.
type AlarmAssessed struct {
	AlarmRef
	Finding Finding `json:"finding"`
}

// Kind implements [Fact].
func (*AlarmAssessed) Kind() string { return "alarm.assessed" }

func (f *AlarmAssessed) apply(s *State, e *Event) {
	a := s.Alarm(f.Alarm)
	if a == nil || a.Ringing && f.Finding != Danger {
		s.conflict(e)
		return
	}
	a.Finding, a.Assessed = f.Finding, e.At
	s.withholdFromSilenced()
}

// AlarmClosed ends an emergency. One that rings again meanwhile stays open.
type AlarmClosed struct {
	AlarmRef
	Outcome AlarmOutcome `json:"outcome"`
}

// Kind implements [Fact].
func (*AlarmClosed) Kind() string { return "alarm.closed" }

func (f *AlarmClosed) apply(s *State, e *Event) {
	a := s.Alarm(f.Alarm)
	if a == nil || a.Ringing {
		s.conflict(e)
		return
	}
	a.Closed, a.Outcome = e.At, f.Outcome
	s.PastAlarms = keepLast(append(s.PastAlarms, *a), keptAlarms)
	s.Alarms = slices.DeleteFunc(s.Alarms, func(a Alarm) bool { return a.named(f.Alarm) })
}

// AcceptAlarm takes a ringing alarm.
func AcceptAlarm(id EventID) Command {
	return func(s *State) ([]Fact, error) {
		a := s.Alarm(id)
		if a == nil || !a.Ringing {
			return nil, NoSuchAlarm
		}
		return record(&AlarmAccepted{a.Ref()})
	}
}

// AssessAlarm records what listening has shown.
func AssessAlarm(id EventID, finding Finding) Command {
	return onAccepted(id, finding == Danger || finding == NoDanger, func(ref AlarmRef) Fact {
		return &AlarmAssessed{ref, finding}
	})
}

// CloseAlarm ends an emergency with an outcome.
func CloseAlarm(id EventID, outcome AlarmOutcome) Command {
	return onAccepted(id, slices.Contains(AlarmOutcomes(), outcome), func(ref AlarmRef) Fact {
		return &AlarmClosed{ref, outcome}
	})
}

func onAccepted(id EventID, valid bool, fact func(AlarmRef) Fact) Command {
	return func(s *State) ([]Fact, error) {
		switch a := s.Alarm(id); {
		case a == nil:
			return nil, NoSuchAlarm
		case a.Ringing:
			return nil, NotAccepted
		case !valid:
			return nil, InvalidValue
		default:
			return record(fact(a.Ref()))
		}
	}
}
