package results

import (
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/render"
	"knotwise/ui/internal/look"
)

const (
	noSequenceHint = "The cuts of a sheet appear here, in sawing order, once the job is solved."
	noCutsHint     = "This sheet needs no cuts."
)

// Sequence lists the numbered cuts of a sheet.
type Sequence struct {
	hinted
	// OnSelected is given the piece and the cut of the chosen step.
	OnSelected func(render.Highlight)

	list   *widget.List
	unit   project.Unit
	steps  []project.Step
	yields []string
}

// NewSequence returns a list without a sheet.
func NewSequence() *Sequence {
	s := &Sequence{}
	s.ExtendBaseWidget(s)
	s.list = newRows(func() int { return len(s.steps) }, s.drawStep)
	s.list.OnSelected = func(row widget.ListItemID) {
		if s.OnSelected != nil {
			s.OnSelected(render.Highlight{Pieces: s.steps[row].InHand, Cuts: s.steps[row].Cuts})
		}
	}
	s.build(s.list, noSequenceHint)
	return s
}

// SetSheet shows the cuts of a sheet, which may be nil.
func (s *Sequence) SetSheet(job *project.Job, sheet *project.Sheet) {
	hint := noSequenceHint
	s.steps = nil
	if sheet != nil {
		hint = noCutsHint
		drawing := render.NewDrawing(job, sheet.Stock, sheet)
		if tree := drawing.Tree(); tree != nil && len(tree.Steps) > 0 {
			hint, s.unit, s.steps, s.yields = "", job.Unit, tree.Steps, drawing.Yields()
		}
	}
	s.list.UnselectAll()
	s.setHint(hint)
	s.list.Refresh()
	s.list.ScrollToTop()
}

func (s *Sequence) drawStep(row int, sketch *look.Sketch, size fyne.Size) {
	const gap = 12
	number := max(30, gap+strongFont.Measure(strconv.Itoa(len(s.steps))).Width)
	instruction := s.steps[row].Describe(s.unit)
	width := min(size.Width-number-gap, max(0.42*size.Width, plainFont.Measure(instruction).Width))
	sketch.Text(fyne.Position{}, fyne.NewSize(number, size.Height), strconv.Itoa(row+1), aligned(strongFont, fyne.TextAlignTrailing))
	sketch.Text(fyne.NewPos(number+gap, 0), fyne.NewSize(width, size.Height), instruction, plainFont)
	if x := number + width + 2*gap; size.Width-x > 60 {
		sketch.Text(fyne.NewPos(x, 0), fyne.NewSize(size.Width-x-gap, size.Height), s.outcome(row), mutedFont)
	}
}

func (s *Sequence) outcome(row int) string {
	switch {
	case s.yields[row] != "":
		return "gives " + s.yields[row]
	case s.steps[row].Trim:
		return "takes off waste"
	default:
		return ""
	}
}
