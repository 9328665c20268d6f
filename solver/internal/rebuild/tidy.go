package rebuild

import (
	"math"

	"knotwise/solver/internal/model"
	"knotwise/solver/internal/work"
)

// Tidy rearranges a plan that holds all of the order's items, on the same boards
// or fewer, for one large offcut and few cuts. It returns nil if it cannot read
// the plan's layouts.
func Tidy(task *work.Task, o *model.Order, plan model.Plan, steps int, seed uint64) model.Plan {
	s := newSearch(task, o, seed)
	if s.load(plan); !s.allPlaced() || len(s.sheets) == 0 {
		return nil
	}
	s.gather = 0.5
	for i, item := range o.Items {
		s.weight[i] = item.Area()
	}
	// The first half gathers the waste. The second keeps the offcut and saves cuts.
	s.improveFinish(steps/2, false)
	s.improveFinish(steps/2, true)
	return s.plan()
}

// improveFinish anneals through full plans only, and ends at the best one.
func (s *search) improveFinish(steps int, keepOffcut bool) {
	scale := s.placedWeight()
	temperature, cutWeight := 0.05*scale, 0.005*scale
	if keepOffcut {
		s.gather, temperature, cutWeight = 0, 0.4, 1
	}
	cooling := math.Pow(0.1, 1/float64(steps+1))
	offcut := s.largestOffcut()
	best, bestOffcut, cuts, bestCuts := s.plan(), offcut, 0, 0
	for ; steps > 0 && !s.task.Stopped(); steps-- {
		temperature *= cooling
		s.ruin()
		s.recreate(true)
		if !s.allPlaced() {
			s.finishStep(false)
			continue
		}
		newOffcut, moreCuts := s.largestOffcut(), 0
		for _, saved := range s.saved {
			moreCuts += s.sheets[saved.index].cuts() - saved.sheet.cuts()
		}
		loss := s.loss() + offcut - newOffcut + cutWeight*float64(moreCuts)
		keep := (!keepOffcut || newOffcut >= offcut) && s.accepts(loss, temperature)
		if s.finishStep(keep); !keep {
			continue
		}
		offcut, cuts = newOffcut, cuts+moreCuts
		if offcut > bestOffcut || (offcut == bestOffcut && cuts < bestCuts) {
			best, bestOffcut, bestCuts = s.plan(), offcut, cuts
		}
	}
	s.load(best)
}

// largestOffcut returns the area of the largest piece that one cut takes off the
// far end or side of a sheet.
func (s *search) largestOffcut() float64 {
	largest := 0.0
	for _, open := range s.sheets {
		rest := open.board.Box()
		if open.root == none {
			largest = max(largest, rest.Area())
			continue
		}
		end := open.nodes[open.root].end
		side := rest
		rest.X0, side.Y0 = end[0], end[1]
		largest = max(largest, rest.Area(), side.Area())
	}
	return largest
}

// cuts estimates the cuts that the sheet takes.
func (s *sheet) cuts() int {
	if s.root == none {
		return 0
	}
	return s.cutsBelow(s.root, [2]int{s.board.L, s.board.W})
}

// cutsBelow counts the cuts of a node in a piece of the given size.
func (s *sheet) cutsBelow(id int32, piece [2]int) int {
	n := &s.nodes[id]
	size := func(n *node, axis uint8) int { return n.end[axis] - n.room.from[axis] }
	cuts := 0
	for axis := range uint8(2) {
		if size(n, axis) < piece[axis] && (n.isItem() || n.axis == axis) {
			cuts++
		}
	}
	if n.isItem() {
		return cuts
	}
	for _, child := range n.child {
		piece[n.axis] = size(&s.nodes[child], n.axis)
		cuts += s.cutsBelow(child, piece)
	}
	return cuts + 1
}
