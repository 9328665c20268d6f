package photo

import (
	"fmt"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/photo/internal/knots"
	"knotwise/ui/internal/photo/internal/picture"
)

// knotsPage is where the user traces knots on the straightened photo, and
// accepts, adjusts or drops those that are proposed.
type knotsPage struct {
	content fyne.CanvasObject
	view    *view
	board   board
	unit    project.Unit
	marks   marks
	// former are the defects that the stock has already.
	former   []picture.Box
	searched bool

	find, accept, drop, acceptAll *widget.Button
	back, done                    *widget.Button
	sensitivity                   *widget.Slider
	status                        *widget.Label
}

// newKnotsPage has a Back button unless onBack is nil.
func newKnotsPage(b board, accepted []picture.Box, options Options, onCancel, onBack func(), onDone func(Result)) *knotsPage {
	p := &knotsPage{board: b, unit: options.Unit, marks: marks{sensitivity: knots.DefaultSensitivity}, status: hint("")}
	for _, defect := range options.Stock.Defects {
		p.former = append(p.former, b.boxOf(defect))
	}
	for _, box := range accepted {
		p.marks.all = append(p.marks.all, &mark{box: box, accepted: true})
	}
	p.view = newView(b.picture, p)
	p.back = widget.NewButtonWithIcon("Corners", theme.NavigateBackIcon(), onBack)
	p.back.Hidden = onBack == nil
	p.done = &widget.Button{Importance: widget.HighImportance, OnTapped: func() { onDone(p.result()) }}
	p.content = container.NewBorder(
		container.NewVBox(p.buildTools(),
			hint("Drag round a knot to trace it; drag a box or its corners to adjust it. Enter accepts, Delete drops. The wheel zooms, the right button moves the view.")),
		container.NewBorder(nil, nil, p.back, container.NewHBox(widget.NewButton("Cancel", onCancel), p.done), p.status),
		nil, nil, look.Inset(4, 0, p.view))
	p.update()
	return p
}

func (p *knotsPage) buildTools() fyne.CanvasObject {
	action := func(text string, icon fyne.Resource, change func()) *widget.Button {
		return widget.NewButtonWithIcon(text, icon, func() { p.step(change); look.Focus(p.view) })
	}
	p.find = widget.NewButtonWithIcon("Find knots", theme.SearchIcon(), p.onFind)
	p.accept = action("Accept", theme.ConfirmIcon(), p.marks.accept)
	p.drop = action("Drop", theme.DeleteIcon(), p.marks.drop)
	p.acceptAll = action("Accept all", nil, p.marks.acceptAll)
	p.sensitivity = widget.NewSlider(0, 1)
	p.sensitivity.Step, p.sensitivity.Value = 0.02, p.marks.sensitivity
	p.sensitivity.OnChanged = func(value float64) { p.marks.setSensitivity(value); p.update() }
	zoom := p.view.zoomButtons(func() picture.Point {
		if p.marks.selected != nil {
			return p.marks.selected.box.Centre()
		}
		return p.view.centre
	})
	return container.NewHBox(p.find, widget.NewLabel("Sensitivity"),
		look.Wide(200, p.sensitivity),
		p.accept, p.drop, p.acceptAll, layout.NewSpacer(), zoom)
}

func (p *knotsPage) onFind() {
	p.find.Disable()
	p.status.SetText("Looking for knots…")
	photo, size := p.board.picture, millimetres(p.board.length, p.board.width)
	go func() {
		spots := knots.Find(photo, size)
		bridge.Do(func() {
			p.find.Enable()
			p.searched = true
			p.step(func() { p.marks.propose(spots, p.former) })
			look.Focus(p.view)
		})
	}()
}

// step makes a change that may select another mark, and shows that one.
func (p *knotsPage) step(change func()) {
	change()
	if p.marks.selected != nil {
		p.view.reveal(p.marks.selected.box.Centre())
	}
	p.update()
}

func (p *knotsPage) update() {
	selected, waiting, accepted := p.marks.selected, len(p.marks.waiting()), len(p.marks.accepted())
	look.Enable(p.searched, p.sensitivity)
	look.Enable(selected != nil && !selected.accepted, p.accept)
	look.Enable(selected != nil, p.drop)
	look.Enable(waiting > 0, p.acceptAll)

	status := fmt.Sprintf("%d accepted (blue).", accepted)
	switch {
	case waiting > 0:
		status += fmt.Sprintf(" %d proposed (yellow): a proposal does not count until you accept it.", waiting)
	case p.searched:
		status += " No more proposals at this sensitivity."
	}
	p.status.SetText(status)
	switch accepted {
	case 0:
		p.done.SetText("Done, with no new knots")
	case 1:
		p.done.SetText("Add 1 knot")
	default:
		p.done.SetText(fmt.Sprintf("Add %d knots", accepted))
	}
	p.view.redraw()
}

func (p *knotsPage) result() Result {
	result := Result{Length: p.board.length, Width: p.board.width, Photo: p.board.jpeg}
	for _, box := range p.marks.accepted() {
		result.Defects = append(result.Defects, p.board.rectOf(box, p.unit))
	}
	return result
}

// slack is how far from a mark the pointer still takes it, in pixels of the photo.
func (p *knotsPage) slack() float64 { return reach / 2 / p.view.scale() }

// grab stretches the selected mark by a corner, moves a mark, or traces a new one.
func (p *knotsPage) grab(at picture.Point) func(picture.Point) picture.Point {
	whole := p.view.whole()
	stretch := func(k *mark, opposite, offset picture.Point) func(picture.Point) picture.Point {
		return func(to picture.Point) picture.Point {
			to = whole.Clamp(to.Add(offset))
			k.span(to, opposite)
			return to
		}
	}
	if k := p.marks.selected; k != nil {
		corners := k.box.Corners()
		for i, corner := range corners {
			if corner.Sub(at).Length() <= min(1.5*p.slack(), k.box.Centre().Sub(at).Length()) {
				return stretch(k, corners[(i+2)%len(corners)], corner.Sub(at))
			}
		}
	}
	if k := p.marks.at(at, p.slack()/2); k != nil {
		p.marks.selected = k
		was := k.box
		return func(to picture.Point) picture.Point {
			k.move(was, to.Sub(at), whole)
			return k.box.Centre()
		}
	}
	if !whole.Grow(fitMargin / p.view.scale()).Contains(at) {
		return nil
	}
	p.marks.selected = &mark{accepted: true}
	p.marks.all = append(p.marks.all, p.marks.selected)
	return stretch(p.marks.selected, whole.Clamp(at), picture.Point{})
}

// release forgets a drag that marked no area, as one beside the board does.
func (p *knotsPage) release() {
	if k := p.marks.selected; k != nil && k.box.Size().X*k.box.Size().Y == 0 {
		p.marks.drop()
	}
	p.update()
}

func (p *knotsPage) tap(at picture.Point) {
	p.marks.selected = p.marks.at(at, p.slack())
	p.update()
}

func (p *knotsPage) nudge(by picture.Point) {
	if k := p.marks.selected; k != nil {
		k.move(k.box, by, p.view.whole())
		p.view.redraw()
	}
}

func (p *knotsPage) key(name fyne.KeyName) {
	switch name {
	case fyne.KeyReturn, fyne.KeyEnter:
		p.step(p.marks.accept)
	case fyne.KeyDelete, fyne.KeyBackspace:
		p.step(p.marks.drop)
	case fyne.KeySpace:
		p.step(p.marks.advance)
	}
}

func (p *knotsPage) shapes() []fyne.CanvasObject {
	var shapes []fyne.CanvasObject
	outline := func(box picture.Box, stroke, fill color.Color) {
		shapes = append(shapes, frame(p.view.toScreen(box.Min), p.view.toScreen(box.Max), stroke, fill, 0)...)
	}
	for _, box := range p.former {
		outline(box, formerColour, faint(formerColour))
	}
	for _, k := range p.marks.shown() {
		if k.accepted {
			outline(k.box, settledColour, faint(settledColour))
		} else {
			outline(k.box, proposedColour, color.Transparent)
		}
	}
	if k := p.marks.selected; k != nil {
		for _, corner := range k.box.Grow(2 / p.view.scale()).Corners() {
			shapes = append(shapes, ring(p.view.toScreen(corner), 1, color.White, color.White)...)
		}
		r := p.board.rectOf(k.box, p.unit)
		above := p.view.toScreen(picture.Point{X: k.box.Centre().X, Y: k.box.Min.Y}).SubtractXY(0, 22)
		shapes = append(shapes, tag(above, fmt.Sprintf("%s × %s %s", r.Length.Format(p.unit), r.Width.Format(p.unit), p.unit))...)
	}
	return shapes
}
