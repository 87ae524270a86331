package audiotest

import (
	"math"
	"slices"
	"time"
)

// Tone returns a sine wave of half the full scale at RateHz.
func Tone(hz float64, d time.Duration) []float32 {
	samples := make([]float32, int(d.Seconds()*RateHz))
	for i := range samples {
		samples[i] = float32(0.5 * math.Sin(2*math.Pi*hz*float64(i)/RateHz))
	}
	return samples
}

// hasTone reports whether most frames hold a tone, beneath others or alone.
func hasTone(samples []float32, hz float64) bool {
	const leastAmplitude = 0.1
	var with, all int
	for frame := range slices.Chunk(samples, frameSamples) {
		if all++; 2*math.Sqrt(power(frame, hz))/frameSamples > leastAmplitude {
			with++
		}
	}
	return 2*with > all
}
