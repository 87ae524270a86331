package catalog

import (
	"slices"
	"sync"
	"time"

	"funktisch/assets"
)

// Class is a GVS class, 0 to 7. Only 1 to 6 are in order of severity: 0 (nobody
// there) and 7 (dead on scene) stand apart.
type Class int

// ClassInfo says what a class means and what it calls for. Time is empty for
// classes 0 and 7, and OnScene for class 0.
type ClassInfo struct {
	Class   Class `toml:"class"`
	Title   Text  `toml:"title"`    // up to three words
	Patient Text  `toml:"patient"`  // who belongs in the class
	Send    Text  `toml:"send"`     // which units, and whether with lights and siren
	Time    Text  `toml:"time"`     // how soon they should be there
	OnScene Text  `toml:"on_scene"` // what follows the first treatment

	// Send and Time again, as a proposal that a program can act on.
	Needs           []Need `toml:"needs"` // one unit for each
	Lights          Lights `toml:"lights"`
	Limit           Limit  `toml:"limit"`
	TelephoneCPR    bool   `toml:"telephone_cpr"`    // prompt to guide the caller
	FirstResponders bool   `toml:"first_responders"` // prompt to alert them
}

// Need is what a unit must be able to do. A site says which of its types can.
type Need string

// What a class can call for.
const (
	NeedAny     Need = "any"
	NeedKTW     Need = "ktw" // transport, which an RTW can do too
	NeedRTW     Need = "rtw"
	NeedNotarzt Need = "notarzt"
)

// Lights says whether units drive with lights and siren.
type Lights string

// Classes 0, 1 and 7 leave it unstated.
const (
	LightsUnstated Lights = ""
	LightsYes      Lights = "yes"
	LightsNo       Lights = "no"
)

// LimitKind says what a time limit measures. Each ends with the first arrival.
type LimitKind string

// The kinds of time limit.
const (
	NoLimit            LimitKind = ""
	LimitFromCall      LimitKind = "call"
	LimitDrive         LimitKind = "drive"         // from setting off
	LimitPlanungsfrist LimitKind = "planungsfrist" // from the call; the site sets its length
)

// Limit is how soon the first unit should be on scene.
type Limit struct {
	Kind    LimitKind `toml:"kind"`
	Minutes int       `toml:"minutes"` // 0 for the Planungsfrist
}

// Duration returns the limit at a site with that Planungsfrist, or 0 for none.
func (l Limit) Duration(planungsfrist time.Duration) time.Duration {
	if l.Kind == LimitPlanungsfrist {
		return planungsfrist
	}
	return time.Duration(l.Minutes) * time.Minute
}

// Classes returns the eight classes in order, so that a Class is its own index.
// Callers share the Needs, and must not change them.
func Classes() []ClassInfo {
	return slices.Clone(classes())
}

var classes = sync.OnceValue(func() []ClassInfo {
	var file struct{ Class []ClassInfo }
	mustDecode(assets.GVS, &file)
	return file.Class
})
