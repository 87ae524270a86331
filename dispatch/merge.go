package dispatch

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// Changes counts what was done to a unit or an incident, and names the last of it.
type Changes struct {
	Count int     `json:"count,omitempty"`
	Last  EventID `json:"last,omitempty"`
}

func (c Changes) version() string { return fmt.Sprint(c.Count, "/", c.Last) }

// UnitWork is what a room keeps about a unit in order to merge its desks' work.
type UnitWork struct {
	Changes
	// Answer is the last time that a desk took the unit's request, and Presses
	// counts the requests since.
	Answer  Taking   `json:"answer,omitzero"`
	Presses int      `json:"presses,omitempty"`
	Signals []Signal `json:"signals,omitempty"`
}

// A Taking says which desk took something on, and when.
type Taking struct {
	Event EventID   `json:"event"`
	Desk  string    `json:"desk"`
	At    time.Time `json:"at"`
}

// IncidentWork is what a room keeps about an incident in order to merge its
// desks' work.
type IncidentWork struct {
	Changes
	// Desk has the incident: it is the last at which a dispatcher worked on it.
	Desk string `json:"desk,omitempty"`
	// Fields names the event that last set each field.
	Fields map[string]EventID `json:"fields,omitempty"`
}

// merge is Apply in a room, where an event may have been recorded without
// knowledge of those before it.
func (s *State) merge(e *Event) {
	if overrules, differs := s.overrulesRoom(e); overrules {
		if differs {
			s.conflict(e)
		}
		return
	}
	switch f := e.Fact.(type) {
	case *MessageQueued: // what desks do by themselves is no dispatcher's conflict
		if u := s.Unit(f.Unit); !s.outdated(e) {
			f.apply(s, e)
		} else if f.Purpose == ToAlert && u != nil && u.Incident != f.Incident {
			f.apply(s, e)
			s.Message(e.ID).Astray = true
		}
		return
	case *MessageAdvanced:
		if !s.outdated(e) {
			f.apply(s, e)
		}
		return
	case *PositionReported:
		if u := s.UnitOf(f.ISSI); u == nil || u.Position.At.Sub(e.At) <= echoWithin || u.Position.At.Sub(e.At) > wrongClock {
			f.apply(s, e)
		}
		return
	case *CallHeard:
		f.apply(s, e)
		return
	case *EmergencySignalled:
		defer s.noteOtherName(f, e)
	case *AlarmAssessed:
		s.reviveAlarm(f, e)
	}
	switch {
	case s.echoes(e):
	case s.outdated(e):
		s.conflict(e)
	default:
		e.Fact.apply(s, e)
		if n := len(s.Conflicts); n == 0 || s.Conflicts[n-1] != e.ID {
			s.noteUnitWork(e)
			s.noteIncidentWork(e)
		}
	}
}

// wrongClock is how far ahead a position must be to count as a clock's fault,
// and no longer keep later ones out.
const wrongClock = 24 * time.Hour

func (s *State) noteUnitWork(e *Event) {
	name := UnitIn(e.Fact)
	if s.Unit(name) == nil {
		return
	}
	work := &s.editUnit(Sender{Unit: name}).Work
	s.noteSignal(work, e)
	switch e.Fact.(type) {
	case *TextReceived, *ReportReceived, *AlarmNoted, *AlarmRecorded, *Noted:
		return
	case *RequestMade:
		work.Presses++
	case *RequestAnswered:
		work.Answer, work.Presses = Taking{e.ID, e.Desk, e.At}, 0
	}
	work.Changes = Changes{work.Count + 1, e.ID}
}

func (s *State) noteIncidentWork(e *Event) {
	// An incident that this event has changed is a copy that no other state shares.
	in := s.Incidents[IncidentIn(e.Fact)]
	if in == nil || in.Changed != s.Events {
		return
	}
	if _, byCrew := e.Fact.(*StatusSet); !byCrew {
		in.Work.Desk = e.Desk
	}
	for thing := range e.Basis {
		if field, ok := strings.CutPrefix(thing, onField+":"); ok {
			in.Work.Fields = with(in.Work.Fields, field, e.ID)
		}
	}
	// Taking back leaves an incident's own texts alone, so they need not hinder it.
	if _, edit := e.Fact.(*IncidentEdited); !edit || !IsTyping(e.Fact) {
		in.Work.Changes = Changes{in.Work.Count + 1, e.ID}
	}
}

// maxOtherNames bounds Alarm.Also; it is more than a room has radios.
const maxOtherNames = 32

// noteOtherName lets an alarm answer to the id under which another desk raised it.
func (s *State) noteOtherName(f *EmergencySignalled, e *Event) {
	if _, first := e.Basis[asFirst]; !first {
		return
	}
	name := f.CallSign()
	if u := s.UnitOf(f.ISSI); u != nil {
		name = u.CallSign
	}
	a := s.AlarmOf(name)
	for i := len(s.PastAlarms) - 1; a == nil && i >= 0; i-- {
		if s.PastAlarms[i].Unit == name {
			a = &s.PastAlarms[i]
		}
	}
	if a != nil && a.ID != e.ID {
		a.Also = keepLast(append(slices.Clip(a.Also), e.ID), maxOtherNames)
	}
}

// reviveAlarm opens an alarm again that one desk has closed while another,
// unaware of that, has found the crew to be in danger.
func (s *State) reviveAlarm(f *AlarmAssessed, e *Event) {
	i := slices.IndexFunc(s.PastAlarms, func(a Alarm) bool { return a.named(f.Alarm) })
	if i < 0 || f.Finding != Danger || s.AlarmOf(s.PastAlarms[i].Unit) != nil {
		return
	}
	a := s.PastAlarms[i]
	a.Closed, a.Outcome, a.AcceptedAt, a.AcceptedBy = time.Time{}, "", e.Desk, e.Operator
	s.Alarms, s.PastAlarms = append(s.Alarms, a), slices.Delete(s.PastAlarms, i, i+1)
}

// Winner returns the desk that stood in the way of a conflict, as far as the
// state right after it tells, or "".
func (s *State) Winner(lost Event) string {
	in, u := s.Incidents[IncidentIn(lost.Fact)], s.Unit(UnitIn(lost.Fact))
	switch lost.Fact.(type) {
	case *RequestAnswered:
		if u != nil && !u.Request.Open() {
			return u.Work.Answer.Desk
		}
	case *AlarmAccepted, *AlarmAssessed, *AlarmClosed:
		if a := s.anyAlarm(named[EventID](lost.Fact, "Alarm")); a != nil {
			return a.AcceptedAt
		}
		return ""
	case *UnitAlerted:
		if u != nil && u.Incident != "" {
			in = s.Incidents[u.Incident]
		}
	}
	if in != nil {
		return in.Work.Desk
	}
	return s.SetUpBy[lost.Fact.Kind()]
}
