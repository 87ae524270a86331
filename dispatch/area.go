package dispatch

import (
	"cmp"
	"slices"
	"strings"
)

// Areas lists the stations that have an area: those with coordinates and an RTW.
// They are named as the roster spells them.
type Areas []Place

// Areas returns the site's.
func (s *State) Areas() (areas Areas) {
	withRTW := map[string]string{}
	for _, u := range s.Units {
		if s.Rules.Has(u.Type, IsRTW) {
			withRTW[strings.ToLower(u.Station)] = u.Station
		}
	}
	for _, p := range s.Places {
		if p.Name = withRTW[strings.ToLower(p.Name)]; p.Name != "" && p.Kind == Station && p.Coordinates != (Coordinates{}) {
			areas = append(areas, p)
		}
	}
	return areas
}

// Of returns the station nearest to an incident's scene. Once the address is
// erased, that is the one which was noted at the closing. It may be empty.
func (areas Areas) Of(s *State, in *Incident) string {
	if len(areas) == 0 || in.Details.Place == "" {
		return in.Area
	}
	scene, ok := s.Locate(in.Details.Place)
	if !ok {
		return ""
	}
	return slices.MinFunc(areas, func(a, b Place) int { return cmp.Compare(a.KilometresTo(scene), b.KilometresTo(scene)) }).Name
}
