package audio

import "time"

// unmutable has a bit for each cue that sounds in spite of a mute.
const unmutable = 1<<Emergency | 1<<Test

// Mute drops the cues of the next d, and those that are sounding or waiting
// now. It replaces an earlier mute, so 0 ends one. The emergency, the test
// tone, listening in and recordings are never muted.
func (m *Mixer) Mute(d time.Duration) {
	if d <= 0 {
		m.mutedUntil.Store(nil)
		return
	}
	m.mutedUntil.Store(new(time.Now().Add(d)))
	m.waiting.And(unmutable)
}

// MutedUntil returns when the mute ends, or the zero time if there is none.
func (m *Mixer) MutedUntil() time.Time {
	until := m.mutedUntil.Load()
	if until == nil {
		return time.Time{}
	}
	// Either clock ends it: the wall clock can be set back, and the monotonic
	// one stands still while the computer sleeps.
	if now := time.Now(); now.Before(*until) && now.Round(0).Before(*until) {
		return *until
	}
	m.mutedUntil.CompareAndSwap(until, nil)
	return time.Time{}
}

func (m *Mixer) mutes(c Cue) bool {
	return c != Silence && uint32(1)<<c&unmutable == 0 && !m.MutedUntil().IsZero()
}
