package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/site"
	"funktisch/radio/sim"
)

type simulateCommand struct {
	Units  int      `default:"40" placeholder:"N" help:"How many units (default: ${default})."`
	Hours  float64  `default:"12" placeholder:"H" help:"How long the shift lasts (default: ${default})."`
	Seed   uint64   `default:"1" placeholder:"N" help:"The same seed gives the same shift (default: ${default})."`
	Output string   `short:"o" xor:"to" required:"" placeholder:"SHIFT" help:"The file to write, or - for standard output."`
	PTY    bool     `name:"pty" xor:"to" required:"" help:"Be a radio on a pseudo-terminal, in real time, and print its path."`
	Roster string   `placeholder:"TABLE" help:"Also write the fleet as a roster, for a desk's --units."`
	Manner string   `enum:"motorola,sepura" default:"motorola" help:"With --pty: motorola or sepura."`
	Fault  []string `enum:"echo,split,noise,cut,refuse,late,busy,restart" help:"With --pty: any of ${enum}."`
}

// restartEvery is how often a terminal with the fault "restart" forgets its routes.
const restartEvery = time.Minute

func (c *simulateCommand) Run() error {
	if c.Units < 1 || c.Units > simulation.MaxUnits {
		return fmt.Errorf("--units must be from 1 to %d", simulation.MaxUnits)
	}
	if !(c.Hours > 0 && c.Hours <= simulation.MaxLength.Hours()) {
		return fmt.Errorf("--hours must be above 0 and at most %.0f", simulation.MaxLength.Hours())
	}
	zone := site.Defaults().Location()
	options := simulation.Options{
		Units: c.Units, Seed: c.Seed, Length: time.Duration(c.Hours * float64(time.Hour)),
		// A fixed start, so that a seed gives the same file on any day.
		Start: time.Date(2026, time.January, 12, 7, 0, 0, 0, zone),
	}
	if c.Roster != "" {
		if err := writeRoster(c.Roster, simulation.Fleet(c.Units)); err != nil {
			return err
		}
	}
	if c.PTY {
		return c.broadcast(options)
	}
	return saveShift(c.Output, simulation.Shift(options), shift.Stretch{From: options.Start, To: options.Start.Add(options.Length), Zone: zone})
}

func (c *simulateCommand) broadcast(options simulation.Options) error {
	ctx, stop := interruptible()
	defer stop()
	path, end, err := sim.OpenPTY()
	if err != nil {
		return err
	}
	defer end.Close()
	manner := map[string]sim.Manner{"motorola": sim.Motorola, "sepura": sim.Sepura}[c.Manner]
	terminal := sim.New(sim.Options{Manner: manner, Seed: c.Seed})
	has := map[string]bool{}
	for _, fault := range c.Fault {
		has[fault] = true
	}
	terminal.SetFaults(sim.Faults{
		Echo: has["echo"], SplitReads: has["split"], Noise: has["noise"], CutFrames: has["cut"],
		Refuse: has["refuse"], LateAnswers: has["late"], Busy: has["busy"],
	})
	go terminal.Serve(end)
	if has["restart"] {
		go func() {
			for range time.Tick(restartEvery) {
				terminal.Restart()
			}
		}()
	}
	fmt.Println(path)
	fmt.Fprintf(os.Stderr, "a simulated radio waits for a desk to set it up: funktisch desk --radio %s\n", path)
	simulation.Broadcast(ctx, terminal, options)
	return nil
}

// writeRoster replaces no other table, which might be a site's real roster.
func writeRoster(path string, units []dispatch.Listing) error {
	rows := [][]string{{"Funkrufname", "ISSI", "Typ", "Wache", "Handfunk"}}
	for _, u := range units {
		handhelds := strings.Trim(fmt.Sprint(u.Handhelds), "[]")
		rows = append(rows, []string{string(u.CallSign), strconv.Itoa(int(u.ISSI)), u.Type, u.Station, handhelds})
	}
	table := bytes.NewBufferString("\uFEFF") // so that Excel reads it as UTF-8
	out := csv.NewWriter(table)
	out.Comma = ';'
	if err := out.WriteAll(rows); err != nil {
		return err
	}
	if old, err := os.ReadFile(path); err == nil && !bytes.Equal(old, table.Bytes()) {
		return errors.New(path + " exists and holds something else: choose another name for --roster")
	}
	return os.WriteFile(path, table.Bytes(), 0o600)
}
