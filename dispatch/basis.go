package dispatch

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Basis says what a desk of a room knew of the things that an event would
// overwrite: the version of each, by its name. If one of them has another
// version by the time that the event gets its place, another desk was there
// first, and the event is a conflict. Versions come from events, never from
// clocks or places in the journal, and hold nothing private.
type Basis map[string]string

// The things that a basis names. Some are followed by a colon and which one.
const (
	onField    = "field"    // of the fact's incident
	onCrews    = "crews"    // that were alerted to the fact's incident
	onRequest  = "request"  // of the fact's unit
	onAlarm    = "alarm"    // of the fact's unit
	onCalm     = "calm"     // of a unit, which is taken off no job during an emergency
	onMessage  = "message"  // and how far it has come
	onUnit     = "unit"     // and all that was done to it
	onIncident = "incident" // and all that was done to it
	onCause    = "cause"    // the event without which this one makes no sense
	// asFirst marks a signal that raised an alarm at its own desk. It has no
	// version, since nothing may stand in an emergency's way.
	asFirst = "first"
)

// BasisOf returns the basis for a fact that is about to be recorded. Cause is the
// event without which it makes no sense, such as the one that it replies to, or empty.
func (s *State) BasisOf(fact Fact, cause EventID) Basis {
	things := s.overwrittenBy(fact)
	if cause != "" {
		things = append(things, onCause+":"+string(cause))
	}
	if len(things) == 0 {
		return nil
	}
	basis := Basis{}
	for _, thing := range things {
		basis[thing] = s.version(thing, fact)
	}
	return basis
}

func (s *State) overwrittenBy(fact Fact) (things []string) {
	add := func(when bool, thing ...string) {
		if when {
			things = append(things, strings.Join(thing, ":"))
		}
	}
	switch f := fact.(type) {
	case *IncidentEdited:
		for name := range f.Set() {
			add(true, onField, name)
		}
		add(f.Class != nil, onField, "class")
		add(f.SceneClass != nil, onField, "scene_class")
		add(f.Job != nil, onField, "job")
	case *PatientEdited:
		for name := range f.Texts {
			add(true, onField, f.Patient, string(name))
		}
		add(f.Coding != nil, onField, f.Patient, "coding")
		add(f.Urgency != nil, onField, f.Patient, "urgency")
		add(f.Unit != nil, onField, f.Patient, "unit")
	case *IncidentClosed:
		add(true, onCrews)
		if in := s.Incidents[f.Incident]; in != nil {
			for _, name := range in.Units() {
				add(true, onCalm, string(name))
			}
		}
	case *UnitStoodDown:
		add(true, onCalm, string(f.Unit))
	case *RequestAnswered:
		add(true, onRequest)
	case *EmergencySignalled:
		add(s.AlarmOf(f.CallSign()) == nil, asFirst)
	case *AlarmAccepted, *AlarmClosed:
		add(true, onAlarm)
	case *AlarmAssessed:
		add(f.Finding != Danger, onAlarm)
	case *MessageAdvanced:
		add(f.Progress == Sending || f.Setback == Expired || f.Setback == NoReport || f.Setback == Interrupted, onMessage, string(f.Message))
	case *TakenBack:
		for _, image := range f.Units {
			add(true, onUnit, string(image.Unit))
		}
		for _, image := range f.Alarms {
			add(true, onUnit, string(image.Unit))
		}
		for _, image := range f.Bare {
			add(true, onIncident, string(image.Number))
		}
	}
	return things
}

// version returns how a thing stands now. What is not there has the empty version.
func (s *State) version(thing string, fact Fact) string {
	switch kind, which, _ := strings.Cut(thing, ":"); kind {
	case onField:
		if in := s.Incidents[IncidentIn(fact)]; in != nil {
			return string(in.Work.Fields[which])
		}
	case onCrews:
		if in := s.Incidents[IncidentIn(fact)]; in != nil {
			return strconv.Itoa(len(in.Assignments))
		}
	case onRequest:
		if u := s.Unit(UnitIn(fact)); u != nil {
			return fmt.Sprint(u.Work.Answer.Event, "+", u.Work.Presses)
		}
	case onAlarm:
		if a := s.Alarm(named[EventID](fact, "Alarm")); a != nil {
			return fmt.Sprint(a.Rounds, "/", a.AcceptedAt, "/", a.Finding)
		}
	case onCalm:
		return strconv.FormatBool(s.AlarmOf(CallSign(which)) == nil)
	case onMessage:
		if m := s.Message(EventID(which)); m != nil {
			return string(m.Progress)
		}
	case onUnit:
		if u := s.Unit(CallSign(which)); u != nil {
			return u.Work.version()
		}
	case onIncident:
		if in := s.Incidents[IncidentNumber(which)]; in != nil {
			return in.Work.version()
		}
	case onCause:
		if id := EventID(which); slices.Contains(s.Conflicts, id) || s.Echoed(id) {
			return "void"
		}
	}
	return ""
}

// outdated reports whether something has changed that an event was based on.
func (s *State) outdated(e *Event) bool {
	for thing, known := range e.Basis {
		if s.version(thing, e.Fact) != known {
			return true
		}
	}
	return false
}

// Verdict returns a basis that names nothing, and gives an event that is folded
// next the same fate as its own basis does. It is for a copy of a shift whose ids
// and numbers are replaced, and whose order will not change again.
func (s *State) Verdict(e Event) Basis {
	if s.outdated(&e) {
		return Basis{onCause: "void"}
	}
	if _, first := e.Basis[asFirst]; first {
		return Basis{asFirst: ""}
	}
	return nil
}
