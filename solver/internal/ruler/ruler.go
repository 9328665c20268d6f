// Package ruler measures one axis of a problem: it divides lengths into cells
// for tables, and lists the positions at which a cut can be of use.
package ruler

import (
	"slices"

	"knotwise/solver/internal/model"
)

// Ruler divides lengths into cells. Lengths that fit side by side still do when
// all are rounded down, so a table over Cell is an upper bound.
type Ruler struct {
	Step int
	// Exact tells that Step divides every size, so that rounding loses nothing.
	Exact bool
}

// New returns the finest ruler that parts extent into at most so many cells.
func New(extent int, sizes []int, cells int) Ruler {
	unit := 0
	for _, size := range sizes {
		unit = gcd(unit, size)
	}
	units := max(1, (extent/unit+cells-1)/cells)
	return Ruler{Step: unit * units, Exact: units == 1}
}

// Cell rounds a length down.
func (r Ruler) Cell(length int) int {
	if r.Step == 1 {
		return length
	}
	return length / r.Step
}

// CellUp rounds a length up.
func (r Ruler) CellUp(length int) int { return (length + r.Step - 1) / r.Step }

// Sizes returns the lengths and the widths of the shapes, in their order.
func Sizes(shapes []model.Shape) (lengths, widths []int) {
	for _, s := range shapes {
		lengths, widths = append(lengths, s.L), append(widths, s.W)
	}
	return lengths, widths
}

// Points lists, in order, each start plus any sum of sizes, up to limit: the
// normal set of Herz (1972). It gives up if there are more than most.
func Points(starts, sizes []int, limit, most int) (points []int, ok bool) {
	starts, sizes = Distinct(starts), Distinct(sizes)
	// next[k] is the first point to which sizes[k] has not been added yet.
	next := make([]int, len(sizes))
	for {
		point := limit + 1
		if len(starts) > 0 {
			point = min(point, starts[0])
		}
		for k, size := range sizes {
			if next[k] < len(points) {
				point = min(point, points[next[k]]+size)
			}
		}
		if point > limit {
			return points, true
		}
		if len(points) == most {
			return nil, false
		}
		points = append(points, point)
		if len(starts) > 0 && starts[0] == point {
			starts = starts[1:]
		}
		for k, size := range sizes {
			if points[next[k]]+size == point {
				next[k]++
			}
		}
	}
}

// Below returns the index of the last point that is no more than length.
func Below(points []int, length int) int {
	after, _ := slices.BinarySearch(points, length+1)
	return after - 1
}

// Distinct returns the numbers in order, each once.
func Distinct(numbers []int) []int {
	sorted := slices.Clone(numbers)
	slices.Sort(sorted)
	return slices.Compact(sorted)
}

// Worth returns the greatest common divisor of the shapes' values. The value of
// every layout is a multiple of it.
func Worth(shapes []model.Shape) int64 {
	var unit int64
	for _, s := range shapes {
		unit = gcd(unit, s.Value)
	}
	return max(unit, 1)
}

func gcd[T int | int64](a, b T) T {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Turned returns a board and shapes with x and y swapped if turn is set. The
// shapes are a copy either way.
func Turned(p *model.Problem, turn bool) (model.Board, []model.Shape) {
	shapes := slices.Clone(p.Shapes)
	if !turn {
		return p.Board, shapes
	}
	for j, s := range shapes {
		shapes[j].L, shapes[j].W = s.W, s.L
	}
	return p.Transposed(), shapes
}
