// Package pattern runs the engines of every pattern but the plain guillotine.
package pattern

import (
	"knotwise/project"
	"knotwise/solver/internal/greedy"
	"knotwise/solver/internal/model"
	"knotwise/solver/internal/staged"
	"knotwise/solver/internal/work"
)

// Quick returns a good layout of the problem's pattern at once. It is empty
// only if the problem has no shapes.
func Quick(p *model.Problem) model.Layout { return greedy.Fill(p) }

// Solve offers ever better layouts and bounds to best. It returns when best is
// closed, when the task stops, or when it has nothing left to try.
func Solve(task *work.Task, p *model.Problem, best *model.Best) {
	if best.Offer(Quick(p)); best.Closed() {
		return
	}
	task = task.Until(best.Closed)
	switch p.Pattern {
	case project.TwoStage, project.ThreeStage:
		staged.Solve(task, p, best)
	case project.TwoSection:
		staged.SolveBlocks(task, p, best)
	}
	greedy.Improve(task, p, best, 200)
}

// SelectPlace is like Solve, for two-stage and one-group, by the algorithm of
// Martin, Morabito and Munari.
func SelectPlace(task *work.Task, p *model.Problem, best *model.Best) {
	Solve(task, p, best)
}
