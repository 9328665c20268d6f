package figure

import (
	"fmt"
	"strconv"

	"knotwise/project"
	"knotwise/render/internal/surface"
	"knotwise/render/internal/typeface"
	"knotwise/render/internal/words"
)

// The size of a tree's cells, in points. The tree grows to the right, one column a
// level, and a piece shares its row with its first child, so that it can be broken
// between any two rows.
const (
	TreeColumn = 106.0
	TreeRow    = 21.0
	nodeWidth  = 92.0
	nodeHeight = 18.5
	treeText   = 6.8
)

// Node is a piece in the drawn tree, or several leaves of one parent that are alike.
type Node struct {
	Pieces      []*project.Piece
	Column, Row int
	// Parent is nil on a root. Previous is the sibling above, if any.
	Parent, Previous *Node
	// Folded marks a divided piece whose children are not shown.
	Folded bool
}

// Box returns where the node lies, from the tree's upper left corner.
func (n *Node) Box() surface.Box {
	return surface.At(float64(n.Column)*TreeColumn, float64(n.Row)*TreeRow, nodeWidth, nodeHeight)
}

// Handle returns where the sign that folds a divided piece lies.
func (n *Node) Handle() surface.Box {
	return surface.Around(surface.Point{X: n.Box().Right, Y: n.Box().Middle().Y}, 9, 9)
}

// Tree is a cut tree laid out, with its nodes row by row.
type Tree struct {
	Nodes         []*Node
	Columns, Rows int
	sheet         *Sheet
}

// Pruning says what a tree leaves out.
type Pruning struct {
	Waste  bool
	Folded func(piece *project.Piece, column int) bool
}

// LayOut returns the tree from root on.
func (s *Sheet) LayOut(root *project.Piece, pruning Pruning) *Tree {
	t := &Tree{sheet: s}
	if root != nil {
		t.add(&Node{Pieces: []*project.Piece{root}}, pruning)
	}
	return t
}

func (t *Tree) add(n *Node, pruning Pruning) {
	n.Row = t.Rows
	t.Nodes, t.Columns = append(t.Nodes, n), max(t.Columns, n.Column+1)
	piece := n.Pieces[0]
	n.Folded = piece.Kind == project.PieceDivided && pruning.Folded(piece, n.Column)
	var previous *Node
	if !n.Folded {
		for _, pieces := range t.children(piece, pruning) {
			child := &Node{Pieces: pieces, Column: n.Column + 1, Parent: n, Previous: previous}
			t.add(child, pruning)
			previous = child
		}
	}
	if previous == nil {
		t.Rows++
	}
}

// children gathers the copies of a part, and all waste last. The pieces of a routed cut
// stay apart, so that its five ways show.
func (t *Tree) children(parent *project.Piece, pruning Pruning) [][]*project.Piece {
	var children [][]*project.Piece
	var waste []*project.Piece
	byRow := map[int]int{}
	for _, child := range parent.Children {
		switch {
		case parent.Routed:
		case child.Kind == project.PieceWaste:
			waste = append(waste, child)
			continue
		case child.Kind == project.PiecePart:
			row := t.sheet.Layout.Parts[child.Placement].Part
			if at, ok := byRow[row]; ok {
				children[at] = append(children[at], child)
				continue
			}
			byRow[row] = len(children)
		}
		children = append(children, []*project.Piece{child})
	}
	if len(waste) > 0 && !pruning.Waste {
		children = append(children, waste)
	}
	return children
}

// TreeLook is how a tree is shown.
type TreeLook struct {
	*Palette
	// Handles shows the signs that fold and unfold. Without them a folded piece is said
	// to be continued.
	Handles  bool
	Selected *project.Piece
}

// Draw shows what is visible of the tree, whose upper left corner lies at origin.
func (t *Tree) Draw(to surface.Surface, origin surface.Point, visible surface.Box, look TreeLook) {
	place := func(b surface.Box) surface.Box {
		return surface.At(origin.X+b.Left, origin.Y+b.Top, b.Width(), b.Height())
	}
	pen := surface.Pen{Color: look.Faint, Width: 0.6}
	for _, n := range t.Nodes {
		if n.Parent == nil {
			continue
		}
		b := place(n.Box())
		y, stem := b.Middle().Y, b.Left-(TreeColumn-nodeWidth)*0.45
		from := place(n.Parent.Box()).Right
		if n.Previous != nil {
			from = stem
			if top, end := max(place(n.Previous.Box()).Middle().Y, visible.Top), min(y, visible.Bottom); top < end {
				to.Line(surface.Point{X: stem, Y: top}, surface.Point{X: stem, Y: end}, pen)
			}
		}
		if y > visible.Top && y < visible.Bottom {
			to.Line(surface.Point{X: from, Y: y}, surface.Point{X: b.Left, Y: y}, pen)
		}
	}
	for _, n := range t.Nodes {
		if b := place(n.Box()); !b.Grow(-0.1).Within(visible).Empty() {
			t.drawNode(to, n, b, look)
			if look.Handles && n.Pieces[0].Kind == project.PieceDivided {
				drawHandle(to, place(n.Handle()), n.Folded, look)
			}
		}
	}
}

func (t *Tree) drawNode(to surface.Surface, n *Node, b surface.Box, look TreeLook) {
	job, piece := t.sheet.Job, n.Pieces[0]
	fill, edge := look.Background, surface.Pen{Color: look.Faint, Width: 0.6}
	font := surface.Font{Size: treeText, Weight: typeface.Bold, Color: look.Ink}
	title, detail := "", words.RectSize(job, piece.Rect)
	switch piece.Kind {
	case project.PieceDivided:
		title, detail = piece.Label+"   "+detail, t.division(piece)
		if n.Folded && !look.Handles {
			detail = "continued below"
		}
		if piece.Routed {
			edge = surface.Pen{Color: look.Ink, Width: 1.4}
		}
	case project.PiecePart:
		row := t.sheet.Layout.Parts[piece.Placement].Part
		title, detail = words.Times(len(n.Pieces), words.Part(job, row)), words.CutSize(job, row)
		fill, font.Color = look.Part(row), look.PartInk
	case project.PieceOffcut:
		title, fill, font.Color = "Offcut", look.Offcut, look.OffcutInk
	case project.PieceWaste:
		title, font.Color, font.Weight = "Waste", look.Faint, typeface.Regular
		edge.Color = mix(look.Faint, look.Background, 0.6)
		if len(n.Pieces) > 1 {
			detail = words.Count(len(n.Pieces), "piece")
		}
	}
	if piece == look.Selected {
		to.Rounded(b.Grow(1.2), 4, look.Accent, surface.Pen{})
		edge.Color = look.Accent
	}
	to.Rounded(b, 3, fill, edge)
	room := b.Width() - 9
	to.Text(surface.Point{X: b.Left + 4, Y: b.Top + 7.8}, font.Shorten(title, room), font)
	font.Weight = typeface.Regular
	to.Text(surface.Point{X: b.Left + 4, Y: b.Top + 15.4}, font.Shorten(detail, room), font)
}

// division returns how a piece is divided, and by which steps: "rip, cuts 3–5".
func (t *Tree) division(piece *project.Piece) string {
	how := words.Verb(piece.Axis, piece.Routed)
	if piece.Routed {
		how = fmt.Sprintf("route %d ways", len(piece.Children))
	}
	if len(piece.Steps) == 0 {
		return how
	}
	first, last := piece.Steps[0]+1, piece.Steps[len(piece.Steps)-1]+1
	switch {
	case first == last:
		return how + ", cut " + strconv.Itoa(first)
	case last-first+1 == len(piece.Steps):
		return fmt.Sprintf("%s, cuts %d–%d", how, first, last)
	case len(piece.Steps) == 2:
		return fmt.Sprintf("%s, cuts %d, %d", how, first, last)
	default:
		return fmt.Sprintf("%s, %d cuts from %d", how, len(piece.Steps), first)
	}
}

func drawHandle(to surface.Surface, b surface.Box, folded bool, look TreeLook) {
	fill, ink := look.Background, look.Ink
	if folded {
		fill, ink = ink, fill
	}
	to.Rounded(b, b.Height()/2, fill, surface.Pen{Color: look.Faint, Width: 0.6})
	sign := "−"
	if folded {
		sign = "+"
	}
	surface.Centre(to, b.Middle(), sign, surface.Font{Size: 8, Weight: typeface.Bold, Color: ink})
}
