// Package audiotest lets a test hear the desk. It recognises cues in recorded
// sound and, on Linux, provides a private sound server to record from, so that
// no test reaches the machine's own speakers.
package audiotest

import (
	"math"
	"slices"
	"sync"

	"funktisch/audio"
)

// RateHz is the rate of the sound that this package records and recognises.
const RateHz = 16000

const (
	frameSamples = 512 // 32 ms
	// A dropout can make one frame look like anything, so a cue counts only
	// from this many frames on.
	framesToCount = 3
	quietRMS      = 0.02
)

// Recognise returns the most important cue in mono samples at RateHz, or
// Silence if there is none. It needs about a tenth of a second of the cue.
func Recognise(samples []float32) audio.Cue {
	heard := pitches(samples)
	for c := audio.Emergency; c > audio.Silence; c-- {
		band, frames := bands()[c], 0
		for _, hz := range heard {
			if band.lowHz <= hz && hz <= band.highHz {
				frames++
			}
		}
		if frames >= framesToCount {
			return c
		}
	}
	return audio.Silence
}

type band struct{ lowHz, highHz float64 }

// bands learns each cue's range of pitch from the cue itself.
var bands = sync.OnceValue(func() (bands [audio.Emergency + 1]band) {
	const marginHz = RateHz / frameSamples / 2
	for c := audio.Silence + 1; c <= audio.Emergency; c++ {
		m, samples := audio.NewMixer(), make([]float32, 2*RateHz)
		m.SetRate(RateHz)
		m.Play(c)
		m.Fill(samples)
		heard := pitches(samples)
		bands[c] = band{slices.Min(heard) - marginHz, slices.Max(heard) + marginHz}
	}
	return bands
})

// pitches returns the strongest frequency of each frame that is not quiet.
func pitches(samples []float32) (hz []float64) {
	for frame := range slices.Chunk(samples, frameSamples) {
		if len(frame) == frameSamples && rms(frame) > quietRMS {
			hz = append(hz, strongest(frame))
		}
	}
	return hz
}

func rms(samples []float32) float64 {
	var sum float64
	for _, s := range samples {
		sum += float64(s * s)
	}
	return math.Sqrt(sum / float64(len(samples)))
}

// strongest scans the pitches of the cues.
func strongest(frame []float32) (bestHz float64) {
	var best float64
	for hz := 150.0; hz < 3500; hz += 15 {
		if p := power(frame, hz); p > best {
			best, bestHz = p, hz
		}
	}
	return bestHz
}

// power measures one frequency with Goertzel's filter.
func power(frame []float32, hz float64) float64 {
	k := 2 * math.Cos(2*math.Pi*hz/RateHz)
	var a, b float64
	for _, s := range frame {
		a, b = float64(s)+k*a-b, a
	}
	return a*a + b*b - k*a*b
}
