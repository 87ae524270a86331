// Package simulation makes up a shift: a fictional fleet in Tirol, crews who
// work their jobs, callers, and a dispatcher for when no person plays one.
// The same seed gives the same shift.
package simulation

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/pelletier/go-toml/v2"

	"funktisch/assets"
	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/site"
)

type region struct {
	Streets   []string
	Texts     []string
	Towns     []town
	Hospitals []town
	Points    []town
	Calls     []call
	fleet     []dispatch.Listing
}

type town struct {
	Name, Station string
	Lat, Lon      float64
}

func (t town) at() dispatch.Coordinates { return dispatch.Coordinates{Lat: t.Lat, Lon: t.Lon} }

type call struct {
	Keyword, Note, Code string
	Criteria            []catalog.CriterionID
	Class               catalog.Class
	RMI                 catalog.RMI
}

// tirol panics on a fault in the embedded files, which any test would show.
var tirol = sync.OnceValue(func() *region {
	var r region
	err := toml.Unmarshal(assets.DemoRegion, &r)
	if err == nil {
		r.fleet, err = site.ParseRoster("roster.csv", assets.DemoRoster)
	}
	if err != nil {
		panic(err)
	}
	return &r
})

// DemoFleet returns the demo's own units.
func DemoFleet() []dispatch.Listing { return Fleet(len(tirol().fleet)) }

// Fleet returns n units: the demo's own, then copies of them at further stations.
func Fleet(n int) []dispatch.Listing {
	own := tirol().fleet
	units := make([]dispatch.Listing, n)
	for i := range units {
		u, round := own[i%len(own)], i/len(own)
		if round > 0 {
			cut := strings.LastIndexByte(string(u.CallSign), ' ')
			u.CallSign = dispatch.CallSign(fmt.Sprintf("%s %d%s", u.CallSign[:cut], round, u.CallSign[cut+1:]))
			u.Station = fmt.Sprintf("%s %d", u.Station, round+1)
			u.ISSI += dispatch.ISSI(1000 * round)
			u.Handhelds = nil
		}
		units[i] = u
	}
	return units
}

// Places returns the stations of a fleet, and the region's other places.
func Places(units []dispatch.Listing) []dispatch.Place {
	var all []dispatch.Place
	add := func(name string, kind dispatch.PlaceKind, at town) {
		if !slices.ContainsFunc(all, func(p dispatch.Place) bool { return p.Name == name && p.Kind == kind }) {
			all = append(all, dispatch.Place{Name: name, Kind: kind, Coordinates: at.at()})
		}
	}
	for _, u := range units {
		at, _ := townOf(u.Station)
		add(u.Station, dispatch.Station, at)
	}
	for _, t := range tirol().Hospitals {
		add(t.Name, dispatch.Hospital, t)
	}
	for _, t := range tirol().Points {
		add(t.Name, dispatch.StandbyPoint, t)
	}
	for _, t := range tirol().Towns {
		add(t.Name, dispatch.Town, t)
	}
	return all
}

// townOf finds the town that an address or a station's name starts with.
func townOf(place string) (town, bool) {
	for _, t := range tirol().Towns {
		if strings.HasPrefix(place, t.Name) {
			return t, true
		}
	}
	return tirol().Towns[0], false
}

// dice is a seeded source of chance.
type dice struct{ *rand.Rand }

func newDice(seed, stream uint64) dice { return dice{rand.New(rand.NewPCG(seed, stream))} }

func (d dice) between(least, most time.Duration) time.Duration {
	return least + time.Duration(d.Int64N(int64(most-least)+1))
}

func (d dice) percent(p int) bool { return d.IntN(100) < p }

func pick[T any](d dice, from []T) T { return from[d.IntN(len(from))] }
