package sim

import (
	"io"
	"math/rand/v2"
	"strings"
	"time"

	"funktisch/radio/pei"
)

const (
	// lateBy is longer than a link waits for an answer.
	lateBy = 4 * time.Second
	// writeTimeout is how long bytes wait for a desk that does not read.
	writeTimeout = 5 * time.Second
)

// Faults are the ways in which a terminal can misbehave.
type Faults struct {
	Echo        bool // commands are echoed in spite of ATE0
	SplitReads  bool // bytes are written a few at a time
	Noise       bool // rubbish comes before one frame in three
	CutFrames   bool // one frame in twenty breaks off
	Refuse      bool // one command in four gets error 3
	LateAnswers bool // one command in eight is answered after 4 s
	Busy        bool // every message gets error 42, half of them after an OK
	NoResults   bool // messages are sent, and no result says so
	Quiet       bool // nothing is answered or forwarded, as when switched off
}

// SetFaults replaces the terminal's faults.
func (t *Terminal) SetFaults(f Faults) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.faults = f
}

// Restart makes the terminal forget its set-up, without a sign on the cable.
func (t *Terminal) Restart() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.restart()
}

func (t *Terminal) restart() {
	if t.routed() {
		t.ready = make(chan struct{})
	}
	t.memory = memory{routes: map[string]int{}}
}

// Unplug closes the connection, and makes Dial fail until Plug is called.
func (t *Terminal) Unplug() {
	t.mu.Lock()
	conn := t.conn
	t.conn, t.unplugged = nil, true
	t.mu.Unlock()
	if c, ok := conn.(io.Closer); ok {
		_ = c.Close() // a pulled cable reports to nobody
	}
}

// Plug undoes Unplug.
func (t *Terminal) Plug() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.unplugged = false
}

// SetReachable says whether a unit's radio is switched on. A message to one
// that is not still counts as sent, and its delivery report says that it failed.
func (t *Terminal) SetReachable(unit pei.ISSI, reachable bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.unreachable[unit] = !reachable
}

// SetRegistered says whether the terminal has a network. Without one it
// answers commands, but neither receives nor sends.
func (t *Terminal) SetRegistered(registered bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.offNetwork = !registered
}

// split cuts text into the pieces in which it is written.
func (t *Terminal) split(text string, random *rand.Rand) []string {
	var pieces []string
	for text != "" {
		n := len(text)
		if t.faults.SplitReads {
			n = min(n, 1+random.IntN(16))
		}
		pieces, text = append(pieces, text[:n]), text[n:]
	}
	return pieces
}

// noise is never a frame or a payload, so a test knows what must arrive.
func noise(random *rand.Rand) string {
	switch random.IntN(40) {
	case 0:
		return "\xff" + strings.Repeat("U", 5000)
	case 1, 2, 3, 4:
		return "\r\n+ENCR: 15,XYRD AB 01-83RTW     01\r\n"
	}
	rubbish := make([]byte, 1+random.IntN(24))
	for i := range rubbish {
		rubbish[i] = 0x80 | byte(random.Uint32())
	}
	return string(rubbish)
}

// write reports whether all pieces were written. They stay together.
func (t *Terminal) write(conn io.Writer, pieces []string) bool {
	if len(pieces) == 0 {
		return true
	}
	t.turn <- struct{}{}
	defer func() { <-t.turn }()
	if c, ok := conn.(interface{ SetWriteDeadline(time.Time) error }); ok {
		_ = c.SetWriteDeadline(time.Now().Add(writeTimeout)) // without one, the write waits for the desk
	}
	for _, piece := range pieces {
		if _, err := io.WriteString(conn, piece); err != nil {
			return false
		}
	}
	return true
}
