package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch/room"
	"funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
)

type backupCommand struct {
	cli.DataFlag
	Output string `short:"o" placeholder:"DIR" xor:"what" help:"A new folder for it. Without this it joins the automatic backups."`
	List   bool   `xor:"what" help:"List the backups instead, newest first."`
}

func (c *backupCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	dir, err := c.Dir()
	if err != nil {
		return err
	}
	if c.List {
		for _, b := range upkeep.Backups(dir) {
			fmt.Printf("%s  %s\n", b.At.Local().Format(time.DateTime+" MST"), b.Dir)
		}
		return nil
	}
	made := upkeep.Backup{Dir: c.Output}
	if c.Output != "" {
		err = upkeep.Copy(ctx, dir, c.Output)
	} else if settings, errSettings := site.LoadSettings(dir); errSettings != nil {
		err = errSettings
	} else {
		made, err = upkeep.ShelfOf(dir, settings.Care).Add(ctx, dir, time.Now())
	}
	if err != nil {
		return upkeep.Offer(err)
	}
	fmt.Println(made.Dir)
	if c.Output != "" {
		fmt.Fprintln(os.Stderr, "It holds patient data, and the retention period does not reach it there.")
	}
	return nil
}

// RetentionFlag is the retention period of a room's server, which has no settings.
type RetentionFlag struct {
	RetentionDays int `default:"365" placeholder:"N" help:"Erase private parts after so many days; 0 keeps them (default: ${default})."`
}

// Validate is called by the parser.
func (f RetentionFlag) Validate() error {
	if f.RetentionDays < 0 || f.RetentionDays > site.MaxRetentionDays {
		return fmt.Errorf("--retention-days must be from 0 to %d", site.MaxRetentionDays)
	}
	return nil
}

// keepErasing erases from a server's stream until ctx ends.
func (f RetentionFlag) keepErasing(ctx context.Context, server *room.Server, dir string) {
	horizon := upkeep.Horizon{Dir: dir}
	for wait := time.Minute; ; wait = time.Hour {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}
		before, err := horizon.Before(time.Now(), f.RetentionDays)
		if err == nil && !before.IsZero() {
			err = server.Erase(ctx, before)
		}
		if err != nil && !errors.Is(err, context.Canceled) {
			fmt.Fprintln(os.Stderr, "erasing has failed, and is tried again in an hour:", err)
		}
	}
}
