package room

import (
	"context"
	"encoding/json"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// An election takes up to 9 s. A server that has had no leader for longer may
	// be on the wrong side of a broken network, so another one is tried.
	tryAnotherAfter = 12 * time.Second
	// A server whose word the leader has not had for silentServer counts as down.
	silentServer = 2500 * time.Millisecond
)

// A session is one connection to one server. Any doubt ends it, and the next
// one goes on from the follower's cursor.
type session struct {
	*Link
	conn *nats.Conn
	js   jetstream.JetStream

	// position is the last message that the follower has taken, and advanced is
	// nudged when that changes.
	position atomic.Uint64
	advanced chan struct{}
	caughtUp atomic.Bool
	// jammed says that the last attempt to publish has failed.
	jammed atomic.Bool
	// recheck makes the next beat come at once.
	recheck chan struct{}
}

func (l *Link) runSession(parent context.Context) (err error) {
	ctx, end := context.WithCancelCause(parent)
	defer end(nil)
	s := &session{Link: l, advanced: make(chan struct{}, 1), recheck: make(chan struct{}, 1)}
	if s.conn, err = l.file.connect(nats.ClosedHandler(func(*nats.Conn) { end(nats.ErrConnectionClosed) })); err != nil {
		return err
	}
	defer s.conn.Close()
	if s.js, err = jetstream.New(s.conn, jetstream.WithDefaultTimeout(askWithin)); err != nil {
		return err
	}
	if _, err := s.conn.Subscribe(presence, s.hear); err != nil {
		return err
	}
	stream, err := s.openStream(ctx)
	if err != nil {
		return err
	}
	var parts sync.WaitGroup
	parts.Go(func() { end(s.read(ctx, stream)) })
	parts.Go(func() { end(s.beat(ctx)) })
	if l.member != nil {
		parts.Go(func() { end(s.write(ctx)) })
	}
	parts.Wait()
	if parent.Err() != nil {
		s.announce(true)
	}
	return context.Cause(ctx)
}

func (s *session) openStream(ctx context.Context) (jetstream.Stream, error) {
	stream, err := insist(ctx, func(ctx context.Context) (jetstream.Stream, error) {
		stream, _, err := s.probe(ctx)
		if errors.Is(err, jetstream.ErrStreamNotFound) && s.file.Replicas > 0 && s.member != nil {
			err = errors.Join(err, createStream(ctx, s.js, s.file.Replicas)) // for the next attempt to find
		}
		return stream, err
	}, func(jetstream.Stream) {})
	if err != nil {
		return nil, &Error{NoMajority, "", err}
	}
	return stream, nil
}

var errOutvoted = errors.New("the stream has no leader")

// probe asks the stream's leader how things stand. A leader that has lost its
// majority takes ten seconds to notice, so the servers are counted here.
func (s *session) probe(ctx context.Context) (stream jetstream.Stream, status Status, err error) {
	if stream, err = s.js.Stream(ctx, streamName); err != nil {
		return nil, status, err
	}
	info := stream.CachedInfo()
	status = Status{Servers: max(1, info.Config.Replicas), ServersUp: 1}
	if cluster := info.Cluster; cluster != nil {
		status.Leader = cluster.Leader
		for _, peer := range cluster.Replicas {
			if !peer.Offline && peer.Active > 0 && peer.Active < silentServer {
				status.ServersUp++
			}
		}
	}
	if status.Servers > 1 && (status.Leader == "" || status.ServersUp <= status.Servers/2) {
		return nil, status, errOutvoted
	}
	return stream, status, nil
}

var errShrunk = errors.New("the stream has lost messages")

func (s *session) beat(ctx context.Context) error {
	for answered := time.Now(); ; {
		asked, position := time.Now(), s.position.Load()
		s.announce(false)
		stream, status, err := s.probe(ctx)
		switch {
		case err != nil && time.Since(answered) > tryAnotherAfter:
			return &Error{NoMajority, "", err}
		case err != nil:
			if ctx.Err() == nil {
				s.complain(&Error{NoMajority, "", err})
			}
		case stream.CachedInfo().State.LastSeq < position:
			return errShrunk
		default:
			answered = time.Now()
			s.noteAnswer(status, stream.CachedInfo().TimeStamp, time.Since(asked))
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-s.recheck:
		case <-time.After(beatEvery - time.Since(asked)):
		}
	}
}

func (s *session) noteAnswer(status Status, serverTime time.Time, took time.Duration) {
	ahead := s.clock().Add(-took / 2).Sub(serverTime)
	if ahead.Abs() < clockTolerance {
		ahead = 0
	}
	s.note(func() {
		// A slow answer says little about the clock, and a small drift is no news.
		status.ClockAhead = s.status.ClockAhead
		if took < beatEvery && !serverTime.IsZero() && (ahead == 0 || (ahead-status.ClockAhead).Abs() > clockTolerance/2) {
			status.ClockAhead = ahead
		}
		s.status = status
	})
	switch {
	case !s.caughtUp.Load():
		s.complain(&Error{Trouble: CatchingUp})
	case !s.jammed.Load():
		s.note(func() {
			// Whoever was there before an interruption gets the time to speak up again.
			for run, d := range s.heard {
				if time.Since(s.good) > 2*beatEvery {
					s.heard[run] = sighting{d.Presence, time.Now().Add(-lostAfter / 2)}
				}
			}
			s.good, s.proven, s.trouble = time.Now(), true, nil
		})
	}
}

// announce is not repeated if it fails, since the next beat follows.
func (s *session) announce(leaving bool) {
	if s.member == nil || !s.caughtUp.Load() {
		return
	}
	p := s.member.Presence()
	s.mu.Lock()
	p.ClockAhead, p.Leaving = s.status.ClockAhead, leaving
	s.mu.Unlock()
	if data, err := json.Marshal(p); err == nil {
		_ = s.conn.Publish(presence, data)
	}
}

// maxPresent bounds the desks that a link keeps track of; more are not shown.
const maxPresent = 500

func (s *session) hear(msg *nats.Msg) {
	var p Presence
	if json.Unmarshal(msg.Data, &p) != nil || p.Desk == "" {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if old, known := s.heard[p.Run]; known || len(s.heard) < maxPresent {
		if s.heard[p.Run] = (sighting{p, time.Now()}); old.Presence != p {
			nudge(s.changed)
		}
	}
}
