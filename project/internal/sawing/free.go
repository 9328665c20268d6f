package sawing

import "slices"

// FreeCuts returns cuts that free the boxes from piece in any number of stages.
// They leave whole the largest waste that worthKeeping accepts, and are few. Where
// no edge-to-edge cut exists they end inside a piece. The boxes must lie a kerf
// apart.
func (l *Layout) FreeCuts(piece Box, worthKeeping func(Box) bool) []Cut {
	// The offcut is laid among the boxes, so that no cut runs through it.
	cutter := freeCutter{Layout: l, offcut: -1, worthKeeping: worthKeeping}
	if offcut, ok := l.largestWaste(piece, worthKeeping); ok {
		cutter.Layout, cutter.offcut = l.plus(offcut), int32(len(l.boxes))
	}
	return cutsOf(cutter.cut(piece, cutter.all, l.trials()), l.kerf)
}

// trials returns how many nested choices of direction are tried both ways. Each
// doubles the work.
func (l *Layout) trials() int {
	if len(l.boxes) > 500 {
		return 1
	}
	return 2
}

type freeCutter struct {
	*Layout
	// offcut is the index of the box that stands for the offcut, or -1.
	offcut       int32
	worthKeeping func(Box) bool
}

func (f freeCutter) cut(piece Box, g group, trials int) *division {
	if g.size() == 1 {
		return trimmedTo(piece, f.kerf, &division{box: g.bounds})
	}
	crosscuts, rips := f.breaks(g, X), f.breaks(g, Y)
	switch {
	case len(crosscuts) == 1 && len(rips) == 1:
		return trimmedTo(piece, f.kerf, f.route(g, trials))
	case len(rips) == 1:
		return f.cutOn(X, crosscuts, piece, g, trials)
	case len(crosscuts) == 1 || trials == 0:
		return f.cutOn(Y, rips, piece, g, trials)
	}
	ripped, crossed := f.cutOn(Y, rips, piece, g, trials-1), f.cutOn(X, crosscuts, piece, g, trials-1)
	if crossed.cost < ripped.cost {
		return crossed
	}
	return ripped
}

func (f freeCutter) cutOn(axis int, breaks []int, piece Box, g group, trials int) *division {
	// Waste that lies beside all strips goes in one cut, not in one for each.
	inner := piece.with(1-axis, g.bounds[1-axis])
	end := margin(piece, g.bounds, axis, f.kerf)
	if f.worthKeeping(end) && end.Area() > margin(piece, g.bounds, 1-axis, f.kerf).Area() {
		inner = g.bounds
	}
	strips := f.divide(g, axis, f.firstBreaks(g, axis, breaks))
	children := make([]*division, len(strips))
	for i, strip := range strips {
		children[i] = f.cut(inner.with(axis, strip.bounds[axis]), strip, trials)
	}
	return shaved(piece, axis, f.kerf, parallel(inner, axis, f.kerf, children...))
}

// firstBreaks returns the breaks to cut now: those beside the offcut, if it is a
// strip of its own. Otherwise only strips that end short at the same place stay
// together, to be brought to size in one cut.
func (f freeCutter) firstBreaks(g group, axis int, breaks []int) []int {
	order := g.by[axis]
	var chosen []int
	var previous Span
	start := 0
	for _, end := range breaks {
		if end == start+1 && order[start] == f.offcut {
			return slices.Compact([]int{0, start, end, len(order)})[1:]
		}
		across := f.boundsOf(order[start:end])[1-axis]
		if across == previous && across != g.bounds[1-axis] {
			chosen = chosen[:len(chosen)-1]
		}
		chosen, previous, start = append(chosen, end), across, end
	}
	return chosen
}
