package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room"
	"funktisch/dispatch/room/roomtest"
	"funktisch/radio"
	"funktisch/radio/sim"
)

var roomSeed = flag.Uint64("room.seed", 1, "the seed of the traffic and the failures in a room")

// A process is a funkctl that can be killed and started again.
type process struct {
	args []string
	cmd  *exec.Cmd
}

func spawn(tb testing.TB, args ...string) *process {
	tb.Helper()
	p := &process{args: args}
	p.start()
	tb.Cleanup(p.kill)
	return p
}

func (p *process) start() {
	p.cmd = exec.Command("funkctl", p.args...)
	must(0, p.cmd.Start())
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill()
	_ = p.cmd.Wait()
}

// threeServers starts a room, and returns its servers by name and its join file.
func threeServers(tb testing.TB) (map[string]*process, *room.File) {
	tb.Helper()
	dir, servers := tb.TempDir(), map[string]*process{}
	must(exec.Command("funkctl", append([]string{"room", "init", dir, "--server"}, roomtest.Addresses(3)...)...).Output())
	for _, name := range []string{"server-1", "server-2", "server-3"} {
		servers[name] = spawn(tb, "room", "serve", filepath.Join(dir, name+".room"), "--data", filepath.Join(dir, name))
	}
	return servers, must(room.ReadFile(filepath.Join(dir, "desk.room"), room.ForDesk))
}

// A trial is a room under traffic. Two desks with radios are processes; one of
// them gets killed and the other cut off. Two more, with none, dispatch.
type trial struct {
	t           *testing.T
	servers     map[string]*process
	dirs        []string
	listeners   []*process
	terminals   []*sim.Terminal
	cables      []*roomtest.Cable
	dispatchers []*desk.Station

	mu sync.Mutex
	// onAir counts how often each text has been transmitted.
	onAir map[string]int
	// owed holds the events that must not be lost, and heard the crews' texts.
	owed  map[dispatch.EventID]bool
	heard []string
}

func newTrial(t *testing.T) *trial {
	t.Helper()
	r := &trial{t: t, onAir: map[string]int{}, owed: map[dispatch.EventID]bool{}}
	var file *room.File
	r.servers, file = threeServers(t)
	for i := range 4 {
		dir, cable := t.TempDir(), roomtest.NewCable(t, file)
		join := filepath.Join(dir, "desk.room")
		must(0, cable.File.Save(join))
		r.dirs, r.cables = append(r.dirs, dir), append(r.cables, cable)
		if i >= 2 {
			station := must(desk.OpenStation(desk.Options{Dir: dir, Room: join, Roster: "../../assets/demo/roster.csv"}))
			t.Cleanup(func() { _ = station.Close() })
			r.dispatchers = append(r.dispatchers, station)
			continue
		}
		terminal, port := terminalOnPTY(t, sim.Options{OnSent: func(s sim.Sent) {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.onAir[s.Text]++
		}})
		r.terminals = append(r.terminals, terminal)
		r.listeners = append(r.listeners, spawn(t, "listen", "--data", dir, "--radio", port, "--send", "--room", join))
	}
	r.awaitAll()
	return r
}

func (r *trial) room() *desk.Room { return r.dispatchers[0].Snapshot().Room }

func (r *trial) awaitAll() {
	r.t.Helper()
	roomtest.Await(r.t, "all servers, desks and radios", func() bool {
		_, receiving := r.room().Radios()
		return r.room().Connected && r.room().ServersUp == 3 && len(r.room().Desks) == 4 && receiving == 2
	})
}

// work lets crews and dispatchers do something every 20 ms, until it is stopped.
func (r *trial) work(rng *rand.Rand, stop <-chan struct{}) {
	for n := 0; ; n++ {
		select {
		case <-stop:
			return
		case <-time.After(20 * time.Millisecond):
		}
		d := r.dispatchers[rng.IntN(2)]
		s := d.Snapshot()
		listing, status, step := s.State.Roster[rng.IntN(20)], uint16(0x8002+rng.IntN(10)), rng.IntN(12)
		from, text := radio.ISSI(listing.ISSI), fmt.Sprint("Text ", n)
		commands := []dispatch.Command{dispatch.AnswerNext(), dispatch.OpenIncident(s.Series), dispatch.SendText(listing.CallSign, text)}
		if open := s.State.OpenIncidents(); len(open) > 0 {
			number := open[n%min(3, len(open))].Number
			commands = append(commands, dispatch.Alert(number, listing.CallSign), dispatch.CloseIncident(number, dispatch.Cancelled),
				dispatch.EditIncident(number, dispatch.DetailChanges{Note: &text}))
		}
		if a := s.State.Ringing(); a != nil {
			commands[0] = dispatch.All(dispatch.AcceptAlarm(a.ID), dispatch.CloseAlarm(a.ID, dispatch.ButtonTested))
		}
		switch {
		case n%100 == 99:
			status = 0
			fallthrough
		case step < 3:
			r.terminals[0].Status(from, status)
			r.terminals[1].Status(from, status)
		case step < 6:
			if r.terminals[1].Text(from, text) {
				r.heard = append(r.heard, text)
			}
		default:
			_, _ = d.Do(commands[step%len(commands)]) // many are refused, as in life
		}
	}
}

func (r *trial) events(desk int) (events []dispatch.Event) {
	reader := must(journal.OpenReader(r.dirs[desk]))
	defer reader.Close()
	for e, err := range reader.Events(0) {
		events = append(events, must(e, err))
	}
	return events
}

func (r *trial) noteOwed() {
	for i := range r.dirs {
		for _, e := range r.events(i) {
			r.owed[e.ID] = true
		}
	}
}

func (r *trial) failures(rng *rand.Rand) map[string]func() {
	lasting := func(least time.Duration) { time.Sleep(least + time.Duration(rng.IntN(1000))*time.Millisecond) }
	restart := func(processes ...*process) {
		for _, p := range processes {
			p.kill()
		}
		r.noteOwed()
		lasting(time.Second)
		for _, p := range processes {
			p.start()
		}
	}
	return map[string]func(){
		"kill the leader":  func() { restart(r.servers[r.room().Leader]) },
		"kill all servers": func() { restart(slices.Collect(maps.Values(r.servers))...) },
		"kill a desk":      func() { restart(r.listeners[0]) },
		"cut two desks off": func() {
			r.cables[1].Cut()
			r.cables[3].Cut()
			roomtest.Await(r.t, "the word", func() bool { return r.dispatchers[1].Snapshot().Room.Err != nil })
			lasting(time.Second)
			r.noteOwed()
			r.cables[1].Mend()
			r.cables[3].Mend()
		},
	}
}

func TestRoomEndsWithOneStateThroughKillsAndCuts(t *testing.T) {
	t.Parallel()
	r := newTrial(t)
	var traffic sync.WaitGroup
	stop := make(chan struct{})
	end := sync.OnceFunc(func() { close(stop); traffic.Wait() })
	defer end()
	traffic.Go(func() { r.work(rand.New(rand.NewPCG(*roomSeed, 1)), stop) })

	rng := rand.New(rand.NewPCG(*roomSeed, 2))
	failures := r.failures(rng)
	names := slices.Sorted(maps.Keys(failures))
	for _, i := range rng.Perm(len(names)) {
		time.Sleep(time.Second)
		began := time.Now()
		failures[names[i]]()
		// A note that the room confirms shows that it works again.
		must(r.dispatchers[0].Do(dispatch.Note("", "", names[i])))
		roomtest.Await(t, "the room after: "+names[i], func() bool { return r.room().Pending == 0 })
		r.awaitAll()
		t.Log(names[i], time.Since(began).Round(time.Second))
	}
	end()
	r.noteOwed()
	r.terminals[1].Status(1, 0)
	roomtest.Await(t, "the last frame", func() bool { return r.dispatchers[0].Snapshot().State.AlarmOf("ISSI 1") != nil })
	r.check()
}

// atRest returns the desks' states at a moment when all have the same number of
// events and none has any pending.
func (r *trial) atRest() (states []*dispatch.State) {
	roomtest.Await(r.t, "the room to come to rest", func() bool {
		states = nil
		for _, d := range r.dispatchers {
			states = append(states, d.Snapshot().State)
		}
		for _, dir := range r.dirs {
			reader := must(journal.OpenReader(dir))
			ledger := must(reader.Ledger())
			if _ = reader.Close(); len(ledger.Pending()) > 0 {
				return false
			}
			states = append(states, ledger.Confirmed)
		}
		return !slices.ContainsFunc(states, func(s *dispatch.State) bool { return s.Events != states[0].Events })
	})
	return states
}

func (r *trial) check() {
	t, states := r.t, r.atRest()
	for i, s := range states {
		if string(must(json.Marshal(s))) != string(must(json.Marshal(states[0]))) {
			t.Errorf("state %d differs from the first", i)
		}
	}
	events := r.events(0)[:states[0].Events]
	for i := range r.dirs {
		if string(must(json.Marshal(r.events(i)[:len(events)]))) != string(must(json.Marshal(events))) {
			t.Errorf("journal %d differs from the first", i)
		}
	}
	counts := map[any]int{}
	for _, e := range events {
		counts[e.ID]++
		switch f := e.Fact.(type) {
		case *dispatch.TextReceived:
			counts[f.Text]++
		case *dispatch.IncidentOpened:
			if counts[f.Incident]++; counts[f.Incident] > 1 {
				t.Errorf("%s was drawn twice", f.Incident)
			}
		}
	}
	for id := range r.owed {
		if counts[id] != 1 {
			t.Errorf("event %s is there %d times", id, counts[id])
		}
	}
	for _, text := range r.heard {
		if counts[text] != 1 {
			t.Errorf("a crew's %q is there %d times", text, counts[text])
		}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	maps.DeleteFunc(r.onAir, func(text string, _ int) bool { return !strings.HasPrefix(text, "Text ") })
	for text, times := range r.onAir {
		if times != 1 {
			t.Errorf("%q was sent %d times", text, times)
		}
	}
	t.Logf("%d events, %d texts heard, %d sent, %d conflicts", len(events), len(r.heard), len(r.onAir), len(states[0].Conflicts))
	if len(r.heard) < 20 || len(r.onAir) == 0 {
		t.Error("there was too little traffic to prove anything")
	}
}
