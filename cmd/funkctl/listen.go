package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
)

// maxUnprinted bounds the events that wait for a slow console. Past it they are
// only journaled, since the desk must not wait.
const maxUnprinted = 20_000

type listenCommand struct {
	cli.DeskFlags
}

func (c *listenCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	options, err := c.Options()
	if err != nil {
		return err
	}
	events := make(chan dispatch.Event, maxUnprinted)
	var skipped atomic.Int64
	options.OnEvent = func(e dispatch.Event) {
		select {
		case events <- e:
		default:
			skipped.Add(1)
		}
	}
	station, err := desk.OpenStation(options)
	if err != nil {
		return err
	}
	if len(station.Settings().Radios) == 0 && station.Snapshot().Room == nil {
		fmt.Fprintln(os.Stderr, "no radio is set up, so nothing will be heard: name its port with --radio")
	}
	fmt.Fprintf(os.Stderr, "listening, with the journal in %s; Ctrl+C ends it\n", options.Dir)

	go wall.Heartbeat(ctx, station, options.Dir)
	var printers sync.WaitGroup
	printers.Go(func() { cli.ReportFaults(ctx, station.Desk, os.Stderr) })
	printers.Go(func() { printEvents(events, station, &skipped) })
	<-ctx.Done()
	stop() // a second interrupt ends the program even if the console hangs
	err = station.Close()
	close(events)
	printers.Wait()
	return err
}

func interruptible() (context.Context, context.CancelFunc) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
}

// printEvents leaves out the private parts, since this output often ends up in
// a service's log.
func printEvents(events <-chan dispatch.Event, station *desk.Station, skipped *atomic.Int64) {
	english, zone := words.In("en"), station.Settings().Location()
	for e := range events {
		if n := skipped.Swap(0); n > 0 {
			fmt.Printf("(%d events are in the journal and not shown here)\n", n)
		}
		if line := english.Event(e, station.Snapshot().State.Rules); line.Text != "" {
			fmt.Printf("%s  %-14s %s\n", e.At.In(zone).Format(time.TimeOnly), printable(line.Subject), printable(line.Text))
		}
	}
}
