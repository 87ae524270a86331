package audio

import (
	"math/bits"
	"sync/atomic"
)

const (
	defaultRateHz = 48000
	// A sound that is cut off fades for this long, because a step clicks.
	fadeSeconds = 0.004
	// Cues that follow each other stand this far apart, to be heard as two.
	pauseSeconds = 0.3
)

// A Mixer turns what the desk wants heard into samples, one cue at a time.
//
// SetAlarm, Play and SetRate may be called from any goroutine, and Fill from
// one at a time. None of them allocates, locks or blocks, so the desk never
// waits for the sound card and the sound card never waits for the desk.
type Mixer struct {
	alarm   atomic.Bool
	waiting atomic.Uint32 // a bit for each cue: the whole queue, and its bound
	rateHz  atomic.Int64

	// The rest belongs to Fill.
	clips   [Emergency + 1]clip
	current voice
	fading  voice
}

// NewMixer returns a silent mixer with the built-in sounds.
func NewMixer() *Mixer {
	m := &Mixer{clips: builtIn()}
	m.rateHz.Store(defaultRateHz)
	return m
}

// SetAlarm starts or stops the emergency sound. It loops while on, and every
// other cue waits until it is off.
func (m *Mixer) SetAlarm(on bool) { m.alarm.Store(on) }

// Play sounds a cue once. It interrupts a lesser cue, which starts again
// afterwards, and waits for an equal or greater one. A cue that is waiting
// already is not added again, so a burst rings at most twice and nothing is
// ever dropped in favour of another cue. Silence does nothing.
func (m *Mixer) Play(c Cue) {
	if c != Silence && c <= Emergency {
		m.waiting.Or(1 << c)
	}
}

// SetRate sets the samples per second that Fill renders, 48,000 at first. A
// rate that is not positive is ignored.
func (m *Mixer) SetRate(hz int) {
	if hz > 0 {
		m.rateHz.Store(int64(hz))
	}
}

// Fill overwrites out with the next mono samples, each between -1 and 1.
func (m *Mixer) Fill(out []float32) {
	m.choose()
	step := 1 / float64(m.rateHz.Load())
	for i := range out {
		out[i] = max(-1, min(1, m.current.next(step)+m.fading.next(step)))
	}
}

// choose gives the speaker to the cue with the best claim.
func (m *Mixer) choose() {
	if m.alarm.Load() {
		if !m.current.loop {
			m.start(Emergency, true)
		}
		m.waiting.And(^uint32(1 << Emergency)) // it is being heard
		return
	}
	if m.current.loop {
		m.start(Silence, false)
	}
	if waiting := m.waiting.Load(); waiting != 0 {
		if c := Cue(bits.Len32(waiting) - 1); c > m.current.cue {
			m.waiting.And(^uint32(1 << c))
			m.start(c, false)
		}
	}
}

func (m *Mixer) start(c Cue, loop bool) {
	if m.current.sounding() {
		if !m.current.loop {
			m.Play(m.current.cue)
		}
		m.fading = m.current
		m.fading.cutOff()
	}
	m.current = newVoice(c, m.clips[c], loop)
}
