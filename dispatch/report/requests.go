package report

import (
	"slices"
	"time"

	"funktisch/dispatch"
)

// A Rank is how long the requests to speak waited that had this rank when they
// were answered. Missing counts those that still wait.
type Rank struct {
	Rank int `json:"rank"`
	Distribution
}

// Rank 1 is the emergency.
const firstRank, lastRank = 2, 6

// keptAnswers is how many answers are remembered in case they are taken back.
const keptAnswers = 256

type answer struct {
	unit    dispatch.CallSign
	request dispatch.Request
	rank    int
	at      time.Time
}

type requestTally struct {
	period
	waits  [lastRank + 1]sample
	latest []answer
}

// answer takes the unit as it is before the answer.
func (t *requestTally) answer(u *dispatch.Unit, at time.Time) {
	if u != nil && u.Request.Open() && t.holds(u.Request.Since) {
		t.waits[u.Rank()].add(u.Request.Since, at, +1)
		t.latest = append(t.latest[max(0, len(t.latest)+1-keptAnswers):], answer{u.CallSign, u.Request, u.Rank(), at})
	}
}

func (t *requestTally) takeBack(f *dispatch.TakenBack) {
	for _, image := range f.Units {
		i := slices.IndexFunc(t.latest, func(a answer) bool {
			return a.unit == image.Unit && image.Request != nil && a.request.Since.Equal(image.Request.Since)
		})
		if i >= 0 {
			a := t.latest[i]
			t.waits[a.rank].add(a.request.Since, a.at, -1)
			t.latest = slices.Delete(t.latest, i, i+1)
		}
	}
}

func (t *requestTally) result(s *dispatch.State) (ranks []Rank) {
	for _, u := range s.Queue() {
		t.answer(u, time.Time{})
	}
	for rank := firstRank; rank <= lastRank; rank++ {
		ranks = append(ranks, Rank{rank, t.waits[rank].result()})
	}
	return ranks
}
