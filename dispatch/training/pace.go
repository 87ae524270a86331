package training

import (
	"context"
	"slices"
	"sync"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
)

const (
	// frame is how often the exercise's clock moves on, and stride how far at once.
	frame  = 50 * time.Millisecond
	stride = 500 * time.Millisecond
	// skipPace is the pace at which a quiet stretch is skipped.
	skipPace = 1200
	maxPace  = 60
)

type pacing struct {
	paused, skipping bool
	pace             int
}

// SetPaused stops the exercise's clock and its alarm tone, or goes on. The desk
// stays usable, so that a trainer can show something.
func (s *Session) SetPaused(paused bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.setPaused(paused)
}

func (s *Session) setPaused(paused bool) {
	s.paused, s.skipping = paused, false
	s.speaker.pause(paused)
}

// SetPace sets how many times faster than life the clock runs, from 1 to 60.
// While something waits for the trainee it runs as in life, so their times are true.
func (s *Session) SetPace(pace int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.pace = min(max(pace, 1), maxPace)
}

// Skip runs on until something new comes in, or stops doing so. It is refused
// while something waits, whose time would run too, and once all is over.
func (s *Session) Skip() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	skip := !s.skipping
	if state := s.Snapshot().State; skip && (s.waits(state) || s.finished(state)) {
		return false
	}
	s.setPaused(false)
	s.skipping = skip
	return true
}

// finished reports whether the exercise's time is up, and no crew is still on a job.
func (s *Session) finished(state *dispatch.State) bool {
	return !s.Now().Before(s.Exercise.End) && !slices.ContainsFunc(state.Units, func(u *dispatch.Unit) bool { return u.Incident != "" })
}

// waits reports whether the trainee is being timed on something.
func (s *Session) waits(state *dispatch.State) bool {
	now := s.Now()
	return state.Next() != nil ||
		slices.ContainsFunc(state.Alarms, func(a dispatch.Alarm) bool {
			return a.Ringing || a.Finding == "" || a.Finding == dispatch.Danger && len(a.Steps) < len(dispatch.Checklist())
		}) ||
		slices.ContainsFunc(s.active, func(c *liveCall) bool {
			// An incident for which no unit is free must not hold the clock for ever.
			return c.waiting(state) || c.inHand(state) && now.Sub(c.at) < c.alertLimit(s.Exercise.Limits)
		})
}

func (s *Session) run(ctx context.Context) {
	defer close(s.done)
	ticker := time.NewTicker(frame)
	defer ticker.Stop()
	for last := time.Now(); ; {
		select {
		case <-ctx.Done():
			return
		case now := <-ticker.C:
			s.advance(min(now.Sub(last), stride)) // a computer that has slept has not kept anyone waiting
			last = now
		}
	}
}

// advance moves the clock on by the time that has passed, and further if the
// pace asks for it and nobody can tell.
func (s *Session) advance(elapsed time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.paused {
		return
	}
	pace := s.pace
	if s.skipping {
		pace = skipPace
	}
	began := time.Now()
	ahead := time.Duration(pace-1) * elapsed
	for step := elapsed; step > 0; step, ahead = min(ahead, stride), ahead-min(ahead, stride) {
		before := s.Now()
		s.now.Add(step.Microseconds())
		s.ring()
		s.respond()
		sent := s.transmit()
		snapshot, end := s.Snapshot(), s.Exercise.End
		if before.Before(end) && !s.Now().Before(end) && s.skipping || s.waits(snapshot.State) || s.finished(snapshot.State) {
			s.skipping = false
			return
		}
		// The window waits for the lock, so a large fleet skips more slowly.
		if sent || !s.settled(snapshot) || time.Since(began) > frame/4 {
			return
		}
	}
}

// settled reports whether the radio, which works on the real clock, has caught up.
func (s *Session) settled(snapshot *desk.Snapshot) bool {
	if snapshot.Saved < snapshot.State.Events || receiving(snapshot) == s.unplugged {
		return false
	}
	return s.unplugged || !slices.ContainsFunc(snapshot.State.Outbox, func(m dispatch.Message) bool {
		return m.Progress == dispatch.Waiting || m.Progress == dispatch.Sending || m.Progress == dispatch.Sent && m.Tracked()
	})
}

func receiving(snapshot *desk.Snapshot) bool {
	return slices.ContainsFunc(snapshot.Radios, desk.Radio.Receiving)
}

// A pausedSpeaker keeps a paused session quiet, and leaves the speaker to a replay.
type pausedSpeaker struct {
	speaker desk.Speaker

	mu            sync.Mutex
	paused, alarm bool
}

func (p *pausedSpeaker) pause(paused bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.speaker != nil && paused != p.paused {
		p.speaker.SetAlarm(p.alarm && !paused)
	}
	p.paused = paused
}

func (p *pausedSpeaker) SetAlarm(on bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.alarm = on; p.speaker != nil && !p.paused {
		p.speaker.SetAlarm(on)
	}
}

func (p *pausedSpeaker) Play(cue audio.Cue) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.speaker != nil && !p.paused {
		p.speaker.Play(cue)
	}
}
