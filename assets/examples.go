package assets

import "embed"

// Icon is the program's icon, a PNG of 512 by 512 pixels.
//
//go:embed icon.png
var Icon []byte

// Examples holds the example jobs, as examples/*.knot.
//
//go:embed examples/*.knot
var Examples embed.FS
