package simulation

import (
	"context"
	"errors"
	"os"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// liveStep is how often crews act on the real clock.
const liveStep = 500 * time.Millisecond

// DemoOptions describes the part of the demo's shift that has passed by now.
func DemoOptions(now time.Time) Options {
	const length = 3 * time.Hour
	return Options{Units: len(tirol().fleet), Seed: 1, Start: now.Truncate(time.Second).Add(-length), Length: length}
}

// transmit sends the signal through a terminal, as PEI bytes.
func (sig signal) transmit(t *sim.Terminal, s *dispatch.State) {
	from := radio.ISSI(sig.from)
	switch {
	case sig.emergency:
		t.Status(from, 0)
		t.Call(from, true)
	case sig.position != nil:
		t.Position(from, sig.position.Lat, sig.position.Lon, false)
	case sig.text != "":
		t.Text(from, sig.text)
	default:
		if value, ok := s.Value(sig.key); ok {
			t.Status(from, value)
		}
	}
}

// onceReady calls step on the real clock, from when a desk has set the terminal
// up until ctx ends or step returns false.
func onceReady(ctx context.Context, t *sim.Terminal, step func(now time.Time) bool) {
	select {
	case <-ctx.Done():
		return
	case <-t.Ready():
	}
	ticker := time.NewTicker(liveStep)
	defer ticker.Stop()
	for now := time.Now(); step(now); {
		select {
		case <-ctx.Done():
			return
		case now = <-ticker.C:
		}
	}
}

// Broadcast plays a shift's radio traffic through a terminal in real time, once
// a desk has set it up. The crews take their jobs from a simulated dispatcher.
func Broadcast(ctx context.Context, t *sim.Terminal, o Options) {
	var r *room
	onceReady(ctx, t, func(now time.Time) bool {
		if r == nil {
			o.Start = now
			r = newRoom(o, true)
		}
		for _, sig := range r.step(now) {
			sig.transmit(t, r.state)
		}
		r.fresh = nil
		return now.Sub(o.Start) < o.Length
	})
}

// A Demo is a desk in the middle of a made-up shift. Its radio is simulated,
// and its journal lies in a temporary folder that goes when it is closed.
type Demo struct {
	*desk.Desk
	dir     string
	journal *journal.Journal
	stop    context.CancelFunc
	done    chan struct{}
}

// StartDemo starts a demo with so many units, or with the demo's own for 0.
func StartDemo(units int, speaker desk.Speaker) (*Demo, error) {
	dir, err := os.MkdirTemp("", "funktisch-demo-")
	if err != nil {
		return nil, err
	}
	d := &Demo{dir: dir, done: make(chan struct{})}
	if d.journal, err = journal.Open(dir); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	o := DemoOptions(time.Now())
	if units > 0 {
		o.Units = units
	}
	var past []dispatch.Event
	state := dispatch.NewState()
	for e := range Shift(o) { //nolint:errcheck // a made-up shift yields no error
		past = append(past, e)
		state.Apply(e)
	}
	terminal := sim.New(sim.Options{})
	if err = d.journal.Append(past, state); err == nil {
		d.Desk, err = desk.Start(desk.Config{
			Mode: desk.Demo, Journal: d.journal, Send: true, Speaker: speaker,
			Radios: []radio.Config{{Port: "Demo", Open: terminal.Dial}},
		})
	}
	if err != nil {
		return nil, errors.Join(err, d.journal.Close(), os.RemoveAll(dir))
	}
	ctx, stop := context.WithCancel(context.Background())
	d.stop = stop
	go d.run(ctx, terminal, o.Seed)
	return d, nil
}

func (d *Demo) run(ctx context.Context, terminal *sim.Terminal, seed uint64) {
	defer close(d.done)
	start := time.Now()
	crews := newCrews(seed, start, true)
	calls := &callTaker{dice: newDice(seed, 4), mean: 100 * time.Second, next: start.Add(8 * time.Second)}
	onceReady(ctx, terminal, func(now time.Time) bool {
		state := d.Snapshot().State
		for _, sig := range crews.act(state, now) {
			sig.transmit(terminal, state)
		}
		for _, command := range calls.act(state, now) {
			if _, err := d.Do(command); err != nil {
				return false
			}
		}
		return true
	})
}

// Staff works the demo's desk until ctx ends, for a screen at which nobody can.
func (d *Demo) Staff(ctx context.Context) {
	staff := &dispatcher{dice: newDice(1, 5)}
	ticker := time.NewTicker(liveStep)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case now := <-ticker.C:
			for _, command := range staff.act(d.Snapshot().State, now) {
				_, _ = d.Do(command) // a refusal means that a crew got there first
			}
		}
	}
}

// Close ends the demo and removes its journal.
func (d *Demo) Close() error {
	d.stop()
	<-d.done
	return errors.Join(d.Desk.Close(), d.journal.Close(), os.RemoveAll(d.dir))
}
