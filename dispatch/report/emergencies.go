package report

import (
	"cmp"
	"slices"
	"time"

	"funktisch/dispatch"
)

// Emergencies are the N TETRA emergencies that were raised in the period.
type Emergencies struct {
	N int `json:"n"`
	// Accepted is the time from the raising to the first acceptance.
	Accepted Distribution `json:"accepted"`
	List     []Emergency  `json:"list"`
}

// An Emergency has the times of its steps. Those not taken are zero.
type Emergency struct {
	Unit     dispatch.CallSign     `json:"unit"`
	Raised   time.Time             `json:"raised"`
	Accepted time.Time             `json:"accepted,omitzero"`
	Assessed time.Time             `json:"assessed,omitzero"`
	Police   time.Time             `json:"police,omitzero"`
	Closed   time.Time             `json:"closed,omitzero"`
	Finding  dispatch.Finding      `json:"finding,omitempty"`
	Outcome  dispatch.AlarmOutcome `json:"outcome,omitempty"`
}

type emergencyTally struct {
	period
	// known holds the alarms that are in the state, and so can still change.
	known    map[dispatch.EventID]Emergency
	figures  Emergencies
	accepted sample
}

func (t *emergencyTally) see(s *dispatch.State) {
	now := map[dispatch.EventID]Emergency{}
	for _, a := range slices.Concat(s.Alarms, s.PastAlarms) {
		// An alarm that rings again is accepted again, and keeps only that time.
		accepted := cmp.Or(t.known[a.ID].Accepted, t.local(a.Accepted))
		now[a.ID] = Emergency{
			a.Unit, t.local(a.Raised), accepted, t.local(a.Assessed), t.local(a.Steps[dispatch.CallPolice]), t.local(a.Closed),
			a.Finding, a.Outcome,
		}
	}
	for id, e := range t.known {
		if _, stays := now[id]; !stays && t.holds(e.Raised) {
			t.figures.N++
			t.accepted.add(e.Raised, e.Accepted, +1)
			t.figures.List = list(t.figures.List, e, +1)
		}
	}
	t.known = now
}

func (t *emergencyTally) result(s *dispatch.State) Emergencies {
	t.see(s)
	t.see(dispatch.NewState())
	return Emergencies{t.figures.N, t.accepted.result(), sorted(t.figures.List, func(a, b Emergency) int {
		return cmp.Or(a.Raised.Compare(b.Raised), cmp.Compare(a.Unit, b.Unit))
	})}
}
