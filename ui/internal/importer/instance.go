package importer

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/project/partlist"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/look"
)

// instance is the dialog for PackingSolver's files, which make a whole job.
type instance struct {
	path    string
	choices partlist.PackingOptions
	job     *project.Job
	// asked counts the readings begun.
	asked int

	summary    *widget.Label
	noRotation *widget.Check
	accept     *widget.Button
}

var goals = []option[project.Goal]{
	{"as the files say", ""}, {"cut every part", project.GoalOrder}, {"the most value", project.GoalValue},
}

func showInstance(window fyne.Window, path string, options Options) *instance {
	in := &instance{path: path, summary: widget.NewLabel("Reading…")}
	in.summary.Wrapping = fyne.TextWrapWord
	goal := newChoice(goals, func(goal project.Goal) { in.choices.Goal = goal; in.reread() })
	in.noRotation = widget.NewCheck("No part may turn", func(on bool) { in.choices.NoRotation = on; in.reread() })
	unlimited := widget.NewCheck("Any number of each part", func(on bool) { in.choices.Unlimited = on; in.reread() })
	choices := container.NewHBox(labelled("Goal", goal.Select), in.noRotation, unlimited)

	box := dialog.NewCustomWithoutButtons("Import a PackingSolver instance",
		container.NewBorder(choices, nil, nil, nil, container.NewVScroll(in.summary)), window)
	in.accept = &widget.Button{Text: "Replace the job", Importance: widget.HighImportance, OnTapped: func() {
		box.Hide()
		options.OnImport(Result{Job: in.job})
	}}
	box.SetButtons([]fyne.CanvasObject{widget.NewButton("Cancel", box.Hide), in.accept})
	box.Resize(fyne.NewSize(640, 360))
	box.Show()
	in.reread()
	return in
}

func (in *instance) reread() {
	in.asked++
	turn, choices := in.asked, in.choices
	in.accept.Disable()
	go func() {
		job, remarks, err := partlist.OpenPackingSolver(in.path, choices)
		bridge.Do(func() {
			if turn == in.asked {
				in.show(job, remarks, err)
			}
		})
	}()
}

func (in *instance) show(job *project.Job, remarks []partlist.Note, err error) {
	if err != nil {
		in.summary.Importance = widget.DangerImportance
		in.summary.SetText(err.Error())
		return
	}
	defects := 0
	for _, stock := range job.Stock {
		defects += len(stock.Defects)
	}
	lines := []string{fmt.Sprintf("%s of parts, %s of stock and %s.",
		counted(len(job.Parts), "row"), counted(len(job.Stock), "row"), counted(defects, "defect"))}
	for _, remark := range remarks {
		lines = append(lines, look.Sentence(remark.String()))
	}
	in.job, in.summary.Importance = job, widget.MediumImportance
	in.summary.SetText(strings.Join(lines, "\n"))
	in.accept.Enable()
}
