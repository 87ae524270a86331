package room

import (
	"context"
	"crypto/sha256"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	"github.com/gofrs/flock"
	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// maxMessage bounds one event, such as the largest roster.
	maxMessage = 8 << 20
	// shareRevocations is how often servers compare their copies of the account.
	shareRevocations = 5 * time.Second
	startWithin      = 2 * time.Minute
)

// A Server is one running server of a room.
type Server struct {
	// Address is where it listens.
	Address string

	file    *File
	nats    *server.Server
	lock    *flock.Flock
	stop    context.CancelFunc
	founder sync.WaitGroup
}

// Serve runs the server of a join file, with its data in a folder, and returns
// once it listens. Warnings go to log; they hold no content of any event.
func Serve(f *File, dir string, log io.Writer) (*Server, error) {
	// JetStream cannot grow from one server to a cluster in place, so each set of
	// servers starts with a store of its own, and the desks fill it.
	store := filepath.Join(dir, fmt.Sprintf("stream-%.4x", sha256.Sum256(fmt.Append(nil, f.Room, f.Servers))))
	s := &Server{Address: f.Server.Listen, file: f, lock: flock.New(filepath.Join(dir, "server.lock"), flock.SetPermissions(0o600))}
	if err := s.start(f, store, log); err != nil {
		return nil, &Error{CannotServe, s.Address, errors.Join(err, s.Close())}
	}
	ctx, stop := context.WithCancel(context.Background())
	s.stop = stop
	s.founder.Go(func() {
		// Until most servers are up, there is nobody to create the stream.
		for ctx.Err() == nil && s.found(ctx) != nil {
			pause(ctx, retryEvery)
		}
	})
	return s, nil
}

func (s *Server) start(f *File, store string, log io.Writer) error {
	if err := os.MkdirAll(store, 0o700); err != nil {
		return err
	}
	if locked, err := s.lock.TryLock(); err != nil {
		return err
	} else if !locked {
		return fmt.Errorf("another server uses %s", filepath.Dir(store))
	}
	options, err := f.serverOptions(store)
	if err != nil {
		return err
	}
	if s.nats, err = server.NewServer(options); err != nil {
		options.AccountResolver.Close()
		return err
	}
	logger := &logger{out: log, fatal: make(chan error, 1)}
	s.nats.SetLogger(logger, false, false)
	s.nats.Start()
	for deadline := time.Now().Add(startWithin); time.Now().Before(deadline); {
		ready := s.nats.ReadyForConnections(100 * time.Millisecond)
		select {
		case err := <-logger.fatal:
			return err
		default:
		}
		if ready {
			return nil
		}
	}
	return errors.New("it did not become ready")
}

func (f *File) serverOptions(store string) (*server.Options, error) {
	host, port, errAddress := splitAddress(f.Server.Listen)
	secure, errTrust := f.trust()
	certificate, errCertificate := tls.X509KeyPair([]byte(f.Server.Certificate), []byte(f.Server.Key))
	operator, errOperator := jwt.DecodeOperatorClaims(f.Server.Operator)
	if err := errors.Join(errAddress, errTrust, errCertificate, errOperator); err != nil {
		return nil, err
	}
	accounts, err := openAccounts(filepath.Join(store, "accounts"), f.Server.System, f.Server.Account)
	if err != nil {
		return nil, err
	}
	secure.MinVersion, secure.Certificates = tls.VersionTLS13, []tls.Certificate{certificate}
	options := &server.Options{
		ServerName: f.Name, Host: host, Port: port, NoSigs: true, MaxPayload: maxMessage,
		TLSConfig: secure, TLSTimeout: 5, AuthTimeout: 5, PingInterval: 10 * time.Second,
		TrustedOperators: []*jwt.OperatorClaims{operator}, SystemAccount: operator.SystemAccount, AccountResolver: accounts,
		// By default JetStream confirms an event minutes before it is on disk.
		JetStream: true, StoreDir: store, SyncAlways: true, DisableJetStreamBanner: true,
	}
	if len(f.Servers) == 1 {
		return options, nil
	}
	// Only servers have certificates of the room's authority.
	mutual := secure.Clone()
	mutual.ClientAuth, mutual.ClientCAs = tls.RequireAndVerifyClientCert, secure.RootCAs
	options.Cluster = server.ClusterOpts{
		Name: filepath.Base(store), Host: host, Port: port + 1, TLSConfig: mutual, TLSTimeout: 5, NoAdvertise: true,
		PingInterval: 2 * time.Second,
	}
	for _, address := range f.Servers {
		host, port, _ := splitAddress(address) // checked on reading
		options.Routes = append(options.Routes, &url.URL{Scheme: "nats", Host: net.JoinHostPort(host, strconv.Itoa(port+1))})
	}
	return options, nil
}

// openAccounts keeps the newer of each stored account and the file's, so that a
// revocation holds whichever way it has come.
func openAccounts(dir string, tokens ...string) (*server.DirAccResolver, error) {
	accounts, err := server.NewDirAccResolver(dir, 0, shareRevocations, server.NoDelete, server.FetchTimeout(retryEvery))
	if err != nil {
		return nil, err
	}
	for _, token := range tokens {
		claims, err := jwt.DecodeAccountClaims(token)
		if err == nil {
			err = accounts.Store(claims.Subject, token)
		}
		if err != nil {
			accounts.Close()
			return nil, err
		}
	}
	return accounts, nil
}

func (s *Server) found(ctx context.Context) error {
	conn, js, err := s.connect()
	if err != nil {
		return err
	}
	defer conn.Close()
	return createStream(ctx, js, len(s.file.Servers))
}

func (s *Server) connect() (*nats.Conn, jetstream.JetStream, error) {
	conn, err := s.file.connect(nats.InProcessServer(s.nats), func(o *nats.Options) error {
		o.Secure, o.TLSConfig, o.Servers = false, nil, []string{s.Address} // it never leaves the process
		return nil
	})
	if err != nil {
		return nil, nil, err
	}
	js, err := jetstream.New(conn, jetstream.WithDefaultTimeout(askWithin))
	if err != nil {
		conn.Close()
	}
	return conn, js, err
}

// Close stops the server.
func (s *Server) Close() error {
	if s.stop != nil {
		s.stop()
		s.founder.Wait()
	}
	if s.nats != nil {
		s.nats.Shutdown()
		s.nats.WaitForShutdown()
	}
	return s.lock.Unlock()
}

// A logger passes on a server's warnings, and keeps it from ending the process.
type logger struct {
	mu    sync.Mutex
	out   io.Writer
	fatal chan error
}

func (l *logger) Warnf(format string, v ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	fmt.Fprintln(l.out, time.Now().Format(time.DateTime), fmt.Sprintf(format, v...))
}

func (l *logger) Errorf(format string, v ...any) { l.Warnf(format, v...) }

func (l *logger) Fatalf(format string, v ...any) {
	select {
	case l.fatal <- fmt.Errorf(format, v...):
	default:
		l.Warnf(format, v...)
	}
}

func (*logger) Noticef(string, ...any) {}
func (*logger) Debugf(string, ...any)  {}
func (*logger) Tracef(string, ...any)  {}
