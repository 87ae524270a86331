package report

import (
	"cmp"
	"time"

	"funktisch/dispatch"
)

// Radio counts the N outages of the room's own radios that reach into the period.
type Radio struct {
	// Known is false for a history that says nothing of radios, as an imported one.
	Known bool `json:"known"`
	N     int  `json:"n"`
	// Deaf is the time in which no radio at all was receiving.
	Deaf    int      `json:"deaf_seconds"`
	Outages []Outage `json:"outages"`
}

// An Outage is cut to the period.
type Outage struct {
	Radio   string    `json:"radio"`
	From    time.Time `json:"from"`
	To      time.Time `json:"to"`
	Cause   string    `json:"cause,omitempty"`
	Ongoing bool      `json:"ongoing,omitempty"`
}

// The causes that a desk gives when it was ended, and when it finds that it was not.
const (
	causeStopped     = "stopped"
	causeInterrupted = "interrupted"
)

type radioTally struct {
	period
	figures Radio
	up      map[string]bool
	down    map[string]Outage
	deaf    time.Duration
	// deafSince is zero while a radio receives, and alive is the last sign of life.
	deafSince, alive time.Time
}

func (t *radioTally) begin(s *dispatch.State, at time.Time) {
	t.up, t.down, t.alive = map[string]bool{}, map[string]Outage{}, at
	for name, up := range s.Air.Radios {
		if t.figures.Known = true; up {
			t.up[name] = true
		}
	}
	for name := range s.Air.Radios {
		if len(t.up) == 0 {
			t.fail(name, "", at)
		}
	}
}

func (t *radioTally) see(s *dispatch.State, e dispatch.Event) {
	f, ok := e.Fact.(*dispatch.RadioChanged)
	if !ok {
		t.alive = e.At
		return
	}
	switch name := s.RadioName(e.Desk, f.Radio); {
	case f.Up:
		t.resume(name, e.At)
	case f.Cause == causeInterrupted:
		// This is recorded at the next start. The desk died some time after its last event.
		t.fail(name, f.Cause, t.alive)
		return
	default:
		t.fail(name, f.Cause, e.At)
	}
	t.alive = e.At
}

func (t *radioTally) fail(radio, cause string, at time.Time) {
	t.figures.Known = true
	delete(t.up, radio)
	if len(t.up) == 0 && t.deafSince.IsZero() {
		t.deafSince = at
	}
	if _, down := t.down[radio]; !down && (cause != causeStopped || len(t.up) == 0) {
		t.down[radio] = Outage{Radio: radio, From: at, Cause: cause}
	}
}

func (t *radioTally) resume(radio string, at time.Time) {
	t.figures.Known, t.up[radio] = true, true
	t.hear(at)
	for name, o := range t.down {
		// A radio that went with its desk may never be set up again, and is missed
		// only until another one receives.
		if name == radio || o.Cause == causeStopped || o.Cause == causeInterrupted || o.Cause == "" {
			t.count(o, at)
			delete(t.down, name)
		}
	}
}

func (t *radioTally) hear(at time.Time) {
	if !t.deafSince.IsZero() {
		t.deaf, t.deafSince = t.deaf+t.overlap(t.deafSince, at), time.Time{}
	}
}

func (t *radioTally) count(o Outage, until time.Time) {
	if from, to := t.clip(o.From, until); to.After(from) || t.holds(o.From) {
		o.From, o.To = t.local(from), t.local(later(from, to))
		t.figures.N++
		t.figures.Outages = list(t.figures.Outages, o, +1)
	}
}

func (t *radioTally) result(end time.Time) Radio {
	t.hear(end)
	for _, o := range t.down {
		o.Ongoing = true
		t.count(o, end)
	}
	r := t.figures
	r.Deaf = seconds(t.deaf)
	r.Outages = sorted(r.Outages, func(a, b Outage) int { return cmp.Or(a.From.Compare(b.From), cmp.Compare(a.Radio, b.Radio)) })
	return r
}
