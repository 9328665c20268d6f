package panels

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/look"
)

// Machine is a pattern in the words of the shop.
type Machine struct {
	Pattern project.Pattern
	Name    string
	about   string
	// picture is a typical layout, as x, y, length and width on a sheet of 12 by 8.
	picture [][4]float32
}

// Machines has one entry for each pattern.
var Machines = []Machine{
	{project.Guillotine, "Table saw or track saw", "Every cut runs from edge to edge, and pieces turn as often as needed.",
		[][4]float32{{0, 0, 5, 5}, {0, 5, 5, 3}, {5, 0, 7, 2}, {5, 2, 3, 6}, {8, 2, 4, 3}, {8, 5, 2, 3}, {10, 5, 2, 3}}},
	{project.TwoStage, "Panel saw, two stages", "Strips first, then each strip is cut to length.",
		[][4]float32{{0, 0, 5, 3}, {5, 0, 7, 3}, {0, 3, 3, 2}, {3, 3, 4, 2}, {7, 3, 5, 2}, {0, 5, 8, 3}, {8, 5, 4, 3}}},
	{project.ThreeStage, "Panel saw, three stages", "Strips, then crosscuts, then those pieces are ripped once more.",
		[][4]float32{{0, 0, 5, 4}, {5, 0, 7, 2}, {5, 2, 7, 2}, {0, 4, 4, 2}, {0, 6, 4, 2}, {4, 4, 4, 4}, {8, 4, 4, 4}}},
	{project.OneGroup, "Gang saw or stacked strips", "One grid: the strips are stacked and crosscut together.",
		[][4]float32{{0, 0, 5, 3}, {5, 0, 4, 3}, {9, 0, 3, 3}, {0, 3, 5, 2}, {5, 3, 4, 2}, {9, 3, 3, 2}, {0, 5, 5, 3}, {5, 5, 4, 3}, {9, 5, 3, 3}}},
	{project.TwoSection, "Shear and punch", "Two sections, each made of blocks of equal parts.",
		[][4]float32{{0, 0, 3, 4}, {3, 0, 3, 4}, {0, 4, 3, 4}, {3, 4, 3, 4}, {6, 0, 6, 2}, {6, 2, 6, 2}, {6, 4, 6, 2}, {6, 6, 6, 2}}},
	{project.NonGuillotine, "CNC router or laser", "Cuts may end inside the sheet, so parts can interlock. A saw cannot follow.",
		[][4]float32{{0, 0, 8, 3}, {8, 0, 4, 5}, {4, 5, 8, 3}, {0, 3, 4, 5}, {4, 3, 4, 2}}},
}

// Picture returns a typical layout of the machine.
func (m Machine) Picture() fyne.Resource {
	var path strings.Builder
	for _, r := range m.picture {
		fmt.Fprintf(&path, "M%g %gh%gv%gh%gz", 2*r[0], 4+2*r[1], 2*r[2]-0.7, 2*r[3]-0.7, 0.7-2*r[2])
	}
	return look.Icon(string(m.Pattern), path.String())
}

// machineCard is the face of a machine's button.
type machineCard struct {
	widget.BaseWidget
	Machine
	chosen bool
	sketch look.Sketch
}

func (c *machineCard) CreateRenderer() fyne.WidgetRenderer {
	return look.NewRenderer(fyne.NewSize(300, 48), c.draw)
}

func (c *machineCard) draw(size fyne.Size) []fyne.CanvasObject {
	const cell, textLeft = 4.5, 74
	s, colour := &c.sketch, theme.ColorNameDisabled
	s.Begin()
	if c.chosen {
		colour = theme.ColorNamePrimary
		s.Frame(fyne.Position{}, size, theme.ColorNameSelection, colour, 1).CornerRadius = 5
	}
	for _, r := range c.picture {
		s.Box(fyne.NewPos(9+r[0]*cell, 7+r[1]*cell), fyne.NewSize(r[2]*cell-1.5, r[3]*cell-1.5), colour)
	}
	line := fyne.NewSize(size.Width-textLeft, 18)
	s.Text(fyne.NewPos(textLeft, 6), line, c.Name, look.Font{Colour: theme.ColorNameForeground, Bold: c.chosen})
	s.Text(fyne.NewPos(textLeft, 24), line, c.about, look.Font{Colour: look.Muted, Small: true})
	return s.End()
}

// kerfs are those of common blades and cutters.
var kerfs = []option[project.Length]{
	{"Band saw, 1.5 mm", 15 * project.Millimetre / 10},
	{"Track saw, 2.2 mm", 22 * project.Millimetre / 10},
	{`Thin-kerf blade, 3/32"`, 3 * project.Inch / 32},
	{`Full-kerf blade, 1/8"`, project.Inch / 8},
	{"Table saw, 3.2 mm", 32 * project.Millimetre / 10},
	{"Panel saw, 4.4 mm", 44 * project.Millimetre / 10},
	{"Router bit, 6 mm", 6 * project.Millimetre},
	{`Router bit, 1/4"`, project.Inch / 4},
}

func buildMachine(f *form, compare func()) fyne.CanvasObject {
	cards := container.New(layout.NewCustomPaddedVBoxLayout(1))
	for _, m := range Machines {
		card := &machineCard{Machine: m}
		card.ExtendBaseWidget(card)
		f.displays = append(f.displays, func(job *project.Job) {
			if chosen := job.Saw.Pattern == m.Pattern; chosen != card.chosen {
				card.chosen = chosen
				card.Refresh()
			}
		})
		pick := func() { f.edit("Change machine", func(job *project.Job) { job.Saw.Pattern = m.Pattern }) }
		cards.Add(container.NewStack(look.Quiet("", nil, pick), card))
	}

	first := choice(f, "First cut", func(job *project.Job) *project.FirstCut { return &job.Saw.FirstCut },
		option[project.FirstCut]{"Either", project.FirstAny}, option[project.FirstCut]{"Rip", project.FirstRip},
		option[project.FirstCut]{"Crosscut", project.FirstCross})
	first.Horizontal = true
	trimming := f.check("Allow one more cut to trim a part to size", "Trimming",
		func(job *project.Job) bool { return !job.Saw.Exact }, func(job *project.Job, on bool) { job.Saw.Exact = !on })
	f.displays = append(f.displays, func(job *project.Job) {
		pattern := job.Saw.Pattern
		staged := pattern == project.TwoStage || pattern == project.ThreeStage || pattern == project.OneGroup
		look.Enable(staged, trimming)
		look.Enable(staged || pattern == project.TwoSection, first)
	})

	kerf := f.length("Kerf", func(job *project.Job) *project.Length { return &job.Saw.Kerf })
	margin := f.length("Defect margin", func(job *project.Job) *project.Length { return &job.Saw.DefectMargin })
	return container.NewVBox(
		labelled("Kerf of the blade", look.Wide(fieldWidth, kerf), f.unit(), kerfPresets(f)),
		labelled("Clear of defects by", look.Wide(fieldWidth, margin), f.unit()),
		f.fault,
		container.NewHBox(look.Heading("Machine"), layout.NewSpacer(), look.Quiet("Compare machines…", theme.GridIcon(), compare)),
		cards,
		labelled("First cut", first),
		labelled("Trimming", trimming),
	)
}

func kerfPresets(f *form) *widget.Button {
	var items []*fyne.MenuItem
	for _, kerf := range kerfs {
		items = append(items, fyne.NewMenuItem(kerf.text, func() {
			f.edit("Kerf", func(job *project.Job) { job.Saw.Kerf = kerf.value })
		}))
	}
	return look.DropDown("Usual blades", nil, func() []*fyne.MenuItem { return items })
}
