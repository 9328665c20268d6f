package andor

import (
	"slices"

	"knotwise/solver/internal/tally"
)

// draft collects the selections of the rectangle being solved, one for each tally.
type draft struct {
	// need is the least value worth collecting.
	need int64
	// onlyBest raises need with each selection, where nothing competes for items.
	onlyBest bool
	// sum is the tally of the selection to add next.
	sum   tally.Tally
	words int

	selections []selection
	tallies    []uint64
	// slots is a hash table of indices into selections, plus one.
	slots []int32
	order []int32
}

func (d *draft) reset(need int64, onlyBest bool) {
	const fewestSlots = 16
	d.need, d.onlyBest = need, onlyBest
	d.selections, d.tallies = d.selections[:0], d.tallies[:0]
	d.resize(fewestSlots)
}

func (d *draft) resize(slots int) {
	d.slots = slices.Grow(d.slots[:0], slots)[:slots]
	clear(d.slots)
	for i := range d.selections {
		*d.find(d.tally(int32(i))) = int32(i) + 1
	}
}

func (d *draft) tally(i int32) tally.Tally { return d.tallies[int(i)*d.words:][:d.words] }

// find returns the slot that holds the tally, or the empty one where it belongs.
func (d *draft) find(t tally.Tally) *int32 {
	mask := uint64(len(d.slots) - 1)
	for at := t.Hash() & mask; ; at = (at + 1) & mask {
		if slot := &d.slots[at]; *slot == 0 || slices.Equal(d.tally(*slot-1), t) {
			return slot
		}
	}
}

func (d *draft) add(s selection) {
	if d.onlyBest {
		d.need = s.value + 1
	}
	slot := d.find(d.sum)
	if *slot != 0 {
		if kept := &d.selections[*slot-1]; s.value > kept.value {
			*kept = s
		}
		return
	}
	d.selections, d.tallies = append(d.selections, s), append(d.tallies, d.sum...)
	if *slot = int32(len(d.selections)); 2*len(d.selections) > len(d.slots) {
		d.resize(4 * len(d.slots))
	}
}
