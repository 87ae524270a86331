package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"funktisch/cmd/internal/cli"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
	"funktisch/dispatch/words"
	"funktisch/radio"
)

// The disk is a finding below this much room, or above this long for a sync.
const (
	leastFreeBytes = 1 << 30
	slowestSync    = time.Second
)

type doctorCommand struct {
	cli.DataFlag
	Radio  []string      `placeholder:"PORT" sep:"none" help:"A port to try (default: those of the settings)."`
	Listen time.Duration `placeholder:"TIME" help:"Then listen so long, such as 60s: shows the value of each key, and tests the emergency button."`

	faults int
}

func (c *doctorCommand) Run() error {
	ctx, stop := interruptible()
	defer stop()
	dir, err := c.Dir()
	if err != nil {
		return err
	}
	settings, err := site.LoadSettings(dir)
	if !c.check("settings", err, "readable") {
		settings = site.Defaults()
	}
	state := c.checkJournal(dir, settings)
	c.checkDisk(dir)
	c.listPorts()

	radios := desk.ChooseRadios(settings.Radios, c.Radio)
	switch {
	case len(c.Radio) == 0 && journal.InUseNow(dir):
		fmt.Println("note   radio: a desk is running and has the radios; see its Radio page")
	case len(radios) == 0:
		c.check("radio", errors.New("none is set up: name a port with --radio, or use the window's Radio page"), "")
	default:
		for _, r := range radios {
			c.checkRadio(ctx, r, len(c.Radio) == 0, state)
		}
	}
	if c.faults > 0 {
		return fmt.Errorf("%d of the checks failed", c.faults)
	}
	return nil
}

// check prints a finding and reports whether it is good.
func (c *doctorCommand) check(what string, err error, good string) bool {
	if err != nil {
		c.faults++
		fmt.Printf("FAULT  %s: %s\n", what, printable(err.Error()))
		return false
	}
	fmt.Printf("ok     %s: %s\n", what, printable(good))
	return true
}

func (c *doctorCommand) checkJournal(dir string, settings site.Settings) *dispatch.State {
	state := dispatch.NewState()
	state.Apply(dispatch.Event{Fact: &dispatch.RulesChanged{Rules: settings.Rules()}})
	if !journal.Exists(dir) {
		fmt.Println("note   journal: there is none yet in", dir)
		return state
	}
	reader, err := journal.OpenReader(dir)
	if err == nil {
		defer reader.Close()
		if err = reader.Check(); err == nil {
			var restored *dispatch.State
			if restored, err = reader.State(); err == nil {
				state = restored
			}
		}
	}
	c.check("journal", err, fmt.Sprintf("%d events, %d units", state.Events, len(state.Units)))
	return state
}

func (c *doctorCommand) checkDisk(dir string) {
	disk, err := journal.TryDisk(dir)
	switch {
	case err != nil:
	case disk.FreeBytes < leastFreeBytes:
		err = fmt.Errorf("only %d MB are free: make room, or the journal will stop", disk.FreeBytes>>20)
	case disk.Sync > slowestSync:
		err = fmt.Errorf("writing took %v: use a local disk that is not overloaded", disk.Sync.Round(time.Millisecond))
	case disk.Remote:
		err = errors.New("the folder is on a network share, where the journal is not safe: use a local disk")
	}
	c.check("disk", err, fmt.Sprintf("%d GB free, a write is on disk in %v", disk.FreeBytes>>30, disk.Sync.Round(100*time.Microsecond)))
}

func (c *doctorCommand) listPorts() {
	ports, err := radio.Ports()
	if err != nil {
		fmt.Println("note   ports:", err)
	} else if len(ports) == 0 {
		fmt.Println("note   ports: this computer lists no serial port")
	}
	for _, p := range ports {
		fmt.Println("note   port:", printable(words.Join(slices.Compact([]string{p.Name, p.StableName, p.Description})...)))
	}
}

func (c *doctorCommand) checkRadio(ctx context.Context, set site.Radio, fromSettings bool, state *dispatch.State) {
	what, english := "radio "+set.Port, words.In("en")
	found, health, err := radio.Probe(ctx, desk.LinkConfig(set), func(baud int, rtscts bool) {
		fmt.Fprintf(os.Stderr, "       trying %s\n", english.Line(baud, rtscts))
	})
	if !c.check(what, err, words.Join(strings.TrimSpace(health.Maker+" "+health.Model), english.Line(found.Baud, found.RTSCTS))) {
		return
	}
	if saved, answered := english.Line(set.Baud, set.RTSCTS), english.Line(found.Baud, found.RTSCTS); fromSettings && saved != answered {
		c.check(what, fmt.Errorf("the settings say %s: correct baud and rtscts there", saved), "")
	}
	c.check(what, health.Err, english.Network(health))
	for _, route := range health.Routes {
		var err error
		if !route.Works {
			err = fmt.Errorf("%s was refused: have it enabled in the radio, or change the set-up commands", route.Command)
		}
		c.check(what+", "+english.Route(route), err, route.Command)
	}
	if c.Listen > 0 {
		c.listen(ctx, found, state)
	}
}

// listen shows what each key sends, and by which paths an emergency arrives.
func (c *doctorCommand) listen(ctx context.Context, config radio.Config, state *dispatch.State) {
	fmt.Printf("       press each status key on a unit's radio, then its emergency button (%v)\n", c.Listen)
	paths := map[string]bool{}
	config.OnEvent = func(e radio.Event) {
		if from, path, ok := desk.Emergency(e); ok {
			paths[string(path)] = true
			fmt.Printf("       %d: EMERGENCY by %s\n", from, path)
		} else if status, ok := e.(radio.Status); ok {
			meaning := "no key yet: add it to [status.values] in the settings"
			if key, _ := state.Key(status.Value); key != "" {
				meaning = "key " + string(key)
			}
			fmt.Printf("       %d: 0x%04X, %s\n", status.From, status.Value, meaning)
		}
	}
	ctx, cancel := context.WithTimeout(ctx, c.Listen)
	defer cancel()
	radio.NewLink(config).Run(ctx)
	var err error
	if len(paths) == 0 {
		err = errors.New("none arrived: if it was pressed, ask the network's operator where emergencies are delivered")
	}
	c.check("emergency button", err, "arrived by "+strings.Join(slices.Sorted(maps.Keys(paths)), ", "))
}
