package table

import (
	"slices"
	"time"
)

// reading is the instant that a row's time stands for, or the two between which
// it leaves the choice.
type reading struct {
	row, column int
	early, late time.Time
}

func (r reading) certain() bool { return r.early.Equal(r.late) }

// locate finds when the clocks of a zone showed wall: never in the hour that
// spring skips, and twice in the hour that autumn repeats. [time.Date] would
// silently pick one.
func locate(wall time.Time, zone *time.Location) (reading, bool) {
	var instants []time.Time
	for _, near := range [...]time.Duration{-24 * time.Hour, 24 * time.Hour} {
		_, offset := wall.Add(near).In(zone).Zone()
		instant := wall.Add(-time.Duration(offset) * time.Second)
		if _, then := instant.In(zone).Zone(); then == offset {
			instants = append(instants, instant)
		}
	}
	if instants == nil {
		return reading{}, false
	}
	return reading{early: instants[0], late: instants[len(instants)-1]}, true
}

// settleRows takes readings by row and column. The order of the rows may settle
// each row's first time, and the order within a row the others.
func settleRows(readings []reading) []reading {
	var firsts []reading
	var starts []int
	for i, r := range readings {
		if i == 0 || readings[i-1].row != r.row {
			firsts, starts = append(firsts, r), append(starts, i)
		}
	}
	starts = append(starts, len(readings))
	for i, first := range settle(firsts) {
		row := readings[starts[i]:starts[i+1]]
		row[0] = first
		copy(row, inOrder(row))
	}
	return readings
}

// settle decides the readings that the order of the rows proves: the whole column
// must run in one direction, forwards or backwards, and every way in which it can
// do so must agree on the row. In practice the clock is seen to jump back.
func settle(readings []reading) []reading {
	if !slices.ContainsFunc(readings, func(r reading) bool { return !r.certain() }) {
		return readings
	}
	forwards := inOrder(readings)
	reversed := slices.Clone(readings)
	slices.Reverse(reversed)
	backwards := inOrder(reversed)
	slices.Reverse(backwards)

	switch {
	case forwards != nil && backwards == nil:
		return forwards
	case backwards != nil && forwards == nil:
		return backwards
	}
	return readings
}

// inOrder narrows the readings to what lets them run forwards, or returns nil if
// nothing does.
func inOrder(readings []reading) []reading {
	narrowed := slices.Clone(readings)
	for i := 1; i < len(narrowed); i++ {
		r, before := &narrowed[i], narrowed[i-1].early
		if r.late.Before(before) {
			return nil
		}
		if r.early.Before(before) {
			r.early = r.late
		}
	}
	for i := len(narrowed) - 2; i >= 0; i-- {
		if r := &narrowed[i]; r.late.After(narrowed[i+1].late) {
			r.late = r.early
		}
	}
	return narrowed
}
