package ui

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/board"
	"knotwise/ui/internal/document"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/panels"
)

// tools are the canvas's tools, as the toolbar and the menu offer them.
var tools = []struct {
	tool                board.Tool
	name, command, hint string
	icon                fyne.Resource
}{
	{board.Knot, "Knot", "Mark knots", "Drag on the board to mark a defect. Drag a defect to move it, or the board's edge to resize the board.", look.KnotIcon},
	{board.Crack, "Crack", "Mark a crack", "Drag along the crack.", look.CrackIcon},
	{board.Wane, "Wane", "Mark a wany edge", "Drag along the line where the good wood ends. All between it and the nearer long edge is marked.", look.WaneIcon},
	{board.Outline, "Board", "Draw a new board", "Drag to draw a new board.", look.BoardIcon},
}

// bench is the canvas and its toolbar.
type bench struct {
	w       *window
	content fyne.CanvasObject
	board   *board.Board

	toolButtons      []*widget.Button
	flipButton, snap *widget.Button
	opacity          *widget.Slider
	opacityBox       fyne.CanvasObject
}

func newBench(w *window) *bench {
	b := &bench{w: w, board: board.New()}
	b.connect()
	bar := container.NewHBox()
	for _, t := range tools {
		b.toolButtons = append(b.toolButtons, look.Quiet(t.name, t.icon, func() { b.pick(t.tool) }))
		bar.Add(b.toolButtons[len(b.toolButtons)-1])
	}
	b.flipButton = look.Quiet("Flip", look.FlipIcon, b.flip)
	b.snap = look.DropDown("", nil, b.snapItems)
	photo := look.DropDown("Photo", theme.MediaPhotoIcon(), func() []*fyne.MenuItem {
		own := &menus{w: w}
		items := menu("", own.photoItems()...).Items
		own.apply()
		return items
	})
	for _, object := range []fyne.CanvasObject{
		widget.NewSeparator(), b.flipButton, photo, layout.NewSpacer(), b.snap,
		look.Quiet("", theme.ZoomOutIcon(), func() { b.board.Zoom(1 / board.ZoomStep) }),
		look.Quiet("", theme.ZoomInIcon(), func() { b.board.Zoom(board.ZoomStep) }),
		look.Quiet("", theme.ZoomFitIcon(), b.board.Fit),
	} {
		bar.Add(object)
	}

	b.opacity = widget.NewSlider(0, 1)
	b.opacity.Step, b.opacity.Value = 0.05, w.prefs.photoOpacity()
	b.opacity.OnChanged = func(float64) { b.update() }
	b.opacity.OnChangeEnded = w.prefs.setPhotoOpacity
	b.opacityBox = container.NewStack(look.NewWash(theme.ColorNameBackground),
		container.NewHBox(widget.NewLabel("Photo"), look.Wide(130, b.opacity)))
	corner := container.NewBorder(nil, container.NewHBox(layout.NewSpacer(), b.opacityBox), nil, nil)
	b.content = container.NewBorder(container.NewVBox(widget.NewSeparator(), look.Inset(0, 4, bar)), nil, nil, nil, container.NewStack(b.board, corner))
	return b
}

func (b *bench) connect() {
	w, defects := b.w, b.w.panels.Stock.Defects
	b.board.OnDefects = func(label string, marked []project.Rect) {
		w.focus.followPlan = false
		w.doc.Drag(label, func(draft *document.Draft) { draft.Stock[w.focus.stock].Defects = marked })
	}
	b.board.OnDone = w.doc.EndDrag
	b.board.OnReshape = func(outline project.Rect) {
		w.focus.followPlan = false
		b.board.Fit()
		w.editStock("Resize board", func(stock *project.Stock) { board.Reshape(stock, outline) })
	}
	b.board.OnOutline = b.onOutline
	b.board.OnSelect = func(selected []int) { defects.Select(selected...) }
	defects.OnSelect = func(rows []int) {
		w.focus.followPlan = false
		b.board.Select(rows...)
	}
	b.board.OnPaste = func(text string) bool { return w.onPasted(text, w.panels.StockInView()) }
	b.board.OnPart = func(placed int) {
		if placed >= 0 {
			placed = w.doc.Solved().PartsIn(w.doc.Version())[placed]
		}
		if placed < 0 {
			w.panels.Parts.Grid.Select()
		} else {
			w.panels.Parts.Grid.Select(placed)
		}
		w.showPart(placed)
	}
}

// onOutline gives its size to the stock on the canvas if that has none yet, and
// otherwise to a new one.
func (b *bench) onOutline(length, width project.Length) {
	w := b.w
	size := func(stock *project.Stock) { stock.Length, stock.Width = length, width }
	b.reset()
	if stock := w.doc.Job().Stock; w.focus.stock >= 0 && min(stock[w.focus.stock].Length, stock[w.focus.stock].Width) <= 0 {
		w.editStock("Draw board", size)
	} else {
		w.addStock("Draw board", size)
	}
	w.panels.Tabs.SelectIndex(1)
	look.Focus(b.board)
	b.pick(board.Knot)
}

// reset returns the canvas to its first state.
func (b *bench) reset() {
	b.board.Abort()
	b.board.Select()
	b.board.SetTool(board.Knot)
	b.board.SetFlipped(false)
}

func (b *bench) pick(tool board.Tool) {
	b.board.SetTool(tool)
	b.w.say(tools[tool].hint)
	b.w.refresh()
}

func (b *bench) flip() {
	b.board.SetFlipped(!b.board.Flipped())
	b.w.say("")
	if b.board.Flipped() {
		b.w.say("Roll the board over its long edge: left stays left. A defect on either face counts for both.")
	}
	b.w.refresh()
}

func snapSteps(unit project.Unit) []project.Length {
	const mm, in = project.Millimetre, project.Inch
	if unit == project.Inches {
		return []project.Length{in / 64, in / 16, in / 8, in / 4, in / 2, in}
	}
	return []project.Length{mm / 10, mm, 5 * mm, 10 * mm, 25 * mm}
}

func snapText(step project.Length, unit project.Unit) string {
	return "Snap " + step.Format(unit) + " " + string(unit)
}

func (b *bench) snapItems() []*fyne.MenuItem {
	unit := b.w.doc.Job().Unit
	var items []*fyne.MenuItem
	for _, step := range snapSteps(unit) {
		items = append(items, &fyne.MenuItem{Label: snapText(step, unit), Checked: step == b.board.Snap, Action: func() {
			b.w.prefs.setSnap(unit, step)
			b.update()
		}})
	}
	return items
}

func (b *bench) update() {
	unit := b.w.doc.Job().Unit
	b.board.Snap = b.w.prefs.snap(unit)
	if text := snapText(b.board.Snap, unit); text != b.snap.Text {
		b.snap.SetText(text)
	}
	scene := b.scene()
	b.board.Display(scene)
	for i, button := range b.toolButtons {
		press(button, tools[i].tool == b.board.Tool())
	}
	press(b.flipButton, b.board.Flipped())
	look.Reveal(b.w.hasPhoto() && !b.board.Flipped(), b.opacityBox)
}

// press shows a toolbar's button as switched on or off.
func press(button *widget.Button, on bool) {
	importance := widget.LowImportance
	if on {
		importance = widget.MediumImportance
	}
	if button.Importance != importance {
		button.Importance = importance
		button.Refresh()
	}
}

// scene puts the last plan's layout on the present stock, so that an outdated
// layout stays in view, pale, while defects are moved.
func (b *bench) scene() board.Scene {
	w := b.w
	scene := board.Scene{Job: w.doc.Job(), Stock: w.focus.stock, Photo: b.opacity.Value}
	if scene.Stock < 0 {
		return scene
	}
	stock, solved := scene.Job.Stock[scene.Stock], w.doc.Solved()
	scene.Caption = panels.StockName(scene.Job, scene.Stock)
	if b.board.Flipped() {
		scene.Caption += ", other face"
	}
	if w.focus.sheet < 0 {
		if w.doc.Plan() != nil {
			scene.Caption += " · not used in this plan"
		}
		return scene
	}
	sheet := solved.Plan.Sheets[w.focus.sheet]
	if was := solved.Job.Stock[sheet.Stock]; was.Length != stock.Length || was.Width != stock.Width {
		return scene
	}
	mixed := *scene.Job
	mixed.Parts, mixed.Saw, sheet.Stock = solved.Job.Parts, solved.Job.Saw, scene.Stock
	scene.Job, scene.Sheet, scene.Highlight = &mixed, &sheet, w.results.highlight
	// A layout that is about to be replaced does not flicker pale.
	scene.Stale = w.doc.Stale() && (!w.runner.Running() || !w.outcome.automatic)
	if w.focus.part >= 0 {
		if placed := w.doc.Version().PartsIn(solved.Version)[w.focus.part]; placed >= 0 {
			scene.Highlight.Parts = []int{placed}
		}
	}
	scene.Caption = fmt.Sprintf("Sheet %d of %d · %s", w.focus.sheet+1, len(solved.Plan.Sheets), scene.Caption)
	if sheet.Count > 1 {
		scene.Caption += fmt.Sprintf(" · cut %d times", sheet.Count)
	}
	if sheet.Kept {
		scene.Caption += " · kept"
	}
	return scene
}
