package audio

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"
)

// A character is what a listener tells a sound by, measured from its samples.
type character struct {
	lowHz, highHz float64    // range of the fundamental
	notes         int        // how often it starts
	noteSeconds   float64    // for how long, on average
	overtones     [4]float64 // harmonics 2 to 5, relative to the fundamental
}

func describe(c *clip) character {
	ch := character{lowHz: math.Inf(1)}
	loud, quietBefore, loudest := peak(c.samples)/8, true, c.samples[:1]
	for frame := range slices.Chunk(c.samples, int(c.rateHz/200)) {
		quiet := peak(frame) < loud
		if !quiet {
			ch.noteSeconds += float64(len(frame)) / c.rateHz
			if quietBefore {
				ch.notes++
			}
		}
		quietBefore = quiet
	}
	ch.noteSeconds /= float64(ch.notes)

	var pitch float64
	for frame := range slices.Chunk(c.samples, int(c.rateHz/50)) {
		if peak(frame[:1+len(frame)/4]) < loud || peak(frame[len(frame)*3/4:]) < loud {
			continue
		}
		var bestHz, best float64
		for hz := 150.0; hz < 4000; hz *= 1.01 {
			if a := amplitude(frame, hz/c.rateHz); a > best {
				best, bestHz = a, hz
			}
		}
		ch.lowHz, ch.highHz = min(ch.lowHz, bestHz), max(ch.highHz, bestHz)
		if peak(frame) > peak(loudest) {
			loudest, pitch = frame, bestHz/c.rateHz
		}
	}
	for i := range ch.overtones {
		ch.overtones[i] = amplitude(loudest, pitch*float64(i+2)) / amplitude(loudest, pitch)
	}
	return ch
}

// amplitude measures one frequency, given in cycles a sample.
func amplitude(frame []float32, cycles float64) float64 {
	sum, phase, turn := 0i, 1+0i, cmplx.Rect(1, 2*math.Pi*cycles)
	for i, s := range frame {
		window := 1 - math.Abs(2*float64(i)/float64(len(frame))-1)
		sum += complex(window*float64(s), 0) * phase
		phase *= turn
	}
	return cmplx.Abs(sum)
}

func TestAnyTwoCuesDifferInPitchRhythmAndTimbre(t *testing.T) {
	var all [Emergency + 1]character
	for c := Test; c <= Emergency; c++ {
		all[c] = describe(builtIn()[c])
		t.Logf("%-9v %.2v", c, all[c])
		for other := Test; other < c; other++ {
			a, b := all[c], all[other]
			if semitones := 12 * math.Log2(max(a.lowHz/b.highHz, b.lowHz/a.highHz)); semitones < 4 {
				t.Errorf("%v and %v are only %.1f semitones apart", c, other, semitones)
			}
			// The two unbroken sounds differ in that one of them swings.
			swings := (a.highHz > 1.5*a.lowHz) != (b.highHz > 1.5*b.lowHz)
			if a.notes == b.notes && max(a.noteSeconds/b.noteSeconds, b.noteSeconds/a.noteSeconds) < 2 && !swings {
				t.Errorf("%v and %v have the same rhythm", c, other)
			}
			var distance float64
			for i := range a.overtones {
				distance += math.Abs(a.overtones[i] - b.overtones[i])
			}
			if distance < 0.1 {
				t.Errorf("%v and %v have the same timbre", c, other)
			}
		}
	}
	if e := all[Emergency]; e.lowHz < 1500 || e.highHz > 4000 {
		t.Errorf("the emergency, at %.0f to %.0f Hz, leaves the band where small speakers are loud", e.lowHz, e.highHz)
	}
}

func TestTheEmergencyIsTheLoudestCueAndATextTheSoftest(t *testing.T) {
	for c := Test; c <= Emergency; c++ {
		p := peak(builtIn()[c].samples)
		if p < peak(builtIn()[Text].samples) || p > peak(builtIn()[Emergency].samples) || p >= 0.99 {
			t.Errorf("%v peaks at %.2f", c, p)
		}
	}
}

// kink returns the greatest fifth difference, which is tiny for smooth tones
// and large at a step or a corner.
func kink(samples []float32) float32 {
	d := slices.Clone(samples)
	for range 5 {
		for i := range d[1:] {
			d[i] = d[i+1] - d[i]
		}
		d = d[:len(d)-1]
	}
	return peak(d)
}

func TestNoCueClicks(t *testing.T) {
	for c := Test; c < Emergency; c++ {
		silence := make([]float32, 8)
		if k := kink(slices.Concat(silence, builtIn()[c].samples, silence)); k > 0.1 {
			t.Errorf("%v has a kink of %.3f", c, k)
		}
	}
}

func TestTheEmergencyLoopsWithoutASeam(t *testing.T) {
	s := builtIn()[Emergency].samples
	if seam, inside := kink(slices.Concat(s[len(s)-8:], s[:8])), kink(s); seam > inside {
		t.Errorf("a kink of %.3f at the seam, and at most %.3f elsewhere", seam, inside)
	}
}
