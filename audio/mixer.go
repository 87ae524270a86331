package audio

import (
	"math/bits"
	"sync/atomic"
	"time"
)

const (
	defaultRateHz = 48000
	// A sound that is cut off fades for this long, because a step clicks.
	fadeSeconds = 0.004
	// Cues that follow each other stand this far apart, to be heard as two.
	pauseSeconds = 0.3
	// While one emergency rings and another is listened to, both give way a
	// little: the siren by 3 dB and the voice by 6 dB.
	sirenOverVoice  = 0.7
	voiceUnderSiren = 0.5
)

// A Mixer turns what the desk wants heard into samples, one cue at a time.
//
// Its methods may be called from any goroutine, Fill from one at a time. Only
// SetSound and PlayFile can block, on the disk, and Fill neither allocates nor
// locks, so the desk never waits for the sound card and the sound card never
// waits for the desk.
type Mixer struct {
	alarm      atomic.Bool
	waiting    atomic.Uint32 // a bit for each cue: the whole queue, and its bound
	rateHz     atomic.Int64
	sounding   atomic.Bool // the last Fill had something to play
	mutedUntil atomic.Pointer[time.Time]
	clips      [Emergency + 1]atomic.Pointer[clip]
	file       atomic.Pointer[playback]
	monitor    *Monitor

	// The rest belongs to Fill.
	current voice
	fading  voice
	cueGain gain
}

// NewMixer returns a silent mixer with the built-in sounds.
func NewMixer() *Mixer {
	m := &Mixer{monitor: newMonitor(), cueGain: 1}
	for c, sound := range builtIn() {
		m.clips[c].Store(sound)
	}
	m.rateHz.Store(defaultRateHz)
	return m
}

// Monitor returns the mixer's means of listening in.
func (m *Mixer) Monitor() *Monitor { return m.monitor }

// Idle reports whether nothing is sounding or about to, so that the device
// could be taken away for a moment unnoticed.
func (m *Mixer) Idle() bool {
	return !m.alarm.Load() && m.waiting.Load() == 0 && !m.sounding.Load()
}

// SetAlarm starts or stops the emergency sound. It loops while on, and every
// other cue waits until it is off.
func (m *Mixer) SetAlarm(on bool) {
	m.alarm.Store(on)
	if on {
		m.StopFile()
	}
}

// Play sounds a cue once. It interrupts a lesser cue, which starts again
// afterwards, and waits for an equal or greater one. A cue that is waiting
// already is not added again, so a burst rings at most twice and nothing is
// ever dropped in favour of another cue. Silence and a muted cue do nothing.
func (m *Mixer) Play(c Cue) {
	if c != Silence && c <= Emergency && !m.mutes(c) {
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
	clear(out)

	ringing, cueVolume, voiceVolume := m.current.cue == Emergency, float32(1), float32(1)
	if ringing {
		voiceVolume = voiceUnderSiren
	}
	listening := m.monitor.play(out, step, voiceVolume)
	if ringing && listening {
		cueVolume = sirenOverVoice
	}
	file := m.file.Load()
	if file != nil && (ringing || !file.play(out, step)) {
		m.file.CompareAndSwap(file, nil)
	}
	m.sounding.Store(listening || file != nil || m.current.cue != Silence)

	for i := range out {
		cue := (m.current.next(step) + m.fading.next(step)) * m.cueGain.toward(cueVolume, step)
		out[i] = max(-1, min(1, out[i]+cue))
	}
}

// choose gives the speaker to the cue with the best claim.
func (m *Mixer) choose() {
	if m.alarm.Load() {
		if !m.current.loop || m.current.clip != m.clips[Emergency].Load() {
			m.start(Emergency, true)
		}
		m.waiting.And(^uint32(1 << Emergency)) // it is being heard
		return
	}
	if m.current.loop || m.mutes(m.current.cue) {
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
	m.current = newVoice(c, m.clips[c].Load(), loop)
}
