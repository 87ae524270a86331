package radio

import (
	"context"
	"io"
	"time"
)

const (
	watchEvery  = 250 * time.Millisecond
	probeAfter  = 2 * time.Second
	silentAfter = 9 * time.Second // so that it is reported within 10 s
)

// session is the time from opening a port to losing it. It runs on one
// goroutine, which goes on decoding whenever it waits.
type session struct {
	*Link
	ctx   context.Context
	wire  *wire
	trace tracer
	watch *time.Ticker
	timer *time.Timer
	ended bool

	// When the radio last said anything, said OK, and gave an event. Noise
	// counts as nothing: the wrong speed gives plenty of it.
	heard, answered, traffic time.Time

	exchange
	step
	setup
	survey
	sender
	urgent
}

func newSession(ctx context.Context, l *Link, port io.ReadWriteCloser) *session {
	now := time.Now()
	s := &session{
		Link: l, ctx: ctx, wire: newWire(port), trace: tracer{to: l.config.Trace},
		watch: time.NewTicker(watchEvery), timer: time.NewTimer(0),
		heard: now, answered: now,
		survey: survey{ignored: map[string]time.Time{}},
	}
	l.decoder.onLine, l.decoder.radioAnswers = s.onLine, s.radioAnswers
	return s
}

func (s *session) close() {
	s.allowSending(false)
	s.watch.Stop()
	s.timer.Stop()
	s.wire.close(s.receive)
	s.decoder.endLine(s.config.OnEvent)
	s.abandonJob()
	s.abandonOrders()
}

// run does the most urgent thing, again and again. Steps are short, and
// waiting for a message's result or retry is not one, so an earlier case goes
// ahead of all that waits.
func (s *session) run() {
	for !s.ended {
		switch now := time.Now(); {
		case !s.inStep:
			s.getInStep()
		case s.dueOrder() != nil:
			s.advanceOrder()
		case !s.ready:
			s.setUp()
		case !now.Before(s.nextCheck):
			s.check()
		case len(s.queries) > 0:
			s.askNext()
		case s.jobDue(now):
			s.advanceJob()
		case now.Sub(s.asked) >= probeAfter:
			_ = s.command("AT") // any trouble shows as a missing OK
		default:
			s.idle()
		}
	}
}

// idle waits until something happens or the job's time comes.
func (s *session) idle() {
	if s.job == nil {
		s.pump(time.Now().Add(probeAfter), s.jobs)
	} else {
		s.pump(s.job.due, nil)
	}
}

// await decodes until done is true, and reports false if the time or the
// session ends first.
func (s *session) await(limit time.Duration, done func() bool) bool {
	deadline := time.Now().Add(limit)
	for !done() {
		if s.ended || !time.Now().Before(deadline) {
			return false
		}
		s.pump(deadline, nil)
	}
	return true
}

// pump handles one thing that happens before the deadline.
func (s *session) pump(deadline time.Time, jobs <-chan *job) {
	s.timer.Reset(time.Until(deadline))
	select {
	case b, ok := <-s.wire.in:
		if !ok {
			s.ended = true
			return
		}
		s.receive(b)
		if s.ready && s.health.Group != s.reported.Group {
			s.assess()
		}
	case err := <-s.wire.written:
		// A failed write ends nothing. A port that is gone fails its
		// reads too, and one that is merely blocked must stay open.
		if s.writing = false; err != nil {
			s.wire.discardOutput()
		}
	case s.job = <-jobs:
	case o := <-ifFree(s.selection, s.selections):
		s.selection = o
	case o := <-ifFree(s.answer, s.answers):
		s.answer = o
	case <-s.watch.C:
		s.receive(nil)
		s.ended = !s.wire.present()
		s.assess()
	case <-s.timer.C:
	case <-s.ctx.Done():
		s.ended = true
	}
}

func (s *session) receive(b []byte) {
	s.trace.received(b)
	s.decoder.Feed(b, time.Now(), s.onEvent)
	if s.decoder.framer.Idle() {
		s.trace.betweenFrames()
	}
}

func (s *session) onEvent(e Event) {
	// An incomplete text comes from a timer, not from the radio.
	if text, _ := e.(Text); !text.Incomplete {
		s.heard, s.traffic = time.Now(), time.Now()
	}
	s.config.OnEvent(e)
}

// assess derives the link's state from what the radio has said and when.
func (s *session) assess() {
	silent := time.Since(s.heard) >= silentAfter
	// A message may keep the radio from answering for longer than a command.
	if !silent && (time.Since(s.answered) < silentAfter || s.sending()) {
		if s.ready {
			s.health.Routes = s.routeHealth()
			s.setState(Up, s.impairment(), nil)
		}
		return
	}
	s.ready = false // it may be restarting
	switch {
	case silent:
		s.known = nil // another radio may answer next
		s.setState(Down, FaultSilent, nil)
	case time.Since(s.traffic) >= silentAfter:
		s.setState(Down, FaultNoAnswer, nil)
	default:
		s.setState(Up, FaultNoAnswer, nil)
	}
	s.abandonOrders()
	if !s.sending() {
		s.abandonJob()
	}
}

func (s *session) impairment() Fault {
	switch h := s.health; {
	case !s.forwardsStatuses():
		return FaultNoStatusRoute
	case h.Mode == ModeDirect || h.Mode == ModeRepeater:
		return FaultDirectMode
	case h.Registration != "" && h.Registration != Home && h.Registration != Visiting:
		return FaultNoNetwork
	}
	return ""
}
