package ui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/solver"
	"knotwise/ui/internal/document"
	"knotwise/ui/internal/look"
)

// outcome is what the window knows of the last run, beyond its plan.
type outcome struct {
	elapsed time.Duration
	// automatic marks a run that an edit started. It opens no dialog.
	automatic bool
	// behind says that the job was edited during such a run, before its first plan.
	behind bool
	// warnings describe engines that failed.
	warnings []string
}

// onSolve starts the search, or stops the one in progress.
func (w *window) onSolve() {
	if w.runner.Running() {
		w.runner.Stop()
	} else if w.readyToSolve() {
		w.focus.followPlan, w.focus.part = true, -1
		w.say("")
		w.solve(false)
	}
}

// readyToSolve takes the user to what is missing or wrong, if anything is.
func (w *window) readyToSolve() bool {
	if !w.panels.Commit() {
		return false
	}
	job, problems := w.doc.Job(), w.panels.Problems()
	switch {
	case len(problems) > 0:
		w.panels.Visit(problems[0])
		w.warn("To solve, first mend " + problems[0].Error() + ".")
	case len(job.Stock) == 0:
		w.panels.ShowTable(true).Add()
		w.warn("To solve, first add a board or sheet.")
	case !wantsParts(job):
		w.panels.ShowTable(false).Add()
		w.warn("There is no part left to cut. Add one first.")
	default:
		return true
	}
	return false
}

func wantsParts(job *project.Job) bool {
	return slices.ContainsFunc(job.Parts, func(part project.Part) bool { return part.Wanted() != 0 })
}

func (w *window) solvable() bool {
	return len(w.panels.Problems()) == 0 && len(w.doc.Job().Stock) > 0 && wantsParts(w.doc.Job())
}

func (w *window) solve(automatic bool) {
	w.outcome = outcome{automatic: automatic}
	w.runner.Start(w.doc.Version(), w.prefs.timeLimit())
	w.results.chart.Reset()
	w.solveBar.update()
	w.menus.update()
}

// afterEdit ends a run that the edit has overtaken, and starts another if the user
// solves while editing. During a drag, a run is left to give its first plan, or
// none would ever be seen.
func (w *window) afterEdit() {
	running := w.runner.Version()
	again := w.prefs.solveAsEdited() && w.solvable()
	switch {
	case running != nil && running.SameTask(w.doc.Version()):
	case again && running != nil && !w.runner.Answered():
		w.outcome.behind = true
	case again && w.doc.Plan() == nil:
		w.solve(true)
	case running != nil:
		w.runner.Abandon()
		w.refresh()
	}
}

func (w *window) onPlan(solved document.Solved, elapsed time.Duration) {
	w.outcome.elapsed = elapsed
	w.results.chartPlan(solved, elapsed)
	w.doc.Offer(solved)
	w.catchUp()
}

// catchUp solves the edits that a run was allowed to fall behind.
func (w *window) catchUp() {
	if w.outcome.behind {
		w.outcome.behind = false
		w.afterEdit()
	}
}

func (w *window) onSolveEnded(result solver.Result, err error) {
	w.outcome.elapsed, w.outcome.warnings = result.Elapsed, result.Warnings
	w.results.chart.Extend(result.Elapsed)
	w.refresh()
	switch {
	case err != nil && w.outcome.automatic:
		w.warn(look.Sentence(err.Error()))
	case err != nil:
		w.tell("The search failed", err.Error())
	}
	w.catchUp()
}

func (w *window) setSolveAsEdited(on bool) {
	w.prefs.setSolveAsEdited(on)
	w.afterEdit()
	w.solveBar.update()
	w.menus.update()
}

// solveBar is the Solve button, the state of the plan and what to do with it.
type solveBar struct {
	w       *window
	content fyne.CanvasObject

	button, saw, export *widget.Button
	asEdited            *widget.Check
	verdict             *verdict
}

func newSolveBar(w *window) *solveBar {
	b := &solveBar{w: w, verdict: newVerdict(&w.runner, w.results.chart.Extend)}
	b.button = widget.NewButtonWithIcon("Solve", theme.MediaPlayIcon(), w.onSolve)
	b.button.Importance = widget.HighImportance
	b.asEdited = widget.NewCheck("Solve as I edit", func(on bool) {
		if on != w.prefs.solveAsEdited() {
			w.setSolveAsEdited(on)
		}
	})
	b.saw = widget.NewButtonWithIcon("At the saw", look.SawIcon, w.onSaw)
	b.export = widget.NewButtonWithIcon("Export…", theme.DocumentPrintIcon(), w.onExport)
	actions := container.NewCenter(container.NewHBox(b.asEdited, b.saw, b.export))
	b.content = look.Inset(5, 6, container.NewBorder(nil, nil, look.Wide(104, b.button), actions, b.verdict))
	return b
}

func (b *solveBar) update() {
	w := b.w
	text, icon := "Solve", theme.MediaPlayIcon()
	if w.runner.Running() {
		text, icon = "Stop", theme.MediaStopIcon()
	}
	if b.button.Text != text {
		b.button.Text = text
		b.button.SetIcon(icon)
	}
	b.asEdited.SetChecked(w.prefs.solveAsEdited())
	look.Enable(w.hasSheets(), b.saw, b.export)
	b.verdict.display(b.state())
}

// hasSheets reports whether there is an up-to-date plan with something to cut.
func (w *window) hasSheets() bool { return w.doc.Plan() != nil && len(w.doc.Plan().Sheets) > 0 }

func (b *solveBar) state() planState {
	w := b.w
	plan, job := w.doc.Plan(), w.doc.Job()
	switch {
	case plan == nil && w.runner.Running():
		return planState{headline: "Searching…", colour: theme.ColorNameForeground}
	case w.doc.Stale():
		return planState{headline: "Out of date", figures: "The job has changed. Solve again.", colour: theme.ColorNameWarning}
	case plan == nil && w.solvable():
		return planState{headline: "No plan yet", figures: "The job is ready. Press Solve.", colour: look.Muted}
	case plan == nil:
		return planState{headline: "No plan yet", figures: "Enter stock and parts, then press Solve.", colour: look.Muted}
	}
	state := planState{
		headline: strings.TrimSuffix(look.Sentence(plan.Verdict(job)), "."),
		colour:   theme.ColorNameForeground, elapsed: w.outcome.elapsed,
	}
	if !plan.Filled(job) {
		state.colour = theme.ColorNameError
	} else if plan.Status == project.Optimal {
		state.colour = theme.ColorNameSuccess
	}
	totals := w.results.totals
	state.figures = fmt.Sprintf("%.1f%% yield · %s", 100*totals.Yield, counted(totals.Cuts, "cut"))
	if sheets := counted(totals.Sheets, "sheet"); !strings.HasPrefix(state.headline, sheets) {
		state.figures = sheets + " · " + state.figures
	}
	return state
}
