package panels

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/look"
)

var timeLimits = []option[time.Duration]{
	{"2 seconds", 2 * time.Second}, {"10 seconds", 10 * time.Second}, {"30 seconds", 30 * time.Second},
	{"2 minutes", 2 * time.Minute}, {"10 minutes", 10 * time.Minute}, {"Until I press Stop", 0},
}

func buildGoal(f *form, actions Actions) fyne.CanvasObject {
	name := f.field(func(job *project.Job) string { return job.Name }, func(text string) error {
		f.edit("Rename job", func(job *project.Job) { job.Name = text })
		return nil
	})
	name.PlaceHolder = "Printed on the cut sheets"
	unit := choice(f, "Change unit", func(job *project.Job) *project.Unit { return &job.Unit },
		option[project.Unit]{"mm", project.Millimetres}, option[project.Unit]{"cm", project.Centimetres},
		option[project.Unit]{"inches", project.Inches})
	unit.Horizontal = true
	goal := choice(f, "Change goal", func(job *project.Job) *project.Goal { return &job.Goal },
		option[project.Goal]{"Cut every part, from as little stock as possible", project.GoalOrder},
		option[project.Goal]{"Get the most value out of the stock that I have", project.GoalValue})

	long := f.length("Smallest offcut", func(job *project.Job) *project.Length { return &job.Offcuts.MinLength })
	short := f.length("Smallest offcut", func(job *project.Job) *project.Length { return &job.Offcuts.MinWidth })
	f.displays = append(f.displays, func(job *project.Job) {
		length, width := job.SmallestOffcut()
		long.SetPlaceHolder(length.Format(job.Unit))
		short.SetPlaceHolder(width.Format(job.Unit))
	})
	offcutsFirst := f.check("Use up offcuts before new sheets", "Offcuts first",
		func(job *project.Job) bool { return job.Offcuts.UseFirst }, func(job *project.Job, on bool) { job.Offcuts.UseFirst = on })

	return container.NewVBox(
		labelled("Job name", look.Wide(280, name)),
		labelled("Unit", unit),
		look.Inset(6, 0, widget.NewSeparator()),
		look.Heading("Goal"),
		goal,
		labelled("Search for at most", look.Wide(170, timeLimit(actions))),
		look.NewNote("The search ends sooner when it has proven that no plan is better."),
		look.Inset(6, 0, widget.NewSeparator()),
		look.Heading("Offcuts"),
		labelled("Smallest to keep", look.Wide(fieldWidth, long), widget.NewLabel("×"), look.Wide(fieldWidth, short), f.unit()),
		offcutsFirst,
		f.fault,
	)
}

func timeLimit(actions Actions) *widget.Select {
	limit := widget.NewSelect(nil, nil)
	for _, o := range timeLimits {
		limit.Options = append(limit.Options, o.text)
	}
	limit.PlaceHolder = actions.TimeLimit.String()
	limit.SetSelectedIndex(slices.IndexFunc(timeLimits, func(o option[time.Duration]) bool { return o.value == actions.TimeLimit }))
	limit.OnChanged = func(string) { actions.SetTimeLimit(timeLimits[limit.SelectedIndex()].value) }
	return limit
}
