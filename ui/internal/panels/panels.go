package panels

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"knotwise/project"
	"knotwise/ui/internal/document"
	"knotwise/ui/internal/grid"
	"knotwise/ui/internal/look"
)

// Actions are what the panels leave to the window.
type Actions struct {
	// Import asks for a list of parts or of stock. Paste offers pasted text as
	// such a list, and reports whether it is one.
	Import func(stock bool)
	Paste  func(text string, stock bool) bool
	// Compare compares the machines.
	Compare func()
	// Hint shows a line of help.
	Hint func(text string)
	// TimeLimit is the limit to start with, and SetTimeLimit is told of another.
	TimeLimit    time.Duration
	SetTimeLimit func(time.Duration)
}

// The tabs, in order.
const (
	partsTab = iota
	stockTab
	sawTab
	goalTab
)

// Panels is the tabs together.
type Panels struct {
	Tabs  *container.AppTabs
	Parts *Parts
	Stock *Stock

	doc       *document.Document
	shown     *document.Version
	faults    *faults
	saw, goal *form
}

// New returns the panels of a document.
func New(doc *document.Document, window fyne.Window, actions Actions) *Panels {
	p := &Panels{doc: doc, faults: &faults{job: doc.Job()}, saw: newForm(doc), goal: newForm(doc)}
	p.Parts = newParts(doc, window, p.faults, func() { actions.Import(false) })
	p.Stock = newStock(doc, p.faults, func() { actions.Import(true) })
	for _, g := range p.grids() {
		g.OnHint = actions.Hint
	}
	p.Parts.Grid.OnPaste = func(text string) bool { return actions.Paste(text, false) }
	p.Stock.Grid.OnPaste = func(text string) bool { return actions.Paste(text, true) }
	p.saw.problem = func() string { return p.faults.inSettings(sawTab) }
	p.goal.problem = func() string { return p.faults.inSettings(goalTab) }
	page := func(content fyne.CanvasObject) fyne.CanvasObject {
		return container.NewVScroll(look.Inset(8, 8, content))
	}
	p.Tabs = container.NewAppTabs(
		container.NewTabItem("Parts", look.Inset(0, 4, p.Parts.Content)),
		container.NewTabItem("Stock", look.Inset(0, 4, p.Stock.Content)),
		container.NewTabItem("Saw", page(buildMachine(p.saw, actions.Compare))),
		container.NewTabItem("Goal", page(buildGoal(p.goal, actions))),
	)
	p.Tabs.OnSelected = func(*container.TabItem) {
		window.Canvas().Unfocus()
		actions.Hint("")
	}
	return p
}

func (p *Panels) grids() []*grid.Grid {
	return []*grid.Grid{p.Parts.Grid, p.Stock.Grid, p.Stock.Defects}
}

// Update shows the document's job, with the details of one stock, or of none for -1.
func (p *Panels) Update(stock int) {
	if p.shown == p.doc.Version() && stock == p.Stock.shown {
		return
	}
	if p.shown != p.doc.Version() {
		p.shown = p.doc.Version()
		p.faults.find(p.doc.Job())
		p.Parts.update()
		p.saw.update()
		p.goal.update()
	}
	p.Stock.display(stock)
}

// Commit takes whatever is being typed. If something is refused, its tab is shown
// and Commit reports false.
func (p *Panels) Commit() bool {
	for tab, commit := range []func() bool{
		partsTab: p.Parts.Grid.Commit,
		stockTab: func() bool { return p.Stock.Grid.Commit() && p.Stock.Defects.Commit() && p.Stock.trim.commit() },
		sawTab:   p.saw.commit,
		goalTab:  p.goal.commit,
	} {
		if !commit() {
			// Once in view, what is refused can take the keyboard.
			p.Tabs.SelectIndex(tab)
			return commit()
		}
	}
	return true
}

// Cancel drops whatever is being typed.
func (p *Panels) Cancel() {
	for _, g := range p.grids() {
		g.Cancel()
	}
	for _, f := range []*form{p.Stock.trim, p.saw, p.goal} {
		f.revert()
	}
}

// Problems returns what keeps the job from being solved.
func (p *Panels) Problems() project.Problems { return p.faults.all }

// StockInView reports whether the stock's tab is the one shown.
func (p *Panels) StockInView() bool { return p.Tabs.SelectedIndex() == stockTab }

// ShowTable shows the tab of the parts or of the stock, and returns its table.
func (p *Panels) ShowTable(stock bool) *grid.Grid {
	if stock {
		p.Tabs.SelectIndex(stockTab)
		return p.Stock.Grid
	}
	p.Tabs.SelectIndex(partsTab)
	return p.Parts.Grid
}

// columnTitles names the column that shows each field.
var columnTitles = map[string]string{
	"length": "Length", "width": "Width", "quantity": "Qty", "value": "Value", "cost": "Cost", "done": "Done", "banding": "Edges",
}

// Visit takes the user to a problem.
func (p *Panels) Visit(problem project.Problem) {
	switch problem.Table {
	case project.TableParts, project.TableStock:
		p.ShowTable(problem.Table == project.TableStock).Visit(problem.Row, columnTitles[problem.Field])
	case project.TableJob:
		p.Tabs.SelectIndex(tabOfSetting(problem.Field))
	case project.TableKept:
	}
}

func tabOfSetting(field string) int {
	if field == "kerf" || field == "defectMargin" {
		return sawTab
	}
	return goalTab
}

// Enter shows a tab and, if it has a table, gives that the keyboard.
func (p *Panels) Enter(tab int) {
	if tab > stockTab {
		p.Tabs.SelectIndex(tab)
	} else {
		look.Focus(p.ShowTable(tab == stockTab))
	}
}
