package report

import (
	"cmp"
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// GVS compares the class at the call with the class found on scene.
type GVS struct {
	// Matrix counts incidents by their class at the call, then on scene.
	Matrix [8][8]int `json:"matrix"`
	// N counts those with both classes from 1 to 6, which are in order of
	// severity. Over is a higher class at the call, and Under a lower one.
	N     int `json:"n"`
	Same  int `json:"same"`
	Over  int `json:"over"`
	Under int `json:"under"`
	// Apart counts those with a 0 or a 7, and Missing those that lack a class.
	Apart   int `json:"apart"`
	Missing int `json:"missing"`
}

func (g *GVS) count(in *dispatch.Incident, weight int) {
	known := func(c *catalog.Class) bool { return c != nil && *c >= 0 && int(*c) < len(g.Matrix) }
	if !known(in.Class) || !known(in.SceneClass) {
		g.Missing += weight
		return
	}
	call, scene := *in.Class, *in.SceneClass
	g.Matrix[call][scene] += weight
	switch {
	case min(call, scene) < 1 || max(call, scene) > 6:
		g.Apart += weight
	case call > scene:
		g.Over += weight
	case call < scene:
		g.Under += weight
	default:
		g.Same += weight
	}
	g.N = g.Same + g.Over + g.Under
}

// Notarzt counts the advice on a Notarzt, and the departures from it.
type Notarzt struct {
	Indicated    Advice      `json:"indicated"`
	NotIndicated Advice      `json:"not_indicated"`
	NotAssessed  int         `json:"not_assessed"`
	Departures   []Departure `json:"departures"`
}

// Advice counts the incidents with one verdict.
type Advice struct {
	N        int `json:"n"`
	Departed int `json:"departed"`
}

// A Departure is a decision against the advice. Its reason is free text, and
// stands in the incident's record.
type Departure struct {
	Case
	Indicated bool `json:"indicated"`
}

func (n *Notarzt) count(in *dispatch.Incident, this Case, weight int) {
	verdict, advice := in.Advice().Verdict, &n.NotIndicated
	switch verdict {
	case catalog.NotAssessed:
		n.NotAssessed += weight
		return
	case catalog.Indicated:
		advice = &n.Indicated
	}
	advice.N += weight
	if in.Departs() {
		advice.Departed += weight
		n.Departures = list(n.Departures, Departure{this, verdict == catalog.Indicated}, weight)
	}
}

// PZC counts the N patients who have an indication, by its group.
type PZC struct {
	N      int        `json:"n"`
	Groups []PZCGroup `json:"groups"`
	// Uncoded counts the patients with none. Every incident has a patient.
	Uncoded int `json:"uncoded"`
}

// A PZCGroup is a heading of the list. It has no name for codes that the list lacks.
type PZCGroup struct {
	Name string `json:"name"`
	N    int    `json:"n"`
	// Urgency counts the patients by the code's last digit; 0 is none.
	Urgency [4]int `json:"urgency"`
}

func (t *incidentTally) countPatients(in *dispatch.Incident, s *site, weight int) {
	for _, p := range in.AllPatients() {
		if p.RMI == "" {
			t.report.PZC.Uncoded += weight
			continue
		}
		indication, _ := s.PZC().Find(p.RMI)
		g := entry(t.groups, indication.Group)
		t.report.PZC.N += weight
		g.Name, g.N = indication.Group, g.N+weight
		if p.Urgency < 0 || int(p.Urgency) >= len(g.Urgency) {
			p.Urgency = 0
		}
		g.Urgency[p.Urgency] += weight
	}
}

// pzcGroups returns the groups, the largest first.
func (t *incidentTally) pzcGroups() []PZCGroup {
	groups := []PZCGroup{}
	for _, g := range t.groups {
		if g.N > 0 {
			groups = append(groups, *g)
		}
	}
	slices.SortFunc(groups, func(a, b PZCGroup) int { return cmp.Or(b.N-a.N, cmp.Compare(a.Name, b.Name)) })
	return groups
}
