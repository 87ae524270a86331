// Package sim is a simulated TETRA terminal that speaks real PEI bytes, for the
// demo and for tests. Like a real one it forwards nothing until its routes are
// set, and on demand it has a real one's faults.
package sim

import (
	"cmp"
	"errors"
	"io"
	"math/rand/v2"
	"net"
	"sync"
	"time"

	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

// Manner is a set of habits in which terminals differ.
type Manner int

const (
	// Motorola gives short identities, pads payloads to a byte and lists
	// its routes.
	Motorola Manner = iota
	// Sepura gives full identities, pads payloads to a digit, refuses its
	// first command and hangs on ATZ. To exercise the link it also lists no
	// routes and wants AT+GMI without a question mark.
	Sepura
)

// Options describes a terminal. The zero value is a Motorola.
type Options struct {
	Manner Manner
	// Seed decides where the faults strike.
	Seed uint64
	// Own is the terminal's identity. Zero means 4100000.
	Own pei.ISSI
	// Group is the talk group that is selected at first. Zero means 1000.
	Group pei.ISSI
	// Unsupported lists the beginnings of commands that are always refused.
	Unsupported []string
	// OnSent is told what the desk has transmitted. It may call the
	// Terminal, which answers no command until it returns.
	OnSent func(Sent)
}

// Terminal is the radio on the desk. Its methods may be called concurrently.
type Terminal struct {
	options Options
	// turn is held while bytes are written. It is no mutex, because virtual
	// time stands still while a goroutine waits for one of those.
	turn chan struct{}

	mu          sync.Mutex
	conn        io.ReadWriter
	unplugged   bool
	faults      Faults
	traffic     *rand.Rand // two sources, so that the timing of commands
	commands    *rand.Rand // does not move the faults in the traffic
	unreachable map[pei.ISSI]bool
	offNetwork  bool
	joiner      sds.Joiner
	ref         uint8 // of the crews' next text
	calls       int
	answered    int
	group       pei.ISSI
	groups      map[pei.ISSI]bool // all that were ever selected
	ready       chan struct{}
	memory
}

// memory is what a restart erases.
type memory struct {
	routes  map[string]int // profile by layer and service
	service pei.Service
	echoOff bool
	awake   bool
	hung    bool
	ringing bool
}

// New returns a terminal that has just been switched on.
func New(o Options) *Terminal {
	o.Own = cmp.Or(o.Own, 4100000)
	o.Group = cmp.Or(o.Group, 1000)
	return &Terminal{
		options:     o,
		turn:        make(chan struct{}, 1),
		traffic:     rand.New(rand.NewPCG(o.Seed, 1)),
		commands:    rand.New(rand.NewPCG(o.Seed, 2)),
		unreachable: map[pei.ISSI]bool{},
		group:       o.Group,
		groups:      map[pei.ISSI]bool{o.Group: true},
		ready:       make(chan struct{}),
		memory:      memory{routes: map[string]int{}},
	}
}

// Serve answers the commands on conn until reading fails. The terminal has one
// cable: traffic goes to the connection that was served last.
func (t *Terminal) Serve(conn io.ReadWriter) {
	t.mu.Lock()
	t.conn = conn
	t.mu.Unlock()
	t.serve(conn)
}

// Dial connects to the terminal in memory. It fits radio.Config.Open.
func (t *Terminal) Dial() (io.ReadWriteCloser, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.unplugged {
		return nil, errors.New("the simulated cable is unplugged")
	}
	desk, terminal := net.Pipe()
	t.conn = terminal
	go t.serve(terminal)
	return desk, nil
}

func (t *Terminal) serve(conn io.ReadWriter) {
	// While this is full, the desk's writes block, as under flow control.
	commands, gone := make(chan string, 64), make(chan struct{})
	go func() {
		defer close(commands)
		defer close(gone)
		readCommands(conn, commands)
	}()
	for command := range commands {
		select {
		case <-gone:
			continue
		default:
		}
		r := t.execute(command)
		t.write(conn, r.echo)
		if r.late {
			select {
			case <-time.After(lateBy):
			case <-gone:
			}
		}
		for _, sent := range r.sent {
			if t.options.OnSent != nil {
				t.options.OnSent(sent)
			}
		}
		t.write(conn, r.answer)
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.conn == conn {
		t.conn = nil
	}
}

// Ready returns a channel that is closed once statuses, calls, positions and
// texts all have their routes. After a Restart, ask for a new one.
func (t *Terminal) Ready() <-chan struct{} {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.ready
}

func (t *Terminal) routed() bool {
	for _, route := range []string{routeStatus, routeCalls, dataRoute(sds.Location), dataRoute(sds.Text), dataRoute(sds.TextInParts)} {
		if t.routes[route] == 0 {
			return false
		}
	}
	return true
}
