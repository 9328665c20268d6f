package sawing

import (
	"cmp"
	"slices"
)

// division says how a piece is to be cut. Without children it is finished.
type division struct {
	box  Box
	axis int
	// children are the pieces to keep, from low to high. All else is waste.
	children []*division
	// routed, if set, are the cuts that end inside the piece and free the children.
	routed []Cut
	// cost counts the cuts in the piece and below it.
	cost int
}

// parallel divides piece by cuts on one axis.
func parallel(piece Box, axis int, kerf int64, children ...*division) *division {
	if len(children) == 1 && children[0].box == piece {
		return children[0]
	}
	d := &division{box: piece, axis: axis}
	edge := piece[axis].Lo
	for _, child := range children {
		span := child.box[axis]
		d.cost += child.cost
		if span.Lo > edge {
			d.cost++
		}
		if span.Hi < piece[axis].Hi {
			d.cost++
		}
		edge = span.Hi + kerf
		if child.axis == axis && child.children != nil && child.routed == nil {
			d.children = append(d.children, child.children...)
		} else {
			d.children = append(d.children, child)
		}
	}
	return d
}

// shaved takes the waste off piece until inner is left, first on the given axis.
func shaved(piece Box, first int, kerf int64, inner *division) *division {
	return parallel(piece, first, kerf, parallel(piece.with(first, inner.box[first]), 1-first, kerf, inner))
}

// margin returns the larger waste that a cut on axis takes off piece beside inner.
func margin(piece, inner Box, axis int, kerf int64) Box {
	low := piece.with(axis, Span{piece[axis].Lo, inner[axis].Lo - kerf})
	high := piece.with(axis, Span{inner[axis].Hi + kerf, piece[axis].Hi})
	if low.Area() > high.Area() {
		return low
	}
	return high
}

// trimmedTo is shaved in the order that leaves the largest waste whole.
func trimmedTo(piece Box, kerf int64, inner *division) *division {
	if piece == inner.box {
		return inner
	}
	if margin(piece, inner.box, X, kerf).Area() > margin(piece, inner.box, Y, kerf).Area() {
		return shaved(piece, X, kerf, inner)
	}
	return shaved(piece, Y, kerf, inner)
}

// cutList collects cuts in sawing order.
type cutList struct {
	kerf int64
	cuts []Cut
	// fence is the size of the strip that was cut off last.
	fence int64
}

// cutsOf lists the cuts of d: all those of one piece, then each child to its end.
func cutsOf(d *division, kerf int64) []Cut {
	list := cutList{kerf: kerf, cuts: make([]Cut, 0, d.cost)}
	list.add(d)
	return list.cuts
}

func (c *cutList) add(d *division) {
	if d.routed != nil {
		c.cuts = append(c.cuts, d.routed...)
	} else {
		c.addStrips(d.box, d.axis, d.children)
	}
	for _, child := range byFirstFence(d.children) {
		c.add(child)
	}
}

// addStrips cuts strips off the low edge of piece, or off its high edge where
// that saves moving the fence.
func (c *cutList) addStrips(piece Box, axis int, strips []*division) {
	rest := piece[axis]
	cutAt := func(at int64) { c.cuts = append(c.cuts, Cut{axis, at, piece[1-axis]}) }
	for started := false; len(strips) > 0; started = true {
		low, high := strips[0].box[axis], strips[len(strips)-1].box[axis]
		if started && low.Size() != c.fence && high.Size() == c.fence && high.Hi == rest.Hi {
			cutAt(high.Lo - c.kerf)
			rest.Hi, strips = high.Lo-c.kerf, strips[:len(strips)-1]
			continue
		}
		if low.Lo > rest.Lo {
			cutAt(low.Lo - c.kerf)
		}
		if low.Hi < rest.Hi {
			cutAt(low.Hi)
		}
		rest.Lo, strips, c.fence = low.Hi+c.kerf, strips[1:], low.Size()
	}
}

// byFirstFence returns the pieces that need more cuts. Those that start with the
// same fence setting follow each other; otherwise they keep their order.
func byFirstFence(pieces []*division) []*division {
	var open []*division
	for _, d := range pieces {
		if d.children != nil {
			open = append(open, d)
		}
	}
	if len(open) < 3 {
		return open
	}
	fence := func(d *division) int64 { return d.children[0].box[d.axis].Size() }
	firstUse := map[int64]int{}
	for i, d := range slices.Backward(open) {
		firstUse[fence(d)] = i
	}
	slices.SortStableFunc(open, func(a, b *division) int { return cmp.Compare(firstUse[fence(a)], firstUse[fence(b)]) })
	return open
}

// TrimCuts returns the cuts that take the edges off sheet and leave usable: the
// long edges, then the ends.
func TrimCuts(sheet, usable Box, kerf int64) []Cut {
	return cutsOf(shaved(sheet, Y, kerf, &division{box: usable}), kerf)
}
