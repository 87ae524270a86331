package dispatch

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"funktisch/dispatch/catalog"
)

// freshFor is how long a position says where a unit is.
const freshFor = 10 * time.Minute

var typedCoordinates = regexp.MustCompile(`(-?\d{1,2}\.\d{3,})[ ,N°]+(-?\d{1,3}\.\d{3,})`)

var spelledOut = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")

// addressWords splits an address into words that compare alike however they were typed.
func addressWords(address string) []string {
	words := strings.FieldsFunc(spelledOut.Replace(strings.ToLower(address)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	for i, word := range words {
		if street, ok := strings.CutSuffix(word, "strasse"); ok {
			words[i] = street + "str"
		}
	}
	return words
}

// Locate finds an address on the map as well as the site's places allow: by
// coordinates in it, or by the place with the longest name that it mentions first.
func (s *State) Locate(address string) (Coordinates, bool) {
	if m := typedCoordinates.FindStringSubmatch(address); m != nil {
		lat, _ := strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
		lon, _ := strconv.ParseFloat(m[2], 64)
		return Coordinates{lat, lon}, true
	}
	words := addressWords(address)
	var best Coordinates
	bestAt, bestLength := len(words), 0
	for _, p := range s.Places {
		if p.Coordinates == (Coordinates{}) {
			continue
		}
		name := addressWords(p.Name)
		for at := 0; at <= bestAt && len(name) > 0 && at+len(name) <= len(words); at++ {
			better := at < bestAt || len(name) > bestLength || len(name) == bestLength && p.Kind == Town
			if better && slices.Equal(words[at:at+len(name)], name) {
				best, bestAt, bestLength = p.Coordinates, at, len(name)
			}
		}
	}
	return best, bestLength > 0
}

// home returns the coordinates of a unit's station, if the site has entered them.
func (s *State) home(u *Unit) (Coordinates, bool) {
	i := slices.IndexFunc(s.Places, func(p Place) bool { return p.Kind == Station && strings.EqualFold(p.Name, u.Station) })
	if i < 0 {
		return Coordinates{}, false
	}
	return s.Places[i].Coordinates, s.Places[i].Coordinates != Coordinates{}
}

// whereabouts returns where a unit is: at its position while that is fresh, and
// else at its station.
func (s *State) whereabouts(u *Unit, now time.Time) (Coordinates, bool) {
	if !u.Position.At.IsZero() && now.Sub(u.Position.At) < freshFor {
		return u.Position.Coordinates, true
	}
	return s.home(u)
}

// duplicateWithin is how far apart two calls may be and still count as one event.
const duplicateWithin = 20 * time.Minute

// Duplicates returns the incidents that are likely the same as this one: at the
// same place, and received minutes apart.
func (s *State) Duplicates(in *Incident) []*Incident {
	var found []*Incident
	own := addressWords(in.Details.Place)
	for _, other := range s.Incidents {
		if other.Number != in.Number && other.HasPatients() && in.HasPatients() && other.Outcome != OpenedByMistake &&
			other.Received.Sub(in.Received).Abs() <= duplicateWithin && samePlace(own, addressWords(other.Details.Place)) {
			found = append(found, other)
		}
	}
	slices.SortFunc(found, func(a, b *Incident) int { return strings.Compare(string(a.Number), string(b.Number)) })
	return found
}

// samePlace reports whether one address says all that the other does. A town
// alone is no address.
func samePlace(a, b []string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	return len(a) >= 2 && !slices.ContainsFunc(a, func(word string) bool { return !slices.Contains(b, word) })
}

// PlacesNamed returns the site's places of some kinds that fit what is typed.
func (s *State) PlacesNamed(typed string, kinds ...PlaceKind) (found []Place) {
	for _, p := range s.Places {
		if slices.Contains(kinds, p.Kind) && catalog.Matches(p.Name, typed) {
			found = append(found, p)
		}
	}
	return found
}
