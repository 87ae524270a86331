package shift

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// standIns makes up what an anonymised shift needs to stay an exercise. Its words
// are German, as catalogue terms are. None is taken from what anybody typed.
type standIns struct {
	// site is the true state at the event in hand, for its places.
	site *dispatch.State
	// keywords come from all that the shift ever codes, so a call has its complaint
	// from the start.
	keywords map[dispatch.IncidentNumber]string
	counts   map[string]map[string]int
}

func newStandIns(s *Shift) *standIns {
	m := &standIns{site: s.Opening.Clone(), keywords: map[dispatch.IncidentNumber]string{}, counts: map[string]map[string]int{}}
	state := s.Opening.Clone()
	for number, in := range state.Incidents {
		m.keywords[number] = codedKeyword(state, in)
	}
	for _, e := range s.Events {
		state.Apply(e)
		if in := state.Incidents[dispatch.IncidentIn(e.Fact)]; in != nil {
			m.keywords[in.Number] = codedKeyword(state, in)
		}
	}
	return m
}

// codedKeyword takes the group of an indication, not its label: a caller knows of
// chest pain, not of a STEMI.
func codedKeyword(state *dispatch.State, in *dispatch.Incident) string {
	switch in.Kind {
	case dispatch.AreaCover:
		return "Flächendeckung"
	case dispatch.Staging:
		return "Bereitstellung"
	case dispatch.MajorIncident:
		return "Großeinsatz"
	}
	for _, p := range in.Patients {
		if indication, ok := state.PZC().Find(p.RMI); ok && indication.ShortGroup() != "" {
			return indication.ShortGroup()
		}
	}
	if criteria := catalog.Notarzt(in.Catalogue); criteria != nil {
		for _, id := range in.Criteria {
			if c, ok := criteria.Find(id); ok && !c.Excludes {
				return c.Short
			}
		}
	}
	for _, class := range catalog.Classes() {
		if in.Class != nil && class.Class == *in.Class {
			return class.Title.DE
		}
	}
	return ""
}

func (m *standIns) keyword(number dispatch.IncidentNumber) string {
	return cmp.Or(m.keywords[number], "Notfall")
}

// count numbers the things of a kind from 1, in the order in which they are met.
func (m *standIns) count(kind, name string) int {
	if m.counts[kind] == nil {
		m.counts[kind] = map[string]int{}
	}
	seen := m.counts[kind]
	if seen[name] == 0 {
		seen[name] = len(seen) + 1
	}
	return seen[name]
}

func (m *standIns) alias(kind, name string) string {
	if name == "" {
		return ""
	}
	return kind + "-" + strconv.Itoa(m.count(kind, name))
}

func (m *standIns) eventID(id dispatch.EventID) dispatch.EventID {
	return dispatch.EventID(m.alias("event", string(id)))
}

// number hides the true one, which is the key to the patient's records elsewhere.
func (m *standIns) number(number dispatch.IncidentNumber) dispatch.IncidentNumber {
	return dispatch.IncidentNumber(fmt.Sprintf("%04d", m.count("incident", string(number))))
}

// place keeps the town, so that the nearest unit is still the nearest. Each incident
// gets a house of its own, so that none is taken for a second call about another.
func (m *standIns) place(number dispatch.IncidentNumber, address string) string {
	street := "Übungsweg " + strconv.Itoa(m.count("incident", string(number)))
	if town := m.town(address); town != "" {
		return town + ", " + street
	}
	return street
}

// town returns the name of one of the site's towns or stations, or "".
func (m *standIns) town(address string) (name string) {
	spot, located := m.site.Locate(address)
	nearest := math.Inf(1)
	var areas []string
	for _, p := range m.site.Places {
		if p.Kind != dispatch.Town && p.Kind != dispatch.Station {
			continue
		}
		areas = append(areas, p.Name)
		if km := spot.KilometresTo(p.Coordinates); located && p.Coordinates != (dispatch.Coordinates{}) && km < nearest {
			name, nearest = p.Name, km
		}
	}
	if name != "" {
		return name
	}
	for _, u := range m.site.Roster {
		areas = append(areas, u.Station)
	}
	words := spaced(address)
	for _, area := range slices.Compact(areas) {
		if len(area) > len(name) && strings.Contains(words, spaced(area)) {
			name = area
		}
	}
	return name
}

// spaced returns the words of a text in lower case, each between spaces.
func spaced(text string) string {
	return " " + strings.Join(strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) }), " ") + " "
}

// destination keeps a hospital of the site. Any other may be somebody's home.
func (m *standIns) destination(text string) string {
	for _, p := range m.site.Places {
		if p.Kind == dispatch.Hospital && strings.EqualFold(p.Name, strings.TrimSpace(text)) {
			return p.Name
		}
	}
	return "Ziel " + strconv.Itoa(m.count("destination", text))
}

// position returns the nearest point of a coarse grid. Near a station it returns
// the station, or every unit at home would seem to be away.
func (m *standIns) position(c dispatch.Coordinates) dispatch.Coordinates {
	const cellsPerDegree = 20 // about 5.6 by 3.8 km in the Alps
	coarse := dispatch.Coordinates{Lat: math.Round(c.Lat*cellsPerDegree) / cellsPerDegree, Lon: math.Round(c.Lon*cellsPerDegree) / cellsPerDegree}
	nearest := 1.0
	for _, p := range m.site.Places {
		if km := c.KilometresTo(p.Coordinates); p.Kind == dispatch.Station && km <= nearest {
			coarse, nearest = p.Coordinates, km
		}
	}
	return coarse
}
