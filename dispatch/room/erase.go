package room

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"funktisch/dispatch"
)

const (
	// bodyWithin is how many batches of other desks may stand between private parts
	// and their bodies.
	bodyWithin = 50
	// thoroughFor is how long an erasure overwrites everything. The server rewrites
	// a file of up to 8 MB for each message, which a large fleet's positions would
	// keep up all day; so from then on it overwrites texts, and only deletes the rest.
	thoroughFor = 10 * time.Minute
)

// Erase overwrites the private parts that are older than a time, on every server
// of the room. The bodies stay, and the desks' journals are their own to erase.
func (s *Server) Erase(ctx context.Context, before time.Time) error {
	conn, js, err := s.connect()
	if err != nil {
		return err
	}
	defer conn.Close()
	began := time.Now()
	stream, err := js.Stream(ctx, streamName)
	for seq := uint64(1); err == nil; seq++ {
		var msg *jetstream.RawStreamMsg
		if msg, err = stream.GetMsg(ctx, seq, jetstream.WithGetMsgSubject(privates)); err != nil {
			break
		}
		if seq = msg.Sequence; !msg.Time.Before(before) && !eventsBefore(ctx, stream, seq, before) {
			return nil
		}
		erase, asked := stream.SecureDeleteMsg, time.Now()
		if asked.Sub(began) > thoroughFor && !holdsText(msg.Data) {
			erase = stream.DeleteMsg
		}
		err = erase(ctx, seq)
		if pause(ctx, time.Since(asked)); err != nil { // half the disk's time is left to the desks
			if _, errAgain := stream.GetMsg(ctx, seq); errors.Is(errAgain, jetstream.ErrMsgNotFound) {
				err = nil // another server was quicker
			}
		}
	}
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return nil
	}
	return err
}

// holdsText reports whether a message has more than operators and positions.
func holdsText(data []byte) bool {
	var hidden secrets
	if json.Unmarshal(data, &hidden) != nil {
		return true
	}
	for _, s := range hidden {
		if s.Private != nil && !bytes.HasPrefix(s.Private, []byte(`{"lat":`)) {
			return true
		}
	}
	return false
}

// eventsBefore reports whether the private parts at a place belong to events from
// before a time. A desk that fills a new stream stores those long afterwards.
func eventsBefore(ctx context.Context, stream jetstream.Stream, private uint64, before time.Time) bool {
	seq := private
	for range bodyWithin {
		msg, err := stream.GetMsg(ctx, seq+1, jetstream.WithGetMsgSubject(bodies))
		if err != nil {
			return false
		}
		var b batch
		if seq = msg.Sequence; json.Unmarshal(msg.Data, &b) == nil && b.Private == private {
			return !slices.ContainsFunc(b.Events, func(r dispatch.Record) bool { return !r.At.Before(before) })
		}
	}
	return true // their bodies never came
}
