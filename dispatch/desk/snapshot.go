package desk

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/radio"
)

// A Mode says whether what a desk shows is real.
type Mode string

// The modes. Only a live desk has a real radio.
const (
	Live     Mode = "live"
	Demo     Mode = "demo"
	Replay   Mode = "replay"
	Training Mode = "training"
)

// A Snapshot is how a desk stood at one moment. Nothing in it changes.
type Snapshot struct {
	Mode  Mode
	State *dispatch.State
	// Recent holds the latest events that a person would read, oldest first.
	Recent []dispatch.Event
	// Send says that the desk may transmit, or can through another desk of its room.
	Send   bool
	Radios []Radio
	// Keys holds the latest status values on the air, whatever they mean.
	Keys []Key
	// Saved counts the events on disk, as State.Events counts all.
	Saved uint64
	// SaveErr says why events do not reach the disk, or is nil.
	SaveErr error
	// Dropped counts the events that were let go because too many were unsaved.
	Dropped int
	// Desk is this desk's identity, as on its events.
	Desk string
	// Series starts the numbers of the incidents that this desk opens.
	Series    string
	Listening Listening
	Care      Care
	// Room is nil for a lone desk.
	Room *Room
	// Playback is set in a replay.
	Playback *Playback
	// Outdated is closed once there is a newer snapshot.
	Outdated <-chan struct{}
}

// Radio is the condition of one of the desk's radios.
type Radio struct {
	// Name is the port as it was configured.
	Name string
	radio.Health
	// Unreadable counts the frames that could not be read, and LastUnreadable
	// gives the cause for the latest.
	Unreadable     int
	LastUnreadable string
}

// Receiving reports whether a crew's status would reach the desk on this radio.
func (r Radio) Receiving() bool {
	return r.State == radio.Up && r.Fault != radio.FaultNoNetwork && r.Fault != radio.FaultNoStatusRoute
}

// keptKeys is how many presses Snapshot.Keys holds.
const keptKeys = 32

// A Key is one press of a status key.
type Key struct {
	From  dispatch.ISSI
	Value uint16
	// Order is the number of events up to the press, as in State.Events.
	Order uint64
}

func (d *Desk) publish() {
	s := &Snapshot{
		Mode: d.config.Mode, State: d.state.Clone(), Recent: d.recent, Send: d.sender() != "", Keys: d.keys,
		Saved: d.saved(), SaveErr: d.saving.err, Dropped: d.saving.dropped,
		Desk: d.id, Series: d.series(), Room: d.describeRoom(), Listening: d.describeListening(), Care: d.care,
	}
	for _, a := range d.radios {
		s.Radios = append(s.Radios, a.Radio)
	}
	d.outdated = supersede(d.outdated, s, d.snapshot.Store)
}

// supersede stores a new snapshot, wakes those who wait on the old one, and
// returns the channel for the next time.
func supersede(old chan struct{}, s *Snapshot, store func(*Snapshot)) chan struct{} {
	next := make(chan struct{})
	s.Outdated = next
	store(s)
	if old != nil {
		close(old)
	}
	return next
}

// keptRecent is how many events Snapshot.Recent holds at least, if there are so many.
const keptRecent = 200

// lookBack is how many of the journal's last events a start looks through.
const lookBack = 10 * keptRecent

// remember adds an event to the recent ones if it is worth a line. It only
// appends, so the snapshots that share the list are not disturbed.
func remember(recent []dispatch.Event, e dispatch.Event) []dispatch.Event {
	switch f := e.Fact.(type) {
	case *dispatch.PositionReported, *dispatch.CallHeard, *dispatch.MessageAdvanced, *dispatch.ReportReceived,
		*dispatch.TextRead, *dispatch.FailureNoticed:
		return recent
	case *dispatch.MessageQueued:
		if f.Purpose != dispatch.ToTell && f.Purpose != dispatch.ToInstruct && f.Purpose != dispatch.ToBroadcast {
			return recent
		}
	}
	if dispatch.IsTyping(e.Fact) {
		return recent
	}
	if len(recent) >= 2*keptRecent {
		recent = slices.Clone(recent[keptRecent:])
	}
	return append(recent, e)
}
