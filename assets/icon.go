package assets

import _ "embed" // for the directive below

// Icon is the program's icon, a PNG of 256 by 256 pixels. It is drawn from
// icon.svg with "rsvg-convert -w 256 -o icon.png icon.svg".
//
//go:embed icon.png
var Icon []byte
