package wall

import (
	"slices"
	"time"

	"funktisch/dispatch"
)

// shownHours is how many hours the incidents are counted for. The state keeps
// twice as many.
const shownHours = 12

// Figures is what the wall shows of incidents: totals, and never a single one.
type Figures struct {
	// Open counts the open incidents, and Waiting those among them that need a unit.
	Open, Waiting int
	// WaitingSince belongs to the one that has waited longest. It is zero if unknown.
	WaitingSince time.Time
	Planning     Planning
	// Hours ends with the hour that is running.
	Hours [shownHours]Hour
}

// Planning judges today's calls that fall under the Planungsfrist.
type Planning struct {
	// N counts those at which a unit has arrived, and Within those where it was in time.
	N, Within int
	// Overdue counts the open ones, of any day, that are past the limit with
	// no unit there. They join N when one arrives.
	Overdue int
}

// Percent returns the share within the limit, if there is one. It rounds down,
// so that a miss never reads as 100.
func (p Planning) Percent() (percent int, ok bool) {
	if p.N == 0 {
		return 0, false
	}
	return 100 * p.Within / p.N, true
}

// An Hour counts the calls of one hour of the clock.
type Hour struct {
	Start time.Time
	Calls int
}

func figures(s *dispatch.State, now time.Time) Figures {
	var f Figures
	// Hours are counted back in elapsed time, so the repeated autumn hour has two bars.
	running := now.Truncate(time.Minute).Add(-time.Duration(now.Minute()) * time.Minute)
	for i := range f.Hours {
		f.Hours[i].Start = running.Add(time.Duration(i+1-shownHours) * time.Hour)
	}
	midnight := time.Date(now.Year(), now.Month(), now.Day(), 0, 0, 0, 0, now.Location())
	for _, in := range s.Incidents {
		if in.Open() {
			f.countOpen(in)
		}
		if in.Outcome == dispatch.OpenedByMistake || !in.HasPatients() || in.Received.IsZero() {
			continue
		}
		if after := in.Received.Sub(f.Hours[0].Start); after >= 0 && after < shownHours*time.Hour {
			f.Hours[after/time.Hour].Calls++
		}
		if clock, ok := in.Clock(s.Rules.Limits); ok && clock.Planning {
			f.Planning.judge(in, clock, midnight, now)
		}
	}
	return f
}

func (f *Figures) countOpen(in *dispatch.Incident) {
	f.Open++
	if since, waiting := in.Waiting(); waiting {
		f.Waiting++
		if !since.IsZero() && (f.WaitingSince.IsZero() || since.Before(f.WaitingSince)) {
			f.WaitingSince = since
		}
	}
}

func (p *Planning) judge(in *dispatch.Incident, clock dispatch.Clock, midnight, now time.Time) {
	switch {
	case clock.Stop.IsZero():
		// A crew that skipped its 4 is there, though nobody knows since when.
		arrived := slices.ContainsFunc(in.Assignments, dispatch.Assignment.Arrived)
		if in.Open() && !arrived && now.Sub(clock.Start) > clock.Limit {
			p.Overdue++
		}
	case !clock.Start.Before(midnight) && !clock.Stop.Before(clock.Start):
		if p.N++; clock.Stop.Sub(clock.Start) <= clock.Limit {
			p.Within++
		}
	}
}
