package room

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"funktisch/dispatch"
)

// write publishes the member's pending events, one batch at a time, so that they
// keep their order. A batch whose fate is unknown is published again: whoever
// reads drops what comes twice.
func (s *session) write(ctx context.Context) error {
	for published := uint64(0); ; {
		// Only reading tells which events are still pending.
		for !s.caughtUp.Load() || s.position.Load() < published {
			select {
			case <-ctx.Done():
				return ctx.Err()
			case <-s.advanced:
			case <-time.After(lostAfter):
				if s.caughtUp.Load() {
					return errors.New("what was published does not come back")
				}
			}
		}
		events := s.member.Pending(maxBatch)
		if len(events) == 0 {
			s.jammed.Store(false)
			select {
			case <-ctx.Done():
				return ctx.Err()
			case <-s.pending:
				continue
			}
		}
		seq, err := s.publish(ctx, events)
		if wasJammed := s.jammed.Swap(err != nil); wasJammed && err == nil {
			nudge(s.recheck)
		}
		if _, declined := errors.AsType[*jetstream.APIError](err); declined {
			s.complain(&Error{NotStoring, "", err})
		}
		if published = seq; err != nil && !pause(ctx, retryEvery/2) {
			return ctx.Err()
		}
	}
}

// publish stores the private parts first, so that no body is ever without them.
func (s *session) publish(ctx context.Context, events []dispatch.Event) (seq uint64, err error) {
	b, hidden, err := split(events)
	if err == nil && len(hidden) > 0 {
		b.Private, err = s.store(ctx, privates, hidden)
	}
	if err != nil {
		return 0, err
	}
	return s.store(ctx, bodies, b)
}

func (s *session) store(ctx context.Context, subject string, content any, options ...jetstream.PublishOpt) (seq uint64, err error) {
	data, err := json.Marshal(content)
	if err != nil {
		return 0, err
	}
	ctx, cancel := context.WithTimeout(ctx, askWithin+time.Duration(len(data)/fullBatch)*askWithin)
	defer cancel()
	ack, err := s.js.Publish(ctx, subject, data, append(options, jetstream.WithRetryAttempts(0))...)
	if err != nil {
		return 0, err
	}
	return ack.Sequence, nil
}

// claimOrigin lets the first history into the room, and no other. It comes before
// any reading, so that a desk which is turned away keeps its journal as it was.
func (s *session) claimOrigin(ctx context.Context, stream jetstream.Stream) error {
	if s.member == nil || s.member.Origin() == "" {
		return nil
	}
	msg, err := stream.GetLastMsgForSubject(ctx, origin)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		_, err = s.store(ctx, origin, s.member.Origin(), jetstream.WithExpectLastSequencePerSubject(0))
		return err
	}
	if err != nil {
		return err
	}
	return checkOrigin(msg, s.member.Origin())
}

func checkOrigin(claimed *jetstream.RawStreamMsg, own string) error {
	var first string
	if err := json.Unmarshal(claimed.Data, &first); err != nil || first != own {
		return &Error{Trouble: OtherHistory}
	}
	return nil
}

// Admits returns an error if the room is known to turn a desk with that
// [Member.Origin] away. A room that cannot be asked now may still do so later.
func (f *File) Admits(own string) error {
	if own == "" {
		return nil
	}
	if claimed, err := f.origin(); err == nil {
		return checkOrigin(claimed, own)
	}
	return nil
}

func (f *File) origin() (*jetstream.RawStreamMsg, error) {
	conn, err := f.connect()
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(askWithin))
	if err != nil {
		return nil, err
	}
	stream, err := js.Stream(context.Background(), streamName)
	if err != nil {
		return nil, err
	}
	return stream.GetLastMsgForSubject(context.Background(), origin)
}
