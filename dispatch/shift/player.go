package shift

import (
	"sort"
	"time"

	"funktisch/dispatch"
)

// checkpointEvery bounds the events that a seek has to fold.
const checkpointEvery = 4096

// A Player moves through a shift, forward or back. It has no clock of its own.
type Player struct {
	shift *Shift
	// due holds the time at which each event plays. It never runs backwards:
	// order is file order, even where a clock was set back.
	due         []time.Time
	checkpoints []*dispatch.State
	overview    Overview

	state  *dispatch.State
	played int
	now    time.Time
}

// NewPlayer returns a player that stands before the first event.
func NewPlayer(s *Shift) *Player {
	p := &Player{shift: s, due: make([]time.Time, len(s.Events)), state: s.Opening.Clone(), now: s.From}
	p.overview = Overview{From: s.From, To: s.To}
	state, latest := s.Opening.Clone(), s.From
	for i, e := range s.Events {
		if i%checkpointEvery == 0 {
			p.checkpoints = append(p.checkpoints, state.Clone())
		}
		if e.At.After(latest) {
			latest = e.At
		}
		p.due[i] = latest
		p.overview.apply(state, e, latest)
	}
	p.overview.finish(state)
	return p
}

// Overview returns the shift at a glance.
func (p *Player) Overview() *Overview { return &p.overview }

// Due returns the time at which the shift's i-th event plays.
func (p *Player) Due(i int) time.Time { return p.due[i] }

// Now returns the time at which the player stands.
func (p *Player) Now() time.Time { return p.now }

// State returns the state at that time. It is the caller's to keep.
func (p *Player) State() *dispatch.State { return p.state.Clone() }

// Played returns the events up to that time.
func (p *Player) Played() []dispatch.Event { return p.shift.Events[:p.played] }

// NextDue returns the time of the next event, if there is one.
func (p *Player) NextDue() (time.Time, bool) {
	if p.played == len(p.due) {
		return time.Time{}, false
	}
	return p.due[p.played], true
}

// Seek moves to a time, or to the nearer end of the shift if it lies outside.
func (p *Player) Seek(t time.Time) {
	p.now = t
	if t.Before(p.shift.From) {
		p.now = p.shift.From
	} else if t.After(p.shift.To) {
		p.now = p.shift.To
	}
	target := sort.Search(len(p.due), func(i int) bool { return p.due[i].After(p.now) })
	if target < p.played || target-p.played > checkpointEvery {
		i := min(target/checkpointEvery, len(p.checkpoints)-1)
		p.state, p.played = p.checkpoints[i].Clone(), i*checkpointEvery
	}
	for ; p.played < target; p.played++ {
		p.state.Apply(p.shift.Events[p.played])
	}
}
