package dispatch

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// RosterChanged replaces the roster. A unit is recognised by its call sign or,
// if that is gone, by its radio, and keeps its status, job, request and alarm.
type RosterChanged struct {
	Units []Listing `json:"units"`
}

// Kind implements [Fact].
func (*RosterChanged) Kind() string { return "roster.changed" }

func (f *RosterChanged) apply(s *State, _ *Event) {
	s.Roster = f.Units
	s.rebuildUnits(false)
}

// SetRoster loads a roster unless it is the one in force.
func SetRoster(units []Listing) Command {
	return func(s *State) ([]Fact, error) {
		if len(units) == 0 && len(s.Roster) == 0 || sameJSON(s.Roster, units) {
			return nil, nil
		}
		return record(&RosterChanged{Units: units})
	}
}

// RadioNamed gives an unknown radio to a unit, which may be a new one. The name
// holds until a roster lists that radio.
type RadioNamed struct {
	ISSI ISSI     `json:"issi"`
	Unit CallSign `json:"unit"`
}

// Kind implements [Fact].
func (*RadioNamed) Kind() string { return "radio.named" }

func (f *RadioNamed) apply(s *State, _ *Event) {
	if f.ISSI == 0 || f.Unit == "" {
		return
	}
	s.NamedRadios = with(s.NamedRadios, f.ISSI, f.Unit)
	s.rebuildUnits(true)
}

const maxCallSignLength = 60

// NameRadio names an unknown radio. The call sign of an existing unit, in any
// letter case, makes it one more radio of that unit.
func NameRadio(radio ISSI, name string) Command {
	return func(s *State) ([]Fact, error) {
		name := strings.Join(strings.Fields(name), " ")
		switch u := s.UnitOf(radio); {
		case u == nil || !u.Unknown:
			return nil, NoSuchUnit
		case name == "":
			return nil, EmptyText
		case utf8.RuneCountInString(name) > maxCallSignLength:
			return nil, TextTooLong
		}
		for _, u := range s.Units {
			if strings.EqualFold(string(u.CallSign), name) {
				if u.Unknown {
					return nil, InvalidValue
				}
				name = string(u.CallSign)
			}
		}
		return record(&RadioNamed{ISSI: radio, Unit: CallSign(name)})
	}
}

// rebuildUnits lays the board out anew from the roster and the named radios,
// and hands each old unit's affairs to its heir. A unit with no heir stays on
// the board while it has open business, or if keepAll is set.
func (s *State) rebuildUnits(keepAll bool) {
	old := s.Units
	s.Units = s.listedUnits()
	s.reindex()

	heirs := map[CallSign]CallSign{}
	// Namesakes first, so that a radio that joins a unit does not displace its job.
	for _, u := range old {
		if heir := s.Unit(u.CallSign); heir != nil {
			heir.inherit(u)
			heirs[u.CallSign] = heir.CallSign
		}
	}
	for _, u := range old {
		if _, done := heirs[u.CallSign]; done {
			continue
		}
		if heir := s.heirByRadio(u); heir != nil {
			heir.inherit(u)
			heirs[u.CallSign] = heir.CallSign
		} else if keepAll || s.hasBusiness(u) {
			s.Units = append(s.Units, u)
		}
	}
	s.reindex()
	for from, to := range heirs {
		if from == to {
			delete(heirs, from)
		}
	}
	s.rename(heirs)
}

func (s *State) listedUnits() []*Unit {
	var units []*Unit
	byName := map[CallSign]*Unit{}
	listed := map[ISSI]bool{}
	add := func(l Listing) {
		byName[l.CallSign] = &Unit{Listing: l}
		units = append(units, byName[l.CallSign])
	}
	for _, l := range s.Roster {
		if byName[l.CallSign] != nil {
			continue
		}
		add(l)
		for _, radio := range l.radios() {
			listed[radio] = true
		}
	}
	for _, radio := range slices.Sorted(maps.Keys(s.NamedRadios)) {
		name := s.NamedRadios[radio]
		switch u := byName[name]; {
		case listed[radio]:
		case u == nil:
			add(Listing{CallSign: name, ISSI: radio})
		default:
			u.Handhelds = append(slices.Clip(u.Handhelds), radio)
		}
	}
	return units
}

func (s *State) heirByRadio(old *Unit) *Unit {
	for _, radio := range old.radios() {
		if heir := s.UnitOf(radio); heir != nil {
			return heir
		}
	}
	return nil
}

func (s *State) hasBusiness(u *Unit) bool {
	return u.Incident != "" || u.Request.Open() || s.AlarmOf(u.CallSign) != nil
}

// inherit takes over what is known of old, where that is newer or more urgent.
func (u *Unit) inherit(old *Unit) {
	if old.Status != "" && !old.Confirmed.Before(u.Confirmed) {
		u.Condition, u.Remark = old.Condition, old.Remark
	}
	if u.Incident == "" {
		u.Incident = old.Incident
	}
	if !u.Request.Open() || old.Request.Urgent && !u.Request.Urgent {
		u.Request = old.Request
	}
	if old.Position.At.After(u.Position.At) {
		u.Position = old.Position
	}
	u.BreakWish = later(u.BreakWish, old.BreakWish)
	if old.Work.Count >= u.Work.Count {
		u.Work = old.Work
	}
}

// rename follows changed call signs through everything that refers to a unit.
func (s *State) rename(heirs map[CallSign]CallSign) {
	follow := func(name *CallSign) {
		if heir, ok := heirs[*name]; ok {
			*name = heir
		}
	}
	for i := range s.Alarms {
		follow(&s.Alarms[i].Unit)
	}
	for i := range s.Texts {
		follow(&s.Texts[i].Unit)
	}
	for i := range s.Outbox {
		follow(&s.Outbox[i].Unit)
	}
	for number, in := range s.Incidents {
		if slices.ContainsFunc(in.Assignments, func(a Assignment) bool { return heirs[a.Unit] != "" }) {
			in = s.editIncident(number)
			for i := range in.Assignments {
				follow(&in.Assignments[i].Unit)
			}
			for i := range in.Patients {
				follow(&in.Patients[i].Unit)
			}
		}
	}
	s.withholdFromSilenced()
}
