// Package desk is the running desk: it joins the radios, the journal and the
// sound around the one state, and publishes snapshots for whoever draws them.
//
// An event takes effect in memory at once. The lock around the state is never
// held across I/O, so an alarm waits for neither the disk nor the window.
package desk

import (
	"context"
	"crypto/rand"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
	"funktisch/radio"
)

// tick is how often the desk looks at what time alone can change.
const tick = 500 * time.Millisecond

// Config says what a desk is made of.
type Config struct {
	Mode    Mode
	Journal Journal
	Radios  []radio.Config
	// Send allows the desk to transmit.
	Send bool
	// Room is the join file of the desk's room, or nil, and Name what the others there call it.
	Room *room.File
	Name string
	// Clock replaces the real time, unless it is nil.
	Clock func() time.Time
	// Speaker may be nil.
	Speaker Speaker
	// OnEvent, if not nil, is told of each event as it takes effect. It must
	// return quickly and must not call the desk.
	OnEvent func(dispatch.Event)
}

// A Desk is one dispatcher's place. Its methods may be called concurrently.
type Desk struct {
	config   Config
	snapshot atomic.Pointer[Snapshot]
	id       string
	// run starts the ids of the events of this start of the program.
	run string
	// clockAhead is how far the desk's clock is ahead of its room's.
	clockAhead atomic.Int64
	clock      steadyClock

	mu        sync.Mutex
	state     *dispatch.State
	recorded  uint64
	room      *membership
	recent    []dispatch.Event
	outdated  chan struct{}
	sounds    sounds
	saving    saving
	radios    []*attached
	echoes    echoes
	keys      []Key
	outbound  outbound
	listening listening
	stopped   bool
	care      Care
	// stamped is the time of the desk's last event.
	stamped time.Time

	// disk serialises writing the journal. It is taken before mu.
	disk sync.Mutex
	// reattach serialises changes to the set of radios.
	reattach sync.Mutex
	workers  sync.WaitGroup
	stop     context.CancelFunc
}

// Start restores the state from the journal, runs the given commands, and then
// begins to listen. The desk works until it is closed.
func Start(config Config, first ...dispatch.Command) (*Desk, error) {
	state, err := config.Journal.State()
	if err != nil {
		return nil, err
	}
	d := &Desk{
		config: config, id: config.Journal.Desk(), run: rand.Text()[:13], state: state,
		sounds: sounds{speaker: config.Speaker},
		saving: saving{wake: make(chan struct{}, 1), arrived: make(chan struct{}, 1)},
		// Not from 0, so that a late report for the last run's text fits none of ours.
		outbound: outbound{ref: uint8(state.Events)},
	}
	for e, err := range config.Journal.Events(state.Events - min(state.Events, lookBack)) {
		if err != nil {
			return nil, err
		}
		d.recent = remember(d.recent, e)
	}
	if config.Mode == Live && config.Room == nil {
		d.clock.resume(state.Latest, d.wallTime())
	}
	d.change(func() {})
	if config.Room == nil {
		err = d.leave()
	} else {
		err, first = d.enter(config.Room), append(slices.Clip(first), takeSeat(d.id, config.Name))
	}
	if err != nil {
		return nil, err
	}
	for _, command := range append([]dispatch.Command{d.resume}, first...) {
		if _, err := d.Do(command); err != nil {
			return nil, err
		}
	}
	ctx, stop := context.WithCancel(context.Background())
	d.stop = stop
	d.workers.Go(func() { d.save(ctx) })
	d.workers.Go(func() { d.watchClock(ctx) })
	d.SetRadios(config.Radios, config.Send)
	d.connect()
	return d, nil
}

// Close stops the radios and saves what is left. It reports what could not be saved.
func (d *Desk) Close() error {
	d.SetRadios(nil, false)
	d.change(func() { d.stopped = true })
	d.disconnect()
	d.stop()
	d.workers.Wait()
	return d.flush()
}

// Snapshot returns how things stand. It never waits.
func (d *Desk) Snapshot() *Snapshot { return d.snapshot.Load() }

// Now returns the desk's time. In a room that is the servers', so that a wrong
// clock on one desk spoils no timer.
func (d *Desk) Now() time.Time { return d.ownTime().Add(-time.Duration(d.clockAhead.Load())) }

// Do checks a command and records what follows from it. It returns the
// command's own facts, and does not wait for the disk.
func (d *Desk) Do(command dispatch.Command) ([]dispatch.Fact, error) {
	facts, _, err := d.Act(command)
	return facts, err
}

// Act is Do, and also returns the command that takes the action back, or nil.
func (d *Desk) Act(command dispatch.Command) (facts []dispatch.Fact, undo dispatch.Command, err error) {
	var before, after *dispatch.State
	d.change(func() {
		before = d.state.Clone()
		defer func() { after = d.state.Clone() }()
		if facts, err = command(d.state); err == nil {
			err = d.permit(facts)
		}
		if err == nil {
			d.record(facts...)
		}
	})
	if err != nil {
		return nil, nil, err
	}
	return facts, dispatch.Undo(before, after, facts), nil
}

var errStopped = errors.New("the desk is closed")

func (d *Desk) permit(facts []dispatch.Fact) error {
	if d.stopped {
		return errStopped
	}
	for _, fact := range facts {
		if _, sends := fact.(*dispatch.MessageQueued); sends && d.sender() == "" {
			return dispatch.ListenOnly
		}
		if !d.admits(fact) {
			return dispatch.JournalFull
		}
	}
	return d.warn(facts)
}

// change runs work on the desk's data and lets all that depends on it follow.
func (d *Desk) change(work func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	work()
	d.follow()
}

// follow sounds first, since that is what must not be late.
func (d *Desk) follow() {
	d.sounds.follow(d.state)
	d.putThrough()
	d.sendNext()
	d.publish()
}

func (d *Desk) watchClock(ctx context.Context) {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		d.mu.Lock()
		before := d.state.Events
		newLead := d.watchTime()
		d.record(d.overdue(d.Now())...)
		d.sounds.remind(d.state, d.Now())
		d.putThrough()
		d.sendNext()
		newTrouble := d.saving.noteStall(d.Now())
		if newTrouble {
			d.sounds.fault()
		}
		// An idle desk publishes nothing, so that an idle window draws nothing.
		if newTrouble || newLead || d.state.Events != before {
			d.follow()
		}
		d.mu.Unlock()
	}
}
