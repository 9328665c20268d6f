package picture

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// Point is a place, a step or a size. Y grows downwards.
type Point struct{ X, Y float64 }

func (p Point) Add(q Point) Point      { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) Sub(q Point) Point      { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) Scale(by float64) Point { return Point{p.X * by, p.Y * by} }
func (p Point) Mul(q Point) Point      { return Point{p.X * q.X, p.Y * q.Y} }
func (p Point) Div(q Point) Point      { return Point{p.X / q.X, p.Y / q.Y} }
func (p Point) Min(q Point) Point      { return Point{min(p.X, q.X), min(p.Y, q.Y)} }
func (p Point) Max(q Point) Point      { return Point{max(p.X, q.X), max(p.Y, q.Y)} }
func (p Point) Length() float64        { return math.Hypot(p.X, p.Y) }
func (p Point) cross(q Point) float64  { return p.X*q.Y - p.Y*q.X }

// Box is an upright rectangle.
type Box struct{ Min, Max Point }

// BoxAround returns the smallest box that holds the points.
func BoxAround(first Point, others ...Point) Box {
	box := Box{first, first}
	for _, p := range others {
		box = Box{box.Min.Min(p), box.Max.Max(p)}
	}
	return box
}

func (b Box) Size() Point           { return b.Max.Sub(b.Min) }
func (b Box) Centre() Point         { return b.Min.Add(b.Max).Scale(0.5) }
func (b Box) Contains(p Point) bool { return b.Clamp(p) == p }
func (b Box) Clamp(p Point) Point   { return p.Max(b.Min).Min(b.Max) }

// Grow returns the box with a margin on every side.
func (b Box) Grow(by float64) Box { return Box{b.Min.Sub(Point{by, by}), b.Max.Add(Point{by, by})} }

// Corners returns the corners, clockwise from the upper left.
func (b Box) Corners() Quad { return Quad{b.Min, {b.Max.X, b.Min.Y}, b.Max, {b.Min.X, b.Max.Y}} }

// Quad is the corners of a board in a photo: upper left, upper right, lower
// right and lower left. The board's length runs from the first to the second.
type Quad [4]Point

// Centre returns the mean of the corners.
func (q Quad) Centre() Point { return q[0].Add(q[1]).Add(q[2]).Add(q[3]).Scale(0.25) }

// Turned returns the same corners for a board that lies a quarter turn further
// clockwise once it is straightened.
func (q Quad) Turned() Quad { return Quad{q[3], q[0], q[1], q[2]} }

// sides returns the mean length and width in pixels.
func (q Quad) sides() Point {
	return Point{q[1].Sub(q[0]).Length() + q[2].Sub(q[3]).Length(), q[3].Sub(q[0]).Length() + q[2].Sub(q[1]).Length()}.Scale(0.5)
}

// Arranged puts corners in any order into that of a board of the given length and
// width: never mirrored, its longer sides on the longer ones, and turned least.
func (q Quad) Arranged(board Point) Quad {
	centre := q.Centre()
	angle := func(p Point) float64 { return math.Atan2(p.Y-centre.Y, p.X-centre.X) }
	slices.SortFunc(q[:], func(a, b Point) int { return cmp.Compare(angle(a), angle(b)) })
	// A board that stands upright starts at its lower end; the slant of this
	// direction keeps that from flipping as a corner is dragged.
	heading := func(q Quad) float64 {
		along := q[1].Sub(q[0]).Add(q[2].Sub(q[3]))
		return (along.X - 0.5*along.Y) / along.Length()
	}
	fits := func(q Quad) bool { sides := q.sides(); return (sides.X-sides.Y)*(board.X-board.Y) >= 0 }
	best := q
	for range 3 {
		if q = q.Turned(); fits(q) && (!fits(best) || heading(q) > heading(best)) {
			best = q
		}
	}
	return best
}

// Check reports corners that no photo of a rectangle has.
func (q Quad) Check() error {
	const shortestSide, flattestCorner = 4, 0.05
	for range q {
		a, b := q[1].Sub(q[0]), q[2].Sub(q[1])
		if a.Length() < shortestSide || a.cross(b) <= flattestCorner*a.Length()*b.Length() {
			return errors.New("the handles: one belongs on each corner of the board")
		}
		q = q.Turned()
	}
	return nil
}

// Mapping is a perspective transformation, as a matrix by rows.
type Mapping [3][3]float64

// Mapping returns the one that takes the unit square to the corners (Heckbert 1989).
func (q Quad) Mapping() Mapping {
	d1, d2, sum := q[1].Sub(q[2]), q[3].Sub(q[2]), q[0].Sub(q[1]).Add(q[2]).Sub(q[3])
	g, h := sum.cross(d2)/d1.cross(d2), d1.cross(sum)/d1.cross(d2)
	u, v := q[1].Scale(1+g).Sub(q[0]), q[3].Scale(1+h).Sub(q[0])
	return Mapping{{u.X, v.X, q[0].X}, {u.Y, v.Y, q[0].Y}, {g, h, 1}}
}

// Apply returns where the mapping takes p.
func (m *Mapping) Apply(p Point) Point {
	w := 1 / (m[2][0]*p.X + m[2][1]*p.Y + m[2][2])
	return Point{(m[0][0]*p.X + m[0][1]*p.Y + m[0][2]) * w, (m[1][0]*p.X + m[1][1]*p.Y + m[1][2]) * w}
}

// Inverse returns the mapping back. It is the adjugate, as a factor changes nothing.
func (m *Mapping) Inverse() Mapping {
	var inverse Mapping
	for i := range 3 {
		for j := range 3 {
			a, b, c, d := (j+1)%3, (j+2)%3, (i+1)%3, (i+2)%3
			inverse[i][j] = m[a][c]*m[b][d] - m[a][d]*m[b][c]
		}
	}
	return inverse
}
