package surface

// Point is a place on a surface.
type Point struct{ X, Y float64 }

// Box is a rectangle on a surface.
type Box struct{ Left, Top, Right, Bottom float64 }

// At returns the box of a size with its upper left corner at x, y.
func At(x, y, width, height float64) Box { return Box{x, y, x + width, y + height} }

// Around returns the box of a size with its middle at p.
func Around(p Point, width, height float64) Box {
	return At(p.X-width/2, p.Y-height/2, width, height)
}

func (b Box) Width() float64  { return b.Right - b.Left }
func (b Box) Height() float64 { return b.Bottom - b.Top }
func (b Box) Empty() bool     { return b.Right <= b.Left || b.Bottom <= b.Top }
func (b Box) Middle() Point   { return Point{(b.Left + b.Right) / 2, (b.Top + b.Bottom) / 2} }

// Grow moves each edge of b outwards.
func (b Box) Grow(by float64) Box { return Box{b.Left - by, b.Top - by, b.Right + by, b.Bottom + by} }

// Within returns the part of b inside other, which may be Empty.
func (b Box) Within(other Box) Box {
	return Box{max(b.Left, other.Left), max(b.Top, other.Top), min(b.Right, other.Right), min(b.Bottom, other.Bottom)}
}

// Union returns the smallest box round both.
func (b Box) Union(other Box) Box {
	return Box{min(b.Left, other.Left), min(b.Top, other.Top), max(b.Right, other.Right), max(b.Bottom, other.Bottom)}
}

// Touches reports whether the two share a point. Either may be a line.
func (b Box) Touches(other Box) bool {
	return b.Left <= other.Right && other.Left <= b.Right && b.Top <= other.Bottom && other.Top <= b.Bottom
}

// Holds reports whether other lies inside b.
func (b Box) Holds(other Box) bool { return b.Union(other) == b }
