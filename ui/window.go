package ui

import (
	"fmt"
	"slices"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/solver"
	"knotwise/ui/internal/document"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/native"
	"knotwise/ui/internal/panels"
	"knotwise/ui/internal/recovery"
	"knotwise/ui/internal/solving"
)

// window ties the document to the widgets. They know nothing of each other: each
// changes the document or the focus, and then refresh shows both everywhere.
type window struct {
	fyne.Window
	app     fyne.App
	version string
	prefs   preferences

	doc    *document.Document
	runner solving.Runner
	keeper *recovery.Keeper
	// choose shows the system's file dialog, and choosing says that it is open.
	choose   func(native.Request, func(path string, err error))
	choosing bool
	// sawing says that the view for the saw has the window.
	sawing bool
	// leaving is the question that closing the window last asked.
	leaving fyne.CanvasObject
	// exports counts the files being written, which closing the window waits for.
	exports sync.WaitGroup

	focus   focus
	outcome outcome
	// shown is the version that the focus refers to.
	shown *document.Version
	// warned says that the status line holds a warning.
	warned bool

	// content is all of the window, and side its left column.
	content, side fyne.CanvasObject
	panels        *panels.Panels
	bench         *bench
	solveBar      *solveBar
	results       *resultsPane
	menus         *menus
	undo, redo    *widget.Button
	status        *look.Note
}

// focus is what the user is looking at. Each index is -1 for nothing.
type focus struct {
	// stock and part are rows of the job, and sheet is one of the last plan.
	stock, part, sheet int
	// followPlan lets a new plan take the canvas away from a stock that it does not use.
	followPlan bool
}

var noFocus = focus{stock: -1, part: -1, sheet: -1, followPlan: true}

func newWindow(app fyne.App, frame fyne.Window, version string) *window {
	w := &window{
		Window: frame, app: app, version: version, prefs: preferences{app.Preferences()},
		doc: document.New(), choose: native.Choose, focus: noFocus,
	}
	app.Settings().SetTheme(look.Theme(w.prefs.mode()))
	w.shown = w.doc.Version()
	w.runner = solving.Runner{Solve: solver.Solve, OnPlan: w.onPlan, OnEnd: w.onSolveEnded}
	w.build()
	w.doc.OnChange = w.onChange
	w.doc.OnRelease = func(sheets int) {
		w.warn("That change released " + counted(sheets, "kept sheet") + " that could no longer be cut. Undo brings both back.")
	}
	w.SetPadded(false)
	w.SetContent(w.content)
	w.SetMaster()
	w.SetCloseIntercept(w.onClose)
	w.SetOnDropped(w.onDropped)
	w.Canvas().SetOnTypedKey(w.onKey)
	w.Canvas().AddShortcut(&fyne.ShortcutRedo{}, func(fyne.Shortcut) { w.onRedo() })
	w.Resize(w.prefs.windowSize())
	w.refresh()
	return w
}

func (w *window) build() {
	w.status = look.NewNote("").OneLine()
	w.panels = panels.New(w.doc, w, panels.Actions{
		Import: w.onImport, Paste: w.onPasted, Compare: w.onCompare, Hint: w.hint,
		TimeLimit: w.prefs.timeLimit(), SetTimeLimit: w.prefs.setTimeLimit,
	})
	w.panels.Parts.Grid.OnSelect = func(rows []int) { w.showPart(firstOr(rows, -1)) }
	w.panels.Stock.Grid.OnSelect = func(rows []int) {
		w.focus.followPlan = false
		if len(rows) > 0 && !slices.Contains(rows, w.focus.stock) {
			w.showStock(rows[0])
		}
	}
	w.bench, w.results = newBench(w), newResultsPane(w)
	w.solveBar = newSolveBar(w)
	w.undo, w.redo = look.Quiet("", theme.ContentUndoIcon(), w.onUndo), look.Quiet("", theme.ContentRedoIcon(), w.onRedo)
	w.menus = newMenus(w)

	shortcuts := container.NewHBox(layout.NewSpacer(),
		look.Quiet("", theme.FolderOpenIcon(), w.onOpen), look.Quiet("", theme.DocumentSaveIcon(), func() { w.save(nil) }), w.undo, w.redo)
	inputs := container.NewStack(w.panels.Tabs, container.NewVBox(look.Inset(0, 4, shortcuts)))
	w.side = container.NewBorder(nil, w.results.overview, nil, nil, inputs)
	work := container.NewVSplit(w.bench.content, w.results.content)
	work.Offset = 0.62
	split := look.SideBar(536, w.side, container.NewBorder(w.solveBar.content, nil, nil, nil, work))
	w.content = container.NewBorder(nil, container.NewStack(look.NewWash(theme.ColorNameHeaderBackground), look.Inset(-2, 4, w.status)), nil, nil, split)
}

// onChange follows every change of the document.
func (w *window) onChange() {
	if now := w.doc.Version(); now != w.shown {
		w.focus.stock, w.focus.part = followed(w.focus.stock, w.shown.StockIn(now)), followed(w.focus.part, w.shown.PartsIn(now))
		w.shown = now
		if w.warned {
			w.say("")
		}
		w.refresh()
		w.afterEdit()
	} else {
		w.refresh()
	}
	w.autosave()
}

// followed returns where a row has gone.
func followed(row int, places []int) int {
	if row < 0 {
		return -1
	}
	return places[row]
}

// refresh shows the document and the focus.
func (w *window) refresh() {
	w.settleFocus()
	title := w.jobName() + " – Knotwise"
	if w.doc.Unsaved() {
		title = "• " + title
	}
	if title != w.Title() {
		w.SetTitle(title)
	}
	look.Enable(w.doc.UndoLabel() != "", w.undo)
	look.Enable(w.doc.RedoLabel() != "", w.redo)
	w.panels.Update(w.focus.stock)
	w.results.update()
	w.solveBar.update()
	w.bench.update()
	w.menus.update()
}

// settleFocus makes stock and sheet agree, and puts some stock on the canvas if
// there is any.
func (w *window) settleFocus() {
	f, stocks := &w.focus, w.stockOfSheets()
	if f.sheet < 0 || f.sheet >= len(stocks) || stocks[f.sheet] != f.stock || f.stock < 0 {
		f.sheet = slices.IndexFunc(stocks, func(stock int) bool { return stock >= 0 && stock == f.stock })
	}
	if f.sheet < 0 && len(stocks) > 0 && (f.stock < 0 || f.followPlan && !w.doc.Stale()) && stocks[0] >= 0 {
		f.sheet, f.stock = 0, stocks[0]
	}
	if f.stock < 0 && len(w.doc.Job().Stock) > 0 {
		f.stock = 0
	}
}

// stockOfSheets returns for each sheet of the last plan its row in the present
// job, or -1 if that is gone.
func (w *window) stockOfSheets() []int {
	solved := w.doc.Solved()
	if solved.Plan == nil {
		return nil
	}
	rows := solved.StockIn(w.doc.Version())
	stocks := make([]int, len(solved.Plan.Sheets))
	for i, sheet := range solved.Plan.Sheets {
		stocks[i] = rows[sheet.Stock]
	}
	return stocks
}

func (w *window) showStock(stock int) {
	w.focus.stock, w.focus.followPlan = stock, false
	w.refresh()
}

func (w *window) showSheet(sheet int) {
	if stocks := w.stockOfSheets(); sheet >= 0 && sheet < len(stocks) && stocks[sheet] >= 0 {
		w.focus.sheet, w.focus.stock = sheet, stocks[sheet]
	}
	w.refresh()
}

// showPart lights up the copies of a part, on the first sheet that has any unless
// the sheet in view has.
func (w *window) showPart(part int) {
	w.focus.part = part
	w.results.clearHighlight()
	solved, sheet := w.doc.Solved(), w.focus.sheet
	if solved.Plan != nil && part >= 0 {
		placed := w.doc.Version().PartsIn(solved.Version)[part]
		holds := func(sheet project.Sheet) bool {
			return slices.ContainsFunc(sheet.Parts, func(p project.Placement) bool { return p.Part == placed })
		}
		if sheet < 0 || !holds(solved.Plan.Sheets[sheet]) {
			sheet = slices.IndexFunc(solved.Plan.Sheets, holds)
		}
	}
	w.showSheet(sheet)
}

// editStock changes the stock on the canvas.
func (w *window) editStock(label string, change func(*project.Stock)) {
	w.doc.Edit(label, func(draft *document.Draft) { change(&draft.Stock[w.focus.stock]) })
}

// addStock adds a stock and puts it on the canvas.
func (w *window) addStock(label string, fill func(*project.Stock)) {
	w.doc.Edit(label, func(draft *document.Draft) {
		stock := panels.BlankStock(draft.Job)
		stock.Name = fmt.Sprintf("Board %d", len(draft.Stock)+1)
		fill(&stock)
		draft.Stock = append(draft.Stock, stock)
	})
	w.showStock(len(w.doc.Job().Stock) - 1)
}

// say writes in the status line.
func (w *window) say(text string) {
	w.warned = false
	w.status.Set(text, look.Muted)
}

// warn writes in the status line what no hint may replace before the next edit.
func (w *window) warn(text string) {
	w.warned = true
	w.status.Set(text, theme.ColorNameWarning)
}

func (w *window) hint(text string) {
	if !w.warned {
		w.say(text)
	}
}

func firstOr(rows []int, otherwise int) int {
	if len(rows) == 0 {
		return otherwise
	}
	return rows[0]
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
