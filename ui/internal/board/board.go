// Package board is the canvas: one stock and its layout between rulers, on which
// the user draws the board and marks its defects. It changes no job, but reports
// what the user did.
package board

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/render"
	"knotwise/ui/internal/look"
)

// Tool says what a drag on bare wood does.
type Tool int

// The tools.
const (
	// Knot marks a rectangle.
	Knot Tool = iota
	// Crack marks a chain of rectangles along a line.
	Crack
	// Wane marks all the wood between a line and the nearer long edge.
	Wane
	// Outline draws a new board.
	Outline
)

// Board is the canvas.
type Board struct {
	widget.BaseWidget

	// OnDefects is given all the stock's defects as an edit leaves them: many
	// times during a drag, and then OnDone is called.
	OnDefects func(label string, defects []project.Rect)
	OnDone    func()
	// OnReshape is given the board's new outline, in its old coordinates.
	OnReshape func(outline project.Rect)
	// OnOutline is given the size of a new board.
	OnOutline func(length, width project.Length)
	// OnSelect is told of the defects that the user selects.
	OnSelect func(defects []int)
	// OnPart is told of a click on a part, or with -1 on anything else.
	OnPart func(part int)
	// OnPaste is given pasted text that is not defects.
	OnPaste func(text string) bool

	// Snap is the step to which the pointer snaps.
	Snap project.Length

	scene    Scene
	tool     Tool
	flipped  bool
	selected []int
	view     view
	// fitted keeps the whole board in view, until the user zooms or pans.
	fitted bool

	gesture gesture
	press   press
	pointer *fyne.Position
	copied  clipping

	raster *canvas.Raster
	image  *image.RGBA
	// drawing is that of the scene, made when it is first painted.
	drawing *render.Drawing
	// painted is the view that the raster shows, and paintedDark its colours.
	painted     view
	paintedDark bool
	sketch      look.Sketch
}

// New returns a canvas without a board.
func New() *Board {
	b := &Board{fitted: true, Snap: project.Millimetre, scene: Scene{Job: project.NewJob(), Stock: -1}}
	b.ExtendBaseWidget(b)
	b.raster = canvas.NewRaster(b.paint)
	return b
}

// Display shows a scene.
func (b *Board) Display(scene Scene) {
	if scene.Stock != b.scene.Stock {
		b.selected, b.fitted = nil, true
	}
	b.scene, b.drawing = scene, nil
	b.selected = slices.DeleteFunc(b.selected, func(i int) bool { return i >= len(b.stock().Defects) })
	b.raster.Refresh()
	b.Refresh()
}

// Tool returns the tool in use. Without a board that is always Outline.
func (b *Board) Tool() Tool {
	if !b.hasBoard() {
		return Outline
	}
	return b.tool
}

// SetTool picks a tool.
func (b *Board) SetTool(tool Tool) { b.tool = tool }

// Flipped reports whether the other face is shown.
func (b *Board) Flipped() bool { return b.flipped }

// SetFlipped turns the board over its long edge. Both faces share coordinates
// and defects, so on the other face y runs downwards.
func (b *Board) SetFlipped(flipped bool) {
	b.flipped, b.drawing = flipped, nil
	b.Fit()
}

// Selected returns the indices of the selected defects, in order.
func (b *Board) Selected() []int { return slices.Clone(b.selected) }

// Select selects defects, without calling OnSelect.
func (b *Board) Select(defects ...int) {
	b.selected = slices.Clone(defects)
	b.Refresh()
}

// Fit shows the whole board.
func (b *Board) Fit() {
	b.fitted = true
	b.Refresh()
}

// Zoom magnifies about the middle.
func (b *Board) Zoom(factor float64) {
	b.zoomAt(fyne.NewPos(b.Size().Width/2, b.Size().Height/2), factor)
}

// Locate returns where a point of the board is on the canvas.
func (b *Board) Locate(x, y project.Length) fyne.Position { return b.view.position(point{x, y}) }

func (b *Board) zoomAt(at fyne.Position, factor float64) {
	b.view, b.fitted = b.view.zoomed(at, factor), false
	b.Refresh()
}

func (b *Board) stock() project.Stock {
	if b.scene.Stock < 0 {
		return project.Stock{}
	}
	return b.scene.Job.Stock[b.scene.Stock]
}

func (b *Board) outline() project.Rect {
	stock := b.stock()
	return project.Rect{Length: stock.Length, Width: stock.Width}
}

func (b *Board) hasBoard() bool { return b.outline().Length > 0 && b.outline().Width > 0 }

func (b *Board) choose(defects []int) {
	b.selected = defects
	b.OnSelect(b.Selected())
	b.Refresh()
}

// add reports new defects after those in base, and selects them.
func (b *Board) add(label string, base, added []project.Rect) {
	b.OnDefects(label, slices.Concat(base, added))
	var indices []int
	for i := range added {
		indices = append(indices, len(base)+i)
	}
	b.choose(indices)
}
