package view

import (
	"cmp"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/room"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
)

// RoomPart is the link to the other desks.
const RoomPart Part = "room"

// DeskName names a desk of the room.
func (f *Frame) DeskName(id string) string { return f.Seat(f.State, id) }

// Holder names the desk that has something, with its operator, or is empty if
// that is this desk or none.
func (f *Frame) Holder(id string) string {
	if f.Room == nil || id == "" || id == f.Desk {
		return ""
	}
	return words.Join(f.DeskName(id), f.State.Operators[id])
}

// HolderTag marks what another desk has with that desk's series, at the right of an area.
func (f *Frame) HolderTag(r *kit.Rect, id string) {
	if seat, _ := f.State.Seat(id); f.Holder(id) != "" {
		f.Tag(r, f.T("room.desk", cmp.Or(seat.Series, "?")), f.Control, f.Ink)
	}
}

// conversation is how long a desk counts as speaking with a unit that it has answered.
const conversation = 2 * time.Minute

// AnsweredAt returns the unit whose request a desk has taken last, for as long as
// that conversation may last, or nil.
func (f *Frame) AnsweredAt(id string) *dispatch.Unit {
	return f.lastAnswered(func(at string) bool { return at == id })
}

// AnsweredElsewhere is AnsweredAt for all other desks together.
func (f *Frame) AnsweredElsewhere() *dispatch.Unit {
	return f.lastAnswered(func(at string) bool { return f.Holder(at) != "" })
}

func (f *Frame) lastAnswered(at func(id string) bool) (last *dispatch.Unit) {
	for _, u := range f.State.Units {
		if a := u.Work.Answer; f.Now.Sub(a.At) < conversation && at(a.Desk) && (last == nil || a.At.After(last.Work.Answer.At)) {
			last = u
		}
	}
	return last
}

// RoomHearing reports whether a radio of any desk that this one can reach receives.
func (f *Frame) RoomHearing() bool {
	return f.Room != nil && slices.ContainsFunc(f.Room.Desks, func(p room.Presence) bool { return p.Receiving > 0 })
}

// RoomTrouble words why the desk is cut off, with the remedy.
func (f *Frame) RoomTrouble() string { return f.T("room.trouble." + string(f.Room.Err.Trouble)) }

// roomFaults returns the faults that keep emergencies from this desk, and the lesser ones.
func (f *Frame) roomFaults() (grave, lesser []Fault) {
	r := f.Room
	switch {
	case r == nil:
		return nil, nil
	case r.Err != nil && r.Err.Trouble == room.OtherHistory:
		return []Fault{{RoomPart, f.T("room.cut_off"), f.RoomTrouble() + " " + f.T("room.turned_away", f.Ctrl("G"))}}, nil
	case r.Err != nil && f.Hearing():
		return []Fault{{RoomPart, f.T("room.cut_off"), f.T("room.cut_off_hearing") + " " + f.RoomTrouble()}}, nil
	case r.Err != nil:
		return []Fault{{RoomPart, f.T("room.cut_off"), f.T("room.cut_off_deaf") + " " + f.RoomTrouble()}}, nil
	case !r.Connected:
		return nil, nil
	case len(f.Radios) == 0 && !f.RoomHearing():
		grave = []Fault{{RadioPart, f.T("faults.deaf"), f.T("room.deaf")}}
	}
	for _, a := range r.Abandoned(f.State) {
		grave = append(grave, Fault{"", f.T("room.abandoned", f.DeskName(a.AcceptedAt), a.Unit), ""})
	}
	if r.ServersUp < r.Servers {
		lesser = append(lesser, Fault{"", f.T("room.servers_down", r.ServersUp, r.Servers), f.T("room.servers_down_remedy")})
	}
	if r.ClockAhead.Abs() >= desk.WrongClock {
		lesser = append(lesser, Fault{"", f.T("room.own_clock"), f.T("room.own_clock_remedy", f.ClockError(r.ClockAhead))})
	}
	twins := slices.DeleteFunc(slices.Clone(r.Desks), func(p room.Presence) bool { return p.Desk != f.Desk })
	if len(twins) > 1 {
		lesser = append(lesser, Fault{"", f.T("room.twin"), f.T("room.twin_remedy")})
	}
	return grave, lesser
}

// ClockError words how wrong a clock is.
func (f *Frame) ClockError(ahead time.Duration) string {
	by := words.Age(ahead.Abs().Round(time.Second))
	if ahead > 0 {
		return f.T("room.clock_ahead", by)
	}
	return f.T("room.clock_behind", by)
}
