package ui

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/render"
	"knotwise/solver"
	"knotwise/ui/internal/document"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/panels"
	"knotwise/ui/internal/results"
)

// resultsPane is all that is said of the plan below the canvas. Where the plan is
// out of date, it goes on showing it with the job that it answers.
type resultsPane struct {
	w       *window
	content fyne.CanvasObject
	tabs    *container.AppTabs

	overview *results.Overview
	sequence *results.Sequence
	tree     *results.Tree
	summary  *results.Summary
	chart    *results.Chart

	keep, markAsCut *widget.Button
	notice          *widget.Label
	noticeBox       fyne.CanvasObject
	why             *widget.Button

	// shown and sheet are what the widgets hold.
	shown  document.Solved
	sheet  int
	totals project.Totals
	routed bool
	// highlight is the piece and cut that the user has chosen.
	highlight render.Highlight
}

func newResultsPane(w *window) *resultsPane {
	r := &resultsPane{
		w: w, sheet: -1, overview: results.NewOverview(), sequence: results.NewSequence(), tree: results.NewTree(),
		summary: results.NewSummary(), chart: results.NewChart(), notice: widget.NewLabel(""),
	}
	r.overview.OnSelected = w.showSheet
	r.overview.OnKeep = w.keepSheet
	r.sequence.OnSelected, r.tree.OnSelected = r.onHighlight, r.onHighlight
	r.summary.OnPart = func(row int) {
		if row = r.shown.PartsIn(w.doc.Version())[row]; row >= 0 {
			w.panels.ShowTable(false).Visit(row, "Name")
		}
	}
	summary := container.NewTabItem("Summary", r.summary)
	r.tabs = container.NewAppTabs(
		container.NewTabItem("Cuts", r.sequence), container.NewTabItem("Tree", r.tree), summary, container.NewTabItem("Progress", r.chart))

	r.keep = look.Quiet("Keep this sheet", look.LockIcon, w.onKeep)
	r.markAsCut = look.Quiet("Mark as cut…", theme.ConfirmIcon(), w.onMarkAsCut)
	actions := container.NewVBox(look.Inset(0, 4, container.NewHBox(layout.NewSpacer(), r.keep, r.markAsCut)))

	r.notice.Wrapping = fyne.TextWrapWord
	r.why = look.Quiet("Details", nil, func() { r.tabs.Select(summary) })
	r.noticeBox = container.NewStack(look.NewWash(look.WarningWash),
		look.Inset(0, 6, container.NewBorder(nil, nil, widget.NewIcon(theme.NewWarningThemedResource(theme.WarningIcon())), container.NewCenter(r.why), r.notice)))
	r.content = container.NewBorder(r.noticeBox, nil, nil, nil, container.NewStack(r.tabs, actions))
	return r
}

func (r *resultsPane) update() {
	w := r.w
	solved := w.doc.Solved()
	job, plan := w.doc.Job(), solved.Plan
	if plan != nil {
		job = solved.Job
	}
	newPlan := solved != r.shown
	if newPlan {
		r.shown, r.totals = solved, project.Totals{}
		r.overview.SetPlan(job, plan)
		r.summary.SetPlan(job, plan)
		if plan != nil {
			r.totals = project.Summarize(job, plan).Totals
		}
	}
	if newPlan || r.sheet != w.focus.sheet {
		r.showSheet(job, w.focus.sheet)
	}
	if r.overview.Visible() != (plan != nil) {
		look.Reveal(plan != nil, r.overview)
		w.side.Refresh()
	}
	r.overview.SetStale(w.doc.Stale())
	look.Enable(w.sheetInView(), r.keep)
	press(r.keep, w.sheetKept())
	look.Enable(w.hasSheets(), r.markAsCut)
	r.showNotices()
}

// redraw takes back what the user changed in the widgets in vain.
func (r *resultsPane) redraw() {
	r.shown = document.Solved{}
	r.update()
}

func (r *resultsPane) showSheet(job *project.Job, index int) {
	r.sheet, r.routed = index, false
	r.clearHighlight()
	var sheet *project.Sheet
	if index >= 0 {
		sheet = &r.shown.Plan.Sheets[index]
		if job.Saw.Pattern == project.NonGuillotine {
			tree, err := project.NewTree(job, *sheet)
			r.routed = err == nil && tree.NeedsRouter
		}
	}
	r.overview.Select(index)
	r.sequence.SetSheet(job, sheet)
	r.tree.SetSheet(job, sheet)
}

func (r *resultsPane) onHighlight(highlight render.Highlight) {
	r.highlight, r.w.focus.part = highlight, -1
	r.w.bench.update()
}

func (r *resultsPane) clearHighlight() { r.highlight = render.Highlight{} }

func (r *resultsPane) chartPlan(solved document.Solved, elapsed time.Duration) {
	r.chart.Add(solved.Job, solver.Progress{Plan: solved.Plan, Elapsed: elapsed})
}

// showNotices says what the user must not miss about an up-to-date plan.
func (r *resultsPane) showNotices() {
	var notices []string
	plan, job := r.w.doc.Plan(), r.w.doc.Job()
	short := plan != nil && !plan.Filled(job)
	if short {
		notices = append(notices, shortage(job, plan))
	}
	if plan != nil && r.routed {
		notices = append(notices, "This sheet needs a router or a laser: some of its cuts end inside a piece.")
	}
	if warnings := r.w.outcome.warnings; plan != nil && len(warnings) > 0 {
		notices = append(notices, fmt.Sprintf("The plan is sound, but part of the search failed: %.200s", strings.Join(warnings, "; ")))
	}
	if text := strings.Join(notices, "\n"); text != r.notice.Text || r.noticeBox.Visible() != (text != "") {
		r.notice.SetText(text)
		look.Reveal(short, r.why)
		look.Reveal(text != "", r.noticeBox)
		r.content.Refresh()
	}
}

// shortage says what a plan leaves over, and what would finish the job.
func shortage(job *project.Job, plan *project.Plan) string {
	const named = 2
	var left, more []string
	for _, entry := range plan.Unplaced[:min(named, len(plan.Unplaced))] {
		left = append(left, fmt.Sprintf("%d × %s (%s)", entry.Quantity, panels.PartName(job, entry.Part), entry.Reason.Describe()))
	}
	if len(plan.Unplaced) > named {
		left = append(left, "and "+counted(len(plan.Unplaced)-named, "more row"))
	}
	for _, lack := range plan.Shortfall[:min(named, len(plan.Shortfall))] {
		stock := job.Stock[lack.Stock]
		more = append(more, strings.TrimSpace(fmt.Sprintf("%d more of %s × %s %s %s",
			lack.Count, stock.Length.Format(job.Unit), stock.Width.Format(job.Unit), job.Unit, stock.Material)))
	}
	if len(plan.Shortfall) > named {
		more = append(more, "others")
	}
	text := "Left over: " + strings.Join(left, ", ") + "."
	if len(more) == 0 {
		return text
	}
	if slices.ContainsFunc(plan.Unplaced, func(u project.Unplaced) bool { return u.Reason != project.NoRoom }) {
		return text + " For those that only lack room, add " + strings.Join(more, " and ") + "."
	}
	return text + " To finish, add " + strings.Join(more, " and ") + "."
}
