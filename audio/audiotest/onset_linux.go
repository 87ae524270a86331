package audiotest

import "time"

// WaitQuiet waits until the speaker has made no sound of any kind for half a second.
func (r *Room) WaitQuiet() {
	r.tb.Helper()
	r.poll("quiet", func() bool {
		_, ended := r.tape.lastSound()
		return time.Since(ended) > stretch
	})
}

// Onset waits for a sound that begins after a time, and returns when it reached
// the recording. It needs [Room.WaitQuiet] before that time, and may be called late.
func (r *Room) Onset(after time.Time) (began time.Time) {
	r.tb.Helper()
	r.poll("a sound", func() bool {
		began, _ = r.tape.lastSound()
		return began.After(after)
	})
	return began
}
