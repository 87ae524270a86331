package assets

import "embed"

// Languages holds the translations, as lang/AREA.de.toml and lang/AREA.en.toml.
//
//go:embed lang/*.toml
var Languages embed.FS
