package radio

import (
	"context"
	"io"
	"slices"
	"sync"
	"time"
)

// reopenEvery is how often a missing port is looked for.
const reopenEvery = 500 * time.Millisecond

// Link keeps the connection to one radio.
type Link struct {
	config Config
	jobs   chan *job // unbuffered: messages wait in Send, where they can be withdrawn
	// Orders wait with their callers too.
	selections, answers chan *order

	// Owned by the goroutine of Run.
	decoder  Decoder
	finder   finder
	health   Health
	reported Health

	mu     sync.Mutex
	closed chan struct{} // closed while the link cannot send
}

// NewLink returns a link that does nothing until Run is called.
func NewLink(c Config) *Link {
	l := &Link{
		config:     c.withDefaults(),
		jobs:       make(chan *job),
		selections: make(chan *order),
		answers:    make(chan *order),
		finder:     finder{configured: c.Port, list: listPorts},
		health:     Health{State: Connecting, Port: c.Port},
		closed:     make(chan struct{}),
	}
	close(l.closed)
	return l
}

// Run opens the port, sets the radio up, watches it and reconnects, until ctx
// ends. Events are delivered from the first byte on, whether or not the radio
// answers commands. Call it once.
func (l *Link) Run(ctx context.Context) {
	if err := l.config.Validate(); err != nil {
		l.health.State, l.health.Fault, l.health.Err = Down, FaultSettings, err
		l.report()
		<-ctx.Done()
		return
	}
	defer l.decoder.Flush(l.config.OnEvent)
	l.report()
	for ctx.Err() == nil {
		l.connect(ctx)
		select {
		case <-ctx.Done():
		case <-time.After(reopenEvery):
			l.decoder.Feed(nil, time.Now(), l.config.OnEvent)
		}
	}
}

// connect uses the port for as long as it lasts.
func (l *Link) connect(ctx context.Context) {
	port, err := l.open()
	if err != nil {
		// That an unplugged port is missing is no news.
		if fault := asFault(err, l.portName()); fault.fault != FaultMissing || l.health.Fault != FaultUnplugged {
			l.setState(Down, fault.fault, fault.cause)
		}
		return
	}
	s := newSession(ctx, l, port)
	defer s.close()
	s.run()
	if ctx.Err() == nil {
		l.setState(Down, FaultUnplugged, nil)
	}
}

func (l *Link) open() (io.ReadWriteCloser, error) {
	if l.config.Open != nil {
		return l.config.Open()
	}
	name, err := l.finder.find()
	if err != nil {
		return nil, err
	}
	port, err := openPort(name, l.config.Baud, l.config.RTSCTS)
	if err != nil {
		return nil, err
	}
	l.health.Port = name
	l.finder.opened(name)
	return port, nil
}

func (l *Link) portName() string {
	if l.health.Port == "" {
		return "radio"
	}
	return l.health.Port
}

func (l *Link) setState(state State, fault Fault, cause error) {
	l.health.State, l.health.Fault, l.health.Err = state, fault, nil
	if fault != "" {
		l.health.Err = &faultError{fault, l.portName(), cause}
	}
	// Before the report, so that whoever hears Up can send at once.
	l.allowSending(state == Up && fault != FaultNoAnswer)
	l.report()
}

func (l *Link) report() {
	if l.health.equal(l.reported) {
		return
	}
	l.reported = l.health
	h := l.health
	h.Routes = slices.Clone(h.Routes)
	l.config.OnHealth(h)
}

func (l *Link) allowSending(allow bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch closed := isClosed(l.closed); {
	case closed && allow:
		l.closed = make(chan struct{})
	case !closed && !allow:
		close(l.closed)
	}
}

// cannotSend returns a channel that is closed if, or as soon as, the link
// cannot send.
func (l *Link) cannotSend() <-chan struct{} {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.closed
}

func isClosed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}
