package photo

import (
	"cmp"
	"slices"

	"knotwise/ui/internal/photo/internal/knots"
	"knotwise/ui/internal/photo/internal/picture"
)

// mark is a rectangle round a knot.
type mark struct {
	box      picture.Box
	accepted bool
	// sensitivity is the least at which a proposal shows.
	sensitivity float64
}

// marks are the proposals and the accepted knots of a board.
type marks struct {
	all         []*mark
	selected    *mark
	sensitivity float64
}

// shown returns those that the sensitivity lets through, from left to right.
func (m *marks) shown() []*mark {
	shown := slices.DeleteFunc(slices.Clone(m.all), func(k *mark) bool { return !k.accepted && k.sensitivity > m.sensitivity })
	slices.SortStableFunc(shown, func(a, b *mark) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	return shown
}

func (m *marks) waiting() []*mark {
	return slices.DeleteFunc(m.shown(), func(k *mark) bool { return k.accepted })
}

func (m *marks) accepted() []picture.Box {
	var boxes []picture.Box
	for _, k := range m.shown() {
		if k.accepted {
			boxes = append(boxes, k.box)
		}
	}
	return boxes
}

// propose replaces the proposals by the spots that no accepted or taken box covers.
func (m *marks) propose(spots []knots.Spot, taken []picture.Box) {
	taken = slices.Concat(taken, m.accepted())
	m.all = slices.DeleteFunc(m.all, func(k *mark) bool { return !k.accepted })
	for _, spot := range spots {
		if !slices.ContainsFunc(taken, func(box picture.Box) bool { return box.Contains(spot.Box.Centre()) }) {
			m.all = append(m.all, &mark{box: spot.Box, sensitivity: spot.Sensitivity})
		}
	}
	m.selected = nil
	m.advance()
}

func (m *marks) setSensitivity(sensitivity float64) {
	m.sensitivity = sensitivity
	if !slices.Contains(m.shown(), m.selected) {
		m.selected = nil
		m.advance()
	}
}

// advance selects the next proposal to the right, or else the first.
func (m *marks) advance() {
	waiting, from := m.waiting(), m.selected
	m.selected = nil
	if len(waiting) > 0 {
		next := slices.IndexFunc(waiting, func(k *mark) bool { return from != nil && k.box.Min.X > from.box.Min.X })
		m.selected = waiting[max(next, 0)]
	}
}

func (m *marks) accept() {
	if m.selected != nil {
		m.selected.accepted = true
		m.advance()
	}
}

func (m *marks) acceptAll() {
	for _, k := range m.waiting() {
		k.accepted = true
	}
	m.selected = nil
}

func (m *marks) drop() {
	if m.selected != nil {
		m.all = slices.DeleteFunc(m.all, func(k *mark) bool { return k == m.selected })
		m.advance()
	}
}

// at returns the smallest shown mark within slack of a point, or nil.
func (m *marks) at(point picture.Point, slack float64) *mark {
	var found *mark
	for _, k := range m.shown() {
		if k.box.Grow(slack).Contains(point) && (found == nil || k.box.Size().Length() < found.box.Size().Length()) {
			found = k
		}
	}
	return found
}

// move shifts the mark from where it was, as far as it stays within bounds. The
// slider no longer hides a mark that the user has worked on.
func (k *mark) move(was picture.Box, by picture.Point, bounds picture.Box) {
	by = picture.Box{Min: bounds.Min.Sub(was.Min), Max: bounds.Max.Sub(was.Max)}.Clamp(by)
	k.box, k.sensitivity = picture.Box{Min: was.Min.Add(by), Max: was.Max.Add(by)}, 0
}

// span stretches the mark between two corners.
func (k *mark) span(corner, opposite picture.Point) {
	k.box, k.sensitivity = picture.BoxAround(corner, opposite), 0
}
