package table

import (
	"knotwise/solver/internal/model"
	"knotwise/solver/internal/span"
	"knotwise/solver/internal/work"
)

// Rounding is the safe way to make lengths coarser.
type Rounding int

// The roundings.
const (
	// ForLayouts rounds items up: every layout is real, but some are missed.
	ForLayouts Rounding = iota
	// ForBounds rounds items down: no layout is missed, but some are not real.
	ForBounds
)

// Extent says which rectangles a clean table answers for.
type Extent int

// The extents.
const (
	WholeBoard Extent = iota
	EverySize
)

// Clean is the table of a board as if it had no defects, on lengths as fine as
// its budget allows.
type Clean struct {
	*Table
	// Step is the length that the table counts in. At 1 nothing is rounded.
	Step  int
	items []model.Item
}

// NewClean returns an unfilled table, or nil if even coarse lengths do not help.
func NewClean(task *work.Task, p *model.Problem, budget Budget, extent Extent, rounding Rounding) *Clean {
	build := span.Reachable
	if extent == EverySize {
		build = span.Every
	}
	for step := 1; !task.Stopped(); step = max(step+1+step/4, firstCoarseStep(p, budget)) {
		coarse := coarsen(p, step, rounding)
		if coarse == nil {
			break
		}
		if !promising(coarse, budget, extent) {
			continue
		}
		if x, y, ok := Axes(task, coarse, budget, build); ok {
			if t := New(task, coarse, x, y, budget); t != nil {
				return &Clean{Table: t, Step: step, items: p.Items}
			}
		}
	}
	return nil
}

// roughSteps estimates the work of a table with so many lengths along each axis.
func roughSteps(x, y int) float64 {
	const cutsPerLength = 8
	return float64(x) * float64(y) * float64(x+y) / cutsPerLength / lanes
}

// firstCoarseStep skips steps so fine that rounding would merge too few sums.
func firstCoarseStep(p *model.Problem, budget Budget) int {
	const hope = 64
	step := 1
	for roughSteps(p.L/step, p.W/step) > hope*float64(budget.Steps) {
		step += 1 + step/4
	}
	return step
}

// promising saves building axes that are clearly too large.
func promising(p *model.Problem, budget Budget, extent Extent) bool {
	const mostSums = 1 << 16
	hope := 2.0
	if extent == WholeBoard {
		hope = 16
	}
	lineX, lineY := span.Lines(p)
	x, okX := lineX.Sums(mostSums)
	y, okY := lineY.Sums(mostSums)
	return okX && okY && roughSteps(len(x.Values), len(y.Values)) <= hope*float64(budget.Steps)
}

// coarsen returns the clean board in steps, or nil if that leaves nothing useful.
func coarsen(p *model.Problem, step int, rounding Rounding) *model.Problem {
	up := 0
	if rounding == ForLayouts {
		up = step - 1
	}
	items := make([]model.Item, len(p.Items))
	for i, item := range p.Items {
		item.L, item.W = (item.L+up)/step, (item.W+up)/step
		if item.L == 0 || item.W == 0 {
			if item.Count > 0 {
				return nil
			}
			item.L, item.W = 1, 1
		}
		items[i] = item
	}
	coarse := model.NewProblem(model.Board{L: p.L / step, W: p.W / step}, p.Rules, items)
	if len(coarse.Shapes) == 0 {
		return nil
	}
	return coarse
}

// Size returns At for an l by w rectangle, from a table of EverySize.
func (c *Clean) Size(l, w int) int64 { return c.At(c.X.Fitting(l/c.Step), c.Y.Fitting(w/c.Step)) }

// Layout returns the best layout of the whole board, defects aside. It may
// exceed the counts, and is real only if Step is 1 or the table is ForLayouts.
func (c *Clean) Layout() model.Layout { return c.refine(c.Table.Layout(), 0, 0) }

// LayoutOf is like Layout for a box, from a table of EverySize.
func (c *Clean) LayoutOf(box model.Box) model.Layout {
	x, y := c.X.Fitting(box.L()/c.Step), c.Y.Fitting(box.W()/c.Step)
	r := Rect{x, y, span.Range{To: c.X.Spans[x].Len()}, span.Range{To: c.Y.Spans[y].Len()}}
	return c.refine(c.appendLayout(nil, r), box.X0, box.Y0)
}

func (c *Clean) refine(layout model.Layout, x, y int) model.Layout {
	for i, place := range layout {
		shape := model.Shape{Item: place.Item, L: c.items[place.Item].L, W: c.items[place.Item].W, Rotated: place.Rotated}
		if place.Rotated {
			shape.L, shape.W = shape.W, shape.L
		}
		layout[i] = shape.At(x+place.X0*c.Step, y+place.Y0*c.Step)
	}
	return layout
}
