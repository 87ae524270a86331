package radio

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"
)

// The outcomes of Send that call for a reaction of their own. Any other error
// means that the message has failed.
var (
	// ErrNoLink means that nothing was transmitted and the message may be
	// tried again, on this link or another.
	ErrNoLink = errors.New("no link to the radio")
	// ErrUnconfirmed means that the message may or may not have been
	// transmitted.
	ErrUnconfirmed = errors.New("the radio did not say whether it sent the message")
	// ErrListenOnly is returned by a link without Config.Permit.
	ErrListenOnly = errors.New("this desk only listens; allow sending in its settings")
)

// Send transmits a message and returns nil once the radio reports it as sent,
// which is not yet delivery: only a Report shows that. Messages go one at a
// time, in the order of the calls. A busy radio is tried until ctx ends.
//
// While the link is not Up, Send returns ErrNoLink at once. No write of the
// message begins after Send has returned.
func (l *Link) Send(ctx context.Context, m Message) error {
	if err := m.Err(); err != nil {
		return err
	}
	if l.config.Permit == nil {
		return ErrListenOnly
	}
	j := &job{ctx: ctx, message: m, done: make(chan struct{}), standing: ErrNoLink}
	select {
	case l.jobs <- j:
	case <-l.cannotSend():
		return ErrNoLink
	case <-ctx.Done():
		return fmt.Errorf("%w: %w", ErrNoLink, ctx.Err())
	}
	select {
	case <-j.done:
		return j.outcome
	case <-ctx.Done():
		j.mu.Lock()
		defer j.mu.Unlock()
		if isClosed(j.done) {
			return j.outcome
		}
		return fmt.Errorf("%w: %w", j.standing, ctx.Err())
	}
}

// job is a message on its way through the link.
type job struct {
	ctx     context.Context
	message Message
	done    chan struct{}
	outcome error // set before done is closed

	mu       sync.Mutex
	standing error // the outcome if the job were to end now

	// Owned by the session.
	part    int
	due     time.Time // of the next try, or of giving up on a result
	flight  *flight   // the part that the radio has been given
	unknown bool      // an earlier part got no result
}

func (j *job) stand(outcome error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	j.standing = outcome
}

// takeOff reports whether the caller still waits. If so, from now on it is told
// that the message may have left.
func (j *job) takeOff() bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.ctx.Err() != nil {
		return false
	}
	j.standing = ErrUnconfirmed
	return true
}

// failure describes an error in the current part. Once another part has left,
// it no longer passes for ErrNoLink.
func (j *job) failure(err error) error {
	if j.part == 0 {
		return err
	}
	if errors.Is(err, ErrNoLink) {
		err = errors.New("the link or the time ran out")
	}
	return fmt.Errorf("part %d of %d was not sent: %w", j.part+1, j.message.Parts(), err)
}
