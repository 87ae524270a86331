package audio

import "math"

// A clip is a mono sound at the rate of its file.
type clip struct {
	samples []float32
	rateHz  float64
}

// at returns the sound at a time in seconds, wrapping around at the ends.
// Cubic interpolation lets one clip serve a device of any rate, so changing
// the device needs no new buffers.
func (c clip) at(seconds float64) float32 {
	whole, fraction := math.Modf(seconds * c.rateHz)
	i, n, x := int(math.Mod(whole, float64(len(c.samples)))), len(c.samples), float32(fraction)
	p, q, r, s := c.samples[(i+n-1)%n], c.samples[i], c.samples[(i+1)%n], c.samples[(i+2)%n]
	return cubic(p, q, r, s, x)
}

// A voice is a clip being played. The zero voice is silent.
type voice struct {
	cue      Cue
	clip     *clip
	loop     bool
	now, end float64 // seconds since its start
}

func newVoice(c Cue, sound *clip, loop bool) voice {
	switch {
	case c == Silence:
		return voice{}
	case loop:
		return voice{cue: c, clip: sound, loop: true, end: math.Inf(1)}
	default:
		return voice{cue: c, clip: sound, end: float64(len(sound.samples)) / sound.rateHz}
	}
}

func (v *voice) sounding() bool { return v.now < v.end }

func (v *voice) cutOff() { v.end = min(v.end, v.now+fadeSeconds) }

// next returns a sample and moves on by step seconds. The voice keeps its cue
// through the pause after the sound, which holds back equal and lesser cues.
func (v *voice) next(step float64) (sample float32) {
	switch {
	case v.cue == Silence:
		return 0
	case v.sounding():
		sample = v.clip.at(v.now) * float32(min(1, (v.end-v.now)/fadeSeconds))
	case v.now >= v.end+pauseSeconds:
		*v = voice{}
		return 0
	}
	v.now += step
	return sample
}
