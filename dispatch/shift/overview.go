package shift

import (
	"slices"
	"time"

	"funktisch/dispatch"
)

// loadSamples is how often an overview counts the busy units.
const loadSamples = 1200

// An Overview is a shift at a glance, for a timeline. It does not change.
type Overview struct {
	From, To time.Time
	// Load counts the units on a job, in the middle of equal parts of the shift.
	Load []int
	// Incidents and Emergencies hold the moments at which each began.
	Incidents, Emergencies Moments
}

// Moments are times in rising order.
type Moments []time.Time

// UpTo counts the moments that are not later than t.
func (m Moments) UpTo(t time.Time) int {
	n, _ := slices.BinarySearchFunc(m, t.Add(time.Nanosecond), time.Time.Compare)
	return n
}

// Next returns the first moment after t or, with a negative direction, the last
// one before it.
func (m Moments) Next(t time.Time, direction int) (time.Time, bool) {
	i := m.UpTo(t)
	if direction < 0 {
		i = m.UpTo(t.Add(-time.Nanosecond)) - 1
	}
	if i < 0 || i >= len(m) {
		return time.Time{}, false
	}
	return m[i], true
}

// apply folds an event that plays at due into the state, and takes note of it.
func (o *Overview) apply(state *dispatch.State, e dispatch.Event, due time.Time) {
	part := o.To.Sub(o.From) / loadSamples
	for len(o.Load) < loadSamples && due.Sub(o.From) > part*time.Duration(len(o.Load))+part/2 {
		o.Load = append(o.Load, busy(state))
	}
	alarms := len(state.Alarms)
	state.Apply(e)
	switch e.Fact.(type) {
	case *dispatch.IncidentOpened:
		o.Incidents = append(o.Incidents, due)
	case *dispatch.EmergencySignalled:
		// A radio repeats its signal; that counts only if it rings anew.
		if a := state.AlarmOf(dispatch.UnitIn(e.Fact)); len(state.Alarms) > alarms || a != nil && a.Ringing && !a.Accepted.IsZero() {
			o.Emergencies = append(o.Emergencies, due)
		}
	}
}

func (o *Overview) finish(state *dispatch.State) {
	o.Load = append(o.Load, slices.Repeat([]int{busy(state)}, loadSamples-len(o.Load))...)
}

// busy goes by the status too, since a status log may name no incidents.
func busy(state *dispatch.State) (n int) {
	for _, u := range state.Units {
		if u.Incident != "" || slices.Contains(stepStatus[stepAlerted+1:stepFree], u.Status) {
			n++
		}
	}
	return n
}
