package dispatch

import (
	"maps"
	"slices"
)

// TakenBack undoes a dispatcher's action by putting back what it changed. The
// action stays in the journal, and this stands after it for all to see.
type TakenBack struct {
	// What is the kind of the action's main fact.
	What     string         `json:"what"`
	Unit     CallSign       `json:"unit,omitempty"`
	Incident IncidentNumber `json:"incident,omitempty"`

	Units  []UnitImage `json:"units,omitempty"`
	Alarms []Alarm     `json:"alarms,omitempty"`
	Bare   []*Incident `json:"incidents,omitempty"`
	Images `json:"-"`
}

// A UnitImage holds the parts of a unit that are put back.
type UnitImage struct {
	Unit      CallSign        `json:"unit"`
	Condition *Condition      `json:"condition,omitempty"`
	Incident  *IncidentNumber `json:"incident,omitempty"`
	Request   *Request        `json:"request,omitempty"`
}

// Kind implements [Fact].
func (*TakenBack) Kind() string { return "taken_back" }

func (f *TakenBack) apply(s *State, _ *Event) {
	for _, image := range f.Units {
		if s.Unit(image.Unit) != nil {
			u := s.editUnit(Sender{Unit: image.Unit})
			assign(&u.Condition, image.Condition)
			assign(&u.Incident, image.Incident)
			assign(&u.Request, image.Request)
		}
	}
	for _, image := range f.or(f.Bare) {
		if now := s.Incidents[image.Number]; now != nil {
			in := *image
			in.Changed, in.Details, in.Work = s.Events, now.Details, now.Work
			s.putIncident(&in)
		}
	}
	for _, image := range f.Alarms {
		if a := s.anyAlarm(image.ID); a != nil && !a.Ringing && (a.Closed.IsZero() || s.AlarmOf(a.Unit) == nil) {
			image.Overheard, image.AcceptedBy, image.LastSignal = a.Overheard, a.AcceptedBy, a.LastSignal
			image.ID, image.Also = a.ID, a.Also
			sameAlarm := func(o Alarm) bool { return o.ID == image.ID }
			s.PastAlarms = slices.DeleteFunc(s.PastAlarms, sameAlarm)
			s.Alarms = append(slices.DeleteFunc(s.Alarms, sameAlarm), image)
			slices.SortStableFunc(s.Alarms, func(a, b Alarm) int { return a.Raised.Compare(b.Raised) })
		}
	}
	s.withholdFromSilenced()
}

// Undo returns the command that takes back the facts between two states, or nil
// if they cannot be. The command is refused once anything that they changed has
// changed again: what a crew has sent since is never undone.
func Undo(before, after *State, facts []Fact) Command {
	if len(facts) == 0 {
		return nil
	}
	main := facts[len(facts)-1]
	back := TakenBack{What: main.Kind(), Unit: UnitIn(main), Incident: IncidentIn(main)}
	switch f := main.(type) {
	case *IncidentOpened:
		return func(s *State) ([]Fact, error) {
			if s.requireOpen(f.Incident) != nil || after.Incidents[f.Incident] == nil || len(s.Incidents[f.Incident].Assignments) > 0 ||
				s.Incidents[f.Incident].Details != after.Incidents[f.Incident].Details { // then it is a real call
				return nil, TooLate
			}
			return record(&back, &IncidentClosed{Incident: f.Incident, Outcome: OpenedByMistake})
		}
	case *StatusSet, *RequestMade, *RequestAnswered, *BreakDeclined, *UnitAlerted, *UnitStoodDown, *AssignmentEdited,
		*IncidentEdited, *IncidentClosed, *CriterionTicked, *PromptDone, *PatientEdited, *TimesEntered,
		*SituationReported, *CrewsBriefed, *AlarmAssessed, *AlarmStepDone, *AlarmClosed:
	default:
		return nil
	}
	back.collect(before, after)
	if len(back.Units)+len(back.Bare)+len(back.Alarms) == 0 {
		return nil
	}
	return func(s *State) ([]Fact, error) {
		if !back.untouched(after, s) {
			return nil, TooLate
		}
		return record(&back)
	}
}

func changed[T comparable](before, after T) *T {
	if before == after {
		return nil
	}
	return &before
}

func (f *TakenBack) collect(before, after *State) {
	for _, old := range before.Units {
		if now := after.Unit(old.CallSign); now != nil && now != old {
			image := UnitImage{old.CallSign, changed(old.Condition, now.Condition), changed(old.Incident, now.Incident), changed(old.Request, now.Request)}
			if image != (UnitImage{Unit: old.CallSign}) {
				f.Units = append(f.Units, image)
			}
		}
	}
	for _, number := range slices.Sorted(maps.Keys(before.Incidents)) {
		if old, now := before.Incidents[number], after.Incidents[number]; now != nil && now != old && !sameButForTyping(old, now) {
			f.Bare, f.Whole = append(f.Bare, old.Bare()), append(f.Whole, old)
		}
	}
	for _, old := range before.Alarms {
		if !sameJSON(old, after.anyAlarm(old.ID)) {
			f.Alarms = append(f.Alarms, old.bare())
		}
	}
}

func sameButForTyping(a, b *Incident) bool {
	c := *b
	c.Details, c.Edits, c.HazardSince, c.Changed, c.Work = a.Details, a.Edits, a.HazardSince, a.Changed, a.Work
	return sameJSON(a, &c)
}

// untouched reports whether all that would be put back is still as the action left it.
func (f *TakenBack) untouched(then, now *State) bool {
	for _, image := range f.Units {
		a, b := then.Unit(image.Unit), now.Unit(image.Unit)
		if b == nil || image.Condition != nil && a.Condition != b.Condition ||
			image.Incident != nil && a.Incident != b.Incident || image.Request != nil && a.Request != b.Request {
			return false
		}
	}
	for _, in := range f.Bare {
		if now.Incidents[in.Number] == nil || !sameButForTyping(then.Incidents[in.Number], now.Incidents[in.Number]) {
			return false
		}
	}
	return !slices.ContainsFunc(f.Alarms, func(image Alarm) bool {
		a, b := then.anyAlarm(image.ID), now.anyAlarm(image.ID)
		return b == nil || b.Ringing || a.Finding != b.Finding || a.Closed != b.Closed || !b.Closed.IsZero() && now.AlarmOf(b.Unit) != nil
	})
}
