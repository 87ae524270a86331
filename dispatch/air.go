package dispatch

import (
	"fmt"
	"maps"
	"slices"
	"time"
)

// Air is what the room knows of its own radios and of the talk on them.
type Air struct {
	// Radios says of each radio, by its [State.RadioName], whether it is receiving.
	Radios map[string]bool `json:"radios,omitempty"`
	// Homes holds the working group of each radio that is on the emergency talk group.
	Homes map[string]ISSI `json:"homes,omitempty"`
	// Gap is when the room last began to hear again, after hearing nothing.
	Gap time.Time `json:"gap,omitzero"`

	Talker       ISSI      `json:"talker,omitempty"`
	TalkingSince time.Time `json:"talking_since,omitzero"`
}

// deaf reports whether the room has radios and none of them is receiving.
func (a Air) deaf() bool {
	return len(a.Radios) > 0 && !slices.Contains(slices.Collect(maps.Values(a.Radios)), true)
}

// Stale reports whether the unit may have sent a status that nobody heard,
// because its last one is from before an outage.
func (s *State) Stale(u *Unit) bool {
	hasRadio := u.ISSI != 0 || len(u.Handhelds) > 0
	return hasRadio && u.Status != "" && u.Confirmed.Before(s.Air.Gap)
}

// RadioChanged records that one of the room's radios began or ceased to receive.
type RadioChanged struct {
	Radio string `json:"radio"`
	Up    bool   `json:"up"`
	Cause string `json:"cause,omitempty"`
}

// Kind implements [Fact].
func (*RadioChanged) Kind() string { return "radio.changed" }

func (f *RadioChanged) apply(s *State, e *Event) {
	wasDeaf := s.Air.deaf()
	s.Air.Radios = with(s.Air.Radios, s.RadioName(e.Desk, f.Radio), f.Up)
	if wasDeaf != s.Air.deaf() {
		s.Air.Gap = e.At
	}
}

// Coordinates is the private part of a position, in degrees.
type Coordinates struct {
	Lat float64 `json:"lat,omitempty"`
	Lon float64 `json:"lon,omitempty"`
}

func (c *Coordinates) private() any { return c }

// String writes the coordinates as an address can hold them.
func (c Coordinates) String() string { return fmt.Sprintf("%.5f, %.5f", c.Lat, c.Lon) }

// A Position is where a unit was at some time. The zero value is no position.
type Position struct {
	Coordinates
	At time.Time `json:"at"`
}

// PositionReported is a radio's position report. One with no fix, or whose
// coordinates are withheld, leaves the last position standing.
type PositionReported struct {
	Sender
	// AgeSeconds is how old the fix may have been when it was sent.
	AgeSeconds  int `json:"age_seconds,omitempty"`
	Coordinates `json:"-"`
}

// Kind implements [Fact].
func (*PositionReported) Kind() string { return "position.reported" }

func (f *PositionReported) apply(s *State, e *Event) {
	u := s.editUnit(f.Sender)
	if f.Coordinates != (Coordinates{}) {
		u.Position = Position{f.Coordinates, e.At.Add(-time.Duration(f.AgeSeconds) * time.Second)}
	}
}

// A CallPhase is a moment in a voice call.
type CallPhase string

// The phases of a call.
const (
	CallStarted  CallPhase = "started"
	TalkStarted  CallPhase = "talking"
	TalkStopped  CallPhase = "stopped"
	CallReleased CallPhase = "released"
)

// CallHeard follows a voice call, to show who is talking.
type CallHeard struct {
	Sender
	Phase CallPhase `json:"phase"`
}

// Kind implements [Fact].
func (*CallHeard) Kind() string { return "call.heard" }

func (f *CallHeard) apply(s *State, e *Event) {
	s.Air.Talker, s.Air.TalkingSince = 0, time.Time{}
	if f.Phase == CallStarted || f.Phase == TalkStarted {
		s.Air.Talker, s.Air.TalkingSince = f.ISSI, e.At
	}
}

// longestTalk ends a talk whose end the radio has not reported.
const longestTalk = time.Minute

// Talking returns who is talking on the air at the given time, or "".
func (s *State) Talking(now time.Time) CallSign {
	if s.Air.Talker == 0 || now.Sub(s.Air.TalkingSince) > longestTalk {
		return ""
	}
	return s.Sender(s.Air.Talker).CallSign()
}
