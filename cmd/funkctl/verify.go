package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
)

type verifyCommand struct {
	Backup string `arg:"" optional:"" help:"A backup's folder (default: the data folder and all its backups)."`
	cli.DataFlag
}

func (c *verifyCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	if c.Backup != "" {
		return verify(ctx, c.Backup)
	}
	dir, err := c.Dir()
	if err != nil {
		return err
	}
	err = upkeep.Offer(verify(ctx, dir))
	for _, b := range upkeep.Backups(dir) {
		err = errors.Join(err, verify(ctx, b.Dir))
	}
	return err
}

func verify(ctx context.Context, dir string) (err error) {
	defer func() {
		if err != nil {
			fmt.Println("FAULT ", dir)
		}
	}()
	reader, err := journal.OpenReader(dir)
	if err != nil {
		return err
	}
	defer reader.Close()
	state, err := reader.Verify(ctx)
	if err != nil {
		return err
	}
	settings, err := site.LoadSettings(dir)
	if err != nil {
		return err
	}
	if state.Events == 0 {
		fmt.Printf("ok     %s: no events\n", dir)
	} else {
		fmt.Printf("ok     %s: %d events, the last at %s\n", dir, state.Events, state.Latest.In(settings.Location()).Format(time.DateTime+" MST"))
	}
	return nil
}
