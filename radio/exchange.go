package radio

import (
	"bytes"
	"errors"
	"strings"
	"time"

	"funktisch/radio/pei"
)

const (
	commandTimeout = 3 * time.Second
	// strayGrace is how long an error is doubted. A radio also sends errors
	// that answer nothing, and only an OK right behind one gives it away.
	strayGrace = 50 * time.Millisecond
)

var errNoAnswer = errors.New("the radio did not answer")

// exchange matches answers to commands. They carry no number, so one command
// is out at a time, and after a missed answer none is trusted until the two
// sides are in step again.
type exchange struct {
	writing bool
	asked   time.Time // when the latest command was written

	pending string // the command that waits for its answer
	echoed  bool   // the pending command came back
	results int    // final results since it was written
	result  error  // OK if any of them was, otherwise the latest error
	doubted error  // an error among them
}

// command sends a command. It returns nil, a pei.Error or errNoAnswer.
func (s *session) command(text string) error {
	if !s.readyToWrite() {
		return errNoAnswer
	}
	return s.transmit(text+"\r", commandTimeout)
}

func (s *session) readyToWrite() bool {
	s.inStep = s.inStep && s.writerFree()
	return s.inStep
}

// readyForVerdict precedes a command whose answer a caller will rely on. A
// shifted answer could report a message as failed that went out, or a call as
// answered that still rings.
func (s *session) readyForVerdict() bool {
	if s.unsure && s.canProveStep() {
		s.inStep = false
	}
	return s.readyToWrite()
}

func (s *session) writerFree() bool {
	return s.await(commandTimeout, func() bool { return !s.writing }) && !s.ended
}

// transmit writes at once and waits for the answer. The writer must be free.
func (s *session) transmit(text string, limit time.Duration) error {
	s.write(text)
	s.latest = text
	defer func() { s.pending = "" }()
	// An order does not sit out the longer limit of a message.
	s.await(limit, func() bool {
		return s.results > 0 || time.Since(s.asked) >= commandTimeout && s.dueOrder() != nil
	})
	if s.results == 0 {
		s.inStep = false
		s.wire.discardOutput()
		return errNoAnswer
	}
	if s.result != nil {
		s.await(strayGrace, func() bool { return s.result == nil })
	}
	if s.result == nil && s.doubted != nil && !s.sending() {
		s.onStrayError(s.doubted)
	}
	s.unsure = s.unsure || s.result != nil
	s.noteEcho(s.echoed)
	return s.result
}

// sending reports whether the command that waits for its answer is a message.
func (s *session) sending() bool { return strings.HasPrefix(s.pending, "AT+CMGS") }

func (s *session) write(text string) {
	s.writing, s.asked = true, time.Now()
	s.pending, s.echoed, s.results, s.doubted = text, false, 0, nil
	s.owed++
	s.wire.out <- text
	s.trace.sent(text, s.asked)
}

func (s *session) onLine(l pei.Line) {
	final, err := l.Result()
	if final || len(l.Name) > 0 {
		s.heard = time.Now()
	}
	switch {
	case final:
		s.onResult(err)
	case l.Is("") && bytes.HasPrefix(l.Rest, []byte("AT")):
		s.echoed = true
	case l.Is("CMGS"):
		s.onSendResult(l)
	default:
		s.noteMarker(l)
		s.observe(l)
	}
}

func (s *session) onResult(err error) {
	s.owed, s.markerPassed = max(0, s.owed-1), s.markerSeen
	switch {
	case err == nil:
		s.answered, s.result = time.Now(), nil
	case s.pending == "" || s.results > 0 && s.result == nil:
		s.onStrayError(err)
	default:
		s.result, s.doubted = err, err
	}
	s.results++
}
