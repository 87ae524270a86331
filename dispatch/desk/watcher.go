package desk

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
)

// A Watcher follows a room and changes nothing, as a wallboard does. It keeps no
// journal and nothing that is private. Its methods may be called concurrently.
type Watcher struct {
	snapshot   atomic.Pointer[Snapshot]
	clockAhead atomic.Int64
	stop       context.CancelFunc
	done       chan struct{}

	mu     sync.Mutex
	ledger *dispatch.Ledger
	cursor string
	// shown is the last state that was complete.
	shown    *dispatch.State
	room     Room
	outdated chan struct{}
}

// Watch follows the room of a wallboard's join file until it is closed.
func Watch(file *room.File) *Watcher {
	ctx, stop := context.WithCancel(context.Background())
	w := &Watcher{stop: stop, done: make(chan struct{}), ledger: dispatch.NewLedger(), shown: dispatch.NewState(), room: Room{Addresses: file.Servers}}
	w.change(func() {})
	go func() {
		defer close(w.done)
		room.NewLink(file, watching{w}, time.Now).Run(ctx)
	}()
	return w
}

// Snapshot returns how the room stands, and its Room whether that is current.
func (w *Watcher) Snapshot() *Snapshot { return w.snapshot.Load() }

// Now returns the room's time.
func (w *Watcher) Now() time.Time { return time.Now().Add(-time.Duration(w.clockAhead.Load())) }

// Close stops following.
func (w *Watcher) Close() error {
	w.stop()
	<-w.done
	return nil
}

func (w *Watcher) change(work func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	work()
	s := &Snapshot{Mode: Live, State: w.shown, Saved: w.shown.Events, Room: new(w.room)}
	w.outdated = supersede(w.outdated, s, w.snapshot.Store)
}

// watching is a watcher as its link sees it.
type watching struct{ *Watcher }

func (w watching) Cursor() string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.cursor
}

func (w watching) Confirm(_ context.Context, events []dispatch.Event, cursor string, behind bool) {
	w.change(func() {
		for _, e := range events {
			w.ledger.Confirm(e)
		}
		if w.cursor = cursor; !behind {
			w.shown = w.ledger.Confirmed.Clone()
		}
	})
}

func (w watching) Rewind() error {
	w.change(func() { w.ledger, w.cursor = dispatch.NewLedger(), "" })
	return nil
}

func (w watching) Notice(status room.Status) {
	w.clockAhead.Store(int64(status.ClockAhead))
	w.change(func() {
		if w.room.Status = status; status.Err == nil {
			w.room.CutOff = time.Time{}
		} else if w.room.CutOff.IsZero() {
			w.room.CutOff = w.Now()
		}
	})
}
