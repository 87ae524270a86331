package main

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room/roomtest"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// A bench is three server processes and 20 desks with a journal each. The first
// desk has the radio, which hears 200 units.
type bench struct {
	servers  map[string]*process
	desks    []*desk.Desk
	terminal *sim.Terminal

	mu sync.Mutex
	// pressed holds the times of the presses, and lags how long each took to each other desk.
	pressed []time.Time
	arrived []int
	lags    []time.Duration
}

func newBench(b *testing.B) *bench {
	b.Helper()
	r := &bench{terminal: sim.New(sim.Options{}), arrived: make([]int, 20)}
	servers, file := threeServers(b)
	r.servers = servers
	var roster []dispatch.Listing
	for i := range 200 {
		roster = append(roster, dispatch.Listing{CallSign: dispatch.CallSign(fmt.Sprint("RTW ", i)), ISSI: dispatch.ISSI(100 + i)})
	}
	for i := range r.arrived {
		j := must(journal.Open(b.TempDir()))
		config := desk.Config{Mode: desk.Live, Journal: j, Room: file, OnEvent: func(e dispatch.Event) { r.note(i, e) }}
		if i == 0 {
			config.Radios = []radio.Config{{Port: "radio", Open: r.terminal.Dial}}
		}
		d := must(desk.Start(config, dispatch.SetRoster(roster)))
		b.Cleanup(func() { _ = d.Close(); _ = j.Close() })
		r.desks = append(r.desks, d)
	}
	r.awaitAll(b)
	return r
}

func (r *bench) awaitAll(b *testing.B) {
	b.Helper()
	roomtest.Await(b, "the room", func() bool {
		return r.desks[0].Snapshot().Radios[0].Receiving() && !slices.ContainsFunc(r.desks, func(d *desk.Desk) bool {
			s := d.Snapshot()
			return !s.Room.Connected || s.Room.ServersUp < 3 || s.Room.Pending > 0 || len(s.Series) > 2
		})
	})
}

func (r *bench) note(desk int, e dispatch.Event) {
	if _, ok := e.Fact.(*dispatch.StatusSet); !ok {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if desk != 0 {
		r.lags = append(r.lags, time.Since(r.pressed[r.arrived[desk]]))
	}
	r.arrived[desk]++
}

// press sends a status at each 200th of a second while it is told to go on. Each
// counts from when it was due, so a machine that falls behind does not look faster.
func (r *bench) press(goOn func(n int) bool) {
	for n, start := 0, time.Now(); goOn(n); n++ {
		due := start.Add(time.Duration(n) * time.Second / 200)
		time.Sleep(time.Until(due))
		r.mu.Lock()
		r.pressed = append(r.pressed, due)
		r.mu.Unlock()
		r.terminal.Status(radio.ISSI(100+n%200), uint16(0x8003+n/200%4))
	}
}

// progress returns how many presses there were, and how many all desks have.
func (r *bench) progress() (pressed, everywhere int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return len(r.pressed), slices.Min(r.arrived)
}

// BenchmarkRoomLatency measures from a radio's bytes to each other desk's state.
// One round is ten seconds.
func BenchmarkRoomLatency(b *testing.B) {
	r := newBench(b)
	for b.Loop() {
		r.press(func(n int) bool { return n < 2000 })
		roomtest.Await(b, "the last status", func() bool { pressed, everywhere := r.progress(); return everywhere == pressed })
	}
	slices.Sort(r.lags)
	for _, p := range []int{50, 99, 100} {
		b.ReportMetric(r.lags[(len(r.lags)-1)*p/100].Seconds()*1000, fmt.Sprintf("p%d-ms", p))
	}
}

// BenchmarkRoomFailover kills the leader under traffic, and measures until all
// desks have a status that was sent after its death.
func BenchmarkRoomFailover(b *testing.B) {
	r := newBench(b)
	var outages []time.Duration
	for b.Loop() {
		leader := r.servers[r.desks[0].Snapshot().Room.Leader]
		var killed time.Time
		var before int
		r.press(func(n int) bool {
			if n == 200 {
				leader.kill()
				killed = time.Now()
				before, _ = r.progress()
			}
			_, everywhere := r.progress()
			return n <= 200 || everywhere <= before
		})
		outages = append(outages, time.Since(killed))
		leader.start()
		roomtest.Await(b, "the loss to be noticed", func() bool { return r.servers[r.desks[0].Snapshot().Room.Leader] != leader })
		r.awaitAll(b)
	}
	slices.Sort(outages)
	b.ReportMetric(outages[len(outages)/2].Seconds(), "median-s")
	b.ReportMetric(outages[len(outages)-1].Seconds(), "worst-s")
}
