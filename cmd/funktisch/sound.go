package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"sync/atomic"
	"time"

	"funktisch/audio"
	"funktisch/audio/device"
)

// A speaker is a mixer that plays on a sound card.
type speaker struct {
	*audio.Mixer
	health atomic.Pointer[device.Health]
	// known is closed with the first finding.
	known chan struct{}
	stop  context.CancelFunc
	done  chan struct{}
}

func startSpeaker(name string) *speaker {
	ctx, stop := context.WithCancel(context.Background())
	s := &speaker{Mixer: audio.NewMixer(), known: make(chan struct{}), stop: stop, done: make(chan struct{})}
	go func() {
		defer close(s.done)
		device.Run(ctx, s.Mixer, name, func(h device.Health) {
			if h.Err != nil {
				fmt.Fprintln(os.Stderr, "NO SOUND:", h.Err)
			}
			if s.health.Swap(&h) == nil {
				close(s.known)
			}
		})
	}()
	return s
}

// fault returns why nothing can be heard, or nil.
func (s *speaker) fault() error {
	if h := s.health.Load(); h != nil {
		return h.Err
	}
	return nil
}

func (s *speaker) close() {
	s.stop()
	<-s.done
}

type soundCommand struct {
	Device string `placeholder:"NAME" help:"The device to play on (default: the system's)."`
}

// testToneTime outlasts the test tone.
const testToneTime = 2 * time.Second

func (c *soundCommand) Run() error {
	devices, err := device.List()
	if err != nil {
		return err
	}
	for _, d := range devices {
		if d.Default {
			d.Name += " (default)"
		}
		fmt.Println(d.Name)
	}
	s := startSpeaker(c.Device)
	defer s.close()
	if <-s.known; s.fault() != nil {
		return errors.New("the test tone cannot be played")
	}
	fmt.Printf("\nplaying the test tone on %s\n", s.health.Load().Device)
	s.Play(audio.Test)
	time.Sleep(testToneTime)
	return s.fault()
}
