package room

import (
	"context"
	"crypto/tls"
	"errors"
	"strings"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nkeys"
)

// The stream and its subjects. Private parts have a subject of their own, so
// that a server can keep them from a wallboard, and so that they can be erased
// while the bodies stay.
const (
	streamName = "FUNKTISCH"

	stored   = "funktisch.stream.*"
	bodies   = "funktisch.stream.bodies"
	privates = "funktisch.stream.private"
	// origin holds one message, which says whose history the room was founded with.
	origin = "funktisch.stream.origin"
	// presence is not stored.
	presence = "funktisch.presence"
)

// inbox starts the subjects on which a holder gets answers and events. No
// holder can listen on another's.
func (h Holder) inbox() string { return "funktisch.inbox." + string(h) }

// reads returns the subjects that a holder takes from the stream.
func (h Holder) reads() string {
	if h == ForDesk {
		return stored
	}
	return bodies
}

// permissions allows a holder what it does and no more. A consumer's filter is
// part of the subject that creates it, which is how the server holds a wallboard
// to the bodies. Only a server can change or purge the stream.
func (h Holder) permissions() jwt.Permissions {
	publish := []string{
		"$JS.API.STREAM.INFO." + streamName,
		"$JS.API.CONSUMER.CREATE." + streamName + ".*." + h.reads(),
		"$JS.FC.>",
	}
	switch h {
	case ForDesk:
		publish = append(publish, stored, presence, "$JS.API.STREAM.MSG.GET."+streamName)
	case ForServer:
		publish = []string{"$JS.API.>"}
	}
	return jwt.Permissions{Pub: jwt.Permission{Allow: publish}, Sub: jwt.Permission{Allow: []string{h.inbox() + ".>", presence}}}
}

// createStream does nothing if the stream is there.
func createStream(ctx context.Context, js jetstream.JetStream, replicas int) error {
	_, err := js.CreateStream(ctx, jetstream.StreamConfig{
		Name: streamName, Description: "The events of a control room", Subjects: []string{stored},
		Storage: jetstream.FileStorage, Replicas: replicas,
	})
	if errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) {
		return nil
	}
	return err
}

// connectWithin bounds the attempt on one server, before the next is tried.
const connectWithin = 1500 * time.Millisecond

// connect reaches any of the file's servers. A connection that breaks stays
// closed: whoever uses it starts afresh, and so never sends what is out of date.
func (f *File) connect(more ...nats.Option) (*nats.Conn, error) {
	trust, err := f.trust()
	if err != nil {
		return nil, &Error{BadFile, f.Name, err}
	}
	login := nats.UserInfo(f.User, f.Password)
	if f.Credentials != "" {
		login = nats.UserJWT(func() (string, error) { return nkeys.ParseDecoratedJWT([]byte(f.Credentials)) }, f.sign)
	}
	conn, err := nats.Connect("tls://"+strings.Join(f.Servers, ",tls://"), append([]nats.Option{
		nats.Name("Funktisch " + f.Name), nats.Secure(trust), login, nats.CustomInboxPrefix(f.For.inbox()),
		nats.NoReconnect(), nats.IgnoreDiscoveredServers(), nats.Timeout(connectWithin), nats.FlusherTimeout(2 * connectWithin),
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}), // each shows as a failed call
	}, more...)...)
	if err == nil {
		return conn, nil
	}
	trouble := Unreachable
	if _, foreign := errors.AsType[*tls.CertificateVerificationError](err); foreign || errors.Is(err, nats.ErrSecureConnWanted) {
		trouble = Untrusted
	} else if errors.Is(err, nats.ErrAuthorization) || errors.Is(err, nats.ErrAuthRevoked) {
		trouble = Refused
	}
	return nil, &Error{trouble, strings.Join(f.Servers, ", "), err}
}

func (f *File) sign(nonce []byte) ([]byte, error) {
	pair, err := nkeys.ParseDecoratedUserNKey([]byte(f.Credentials))
	if err != nil {
		return nil, err
	}
	defer pair.Wipe()
	return pair.Sign(nonce)
}
