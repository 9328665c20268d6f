package model

import (
	"slices"
	"sync"
	"sync/atomic"
)

// Place is one copy of an item on a board.
type Place struct {
	Box
	Item    int
	Rotated bool
}

// Layout is the places on one board.
type Layout []Place

// Value returns the worth of the layout at the items' values.
func (l Layout) Value(items []Item) int64 {
	var sum int64
	for _, p := range l {
		sum += items[p.Item].Value
	}
	return sum
}

// Inside returns the layout without the places that reach beyond the far sides of box.
func (l Layout) Inside(box Box) Layout {
	return slices.DeleteFunc(slices.Clone(l), func(p Place) bool { return p.X1 > box.X1 || p.Y1 > box.Y1 })
}

// Copies counts one item's places.
type Copies struct {
	Item, Count int
}

// Copies returns the items that the layout holds, in rising order.
func (l Layout) Copies() []Copies {
	items := make([]int, len(l))
	for i, place := range l {
		items[i] = place.Item
	}
	slices.Sort(items)
	var list []Copies
	for i, item := range items {
		if i == 0 || item != items[i-1] {
			list = append(list, Copies{Item: item})
		}
		list[len(list)-1].Count++
	}
	return list
}

// Limit returns the layout without the copies that exceed the items' counts.
func (l Layout) Limit(items []Item) Layout {
	used := make([]int, len(items))
	kept := make(Layout, 0, len(l))
	for _, p := range l {
		if used[p.Item]++; used[p.Item] <= items[p.Item].Count {
			kept = append(kept, p)
		}
	}
	return kept
}

// Transposed swaps x and y. Each place keeps its Rotated.
func (l Layout) Transposed() Layout {
	swapped := make(Layout, len(l))
	for i, p := range l {
		p.Box = p.Transposed()
		swapped[i] = p
	}
	return swapped
}

// Best is the best layout and the best bound of one Problem, which its engines
// share. All its methods are safe for concurrent use.
type Best struct {
	items        []Item
	value, bound atomic.Int64
	changed      func(*Best)

	mu     sync.Mutex
	layout Layout
}

// NewBest starts from the empty layout and the area bound. changed, if not nil,
// is called after each improvement, on the goroutine that made it.
func NewBest(p *Problem, changed func(*Best)) *Best {
	b := &Best{items: p.Items, changed: changed}
	b.bound.Store(p.AreaBound())
	return b
}

// Offer keeps the layout, less any copies beyond the counts, if it is better.
func (b *Best) Offer(layout Layout) {
	if layout.Value(b.items) <= b.Value() {
		return
	}
	layout = layout.Limit(b.items)
	value := layout.Value(b.items)
	b.mu.Lock()
	better := value > b.Value()
	if better {
		b.layout = layout
		b.value.Store(value)
	}
	b.mu.Unlock()
	if better && b.changed != nil {
		b.changed(b)
	}
}

// Tighten records a proof that no layout of the problem's pattern is worth more
// than bound, or than the best layout if that is more.
func (b *Best) Tighten(bound int64) {
	b.mu.Lock()
	bound = max(bound, b.Value())
	better := bound < b.Bound()
	if better {
		b.bound.Store(bound)
	}
	b.mu.Unlock()
	if better && b.changed != nil {
		b.changed(b)
	}
}

// Value returns the worth of the best layout.
func (b *Best) Value() int64 { return b.value.Load() }

// Bound returns the best proven limit.
func (b *Best) Bound() int64 { return b.bound.Load() }

// Closed reports whether the best layout is proven optimal.
func (b *Best) Closed() bool { return b.Value() >= b.Bound() }

// Layout returns the best layout, which the caller must not change.
func (b *Best) Layout() Layout {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.layout
}
