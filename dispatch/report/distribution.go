package report

import (
	"maps"
	"slices"
	"time"
)

// A Distribution describes many lengths of time. Its percentiles are
// nearest-rank, and nil when N is 0.
type Distribution struct {
	N int `json:"n"`
	// Negative counts the cases whose times run backwards, and Missing those
	// that lack one of them. Neither is in N.
	Negative int  `json:"negative"`
	Missing  int  `json:"missing"`
	P50      *int `json:"p50"`
	P90      *int `json:"p90"`
	P95      *int `json:"p95"`
	Max      *int `json:"max"`
	// Bins counts the cases in steps of BinSeconds from zero. The last bin
	// holds all that are longer.
	BinSeconds int   `json:"bin_seconds,omitempty"`
	Bins       []int `json:"bins,omitempty"`
}

// A sample counts how often each number of seconds occurs, which gives exact
// percentiles without keeping the cases.
type sample struct {
	counts               map[int]int
	n, negative, missing int
}

// add counts the time from one moment to another, or with a weight of -1 takes
// it out again. It reports whether the case has such a time.
func (s *sample) add(from, to time.Time, weight int) bool {
	switch {
	case from.IsZero() || to.IsZero():
		s.missing += weight
		return false
	case to.Before(from):
		s.negative += weight
		return false
	}
	if s.counts == nil {
		s.counts = map[int]int{}
	}
	s.n += weight
	bump(s.counts, seconds(to.Sub(from)), weight)
	return true
}

// bump changes a count, and forgets one that has become zero.
func bump[K comparable](counts map[K]int, key K, by int) {
	if counts[key] += by; counts[key] == 0 {
		delete(counts, key)
	}
}

// entry returns a map's value, which it makes if there is none.
func entry[K comparable, V any](m map[K]*V, key K) *V {
	if m[key] == nil {
		m[key] = new(V)
	}
	return m[key]
}

// wholeBins is the number of bins that reach past the 95th percentile.
const wholeBins = 12

var binSeconds = []int{1, 2, 5, 10, 15, 30, 60, 120, 180, 300, 600, 900, 1800, 3600}

func (s *sample) result() Distribution {
	d := Distribution{N: s.n, Negative: s.negative, Missing: s.missing}
	values := slices.Sorted(maps.Keys(s.counts))
	percentile := func(percent int) *int {
		rank := (percent*s.n + 99) / 100
		for _, v := range values {
			if rank -= s.counts[v]; rank <= 0 {
				return &v
			}
		}
		return nil
	}
	if d.P50, d.P90, d.P95, d.Max = percentile(50), percentile(90), percentile(95), percentile(100); d.P95 == nil {
		return d
	}
	for _, d.BinSeconds = range binSeconds {
		if d.BinSeconds*wholeBins > *d.P95 {
			break
		}
	}
	d.Bins = make([]int, wholeBins+1)
	for v, n := range s.counts {
		d.Bins[min(v/d.BinSeconds, wholeBins)] += n
	}
	return d
}

// maxListed is the most single cases that a list holds. The counts beside a
// list are of all cases.
const maxListed = 2000

// list adds a case to a list unless that is full, or with a weight of -1 removes it.
func list[T comparable](cases []T, c T, weight int) []T {
	if weight > 0 && len(cases) < maxListed {
		return append(cases, c)
	}
	if weight < 0 {
		if i := slices.Index(cases, c); i >= 0 {
			return slices.Delete(cases, i, i+1)
		}
	}
	return cases
}

// sorted orders a list, which is then empty rather than null in JSON.
func sorted[T any](cases []T, compare func(a, b T) int) []T {
	slices.SortStableFunc(cases, compare)
	return append([]T{}, cases...)
}
