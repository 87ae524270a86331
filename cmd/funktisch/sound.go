package main

import (
	"errors"
	"fmt"
	"os"
	"sync"
	"time"

	"funktisch/audio"
	"funktisch/audio/device"
	"funktisch/dispatch/site"
	"funktisch/gui/sound"
)

// A speaker is the sound system, with its findings on the console too.
type speaker struct {
	*sound.System
	// known is closed with the first finding.
	known chan struct{}
}

func startSpeaker(settings site.Sound) *speaker {
	s := &speaker{known: make(chan struct{})}
	first := sync.OnceFunc(func() { close(s.known) })
	s.System = sound.Start(settings, func(h device.Health) {
		if h.Fallback {
			fmt.Fprintf(os.Stderr, "sound goes to %s instead: %v\n", h.Device, h.Err)
		} else if h.Err != nil {
			fmt.Fprintln(os.Stderr, "NO SOUND:", h.Err)
		}
		first()
	})
	return s
}

// fault returns why nothing can be heard, or nil.
func (s *speaker) fault() error { return s.Status().Mute() }

type soundCommand struct {
	Device string `placeholder:"NAME" help:"The device to play on (default: the system's)."`
}

// testToneTime outlasts the test tone.
const testToneTime = 2 * time.Second

func (c *soundCommand) Run() error {
	for _, kind := range []struct {
		title string
		list  func() ([]device.Info, error)
	}{{"Outputs", device.List}, {"Inputs", device.Inputs}} {
		devices, err := kind.list()
		if err != nil {
			return err
		}
		fmt.Printf("%s: %d\n", kind.title, len(devices))
		for _, d := range devices {
			if d.Default {
				d.Name += " (default)"
			}
			fmt.Println(" ", d.Name)
		}
	}
	s := startSpeaker(site.Sound{Device: c.Device})
	defer s.Close()
	if <-s.known; s.fault() != nil {
		return errors.New("the test tone cannot be played")
	}
	fmt.Printf("\nplaying the test tone on %s\n", s.Status().Output.Device)
	s.Play(audio.Test)
	time.Sleep(testToneTime)
	return s.fault()
}
