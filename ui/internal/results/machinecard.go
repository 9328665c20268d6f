package results

import (
	"fmt"
	"image"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/render"
	"knotwise/ui/internal/look"
)

// criterion is a line of the comparison. A higher score is better.
type criterion struct {
	// line returns no name where it does not apply.
	line  func(trial) (name, figure string)
	score func(trial) float64
}

var criteria = [...]criterion{
	{
		func(t trial) (string, string) { return "Yield", fmt.Sprintf("%.1f%%", 100*t.summary.Yield) },
		func(t trial) float64 { return t.summary.Yield },
	},
	{
		func(t trial) (string, string) { return "Sheets", strconv.Itoa(t.summary.Sheets) },
		func(t trial) float64 { return -float64(t.summary.Sheets) },
	},
	{
		func(t trial) (string, string) { return "Cuts", strconv.Itoa(t.summary.Cuts) },
		func(t trial) float64 { return -float64(t.summary.Cuts) },
	},
	{objectiveLine, func(t trial) float64 {
		if t.job.Goal == project.GoalOrder {
			return -t.plan.Objective.Float()
		}
		return t.plan.Objective.Float()
	}},
}

func objectiveLine(t trial) (name, figure string) {
	if _, factor := measure(t.job); factor != 1 {
		return "", ""
	}
	name = "Cost"
	if t.job.Goal == project.GoalValue {
		name = "Value"
	}
	return name, t.plan.Objective.Rat().FloatString(2)
}

// machineCard is one column of the comparison.
type machineCard struct {
	sketched
	machine Machine
	current bool
	trial   trial
	best    [len(criteria)]bool

	icon    *widget.Icon
	name    *widget.Label
	layout  *canvas.Raster
	verdict *look.Note
	use     *widget.Button
}

func newMachineCard(machine Machine, current bool, adopt func(trial)) *machineCard {
	c := &machineCard{machine: machine, current: current, icon: widget.NewIcon(machine.Picture), verdict: look.NewNote("")}
	c.least, c.draw = fyne.NewSize(176, 316), c.drawCard
	c.ExtendBaseWidget(c)
	c.name = widget.NewLabelWithStyle(machine.Name, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
	c.name.Wrapping = fyne.TextWrapWord
	c.layout = newPicture(c.paint)
	c.use = widget.NewButton("Use this", func() { adopt(c.trial) })
	return c
}

func (c *machineCard) Tapped(event *fyne.PointEvent) { c.use.Tapped(event) }

func (c *machineCard) status() string {
	switch t := c.trial; {
	case t.err != nil:
		return look.Sentence(t.err.Error())
	case t.plan == nil:
		return "Solving…"
	case !t.done:
		return look.Sentence(t.plan.Verdict(t.job)) + " Still searching…"
	default:
		return look.Sentence(t.plan.Verdict(t.job))
	}
}

func (c *machineCard) drawCard(sketch *look.Sketch, size fyne.Size) {
	const pad, line = 10, 21
	if size.IsZero() {
		return
	}
	edge, width, inner := theme.ColorNameSeparator, float32(1), size.Width-2*pad
	if c.current {
		edge, width = theme.ColorNamePrimary, 2
	}
	sketch.Frame(fyne.NewPos(1, 1), size.SubtractWidthHeight(2, 2), theme.ColorNameBackground, edge, width).CornerRadius = 6
	place(sketch, c.icon, pad, pad, 36, 36)
	place(sketch, c.name, pad+36, 3, size.Width-pad-36, 52)
	colour := look.Muted
	if t := c.trial; t.err != nil || t.plan != nil && !t.plan.Filled(t.job) {
		colour = theme.ColorNameError
	}
	c.verdict.Set(c.status(), colour)
	place(sketch, c.verdict, 3, 218, size.Width-6, 56)
	look.Enable(c.trial.plan != nil, c.use)
	place(sketch, c.use, pad, size.Height-pad-30, inner, 30)
	if c.trial.plan == nil {
		return
	}
	if len(c.trial.plan.Sheets) > 0 {
		place(sketch, c.layout, pad, 60, inner, 70)
	}
	for i, criterion := range criteria {
		name, figure := criterion.line(c.trial)
		font := plainFont
		if c.best[i] {
			font = look.Font{Colour: theme.ColorNamePrimary, Bold: true}
		}
		at, box := fyne.NewPos(pad, float32(136+i*line)), fyne.NewSize(inner, line)
		sketch.Text(at, box, name, mutedFont)
		sketch.Text(at, box, figure, aligned(font, fyne.TextAlignTrailing))
	}
}

// paint shows the plan's first sheet.
func (c *machineCard) paint(img *image.RGBA, scale float64) {
	if t := c.trial; t.plan != nil && len(t.plan.Sheets) > 0 {
		paintThumbnail(img, render.NewDrawing(t.job, t.plan.Sheets[0].Stock, &t.plan.Sheets[0]), render.View{Scale: scale})
	}
}
