package desk

import (
	"cmp"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/room"
)

// WrongClock is the difference from the room's clock that is worth pointing out.
const WrongClock = 2 * time.Second

// Room is how a desk stands with its room. Its Desks include this one.
type Room struct {
	room.Status
	// Addresses are those of the join file.
	Addresses []string
	// CutOff is when the desk noticed that it is, or zero.
	CutOff time.Time
	// Pending counts the events that the room has yet to confirm.
	Pending int
	// Conflicts holds the latest events that came too late, oldest first.
	Conflicts []Conflict
}

// Radios counts the radios of the desks that are present, and those that receive.
func (r *Room) Radios() (all, receiving int) {
	for _, p := range r.Desks {
		all, receiving = all+p.Radios, receiving+p.Receiving
	}
	return all, receiving
}

// Abandoned lists the emergencies whose accepting desk is no longer in the room.
func (r *Room) Abandoned(s *dispatch.State) (alarms []dispatch.Alarm) {
	for _, a := range s.Alarms {
		if r.Connected && !a.Ringing && !slices.ContainsFunc(r.Desks, func(p room.Presence) bool { return p.Desk == a.AcceptedAt }) {
			alarms = append(alarms, a)
		}
	}
	return alarms
}

// A Conflict is an event that took no effect, because another was there first.
type Conflict struct {
	dispatch.Event
	// Winner is the desk of that other event, if it is known.
	Winner string
	// Learned is when this desk learned of it, or zero if that was before its start.
	Learned time.Time
}

const keptConflicts = 50

func (m *membership) noteConflict(e dispatch.Event, now time.Time) {
	if f, ok := e.Fact.(*dispatch.StatusSet); ok && !f.ByHand {
		return // an old status has gone into the history, as it should
	}
	// Typing comes every few letters, and its last state says it all.
	earlier := slices.DeleteFunc(slices.Clone(m.conflicts), func(c Conflict) bool {
		return dispatch.IsTyping(c.Fact) && c.Desk == e.Desk && dispatch.IncidentIn(c.Fact) == dispatch.IncidentIn(e.Fact) && sameThings(c.Basis, e.Basis)
	})
	earlier = append(earlier, Conflict{e, m.ledger.Confirmed.Winner(e), now})
	m.conflicts = earlier[max(0, len(earlier)-keptConflicts):]
}

func sameThings(a, b dispatch.Basis) bool {
	for thing := range a {
		if _, ok := b[thing]; !ok {
			return false
		}
	}
	return len(a) == len(b)
}

func (d *Desk) presence() room.Presence {
	p := room.Presence{Desk: d.id, Run: d.run, Radios: len(d.radios), Sends: d.config.Send, ClockAhead: d.room.status.ClockAhead}
	group := d.state.Rules.EmergencyGroup
	for _, a := range d.radios {
		if a.Receiving() {
			p.Receiving++
			p.Through = p.Through || group != 0 && dispatch.ISSI(a.Group) == group
		}
	}
	return p
}

// others lists the other desks that are present, or were when the desk was cut off.
func (d *Desk) others() []room.Presence {
	return slices.DeleteFunc(slices.Clone(d.room.status.Desks), func(p room.Presence) bool { return p.Run == d.run })
}

// present lists the desks that this one can reach, and itself, in the order in
// which each of them sees it.
func (d *Desk) present() []room.Presence {
	desks := []room.Presence{d.presence()}
	if d.room.status.Connected {
		desks = append(desks, d.others()...)
	}
	slices.SortFunc(desks, func(a, b room.Presence) int { return cmp.Or(cmp.Compare(a.Desk, b.Desk), cmp.Compare(a.Run, b.Run)) })
	return desks
}

func receives(p room.Presence) bool { return p.Receiving > 0 }

func (d *Desk) roomHears() bool { return slices.ContainsFunc(d.present(), receives) }

// listensFor reports whether this desk puts through the emergencies that a desk
// accepts: its own, and those of desks with no radio if it is the first with one.
func (d *Desk) listensFor(desk string) bool {
	if desk == d.id || d.room == nil {
		return desk == d.id
	}
	working := slices.DeleteFunc(d.present(), func(p room.Presence) bool { return !receives(p) })
	return len(working) > 0 && working[0].Desk == d.id && !slices.ContainsFunc(working, func(p room.Presence) bool { return p.Desk == desk })
}

func (d *Desk) describeRoom() *Room {
	m := d.room
	if m == nil {
		return nil
	}
	r := &Room{Status: m.status, Addresses: m.file.Servers, CutOff: m.cutOff, Pending: len(m.ledger.Pending()), Conflicts: m.conflicts}
	r.Desks = d.present()
	return r
}
