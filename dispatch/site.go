package dispatch

import (
	"strings"
	"unicode/utf8"

	"funktisch/dispatch/catalog"
)

// PlacesChanged replaces the site's places.
type PlacesChanged struct {
	Places []Place `json:"places"`
}

// Kind implements [Fact].
func (*PlacesChanged) Kind() string { return "places.changed" }

func (f *PlacesChanged) apply(s *State, _ *Event) { s.Places = f.Places }

// SetPlaces loads the site's places unless they are the ones in force.
func SetPlaces(places []Place) Command {
	return func(s *State) ([]Fact, error) {
		if len(places) == 0 && len(s.Places) == 0 || sameJSON(s.Places, places) {
			return nil, nil
		}
		return record(&PlacesChanged{Places: places})
	}
}

// PZC returns the list of indications in force.
func (s *State) PZC() *catalog.List {
	if s.OwnPZC != nil {
		return s.OwnPZC
	}
	return catalog.PZC()
}

// PZCListChanged puts a site's own list in force, or with none the shipped one.
// Codes that are stored keep the label that they were chosen under.
type PZCListChanged struct {
	List *catalog.List `json:"list,omitempty"`
}

// Kind implements [Fact].
func (*PZCListChanged) Kind() string { return "pzc_list.changed" }

func (f *PZCListChanged) apply(s *State, _ *Event) { s.OwnPZC = f.List }

// SetPZCList loads a site's own list, or with nil the shipped one.
func SetPZCList(list *catalog.List) Command {
	return func(*State) ([]Fact, error) { return record(&PZCListChanged{List: list}) }
}

// OperatorChanged is a change of shift at the event's desk. Its Words are the
// name that the desk puts on its events from then on.
type OperatorChanged struct {
	Words `json:"-"`
}

// Kind implements [Fact].
func (*OperatorChanged) Kind() string { return "operator.changed" }

func (f *OperatorChanged) apply(s *State, e *Event) { s.Operators = with(s.Operators, e.Desk, f.Text) }

// ChangeOperator says who sits at the desk now.
func ChangeOperator(name string) Command {
	return func(*State) ([]Fact, error) {
		name := strings.Join(strings.Fields(name), " ")
		if utf8.RuneCountInString(name) > maxCallSignLength {
			return nil, TextTooLong
		}
		return record(&OperatorChanged{Words{name}})
	}
}
