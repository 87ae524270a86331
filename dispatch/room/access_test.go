package room

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"funktisch/dispatch"
)

func ok[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func troubleOf(err error) Trouble {
	if e, is := errors.AsType[*Error](err); is {
		return e.Trouble
	}
	return ""
}

// served starts a room, and returns its folder and a reader of its files.
func served(t *testing.T) (dir string, file func(string) *File, restart func()) {
	t.Helper()
	t.Parallel()
	l := ok(net.Listen("tcp", "127.0.0.1:0"))
	_ = l.Close()
	dir = t.TempDir()
	ok(Init(dir, []string{l.Addr().String()}))
	file = func(name string) *File {
		return ok(ReadFile(filepath.Join(dir, name+Extension), ForDesk, ForWallboard, ForServer))
	}
	first := file("server-1")
	s := ok(Serve(first, filepath.Join(dir, "store"), io.Discard))
	s.founder.Wait()
	t.Cleanup(func() { _ = s.Close() })
	return dir, file, func() {
		_ = s.Close()
		s = ok(Serve(first, filepath.Join(dir, "store"), io.Discard))
	}
}

func TestServerHoldsEachFileToItsPart(t *testing.T) {
	_, file, _ := served(t)
	const create = "$JS.API.CONSUMER.CREATE." + streamName
	changes := []string{"$JS.API.STREAM.PURGE." + streamName, "$JS.API.STREAM.DELETE." + streamName, "$JS.API.STREAM.UPDATE." + streamName}
	for name, barred := range map[string][]string{
		"desk": changes,
		"wallboard": append([]string{
			bodies, privates, presence, create, create + ".c", create + ".c." + privates, create + ".c." + stored,
			"$JS.API.STREAM.MSG.GET." + streamName, "$JS.API.DIRECT.GET." + streamName,
		}, changes...),
	} {
		refusals := make(chan error, 1)
		conn := ok(file(name).connect(nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { refusals <- err })))
		defer conn.Close()
		wantRefusal := func(subject string, err error) {
			select {
			case refusal := <-refusals:
				if err != nil || !errors.Is(refusal, nats.ErrPermissionViolation) {
					t.Errorf("%s on %s: %v, %v", name, subject, err, refusal)
				}
			case <-time.After(time.Minute):
				t.Errorf("%s may use %s", name, subject)
			}
		}
		for _, subject := range barred {
			wantRefusal(subject, conn.Publish(subject, []byte("{}")))
		}
		for _, subject := range []string{privates, ">", ForServer.inbox() + ".>"} {
			_, err := conn.SubscribeSync(subject)
			wantRefusal(subject, err)
		}
		if name == "wallboard" {
			_, err := conn.SubscribeSync(ForDesk.inbox() + ".>")
			wantRefusal("the desks' inboxes", err)
			// The filter in the subject must be the consumer's.
			request := fmt.Appendf(nil, `{"stream_name":%q,"config":{"name":"c","filter_subject":%q}}`, streamName, privates)
			if reply := ok(conn.Request(create+".c."+bodies, request, time.Minute)); !strings.Contains(string(reply.Data), `"error"`) {
				t.Errorf("the wallboard got a consumer of the private parts: %s", reply.Data)
			}
		}
	}
}

func TestOnlyTheRoomsOwnFilesGetIn(t *testing.T) {
	dir, file, restart := served(t)
	elsewhere := t.TempDir()
	ok(Init(elsewhere, file("desk").Servers))
	foreign := ok(ReadFile(filepath.Join(elsewhere, "desk.room"), ForDesk))
	if _, err := foreign.connect(); troubleOf(err) != Untrusted {
		t.Errorf("another room's file: %v", err)
	}
	foreign.Authority = file("desk").Authority
	if _, err := foreign.connect(); troubleOf(err) != Refused {
		t.Errorf("another room's credentials: %v", err)
	}

	ok(Invite(dir, "platz-2"))
	lost, dropped := file("platz-2"), make(chan struct{})
	ok(lost.connect(nats.ClosedHandler(func(*nats.Conn) { close(dropped) })))
	if untold, err := Revoke(t.Context(), dir, "platz-2"); untold != nil || err != nil {
		t.Fatal(untold, err)
	}
	<-dropped
	restart() // with the server's file from before the revocation
	if _, err := lost.connect(); troubleOf(err) != Refused {
		t.Errorf("a revoked file: %v", err)
	}
	ok(Invite(dir, "platz-2"))
	for _, name := range []string{"desk", "platz-2"} {
		ok(file(name).connect()).Close()
	}
}

// A scribe is a member that writes some events and passes on the first that it is given.
type scribe struct {
	pending   []dispatch.Event
	got       chan dispatch.Event
	confirmed atomic.Bool
}

func (*scribe) Cursor() string     { return "" }
func (*scribe) Rewind() error      { return nil }
func (*scribe) Notice(Status)      {}
func (*scribe) Origin() string     { return "" }
func (*scribe) Presence() Presence { return Presence{} }

func (s *scribe) Pending(int) []dispatch.Event {
	if s.confirmed.Load() {
		return nil
	}
	return s.pending
}

func (s *scribe) Confirm(_ context.Context, events []dispatch.Event, _ string, _ bool) {
	for _, e := range events {
		if !s.confirmed.Swap(true) {
			s.got <- e
		}
	}
}

func TestPrivatePartsCanBePurgedWhileTheBodiesStay(t *testing.T) {
	_, file, _ := served(t)
	first := func(write ...dispatch.Event) string {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		s := &scribe{pending: write, got: make(chan dispatch.Event, 1)}
		go NewLink(file("desk"), s, time.Now).Run(ctx)
		return string(ok(json.Marshal(ok((<-s.got).Record()))))
	}
	note := dispatch.Event{ID: "1", At: time.Now(), Operator: "Huber", Fact: &dispatch.Noted{Unit: "RTW 1", Words: dispatch.Words{Text: "Dvořák"}}}
	if got := first(note); !strings.Contains(got, "Huber") || !strings.Contains(got, "Dvořák") {
		t.Fatalf("a desk reads %s", got)
	}
	conn := ok(file("server-1").connect())
	defer conn.Close()
	if err := ok(ok(jetstream.New(conn)).Stream(t.Context(), streamName)).Purge(t.Context(), jetstream.WithPurgeSubject(privates)); err != nil {
		t.Fatal(err)
	}
	if got := first(); strings.Contains(got, "Huber") || strings.Contains(got, "Dvořák") || !strings.Contains(got, "RTW 1") {
		t.Fatalf("after the purge a desk reads %s", got)
	}
}

func TestFilesAreTheOwnersAloneAndBadInputIsNamed(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "room")
	paths := ok(Init(dir, []string{"127.0.0.1:4222", "127.0.0.1:4224", "127.0.0.1:4226"}))
	for _, path := range append(paths, dir, filepath.Join(dir, keysFile)) {
		if mode := ok(os.Stat(path)).Mode(); mode&0o077 != 0 && runtime.GOOS != "windows" {
			t.Errorf("%s has mode %v", path, mode)
		}
	}
	fail := func(_ any, err error) error { return err }
	for i, c := range []struct {
		err  error
		want Trouble
	}{
		{fail(Init(dir, []string{"127.0.0.1"})), BadAddress},
		{fail(Init(dir, []string{"0.0.0.0:4222"})), BadAddress},
		{fail(Init(dir, []string{"127.0.0.1:1", "127.0.0.1:2", "127.0.0.1:4"})), BadAddress},
		{fail(Invite(dir, "../out")), BadName},
		{fail(Invite(dir, "Desk")), BadName},
		{fail(Invite(dir, "server-1")), BadName},
		{fail(Invite(t.TempDir(), "platz")), NoKeys},
		{fail(Revoke(t.Context(), dir, "nobody")), BadName},
		{fail(ReadFile(filepath.Join(dir, "wallboard.room"), ForDesk)), NotForDesk},
		{fail(ReadFile(filepath.Join(dir, "desk.room"), ForServer)), NotForServer},
		{fail(ReadFile(filepath.Join(dir, keysFile), ForDesk)), BadFile},
		{fail(ReadFile(dir, ForDesk)), BadFile},
	} {
		if troubleOf(c.err) != c.want {
			t.Errorf("case %d: got %v, want %s", i, c.err, c.want)
		}
	}
}

func FuzzBatch(f *testing.F) {
	f.Add([]byte(`{"events":[{"id":"a-1","at":"2026-03-14T19:00:00Z","desk":"d","kind":"desk.seated"},
		{"id":"a-2","at":"2026-03-14T19:00:00Z","desk":"d","kind":"taken_back","basis":{"unit:x":"1"},"body":{"incidents":[null]}}]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		var b batch
		_ = json.Unmarshal(data, &b)
		l := dispatch.NewLedger()
		for _, e := range b.join(nil) {
			l.Confirm(e)
			if _, again := l.Confirm(e); again {
				t.Fatalf("%q was confirmed twice", e.ID)
			}
		}
	})
}

func TestSitesOwnServerNeedsOnlyAUserAndTLS(t *testing.T) {
	t.Parallel()
	k := ok(newKeys())
	part := ok(k.serverPart("127.0.0.1:1"))
	own := ok(server.NewServer(&server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true, Username: "funktisch", Password: "secret", JetStream: true, StoreDir: t.TempDir(),
		TLSConfig: &tls.Config{Certificates: []tls.Certificate{ok(tls.X509KeyPair([]byte(part.Certificate), []byte(part.Key)))}}, TLSTimeout: 5,
	}))
	own.Start()
	defer own.Shutdown()
	own.ReadyForConnections(time.Minute)

	f := &File{Room: "ours", For: ForDesk, Servers: []string{own.Addr().String()}, Authority: k.Authority, User: "funktisch", Password: "secret", Replicas: 1}
	s := &scribe{pending: []dispatch.Event{{ID: "1", At: time.Now(), Fact: &dispatch.Noted{}}}, got: make(chan dispatch.Event, 1)}
	go NewLink(f, s, time.Now).Run(t.Context())
	if e := <-s.got; e.ID != "1" {
		t.Fatal(e)
	}
}
