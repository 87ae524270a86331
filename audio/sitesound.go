package audio

import (
	"fmt"
	"math"
	"slices"
)

const (
	// A sound whose peak is below this, 40 dB under full scale, is more
	// likely a mistake or noise than something to amplify.
	faintestPeak = 0.01
	// Loudness is judged in frames, and only in the band that a small speaker
	// plays and a dispatcher of any age hears.
	framesPerSecond = 100
	lowestHz        = 200
	highestHz       = 6000
	// A frame is heard if it is no more than 24 dB under the built-in peak.
	heardShare = 1.0 / 16

	leastHeardFrames = 5
	tailFrames       = framesPerSecond / 2 // kept, as a decay or the pause of a loop
	longestGapFrames = framesPerSecond
	// A cue holds back the lesser ones for as long as it plays.
	maxCueSeconds = 10
)

// SetSound makes a WAV file the sound of a cue; an empty path restores the
// built-in one. Silence before and after the sound is cut, and a soft one is
// raised to the peak of the built-in sound. A file that is refused gives a
// *SoundError and leaves the cue with its built-in sound.
//
// The file is read once, now. A ringing emergency changes over at once.
func (m *Mixer) SetSound(cue Cue, path string) error {
	if cue == Silence || cue > Emergency {
		return fmt.Errorf("%v cannot be given a sound", cue)
	}
	if path == "" {
		m.clips[cue].Store(builtIn()[cue])
		return nil
	}
	c, refusal := loadSound(cue, path)
	if refusal != nil {
		m.clips[cue].Store(builtIn()[cue])
		return refusal.at(path)
	}
	m.clips[cue].Store(&c)
	return nil
}

func loadSound(cue Cue, path string) (clip, *SoundError) {
	file, closer, refusal := openFile(path)
	if refusal != nil {
		return clip{}, refusal
	}
	defer closer.Close()
	c, refusal := readWAV(file)
	if refusal != nil {
		return clip{}, refusal
	}
	return mend(cue, c)
}

// mend makes c prompt and loud enough to stand for the cue, or refuses it.
func mend(cue Cue, c clip) (clip, *SoundError) {
	has, wanted := peak(c.samples), peak(builtIn()[cue].samples)
	for i := range c.samples {
		c.samples[i] *= max(1, wanted/max(has, faintestPeak))
	}
	frame := int(c.rateHz) / framesPerSecond
	heard := heardFrames(c, frame, float64(wanted)*heardShare)
	if has < faintestPeak || len(heard) < leastHeardFrames {
		return clip{}, refuse(ReasonFaint,
			"the sound is silent, too faint or too brief, or its channels cancel each other; save it louder and in mono")
	}

	from, to := heard[0]*frame, (heard[len(heard)-1]+1+tailFrames)*frame
	c.samples = slices.Clone(c.samples[from:min(to, len(c.samples))])
	if from > 0 {
		var g gain
		for i := range c.samples[:frame] {
			c.samples[i] *= g.toward(1, 1/c.rateHz)
		}
	}

	switch {
	case cue != Emergency && len(c.samples) > maxCueSeconds*int(c.rateHz):
		return clip{}, refuse(ReasonTooLong, "the sound is longer than %d seconds; shorten it", maxCueSeconds)
	case cue == Emergency && sparse(heard, len(c.samples)/frame):
		return clip{}, refuse(ReasonGaps,
			"the sound pauses for over a second or is mostly silent, so an emergency could be missed; shorten its pauses")
	}
	return c, nil
}

// heardFrames returns the numbers of the frames whose RMS reaches least.
func heardFrames(c clip, frame int, least float64) (heard []int) {
	high, low := highPass(lowestHz, c.rateHz), lowPass(highestHz, c.rateHz)
	high2, low2 := high, low
	for i := range len(c.samples) / frame {
		var power float64
		for _, s := range c.samples[i*frame:][:frame] {
			x := low2.next(low.next(high2.next(high.next(float64(s)))))
			power += x * x
		}
		if math.Sqrt(power/float64(frame)) >= least {
			heard = append(heard, i)
		}
	}
	return heard
}

// sparse reports whether there is a long gap, or sound for less than a sixth
// of the time.
func sparse(heard []int, frames int) bool {
	for i := range heard[1:] {
		if heard[i+1]-heard[i]-1 > longestGapFrames {
			return true
		}
	}
	return 6*len(heard) < frames
}

func peak(samples []float32) (p float32) {
	for _, s := range samples {
		p = max(p, s, -s)
	}
	return p
}
