// Package pattern runs the engines of every pattern but the plain guillotine.
package pattern

import (
	"time"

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
	if best.Value() == 0 {
		best.Offer(Quick(p))
	}
	if best.Closed() || task.Stopped() {
		return
	}
	task = task.Until(best.Closed)
	switch p.Pattern {
	case project.TwoStage:
		staged.Solve(task, p, best)
	case project.ThreeStage:
		if len(p.Defects) > 0 {
			startFromTwoStages(task, p, best)
		}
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

// startFromTwoStages spends a little time on the two-stage layouts with trimming
// that the problem's pattern includes, as they are far easier to search.
func startFromTwoStages(task *work.Task, p *model.Problem, best *model.Best) {
	simpler := *p
	simpler.Rules = model.Rules{Pattern: project.TwoStage, First: project.FirstAny}
	if p.Pattern == project.ThreeStage && p.Exact {
		simpler.First = p.First
	}
	found := model.NewBest(&simpler, func(found *model.Best) { best.Offer(found.Layout()) })
	staged.Solve(task.Within(min(task.Left()/4, time.Second)), &simpler, found)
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
	startFromTwoStages(task, p, best)
	task.Together(
		func(task *work.Task) { staged.SolveBlocks(task, p, best) },
		func(task *work.Task) { sections.Split(task, p, best, staged.SolveBlocks) })
}

// SelectPlace is like Solve, for two-stage and one-group, by the algorithm of
// Martin, Morabito and Munari alone.
func SelectPlace(task *work.Task, p *model.Problem, best *model.Best) {
	selectplace.Solve(task, p, best)
}
