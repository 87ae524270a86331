package dispatch

import "math"

// PlaceKind says what a place is to the control room.
type PlaceKind string

// The kinds of place.
const (
	Station      PlaceKind = "station"
	Hospital     PlaceKind = "hospital"
	StandbyPoint PlaceKind = "standby" // where a unit waits or covers an area
	Town         PlaceKind = "town"
)

// A Place is a named spot of a site's region. Zero coordinates are none.
type Place struct {
	Name string    `json:"name"`
	Kind PlaceKind `json:"kind"`
	Coordinates
}

// KilometresTo returns the straight-line distance, on a spherical Earth. It says
// nothing about roads: the next valley is near.
func (c Coordinates) KilometresTo(o Coordinates) float64 {
	const earthRadiusKm, radians = 6371.0088, math.Pi / 180
	north, east := math.Sin((o.Lat-c.Lat)*radians/2), math.Sin((o.Lon-c.Lon)*radians/2)
	haversine := north*north + math.Cos(c.Lat*radians)*math.Cos(o.Lat*radians)*east*east
	// Rounding can pass 1 between opposite points.
	return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(haversine, 1)))
}
