package dispatch

import "slices"

// A Step is an item of the checklist for a crew in danger.
type Step string

// The steps.
const (
	CallPolice      Step = "police"
	SendToStaging   Step = "staging"
	CallDutyOfficer Step = "duty_officer"
)

// Checklist returns the steps for a crew in danger, in their order.
func Checklist() []Step { return []Step{CallPolice, SendToStaging, CallDutyOfficer} }

// AlarmStepDone ticks a step of the checklist.
type AlarmStepDone struct {
	AlarmRef
	Step Step `json:"step"`
}

// Kind implements [Fact].
func (*AlarmStepDone) Kind() string { return "alarm.step_done" }

func (f *AlarmStepDone) apply(s *State, e *Event) {
	if a := s.Alarm(f.Alarm); a != nil && a.Steps[f.Step].IsZero() {
		a.Steps = with(a.Steps, f.Step, e.At)
	}
}

// TickStep records a step of the checklist as done.
func TickStep(id EventID, step Step) Command {
	return onAccepted(id, slices.Contains(Checklist(), step), func(ref AlarmRef) Fact {
		return &AlarmStepDone{ref, step}
	})
}

// OpenStaging opens the incident that sends an RTW and the EL to a staging area
// near a crew in danger. The step is done once a unit is alerted to it.
func OpenStaging(id EventID, series string) Command {
	return amend(OpenIncident(series), func(s *State, f *IncidentOpened) error {
		a := s.Alarm(id)
		switch {
		case a == nil:
			return NoSuchAlarm
		case a.Finding != Danger || a.Staging != "":
			return InvalidValue
		}
		var near string
		if u := s.Unit(a.Unit); u != nil && s.Incidents[u.Incident] != nil {
			near = s.Incidents[u.Incident].Details.Place
		} else if u != nil && !u.Position.At.IsZero() {
			near = u.Position.String()
		} else if u != nil {
			near = u.Station
		}
		f.Job, f.Alarm = Staging, id
		f.DetailChanges = DetailChanges{
			Keyword: new("Bereitstellung, Einsatzkräfte in Gefahr"),
			Place:   new("Bereitstellungsraum nahe " + near),
			Hazards: new("Nicht zum Einsatzort. " + string(a.Unit) + " nicht ansprechen."),
		}
		return nil
	})
}

// AlarmNoted is something that the dispatcher has overheard.
type AlarmNoted struct {
	AlarmRef
	Words `json:"-"`
}

// Kind implements [Fact].
func (*AlarmNoted) Kind() string { return "alarm.noted" }

func (f *AlarmNoted) apply(s *State, _ *Event) {
	if a := s.anyAlarm(f.Alarm); a != nil && f.Text != "" {
		a.Overheard = append(slices.Clip(a.Overheard), f.Text)
	}
}

// anyAlarm returns an open or a past alarm, or nil.
func (s *State) anyAlarm(id EventID) *Alarm {
	if i := slices.IndexFunc(s.PastAlarms, func(a Alarm) bool { return a.named(id) }); i >= 0 {
		return &s.PastAlarms[i]
	}
	return s.Alarm(id)
}

// NoteOverheard records what the dispatcher hears. It is taken also while the
// alarm rings again and after it is closed, so that no typing is lost.
func NoteOverheard(id EventID, text string) Command {
	return func(s *State) ([]Fact, error) {
		a := s.anyAlarm(id)
		if a == nil {
			return nil, NoSuchAlarm
		}
		w, err := words(text)
		if err != nil {
			return nil, err
		}
		return record(&AlarmNoted{a.Ref(), w})
	}
}

// AlarmRecorded names the file to which an emergency's sound is being written.
type AlarmRecorded struct {
	AlarmRef
	File string `json:"file"`
}

// Kind implements [Fact].
func (*AlarmRecorded) Kind() string { return "alarm.recorded" }

func (f *AlarmRecorded) apply(s *State, _ *Event) {
	if a := s.anyAlarm(f.Alarm); a != nil {
		a.Recordings = append(slices.Clip(a.Recordings), f.File)
	}
}

// GroupSwitched records that one of the room's radios leaves its working group
// for the emergency talk group, or is back. A restart learns the way home from it.
type GroupSwitched struct {
	Radio string `json:"radio"`
	// Home is the working group while the radio is away from it, and else 0.
	Home ISSI `json:"home,omitempty"`
}

// Kind implements [Fact].
func (*GroupSwitched) Kind() string { return "group.switched" }

func (f *GroupSwitched) apply(s *State, e *Event) {
	s.Air.Homes = with(s.Air.Homes, s.RadioName(e.Desk, f.Radio), f.Home)
}
