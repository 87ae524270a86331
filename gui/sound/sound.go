// Package sound is the window program's sound system. It plays the desk's cues
// on the device of the settings, and listens in on accepted emergencies and
// records them. It follows the desk by itself, and never waits for the window.
package sound

import (
	"context"
	"maps"
	"sync"

	"funktisch/audio"
	"funktisch/audio/device"
	"funktisch/dispatch/site"
)

// A System is a mixer with its devices. Its methods may be called concurrently.
type System struct {
	*audio.Mixer
	report func(device.Health)

	// changing is held across I/O, and mu never is.
	changing      sync.Mutex
	settings      site.Sound
	output, input *job
	follower      *job

	mu     sync.Mutex
	status Status
}

// Status is the condition of a sound system.
type Status struct {
	Output device.Health
	// Wired says that the radio's audio is expected on an input, and Input how that is doing.
	Wired bool
	Input device.Health
	// Recording says that an emergency is being recorded, and RecordErr what is wrong with that.
	Recording bool
	RecordErr error
	// Refused holds the reason for each of the site's files that is not used.
	Refused map[string]error
}

// Mute returns why nothing can be heard, or nil.
func (s Status) Mute() error {
	if s.Output.Fallback {
		return nil
	}
	return s.Output.Err
}

// A job is a goroutine that can be ended.
type job struct {
	cancel context.CancelFunc
	done   chan struct{}
}

func start(run func(context.Context)) *job {
	ctx, cancel := context.WithCancel(context.Background())
	j := &job{cancel, make(chan struct{})}
	go func() {
		defer close(j.done)
		run(ctx)
	}()
	return j
}

func (j *job) stop() {
	if j != nil {
		j.cancel()
		<-j.done
	}
}

// Start starts playing. Report is told of each change in the output's health.
func Start(settings site.Sound, report func(device.Health)) *System {
	s := &System{Mixer: audio.NewMixer(), report: report}
	settings.Listen = false // until there is a live desk to follow
	s.configure(settings)
	return s
}

// Close stops the sound.
func (s *System) Close() {
	s.follower.stop()
	s.output.stop()
	s.input.stop()
}

// Status returns how the sound system stands. It never waits for a device.
func (s *System) Status() Status {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.status
}

func (s *System) note(change func(*Status)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.status)
}

var cues = map[string]audio.Cue{
	"emergency": audio.Emergency, "urgent": audio.Urgent, "request": audio.Request, "fault": audio.Fault, "text": audio.Text,
}

// Try plays a cue by the name that it has in the settings.
func (s *System) Try(name string) { s.Play(cues[name]) }

// configure changes what differs from the settings in force.
func (s *System) configure(settings site.Sound) {
	s.changing.Lock()
	defer s.changing.Unlock()
	old := s.settings
	s.settings = settings
	if s.output == nil || settings.Device != old.Device {
		s.output.stop()
		s.output = start(func(ctx context.Context) {
			device.Run(ctx, s.Mixer, settings.Device, func(h device.Health) {
				s.note(func(status *Status) { status.Output = h })
				s.report(h)
			})
		})
	}
	if settings.Listen != old.Listen || settings.Input != old.Input {
		s.input.stop()
		s.input = nil
		s.note(func(status *Status) { status.Wired, status.Input = settings.Listen, device.Health{} })
		if settings.Listen { // all the time, so that the seconds before an alarm can be heard too
			s.input = start(func(ctx context.Context) {
				device.Capture(ctx, s.Monitor(), settings.Input, func(h device.Health) { s.note(func(status *Status) { status.Input = h }) })
			})
		}
	}
	if !maps.Equal(settings.Files, old.Files) {
		refused := map[string]error{}
		for name, cue := range cues {
			if err := s.SetSound(cue, settings.Files[name]); err != nil {
				refused[name] = err
			}
		}
		s.note(func(status *Status) { status.Refused = refused })
	}
}
