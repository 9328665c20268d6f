// Package pattern runs the engines of every pattern but the plain guillotine.
package pattern

import (
	"knotwise/project"
	"knotwise/solver/internal/greedy"
	"knotwise/solver/internal/grid"
	"knotwise/solver/internal/model"
	"knotwise/solver/internal/nest"
	"knotwise/solver/internal/pinwheel"
	"knotwise/solver/internal/ruler"
	"knotwise/solver/internal/sections"
	"knotwise/solver/internal/selectplace"
	"knotwise/solver/internal/staged"
	"knotwise/solver/internal/work"
)

// patience is how long the greedy engine goes on where no other has closed.
const patience = 200

// Quick returns a good layout of the problem's pattern at once. It is empty
// only if the problem has no shapes.
func Quick(p *model.Problem) model.Layout { return greedy.Fill(p) }

// Solve offers ever better layouts and bounds to best. It returns when best is
// closed, when the task stops, or when it has nothing left to try.
func Solve(task *work.Task, p *model.Problem, best *model.Best) {
	worth := ruler.Worth(p.Shapes)
	best.Tighten(best.Bound() / worth * worth)
	if best.Offer(Quick(p)); best.Closed() {
		return
	}
	task = task.Until(best.Closed)
	switch p.Pattern {
	case project.TwoStage, project.ThreeStage:
		staged.Solve(task, p, best)
	case project.OneGroup:
		grid.Solve(task, p, best, func(task *work.Task) { staged.BoundGrid(task, p, best) })
	case project.TwoSection:
		twoSection(task, p, best)
	default:
		task.Together(
			func(task *work.Task) { pinwheel.Solve(task, p, best) },
			func(task *work.Task) { nest.Improve(task, p, best) })
	}
	greedy.Improve(task, p, best, patience)
}

func twoSection(task *work.Task, p *model.Problem, best *model.Best) {
	// With defects or counts the recurrences give little but a bound.
	first := task
	if len(p.Defects) > 0 || !p.Unlimited() {
		first = task.Within(task.Left() / 4)
	}
	if sections.Solve(first, p, best); task.Stopped() {
		return
	}
	task.Together(
		func(task *work.Task) { staged.SolveBlocks(task, p, best) },
		func(task *work.Task) { sections.Split(task, p, best, staged.SolveBlocks) })
}

// SelectPlace is like Solve, for two-stage and one-group, by the algorithm of
// Martin, Morabito and Munari alone.
func SelectPlace(task *work.Task, p *model.Problem, best *model.Best) {
	selectplace.Solve(task, p, best)
}
