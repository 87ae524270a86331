package desk

import (
	"context"
	"errors"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/radio"
)

const (
	// resultWait is how long past its deadline a message that has left may wait
	// for the radio's result.
	resultWait = 20 * time.Second
	// retrySending spaces the attempts on a link that is going down.
	retrySending = tick
)

// outbound is the one message that a radio is working on.
type outbound struct {
	message dispatch.EventID
	parts   int
	ref     uint8 // the next free reference
	pause   time.Time
	// launch sends the message, once a room has confirmed the event claim.
	launch func()
	claim  dispatch.EventID
}

// errGiveWay takes a message back from a busy radio, for a more urgent one.
var errGiveWay = errors.New("a more urgent message waits")

// A holdBack is a setback that stopped a message just before it left.
type holdBack dispatch.Setback

func (h holdBack) Error() string { return "held back: " + string(h) }

// sendNext hands the most urgent message to a radio, if one is free.
func (d *Desk) sendNext() {
	d.redeemClaim()
	now := d.Now()
	if !d.config.Send || d.outbound.message != "" || now.Before(d.outbound.pause) {
		return
	}
	i := slices.IndexFunc(d.radios, func(a *attached) bool { return a.Receiving() })
	m := d.state.NextAmong(now, d.saved(), d.mayLeave)
	if i < 0 || m == nil {
		return
	}
	id, deadline, link := m.ID, m.Deadline(), d.radios[i].link
	message := onAir(m, d.outbound.ref)
	sending := &dispatch.MessageAdvanced{Message: id, Progress: dispatch.Sending}
	for range message.Parts() {
		if m.Tracked() {
			sending.Refs = append(sending.Refs, int(d.outbound.ref))
		}
		d.outbound.ref++
	}
	if !d.admits(sending) {
		return
	}
	d.outbound.message, d.outbound.parts = id, message.Parts()
	d.outbound.claim = d.recordOne(sending, "")
	d.outbound.launch = func() {
		ctx, cancel := context.WithTimeout(context.Background(), deadline.Sub(now)+resultWait)
		defer cancel()
		err := link.Send(ctx, message)
		d.change(func() {
			d.outbound.message = ""
			if errors.Is(err, radio.ErrNoLink) {
				d.outbound.pause = d.Now().Add(retrySending)
			}
			progress, setback := outcome(err)
			d.record(&dispatch.MessageAdvanced{Message: id, Progress: progress, Setback: setback})
		})
	}
	d.redeemClaim()
}

func onAir(m *dispatch.Message, ref uint8) radio.Message {
	to := radio.ISSI(m.To)
	switch {
	case m.Purpose == dispatch.ToReport:
		return radio.ReceiptMessage(to, uint8(m.Ref), m.Read)
	case m.Purpose == dispatch.ToConfirmReport:
		return radio.AckMessage(to, uint8(m.Ref), m.Read)
	case m.Value != 0:
		return radio.StatusMessage(to, m.Value)
	default:
		return radio.TextMessage(to, m.Text, radio.TextOptions{Popup: !m.Tracked() && m.Purpose != dispatch.ToBroadcast, Report: m.Tracked(), Ref: ref})
	}
}

func outcome(err error) (dispatch.Progress, dispatch.Setback) {
	if held, ok := errors.AsType[holdBack](err); ok {
		return dispatch.Failed, dispatch.Setback(held)
	}
	switch {
	case err == nil:
		return dispatch.Sent, ""
	case errors.Is(err, radio.ErrUnconfirmed):
		return dispatch.Uncertain, dispatch.NoReport
	case errors.Is(err, radio.ErrNoLink), errors.Is(err, errGiveWay):
		return dispatch.Waiting, ""
	default:
		return dispatch.Failed, dispatch.RadioRefused
	}
}

// permitBytes is asked by a link right before a message's bytes leave, for each
// part and each retry. This is where radio silence is enforced.
func (d *Desk) permitBytes(to radio.ISSI) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	now := d.Now()
	m := d.state.Message(d.outbound.message)
	switch {
	case d.state.RadioSilenced(dispatch.ISSI(to)):
		return holdBack(dispatch.Withheld)
	case !d.config.Send || m == nil || !d.mayLeave(m):
		return holdBack(dispatch.Interrupted)
	}
	if why := d.state.Obstacle(m, now); why != "" {
		return holdBack(why)
	}
	// A text in parts is seen through, since the parts that left cannot come back.
	if next := d.state.NextAmong(now, d.saved(), d.mayLeave); next != nil && next.Outranks(m) && d.outbound.parts == 1 {
		return errGiveWay
	}
	return nil
}
