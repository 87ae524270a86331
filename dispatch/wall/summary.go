// Package wall is what the supervisor's wallboard shows, and how a process of
// its own follows a desk's data folder to show it.
//
// Whoever draws the wall gets a [Summary] and never the state. A summary has no
// field for an address, a person's name, free text or a patient's code, so none
// can reach a screen that visitors see.
package wall

import (
	"time"

	"funktisch/dispatch"
)

// A Name is what the roster calls a station or a type of unit.
type Name string

// A DeskID is a desk's series in its room, or else its identity.
type DeskID string

func deskID(s *dispatch.State, desk string) DeskID {
	if seat, _ := s.Seat(desk); seat.Series != "" {
		return DeskID(seat.Series)
	}
	return DeskID(desk)
}

// A Summary is all that the wall shows of a state at one time.
type Summary struct {
	// Now is in the site's zone.
	Now time.Time
	// Fleet counts all units, RTW and Notarzt those with that role.
	Fleet, RTW, Notarzt Supply
	Types               []Type
	Stations            []Station
	// Emergencies holds those that ring first, and otherwise the oldest first.
	Emergencies []Emergency
	// Requests holds the units that wait to speak, in the order of answering.
	Requests []Unit
	Figures
}

// A Supply counts units.
type Supply struct{ Free, Size int }

func (s *Supply) count(free bool) {
	if s.Size++; free {
		s.Free++
	}
}

// Exhausted reports whether there are such units, and none is free.
func (s Supply) Exhausted() bool { return s.Size > 0 && s.Free == 0 }

// A Type is the units of one type.
type Type struct {
	Name Name
	Supply
}

// A Station is the units of one station, which stands for its area.
type Station struct {
	Name Name
	Supply
	RTW   Supply
	Units []Unit
	// BareSince is when the last of the units that a bare station lacks was
	// alerted or took its status. It is zero if that is not known.
	BareSince time.Time
}

// Bare reports whether the area has no free unit, or none of its RTWs.
func (s Station) Bare() bool { return s.Name != "" && (s.Exhausted() || s.RTW.Exhausted()) }

// A Unit is a tile of the board.
type Unit struct {
	CallSign dispatch.CallSign
	Status   dispatch.Status
	Since    time.Time
	// Doubtful says that the status is from before an outage of the radios.
	Doubtful  bool
	Incident  dispatch.IncidentNumber
	Request   dispatch.Request
	Emergency bool
}

// An Emergency is an open alarm.
type Emergency struct {
	Unit    Unit
	Raised  time.Time
	Ringing bool
	Finding dispatch.Finding
	// StepsDone counts the ticks on the checklist for a crew in danger.
	StepsDone int
	// Desk has accepted the alarm. Who sits there is private.
	Desk DeskID
}

// Summarize returns what the wall shows of a state. Now must be in the site's
// zone, which says when today began.
func Summarize(s *dispatch.State, now time.Time) Summary {
	sum := Summary{Now: now, Figures: figures(s, now)}
	for _, u := range s.Units {
		sum.Fleet.count(s.Free(u))
		if s.Rules.Has(u.Type, dispatch.IsRTW) {
			sum.RTW.count(s.Free(u))
		}
		if s.Rules.Has(u.Type, dispatch.HasDoctor) {
			sum.Notarzt.count(s.Free(u))
		}
	}
	for _, g := range s.Types() {
		if g.Name != "" {
			sum.Types = append(sum.Types, Type{Name(g.Name), Supply{g.Free, g.Size}})
		}
	}
	for _, g := range s.Stations() {
		sum.Stations = append(sum.Stations, station(s, g))
	}
	for _, u := range s.Queue() {
		sum.Requests = append(sum.Requests, unit(s, u))
	}
	for _, ringing := range []bool{true, false} {
		for _, a := range s.Alarms {
			if a.Ringing == ringing {
				sum.Emergencies = append(sum.Emergencies, emergency(s, a))
			}
		}
	}
	return sum
}

func unit(s *dispatch.State, u *dispatch.Unit) Unit {
	return Unit{
		CallSign: u.CallSign, Status: u.Status, Since: u.Since, Doubtful: s.Stale(u),
		Incident: u.Incident, Request: u.Request, Emergency: s.AlarmOf(u.CallSign) != nil,
	}
}

func station(s *dispatch.State, g dispatch.Group) Station {
	st := Station{Name: Name(g.Name), Supply: Supply{g.Free, g.Size}}
	var lastGone time.Time
	for _, u := range g.Units {
		st.Units = append(st.Units, unit(s, u))
		isRTW := s.Rules.Has(u.Type, dispatch.IsRTW)
		if isRTW {
			st.RTW.count(s.Free(u))
		}
		if gone := goneSince(s, u); (isRTW || st.Exhausted()) && gone.After(lastGone) {
			lastGone = gone
		}
	}
	if st.Bare() {
		st.BareSince = lastGone
	}
	return st
}

// goneSince returns since when a unit that is not free has not been.
func goneSince(s *dispatch.State, u *dispatch.Unit) time.Time {
	if job := s.Assignment(u); job != nil && !job.Alerted.IsZero() {
		return job.Alerted
	}
	if a := s.AlarmOf(u.CallSign); a != nil && (u.Status == dispatch.FreeByRadio || u.Status == dispatch.FreeAtStation) {
		return a.Raised
	}
	return u.Since
}

func emergency(s *dispatch.State, a dispatch.Alarm) Emergency {
	e := Emergency{
		Unit: Unit{CallSign: a.Unit, Emergency: true}, Raised: a.Raised, Ringing: a.Ringing,
		Finding: a.Finding, StepsDone: len(a.Steps), Desk: deskID(s, a.AcceptedAt),
	}
	if u := s.Unit(a.Unit); u != nil {
		e.Unit = unit(s, u)
	}
	return e
}
