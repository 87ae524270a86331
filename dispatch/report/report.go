// Package report turns a history into the figures of a period.
//
// It reads the events once through the same fold as the desk, and takes each
// incident when that lets go of it, so every correction is in and memory does
// not grow with the events. A figure always comes with its n and with what was
// left out, and a missing time is never a zero. A report holds no name, address
// or free text.
package report

import (
	"time"

	"funktisch/dispatch"
)

// A Report is the figures of a period. Programs depend on its names in JSON.
// Lengths of time are whole seconds.
type Report struct {
	// From and To enclose the part of the period that the history covers. They
	// are zero if it covers none. All times are in the site's zone.
	From time.Time `json:"from,omitzero"`
	To   time.Time `json:"to,omitzero"`
	Zone string    `json:"zone"`

	// Incidents counts those whose call fell in the period, and Assignments the
	// units that were sent to them.
	Incidents   int `json:"incidents"`
	Assignments int `json:"assignments"`
	// Open and Late count the incidents that are not closed, and those with
	// times entered afterwards.
	Open     int                              `json:"open"`
	Late     int                              `json:"entered_late"`
	Outcomes map[dispatch.IncidentOutcome]int `json:"outcomes"`
	LeftOut  LeftOut                          `json:"left_out"`

	Intervals map[string]Distribution `json:"intervals"`
	// Intervals44 holds those that end at status 44, which never stands in for a 4.
	Intervals44 map[string]Distribution `json:"intervals_44"`

	Planning    Planning    `json:"planungsfrist"`
	Load        Load        `json:"load"`
	Units       []Unit      `json:"units"`
	Requests    []Rank      `json:"requests"`
	Emergencies Emergencies `json:"emergencies"`
	GVS         GVS         `json:"gvs"`
	Notarzt     Notarzt     `json:"notarzt"`
	PZC         PZC         `json:"pzc"`
	Missing     Missing     `json:"missing_statuses"`
	Radio       Radio       `json:"radio"`
}

// LeftOut counts the period's incidents that are in no figure on incidents.
type LeftOut struct {
	AreaCover int `json:"area_cover"`
	Staging   int `json:"staging"`
	Mistakes  int `json:"opened_by_mistake"`
}

// Options say what to report on.
type Options struct {
	// The period is From up to, but not including, To. A zero time is no bound.
	From, To time.Time
	// End is the time up to which the history is known; if zero, its last event.
	End time.Time
	// Zone must not be nil.
	Zone *time.Location
	// Progress may be nil. It is called every thousand events or so.
	Progress func(Progress)
}

// Progress says how far a history has been read.
type Progress struct {
	Events int
	At     time.Time
	// Share estimates the part that is done, from 0 to 1.
	Share float64
}

// A period is a span of time in a zone. A zero time is no bound.
type period struct {
	from, to time.Time
	zone     *time.Location
}

func (p period) holds(t time.Time) bool {
	return !t.Before(p.from) && (p.to.IsZero() || t.Before(p.to))
}

// clip returns the part of a span that lies in the period. If none does, the
// result does not end after its start.
func (p period) clip(from, to time.Time) (time.Time, time.Time) {
	if !p.to.IsZero() && to.After(p.to) {
		to = p.to
	}
	return later(from, p.from), to
}

// overlap returns how much of a span lies in the period.
func (p period) overlap(from, to time.Time) time.Duration {
	from, to = p.clip(from, to)
	return max(to.Sub(from), 0)
}

// local returns a time in the period's zone, and no time as none.
func (p period) local(t time.Time) time.Time {
	if t.IsZero() {
		return time.Time{}
	}
	return t.In(p.zone)
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// earlier passes over a zero time.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

func seconds(d time.Duration) int { return int(d / time.Second) }

// Share returns part ÷ whole, or nil if there is no whole.
func Share(part, whole int) *float64 {
	if whole <= 0 {
		return nil
	}
	return new(float64(part) / float64(whole))
}
