package radio

import (
	"errors"
	"fmt"
	"time"

	"funktisch/radio/pei"
)

const (
	// orderRetryAfter needs no timer, since the watch wakes the session.
	orderRetryAfter = 2 * watchEvery
	// maxReads gives a radio that says OK first and switches later 2 s.
	maxReads = 5
)

var errGroupUnknown = errors.New("the radio took the command but does not name its group; check its display")

// stage is how far a selection has come.
type stage int

const (
	toSelect   stage = iota
	unanswered       // only reading the group back can show whether it worked
	accepted
)

// urgent holds the orders in hand. Each kind has a place of its own, so that a
// selection that is being retried does not leave a call ringing.
type urgent struct {
	selection, answer *order
	groupNamed        bool // since the latest read-back was written
}

// ifFree returns the lane if there is room for its next order.
func ifFree(inHand *order, lane <-chan *order) <-chan *order {
	if inHand != nil {
		return nil
	}
	return lane
}

// refill drops an order whose caller has left, and takes the next that waits.
func refill(inHand *order, lane <-chan *order) *order {
	for inHand == nil || inHand.ctx.Err() != nil {
		select {
		case inHand = <-lane:
		default:
			return nil
		}
	}
	return inHand
}

// dueOrder returns the order whose turn it is, or nil. A selection comes first,
// because changing the group may end a call.
func (s *session) dueOrder() *order {
	s.selection, s.answer = refill(s.selection, s.selections), refill(s.answer, s.answers)
	for _, o := range []*order{s.selection, s.answer} {
		if o != nil && !time.Now().Before(o.due) {
			return o
		}
	}
	return nil
}

// giveWay lets orders into a series of commands, and reports whether the series
// can go on.
func (s *session) giveWay() bool {
	for s.regainStep() {
		if s.dueOrder() == nil {
			return true
		}
		s.advanceOrder()
	}
	return false
}

// advanceOrder sends at most one command.
func (s *session) advanceOrder() {
	if !s.readyForVerdict() {
		return
	}
	switch o := s.dueOrder(); {
	case o == nil: // its caller left while the writer was busy
	case o == s.answer:
		s.answerCall(o)
	case o.stage == toSelect:
		s.selectGroup(o)
	default:
		s.readGroupBack(o)
	}
}

func (s *session) answerCall(o *order) {
	if err := s.command("ATA"); errors.Is(err, pei.ErrBusy) {
		o.postpone(err)
	} else {
		s.finishOrder(o, err)
	}
}

func (s *session) selectGroup(o *order) {
	switch err := s.command(fmt.Sprintf("AT+CTGS=1,%d", o.group)); {
	case err == nil:
		o.stage = accepted
	case errors.Is(err, errNoAnswer):
		o.stage = unanswered
	case errors.Is(err, pei.ErrBusy):
		o.postpone(err)
	default:
		s.finishOrder(o, err)
	}
}

func (s *session) readGroupBack(o *order) {
	s.groupNamed = false
	err := s.command("AT+CTGS?")
	problem := errGroupUnknown
	switch {
	case s.groupNamed && s.health.Group == o.group:
		s.finishOrder(o, nil)
		return
	case errors.Is(err, pei.ErrBusy):
		o.postpone(err)
		return
	case o.stage == unanswered:
		o.stage = toSelect
		o.postpone(errNoAnswer)
		return
	case s.groupNamed:
		problem = fmt.Errorf("the radio is on group %d; select the group on the radio itself", s.health.Group)
	default:
		s.health.Group = 0 // the old one would be a guess
	}
	if o.reads++; o.reads < maxReads {
		o.postpone(problem)
	} else {
		s.finishOrder(o, problem)
	}
}

func (s *session) finishOrder(o *order, outcome error) {
	if s.ended && errors.Is(outcome, errNoAnswer) {
		outcome = ErrNoLink
	}
	switch o {
	case s.selection:
		s.selection = nil
	case s.answer:
		s.answer = nil
	default:
		return // abandoned while its command was out
	}
	s.report()
	o.outcome <- outcome
}

func (s *session) abandonOrders() {
	for _, o := range []*order{s.selection, s.answer} {
		if o != nil {
			s.finishOrder(o, ErrNoLink)
		}
	}
}
