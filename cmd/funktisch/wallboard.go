package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/room"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/site"
	"funktisch/dispatch/wall"
	"funktisch/gui"
)

type wallboardCommand struct {
	Shift string `arg:"" optional:"" help:"A shift file or a status log to play, in place of a data folder."`
	cli.DataFlag
	Room  string  `placeholder:"FILE" help:"A wallboard's join file, to follow a room from any computer."`
	Demo  bool    `help:"Show a simulated shift. It touches no live data."`
	Units int     `placeholder:"N" help:"The size of the demo's fleet (default: 40)."`
	Speed float64 `default:"1" placeholder:"N" help:"How many times faster than life a shift plays, from 0.5 to 600."`
	cli.ZoneFlag
	Window bool   `help:"Open in a window, and not on the full screen."`
	Sound  bool   `help:"Sound an emergency that no desk has accepted after 15 s, and the loss of the desk."`
	Theme  string `enum:",dark,light" default:"" placeholder:"dark|light" help:"The wall's theme (default: the desk's)."`
}

// Validate is called by kong.
func (c *wallboardCommand) Validate() error {
	switch {
	case c.Demo && c.Data != "", c.Shift != "" && (c.Demo || c.Data != ""), c.Room != "" && (c.Demo || c.Data != "" || c.Shift != ""):
		return errors.New("it shows one thing: give --data, --room, --demo or a shift")
	case c.Units != 0 && !c.Demo:
		return errors.New("--units is the size of the demo: add --demo, or leave it out")
	case c.Units < 0 || c.Units > simulation.MaxUnits:
		return fmt.Errorf("--units must be from 1 to %d", simulation.MaxUnits)
	case c.Speed != 1 && c.Shift == "":
		return errors.New("--speed is that of a shift: name one, or leave it out")
	case !(c.Speed >= desk.MinSpeed && c.Speed <= desk.MaxSpeed):
		return fmt.Errorf("--speed must be from %v to %v", desk.MinSpeed, desk.MaxSpeed)
	}
	return nil
}

// A wallSource is a source that has to be closed.
type wallSource interface {
	wall.Source
	Close() error
}

func (c *wallboardCommand) Run(p *program) error {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	w := gui.Wallboard{Theme: c.Theme, Language: p.language, Windowed: c.Window}
	source, err := c.open(ctx, &w)
	if err != nil {
		return err
	}
	w.Source = source
	if c.Sound {
		speaker := startSpeaker(w.Settings().Sound)
		defer speaker.Close()
		w.Sound = speaker.fault
		go wall.Escalate(ctx, source, speaker)
	}
	err = gui.RunWallboard(w)
	stop()
	return errors.Join(err, source.Close())
}

// open starts the source, and notes on the wall what goes with it.
func (c *wallboardCommand) open(ctx context.Context, w *gui.Wallboard) (wallSource, error) {
	dir, err := c.Dir()
	if !c.Demo && c.Shift == "" && c.Room == "" {
		if err != nil {
			return nil, err
		}
		follower := wall.Follow(dir)
		w.Settings = follower.Settings
		return follower, nil
	}
	// A room, the demo and a replay borrow the look and the speaker, as they do at the desk.
	settings := site.Defaults()
	if err == nil {
		if own, err := site.LoadSettings(dir); err == nil {
			settings = own
		}
	}
	w.Settings = func() site.Settings { return settings }
	if c.Room != "" {
		file, err := room.ReadFile(c.Room, room.ForWallboard)
		if err != nil {
			return nil, err
		}
		return desk.Watch(file), nil
	}
	if c.Demo {
		demo, err := simulation.StartDemo(c.Units, nil)
		if err != nil {
			return nil, fmt.Errorf("cannot start the demo: %w", err)
		}
		go demo.Staff(ctx)
		return demo, nil
	}
	zone, err := c.Location()
	if err != nil {
		return nil, err
	}
	s, err := shift.Open(c.Shift, zone)
	if err != nil {
		return nil, err
	}
	w.Name, w.Zone = filepath.Base(c.Shift), s.Zone
	return desk.Play(s, c.Speed, nil), nil
}
