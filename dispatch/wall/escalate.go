package wall

import (
	"context"
	"slices"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
)

const (
	// escalateAfter is how long the desks have an emergency to themselves.
	escalateAfter = 15 * time.Second
	listenEvery   = 250 * time.Millisecond
)

// Escalate sounds an emergency that no desk has accepted in time, and a fault
// when the wall goes stale, until ctx ends. It does not depend on the window.
func Escalate(ctx context.Context, source Source, speaker desk.Speaker) {
	defer speaker.SetAlarm(false)
	ticker := time.NewTicker(listenEvery)
	defer ticker.Stop()
	for wasCurrent := false; ; {
		s := source.Snapshot()
		speaker.SetAlarm(unanswered(s, source.Now()))
		current := staleness(source, s).Cause == ""
		if wasCurrent && !current {
			speaker.Play(audio.Fault)
		}
		wasCurrent = current
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

// unanswered times an alarm from its first signal, so one that rings again is
// heard at once. Timed from the last, a radio's repetitions would put it off for ever.
func unanswered(s *desk.Snapshot, now time.Time) bool {
	if s.Playback != nil && !s.Playback.Playing {
		return false
	}
	return slices.ContainsFunc(s.State.Alarms, func(a dispatch.Alarm) bool {
		return a.Ringing && now.Sub(a.Raised) >= escalateAfter
	})
}
