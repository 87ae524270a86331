package radio

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"funktisch/radio/pei"
)

// SelectGroup switches the radio to a talk group, and returns nil once the
// radio names that group as its own. By then OnHealth has been told. A busy
// radio is tried until ctx ends. After an error the radio may have switched all
// the same, which Health.Group shows.
//
// SelectGroup goes ahead of every message and of the link's own commands, and
// needs no Config.Permit. Selections go one at a time, in the order of the
// calls. While the link takes no commands, it returns ErrNoLink at once.
func (l *Link) SelectGroup(ctx context.Context, group ISSI) error {
	if !group.Valid() {
		return fmt.Errorf("%d is no talk group; it must be 1 to %d", group, pei.MaxISSI)
	}
	if err := l.place(&order{ctx: ctx, group: group}, l.selections); err != nil {
		return fmt.Errorf("selecting talk group %d: %w", group, err)
	}
	return nil
}

// Answer takes the incoming call. A radio refuses that if no call is waiting,
// and may have joined a group call by itself. A busy radio is tried until ctx
// ends, but one that says nothing is not asked twice.
//
// Like SelectGroup, Answer goes ahead of all that waits, needs no
// Config.Permit, and returns ErrNoLink at once while the link takes no commands.
func (l *Link) Answer(ctx context.Context) error {
	if err := l.place(&order{ctx: ctx}, l.answers); err != nil {
		return fmt.Errorf("answering the call: %w", err)
	}
	return nil
}

// order is a command that accepts an emergency, on its way through the link.
type order struct {
	ctx     context.Context
	group   ISSI // of a selection
	outcome chan error
	setback atomic.Pointer[error] // why the latest try did not settle it

	// Owned by the session.
	due   time.Time
	stage stage
	reads int // of the group, since the radio took the selection
}

func (l *Link) place(o *order, lane chan<- *order) error {
	down := l.cannotSend()
	if isClosed(down) {
		return ErrNoLink
	}
	o.outcome = make(chan error, 1)
	select {
	case lane <- o:
	case <-down:
		return ErrNoLink
	case <-o.ctx.Done():
		return o.ctx.Err()
	}
	select {
	case err := <-o.outcome:
		return err
	case <-o.ctx.Done():
		if setback := o.setback.Load(); setback != nil {
			return fmt.Errorf("%w: %w", *setback, o.ctx.Err())
		}
		return o.ctx.Err()
	}
}

// postpone lets other commands pass until the order's next try.
func (o *order) postpone(setback error) {
	o.setback.Store(&setback)
	o.due = time.Now().Add(orderRetryAfter)
}
