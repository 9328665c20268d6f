package results

import (
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"knotwise/project"
	"knotwise/render"
	"knotwise/ui/internal/bridge"
)

func emptyWindow(t *testing.T) fyne.Window {
	_, w := open(t, 1280, 720, func() *fyne.Container { return container.NewStack() })
	return w
}

func TestExportDialogGivesTheChosenOptions(t *testing.T) {
	job, plan := grids(t, 1, 2, 1)
	job.Name, job.Stock[0].Photo = "Hall: shelf/box", []byte{1}
	w := emptyWindow(t)
	var choice ExportChoice
	ask := func(plan *project.Plan) { ShowExport(w, job, plan, choice, func(c ExportChoice) { choice = c }) }

	ask(plan)
	tapText(t, w, "Pictures (PNG)")
	choose(w, "300")
	tapText(t, w, "Show the layout over the photo")
	tapText(t, w, "Export…")
	if choice.Extension != "png" || choice.Options.DPI != 300 || choice.Options.PhotoOpacity != 0.6 {
		t.Errorf("chose %+v", choice)
	}

	ask(plan)
	wantShown(t, w, "300 dpi")
	tapText(t, w, "Part labels (PDF)")
	choose(w, "5163")
	tapText(t, w, "Export…")
	if name := choice.FileName(job); choice.Options.Labels != "5163" || name != "Hall- shelf-box labels.pdf" || choice.Options.Check(name) != nil {
		t.Errorf("chose %+v, named %q", choice, name)
	}

	ask(nil)
	tapText(t, w, "Cancel")
	if choice.Extension != "pdf" {
		t.Errorf("Cancel chose %+v", choice)
	}
	ask(nil)
	tapText(t, w, "Export…")
	if choice.Extension != "csv" || choice.Options.Table != render.PartsTable {
		t.Errorf("without a plan it chose %+v", choice)
	}
}

var testMachines = []Machine{{Pattern: project.Guillotine, Name: "Table saw"}, {Pattern: project.NonGuillotine, Name: "Router"}}

// pinwheelJob has parts that fit one sheet only as a pinwheel.
func pinwheelJob() *project.Job {
	job := project.NewJob()
	job.Goal = project.GoalValue
	job.Stock = []project.Stock{{Length: 500 * mm, Width: 500 * mm, Quantity: 1}}
	job.Parts = []project.Part{{Length: 300 * mm, Width: 200 * mm, Quantity: 4, Rotate: true}}
	return job
}

func TestCompareShowsEachMachineAndAdoptsOne(t *testing.T) {
	w, queue, job := emptyWindow(t), bridge.Divert(), pinwheelJob()
	var adopted *project.Job
	c := showCompare(w, job, 20*time.Second, testMachines, func(job *project.Job, plan *project.Plan) {
		if adopted = job; project.Check(job, plan) != nil || len(plan.Sheets[0].Parts) != 4 {
			t.Errorf("adopted the plan %+v", plan)
		}
	})
	wantShown(t, w, "Solving…")
	if !queue.Until(time.Minute, func() bool { return c.cards[0].trial.done && c.cards[1].trial.done }) {
		t.Fatal("the comparison did not end")
	}
	wantShown(t, w, "Yield|72.0%|Sheets|1|Cuts|", "Yield|96.0%|")
	if c.cards[0].best[0] || !c.cards[1].best[0] {
		t.Error("the router's yield must be marked best, and only it")
	}
	tapText(t, w, "96.0%")
	if adopted == nil || adopted.Saw.Pattern != project.NonGuillotine || job.Saw.Pattern != project.Guillotine || strings.Contains(shown(w), "Router") {
		t.Errorf("adopted %+v, and the window shows %s", adopted, shown(w))
	}
}

func TestClosingTheComparisonEndsItsSearch(t *testing.T) {
	w, job := emptyWindow(t), pinwheelJob()
	bridge.Divert()
	for i := range project.Length(60) {
		job.Parts = append(job.Parts, project.Part{Length: (31+i)*mm + i*1000, Width: (97-i)*mm - i*7000, Quantity: 2, Rotate: true})
	}
	c := showCompare(w, job, time.Hour, testMachines, func(*project.Job, *project.Plan) { t.Error("a plan was adopted") })
	tapText(t, w, "Close")
	select {
	case <-c.ended:
	case <-time.After(time.Minute):
		t.Error("the search goes on")
	}
}

func TestKeptSheetsStayOnlyWhereTheMachineCanCutThem(t *testing.T) {
	job := pinwheelJob()
	job.Saw.Pattern = project.NonGuillotine
	job.Kept = []project.Sheet{{Count: 1, Parts: []project.Placement{
		{}, {X: 300 * mm, Rotated: true}, {X: 200 * mm, Y: 300 * mm}, {Y: 200 * mm, Rotated: true},
	}}}
	if saw, router := withPattern(job, project.Guillotine), withPattern(job, project.NonGuillotine); len(saw.Kept) != 0 || len(router.Kept) != 1 {
		t.Errorf("the saw keeps %d sheets and the router %d, want 0 and 1", len(saw.Kept), len(router.Kept))
	}
}
