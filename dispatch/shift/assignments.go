package shift

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// The steps of a job, as places in [dispatch.Times.InOrder].
const (
	stepReceived = 0
	stepAlerted  = 1
	stepFree     = 7
)

// A job is a row of an assignment list.
type job struct {
	row            table.Row
	incident       dispatch.IncidentNumber
	unit           dispatch.CallSign
	unitType       string
	place, keyword string
	times          [stepFree + 1]time.Time

	// The rest is how far it has been played.
	call *call
	nth  int // among the incident's assignments
	step int // the last one taken
	left int // steps to come
}

// start returns the unit's first time in the order of a job, or zero.
func (j *job) start() time.Time { return cmp.Or(j.times[stepAlerted:]...) }

// A call is what the rows of one incident have in common.
type call struct {
	number         dispatch.IncidentNumber
	received       time.Time
	receivedIn     int // the row
	place, keyword string
	jobs           []*job
	left           int // steps to come
}

// opens returns the first time of the incident, which is not always the call's.
func (c *call) opens() time.Time {
	first := c.received
	for _, j := range c.jobs {
		if start := j.start(); !start.IsZero() && (first.IsZero() || start.Before(first)) {
			first = start
		}
	}
	return first
}

func readAssignments(t sheet) ([]dispatch.Event, error) {
	jobs := t.jobs()
	if err := t.Err(); err != nil {
		return nil, err
	}
	// The order is total, so that the order of the rows changes nothing.
	slices.SortFunc(jobs, func(a, b *job) int {
		if order := a.start().Compare(b.start()); order != 0 {
			return order
		}
		return cmp.Or(a.times[stepFree].Compare(b.times[stepFree]), cmp.Compare(a.incident, b.incident), cmp.Compare(a.unit, b.unit),
			slices.CompareFunc(a.times[:], b.times[:], time.Time.Compare),
			cmp.Compare(a.unitType, b.unitType), cmp.Compare(a.place, b.place), cmp.Compare(a.keyword, b.keyword))
	})
	calls := t.calls(jobs)
	if err := t.Err(); err != nil {
		return nil, err
	}
	return listEvents(calls, jobs), nil
}

func (t sheet) jobs() []*job {
	var columns []string
	for _, role := range timeRoles {
		columns = append(columns, t.column[role])
	}
	times := t.TimesAcross(columns, t.timeOptions)
	jobs := make([]*job, len(t.Rows))
	for i, row := range t.Rows {
		j := &job{
			row:      row,
			incident: dispatch.IncidentNumber(row.ID(t.column[roleIncident])),
			unit:     dispatch.CallSign(row.Text(t.column[roleUnit])),
			unitType: row.Text(t.column[roleType]),
			place:    row.Text(t.column[rolePlace]),
			keyword:  row.Text(t.column[roleKeyword]),
		}
		for step := range j.times {
			j.times[step] = times[step][i]
		}
		if row.Blank(t.column[roleIncident]) {
			row.Report(t.column[roleIncident], table.MissingValue, "")
		}
		// A call to which nobody was sent has no unit.
		if j.unit == "" && !j.start().IsZero() {
			row.Report(t.column[roleUnit], table.MissingValue, "")
		}
		jobs[i] = j
	}
	return jobs
}

// sameCall is how far the rows of one incident may disagree on its call. Beyond
// that, the number has been given twice.
const sameCall = 12 * time.Hour

// calls groups the jobs by incident. Of several times for the call, the first counts.
func (t sheet) calls(jobs []*job) []*call {
	var (
		calls    []*call
		first    spellings
		byNumber = map[dispatch.IncidentNumber]*call{}
	)
	for _, j := range jobs {
		j.unit, j.incident = first.unit(j.unit), first.incident(j.incident)
		c := byNumber[j.incident]
		if c == nil {
			c = &call{number: j.incident}
			byNumber[j.incident], calls = c, append(calls, c)
		}
		if at := j.times[stepReceived]; !at.IsZero() && (c.received.IsZero() || at.Before(c.received)) {
			c.received, c.receivedIn = at, j.row.Number
		}
		c.place, c.keyword = cmp.Or(c.place, j.place), cmp.Or(c.keyword, j.keyword)
		j.call, c.jobs = c, append(c.jobs, j)
	}
	for _, c := range calls {
		if c.opens().IsZero() {
			c.jobs[0].row.Report(t.column[roleIncident], table.NoTimes, "")
		}
		for _, j := range c.jobs {
			if j.times[stepReceived].Sub(c.received) > sameCall {
				j.row.Report(t.column[roleIncident], table.ReusedNumber, strconv.Itoa(c.receivedIn))
			}
		}
	}
	return calls
}
