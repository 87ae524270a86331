package audio

import (
	"math"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// A wire joins an input to a mixer in virtual time.
type wire struct {
	*Mixer
	rateHz int
	phase  float64
}

func newWire() *wire { return &wire{Mixer: NewMixer(), rateHz: 44100} }

// feed gives the input d of a tone at once, and lets that time pass.
func (w *wire) feed(hz float64, d time.Duration) {
	in := make([]float32, int(d)*w.rateHz/int(time.Second))
	for i := range in {
		in[i] = float32(0.5 * math.Sin(w.phase))
		w.phase += 2 * math.Pi * hz / float64(w.rateHz)
	}
	time.Sleep(d)
	w.monitor.Feed(in, w.rateHz)
}

// run feeds a tone in small buffers and returns what the desk plays meanwhile.
func (w *wire) run(hz float64, d time.Duration) (heard []float32) {
	const buffer = 20 * time.Millisecond
	for range d / buffer {
		w.feed(hz, buffer)
		out, _ := listen(w.Mixer, buffer.Seconds())
		heard = append(heard, out...)
	}
	return heard
}

func expectTone(t *testing.T, samples []float32, hz, want float64) {
	t.Helper()
	if got := strength(samples, hz); math.Abs(got-want) > 0.03 {
		t.Errorf("%v Hz has an amplitude of %.2f, want %.2f", hz, got, want)
	}
}

func TestListeningIsPromptAndCleanAtEveryRate(t *testing.T) {
	for _, hz := range []int{8000, 16000, 44100, 48000, 96000} {
		synctest.Test(t, func(t *testing.T) {
			w := newWire()
			w.rateHz = hz
			if heard := w.run(500, time.Second); peak(heard) != 0 || !w.Idle() {
				t.Error("the input is heard without listening")
			}
			w.Mute(time.Hour)
			w.monitor.SetListening(true)
			heard := w.run(800, time.Second)
			expectTone(t, heard[defaultRateHz*70/1000:][:480], 800, 0.5)
			expectTone(t, heard, 800, 0.5)
			if step := steepest(heard); step > 0.06 || w.Idle() {
				t.Errorf("at %d Hz: a step of %.2f, idle: %v", hz, step, w.Idle())
			}
			w.monitor.SetListening(false)
			if heard := w.run(800, time.Second); peak(heard[480:]) != 0 {
				t.Error("the input is still heard")
			}
		})
	}
}

func TestHissDoesNotFoldIntoTheVoiceAndRubbishDoesNotStick(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.monitor.SetListening(true)
		w.monitor.Feed([]float32{float32(math.NaN()), float32(math.Inf(1))}, w.rateHz)
		expectTone(t, w.run(monitorRateHz-1000, time.Second), 1000, 0)
		expectTone(t, w.run(1000, time.Second), 1000, 0.5)
	})
}

func TestListeningAdaptsToLargeBuffersAndCatchesUpAfterAStall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.monitor.SetListening(true)
		var heard []float32
		for range 20 {
			w.feed(800, 200*time.Millisecond)
			out, _ := listen(w.Mixer, 0.2)
			heard = append(heard, out...)
		}
		if step := steepest(heard[defaultRateHz:]); step > 0.06 {
			t.Errorf("a step of %.2f", step)
		}
		w.feed(800, 5*time.Second) // and the speaker takes nothing
		expectTone(t, w.run(500, time.Second), 500, 0.5)
	})
}

func TestTheLagOfAHiccupIsMadeUpWithoutSkipping(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.monitor.SetListening(true)
		heard := w.run(800, time.Second)
		w.feed(800, 160*time.Millisecond) // and the speaker takes nothing
		if step := steepest(append(heard, w.run(800, 10*time.Second)...)); step > 0.06 {
			t.Errorf("a step of %.2f", step)
		}
		if lag := float64(w.monitor.ring.written.Load()) - w.monitor.out.position; lag > 0.1*monitorRateHz {
			t.Errorf("%.0f samples behind", lag)
		}
	})
}

func TestAVoiceIsHeardBeneathTheEmergency(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.monitor.SetListening(true)
		w.SetAlarm(true)
		heard := w.run(500, time.Second)
		expectTone(t, heard, 500, 0.25)
		if p := peak(heard[defaultRateHz/2:]); p < 0.7 || p >= 1 {
			t.Errorf("a peak of %.2f", p)
		}
	})
}

func TestTheLevelIsInDecibelsAndFallsToNothingWithoutInput(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		for sample, want := range map[float32]float32{0: 0, 0.0005: 0, 0.01: 1.0 / 3, -0.1: 2.0 / 3, 1: 1, 3: 1} {
			w.monitor.Feed(slices.Repeat([]float32{sample}, 100), w.rateHz)
			if got := w.monitor.Level(); !(max(got-want, want-got) < 0.01) {
				t.Errorf("%v shows as %v, want %v", sample, got, want)
			}
			time.Sleep(time.Second)
			if got := w.monitor.Level(); got != 0 {
				t.Errorf("a dead input shows as %v", got)
			}
		}
	})
}

func TestAgainPlaysTheLastSecondsAndReturnsToLive(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.monitor.SetListening(true)
		w.feed(300, 20*time.Second)
		w.feed(500, 29*time.Second)
		w.feed(700, time.Second)
		w.monitor.Again(2 * time.Second)
		expectTone(t, w.run(900, time.Second), 500, 0.5)
		if !w.monitor.Replaying() {
			t.Error("not replaying")
		}
		expectTone(t, w.run(900, time.Second), 700, 0.5)
		expectTone(t, w.run(900, time.Second), 900, 0.5)
		if w.monitor.Replaying() {
			t.Error("still replaying")
		}

		w.monitor.Again(time.Hour)
		expectTone(t, w.run(900, time.Second), 500, 0.5)
		w.monitor.Again(0)
		expectTone(t, w.run(900, time.Second), 900, 0.5)
	})
}

func TestAnOldCallDoesNotPassForTheLastSeconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.feed(500, 5*time.Second)
		time.Sleep(time.Hour)
		if w.monitor.Again(10 * time.Second); w.monitor.Replaying() {
			t.Error("replaying an hour later")
		}
		w.feed(700, time.Second)
		w.monitor.Again(10 * time.Second)
		expectTone(t, w.run(900, time.Second), 700, 0.5)
	})
}
