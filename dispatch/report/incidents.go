package report

import (
	"cmp"
	"slices"
	"time"

	"funktisch/dispatch"
)

// The moments of a job, in the order of [dispatch.Times.InOrder].
const (
	atCall = iota
	atAlert
	at3
	at4
	at44
	at7
	at8
	atFree
)

var intervals = [...]struct {
	name     string
	from, to int
}{
	{"handling", atCall, atAlert},
	{"turnout", atAlert, at3},
	{"drive", at3, at4},
	{"response", atCall, at4},
	{"on_scene", at4, at7},
	{"transport", at7, at8},
	{"prehospital", atCall, at8},
	{"handover", at8, atFree},
	{"response_44", atCall, at44},
	{"to_patient", at4, at44},
}

// AllIntervals yields the intervals in the order of a job, and then those of status 44.
func (r *Report) AllIntervals(yield func(name string, d Distribution) bool) {
	for _, interval := range intervals {
		d, ok := r.Intervals[interval.name]
		if !ok {
			d = r.Intervals44[interval.name]
		}
		if !yield(interval.name, d) {
			return
		}
	}
}

// An incidentTally sums up incidents. All that it counts with a weight of +1 it
// can take out again with -1, which is how an old incident is reopened.
type incidentTally struct {
	period
	sites sites

	report    Report
	intervals [len(intervals)]sample
	planning  planningTally
	load      loadTally
	units     map[dispatch.CallSign]*Unit
	groups    map[string]*PZCGroup
}

func newIncidentTally(p period, opening *dispatch.State) *incidentTally {
	t := &incidentTally{
		period: p, report: Report{Outcomes: map[dispatch.IncidentOutcome]int{}},
		planning: planningTally{classes: map[string]*deadline{}, areas: map[string]*deadline{}, limits: map[int]int{}},
		load:     loadTally{hours: map[int64]*Count{}},
		units:    map[dispatch.CallSign]*Unit{}, groups: map[string]*PZCGroup{},
	}
	t.sites.add(opening, time.Time{})
	return t
}

// began returns the time of the call or, if that is unknown, the first that is known.
func began(in *dispatch.Incident) time.Time {
	if !in.Received.IsZero() {
		return in.Received
	}
	first := in.Closed
	for _, a := range in.Assignments {
		first = earlier(first, cmp.Or(a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8, a.Free))
	}
	return first
}

func (t *incidentTally) count(in *dispatch.Incident, weight int) {
	r, at := &t.report, began(in)
	switch {
	case !t.holds(at):
	case in.Outcome == dispatch.OpenedByMistake:
		r.LeftOut.Mistakes += weight
	case in.Kind == dispatch.AreaCover:
		r.LeftOut.AreaCover += weight
	case in.Kind == dispatch.Staging:
		r.LeftOut.Staging += weight
	default:
		site, this := t.sites.at(at), Case{Incident: in.Number, At: t.local(at)}
		t.countTimes(in, weight)
		t.planning.count(in, site, weight)
		t.load.count(t.local(in.Received), len(in.Assignments), weight)
		r.GVS.count(in, weight)
		r.Notarzt.count(in, this, weight)
		t.countPatients(in, site, weight)
		t.countStatuses(in, site, this, weight)
	}
}

func (t *incidentTally) countTimes(in *dispatch.Incident, weight int) {
	r := &t.report
	r.Incidents += weight
	r.Assignments += weight * len(in.Assignments)
	if in.Open() {
		r.Open += weight
	} else if in.Outcome != "" {
		bump(r.Outcomes, in.Outcome, weight)
	}
	if in.Late || slices.ContainsFunc(in.Assignments, func(a dispatch.Assignment) bool { return a.Late }) {
		r.Late += weight
	}
	for _, a := range in.Assignments {
		entry(t.units, a.Unit).Assignments += weight
		times := [...]time.Time{in.Received, a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8, a.Free}
		for i, interval := range intervals {
			t.intervals[i].add(times[interval.from], times[interval.to], weight)
		}
	}
}

// result takes the part of the period that the history covers.
func (t *incidentTally) result(covered period) *Report {
	r := t.report
	r.Intervals, r.Intervals44 = map[string]Distribution{}, map[string]Distribution{}
	for i, interval := range intervals {
		if interval.to == at44 {
			r.Intervals44[interval.name] = t.intervals[i].result()
		} else {
			r.Intervals[interval.name] = t.intervals[i].result()
		}
	}
	r.Planning, r.Load, r.PZC.Groups = t.planning.result(), t.load.result(covered), t.pzcGroups()
	r.Notarzt.Departures = sorted(r.Notarzt.Departures, func(a, b Departure) int { return a.compare(b.Case) })
	r.Missing.Without44 = sorted(r.Missing.Without44, Case.compare)
	for i, status := range expectedStatuses {
		r.Missing.Statuses[i].Status = status
	}
	return &r
}

// A Case names an incident in a list, with the time of its call.
type Case struct {
	Incident dispatch.IncidentNumber `json:"incident"`
	At       time.Time               `json:"at,omitzero"`
	Unit     dispatch.CallSign       `json:"unit,omitempty"`
}

func (c Case) compare(o Case) int {
	return cmp.Or(c.At.Compare(o.At), cmp.Compare(c.Incident, o.Incident), cmp.Compare(c.Unit, o.Unit))
}
