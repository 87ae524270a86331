package dispatch

import (
	"cmp"
	"math"
	"slices"
	"time"

	"funktisch/dispatch/catalog"
)

// A Candidate is a unit that could take a job.
type Candidate struct {
	*Unit
	Free bool
	// Kilometres is the straight line to the scene, or +Inf if either end is unknown.
	Kilometres float64
	// LeavesBare says that the unit is the last free RTW of its station.
	LeavesBare bool
}

// Candidates lists the units that can be alerted to an incident: free ones
// first, and nearest first. Without coordinates, a station that the address
// names counts as near.
func (s *State) Candidates(in *Incident, now time.Time) []Candidate {
	scene, located := s.Locate(in.Details.Place)
	address := addressWords(in.Details.Place)
	freeRTW, local := map[string]int{}, map[string]bool{}
	var all []Candidate
	for _, u := range s.Units {
		if u.Unknown || s.CanAlert(u, in.Number) != nil {
			continue
		}
		c := Candidate{Unit: u, Free: s.Free(u), Kilometres: math.Inf(1)}
		if at, ok := s.whereabouts(u, now); ok && located {
			c.Kilometres = at.KilometresTo(scene)
		}
		if c.Free && s.Rules.Has(u.Type, IsRTW) {
			freeRTW[u.Station]++
		}
		if _, seen := local[u.Station]; !seen {
			station := addressWords(u.Station)
			local[u.Station] = len(station) > 0 && slices.Contains(address, station[0])
		}
		all = append(all, c)
	}
	for i, c := range all {
		all[i].LeavesBare = c.Free && c.Station != "" && s.Rules.Has(c.Type, IsRTW) && freeRTW[c.Station] == 1
	}
	slices.SortStableFunc(all, func(a, b Candidate) int {
		// Half a kilometre is within what a position and a town's centre are off by.
		near := cmp.Compare(math.Round(2*a.Kilometres), math.Round(2*b.Kilometres))
		return cmp.Or(trueFirst(a.Free, b.Free), near, trueFirst(local[a.Station], local[b.Station]))
	})
	return all
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	default:
		return 1
	}
}

// A Proposal is the units that an incident still needs.
type Proposal struct {
	Units []Candidate
	// Missing lists the roles for which no unit is free.
	Missing []Role
}

// needs returns what an incident calls for. Each need lists the roles that can
// meet it, the most fitting first.
func (in *Incident) needs() [][]Role {
	switch in.Kind {
	case AreaCover:
		return [][]Role{{IsRTW}}
	case Staging:
		return [][]Role{{IsRTW}, {Leads}}
	}
	class, ok := in.ProposedClass()
	if !ok || !validClass(class) {
		return nil
	}
	roles := map[catalog.Need][]Role{
		catalog.NeedAny: {IsKTW, IsRTW}, catalog.NeedKTW: {IsKTW, IsRTW}, catalog.NeedRTW: {IsRTW}, catalog.NeedNotarzt: {HasDoctor},
	}
	var needs [][]Role
	for _, need := range catalog.Classes()[class].Needs {
		needs = append(needs, roles[need])
	}
	if in.Kind == MajorIncident {
		needs = append(needs, []Role{Leads})
	}
	return needs
}

// Propose picks the nearest free units for what an incident lacks. It only advises.
func (s *State) Propose(in *Incident, now time.Time) Proposal {
	var p Proposal
	needs := in.needs()
	if len(needs) == 0 || !in.Open() {
		return p
	}
	var types []string // of the units that are, were or will be there
	for _, a := range in.Assignments {
		if a.Active() || a.served() || a.Doctor && a.Arrived() { // a Notarzt who was sent away is not needed
			types = append(types, a.Type)
		}
	}
	candidates := slices.DeleteFunc(s.Candidates(in, now), func(c Candidate) bool { return !c.Free })
	// A helicopter is proposed only when nothing on the ground is free.
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return trueFirst(s.Rules.Has(b.Type, Flies), s.Rules.Has(a.Type, Flies)) })
	meet := func(roles ...Role) bool {
		for _, role := range roles {
			if slices.ContainsFunc(types, func(t string) bool { return s.Rules.Has(t, role) }) {
				return true
			}
		}
		for _, role := range roles {
			if i := slices.IndexFunc(candidates, func(c Candidate) bool { return s.Rules.Has(c.Type, role) }); i >= 0 {
				p.Units, types = append(p.Units, candidates[i]), append(types, candidates[i].Type)
				return true
			}
		}
		return false
	}
	for _, roles := range needs {
		if !meet(roles...) {
			p.Missing = append(p.Missing, roles[0])
		}
	}
	if in.Resuscitation() && !slices.ContainsFunc(in.Assignments, Assignment.Arrived) {
		const reach = 5 // kilometres; from further away a first responder is not first
		candidates = slices.DeleteFunc(candidates, func(c Candidate) bool { return c.Kilometres > reach })
		meet(Responds)
	}
	return p
}

// AlertAll alerts units together. If the class was only proposed, it is set.
func AlertAll(number IncidentNumber, names ...CallSign) Command {
	return func(s *State) ([]Fact, error) {
		if err := s.requireOpen(number); err != nil {
			return nil, err
		}
		if len(names) == 0 {
			return nil, NothingProposed
		}
		var commands []Command
		if class, ok := s.Incidents[number].ProposedClass(); ok && s.Incidents[number].Class == nil {
			commands = append(commands, Classify(number, class))
		}
		for _, name := range names {
			commands = append(commands, Alert(number, name))
		}
		return All(commands...)(s)
	}
}
