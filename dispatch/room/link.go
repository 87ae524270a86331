package room

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"funktisch/dispatch"
)

const (
	// beatEvery is how often a link asks after the stream and tells the room of its desk.
	beatEvery = 500 * time.Millisecond
	// lostAfter without a good answer, a desk is cut off, and another desk is gone.
	lostAfter = 3500 * time.Millisecond
	// askWithin is short, since a request that a dying server has taken is never
	// answered. All requests can be repeated.
	askWithin  = time.Second
	retryEvery = 200 * time.Millisecond
	// Clocks that differ by less than clockTolerance count as the same.
	clockTolerance = time.Second
)

// A Follower takes a room's events. Its methods must return soon.
type Follower interface {
	// Cursor returns the last that Confirm was given, or "" to start at the beginning.
	Cursor() string
	// Confirm takes events in the stream's order; some may have come before. Behind
	// says that more are known to follow. It may wait in order to slow the stream down.
	Confirm(ctx context.Context, events []dispatch.Event, cursor string, behind bool)
	// Rewind forgets the room's order, because the stream is not the one that was read.
	Rewind() error
	// Notice is told of each change in the link's status.
	Notice(Status)
}

// A Member is a follower that writes too.
type Member interface {
	Follower
	// Pending returns the first events that are not confirmed.
	Pending(limit int) []dispatch.Event
	// Origin names the history that the desk has brought along, or is "". A room
	// takes only one, since the incident numbers of two would collide.
	Origin() string
	Presence() Presence
}

// Presence is what a desk tells the others about itself. Nothing in it is private.
type Presence struct {
	Desk string `json:"desk"`
	// Run differs between two programs that use copies of one data folder.
	Run    string `json:"run"`
	Radios int    `json:"radios,omitempty"`
	// Receiving counts those of the radios that work.
	Receiving int  `json:"receiving,omitempty"`
	Sends     bool `json:"sends,omitempty"`
	// Through says that a radio of the desk is on the emergency talk group.
	Through bool `json:"through,omitempty"`
	// ClockAhead is how far the desk's clock is ahead of the leading server's.
	ClockAhead time.Duration `json:"clock_ahead,omitempty"`
	// Leaving is a desk's last word.
	Leaving bool `json:"leaving,omitempty"`
}

// Status is how a link stands.
type Status struct {
	// Connected says that the desk has all the room's events, and the room takes new ones.
	Connected bool
	// Err says why the desk is cut off. It is nil for the first moments of connecting.
	Err *Error
	// Desks lists those that are present, in a fixed order, or that were when the
	// link was lost.
	Desks []Presence
	// ServersUp of the room's Servers keep the stream.
	Servers, ServersUp int
	Leader             string
	ClockAhead         time.Duration
}

func (s Status) equal(o Status) bool {
	return s.Connected == o.Connected && s.Err == o.Err && slices.Equal(s.Desks, o.Desks) &&
		s.Servers == o.Servers && s.ServersUp == o.ServersUp && s.Leader == o.Leader && s.ClockAhead == o.ClockAhead
}

// A Link keeps a follower in step with its room, and reconnects by itself.
type Link struct {
	file     *File
	follower Follower
	// member is nil for a wallboard.
	member Member
	clock  func() time.Time
	// pending and changed each wake a goroutine.
	pending, changed chan struct{}

	mu     sync.Mutex
	status Status
	// good is when the room last proved to work, or else when the link was made.
	good    time.Time
	proven  bool
	trouble *Error
	heard   map[string]sighting
}

type sighting struct {
	Presence
	at time.Time
}

// NewLink returns a link for a follower, which writes too if it is a [Member].
// Clock is the follower's own.
func NewLink(file *File, follower Follower, clock func() time.Time) *Link {
	member, _ := follower.(Member)
	return &Link{
		file: file, follower: follower, member: member, clock: clock,
		pending: make(chan struct{}, 1), changed: make(chan struct{}, 1), heard: map[string]sighting{},
	}
}

// Wake says that the member has new pending events. It never waits.
func (l *Link) Wake() { nudge(l.pending) }

// Run works until ctx ends.
func (l *Link) Run(ctx context.Context) {
	l.note(func() { l.good = time.Now() })
	var watcher sync.WaitGroup
	defer watcher.Wait()
	watcher.Go(func() { l.report(ctx) })
	for wait := time.Duration(0); pause(ctx, wait); {
		err := l.runSession(ctx)
		trouble, known := errors.AsType[*Error](err)
		if !known {
			trouble = &Error{Unreachable, "", err}
		}
		l.complain(trouble)
		if wait = retryEvery; trouble.Trouble == Refused || trouble.Trouble == Untrusted || trouble.Trouble == OtherHistory {
			wait = 2 * time.Second
		}
	}
}

// report has a goroutine of its own, so that no call that hangs can keep a desk
// from learning that it is cut off.
func (l *Link) report(ctx context.Context) {
	ticker := time.NewTicker(beatEvery / 2)
	defer ticker.Stop()
	var told Status
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		case <-l.changed:
		}
		if now := l.describe(); !now.equal(told) {
			told = now
			l.follower.Notice(now)
		}
	}
}

func (l *Link) describe() Status {
	l.mu.Lock()
	defer l.mu.Unlock()
	s, lost := l.status, time.Since(l.good) >= lostAfter
	if s.Connected = l.proven && !lost; lost {
		if l.trouble == nil {
			l.trouble = &Error{Trouble: Unreachable}
		}
		s.Err = l.trouble
	}
	// A desk is gone only if it was not heard at a time when it could have been.
	maps.DeleteFunc(l.heard, func(_ string, d sighting) bool { return d.Leaving || l.good.Sub(d.at) >= lostAfter })
	for _, d := range l.heard {
		s.Desks = append(s.Desks, d.Presence)
	}
	slices.SortFunc(s.Desks, func(a, b Presence) int { return cmp.Or(cmp.Compare(a.Desk, b.Desk), cmp.Compare(a.Run, b.Run)) })
	return s
}

func (l *Link) note(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
	nudge(l.changed)
}

// complain keeps the first error of each trouble, so that the status is steady.
func (l *Link) complain(err *Error) {
	l.note(func() {
		if l.trouble == nil || l.trouble.Trouble != err.Trouble {
			l.trouble = err
		}
	})
}

func nudge(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// pause reports whether ctx has outlasted the wait.
func pause(ctx context.Context, wait time.Duration) bool {
	select {
	case <-ctx.Done():
	case <-time.After(wait):
	}
	return ctx.Err() == nil
}
