package assets

import "embed"

// Languages holds the translations, as lang/de.toml and lang/en.toml.
//
//go:embed lang/*.toml
var Languages embed.FS
