package shift

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"time"

	"funktisch/dispatch"
)

// stepStatus holds the status that each step of a job is reported with.
var stepStatus = [...]dispatch.Status{
	2: dispatch.EnRoute, dispatch.OnScene, dispatch.AtPatient, dispatch.Transporting, dispatch.AtDestination, dispatch.FreeByRadio,
}

// A move is a step of a job at the time when the board shows it, or, with no job,
// the opening of an incident.
type move struct {
	at   time.Time
	call *call
	job  *job
	step int
}

// moves keeps a job's steps in their order and before its end, whatever its times say.
func (j *job) moves() []move {
	at := j.start()
	if at.IsZero() {
		return nil
	}
	moves := []move{{at, j.call, j, stepAlerted}}
	for step := stepAlerted + 1; step <= stepFree; step++ {
		t := j.times[step]
		if t.IsZero() {
			continue
		}
		if free := j.times[stepFree]; !free.IsZero() && t.After(free) {
			t = free
		}
		if t.After(at) {
			at = t
		}
		moves = append(moves, move{at, j.call, j, step})
	}
	return moves
}

// A listDesk plays an assignment list as alerts and statuses. Wherever those leave
// an assignment with other times than its row has, it sets them right.
type listDesk struct {
	scribe
	// begun holds each unit's unfinished jobs, and on the one that the board shows.
	begun map[dispatch.CallSign][]*job
	on    map[dispatch.CallSign]*job
}

// listEvents takes jobs in the order of their start.
func listEvents(calls []*call, jobs []*job) []dispatch.Event {
	var moves []move
	for _, c := range calls {
		moves = append(moves, move{at: c.opens(), call: c})
	}
	digest := sha256.New()
	for _, j := range jobs {
		own := j.moves()
		j.left, j.call.left = len(own), j.call.left+len(own)
		moves = append(moves, own...)
		fmt.Fprintln(digest, j.start().UnixNano(), j.unit, j.incident)
	}
	slices.SortStableFunc(moves, func(a, b move) int { return a.at.Compare(b.at) })

	d := &listDesk{
		scribe: scribe{state: dispatch.NewState(), idPrefix: fmt.Sprintf("list-%x-", digest.Sum(nil)[:6]), now: moves[0].at},
		begun:  map[dispatch.CallSign][]*job{}, on: map[dispatch.CallSign]*job{},
	}
	d.record(&dispatch.RosterChanged{Units: rosterOf(jobs)})
	for _, m := range moves {
		d.now = m.at
		if m.job == nil {
			d.open(m.call)
		} else {
			d.take(m.job, m.step)
		}
		d.closeIfDone(m.call)
	}
	return d.events
}

// rosterOf lists the units by name, each with the first type that it is given.
func rosterOf(jobs []*job) (roster []dispatch.Listing) {
	types := map[dispatch.CallSign]string{}
	for _, j := range jobs {
		types[j.unit] = cmp.Or(types[j.unit], j.unitType)
	}
	delete(types, "")
	for _, name := range slices.Sorted(maps.Keys(types)) {
		roster = append(roster, dispatch.Listing{CallSign: name, Type: types[name]})
	}
	return roster
}

func (d *listDesk) open(c *call) {
	opened := &dispatch.IncidentOpened{Incident: c.number, Untimed: !c.received.Equal(d.now)}
	if c.place != "" {
		opened.Place = &c.place
	}
	if c.keyword != "" {
		opened.Keyword = &c.keyword
	}
	d.record(opened)
	if opened.Untimed && !c.received.IsZero() {
		d.record(&dispatch.TimesListed{Incident: c.number, Times: dispatch.Times{Received: c.received}})
	}
}

func (d *listDesk) take(j *job, step int) {
	j.step, j.left, j.call.left = step, j.left-1, j.call.left-1
	switch {
	case step == stepAlerted:
		d.alert(j)
	case d.on[j.unit] != j: // it is on a later job, which the board shows
	case step == stepFree:
		if !d.assignment(j).Confirmed() {
			d.record(&dispatch.UnitStoodDown{Incident: j.incident, Unit: j.unit})
		}
		d.report(j, step)
		delete(d.on, j.unit)
	default:
		d.report(j, step)
	}
	d.setRight(j)
	if j.left == 0 {
		d.begun[j.unit] = slices.DeleteFunc(d.begun[j.unit], func(other *job) bool { return other == j })
	}
	if begun := d.begun[j.unit]; d.on[j.unit] == nil && len(begun) > 0 {
		d.resume(begun[len(begun)-1])
	}
}

func (d *listDesk) alert(j *job) {
	before := d.on[j.unit]
	j.nth = len(d.state.Incidents[j.incident].Assignments)
	d.record(&dispatch.UnitAlerted{Incident: j.incident, Unit: j.unit, Leaves: d.unit(j.unit).Incident, Untimed: j.times[stepAlerted].IsZero()})
	d.on[j.unit], d.begun[j.unit] = j, append(d.begun[j.unit], j)
	if before != nil {
		d.closeIfDone(before.call)
	}
}

func (d *listDesk) report(j *job, step int) {
	d.record(&dispatch.StatusSet{
		Sender: dispatch.Sender{Unit: j.unit}, Status: stepStatus[step], Incident: j.incident, Supersedes: d.unit(j.unit).StatusEvent,
	})
}

// resume takes a unit back to the job that a shorter one has interrupted.
func (d *listDesk) resume(j *job) {
	listed := j.listed()
	listed.Resumes = true
	if d.record(listed); d.unit(j.unit).Incident == "" {
		return // the shorter one was on the same incident
	}
	d.on[j.unit] = j
	if j.step > stepAlerted {
		d.report(j, j.step)
	}
}

// listed returns the row's times up to the step that it has reached.
func (j *job) listed() *dispatch.TimesListed {
	f := &dispatch.TimesListed{Incident: j.incident, Unit: j.unit, Nth: j.nth}
	for step, slot := range f.InOrder() {
		if step > stepReceived && step <= j.step {
			*slot = j.times[step]
		}
	}
	return f
}

func (d *listDesk) assignment(j *job) dispatch.Assignment {
	return d.state.Incidents[j.incident].Assignments[j.nth]
}

func (d *listDesk) setRight(j *job) {
	a := d.assignment(j)
	folded := dispatch.Times{Alerted: a.Alerted, S3: a.S3, S4: a.S4, S44: a.S44, S7: a.S7, S8: a.S8, Free: a.Free}
	if f := j.listed(); f.Times != folded { // all are in UTC
		d.record(f)
	}
}

func (d *listDesk) closeIfDone(c *call) {
	in := d.state.Incidents[c.number]
	if c.left > 0 || !in.Open() {
		return
	}
	// Rows with a unit but no time of its own come last, and never show on the board.
	for _, j := range c.jobs {
		if j.unit != "" && j.step == stepReceived {
			j.step, j.nth = stepFree, len(d.state.Incidents[c.number].Assignments)
			d.record(j.listed())
		}
	}
	if len(in.Units()) == 0 {
		d.record(&dispatch.IncidentClosed{Incident: c.number})
	}
}
