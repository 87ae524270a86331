package assets

import "embed"

//go:generate go run ../scripts/sounds sounds

// Sounds holds the built-in cues as sounds/NAME.wav.
//
//go:embed sounds/*.wav
var Sounds embed.FS
