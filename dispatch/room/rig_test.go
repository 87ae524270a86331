package room_test

import (
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room"
	"funktisch/dispatch/room/roomtest"
	"funktisch/radio"
	"funktisch/radio/sim"
)

var roster = []dispatch.Listing{{CallSign: "RTW 1", ISSI: 101, Type: "RTW"}, {CallSign: "RTW 2", ISSI: 102, Type: "RTW"}}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func key(n uint16) uint16 { return 0x8002 + n }

// A site is a room with one real server.
type site struct {
	t      *testing.T
	dir    string
	server *room.Server
}

func newSite(t *testing.T) *site {
	t.Helper()
	t.Parallel()
	s := &site{t: t, dir: t.TempDir()}
	must(room.Init(s.dir, roomtest.Addresses(1)))
	s.serve(filepath.Join(s.dir, "store"))
	t.Cleanup(func() { _ = s.server.Close() })
	return s
}

func (s *site) serve(store string) {
	s.server = must(room.Serve(s.file("server-1"), store, io.Discard))
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name+room.Extension) }

func (s *site) file(name string) *room.File {
	return must(room.ReadFile(s.path(name), room.ForDesk, room.ForWallboard, room.ForServer))
}

// A place is a desk with a real journal, a cable to the room and maybe a radio.
type place struct {
	*desk.Desk
	t       *testing.T
	config  desk.Config
	dir     string
	journal *journal.Journal
	cable   *roomtest.Cable
	air     *sim.Terminal

	mu      sync.Mutex
	ringing bool
	cues    []audio.Cue
	sent    []string
}

// place sets a desk up without starting it.
func (s *site) place(hasRadio bool) *place {
	dir := s.t.TempDir()
	p := &place{t: s.t, dir: dir, journal: must(journal.Open(dir)), cable: roomtest.NewCable(s.t, s.file("desk"))}
	p.config = desk.Config{Mode: desk.Live, Journal: p.journal, Room: p.cable.File, Speaker: p, Send: hasRadio}
	if hasRadio {
		p.air = sim.New(sim.Options{OnSent: p.noteSent})
		p.config.Radios = []radio.Config{{Port: "COM3", Open: p.air.Dial}}
	}
	s.t.Cleanup(func() { _ = p.Close(); _ = p.journal.Close() })
	return p
}

// desks starts a desk for each value, which says whether it has a radio.
func (s *site) desks(hasRadio ...bool) (places []*place) {
	for _, has := range hasRadio {
		places = append(places, s.place(has).start(dispatch.SetRoster(roster)))
	}
	agree(places...)
	return places
}

func (p *place) start(first ...dispatch.Command) *place {
	p.Desk = must(desk.Start(p.config, first...))
	if p.air != nil {
		p.await("the radio", func(s *desk.Snapshot) bool { return s.Radios[0].Receiving() })
	}
	return p
}

func (p *place) await(what string, so func(*desk.Snapshot) bool) {
	p.t.Helper()
	roomtest.Await(p.t, what, func() bool { return so(p.Snapshot()) })
}

func (p *place) state() *dispatch.State { return p.Snapshot().State }

func (p *place) cutOff() {
	p.t.Helper()
	p.cable.Cut()
	p.await("the word that the desk is cut off", func(s *desk.Snapshot) bool { return s.Room.Err != nil })
}

func (p *place) open() dispatch.IncidentNumber {
	return must(p.Do(dispatch.OpenIncident(p.Snapshot().Series)))[0].(*dispatch.IncidentOpened).Incident
}

// agree waits until the desks know of each other and have nothing pending, and
// checks that they and their journals have one state.
func agree(places ...*place) {
	t := places[0].t
	t.Helper()
	var states []*dispatch.State
	roomtest.Await(t, "the desks to come to rest", func() bool {
		states = nil
		for _, p := range places {
			s := p.Snapshot()
			all, receiving := s.Room.Radios()
			if !s.Room.Connected || s.Room.Pending > 0 || len(s.Room.Desks) < len(places) || all != receiving || len(s.Series) > 2 {
				return false
			}
			ledger := must(p.journal.Ledger())
			if len(ledger.Pending()) > 0 {
				return false
			}
			states = append(states, s.State, ledger.Confirmed)
		}
		return !slices.ContainsFunc(states, func(s *dispatch.State) bool { return s.Events != states[0].Events })
	})
	for _, s := range states[1:] {
		if diff := cmp.Diff(stored(states[0]), stored(s)); diff != "" {
			t.Fatalf("the desks differ:\n%s", diff)
		}
	}
}

func stored(s *dispatch.State) string { return string(must(json.MarshalIndent(s, "", " "))) }

func (p *place) SetAlarm(on bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.ringing = on
}

func (p *place) Play(cue audio.Cue) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.cues = append(p.cues, cue)
}

func (p *place) noteSent(s sim.Sent) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.sent = append(p.sent, fmt.Sprint(s.To, " ", s.Text))
}

func (p *place) awaitSound(ringing bool, cues ...audio.Cue) {
	p.t.Helper()
	roomtest.Await(p.t, fmt.Sprintf("alarm %t and cues %v", ringing, cues), func() bool {
		p.mu.Lock()
		defer p.mu.Unlock()
		return p.ringing == ringing && !slices.ContainsFunc(cues, func(c audio.Cue) bool { return !slices.Contains(p.cues, c) })
	})
}

// wantSent waits until no message is left to send, and checks all that the desks'
// radios have sent since the last check.
func wantSent(places []*place, want ...string) {
	t := places[0].t
	t.Helper()
	var got []string
	for _, p := range places {
		p.await("the outbox", func(s *desk.Snapshot) bool {
			return !slices.ContainsFunc(s.State.Outbox, func(m dispatch.Message) bool {
				return m.Progress == dispatch.Waiting || m.Progress == dispatch.Sending
			})
		})
	}
	for _, p := range places {
		p.mu.Lock()
		got, p.sent = append(got, p.sent...), nil
		p.mu.Unlock()
	}
	if !slices.Equal(got, want) {
		t.Fatalf("sent %q, want %q", got, want)
	}
}

func inStatus(name dispatch.CallSign, status dispatch.Status) func(*desk.Snapshot) bool {
	return func(s *desk.Snapshot) bool { return s.State.Unit(name).Status == status }
}

func skewed(by time.Duration) func() time.Time { return func() time.Time { return time.Now().Add(by) } }
