package wall

import (
	"time"

	"funktisch/dispatch/desk"
)

// A Source is what a wall shows: a desk, the demo, a replay or a [Follower].
// It offers no way to change anything.
type Source interface {
	Snapshot() *desk.Snapshot
	Now() time.Time
}

// A Remote is a source that can lose its desk.
type Remote interface {
	Source
	// Lost returns why the snapshot is not current, or the zero value.
	Lost() Staleness
}

// A Cause says why a wall cannot be trusted. Its value is a stable name that a
// window can translate.
type Cause string

// The causes.
const (
	NoJournal  Cause = "no_journal"
	Unreadable Cause = "unreadable"
	DeskGone   Cause = "desk_gone"
	NotSaving  Cause = "not_saving"
	CutOff     Cause = "cut_off"
	Deaf       Cause = "deaf"
)

// Staleness says why a wall is stale, and since when if that is known. The zero
// value says that it is current.
type Staleness struct {
	Cause Cause
	Since time.Time
}

// A View is a source's summary, and how far it can be trusted.
type View struct {
	Summary
	Mode desk.Mode
	// Desk is the desk that the source belongs to.
	Desk  DeskID
	Stale Staleness
	// RadiosDown counts the radios that do not receive.
	RadiosDown int
	// Unsaved says that the desk's journal fails.
	Unsaved bool
	// Speed is that of a replay, and 0 while it stands still.
	Speed float64
}

// Look returns how a source stands now, in a site's zone.
func Look(source Source, zone *time.Location) View {
	s := source.Snapshot()
	v := View{
		Summary: Summarize(s.State, source.Now().In(zone)), Mode: s.Mode, Desk: deskID(s.State, s.Desk),
		Stale: staleness(source, s), Unsaved: s.SaveErr != nil,
	}
	_, v.RadiosDown = radios(s)
	if s.Playback != nil && s.Playback.Playing {
		v.Speed = s.Playback.Speed
	}
	return v
}

// radios counts those of a desk or, in a room, of all desks that are present.
func radios(s *desk.Snapshot) (all, down int) {
	if s.Room != nil {
		all, receiving := s.Room.Radios()
		return all, all - receiving
	}
	for _, r := range s.Radios {
		if !r.Receiving() {
			down++
		}
	}
	return len(s.Radios), down
}

func staleness(source Source, s *desk.Snapshot) Staleness {
	if remote, ok := source.(Remote); ok {
		if lost := remote.Lost(); lost.Cause != "" {
			return lost
		}
	}
	if s.Room != nil && !s.Room.Connected {
		return Staleness{CutOff, s.Room.CutOff}
	}
	if all, down := radios(s); down == all && (s.Mode == desk.Live || s.Mode == desk.Demo) {
		return Staleness{Deaf, s.State.Air.Gap}
	}
	return Staleness{}
}
