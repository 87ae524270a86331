package device

import (
	"sync"
	"time"

	"funktisch/audio"

	"github.com/gordonklaus/portaudio"
)

// More than the buffer of a device that is opened for low latency.
const firstFilling = 250 * time.Millisecond

// openOutput starts playing mixer on the named device or its stand-in.
func openOutput(s *stream, mixer *audio.Mixer, name string) (closeStream func(), err error) {
	var remove func()
	control(func() {
		remove, err = system.add(&line{
			dir:   output,
			start: func() (*portaudio.Stream, error) { return startOutputOrDefault(s, mixer, name) },
			busy:  func() bool { return !mixer.Idle() },
		})
	})
	if err != nil {
		return nil, err
	}

	// A search starts the line anew, on the named device if that is back.
	var searcher sync.WaitGroup
	stop := make(chan struct{})
	searcher.Go(func() {
		for tick := time.Tick(retryAfter); ; {
			select {
			case <-stop:
				return
			case <-tick:
				if s.detour.Load() != nil {
					control(func() { system.searchIfHarmless(searchEveryOnDetour) })
				}
			}
		}
	})
	return func() {
		close(stop)
		searcher.Wait()
		remove()
	}, nil
}

// startOutputOrDefault holds that a wrong speaker is better than none.
func startOutputOrDefault(s *stream, mixer *audio.Mixer, name string) (*portaudio.Stream, error) {
	out, err := startOutput(s, mixer, name)
	if err == nil {
		s.detour.Store(nil)
		return out, nil
	}
	if name != "" {
		s.detour.Store(&fault{err, causeOf(err)})
		if out, failure := startOutput(s, mixer, ""); failure == nil {
			return out, nil
		}
	}
	return nil, err
}

func startOutput(s *stream, mixer *audio.Mixer, name string) (*portaudio.Stream, error) {
	d, err := find(output, name)
	if err != nil {
		return nil, err
	}
	p := portaudio.LowLatencyParameters(nil, d)
	mixer.SetRate(int(p.SampleRate))
	// Even a dead device takes one filling of its buffer. After a search that
	// must not pass for a sign of life, or the fault would be noticed late.
	var uncounted int
	if s.played.Load() > 0 {
		uncounted = int(firstFilling.Seconds() * p.SampleRate)
	}
	out, err := start(d, p, func(buffer []float32) {
		frames := len(buffer) / p.Output.Channels
		mixer.Fill(buffer[:frames])
		// Spread over the channels backwards, so that no sample is
		// overwritten before it is copied.
		for i := len(buffer) - 1; i >= 0; i-- {
			buffer[i] = buffer[i/p.Output.Channels]
		}
		s.advance(max(0, frames-uncounted), p.SampleRate)
		uncounted = max(0, uncounted-frames)
	})
	if err == nil {
		s.device.Store(&d.Name)
	}
	return out, err
}
