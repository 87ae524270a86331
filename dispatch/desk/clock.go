package desk

import (
	"sync"
	"time"

	"funktisch/dispatch"
)

const (
	// A change of the computer's clock counts as a jump from leastJump on.
	leastJump = 2 * time.Second
	// longestLead is how far a desk stays ahead of a clock that was set back. It
	// covers a wrong summer time. Beyond it the clock was plainly wrong, and
	// staying ahead would spoil every time for weeks.
	longestLead = 75 * time.Minute
	// A desk that is ahead loses one part in so many of the time that passes: next
	// to nothing while anything is being timed.
	slowBusy, slowIdle = 100, 2
)

// A steadyClock is the computer's clock, except that it does not run backwards.
type steadyClock struct {
	mu sync.Mutex
	// The last reading: what it gave, what the computer said, and when by the
	// monotonic clock.
	given, said, read time.Time
	idle              bool
	// jumps holds what is not journaled yet. Every tick empties it.
	jumps []dispatch.ClockJumped
}

// resume makes the clock go on from the journal's last time, if that lies ahead.
func (c *steadyClock) resume(latest, wall time.Time) {
	if latest.After(wall) {
		c.given, c.said, c.read = latest, latest, time.Now()
	}
}

// now returns the time, and by how much it has jumped since the last reading.
// Wall stands in for the computer's clock, unless it is nil.
func (c *steadyClock) now(wall func() time.Time) (now time.Time, step time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	read := time.Now()
	said := read.Round(0)
	if wall != nil {
		said = wall().Round(0)
	}
	if c.read.IsZero() {
		c.given, c.said, c.read = said, said, read
	}
	passed, slow := read.Sub(c.read), time.Duration(slowBusy)
	if c.idle {
		slow = slowIdle
	}
	steady := c.given.Add(passed - passed/slow)
	if now = said; steady.After(said) && steady.Sub(said) <= longestLead {
		now = steady
	}
	if step = now.Sub(c.given.Add(passed)); step.Abs() >= leastJump && !now.Equal(steady) && (step > 0 || now.Before(steady)) {
		c.jumps = append(c.jumps, dispatch.ClockJumped{By: step, Followed: true})
	} else if step = 0; said.Sub(c.said.Add(passed)).Abs() >= leastJump {
		c.jumps = append(c.jumps, dispatch.ClockJumped{By: said.Sub(c.said.Add(passed))})
	}
	c.given, c.said, c.read = now, said, read
	return now, step
}

// take returns the new jumps, and how far the clock is ahead of the computer's.
func (c *steadyClock) take() (jumps []dispatch.ClockJumped, lead time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	jumps, c.jumps = c.jumps, nil
	return jumps, c.given.Sub(c.said)
}

func (c *steadyClock) setIdle(idle bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.idle = idle
}

func (d *Desk) wallTime() time.Time {
	if d.config.Clock != nil {
		return d.config.Clock()
	}
	return time.Now()
}

// ownTime is the desk's time before a room corrects it. An exercise's clock may
// do as it likes.
func (d *Desk) ownTime() time.Time {
	if d.config.Mode != Live {
		return d.wallTime()
	}
	now, step := d.clock.now(d.config.Clock)
	if s := d.Snapshot(); step != 0 && s != nil && s.Room != nil {
		d.clockAhead.Add(int64(step)) // the room's time has not jumped
	}
	return now
}

// stamp returns the time for the next event. Any jump is journaled before it.
func (d *Desk) stamp() time.Time {
	d.Now()
	d.noteJumps()
	// A room's correction moves in small steps, either way.
	if now := d.Now(); now.After(d.stamped) || d.stamped.Sub(now) > 5*leastJump || d.config.Mode != Live {
		d.stamped = now
	}
	return d.stamped.UTC().Truncate(time.Microsecond) // as precise as the journal keeps it
}

func (d *Desk) noteJumps() {
	jumps, lead := d.clock.take()
	d.care.ClockLead = lead.Round(time.Minute)
	for _, jump := range jumps {
		if jump.Followed = jump.Followed && d.room == nil; jump.Followed && jump.By < 0 {
			// Waits that the desk keeps for itself would last until the old time comes round.
			d.outbound.pause, d.sounds.reminded, d.echoes = time.Time{}, time.Time{}, nil
		}
		d.care.ClockJump, d.care.ClockJumped = jump.By, d.Now()
		d.record(&jump)
	}
}

// watchTime journals a jump also when nothing else happens. It reports whether
// there is news to show.
func (d *Desk) watchTime() bool {
	before := d.care.ClockLead
	d.Now()
	d.noteJumps()
	d.clock.setIdle(d.room == nil && !timesAnything(d.state))
	return d.care.ClockLead != before
}

func timesAnything(s *dispatch.State) bool {
	for _, m := range s.Outbox {
		if m.Progress == dispatch.Waiting || m.Progress == dispatch.Sending {
			return true
		}
	}
	return len(s.Alarms) > 0 || len(s.Incidents) > len(s.Closed)
}
