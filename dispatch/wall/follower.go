package wall

import (
	"context"
	"sync/atomic"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/site"
)

const pollEvery = 100 * time.Millisecond

// A Follower is the [Remote] of a data folder that another process writes. It
// takes no lock that a desk needs, and keeps nothing that is private. Its
// methods may be called concurrently, and never wait.
type Follower struct {
	latest atomic.Pointer[finding]
	stop   context.CancelFunc
	done   chan struct{}
}

// A finding is what a look at the folder has shown.
type finding struct {
	snapshot *desk.Snapshot
	settings site.Settings
	// trouble is what is wrong with the journal.
	trouble Cause
	beat    beat
	// heard is when the beat was new, on this process's steady clock.
	heard time.Time
}

func (f *finding) alive() bool { return time.Since(f.heard) < goneAfter }

// Follow starts to follow a data folder, which need not exist yet.
func Follow(dir string) *Follower {
	ctx, stop := context.WithCancel(context.Background())
	f := &Follower{stop: stop, done: make(chan struct{})}
	t := &tail{dir: dir, state: dispatch.NewState(), finding: finding{settings: site.Defaults()}, publish: f.latest.Store}
	t.poll()
	go func() {
		defer close(f.done)
		defer t.release()
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pollEvery):
				t.poll()
			}
		}
	}()
	return f
}

// Snapshot returns how the desk stood when it last saved.
func (f *Follower) Snapshot() *desk.Snapshot { return f.latest.Load().snapshot }

// Now returns the time, which is the desk's: a journal cannot be shared between machines.
func (*Follower) Now() time.Time { return time.Now() }

// Settings returns the folder's settings as of the desk's last start.
func (f *Follower) Settings() site.Settings { return f.latest.Load().settings.Clone() }

// Lost implements [Remote]. It judges the last finding by its age, so a follower
// that is stuck on the disk counts as lost too.
func (f *Follower) Lost() Staleness {
	found := f.latest.Load()
	saved := found.snapshot.State.Latest
	switch {
	case found.trouble != "":
		return Staleness{found.trouble, saved}
	case !found.alive() && found.beat.Saving && found.beat.At.After(saved):
		return Staleness{DeskGone, found.beat.At}
	case !found.alive():
		return Staleness{DeskGone, saved}
	case !found.beat.Saving:
		return Staleness{NotSaving, saved}
	case found.beat.CutOff:
		return Staleness{Cause: CutOff}
	}
	return Staleness{}
}

// Close stops following.
func (f *Follower) Close() error {
	f.stop()
	<-f.done
	return nil
}
