package audio

import (
	"math"
	"sync/atomic"
	"time"
)

const (
	// Twice the rate of a TETRA voice, and the same for every device, so that
	// a recording outlasts a change of input.
	monitorRateHz = 16000
	voiceBandHz   = 6000
	kept          = 30 * time.Second
	keptSamples   = int64(kept / time.Second * monitorRateHz)
	// The slots beyond what is kept give a reader of the oldest sample time.
	monitorSlots = keptSamples + 3*monitorRateHz

	// An input that has been still for this long has a gap, and not just a
	// late buffer.
	shortestGap = time.Second
	// A gap up to this long is kept as silence. What came before a longer one
	// is forgotten, lest an old call pass for the last seconds.
	longestGap = 10 * time.Second

	meterRangeDB     = 60
	meterFallDBPerS  = 40
	meterStaleAfter  = 300 * time.Millisecond
	meterSilentBelow = 0.001 // the bottom of the range
)

// A Monitor keeps the last 30 s of a sound input, plays them through its mixer
// and records them. Its methods may be called from any goroutine, Feed from
// one at a time.
type Monitor struct {
	ring       ring
	born       time.Time
	fedAt      atomic.Int64  // nanoseconds since born
	oldest     atomic.Int64  // the first sample that is not forgotten
	peak       atomic.Uint32 // the bits of a float32
	listening  atomic.Bool
	replay     atomic.Pointer[span]
	recordings atomic.Int32

	in  resampler // belongs to Feed
	out listener  // belongs to the mixer's Fill
}

// A span is the samples of the ring from one up to another.
type span struct{ from, to int64 }

func newMonitor() *Monitor {
	return &Monitor{ring: ring{slots: make([]atomic.Uint32, monitorSlots)}, born: time.Now()}
}

// Feed takes the input's next mono samples. It does not allocate, lock or block.
func (m *Monitor) Feed(samples []float32, rateHz int) {
	if len(samples) == 0 || rateHz <= 0 {
		return
	}
	seconds := float64(len(samples)) / float64(rateHz)
	switch gap := m.still() - time.Duration(seconds*float64(time.Second)); {
	case gap > longestGap:
		m.oldest.Store(m.ring.written.Load())
	case gap > shortestGap && m.ring.written.Load() > 0:
		for range samplesIn(gap) {
			m.ring.push(0)
		}
	}
	fallen := m.heldPeak() * float32(math.Pow(10, -meterFallDBPerS*seconds/20))
	m.peak.Store(math.Float32bits(max(fallen, m.in.convert(samples, rateHz, &m.ring))))
	m.fedAt.Store(int64(time.Since(m.born)))
}

// still returns how long ago the input was last heard from.
func (m *Monitor) still() time.Duration { return time.Since(m.born) - time.Duration(m.fedAt.Load()) }

func (m *Monitor) heldPeak() float32 {
	if p := math.Float32frombits(m.peak.Load()); p >= meterSilentBelow && m.still() < meterStaleAfter {
		return p
	}
	return 0
}

// Level returns the input's peak for a meter, listened to or not: 0 is 60 dB
// under full scale or no input, and 1 is full scale. It falls by 40 dB a
// second, so that ten looks a second miss no syllable.
func (m *Monitor) Level() float32 {
	return float32(max(0, 1+20*math.Log10(float64(m.heldPeak()))/meterRangeDB))
}

// SetListening plays the input on the desk, or stops that and any replay.
func (m *Monitor) SetListening(on bool) {
	if was := m.listening.Swap(on); was && !on {
		m.replay.Store(nil)
	}
}

// Again plays the last d, 30 s at most, in place of the live input, listened
// to or not. Again(0) returns to the present at once.
func (m *Monitor) Again(d time.Duration) {
	if s := m.last(d); s.from < s.to {
		m.replay.Store(&s)
	} else {
		m.replay.Store(nil)
	}
}

// Replaying reports whether what Again asked for is still being played.
func (m *Monitor) Replaying() bool { return m.replay.Load() != nil }

// last returns what the ring has of the last d.
func (m *Monitor) last(d time.Duration) span {
	d = max(0, min(d, kept))
	if still := m.still(); still > shortestGap {
		d = max(0, d-still)
	}
	oldest := m.oldest.Load()
	to := m.ring.written.Load()
	return span{max(oldest, to-samplesIn(d)), to}
}

func samplesIn(d time.Duration) int64 { return int64(d / (time.Second / monitorRateHz)) }

// A resampler brings an input of any rate to that of the monitor.
type resampler struct {
	rateHz   int
	filters  [2]filter // keep hiss from folding down into the voice
	previous float64
	due      float64 // of the next sample, in input samples after previous
}

// convert pushes samples to out and returns their peak.
func (r *resampler) convert(samples []float32, rateHz int, out *ring) (peak float32) {
	if rateHz != r.rateHz {
		f := lowPass(voiceBandHz, float64(rateHz))
		*r = resampler{rateHz: rateHz, filters: [2]filter{f, f}}
	}
	for _, s := range samples {
		if math.IsNaN(float64(s)) {
			s = 0 // it would stay in the filters for ever
		}
		s = max(-1, min(1, s))
		peak = max(peak, s, -s)
		x := r.filters[1].next(r.filters[0].next(float64(s)))
		for ; r.due < 1; r.due += float64(rateHz) / monitorRateHz {
			out.push(float32(r.previous + r.due*(x-r.previous)))
		}
		r.previous, r.due = x, r.due-1
	}
	return peak
}
