package main

import (
	"errors"
	"fmt"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/upkeep"
)

type restoreCommand struct {
	Backup string `arg:"" optional:"" help:"A backup's folder (default: the newest sound one)."`
	cli.DataFlag
	Empty bool `help:"Go on with an empty journal instead."`
}

func (c *restoreCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	dir, err := c.Dir()
	switch {
	case err != nil:
		return err
	case c.Empty && c.Backup != "":
		return errors.New("name a backup or give --empty, not both")
	case !c.Empty && c.Backup == "":
		last, ok := upkeep.LastSound(dir)
		if !ok {
			return fmt.Errorf("%s has no sound backup: name one, or go on with an empty journal with --empty", dir)
		}
		c.Backup = last.Dir
	}
	aside, err := upkeep.Restore(ctx, dir, c.Backup)
	if aside != "" {
		fmt.Println("what was there is kept in", aside)
	}
	switch {
	case err != nil:
		return err
	case c.Empty:
		fmt.Println("the next desk starts an empty journal in", dir)
	default:
		fmt.Printf("restored %s into %s\n", c.Backup, dir)
	}
	return nil
}
