package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"funktisch/audio/audiotest"
	"funktisch/cmd/funktisch/internal/rig"
	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/simulation"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// A stand is a screen and a speaker on which one program at a time is measured.
type stand struct {
	*rig.Screen
	b    *testing.B
	room *audiotest.Room
	// bin is the folder of the built programs.
	bin string
}

func newStand(b *testing.B, bin string) *stand {
	b.Helper()
	return &stand{Screen: rig.NewScreen(b, 1920, 1080), b: b, room: audiotest.NewRoom(b), bin: bin}
}

// A contender is the desk or the floor, running.
type contender struct {
	*rig.Process
	cable io.ReadWriter
	// air is the radio on the cable. The floor has none.
	air *sim.Terminal
	// closing holds the keys that end an alarm.
	closing []string
	// startedIn is the time until the board was drawn and the radio set up.
	startedIn time.Duration
}

func (s *stand) command(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(s.bin, program), args...)
	cmd.Env = slices.Concat(os.Environ(), s.Env(), s.room.Env(), []string{"XDG_DATA_HOME=" + s.b.TempDir()})
	cmd.Stderr = os.Stderr
	return cmd
}

func (s *stand) start(cmd *exec.Cmd) *rig.Process { return rig.Start(s.b, cmd) }

// waitPanel watches a point of the alarm panel on which no text falls.
func (s *stand) waitPanel(what string, seen func(rgb uint32) bool) time.Time {
	return s.WaitPixel(what, 16, 200, seen)
}

func calm(rgb uint32) bool { return rgb != red && rgb != accepted }

func blackScreen(rgb uint32) bool { return rgb == 0 }

func (s *stand) openCable() (port string, cable io.ReadWriter) {
	port, end, err := sim.OpenPTY()
	if err != nil {
		s.b.Fatal(err)
	}
	s.b.Cleanup(func() { _ = end.Close() })
	s.waitPanel("the end of the last window", blackScreen)
	return port, end
}

func (s *stand) startFloor() *contender {
	port, cable := s.openCable()
	cmd := s.command("floor", port)
	cmd.Stderr = nil // ALSA's and JACK's greetings
	c := &contender{Process: s.start(cmd), cable: cable, closing: []string{"F12"}}
	s.WaitWindow()
	return c
}

func (s *stand) startDesk(dir string) *contender {
	port, cable := s.openCable()
	// Accept, find no danger and confirm it, and close with the second outcome.
	c := &contender{cable: cable, air: sim.New(sim.Options{}), closing: []string{"F12", "F11", "F11", "F12", "2", "Return"}}
	go c.air.Serve(cable)
	cmd := s.command("funktisch", "desk", "--data", dir, "--radio", port, "--lang", "de")
	if !journal.Exists(dir) {
		cmd.Args = append(cmd.Args, "--units", s.roster(200))
	}
	began := time.Now()
	c.Process = s.start(cmd)
	s.waitPanel("the board", func(rgb uint32) bool { return !blackScreen(rgb) })
	select {
	case <-c.air.Ready():
	case <-time.After(time.Minute):
		s.b.Fatal("the desk has not set its radio up")
	}
	c.startedIn = time.Since(began)
	s.WaitWindow()
	return c
}

// compare reports a figure of the desk, the floor's, and their ratio.
func (s *stand) compare(name, unit string, desk, floor float64) {
	s.b.ReportMetric(desk, name+"-"+unit)
	name, _, _ = strings.Cut(name, "-")
	s.b.ReportMetric(floor, "floor-"+name+"-"+unit)
	s.b.ReportMetric(desk/floor, name+"/floor")
}

// flood sends statuses and positions, half of each, until it is stopped.
func (c *contender) flood(units, perSecond int) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		fleet, rules, began := simulation.Fleet(units), dispatch.NewState(), time.Now()
		keys := []dispatch.Status{dispatch.FreeByRadio, dispatch.FreeAtStation}
		for i := 0; ctx.Err() == nil; i++ {
			time.Sleep(time.Until(began.Add(time.Duration(i) * time.Second / time.Duration(perSecond))))
			if from := radio.ISSI(fleet[i/2%units].ISSI); i%2 == 0 {
				c.air.Position(from, 47.26, 11.39+float64(i%1000)/1e4, false)
			} else {
				value, _ := rules.Value(keys[i/2/units%2])
				c.air.Status(from, value)
			}
		}
	}()
	return cancel
}

func (s *stand) roster(units int) string {
	table := []byte("Funkrufname;ISSI;Typ;Wache\n")
	for _, u := range simulation.Fleet(units) {
		table = fmt.Appendf(table, "%s;%d;%s;%s\n", u.CallSign, u.ISSI, u.Type, u.Station)
	}
	path := filepath.Join(s.b.TempDir(), "roster.csv")
	if err := os.WriteFile(path, table, 0o600); err != nil {
		s.b.Fatal(err)
	}
	return path
}

// journal returns a data folder with so many statuses and positions, and after
// them two simulated hours up to now. Nothing in it is left to make a sound.
func (s *stand) journal(units, older int) (dir string) {
	const shift, batch = 2 * time.Hour, 50_000
	dir = s.b.TempDir()
	j := must(journal.Open(dir))
	defer j.Close()
	state, start := dispatch.NewState(), time.Now().Add(-shift).Truncate(time.Second).UTC()
	var unsaved []dispatch.Event
	save := func() {
		if err := j.Append(unsaved, state); err != nil {
			s.b.Fatal(err)
		}
		unsaved = unsaved[:0]
	}
	add := func(e dispatch.Event) {
		state.Apply(e)
		if unsaved = append(unsaved, e); len(unsaved) == batch {
			save()
		}
	}
	record := func(at time.Time, facts ...dispatch.Fact) {
		for _, fact := range facts {
			add(dispatch.Event{ID: dispatch.EventID(fmt.Sprintf("made-%09d", state.Events)), At: at, Desk: "made", Fact: fact})
		}
	}

	fleet := simulation.Fleet(units)
	for i := range older {
		at, from := start.Add(time.Duration(i-older)*6*time.Second), state.Sender(fleet[i/2%units].ISSI)
		switch {
		case i == 0:
			record(at, &dispatch.RosterChanged{Units: fleet})
		case i%2 == 0:
			record(at, &dispatch.PositionReported{Sender: from, Coordinates: dispatch.Coordinates{Lat: 47.26, Lon: 11.39}})
		default:
			record(at, &dispatch.StatusSet{Sender: from, Status: []dispatch.Status{dispatch.FreeByRadio, dispatch.FreeAtStation}[i/2/units%2]})
		}
	}
	for e, err := range simulation.Shift(simulation.Options{Units: units, Seed: 1, Start: start, Length: shift}) {
		add(must(e, err))
	}
	do := func(command dispatch.Command) { record(start.Add(shift), must(command(state))...) }
	for _, a := range slices.Clone(state.Alarms) {
		if a.Ringing {
			do(dispatch.AcceptAlarm(a.ID))
		}
		do(dispatch.CloseAlarm(a.ID, dispatch.ButtonTested))
	}
	for _, u := range state.Queue() {
		do(dispatch.Answer(u.CallSign))
	}
	save()
	return dir
}
