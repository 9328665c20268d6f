package photo

import (
	"fmt"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/photo/internal/picture"
)

// cornersPage is where the user puts four handles on the board's corners and
// gives its size.
type cornersPage struct {
	content       fyne.CanvasObject
	view          *view
	length, width *widget.Entry
	problem       *widget.Label
	turn, next    *widget.Button
	unit          project.Unit

	// handles are in no order: any may go to any corner.
	handles  picture.Quad
	selected int
	// turns counts the quarter turns that the user asked for.
	turns int
}

func newCornersPage(photo *picture.Picture, options Options, onCancel func(), onNext func(corners picture.Quad, length, width project.Length)) *cornersPage {
	p := &cornersPage{unit: options.Unit, problem: hint("")}
	p.handles = picture.Box{Min: photo.Size().Mul(picture.Point{X: 0.15, Y: 0.3}), Max: photo.Size().Mul(picture.Point{X: 0.85, Y: 0.7})}.Corners()
	p.length, p.width = p.sizeEntry(options.Stock.Length), p.sizeEntry(options.Stock.Width)
	p.view = newView(photo, p)
	p.problem.Importance = widget.DangerImportance
	p.turn = widget.NewButtonWithIcon("Turn", theme.ViewRefreshIcon(), func() { p.turns++; p.update() })
	p.next = &widget.Button{Text: "Straighten", Importance: widget.HighImportance, OnTapped: func() {
		if length, width, err := p.size(); err == nil {
			onNext(p.corners(), length, width)
		}
	}}

	size := container.NewHBox(
		widget.NewLabel("Length, with the grain"), look.Wide(96, p.length),
		widget.NewLabel("Width"), look.Wide(96, p.width), widget.NewLabel(string(p.unit)), p.turn)
	p.content = container.NewBorder(
		container.NewBorder(nil, nil, nil, p.view.zoomButtons(func() picture.Point { return p.handles[p.selected] }),
			hint("Drag a handle to each corner of the board's face, and give its size. Shift slows the drag, arrow keys nudge the yellow handle, the wheel zooms.")),
		container.NewBorder(nil, nil, size, container.NewHBox(widget.NewButton("Cancel", onCancel), p.next), p.problem),
		nil, nil, look.Inset(4, 0, p.view))
	p.update()
	return p
}

func (p *cornersPage) sizeEntry(length project.Length) *widget.Entry {
	entry := widget.NewEntry()
	if length > 0 {
		entry.SetText(length.Text(p.unit))
	}
	entry.OnChanged = func(string) { p.update() }
	return entry
}

func (p *cornersPage) size() (length, width project.Length, err error) {
	read := func(name string, entry *widget.Entry) (project.Length, error) {
		side, err := project.ParseLength(entry.Text, p.unit)
		if err == nil && (side < project.Millimetre || side > project.MaxLength) {
			err = fmt.Errorf("must be from 1 mm to %.0f m", project.MaxLength.In(project.Millimetres)/1000)
		}
		if err != nil {
			return 0, fmt.Errorf("the %s: %w", name, err)
		}
		return side, nil
	}
	if length, err = read("length", p.length); err == nil {
		width, err = read("width", p.width)
	}
	return length, width, err
}

// corners returns the handles in the order of the board's corners.
func (p *cornersPage) corners() picture.Quad {
	proportions := picture.Point{X: 2, Y: 1}
	if length, width, err := p.size(); err == nil {
		proportions = millimetres(length, width)
	}
	corners := p.handles.Arranged(proportions)
	for range p.turns % len(corners) {
		corners = corners.Turned()
	}
	return corners
}

func (p *cornersPage) update() {
	_, _, err := p.size()
	if err == nil {
		err = p.corners().Check()
	}
	problem := ""
	if err != nil {
		problem = "Check " + err.Error()
	}
	p.problem.SetText(problem)
	look.Enable(err == nil, p.next)
	p.view.redraw()
}

// nearest returns the handle closest to a point, and whether it is within reach.
func (p *cornersPage) nearest(at picture.Point) (handle int, within bool) {
	for i := range p.handles {
		if p.handles[i].Sub(at).Length() < p.handles[handle].Sub(at).Length() {
			handle = i
		}
	}
	return handle, p.handles[handle].Sub(at).Length()*p.view.scale() <= 1.5*reach
}

func (p *cornersPage) grab(at picture.Point) func(picture.Point) picture.Point {
	handle, within := p.nearest(at)
	if !within {
		return nil
	}
	p.selected = handle
	offset := p.handles[handle].Sub(at)
	return func(to picture.Point) picture.Point { return p.place(to.Add(offset)) }
}

func (p *cornersPage) place(at picture.Point) picture.Point {
	p.handles[p.selected] = p.view.whole().Clamp(at)
	p.update()
	return p.handles[p.selected]
}

func (p *cornersPage) release() {}

func (p *cornersPage) tap(at picture.Point) {
	if handle, within := p.nearest(at); within {
		p.choose(handle)
	}
}

func (p *cornersPage) choose(handle int) {
	p.selected = handle
	p.view.reveal(p.handles[handle])
	p.view.redraw()
	p.view.magnify(p.handles[handle])
}

func (p *cornersPage) nudge(by picture.Point) {
	p.view.magnify(p.place(p.handles[p.selected].Add(by)))
}

func (p *cornersPage) key(name fyne.KeyName) {
	if name == fyne.KeySpace {
		p.choose((p.selected + 1) % len(p.handles))
	}
}

func (p *cornersPage) shapes() []fyne.CanvasObject {
	corners, colour := p.corners(), settledColour
	sound := corners.Check() == nil
	if !sound {
		colour = wrongColour
	}
	var shapes []fyne.CanvasObject
	for i, corner := range corners {
		shapes = append(shapes, line(p.view.toScreen(corner), p.view.toScreen(corners[(i+1)%len(corners)]), colour, 1.5)...)
	}
	for i, handle := range p.handles {
		stroke := colour
		if i == p.selected {
			stroke = proposedColour
		}
		shapes = append(shapes, ring(p.view.toScreen(handle), 10, stroke, color.Transparent)...)
	}
	if length, width, err := p.size(); err == nil && sound {
		shapes = append(shapes, p.edgeTag(corners[0], corners[1], "top edge, "+length.Format(p.unit))...)
		shapes = append(shapes, p.edgeTag(corners[3], corners[0], "left end, "+width.Format(p.unit))...)
	}
	return shapes
}

// edgeTag names an edge, on the outside of a clockwise outline.
func (p *cornersPage) edgeTag(from, to picture.Point, words string) []fyne.CanvasObject {
	words += " " + string(p.unit)
	along := to.Sub(from)
	outward := picture.Point{X: along.Y, Y: -along.X}.Scale(1 / along.Length())
	half := fyne.MeasureText(words, theme.TextSize(), fyne.TextStyle{}).Width/2 + 8
	at := p.view.toScreen(from.Add(to).Scale(0.5)).AddXY(float32(outward.X)*(half+reach), float32(outward.Y)*2*reach)
	if p.view.zoom == 1 {
		at.X = max(half, min(at.X, p.view.Size().Width-half))
	}
	return tag(at, words)
}
