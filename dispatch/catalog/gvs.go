package catalog

import (
	"slices"
	"sync"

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
}

// Classes returns the eight classes in order, so that a Class is its own index.
func Classes() []ClassInfo {
	return slices.Clone(classes())
}

var classes = sync.OnceValue(func() []ClassInfo {
	var file struct{ Class []ClassInfo }
	mustDecode(assets.GVS, &file)
	return file.Class
})
