package bestfirst

import (
	"math/bits"
	"slices"
)

// closedSet holds closed builds by their span along an axis, then across it.
type closedSet struct {
	// lengths are the spans along the axis that have builds, in rising order.
	lengths []int32
	// taken has a bit for each cell with builds, words to a length.
	taken []uint64
	words int
	// cellAt is the index into cells for each taken cell.
	cellAt []int32
	cells  []cell
}

// cell lists builds, the dearest first. Each has its price, its index and its
// tally in a row, so that a scan reads memory in order.
type cell struct {
	top     int64
	entries []uint64
}

const entryHead = 2

func newClosedSet(along, across int) closedSet {
	words := (across + 63) / 64
	return closedSet{taken: make([]uint64, along*words), words: words, cellAt: make([]int32, along*words*64)}
}

func (c *closedSet) reset() {
	clear(c.taken)
	clear(c.cells)
	c.lengths, c.cells = c.lengths[:0], c.cells[:0]
}

func (s *search) close(id int32) {
	b := &s.builds[id]
	for axis := range 2 {
		set := &s.closed[axis][0]
		if int(b.axis) == axis {
			set = &s.closed[axis][1]
		}
		along := b.cell[axis]
		index := int(along)*set.words*64 + int(b.cell[1-axis])
		if set.taken[index/64]>>(index%64)&1 == 0 {
			set.taken[index/64] |= 1 << (index % 64)
			set.cellAt[index] = int32(len(set.cells))
			set.cells = append(set.cells, cell{})
			if at, found := slices.BinarySearch(set.lengths, along); !found {
				set.lengths = slices.Insert(set.lengths, at, along)
			}
		}
		c, stride := &set.cells[set.cellAt[index]], entryHead+s.scheme.Words
		at := len(c.entries)
		for at > 0 && int64(c.entries[at-stride]) < b.price {
			at -= stride
		}
		c.entries = slices.Grow(c.entries, stride)[:len(c.entries)+stride]
		copy(c.entries[at+stride:], c.entries[at:])
		c.entries[at], c.entries[at+1] = uint64(b.price), uint64(id)
		copy(c.entries[at+entryHead:], s.tally(id))
		c.top = int64(c.entries[0])
	}
}

// at puts spans along and across an axis in the order x, y.
func at(axis int, along, across int) (x, y int) {
	if axis == 0 {
		return along, across
	}
	return across, along
}

// join tries the build with each closed one of a set, along an axis. Whole
// lengths, and widths beyond the limits, are passed over unseen.
func (s *search) join(top opening, axis int, set *closedSet) {
	a := s.builds[top.id]
	clean, outer := s.bounds.clean, s.bounds.outer
	line, across := s.bounds.axis(axis), s.bounds.axis(1-axis).Sums
	sums, length, width := line.Sums.Values, int(a.cell[axis]), int(a.cell[1-axis])
	// A partner and the rest of the board must together be worth this price.
	wanted := s.floor*s.bounds.scale - s.bounds.tolls - a.price

	// The upper width limit: a wider partner leaves a hole beside this build, which
	// may neither waste more than the slack nor have room for an unlimited item.
	widest := across.Index(min(across.Values[len(across.Values)-1], across.Values[width]+s.fillable[axis][length]-1))
	for w := width + 1; w <= widest; w++ {
		if clean.Bound()-clean.At(at(axis, length, w)) < wanted {
			widest = w - 1
		}
	}
	for _, partner := range set.lengths {
		total := sums[length] + sums[partner]
		if total > line.Length {
			break
		}
		joined := line.Sums.Index(total)
		if sums[joined] != total {
			continue
		}
		// The lower width limit: a narrower partner cannot be worth enough.
		need, narrowest := wanted-outer.At(at(axis, joined, width)), width+1
		for narrowest > 1 && clean.At(at(axis, int(partner), narrowest-1)) >= need &&
			across.Values[width]-across.Values[narrowest-1] < s.fillable[axis][partner] {
			narrowest--
		}
		first := int(partner) * set.words * 64
		for w := narrowest; w <= widest; w++ {
			ahead := set.taken[(first+w)/64] >> (w % 64)
			if ahead == 0 {
				w |= 63
				continue
			}
			if w += bits.TrailingZeros64(ahead); w > widest {
				break
			}
			x, y := at(axis, joined, max(w, width))
			if c, need := &set.cells[set.cellAt[first+w]], wanted-outer.At(x, y); c.top >= need {
				s.joinCell(top, axis, c.entries, need, [2]int32{int32(x), int32(y)})
			}
		}
	}
	s.effort += len(set.lengths) / 4
}

func (s *search) joinCell(top opening, axis int, entries []uint64, need int64, cell [2]int32) {
	stride, board := entryHead+s.scheme.Words, [2]int{s.p.L, s.p.W}
	for ; len(entries) > 0 && int64(entries[0]) >= need; entries = entries[stride:] {
		if !s.scheme.Add(s.sum, s.tally(top.id), entries[entryHead:]) {
			continue
		}
		a, b := &s.builds[top.id], &s.builds[entries[1]]
		joined := build{value: a.value + b.value, price: a.price + b.price, cell: cell, axis: uint8(axis), parts: [2]int32{top.id, int32(entries[1])}}
		joined.size[axis], joined.size[1-axis] = a.size[axis]+b.size[axis], max(a.size[1-axis], b.size[1-axis])
		if joined.size[axis] <= board[axis] && !b.dominated {
			s.offer(&joined, top.bound)
		}
	}
}
