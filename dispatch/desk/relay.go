package desk

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
)

// In a room, each message names the one desk that may send it. That desk records
// that it is sending, and waits for the room to confirm this: by then it knows of
// every emergency before it, and of whether the message still stands.

const (
	// insistWithin is how long the warning to a desk that is cut off holds.
	insistWithin = 15 * time.Second
	// holdFor is how long messages wait for a room that is lost; it outlasts an election.
	holdFor = 10 * time.Second
	// Another desk than its sender settles a message so long after its time has
	// run out. The desks take turns, so that as a rule only one of them does.
	settleAfter, settleTurn = 3 * time.Second, time.Second
)

// relay is what a desk that is cut off has warned of, and may send all the same.
type relay struct {
	warnedOf []dispatch.ISSI
	warned   time.Time
	insisted []dispatch.EventID
}

func (d *Desk) isCutOff() bool { return d.room != nil && !d.room.cutOff.IsZero() }

// sender returns the desk that is to send a new message, or "" if none may: this
// one before another, and one whose radio works before one whose radio may return.
func (d *Desk) sender() string {
	if d.room == nil {
		if d.config.Send {
			return d.id
		}
		return ""
	}
	desks := append([]room.Presence{d.presence()}, d.others()...)
	for _, fits := range []func(room.Presence) bool{
		receives,
		func(p room.Presence) bool { return p.Radios > 0 },
		func(p room.Presence) bool { return p.Desk == d.id },
	} {
		if i := slices.IndexFunc(desks, func(p room.Presence) bool { return p.Sends && fits(p) }); i >= 0 {
			return desks[i].Desk
		}
	}
	return ""
}

// replies returns the messages that a fact calls for. A desk that is cut off
// cannot know who is under radio silence, so it keeps only those that a
// dispatcher has asked for.
func (d *Desk) replies(s *dispatch.State, fact dispatch.Fact) []dispatch.Fact {
	replies := s.Replies(fact)
	if len(replies) == 0 || d.sender() == "" {
		return nil
	}
	return slices.DeleteFunc(replies, func(reply dispatch.Fact) bool {
		m, ok := reply.(*dispatch.MessageQueued)
		return ok && d.isCutOff() && (m.Routine() || m.Purpose == dispatch.ToInvite)
	})
}

// warn refuses the first attempt of a desk that is cut off to send to someone.
func (d *Desk) warn(facts []dispatch.Fact) error {
	if !d.isCutOff() {
		return nil
	}
	var receivers []dispatch.ISSI
	trial := d.state.Clone()
	for _, fact := range facts {
		trial.Apply(dispatch.Event{At: d.Now(), Fact: fact})
		for _, f := range append(d.replies(trial, fact), fact) {
			if m, ok := f.(*dispatch.MessageQueued); ok {
				receivers = append(receivers, m.To)
			}
		}
	}
	r := &d.room.relay
	switch {
	case len(receivers) == 0:
		return nil
	case slices.Equal(receivers, r.warnedOf) && d.Now().Sub(r.warned).Abs() < insistWithin:
		r.warnedOf = nil
		return nil
	}
	r.warnedOf, r.warned = receivers, d.Now()
	return dispatch.CutOff
}

// address names the sender of a message that is about to be queued.
func (d *Desk) address(m *dispatch.MessageQueued, id dispatch.EventID) {
	if m.Via = d.sender(); d.isCutOff() {
		r := &d.room.relay
		r.insisted = append(slices.DeleteFunc(r.insisted, func(old dispatch.EventID) bool { return d.state.Message(old) == nil }), id)
	}
}

// mayLeave reports whether this desk may send a message now.
func (d *Desk) mayLeave(m *dispatch.Message) bool {
	if d.room == nil {
		return d.isOwn(m)
	}
	return m.Via == d.id && (d.room.status.Connected || slices.Contains(d.room.relay.insisted, m.ID))
}

// isOwn reports whether a message is this desk's to send and to settle.
func (d *Desk) isOwn(m *dispatch.Message) bool {
	return m.Via == d.id || m.Via == "" && d.room == nil
}

// redeemClaim lets the message go whose sending the room has confirmed.
func (d *Desk) redeemClaim() {
	o := &d.outbound
	if o.launch == nil {
		return
	}
	m := d.state.Message(o.message)
	switch {
	case m == nil || m.Progress != dispatch.Sending:
		o.launch, o.message = nil, ""
	case d.stopped || !d.config.Send || !d.mayLeave(m):
		d.withdrawClaim()
	case d.room == nil || !d.room.status.Connected || !d.room.ledger.Waits(o.claim) && !d.room.unfolded:
		d.workers.Go(o.launch)
		o.launch = nil
	}
}

func (d *Desk) withdrawClaim() {
	if o := &d.outbound; o.launch != nil {
		d.record(&dispatch.MessageAdvanced{Message: o.message, Progress: dispatch.Waiting})
		o.launch, o.message = nil, ""
	}
}

// overdue returns the facts that settle messages whose time has run out: the
// desk's own, and those that their sender seems to have left behind.
func (d *Desk) overdue(now time.Time) []dispatch.Fact {
	grace := settleAfter
	if d.room != nil {
		grace += settleTurn * time.Duration(slices.IndexFunc(d.present(), func(p room.Presence) bool { return p.Run == d.run }))
	}
	facts := slices.DeleteFunc(d.state.Overdue(now), func(fact dispatch.Fact) bool {
		f, ok := fact.(*dispatch.MessageAdvanced)
		return ok && !d.isOwn(d.state.Message(f.Message))
	})
	for i := range d.state.Outbox {
		m := &d.state.Outbox[i]
		settle := func(progress dispatch.Progress, setback dispatch.Setback) {
			facts = append(facts, &dispatch.MessageAdvanced{Message: m.ID, Progress: progress, Setback: setback})
		}
		switch own, late := d.isOwn(m), now.Sub(m.Deadline())-grace; {
		case own && m.Progress == dispatch.Sending && m.ID != d.outbound.message: // of a run that was killed
			settle(dispatch.Uncertain, dispatch.Interrupted)
		case own && m.Progress == dispatch.Waiting && d.isCutOff() && !d.mayLeave(m) && now.Sub(d.room.cutOff) > holdFor:
			settle(dispatch.Failed, dispatch.Interrupted)
		case own:
		case m.Progress == dispatch.Waiting && d.isCutOff() && slices.Contains(d.room.relay.insisted, m.ID) && now.Sub(m.Queued) > holdFor:
			settle(dispatch.Failed, dispatch.Interrupted) // the desk with the radio is out of reach
		case m.Progress == dispatch.Waiting && late > 0:
			settle(dispatch.Failed, dispatch.Expired)
		case m.Progress == dispatch.Sending && late > resultWait:
			settle(dispatch.Uncertain, dispatch.Interrupted)
		case m.Progress == dispatch.Sent && m.Tracked() && late > 2*resultWait:
			settle(dispatch.Uncertain, dispatch.NoReport)
		}
	}
	return facts
}
