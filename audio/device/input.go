package device

import (
	"time"

	"funktisch/audio"

	"github.com/gordonklaus/portaudio"
)

// With less, a busy computer loses syllables from the recording.
const leastInputLatency = 40 * time.Millisecond

// openInput starts feeding monitor from the named input. It spares the output
// a search if it can; after a failure, though, the devices may have changed.
func openInput(s *stream, monitor *audio.Monitor, name string, afterFailure bool) (closeStream func(), err error) {
	control(func() {
		if afterFailure || !system.initialised {
			system.searchIfHarmless(searchEvery)
		} else if _, err := find(input, name); err != nil {
			system.searchIfHarmless(0)
		}
		closeStream, err = system.add(&line{
			dir:   input,
			start: func() (*portaudio.Stream, error) { return startInput(s, monitor, name) },
			busy:  monitor.Recording,
		})
	})
	return closeStream, err
}

func startInput(s *stream, monitor *audio.Monitor, name string) (*portaudio.Stream, error) {
	d, err := find(input, name)
	if err != nil {
		return nil, err
	}
	s.device.Store(&d.Name)
	p := portaudio.LowLatencyParameters(d, nil)
	p.Input.Channels, p.Input.Latency = 1, max(p.Input.Latency, leastInputLatency)
	return start(d, p, func(buffer []float32) {
		monitor.Feed(buffer, int(p.SampleRate))
		s.advance(len(buffer), p.SampleRate)
	})
}
