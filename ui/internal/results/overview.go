package results

import (
	"fmt"
	"image"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/render"
	"knotwise/ui/internal/look"
)

const (
	noSheetsHint = "No sheets yet."
	cardWidth    = 128
	cardHeight   = 90
)

// Overview is a strip of thumbnails, one for each sheet of a plan. Only those in view exist.
type Overview struct {
	hinted
	// OnSelected and OnKeep are given an index into the plan's sheets.
	OnSelected func(sheet int)
	OnKeep     func(sheet int, keep bool)

	job      *project.Job
	sheets   []project.Sheet
	selected int
	stale    bool
	scroll   *container.Scroll
	// strip holds the cards. Card i shows a sheet whose index leaves i over their number.
	strip *fyne.Container
}

// NewOverview returns a strip without a plan.
func NewOverview() *Overview {
	o := &Overview{selected: -1}
	o.ExtendBaseWidget(o)
	o.strip = container.New(stripLayout{o})
	o.scroll = container.NewHScroll(o.strip)
	o.scroll.OnScrolled = func(fyne.Position) { o.deal() }
	o.build(o.scroll, noSheetsHint)
	return o
}

// Resize implements fyne.CanvasObject.
func (o *Overview) Resize(size fyne.Size) {
	o.hinted.Resize(size)
	o.deal()
}

// SetPlan shows the sheets of a plan, which may be nil. The strip stays where it is.
func (o *Overview) SetPlan(job *project.Job, plan *project.Plan) {
	hint := noSheetsHint
	o.job, o.sheets = job, nil
	if plan != nil && len(plan.Sheets) > 0 {
		hint, o.sheets = "", plan.Sheets
	}
	for _, object := range o.strip.Objects {
		object.(*sheetCard).index = -1
	}
	o.setHint(hint)
	o.scrollTo(o.scroll.Offset.X)
}

// Select marks a sheet, or none for -1, and brings it into view if it is another than before.
func (o *Overview) Select(sheet int) {
	if sheet == o.selected {
		return
	}
	o.selected = sheet
	x := o.scroll.Offset.X
	if left := float32(sheet) * cardWidth; sheet >= 0 {
		x = min(max(x, left+cardWidth-o.scroll.Size().Width), left)
	}
	o.scrollTo(x)
}

// SetStale pales the thumbnails of a plan that is out of date, which cannot be kept.
func (o *Overview) SetStale(stale bool) {
	if stale != o.stale {
		o.stale = stale
		o.scrollTo(o.scroll.Offset.X)
	}
}

func (o *Overview) scrollTo(x float32) {
	o.strip.Resize(o.strip.MinSize().Max(o.scroll.Size()))
	o.scroll.Offset.X = max(0, min(x, o.strip.Size().Width-o.scroll.Size().Width))
	o.deal()
	o.scroll.Refresh()
}

// deal gives each sheet in view a card.
func (o *Overview) deal() {
	for len(o.strip.Objects) < int(o.scroll.Size().Width/cardWidth)+2 {
		o.strip.Objects = append(o.strip.Objects, newSheetCard(o))
	}
	first, cards := int(max(0, o.scroll.Offset.X)/cardWidth), len(o.strip.Objects)
	for index := first; index < first+cards; index++ {
		card := o.strip.Objects[index%cards].(*sheetCard)
		if index >= len(o.sheets) {
			card.index, card.drawing = -1, nil
			card.Hide()
		} else if card.index != index {
			card.show(index)
		}
	}
}

type stripLayout struct{ overview *Overview }

func (l stripLayout) Layout([]fyne.CanvasObject, fyne.Size) {}

func (l stripLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(float32(len(l.overview.sheets))*cardWidth, cardHeight)
}

type sheetCard struct {
	sketched
	overview *Overview
	index    int
	drawing  *render.Drawing
	picture  *canvas.Raster
	keep     *widget.Check
}

func newSheetCard(o *Overview) *sheetCard {
	c := &sheetCard{overview: o, index: -1}
	c.draw = c.drawCard
	c.ExtendBaseWidget(c)
	c.picture = newPicture(c.paint)
	c.keep = widget.NewCheck("Keep", func(keep bool) {
		if o.OnKeep != nil && c.index >= 0 {
			o.OnKeep(c.index, keep)
		}
	})
	c.Resize(fyne.NewSize(cardWidth, cardHeight))
	return c
}

func (c *sheetCard) show(index int) {
	sheet := &c.overview.sheets[index]
	c.index, c.drawing = index, render.NewDrawing(c.overview.job, sheet.Stock, sheet)
	c.keep.Checked = sheet.Kept
	c.Move(fyne.NewPos(float32(index)*cardWidth, 0))
	c.Show()
	c.Refresh()
}

func (c *sheetCard) drawCard(sketch *look.Sketch, size fyne.Size) {
	o := c.overview
	if c.index < 0 {
		return
	}
	edge, width := theme.ColorNameSeparator, float32(1)
	if c.index == o.selected {
		edge, width = theme.ColorNamePrimary, 2
	}
	sketch.Frame(fyne.NewPos(3, 3), size.SubtractWidthHeight(6, 10), "", edge, width).CornerRadius = 5
	place(sketch, c.picture, 8, 7, size.Width-16, size.Height-40)

	tick := c.keep.MinSize()
	at := fyne.NewPos(size.Width-tick.Width-6, size.Height-21-tick.Height/2)
	look.Enable(!o.stale, c.keep)
	place(sketch, c.keep, at.X, at.Y, tick.Width, tick.Height)

	number := strconv.Itoa(c.index + 1)
	x := 10 + strongFont.Measure(number).Width + 4
	sketch.Text(fyne.NewPos(10, at.Y), fyne.NewSize(x, tick.Height), number, strongFont)
	if count := o.sheets[c.index].Count; count > 1 {
		sketch.Text(fyne.NewPos(x, at.Y), fyne.NewSize(at.X+6-x, tick.Height), fmt.Sprintf("×%d", count), smallFont)
	}
}

func (c *sheetCard) paint(img *image.RGBA, scale float64) {
	if c.drawing != nil {
		paintThumbnail(img, c.drawing, render.View{Scale: scale, Stale: c.overview.stale})
	}
}

func (c *sheetCard) Tapped(*fyne.PointEvent) {
	if o, index := c.overview, c.index; index >= 0 {
		if o.Select(index); o.OnSelected != nil {
			o.OnSelected(index)
		}
	}
}
