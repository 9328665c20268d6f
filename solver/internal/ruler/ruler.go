// Package ruler measures a problem for the engines of the staged patterns: the
// cells of their tables, the sizes along each axis and the unit of the values.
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

// Cropped returns the problem of a part of the board, with its corner moved to the
// origin, less the items that taken holds.
func Cropped(p *model.Problem, region model.Box, taken model.Layout) *model.Problem {
	board := model.Board{L: region.L(), W: region.W(), Defects: region.Within(nil, p.Defects)}
	for i, d := range board.Defects {
		board.Defects[i] = Moved(d, -region.X0, -region.Y0)
	}
	items := slices.Clone(p.Items)
	for _, place := range taken {
		items[place.Item].Count--
	}
	return model.NewProblem(board, p.Rules, items)
}

// Moved returns a box shifted by x and y.
func Moved(b model.Box, x, y int) model.Box {
	return model.Box{X0: b.X0 + x, Y0: b.Y0 + y, X1: b.X1 + x, Y1: b.Y1 + y}
}
