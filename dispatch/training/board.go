package training

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/site"
)

// jobSteps is how far apart the statuses of a job that is already running lie.
const jobSteps = 3 * time.Minute

// board makes up the hour before an exercise, which leaves its opening state.
func (b *builder) board(f file) {
	b.x.opening = dispatch.NewState()
	units, places := b.fleet(f)
	at := b.x.Start.Add(-time.Hour)
	b.record(at, &dispatch.RosterChanged{Units: units}, &dispatch.PlacesChanged{Places: places})
	for i, u := range units {
		b.press(at.Add(time.Duration(i*7%30)*time.Minute), u.CallSign, dispatch.FreeAtStation)
	}
	idle := []dispatch.Status{dispatch.FreeByRadio, dispatch.FreeAtStation, dispatch.OffDuty, dispatch.OnBreak}
	for _, name := range slices.Sorted(maps.Keys(f.Status)) {
		if key := "status." + string(name); b.unit(key, name) {
			b.press(b.x.Start.Add(-10*time.Minute), name, b.status(key, f.Status[name], idle))
		}
	}
	for i, job := range f.Job {
		b.job(fmt.Sprint("job.", i), job)
	}
	b.x.opening = equip(b.x.opening, nil)
}

func (b *builder) fleet(f file) ([]dispatch.Listing, []dispatch.Place) {
	units := simulation.DemoFleet()
	places := simulation.Places(units)
	if f.Roster != "" {
		units, places = readBeside(b, "roster", f.Roster, site.ReadRoster), nil
	}
	if f.Places != "" {
		places = readBeside(b, "places", f.Places, site.ReadPlaces)
	}
	for _, station := range f.Stations {
		b.require(slices.ContainsFunc(units, func(u dispatch.Listing) bool { return u.Station == station }), "stations", "no_station", station)
	}
	return slices.DeleteFunc(units, func(u dispatch.Listing) bool { return len(f.Stations) > 0 && !slices.Contains(f.Stations, u.Station) }), places
}

// readBeside reads a table that travels with the exercise file.
func readBeside[T any](b *builder, key, name string, read func(string) ([]T, error)) []T {
	if !b.require(filepath.IsLocal(name), key, "not_beside", name) {
		return nil
	}
	rows, err := read(filepath.Join(filepath.Dir(b.path), name))
	b.require(err == nil, key, "table", err)
	return rows
}

func (b *builder) job(key string, f fileJob) {
	sequence := []dispatch.Status{dispatch.EnRoute, dispatch.OnScene, dispatch.AtPatient, dispatch.Transporting, dispatch.AtDestination}
	names, steps, furthest := slices.Sorted(maps.Keys(f.Units)), map[dispatch.CallSign]int{}, 0
	b.require(len(names) > 0, key+".units", "missing", "units")
	for _, name := range names {
		if !b.unit(key+".units", name) || !b.require(b.x.opening.Unit(name).Incident == "", key+".units", "two_jobs", name) {
			return
		}
		steps[name] = slices.Index(sequence, b.status(key+".units", f.Units[name], sequence)) + 1
		furthest = max(furthest, steps[name])
	}
	if f.GVS != nil {
		b.within(key+".gvs", int(*f.GVS), 0, 7)
	}
	number := dispatch.IncidentNumber(fmt.Sprintf("%04d", len(b.x.opening.Incidents)+1))
	alerted := b.x.Start.Add(-time.Duration(furthest)*jobSteps - 20*time.Second)
	b.record(alerted.Add(-time.Minute), &dispatch.IncidentOpened{Incident: number, DetailChanges: dispatch.DetailChanges{
		Place:   new(b.speech(key+".place", f.Place, 120)),
		Keyword: new(b.needed(key+".keyword", f.Keyword, 120)),
		Note:    new(b.speech(key+".note", f.Note, maxSpeech)),
	}}, &dispatch.IncidentEdited{Incident: number, Class: f.GVS})
	for _, name := range names {
		b.record(alerted, &dispatch.UnitAlerted{Incident: number, Unit: name})
		for i, status := range sequence[:steps[name]] {
			b.press(alerted.Add(time.Duration(i+1)*jobSteps), name, status)
		}
	}
	b.record(b.x.Start.Add(-time.Second), &dispatch.CrewsBriefed{Incident: number})
	b.scene(key, f.fileScene, call{id: key, at: b.x.Start, place: b.x.opening.Incidents[number].Details.Place, incident: number, served: true})
}

func (b *builder) status(key string, n int, allowed []dispatch.Status) dispatch.Status {
	status := dispatch.Status(strconv.Itoa(n))
	b.require(slices.Contains(allowed, status), key, "status", n, strings.Trim(fmt.Sprint(allowed), "[]"))
	return status
}

func (b *builder) press(at time.Time, name dispatch.CallSign, status dispatch.Status) {
	u := b.x.opening.Unit(name)
	b.record(at, &dispatch.StatusSet{Sender: dispatch.Sender{Unit: name}, Status: status, Incident: u.Incident, Supersedes: u.StatusEvent})
}

func (b *builder) record(at time.Time, facts ...dispatch.Fact) {
	for _, fact := range facts {
		e := dispatch.Event{ID: dispatch.EventID(fmt.Sprint("exercise-", len(b.x.past)+1)), At: at, Fact: fact}
		b.x.opening.Apply(e)
		b.x.past = append(b.x.past, e)
	}
}

// firstMadeUpRadio is near the top of what an ISSI can be.
const firstMadeUpRadio = 16_000_001

// equip returns a state in which a session can begin. Later units join the
// board, every crew gets a radio that the simulated terminal understands, and
// what belonged to the recorded room's own desks and radios is gone.
func equip(s *dispatch.State, later []dispatch.Listing) *dispatch.State {
	s = s.Clone()
	s.Outbox, s.Air, s.Operators, s.NamedValues, s.UnknownValues = nil, dispatch.Air{}, nil, nil, nil
	for i := range s.Alarms {
		if !s.Alarms[i].Accepted.IsZero() {
			s.Alarms[i].AcceptedAt = deskName
		}
	}
	s.Rules.Values = dispatch.DefaultRules(dispatch.Tirol).Values
	if s.Rules.EmergencyGroup == 0 {
		s.Rules.EmergencyGroup = simulation.EmergencyGroup
	}

	var roster []dispatch.Listing
	for _, u := range s.Units {
		if !u.Unknown {
			roster = append(roster, u.Listing)
		}
	}
	for _, listing := range later {
		if s.Unit(listing.CallSign) == nil {
			if s.UnitOf(listing.ISSI) != nil { // the radio was moved to another vehicle
				listing.ISSI, listing.Handhelds = 0, nil
			}
			roster = append(roster, listing)
		}
	}
	spare := dispatch.ISSI(firstMadeUpRadio)
	for i := range roster {
		u := &roster[i]
		if u.Type == "" {
			u.Type = typeIn(u.CallSign, s.Rules)
		}
		for ; u.ISSI == 0 && !s.Rules.Has(u.Type, dispatch.Responds); spare++ {
			if s.UnitOf(spare) == nil {
				u.ISSI = spare
			}
		}
	}
	events := s.Events
	s.Apply(dispatch.Event{At: s.Latest, Fact: &dispatch.RosterChanged{Units: roster}})
	s.Events = events
	return s
}

// typeIn finds a unit's type in its call sign, for logs that give none.
func typeIn(name dispatch.CallSign, rules dispatch.Rules) string {
	for word := range strings.FieldsFuncSeq(string(name), func(r rune) bool { return strings.ContainsRune(" -_/.0123456789", r) }) {
		if slices.ContainsFunc(dispatch.Roles(), func(role dispatch.Role) bool { return rules.Has(word, role) }) {
			return strings.ToUpper(word)
		}
	}
	return ""
}
