package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/site"
	"funktisch/dispatch/wall"
	"funktisch/gui"
)

// A program joins the sound card, a desk and the window. It is the window's [gui.Opener].
type program struct {
	language  string
	flags     cli.DeskFlags
	demoUnits int
	speed     float64
	zone      *time.Location
	problem   error

	settings site.Settings
	speaker  *speaker
	// dismiss, if not nil, ends the watch for a crash.
	dismiss func()
	// ctx ends with the window.
	ctx context.Context
}

func (p *program) run(open func() (gui.Session, error)) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	p.ctx, p.settings = ctx, site.Defaults()
	// The demo and a replay borrow the look and the speaker. Faulty settings are the live desk's to report.
	if dir, err := p.flags.Dir(); err == nil {
		if settings, err := site.LoadSettings(dir); err == nil {
			p.settings = settings
		}
	}
	p.speaker = startSpeaker(p.settings.Sound)
	defer p.speaker.Close()

	session, err := open()
	if err != nil {
		return err
	}
	err = gui.Run(gui.Options{
		Settings: p.settings, Language: p.language, Session: session, Opener: p, Problem: p.problem, Sound: p.speaker.System,
	})
	if p.dismiss != nil { // not deferred, which a panic would run too
		p.dismiss()
	}
	return err
}

func (p *program) Demo() (gui.Session, error) {
	demo, err := simulation.StartDemo(p.demoUnits, p.speaker)
	if err != nil {
		return gui.Session{}, fmt.Errorf("cannot start the demo: %w", err)
	}
	return gui.Session{Desk: demo}, nil
}

func (p *program) Live() (gui.Session, error) {
	options, err := p.flags.Options()
	if err != nil {
		return gui.Session{}, err
	}
	options.Speaker = p.speaker
	station, err := p.openStation(options)
	if err != nil {
		return gui.Session{}, err
	}
	go cli.ReportFaults(p.ctx, station.Desk, os.Stderr)
	go wall.Heartbeat(p.ctx, station, options.Dir)
	return gui.Session{Desk: station}, nil
}

func (p *program) Replay(path string) (gui.Session, error) {
	s, err := shift.Open(path, cmp.Or(p.zone, p.settings.Location()))
	if err != nil {
		return gui.Session{}, err
	}
	return p.Play(s, filepath.Base(path)), nil
}

func (p *program) Play(s *shift.Shift, name string) gui.Session {
	return gui.Session{Desk: desk.Play(s, cmp.Or(p.speed, 1), p.speaker), Name: name, Zone: s.Zone}
}
