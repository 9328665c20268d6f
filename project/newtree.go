package project

import (
	"fmt"

	"knotwise/project/internal/sawing"
)

// NewTree returns the cut tree and the steps of a sheet, from its Cuts and Offcuts.
// It fails unless the cuts free every part.
func NewTree(job *Job, sheet Sheet) (*Tree, error) {
	b, err := newBoard(job, sheet)
	if err != nil {
		return nil, err
	}
	sawn, err := b.replay()
	if err != nil {
		return nil, err
	}
	t := treeBuilder{board: b, passes: sawn.Passes, nodes: map[*sawing.Piece]*Piece{}, offcuts: map[Rect]bool{}}
	for _, offcut := range sheet.Offcuts {
		t.offcuts[offcut] = true
	}
	t.tree.Root = t.node(sawn.Root)
	for first := 0; first < len(t.passes); {
		end := first + 1
		for end < len(t.passes) && job.stacks(sheet.Cuts[end-1], sheet.Cuts[end]) && t.alike(end-1, end) {
			end++
		}
		t.addStep(first, end)
		first = end
	}
	if job.Saw.Pattern == TwoSection && len(sheet.Parts) > 0 {
		sections, ok := b.layout().TwoSection(b.kinds())
		if !ok {
			return nil, b.patternError()
		}
		for _, block := range sections.Blocks() {
			t.tree.Blocks = append(t.tree.Blocks, rectOf(block))
		}
	}
	return &t.tree, nil
}

// stacks reports whether two cuts in a row lie on one line of a one-group grid.
func (j *Job) stacks(a, b Cut) bool {
	return j.Saw.Pattern == OneGroup && a.Axis == b.Axis && a.At == b.At
}

type treeBuilder struct {
	*board
	passes  []sawing.Pass
	tree    Tree
	offcuts map[Rect]bool
	// nodes holds the divided pieces.
	nodes    map[*sawing.Piece]*Piece
	labelled int
	// routedEnd maps a routed piece to its last cut.
	routedEnd map[*sawing.Piece]int
}

func (t *treeBuilder) node(piece *sawing.Piece) *Piece {
	node := &Piece{Rect: rectOf(piece.Box), Kind: PieceWaste, Routed: piece.Routed}
	switch {
	case piece.Divided:
		node.Kind, t.nodes[piece] = PieceDivided, node
		if !piece.Routed {
			node.Axis = axes[piece.Axis]
		}
		for _, child := range piece.Children {
			node.Children = append(node.Children, t.node(child))
		}
	case piece.Part >= 0:
		node.Kind, node.Placement = PiecePart, piece.Part
	case t.offcuts[node.Rect]:
		node.Kind = PieceOffcut
	}
	return node
}

// alike reports whether the pieces in hand at two cuts line up in a stack.
func (t *treeBuilder) alike(a, b int) bool {
	first, second := t.passes[a].InHand, t.passes[b].InHand
	return first.Box[first.Axis] == second.Box[first.Axis]
}

// addStep makes one step of the cuts from first up to end.
func (t *treeBuilder) addStep(first, end int) {
	step := Step{Axis: t.sheet.Cuts[first].Axis, Routed: t.passes[first].Piece.Routed}
	for n := first; n < end; n++ {
		pass := t.passes[n]
		node := t.nodes[pass.Piece]
		if node.Label == "" {
			node.Label = label(t.labelled)
			t.labelled++
		}
		node.Steps = append(node.Steps, len(t.tree.Steps))
		step.Cuts, step.Pieces = append(step.Cuts, n), append(step.Pieces, node)
		step.InHand = append(step.InHand, rectOf(pass.InHand.Box))
		for _, piece := range t.freed(n) {
			if piece != nil && piece.Part >= 0 {
				step.Freed = append(step.Freed, piece.Part)
			}
		}
	}
	t.setFence(&step)
	t.tree.NeedsRouter = t.tree.NeedsRouter || step.Routed
	t.tree.Steps = append(t.tree.Steps, step)
}

// freed returns the pieces that cut n sets free. Those of a routed piece hold
// together until its last cut.
func (t *treeBuilder) freed(n int) []*sawing.Piece {
	pass := &t.passes[n]
	if !pass.Piece.Routed {
		return pass.Sides[:]
	}
	if t.routedEnd == nil {
		t.routedEnd = map[*sawing.Piece]int{}
		for i, other := range t.passes {
			t.routedEnd[other.Piece] = i
		}
	}
	if t.routedEnd[pass.Piece] == n {
		return pass.Piece.Children
	}
	return nil
}

// setFence puts at the fence the side that has the parts, else the side that this
// cut brings to size, else the one that leaves the fence where it is.
func (t *treeBuilder) setFence(step *Step) {
	at, inHand := t.sheet.Cuts[step.Cuts[0]].At, step.InHand[0]
	low, high := at-inHand.X, inHand.Right()-at-t.job.Saw.Kerf
	if step.Axis == AxisY {
		low, high = at-inHand.Y, inHand.Top()-at-t.job.Saw.Kerf
	}
	var hasParts, toSize [2]bool
	for _, n := range step.Cuts {
		for side, piece := range t.passes[n].Sides {
			if piece != nil {
				hasParts[side], toSize[side] = hasParts[side] || piece.Parts > 0, !piece.Remnant
			}
		}
	}
	switch steps := t.tree.Steps; {
	case step.Routed:
	case hasParts[0] != hasParts[1]:
		step.Trim, step.FenceHigh = true, hasParts[1]
	case toSize[0] != toSize[1]:
		step.FenceHigh = toSize[1]
	case len(steps) > 0:
		step.FenceHigh = high != low && high == steps[len(steps)-1].Fence
	}
	step.Fence = max(0, low)
	if step.FenceHigh {
		step.Fence = high
	}
}

// label returns "A" to "Z", then "AA", "AB" and so on.
func label(n int) string {
	const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	letter := string(letters[n%len(letters)])
	if n < len(letters) {
		return letter
	}
	return label(n/len(letters)-1) + letter
}

// Describe returns the step as an instruction: "Rip piece B at 312 mm". The distance
// is from the left end or the lower edge unless it says otherwise.
func (s Step) Describe(unit Unit) string {
	labels := make([]string, len(s.Pieces))
	for i, piece := range s.Pieces {
		labels[i] = piece.Label
	}
	pieces := "piece " + listed(labels, "and")
	if len(labels) > 4 {
		pieces = fmt.Sprintf("the %d pieces %s to %s together", len(labels), labels[0], labels[len(labels)-1])
	} else if len(labels) > 1 {
		pieces = "pieces " + listed(labels, "and") + " together"
	}
	verb, direction, farEdge := "Rip", "along", "the top"
	if s.Axis == AxisX {
		verb, direction, farEdge = "Crosscut", "across", "the right"
	}
	switch distance := s.Fence.withUnit(unit); {
	case s.Routed:
		return fmt.Sprintf("Route %s %s at %s, stopping inside it", direction, pieces, distance)
	case s.FenceHigh:
		return fmt.Sprintf("%s %s at %s from %s", verb, pieces, distance, farEdge)
	default:
		return fmt.Sprintf("%s %s at %s", verb, pieces, distance)
	}
}
