package dispatch

import (
	"encoding/json"
	"reflect"
	"slices"
	"time"
)

// ClockJumped records that a desk's computer has had its clock set.
type ClockJumped struct {
	// By is negative if the clock went back.
	By time.Duration `json:"by_ns"`
	// Followed says that the desk's time has jumped too. In a room it never does.
	Followed bool `json:"followed,omitempty"`
}

// Kind implements [Fact].
func (*ClockJumped) Kind() string { return "clock.jumped" }

// apply moves the times that a wrong clock has given back along with it, so that
// they keep their order and no interval turns negative.
func (f *ClockJumped) apply(s *State, e *Event) {
	if !f.Followed || f.By >= 0 {
		return
	}
	// Through JSON, for a copy that shares nothing with earlier snapshots.
	moved := new(State)
	if data, err := json.Marshal(s); err != nil || json.Unmarshal(data, moved) != nil {
		return
	}
	moved.Latest = e.At.Add(-f.By)
	var times []time.Time
	mapTimes(reflect.ValueOf(moved), func(t time.Time) time.Time {
		times = append(times, t)
		return t
	})
	right := lastBeforeGap(times, -f.By)
	mapTimes(reflect.ValueOf(moved), func(t time.Time) time.Time {
		if !t.After(right) {
			return t
		}
		return later(t.Add(f.By), right)
	})
	moved.Latest = e.At
	*s = *moved
}

// lastBeforeGap finds where the clock went ahead: the start of the latest gap that
// is as long as the jump. With no such gap, the clock was ahead all along.
func lastBeforeGap(times []time.Time, jump time.Duration) time.Time {
	slices.SortFunc(times, time.Time.Compare)
	for i := len(times) - 1; i > 0; i-- {
		if times[i].Sub(times[i-1]) >= jump {
			return times[i-1]
		}
	}
	return time.Time{}
}

// mapTimes replaces every time in a value that is not zero. By reflection, so that
// a new field cannot be forgotten.
func mapTimes(v reflect.Value, change func(time.Time) time.Time) {
	switch v.Kind() {
	case reflect.Pointer:
		mapTimes(v.Elem(), change)
	case reflect.Slice:
		for i := range v.Len() {
			mapTimes(v.Index(i), change)
		}
	case reflect.Map:
		for key, value := range v.Seq2() {
			entry := reflect.New(value.Type()).Elem()
			entry.Set(value)
			mapTimes(entry, change)
			v.SetMapIndex(key, entry)
		}
	case reflect.Struct:
		if t, ok := reflect.TypeAssert[time.Time](v); ok && !t.IsZero() {
			v.Set(reflect.ValueOf(change(t)))
		}
		for field, value := range v.Fields() {
			if field.IsExported() {
				mapTimes(value, change)
			}
		}
	}
}
