package main

import (
	"fmt"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/simulation"
	"funktisch/gui"
)

type startCommand struct{}

// Run shows what goes wrong on the start page, since a menu entry has no console.
func (*startCommand) Run(p *program) error {
	return p.run(func() (gui.Session, error) {
		if dir, err := p.flags.Dir(); err == nil && journal.Exists(dir) {
			return p.orStartPage(p.Live())
		}
		return gui.Session{}, nil
	})
}

type demoCommand struct {
	Units int `placeholder:"N" help:"The size of the fleet (default: 40)."`
}

func (c *demoCommand) Run(p *program) error {
	if c.Units < 0 || c.Units > simulation.MaxUnits {
		return fmt.Errorf("--units must be from 1 to %d", simulation.MaxUnits)
	}
	p.demoUnits = c.Units
	return p.run(p.Demo)
}

type deskCommand struct {
	cli.DeskFlags
}

func (c *deskCommand) Run(p *program) error {
	p.flags = c.DeskFlags
	return p.run(p.liveOrRescue)
}

type replayCommand struct {
	Shift string  `arg:"" help:"A shift file, a status log or an assignment list."`
	Speed float64 `default:"1" placeholder:"N" help:"How many times faster than life, from 0.5 to 600."`
	cli.ZoneFlag
}

func (c *replayCommand) Run(p *program) (err error) {
	if !(c.Speed >= desk.MinSpeed && c.Speed <= desk.MaxSpeed) {
		return fmt.Errorf("--speed must be from %v to %v", desk.MinSpeed, desk.MaxSpeed)
	}
	if p.zone, err = c.Location(); err != nil {
		return err
	}
	p.speed = c.Speed
	return p.run(func() (gui.Session, error) { return p.Replay(c.Shift) })
}
