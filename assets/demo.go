package assets

import _ "embed" // for the files below

// DemoRoster is the roster table of the demo's fictional fleet.
//
//go:embed demo/roster.csv
var DemoRoster []byte

// DemoRegion holds the towns, calls and texts of the demo, as TOML.
//
//go:embed demo/region.toml
var DemoRegion []byte
