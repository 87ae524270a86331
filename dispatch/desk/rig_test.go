package desk

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/radio"
	"funktisch/radio/sim"
)

var roster = []dispatch.Listing{
	{CallSign: "RTW 1", ISSI: 101, Type: "RTW", Handhelds: []dispatch.ISSI{201}},
	{CallSign: "RTW 2", ISSI: 102, Type: "RTW"},
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func key(n uint16) uint16 { return 0x8002 + n }

// A rig is a desk with a real journal and simulated terminals, in virtual time.
type rig struct {
	*Desk
	t         *testing.T
	disk      *disk
	terminals []*sim.Terminal

	mu    sync.Mutex
	alarm bool
	cues  []audio.Cue
	sent  []string
}

// A disk is a journal whose writes can be made to fail or to hang.
type disk struct {
	*journal.Journal
	mu    sync.Mutex
	fault func() error
}

func (d *disk) set(fault func() error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.fault = fault
}

func (d *disk) Append(events []dispatch.Event, after *dispatch.State) error {
	d.mu.Lock()
	fault := d.fault
	d.mu.Unlock()
	if fault != nil {
		if err := fault(); err != nil {
			return err
		}
	}
	return d.Journal.Append(events, after)
}

func withRig(t *testing.T, radios int, test func(*rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		r := &rig{t: t, disk: &disk{Journal: must(journal.Open(t.TempDir()))}}
		defer r.disk.Close()
		for range radios {
			r.terminals = append(r.terminals, sim.New(sim.Options{OnSent: r.noteSent}))
		}
		r.start()
		defer func() {
			r.disk.set(nil)
			if err := r.Close(); err != nil {
				t.Error(err)
			}
			time.Sleep(time.Minute) // for the terminals' last answers
		}()
		r.wait(2 * time.Second)
		test(r)
	})
}

func (r *rig) start() {
	config := Config{Mode: Live, Journal: r.disk, Send: true, Speaker: r}
	for i, terminal := range r.terminals {
		config.Radios = append(config.Radios, radio.Config{Port: fmt.Sprint("radio ", i), Open: terminal.Dial})
	}
	r.Desk = must(Start(config, dispatch.SetRoster(roster)))
}

// crash ends the desk without letting it save any more, and starts it anew.
func (r *rig) crash(downFor time.Duration) {
	r.disk.set(func() error { return errStopped })
	_ = r.Close()
	r.disk.set(nil)
	r.SetAlarm(false)
	time.Sleep(downFor)
	r.start()
}

func (*rig) wait(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func (r *rig) air() *sim.Terminal { return r.terminals[0] }

func (r *rig) state() *dispatch.State { return r.Snapshot().State }

func (r *rig) alert(name dispatch.CallSign) {
	opened := must(r.Do(dispatch.OpenIncident("")))[0].(*dispatch.IncidentOpened)
	must(r.Do(dispatch.Alert(opened.Incident, name)))
}

func (r *rig) SetAlarm(on bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.alarm = on
}

func (r *rig) Play(cue audio.Cue) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.cues = append(r.cues, cue)
}

func (r *rig) noteSent(s sim.Sent) {
	r.mu.Lock()
	defer r.mu.Unlock()
	content := map[sim.SentKind]string{sim.SentText: s.Text, sim.SentStatus: fmt.Sprintf("%04X", s.Status), sim.SentReceipt: "receipt"}
	r.sent = append(r.sent, fmt.Sprint(s.To, " ", content[s.Kind]))
}

// wantSound checks the alarm, and the cues since the last check.
func (r *rig) wantSound(alarm bool, cues ...audio.Cue) {
	r.t.Helper()
	synctest.Wait()
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.alarm != alarm || !slices.Equal(r.cues, cues) {
		r.t.Fatalf("alarm %t with cues %v, want %t with %v", r.alarm, r.cues, alarm, cues)
	}
	r.cues = nil
}

// wantSent checks what has gone on the air since the last check.
func (r *rig) wantSent(want ...string) {
	r.t.Helper()
	r.wait(3 * time.Second)
	r.mu.Lock()
	defer r.mu.Unlock()
	if !slices.Equal(r.sent, want) {
		r.t.Fatalf("sent %q, want %q", r.sent, want)
	}
	r.sent = nil
}

func (r *rig) wantProgress(want ...dispatch.Progress) {
	r.t.Helper()
	var got []dispatch.Progress
	for _, m := range r.state().Outbox {
		got = append(got, m.Progress)
	}
	if !slices.Equal(got, want) {
		r.t.Fatalf("outbox is %v, want %v", got, want)
	}
}

// journaled returns the facts of one type that are on disk.
func journaled[F dispatch.Fact](j Journal) []F {
	var facts []F
	for e, err := range j.Events(0) {
		if f, ok := must(e, err).Fact.(F); ok {
			facts = append(facts, f)
		}
	}
	return facts
}
