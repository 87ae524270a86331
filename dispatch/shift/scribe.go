package shift

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// A scribe writes down the events that a table stands for, and folds them as it goes.
type scribe struct {
	state    *dispatch.State
	events   []dispatch.Event
	idPrefix string
	now      time.Time
}

func (d *scribe) record(fact dispatch.Fact) {
	e := dispatch.Event{ID: dispatch.EventID(d.idPrefix + strconv.Itoa(len(d.events)+1)), At: d.now, Fact: fact}
	d.state.Apply(e)
	d.events = append(d.events, e)
}

// unit returns a blank unit for one that has not been heard yet.
func (d *scribe) unit(name dispatch.CallSign) *dispatch.Unit {
	if u := d.state.Unit(name); u != nil {
		return u
	}
	return &dispatch.Unit{}
}

func allHaveLeft(in *dispatch.Incident) bool {
	return in != nil && in.Open() && len(in.Assignments) > 0 && !slices.ContainsFunc(in.Assignments, dispatch.Assignment.Active)
}

// spellings makes "rtw 1" and "RTW 1" one unit, and "1.017" and "1017" one
// incident, each under the spelling that it was first asked for.
type spellings struct {
	units     map[string]dispatch.CallSign
	incidents map[int]dispatch.IncidentNumber
}

func (s *spellings) unit(name dispatch.CallSign) dispatch.CallSign {
	return firstOf(&s.units, strings.ToLower(string(name)), name)
}

func (s *spellings) incident(number dispatch.IncidentNumber) dispatch.IncidentNumber {
	if n, ok := table.ParseInt(string(number)); ok {
		return firstOf(&s.incidents, n, number)
	}
	return number
}

func firstOf[K, V comparable](seen *map[K]V, key K, value V) V {
	if *seen == nil {
		*seen = map[K]V{}
	}
	(*seen)[key] = cmp.Or((*seen)[key], value)
	return (*seen)[key]
}
