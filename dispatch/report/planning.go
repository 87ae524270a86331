package report

import (
	"fmt"
	"maps"
	"slices"

	"funktisch/dispatch"
)

// Planning judges the Planungsfrist: per incident of GVS 4 to 6, from the call
// to the first unit's arrival.
type Planning struct {
	Deadline
	// Minutes lists the limits that were in force.
	Minutes []int      `json:"minutes"`
	Classes []Deadline `json:"classes"`
	// Areas are named by their stations. The one with no name is the rest.
	Areas []Deadline `json:"areas"`
	// Unlocated counts the incidents whose area is only that of their first unit.
	Unlocated int `json:"unlocated"`
	// Unclassified and OtherClasses count the incidents that are not judged.
	Unclassified int `json:"unclassified"`
	OtherClasses int `json:"other_classes"`
}

// A Deadline says how many of a group's N incidents were reached in time.
type Deadline struct {
	Name string `json:"name,omitempty"`
	Distribution
	Met   int      `json:"met"`
	Share *float64 `json:"share"`
}

type deadline struct {
	sample
	met int
}

func (d *deadline) count(c dispatch.Clock, weight int) {
	if d.add(c.Start, c.Stop, weight) && c.Stop.Sub(c.Start) <= c.Limit {
		d.met += weight
	}
}

func (d *deadline) named(name string) Deadline {
	return Deadline{name, d.result(), d.met, Share(d.met, d.n)}
}

type planningTally struct {
	Planning
	all            deadline
	classes, areas map[string]*deadline
	limits         map[int]int
}

func (t *planningTally) count(in *dispatch.Incident, s *site, weight int) {
	class, classified := in.ProposedClass()
	clock, limited := in.Clock(s.Rules.Limits)
	switch {
	case !classified:
		t.Unclassified += weight
	case !limited || !clock.Planning:
		t.OtherClasses += weight
	default:
		area, located := s.area(in)
		if !located {
			t.Unlocated += weight
		}
		bump(t.limits, s.Rules.Limits.PlanningMinutes, weight)
		t.all.count(clock, weight)
		entry(t.classes, fmt.Sprint("GVS-", int(class))).count(clock, weight)
		entry(t.areas, area).count(clock, weight)
	}
}

func (t *planningTally) result() Planning {
	byName := func(groups map[string]*deadline) []Deadline {
		all := []Deadline{}
		for _, name := range slices.Sorted(maps.Keys(groups)) {
			if d := groups[name]; d.n+d.negative+d.missing > 0 {
				all = append(all, d.named(name))
			}
		}
		return all
	}
	p := t.Planning
	p.Deadline, p.Classes, p.Areas = t.all.named(""), byName(t.classes), byName(t.areas)
	p.Minutes = append([]int{}, slices.Sorted(maps.Keys(t.limits))...)
	return p
}
