package desk

import (
	"strconv"

	"funktisch/dispatch"
)

// record makes events of facts, and of the replies that they call for.
func (d *Desk) record(facts ...dispatch.Fact) {
	var alert dispatch.EventID
	for _, fact := range facts {
		switch fact.(type) {
		case *dispatch.UnitAlerted:
			alert = d.recordOne(fact, "")
		case *dispatch.UnitStoodDown: // in a swap, only if another desk has not taken the replacement
			d.recordOne(fact, alert)
		default:
			d.recordOne(fact, "")
		}
	}
}

// recordOne returns the id of the fact's event. Cause is the event that the fact
// stands and falls with, or empty.
func (d *Desk) recordOne(fact dispatch.Fact, cause dispatch.EventID) dispatch.EventID {
	if !d.admits(fact) {
		d.saving.dropped++
		return ""
	}
	at := d.stamp()
	d.recorded++
	e := dispatch.Event{
		ID:   dispatch.EventID(d.run + "-" + strconv.FormatUint(d.recorded, 10)),
		At:   at,
		Desk: d.id, Operator: d.state.Operators[d.id], Fact: fact,
	}
	if change, ok := fact.(*dispatch.OperatorChanged); ok {
		e.Operator = change.Text
	}
	if d.room != nil {
		d.share(&e, cause)
	}
	d.state.Apply(e)
	d.saving.hold(e)
	if d.state.Echoed(e.ID) {
		return e.ID
	}
	d.announce(e)
	d.recent = remember(d.recent, e)
	for _, reply := range d.replies(d.state, fact) {
		d.recordOne(reply, e.ID)
	}
	return e.ID
}

// share readies an event for the room, and hands it to the link.
func (d *Desk) share(e *dispatch.Event, cause dispatch.EventID) {
	if m, ok := e.Fact.(*dispatch.MessageQueued); ok {
		d.address(m, e.ID)
	}
	e.Basis = d.state.BasisOf(e.Fact, cause)
	if d.room.ledger.Hold(*e); d.room.link != nil {
		d.room.link.Wake()
	}
}

// announce lets an event of any desk be heard and seen at this one.
func (d *Desk) announce(e dispatch.Event) {
	if _, accepted := e.Fact.(*dispatch.AlarmAccepted); !accepted || d.listensFor(e.Desk) {
		d.listening.note(d.state, e.Fact)
	}
	d.sounds.cue(e)
	if d.config.OnEvent != nil {
		d.config.OnEvent(e)
	}
}
