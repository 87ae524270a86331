package dispatch

import (
	"strconv"
	"strings"

	"funktisch/dispatch/catalog"
)

// A Group is the units of one station or of one type.
type Group struct {
	Name  string
	Units []*Unit
	// Size and Free count all its units, and the free ones.
	Size, Free int
}

// Stations groups the units by station, in the roster's order.
func (s *State) Stations() []Group {
	return s.groupBy(func(u *Unit) string { return u.Station })
}

// Types groups the units by type, in the roster's order.
func (s *State) Types() []Group {
	return s.groupBy(func(u *Unit) string { return u.Type })
}

func (s *State) groupBy(name func(*Unit) string) []Group {
	var groups []Group
	place := map[string]int{}
	for _, u := range s.Units {
		i, ok := place[name(u)]
		if !ok {
			i, place[name(u)] = len(groups), len(groups)
			groups = append(groups, Group{Name: name(u)})
		}
		groups[i].Units = append(groups[i].Units, u)
		groups[i].Size++
		if s.Free(u) {
			groups[i].Free++
		}
	}
	return groups
}

// Matches reports whether a few typed letters find the unit: by its call sign,
// type or station, or by its radio's or its incident's whole number.
func (u *Unit) Matches(query string) bool {
	query = strings.TrimSpace(query)
	if query == "" || query == string(u.Incident) || query == strconv.Itoa(int(u.ISSI)) {
		return true
	}
	return catalog.Matches(string(u.CallSign)+" "+u.Type+" "+u.Station, query)
}
