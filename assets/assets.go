// Package assets embeds the files that ship inside the programs: catalogues,
// sounds, translations, the icon and the demo site.
package assets
