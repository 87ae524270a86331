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

// Notarzt2002 holds the Notarzt criteria of March 2002, in TOML.
//
//go:embed catalog/notarzt-2002.toml
var Notarzt2002 string

// NotarztBavaria holds the Bavarian Notarzt criteria, in TOML.
//
//go:embed catalog/notarzt-bavaria.toml
var NotarztBavaria string

// NotarztWords holds the everyday words that lead to the criteria of both
// Notarzt catalogues, in TOML.
//
//go:embed catalog/notarzt-words.toml
var NotarztWords string
