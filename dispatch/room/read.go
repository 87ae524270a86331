package room

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"maps"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"funktisch/dispatch"
)

const (
	// silentConsumer is how long the stream may send neither an event nor a heartbeat.
	silentConsumer = 5 * beatEvery
	// maxUnmatched bounds the secrets that wait for their bodies. Those that
	// give way are fetched if their bodies come after all.
	maxUnmatched = 1000
)

var (
	errGap     = errors.New("a message was lost on its way")
	errRewound = errors.New("the stream is not the one that was read")
)

// A reading is one pass along the stream, with a consumer of its own.
type reading struct {
	*session
	stream jetstream.Stream
	// from is the last message that the follower had, which must come first.
	from      cursor
	delivered uint64
	unmatched map[uint64]secrets

	// What has been read and not yet handed over.
	events []dispatch.Event
	at     cursor
}

func (s *session) read(ctx context.Context, stream jetstream.Stream) error {
	r := &reading{session: s, stream: stream, from: parseCursor(s.follower.Cursor()), unmatched: map[uint64]secrets{}}
	if r.from.seq > stream.CachedInfo().State.LastSeq {
		return r.rewind()
	}
	if r.from.seq == 0 {
		if err := s.claimOrigin(ctx, stream); err != nil {
			return err
		}
	}
	sub, err := insist(ctx, r.subscribe, subscription.end)
	if err != nil {
		return &Error{NoMajority, "", err}
	}
	if sub.backlog == 0 && r.from.seq == 0 {
		r.handOver(ctx, false)
	}
	for err == nil {
		var msg *nats.Msg
		wait, cancel := context.WithTimeout(ctx, silentConsumer)
		msg, err = sub.NextMsgWithContext(wait)
		if cancel(); err == nil {
			err = r.take(ctx, sub.Subscription, msg)
		}
	}
	return err
}

func (r *reading) rewind() error {
	if err := r.follower.Rewind(); err != nil {
		return err
	}
	return errRewound
}

type subscription struct {
	*nats.Subscription
	backlog uint64
}

// end leaves the consumer with no listener, and so to expire.
func (s subscription) end() { _ = s.Unsubscribe() }

// subscribe has the server push the stream. The client library's ordered consumer
// does the same, but hides the loss of its server for longer than a desk may.
func (r *reading) subscribe(ctx context.Context) (sub subscription, err error) {
	if sub.Subscription, err = r.conn.SubscribeSync(r.conn.NewInbox()); err != nil {
		return sub, err
	}
	consumer, err := r.js.CreatePushConsumer(ctx, streamName, jetstream.ConsumerConfig{
		Name: rand.Text(), DeliverSubject: sub.Subject, FilterSubject: r.file.For.reads(),
		DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: max(1, r.from.seq),
		AckPolicy: jetstream.AckNonePolicy, FlowControl: true, IdleHeartbeat: beatEvery,
		Replicas: 1, MemoryStorage: true, InactiveThreshold: 5 * time.Second,
	})
	if err != nil {
		sub.end()
		return sub, err
	}
	info := consumer.CachedInfo()
	sub.backlog = info.NumPending + info.Delivered.Consumer
	return sub, nil
}

func (r *reading) take(ctx context.Context, sub *nats.Subscription, msg *nats.Msg) error {
	if msg.Header.Get("Status") != "" {
		return r.control(ctx, msg)
	}
	meta, err := msg.Metadata()
	if err != nil {
		return err
	}
	if r.delivered++; meta.Sequence.Consumer != r.delivered {
		return errGap
	}
	switch here := cursorAt(meta.Sequence.Stream, meta.Timestamp); {
	case here.seq < r.from.seq: // from a server that was behind
		return nil
	case r.at.seq == 0 && r.from.seq != 0 && here != r.from:
		return r.rewind()
	case here == r.from:
		r.at = here
	case msg.Subject == privates:
		r.keep(here.seq, msg.Data)
	case msg.Subject == bodies:
		if err := r.unpack(ctx, msg.Data); err != nil {
			return err
		}
		r.at = here
	}
	// What has arrived together is folded and saved together.
	if waiting, _, _ := sub.Pending(); waiting == 0 || meta.NumPending == 0 && !r.caughtUp.Load() || len(r.events) >= maxBatch {
		r.handOver(ctx, meta.NumPending > 0)
	}
	return nil
}

// control answers flow control, and checks a heartbeat against what has arrived.
func (r *reading) control(ctx context.Context, msg *nats.Msg) error {
	if len(r.events) > 0 {
		r.handOver(ctx, true)
	}
	switch last, stalled := msg.Header.Get("Nats-Last-Consumer"), msg.Header.Get("Nats-Consumer-Stalled"); {
	case msg.Header.Get("Status") != "100":
		return errors.New(msg.Header.Get("Description"))
	case msg.Reply != "":
		return msg.Respond(nil)
	case last != "" && last != strconv.FormatUint(r.delivered, 10):
		return errGap
	case stalled != "":
		return r.conn.Publish(stalled, nil)
	case r.at.seq >= r.from.seq: // an idle stream has nothing more to give
		r.handOver(ctx, false)
	}
	return nil
}

func (r *reading) keep(seq uint64, data []byte) {
	var hidden secrets
	if json.Unmarshal(data, &hidden) == nil {
		r.unmatched[seq] = hidden
	}
	if len(r.unmatched) > maxUnmatched {
		maps.DeleteFunc(r.unmatched, func(old uint64, _ secrets) bool { return old+maxUnmatched/2 < seq })
	}
}

func (r *reading) unpack(ctx context.Context, data []byte) error {
	var b batch
	if json.Unmarshal(data, &b) != nil {
		return nil //nolint:nilerr // what is no batch is skipped, by every desk alike
	}
	// Secrets that this reading should have passed and has not are erased.
	if missed := b.Private < r.from.seq || b.Private+maxUnmatched/2 < r.at.seq; missed && b.Private != 0 && r.member != nil && r.unmatched[b.Private] == nil {
		switch msg, err := r.stream.GetMsg(ctx, b.Private); {
		case err == nil:
			r.keep(b.Private, msg.Data)
		case !errors.Is(err, jetstream.ErrMsgNotFound):
			return err
		}
	}
	r.events = append(r.events, b.join(r.unmatched[b.Private])...)
	delete(r.unmatched, b.Private)
	return nil
}

func (r *reading) handOver(ctx context.Context, more bool) {
	behind := more && !r.caughtUp.Load()
	if len(r.events) > 0 || !behind && !r.caughtUp.Load() {
		r.follower.Confirm(ctx, r.events, r.at.String(), behind)
	}
	r.events = nil
	r.position.Store(r.at.seq)
	if !behind && !r.caughtUp.Swap(true) {
		nudge(r.recheck)
	}
	nudge(r.advanced)
}
