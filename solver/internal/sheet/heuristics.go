package sheet

import (
	"math/rand/v2"
	"time"

	"knotwise/project"
	"knotwise/solver/internal/model"
	"knotwise/solver/internal/pattern"
	"knotwise/solver/internal/rebuild"
	"knotwise/solver/internal/work"
)

func anneal(task *work.Task, p *model.Problem, best *model.Best, steps int) {
	if rebuild.Handles(p.Rules) && len(p.Shapes) > 0 && len(best.Layout()) <= rebuild.MostPlaces {
		rebuild.Board(task, p, best, steps, rand.Uint64())
	}
}

// large reports a layout for which annealing patches does better than annealing
// the whole.
func large(p *model.Problem, best *model.Best) bool { return len(best.Layout())+len(p.Defects)/2 > 60 }

// keepAnnealing runs until the task stops, if ruin and recreate applies at all.
func keepAnnealing(task *work.Task, p *model.Problem, best *model.Best) {
	for p.Pattern == project.Guillotine && large(p, best) && !task.Stopped() {
		start := time.Now()
		rebuild.Patches(task.Within(time.Second/2), p, best, rand.Uint64())
		anneal(task.Within(time.Since(start)/2), p, best, rebuild.Forever)
	}
	anneal(task, p, best, rebuild.Forever)
}

// borrow takes the layouts, but not the bounds, of the problem under a narrower
// pattern. It returns that problem and the Best to solve it with.
func borrow(p *model.Problem, best *model.Best, narrower project.Pattern) (*model.Problem, *model.Best) {
	return under(p, narrower), model.NewBest(p, func(b *model.Best) { best.Offer(b.Layout()) })
}

// hurried reports that there is too little time for engines to take turns.
func hurried(task *work.Task) bool { return task.Left() < 100*time.Millisecond }

// besideAnnealing runs exact on one core, and on it ruin and recreate when it
// gives up. The other cores anneal all the time.
func besideAnnealing(task *work.Task, p *model.Problem, best *model.Best, exact func(*work.Task)) {
	annealing := func(task *work.Task) { keepAnnealing(task, p, best) }
	both := func(task *work.Task) {
		exact(task)
		annealing(task)
	}
	if hurried(task) {
		anneal(task.Within(task.Left()/8), p, best, 50)
		both(task)
		return
	}
	jobs := []func(*work.Task){both}
	for range max(1, task.Threads()-1) {
		jobs = append(jobs, annealing)
	}
	task.Together(jobs...)
}

// under returns the problem for another pattern.
func under(p *model.Problem, other project.Pattern) *model.Problem {
	changed := *p
	changed.Rules = model.Rules{Pattern: other, First: project.FirstAny}
	if p.Pattern == project.ThreeStage {
		changed.First = p.First
	}
	return &changed
}

// layStrips starts a large layout from the best two-stage one, which is far
// better than what annealing reaches from a greedy start.
func layStrips(task *work.Task, p *model.Problem, best *model.Best) {
	if large(p, best) {
		strips, stripsBest := borrow(p, best, project.TwoStage)
		pattern.Solve(task.Within(min(task.Left()/4, time.Second)), strips, stripsBest)
	}
}
