package dispatch

import (
	"maps"
	"slices"
	"strings"
)

// A Seat is a desk's place in a room. It is kept for good, so that no other
// desk is given its series.
type Seat struct {
	Desk   string `json:"desk"`
	Name   string `json:"name,omitempty"`
	Series string `json:"series,omitempty"`
}

// Seat returns a desk's seat, and whether it has one.
func (s *State) Seat(desk string) (Seat, bool) {
	if i := s.seatOf(desk); i >= 0 {
		return s.Seats[i], true
	}
	return Seat{Desk: desk}, false
}

func (s *State) seatOf(desk string) int {
	return slices.IndexFunc(s.Seats, func(seat Seat) bool { return seat.Desk == desk })
}

// DeskSeated makes the event's desk one of a room, or gives it a new name.
type DeskSeated struct {
	Name string `json:"name,omitempty"`
	// Series is the one that the desk asks for. If another desk was quicker, it
	// gets the next free one, so it must not use any before the room confirms this.
	Series string `json:"series,omitempty"`
}

// Kind implements [Fact].
func (*DeskSeated) Kind() string { return "desk.seated" }

func (f *DeskSeated) apply(s *State, e *Event) {
	s.Seats = slices.Clone(s.Seats)
	if s.seatOf(e.Desk) < 0 {
		s.Seats = append(s.Seats, Seat{Desk: e.Desk})
		s.Air.Radios, s.Air.Homes = claimPorts(s.Air.Radios, e.Desk), claimPorts(s.Air.Homes, e.Desk)
	}
	seat := &s.Seats[s.seatOf(e.Desk)]
	seat.Name = f.Name
	switch {
	case f.Series == "" || seat.Series != "":
	case s.seriesTaken(f.Series):
		seat.Series = s.FreeSeries()
	default:
		seat.Series = f.Series
	}
}

func (s *State) seriesTaken(series string) bool {
	return slices.ContainsFunc(s.Seats, func(seat Seat) bool { return seat.Series == series })
}

// seriesLetters leaves out those that can be read as digits.
const seriesLetters = "ABCDEFGHJKLMNPQRSTUVWXYZ"

// FreeSeries returns the first series that no desk has: A to Z, then AA.
func (s *State) FreeSeries() string {
	for n := 1; ; n++ {
		var series string
		for rest := n; rest > 0; rest = (rest - 1) / len(seriesLetters) {
			series = string(seriesLetters[(rest-1)%len(seriesLetters)]) + series
		}
		if !s.seriesTaken(series) && s.Drawn[series] == 0 {
			return series
		}
	}
}

// SpareSeries returns the series of a desk that has yet to reach its room for
// the first time. It is made of the desk's random identity, and so is long.
func SpareSeries(desk string) string {
	var series [maxSeriesLength]byte
	for i, c := range []byte(desk) {
		series[i%len(series)] += c
	}
	for i, c := range series {
		series[i] = seriesLetters[int(c)%len(seriesLetters)]
	}
	return string(series[:])
}

// portMark parts the desk from the port in the name of a room's radio.
const portMark = "|"

// RadioName returns the name under which [Air] holds a desk's radio. Two desks
// of a room may each have one on the same port.
func (s *State) RadioName(desk, port string) string {
	if s.seatOf(desk) < 0 {
		return port
	}
	return desk + portMark + port
}

// PortsUp lists the ports on which a desk's radios were last known to receive.
func (s *State) PortsUp(desk string) (ports []string) {
	for _, name := range slices.Sorted(maps.Keys(s.Air.Radios)) {
		if port, own := strings.CutPrefix(name, s.RadioName(desk, "")); own && s.Air.Radios[name] && !strings.Contains(port, portMark) {
			ports = append(ports, port)
		}
	}
	return ports
}

// claimPorts gives a desk the radios that it had while it worked alone.
func claimPorts[V any](radios map[string]V, desk string) map[string]V {
	claimed := maps.Clone(radios)
	for name, v := range radios {
		if !strings.Contains(name, portMark) {
			delete(claimed, name)
			claimed[desk+portMark+name] = v
		}
	}
	return claimed
}

// overrulesRoom reports whether an event from a desk's days alone would replace
// a table or the rules that another desk has given the room.
func (s *State) overrulesRoom(e *Event) (overrules, differs bool) {
	var isSet bool
	switch f := e.Fact.(type) {
	case *RosterChanged:
		isSet, differs = len(s.Roster) > 0, !sameJSON(s.Roster, f.Units)
	case *RulesChanged:
		isSet, differs = !sameJSON(s.Rules, DefaultRules(Tirol)), !sameJSON(s.Rules, f.Rules)
	case *PlacesChanged:
		isSet, differs = len(s.Places) > 0, !sameJSON(s.Places, f.Places)
	case *PZCListChanged:
		isSet, differs = s.OwnPZC != nil, !sameJSON(s.OwnPZC, f.List)
	default:
		return false, false
	}
	if isSet && s.seatOf(e.Desk) < 0 && s.SetUpBy[e.Fact.Kind()] != e.Desk {
		return true, differs
	}
	s.SetUpBy = with(s.SetUpBy, e.Fact.Kind(), e.Desk)
	return false, false
}
