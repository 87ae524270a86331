package main

import "math"

// cues composes the sounds. Each has a band of pitch, a rhythm and a timbre of
// its own, so that a tired ear or a poor speaker that loses one of the three
// still has two to go by.
func cues() map[string][]float64 {
	var (
		pure = instrument{harmonics: []float64{1}, attack: 0.03, release: 0.18}
		bell = instrument{harmonics: []float64{1, 0.55, 0.1}, attack: 0.004, release: 0.05, decay: 6}
		beep = instrument{harmonics: []float64{1, 0, 0.5, 0, 0.25}, attack: 0.006, release: 0.01}
		pipe = instrument{harmonics: []float64{1, 0, 0, 0.5}, attack: 0.03, release: 0.06}
		// A small speaker cannot play the buzzer's fundamental; the ear
		// infers it from the harmonics.
		buzz = instrument{harmonics: []float64{1, 0.7, 0.65, 0.6, 0.5, 0.4, 0.3, 0.2}, attack: 0.015, release: 0.04}
	)
	return map[string][]float64{
		"emergency": level(0.95, siren()),
		"urgent": level(0.7, beep.play(
			note{0, 0.09, 1245}, note{0.14, 0.09, 1245}, note{0.28, 0.09, 1245},
			note{0.56, 0.09, 1245}, note{0.70, 0.09, 1245})),
		"fault":   level(0.7, buzz.play(note{0, 0.34, 277}, note{0.44, 0.34, 247}, note{0.88, 0.5, 220})),
		"request": level(0.5, bell.play(note{0, 0.22, 698}, note{0.25, 0.45, 880})),
		"text":    level(0.2, pure.play(note{0, 0.3, 523})),
		"test":    level(0.5, pipe.play(note{0, 1.2, 392})),
	}
}

// siren yelps four times a second in the band where the ear is keenest and
// small speakers are loudest. It has no attack and no pause. It starts on a
// zero crossing, and its mean pitch fills the second with whole cycles, so the
// end meets the start without a seam.
func siren() []float64 {
	const meanHz, swingHz, yelpsHz = 2300, 600, 4
	out := make([]float64, rateHz)
	for i := range out {
		t := float64(i) / rateHz
		phase := 2*math.Pi*meanHz*t - swingHz/yelpsHz*math.Sin(2*math.Pi*yelpsHz*t)
		out[i] = wave([]float64{1, 0, 0.22}, phase)
	}
	return out
}

// A note starts at a time and lasts for a length, both in seconds.
type note struct{ at, length, hz float64 }

type instrument struct {
	harmonics       []float64 // amplitudes, from the fundamental up
	attack, release float64   // seconds; a note without them clicks
	decay           float64   // per second
}

// play renders notes, of which the last must end last.
func (in instrument) play(notes ...note) []float64 {
	last := notes[len(notes)-1]
	out := make([]float64, int(last.at*rateHz)+int(last.length*rateHz))
	for _, n := range notes {
		for i := range int(n.length * rateHz) {
			t := float64(i) / rateHz
			gain := ramp(t/in.attack) * ramp((n.length-t)/in.release) * math.Exp(-in.decay*t)
			out[int(n.at*rateHz)+i] += gain * wave(in.harmonics, 2*math.Pi*n.hz*t)
		}
	}
	return out
}

func wave(harmonics []float64, phase float64) (sum float64) {
	for i, amplitude := range harmonics {
		sum += amplitude * math.Sin(float64(i+1)*phase)
	}
	return sum
}

// ramp rises smoothly from 0 at x = 0 to 1 at x = 1, and stays there.
func ramp(x float64) float64 { return (1 - math.Cos(math.Pi*min(x, 1))) / 2 }

// level scales samples to the given peak.
func level(peak float64, samples []float64) []float64 {
	var loudest float64
	for _, s := range samples {
		loudest = max(loudest, math.Abs(s))
	}
	for i := range samples {
		samples[i] *= peak / loudest
	}
	return samples
}
