package audiotest

import (
	"testing"

	"funktisch/audio"
)

func TestEveryCueIsRecognisedWhereverTheFramesFall(t *testing.T) {
	for c := audio.Silence; c <= audio.Emergency; c++ {
		for lead := 0; lead < frameSamples; lead += 100 {
			m, samples := audio.NewMixer(), make([]float32, 2*RateHz)
			m.SetRate(RateHz)
			m.Play(c)
			m.Fill(samples[lead:])
			if got := Recognise(samples); got != c {
				t.Errorf("%v after %d samples is heard as %v", c, lead, got)
			}
		}
	}
}
