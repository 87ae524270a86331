package dispatch

import (
	"math"
	"testing"
)

func TestKilometresTo(t *testing.T) {
	for want, pair := range map[float64][2]Coordinates{
		0:       {{Lat: 47, Lon: 11}, {Lat: 47, Lon: 11}},
		111.2:   {{Lat: 47, Lon: 11}, {Lat: 48, Lon: 11}},
		55.6:    {{Lat: 60, Lon: 179.5}, {Lat: 60, Lon: -179.5}},
		20015.1: {{Lat: 47, Lon: 11}, {Lat: -47, Lon: -169}},
	} {
		if got := pair[0].KilometresTo(pair[1]); math.Round(got*10)/10 != want {
			t.Errorf("%v are %v km apart, want %v", pair, got, want)
		}
	}
}
