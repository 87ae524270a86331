package report

import (
	"slices"
	"time"

	"funktisch/dispatch"
)

// A site is how the control room was set up from some time on. An incident is
// judged by the rules, the places and the roster of the time of its call.
type site struct {
	// The state holds nothing but the rules, the places and the PZC list.
	*dispatch.State
	since     time.Time
	stationOf map[dispatch.CallSign]string
	areas     dispatch.Areas
}

// sites holds every set-up so far, in the journal's order.
type sites []*site

func (all *sites) add(s *dispatch.State, since time.Time) {
	now := &site{
		State: &dispatch.State{Rules: s.Rules, Places: s.Places, OwnPZC: s.OwnPZC},
		since: since, stationOf: map[dispatch.CallSign]string{}, areas: s.Areas(),
	}
	for _, u := range s.Units {
		now.stationOf[u.CallSign] = u.Station
	}
	*all = append(*all, now)
}

func (all sites) at(t time.Time) *site {
	for _, s := range slices.Backward(all) {
		if !s.since.After(t) {
			return s
		}
	}
	return all[0]
}

// area returns the station in whose area an incident lies, or "". That is the
// nearest one, so that a miss counts where it happened and not against those who
// came from afar. If the scene cannot be located it is that of the first unit.
func (s *site) area(in *dispatch.Incident) (station string, located bool) {
	if station = s.areas.Of(s.State, in); station != "" {
		return station, true
	}
	if len(in.Assignments) == 0 {
		return "", false
	}
	return s.stationOf[in.Assignments[0].Unit], false
}
