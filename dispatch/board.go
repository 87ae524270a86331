package dispatch

// A Group is the units of one station or of one type.
type Group struct {
	Name  string
	Units []*Unit
	Free  int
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
		if s.Free(u) {
			groups[i].Free++
		}
	}
	return groups
}
