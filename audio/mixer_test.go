package audio

import (
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	// The same cases on every run, unless -rapid.seed asks for others.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}

// listen renders some seconds in a device's small buffers, and returns the
// samples and the cues in the order in which they started.
func listen(m *Mixer, seconds float64) (samples []float32, started []Cue) {
	samples = make([]float32, int(seconds*float64(m.rateHz.Load())))
	for buffer := range slices.Chunk(samples, 128) {
		before := m.current
		m.Fill(buffer)
		if v := m.current; v.cue != Silence && (v.cue != before.cue || v.now < before.now) {
			started = append(started, v.cue)
		}
	}
	return samples, started
}

func expectCues(t *testing.T, m *Mixer, seconds float64, want ...Cue) {
	t.Helper()
	if _, got := listen(m, seconds); !slices.Equal(got, want) {
		t.Fatalf("heard %v, want %v", got, want)
	}
}

func TestAnIdleMixerOverwritesTheBufferWithSilence(t *testing.T) {
	m, out := NewMixer(), []float32{1, -1, 0.5}
	m.Play(Silence)
	m.Play(Cue(200))
	m.SetRate(0)
	m.Fill(nil)
	m.Fill(out)
	if peak(out) != 0 {
		t.Errorf("got %v", out)
	}
}

func TestCuesThatComeTogetherPlayOnceEachByPriority(t *testing.T) {
	m := NewMixer()
	for _, c := range []Cue{Text, Urgent, Test, Request, Emergency, Fault} {
		m.Play(c)
	}
	expectCues(t, m, 12, Emergency, Urgent, Fault, Request, Text, Test)
}

func TestABurstOfSixtyRequestsRingsTwice(t *testing.T) {
	m := NewMixer()
	m.Play(Request)
	expectCues(t, m, 0.01, Request)
	for range 59 {
		m.Play(Request)
		expectCues(t, m, 0.01)
	}
	expectCues(t, m, 10, Request)
}

func TestAnUrgentRequestInterruptsAndIsNotInterrupted(t *testing.T) {
	m := NewMixer()
	m.Play(Request)
	expectCues(t, m, 0.1, Request)
	m.Play(Urgent)
	expectCues(t, m, 0.003, Urgent)
	m.Play(Fault)
	expectCues(t, m, 1)
	expectCues(t, m, 10, Fault, Request)
}

func TestTheAlarmOverridesEverythingAndLosesNothing(t *testing.T) {
	m := NewMixer()
	m.Play(Fault)
	expectCues(t, m, 0.1, Fault)
	m.SetAlarm(true)
	expectCues(t, m, 0.003, Emergency)
	m.Play(Urgent)
	m.Play(Emergency)
	m.SetAlarm(true)
	expectCues(t, m, 20)
	m.SetAlarm(false)
	expectCues(t, m, 10, Urgent, Fault)
}

func TestTheAlarmIsLoudFromItsFirstMillisecondOnAtEveryRate(t *testing.T) {
	for _, hz := range []int{8000, 16000, 44100, 48000, 192000} {
		m := NewMixer()
		m.SetRate(hz)
		m.SetAlarm(true)
		samples, _ := listen(m, 3)
		for ms := range 3000 {
			if p := peak(samples[ms*hz/1000:][:hz/1000]); p < 0.5 {
				t.Fatalf("at %d Hz, millisecond %d peaks at %.2f", hz, ms, p)
			}
		}
	}
}

func TestAnotherRateKeepsPitchAndShape(t *testing.T) {
	const hz = 44100
	m := NewMixer()
	m.clips[Test].Store(&clip{samples: sine(1000, 22050, 22050), rateHz: 22050})
	m.SetRate(hz)
	m.Play(Test)
	got, _ := listen(m, 0.9)
	if diff := cmp.Diff(sine(1000, hz, len(got)), got, within(0.001)); diff != "" {
		t.Errorf("(-want +got):\n%.500s", diff)
	}
}

func TestASoundThatIsCutOffFades(t *testing.T) {
	m := NewMixer()
	m.clips[Emergency].Store(&clip{samples: []float32{0.9}, rateHz: defaultRateHz})
	m.SetAlarm(true)
	samples, _ := listen(m, 0.1)
	m.SetAlarm(false)
	after, _ := listen(m, 0.005)
	if step := steepest(append(samples, after...)); step > 0.01 || after[len(after)-1] != 0 {
		t.Errorf("a step of %.3f, ending on %.3f", step, after[len(after)-1])
	}
}

func TestWhateverHappensEveryCueIsHeardWholeAfterItWasAskedFor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m, owed, buffer := NewMixer(), map[Cue]bool{}, make([]float32, 20)
		m.SetRate(1000)
		run := func(buffers int) {
			for range buffers {
				m.Fill(buffer)
				if !(peak(buffer) <= 1) {
					t.Fatalf("out of range: %v", buffer)
				}
				if m.alarm.Load() != m.current.loop {
					t.Fatalf("alarm %v, but playing %v", m.alarm.Load(), m.current.cue)
				}
				if !m.current.sounding() && m.waiting.Load()&(1<<m.current.cue) == 0 {
					delete(owed, m.current.cue)
				}
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"play": func(t *rapid.T) {
				c := Cue(rapid.Uint8Range(uint8(Test), uint8(Urgent)).Draw(t, "cue"))
				owed[c] = true
				m.Play(c)
			},
			"alarm": func(t *rapid.T) { m.SetAlarm(rapid.Bool().Draw(t, "on")) },
			"wait":  func(t *rapid.T) { run(rapid.IntRange(1, 80).Draw(t, "buffers")) },
		})
		m.SetAlarm(false)
		run(500)
		if len(owed) > 0 || m.current.cue != Silence {
			t.Fatalf("ten seconds later %v is playing and these were never heard: %v", m.current.cue, owed)
		}
	})
}

func TestTheMixerDoesNotAllocate(t *testing.T) {
	m, buffer, on := NewMixer(), make([]float32, 256), false
	allocs := testing.AllocsPerRun(100, func() {
		on = !on
		m.Monitor().SetListening(true)
		m.Monitor().Feed(buffer, 44100)
		m.SetRate(44100)
		m.Play(Urgent)
		m.SetAlarm(on)
		m.Fill(buffer)
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}

// BenchmarkFill renders 10 ms of sound an operation.
func BenchmarkFill(b *testing.B) {
	for name, alarm := range map[string]bool{"idle": false, "alarm": true} {
		b.Run(name, func(b *testing.B) {
			m, buffer := NewMixer(), make([]float32, defaultRateHz/100)
			m.SetAlarm(alarm)
			b.ReportAllocs()
			for b.Loop() {
				m.Fill(buffer)
			}
		})
	}
}

func sine(hz, rateHz, n int) []float32 {
	out := make([]float32, n)
	for i := range out {
		out[i] = float32(0.5 * math.Sin(2*math.Pi*float64(hz*i)/float64(rateHz)))
	}
	return out
}

func within(margin float32) cmp.Option {
	return cmp.Comparer(func(a, b float32) bool { return max(a-b, b-a) <= margin })
}

// steepest returns the greatest step between neighbouring samples.
func steepest(samples []float32) (step float32) {
	for i := range samples[1:] {
		step = max(step, samples[i+1]-samples[i], samples[i]-samples[i+1])
	}
	return step
}
