package paper

import (
	"fmt"
	"io"

	"knotwise/project"
	"knotwise/render/internal/figure"
	"knotwise/render/internal/surface"
	"knotwise/render/internal/words"
)

// LabelSheet is a page of sticky labels. Their grid is centred on it, and its rows touch.
type LabelSheet struct {
	Name, Description string
	Page, Label       Size
	Columns, Rows     int
	// Gap lies between columns.
	Gap float64
}

// LabelSheets are the common ones, named by their Avery codes.
var LabelSheets = []LabelSheet{
	{"L7160", "A4, 21 labels of 63.5 × 38.1 mm", A4, Size{63.5 * millimetre, 38.1 * millimetre}, 3, 7, 2.54 * millimetre},
	{"L7159", "A4, 24 labels of 63.5 × 33.9 mm", A4, Size{63.5 * millimetre, 33.9 * millimetre}, 3, 8, 2.54 * millimetre},
	{"L7163", "A4, 14 labels of 99.1 × 38.1 mm", A4, Size{99.1 * millimetre, 38.1 * millimetre}, 2, 7, 2.5 * millimetre},
	{"3474", "A4, 24 labels of 70 × 37 mm", A4, Size{70 * millimetre, 37 * millimetre}, 3, 8, 0},
	{"5160", "Letter, 30 labels of 2 5/8 × 1 in", Letter, Size{2.625 * inch, inch}, 3, 10, 0.125 * inch},
	{"5163", "Letter, 10 labels of 4 × 2 in", Letter, Size{4 * inch, 2 * inch}, 2, 5, 0.1875 * inch},
}

// mostLabels is some thousand pages.
const mostLabels = 50_000

// box returns the place of the nth label on a page.
func (l LabelSheet) box(n int) surface.Box {
	pitch := l.Label.Width + l.Gap
	left := (l.Page.Width - float64(l.Columns)*pitch + l.Gap) / 2
	top := (l.Page.Height - float64(l.Rows)*l.Label.Height) / 2
	return surface.At(left+float64(n%l.Columns)*pitch, top+float64(n/l.Columns)*l.Label.Height, l.Label.Width, l.Label.Height)
}

// WriteLabels writes a label for each copy of each part, in the order in which they come
// off the saw.
func (p Plan) WriteLabels(w io.Writer, labels LabelSheet) error {
	total := 0
	for _, sheet := range p.Plan.Sheets {
		total += sheet.Count * len(sheet.Parts)
	}
	if total > mostLabels {
		return fmt.Errorf("the plan has %d parts, and the limit is %d labels", total, mostLabels)
	}
	pdf := surface.NewPDF(words.Title(p.Job)+": labels", labels.Page.Width, labels.Page.Height)
	perPage, n := labels.Columns*labels.Rows, 0
	for i, sheet := range p.Plan.Sheets {
		order := sawingOrder(figure.NewSheet(p.Job, sheet))
		for round := range sheet.Count {
			where := fmt.Sprintf("Sheet %d", i+1)
			if sheet.Count > 1 {
				where += fmt.Sprintf(" (%d of %d)", round+1, sheet.Count)
			}
			for _, placement := range order {
				if n%perPage == 0 {
					pdf.AddPage()
				}
				p.label(pdf, labels.box(n%perPage), sheet.Parts[placement], where)
				n++
			}
		}
	}
	return pdf.Output(w)
}

func sawingOrder(sheet *figure.Sheet) []int {
	var order []int
	for _, step := range sheet.Tree.Steps {
		order = append(order, step.Freed...)
	}
	if len(order) == 0 && len(sheet.Rects) == 1 {
		return []int{0} // The part is the whole sheet.
	}
	return order
}

// label has its text on the left, and on the right a sketch of the part with its grain
// and its banded edges.
func (p Plan) label(to surface.Surface, b surface.Box, placement project.Placement, where string) {
	part := p.Job.Parts[placement.Part]
	zoom := min(b.Height()/72, b.Width()/165)
	b = surface.Around(b.Middle(), b.Width()-26, min(b.Height()-12, 66*zoom))
	sized := func(font surface.Font, size float64) surface.Font {
		font.Size, font.Color = size*zoom, figure.Paper.Ink
		return font
	}
	sketch := surface.At(b.Right-34*zoom, b.Top+16*zoom, 34*zoom, 20*zoom)
	y := b.Top
	write := func(text string, font surface.Font, right float64) {
		if text == "" {
			return
		}
		y += 1.2 * font.Size
		font.Size = max(0.7*font.Size, min(font.Size, font.Size*(right-b.Left-0.1)/font.Width(text)))
		to.Text(surface.Point{X: b.Left, Y: y - 0.2*font.Size}, font.Shorten(text, right-b.Left), font)
	}
	grain, sign := "grain along the length", "↔"
	if placement.Rotated {
		grain, sign = "grain across", "↕"
	}
	finished := finishedSize(p.Job, part)
	if finished != "" {
		finished = "finished " + finished
	}
	write(words.Part(p.Job, placement.Part), sized(boldFont, 11), b.Right)
	write(words.CutSize(p.Job, placement.Part)+" "+words.Unit(p.Job), sized(bodyFont, 11), sketch.Left-4)
	write(words.Join(words.Name(part.Material), finished), sized(bodyFont, 7.5), sketch.Left-4)
	y = max(y, sketch.Bottom+zoom)
	write(words.Join(where, grain), sized(bodyFont, 7.5), b.Right)
	write(words.Banding(p.Job, part), sized(bodyFont, 7.5), b.Right)
	write(words.Name(p.Job.Name), sized(bodyFont, 6), b.Right)

	if part.Width > part.Length {
		sketch = surface.Around(sketch.Middle(), 0.8*sketch.Height(), sketch.Height())
	}
	to.Outline(sketch, surface.Pen{Color: figure.Paper.Ink, Width: 0.4})
	figure.DrawBands(to, sketch, figure.Edges(p.Job, project.Placement{Part: placement.Part}), surface.Pen{Color: figure.Paper.Ink, Width: 1.6 * zoom})
	surface.Centre(to, sketch.Middle(), sign, sized(bodyFont, 12))
}
