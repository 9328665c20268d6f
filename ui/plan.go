package ui

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"knotwise/project"
	"knotwise/render"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/native"
	"knotwise/ui/internal/panels"
	"knotwise/ui/internal/results"
)

// sheetInView reports whether the canvas shows a sheet of an up-to-date plan.
func (w *window) sheetInView() bool { return w.doc.Plan() != nil && w.focus.sheet >= 0 }

func (w *window) sheetKept() bool { return w.sheetInView() && w.doc.Plan().Sheets[w.focus.sheet].Kept }

// settle ends the search, so that the plan in view stays the one that is acted on.
func (w *window) settle() {
	w.runner.Abandon()
	w.refresh()
}

func (w *window) onKeep() { w.keepSheet(w.focus.sheet, !w.sheetKept()) }

func (w *window) keepSheet(sheet int, keep bool) {
	if !w.panels.Commit() || w.doc.Plan() == nil {
		w.warn("The plan is out of date. Solve again first.")
		w.results.redraw()
		return
	}
	if keep {
		w.settle()
		w.showSheet(w.doc.Keep(sheet))
		w.say("This layout stays as it is when you solve again.")
		return
	}
	w.doc.Release(sheet)
	w.say("")
	if !w.runner.Running() {
		w.solve(true)
	}
}

func (w *window) onMarkAsCut() {
	if !w.panels.Commit() || !w.hasSheets() {
		return
	}
	w.settle()
	sheets, shown := w.doc.Plan().Sheets, w.focus.sheet
	marking := func(text string, copies func(sheet int) int) answer {
		return answer{text, func() {
			w.doc.MarkAsCut(copies)
			w.say("Marked as cut: the parts count as done, and the offcuts are listed under Stock.")
		}}
	}
	ofShown := func(copies int) func(int) int {
		return func(sheet int) int {
			if sheet != shown {
				return 0
			}
			return copies
		}
	}
	all := func(sheet int) int { return sheets[sheet].Count }
	answers := []answer{{text: "Cancel"}}
	if total := w.results.totals.Sheets; total > 1 || shown < 0 {
		answers = append(answers, marking("The whole plan", all))
	}
	switch {
	case shown < 0:
	case sheets[shown].Count == 1:
		answers = append(answers, marking("This sheet", ofShown(1)))
	default:
		count := sheets[shown].Count
		answers = append(answers, marking(fmt.Sprintf("All %d like this", count), ofShown(count)), marking("One like this", ofShown(1)))
	}
	w.ask("What have you cut?", "Its stock leaves the job, its parts are ticked off, and its offcuts become stock with their defects.", answers...)
}

// onSaw gives the whole window to the step-through view.
func (w *window) onSaw() {
	if !w.panels.Commit() || !w.hasSheets() {
		return
	}
	w.settle()
	sawing := results.NewSawing(w.doc.Job(), w.doc.Plan(), max(0, w.focus.sheet))
	sawing.OnClose, w.sawing = w.leaveSaw, true
	w.menus.rebuild()
	w.SetContent(sawing)
	w.Canvas().Focus(sawing)
}

func (w *window) leaveSaw() {
	w.sawing = false
	w.menus.rebuild()
	w.SetContent(w.content)
	w.content.Refresh()
}

func (w *window) onCompare() {
	if !w.readyToSolve() {
		return
	}
	w.settle()
	var machines []results.Machine
	for _, m := range panels.Machines {
		machines = append(machines, results.Machine{Pattern: m.Pattern, Name: m.Name, Picture: m.Picture()})
	}
	limit := w.prefs.timeLimit()
	if limit == 0 || limit > longestComparison {
		limit = longestComparison
	}
	results.ShowCompare(w, w.doc.Job(), limit, machines, func(job *project.Job, plan *project.Plan) {
		w.outcome, w.focus.followPlan = outcome{}, true
		w.results.chart.Reset()
		w.doc.Adopt("Change machine", job, plan)
	})
}

// longestComparison limits the search for each machine, of which there are six.
const longestComparison = 3 * time.Second

func (w *window) onExport() {
	if !w.panels.Commit() {
		return
	}
	w.settle()
	file := w.doc.File()
	results.ShowExport(w, file, file.Plan, w.prefs.export(), func(choice results.ExportChoice) {
		w.prefs.setExport(choice)
		named := *file
		named.Name = w.fileName("")
		request := native.Request{
			Title: "Export", Kind: strings.ToUpper(choice.Extension) + " files", Extensions: []string{choice.Extension}, Name: choice.FileName(&named),
		}
		w.chooseTarget(request, func(path string) { w.export(path, file, choice.Options) })
	})
}

// exported is the outcome of an export.
type exported struct{ files, warnings []string }

func (w *window) export(path string, job *project.Job, options render.Options) {
	w.say("Writing " + path + "…")
	w.exports.Add(1)
	bridge.Go(func() (exported, error) {
		defer w.exports.Done()
		files, warnings, err := render.Export(path, job, job.Plan, options)
		return exported{files, warnings}, err
	}, func(result exported, err error) {
		switch {
		case err != nil:
			w.say("")
			w.tell("The export failed", err.Error())
			return
		case len(result.files) == 1:
			w.say("Exported " + result.files[0])
		default:
			w.say("Exported " + counted(len(result.files), "file") + " to " + filepath.Dir(path))
		}
		w.tell("Exported, with remarks", result.warnings...)
	})
}
