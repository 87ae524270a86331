package radio

import (
	"errors"
	"fmt"
	"time"

	"funktisch/radio/pei"
)

const (
	sendTimeout = 20 * time.Second
	retryAfter  = time.Second
	// lostAfter is how long the result of a message that was given up is
	// still expected.
	lostAfter = time.Minute

	stateSent, stateFailed = 4, 5
)

var errNotSent = errors.New("the radio could not send the message")

// sender takes one message at a time through the radio. Results do not say
// reliably which message they are for.
type sender struct {
	job *job
	// overdue is the latest part that got no result in time.
	overdue *flight
	// A radio that gives no results must not cost every message 20 s.
	resultSeen, resultMissed bool
}

// flight is one attempt to transmit one part.
type flight struct {
	ref     int
	start   time.Time
	settled bool
	err     error
	refused bool // err came in place of the OK
	// doubtful is set if a result came that may be the overdue part's.
	doubtful bool
}

func (s *session) jobDue(now time.Time) bool {
	switch j := s.job; {
	case j == nil:
		return false
	case j.flight == nil:
		return !now.Before(j.due) || j.ctx.Err() != nil
	default: // even if its caller has left, or the result would go to the next
		return !now.Before(j.due) || j.flight.settled
	}
}

func (s *session) advanceJob() {
	j := s.job
	f := j.flight
	if f == nil {
		s.transmitPart(j)
		return
	}
	j.flight, j.due = nil, time.Time{}
	if f.err != nil {
		s.onRefusal(j, f.err)
		return
	}
	if !f.settled {
		j.unknown, s.resultMissed = true, true
		if !f.doubtful { // or one lost result would put all later ones in doubt
			s.overdue = f
		}
	}
	switch j.part++; {
	case j.part < j.message.Parts():
		j.stand(j.failure(ErrNoLink))
	case j.unknown:
		s.finishJob(ErrUnconfirmed)
	default:
		s.finishJob(nil)
	}
}

// transmitPart is the one place where the bytes of a message leave.
func (s *session) transmitPart(j *job) {
	m := j.message
	if j.ctx.Err() != nil {
		s.abandonJob()
		return
	}
	if !s.readyForVerdict() || !s.ready {
		return
	}
	err := s.transmit(pei.SelectService(m.service, s.config.SendOptions), commandTimeout)
	if errors.Is(err, errNoAnswer) || !s.readyToWrite() || !s.ready {
		return // tried again when the link has recovered, or abandoned if it does not
	}
	if err != nil {
		s.onRefusal(j, err)
		return
	}
	if s.dueOrder() != nil {
		return // the part starts over behind it
	}
	if err := s.config.Permit(m.to); err != nil {
		s.finishJob(j.failure(err))
		return
	}
	if !j.takeOff() {
		s.abandonJob()
		return
	}
	f := &flight{ref: m.ref(j.part), start: time.Now()}
	j.flight, j.due = f, f.start.Add(sendTimeout)
	err = s.transmit(pei.SendData(m.to, m.parts[j.part]), sendTimeout)
	switch {
	case f.settled || s.ended:
	case errors.Is(err, errNoAnswer):
		// The caller need not wait until the link has recovered. But if an
		// order cut the wait short, the result may yet come.
		if s.jobDue(time.Now()) {
			s.advanceJob()
		}
	case err != nil:
		// Getting in step comes before the verdict, and gives the radio
		// the time to take the message after all.
		f.settled, f.err, f.refused = true, err, true
		s.inStep = !s.canProveStep()
	default:
		if s.resultMissed && !s.resultSeen {
			j.due = time.Now().Add(commandTimeout)
		}
		// A "busy" right behind the OK must not meet another command.
		s.await(strayGrace, func() bool { return f.settled })
	}
}

func (s *session) onRefusal(j *job, err error) {
	if !errors.Is(err, pei.ErrBusy) {
		s.finishJob(j.failure(err))
		return
	}
	j.stand(j.failure(err))
	j.due = time.Now().Add(retryAfter)
}

// onSendResult reads "+CMGS: instance[,state[,reference]]".
func (s *session) onSendResult(l pei.Line) {
	if j := s.job; l.Fields() == 1 && j != nil && j.flight != nil && j.flight.refused {
		j.flight.settled, j.flight.err, j.flight.refused = false, nil, false // the error was a stray one
	}
	state, _ := l.Int(1)
	if state != stateSent && state != stateFailed {
		return
	}
	s.resultSeen = true
	ref, hasRef := l.Int(2)
	f, old := s.inFlight(), s.overdue
	s.overdue = nil
	if f == nil {
		return
	}
	if old != nil && time.Since(old.start) < lostAfter {
		distinct := hasRef && f.ref != old.ref
		if distinct && ref == old.ref {
			return
		}
		if !distinct || ref != f.ref {
			// If it was the old one's, ours follows soon.
			f.doubtful, s.job.due = true, time.Now().Add(commandTimeout)
			return
		}
	}
	if f.settled = true; state == stateFailed {
		f.err = errNotSent
	}
}

// onStrayError takes "busy" after OK as the verdict on the part in flight. Any
// other error might be about anything, and leaves the part to its result.
func (s *session) onStrayError(err error) {
	if f := s.inFlight(); f != nil && errors.Is(err, pei.ErrBusy) {
		f.settled, f.err = true, err
	}
}

func (s *session) inFlight() *flight {
	if s.job == nil || s.job.flight == nil || s.job.flight.settled {
		return nil
	}
	return s.job.flight
}

// abandonJob ends the job, if there is one, with what is known of it.
func (s *session) abandonJob() {
	j := s.job
	if j != nil && j.flight != nil && j.flight.settled {
		s.advanceJob()
	}
	if s.job == nil {
		return
	}
	if j.flight != nil {
		s.overdue = j.flight
	}
	switch err := j.ctx.Err(); {
	case err != nil:
		s.finishJob(fmt.Errorf("%w: %w", j.standing, err))
	case j.flight == nil:
		s.finishJob(j.failure(ErrNoLink))
	default:
		s.finishJob(ErrUnconfirmed)
	}
}

func (s *session) finishJob(outcome error) {
	s.job.outcome = outcome
	close(s.job.done)
	s.job = nil
}
