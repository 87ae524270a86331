package assets

import _ "embed" // for go:embed

// PZC is the list of indications of the Patientenzuweisungscode, in TOML.
//
//go:embed catalog/pzc.toml
var PZC string

// PZCWords holds the abbreviations and everyday words that the PZC search
// understands, in TOML.
//
//go:embed catalog/pzc-words.toml
var PZCWords string

// GVS describes the eight classes of graded care, in TOML.
//
//go:embed catalog/gvs.toml
var GVS string
