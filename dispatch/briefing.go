package dispatch

import (
	"cmp"
	"slices"
)

// A Briefing is what crews on their way have yet to be told: only what their
// alert did not carry.
type Briefing struct {
	// Call lists the units in the order in which they are called.
	Call []CallSign
	// Changed names the details that have changed since, as [DetailChanges.Set]
	// does, and "class".
	Changed []string
	// Added lists the units of which the others have not heard.
	Added []CallSign
	// Unusual says that more is alerted than is usual.
	Unusual bool
}

// rank orders units as they are called, and as they report: EL, Notarzt, RTW.
func (s *State) rank(a Assignment) int {
	return slices.Index([]bool{s.Rules.Has(a.Type, Leads), a.Doctor, s.Rules.Has(a.Type, IsRTW), true}, true)
}

// onJob returns the assignments of the units that can be spoken to, by rank.
func (s *State) onJob(in *Incident) []Assignment {
	active := slices.DeleteFunc(slices.Clone(in.Assignments), func(a Assignment) bool {
		u := s.Unit(a.Unit)
		return !a.Active() || s.Silenced(a.Unit) || u == nil || len(u.radios()) == 0
	})
	slices.SortStableFunc(active, func(a, b Assignment) int { return cmp.Compare(s.rank(a), s.rank(b)) })
	return active
}

// Briefing returns what the crews of an incident have yet to be told, and
// whether it is time for that: all have confirmed, and not all have arrived.
func (s *State) Briefing(in *Incident) (b Briefing, due bool) {
	crews := s.onJob(in)
	if len(crews) == 0 || in.Kind == AreaCover {
		return Briefing{}, false
	}
	firstAlert, rtw, doctors, confirmed, arrived := crews[0].Order, 0, 0, true, true
	for _, a := range crews {
		b.Call = append(b.Call, a.Unit)
		if a.Order > in.Briefed && len(crews) > 1 {
			b.Added = append(b.Added, a.Unit)
		}
		if s.Rules.Has(a.Type, IsRTW) {
			rtw++
		}
		if a.Doctor {
			doctors++
		}
		firstAlert, confirmed, arrived = min(firstAlert, a.Order), confirmed && a.Confirmed(), arrived && a.Arrived()
	}
	for _, detail := range []string{"hazards", "place", "keyword", "class", "note"} {
		if in.Edits[detail] > max(firstAlert, in.Briefed) {
			b.Changed = append(b.Changed, detail)
		}
	}
	usualRTW := 1
	if in.Resuscitation() {
		usualRTW = 2
	}
	b.Unusual = in.Kind == "" && len(b.Added) > 0 && (rtw > usualRTW || doctors > 1)
	return b, confirmed && !arrived && len(b.Changed)+len(b.Added) > 0
}

// DangerAt returns the alarm of a crew that is in danger at an incident, or nil.
// The other crews on it are heading into the same.
func (s *State) DangerAt(in *Incident) *Alarm {
	return s.findAlarm(func(a Alarm) bool {
		u := s.Unit(a.Unit)
		return a.Finding == Danger && u != nil && u.Incident == in.Number
	})
}

// CrewsBriefed records that the crews of an incident were told what is new.
type CrewsBriefed struct {
	Incident IncidentNumber `json:"incident"`
}

// Kind implements [Fact].
func (*CrewsBriefed) Kind() string { return "crews.briefed" }

func (f *CrewsBriefed) apply(s *State, e *Event) {
	if in := s.editIncident(f.Incident); in != nil {
		in.Briefed, in.BriefedAt = s.Events, e.At
	}
}

// Brief records a briefing.
func Brief(number IncidentNumber) Command {
	return func(s *State) ([]Fact, error) {
		if err := s.requireOpen(number); err != nil {
			return nil, err
		}
		return record(&CrewsBriefed{number})
	}
}
