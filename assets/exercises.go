package assets

import "embed"

// Exercises holds the exercises that ship, as exercises/N-NAME.toml in the order
// of teaching.
//
//go:embed exercises/*.toml
var Exercises embed.FS
