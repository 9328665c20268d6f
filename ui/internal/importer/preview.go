package importer

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/project/partlist"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/look"
)

// preview is the dialog for a list.
type preview struct {
	options Options
	from    reader
	source  partlist.Source
	choices partlist.Options

	current reading
	// asked counts the readings begun, and shown is the one in current.
	asked, shown int

	dialog                *dialog.CustomDialog
	kind                  *widget.RadioGroup
	unit                  *choice[project.Unit]
	decimal, encoding     *choice[string]
	sheet                 *widget.Select
	encodingBox, sheetBox fyne.CanvasObject
	cells                 *cellsView
	rows                  *rowsView
	notes                 *notesView
	rowsTitle, notesTitle *widget.Label
	replace, skip         *widget.Check
	accept, cancel        *widget.Button
}

const (
	kindParts = "Parts"
	kindStock = "Stock"
)

func showPreview(window fyne.Window, title string, options Options, from reader) *preview {
	p := &preview{options: options, from: from, current: reading{list: &partlist.List{}}}
	p.choices.Stock = options.Stock
	content := container.NewBorder(p.buildChoices(), p.buildButtons(), nil, nil, look.Inset(6, 0, p.buildViews()))
	p.dialog = dialog.NewCustomWithoutButtons(title, content, window)
	p.dialog.Resize(window.Canvas().Size().SubtractWidthHeight(48, 32).Min(fyne.NewSize(1280, 860)))
	p.dialog.Show()
	p.reread(nil)
	return p
}

func labelled(text string, control fyne.CanvasObject) fyne.CanvasObject {
	return container.NewHBox(widget.NewLabel(text), control)
}

func (p *preview) buildChoices() fyne.CanvasObject {
	p.kind = &widget.RadioGroup{Options: []string{kindParts, kindStock}, Selected: kindParts, Horizontal: true, Required: true, OnChanged: p.onKind}
	if p.choices.Stock {
		p.kind.Selected = kindStock
	}
	p.unit = newChoice(units, func(unit project.Unit) { p.choices.Unit = unit; p.reparse() })
	p.decimal = newChoice(decimalMarks, func(mark string) { p.choices.Decimal = mark; p.reparse() })
	p.encoding = newChoice(encodings, func(name string) { p.source.Encoding = name; p.reread(nil) })
	p.sheet = widget.NewSelect(nil, p.onSheet)
	p.encodingBox, p.sheetBox = labelled("Encoding", p.encoding.Select), labelled("Sheet", p.sheet)
	p.encodingBox.Hide()
	p.sheetBox.Hide()
	return container.NewHBox(labelled("Import as", p.kind), layout.NewSpacer(),
		labelled("Sizes in", p.unit.Select), labelled("Decimal mark", p.decimal.Select), p.encodingBox, p.sheetBox)
}

func (p *preview) buildViews() fyne.CanvasObject {
	p.cells, p.rows = newCellsView(p.onColumn), newRowsView()
	p.notes = newNotesView(p.cells.reveal)
	p.rowsTitle, p.notesTitle = look.Heading("Reading…"), look.Heading("")
	below := container.NewHSplit(
		container.NewBorder(p.rowsTitle, nil, nil, nil, p.rows.table),
		container.NewBorder(p.notesTitle, nil, nil, nil, p.notes.scroll))
	below.Offset = 0.6
	return container.NewVSplit(p.cells.table, below)
}

func (p *preview) buildButtons() fyne.CanvasObject {
	p.replace = widget.NewCheck("", nil)
	p.skip = widget.NewCheck("Leave out the rows with problems", func(bool) { p.showButtons() })
	p.skip.Hide()
	p.cancel = widget.NewButton("Cancel", func() { p.dialog.Hide() })
	p.accept = &widget.Button{Text: "Import", Importance: widget.HighImportance, OnTapped: p.onImport}
	return container.NewHBox(p.replace, p.skip, layout.NewSpacer(), p.cancel, p.accept)
}

func (p *preview) onKind(kind string) {
	p.choices.Stock = kind == kindStock
	p.choices.Columns = slices.Clone(p.choices.Columns)
	for i, field := range p.choices.Columns {
		if !slices.Contains(partlist.Fields(p.choices.Stock), field) {
			p.choices.Columns[i] = partlist.Unused
		}
	}
	p.reparse()
}

func (p *preview) onSheet(name string) {
	p.source.Sheet, p.choices.Columns = name, nil
	p.reread(nil)
}

// onColumn gives a field to a column, and takes it from any other. Length and
// width change places.
func (p *preview) onColumn(column int, field partlist.Field) {
	columns := slices.Clone(p.current.list.Columns)
	if p.shown != p.asked && len(p.choices.Columns) == len(columns) {
		copy(columns, p.choices.Columns)
	}
	was := columns[column]
	if other := slices.Index(columns, field); other >= 0 {
		columns[other] = partlist.Unused
		if sides := []partlist.Field{partlist.Length, partlist.Width}; slices.Contains(sides, field) && slices.Contains(sides, was) {
			columns[other] = was
		}
	}
	columns[column] = field
	p.choices.Columns = columns
	p.reparse()
}

func (p *preview) onImport() {
	list := p.current.list
	p.dialog.Hide()
	p.options.OnImport(Result{Parts: list.Parts, Stock: list.Stock, Unit: list.Unit, Replace: p.replace.Checked})
}

// reparse keeps the cells, unless a reading under way may bring others.
func (p *preview) reparse() {
	if p.shown == p.asked {
		p.reread(p.current.table)
	} else {
		p.reread(nil)
	}
}

// reread parses table in the background, or the source anew if table is nil.
func (p *preview) reread(table *partlist.Table) {
	p.asked++
	turn, source, choices := p.asked, p.source, p.choices
	p.showButtons()
	go func() {
		result := read(p.from, source, table, choices, p.options.Unit)
		bridge.Do(func() {
			if turn == p.asked {
				p.current, p.shown = result, turn
				p.show()
			}
		})
	}()
}

func (p *preview) show() {
	r := p.current
	if r.table != nil {
		sheet, sheets := r.table.Sheets()
		p.sheet.Options, p.sheet.Selected = sheets, sheet
		p.sheet.Refresh()
		look.Reveal(len(sheets) > 1, p.sheetBox)
		look.Reveal(sheets == nil && p.from.encoded, p.encodingBox)
		p.unit.show(r.list.Unit)
	}
	p.cells.show(r, p.choices.Stock)
	p.rows.show(r.list, p.choices.Stock)
	p.notes.show(r)
	p.rowsTitle.SetText("Understood: " + describeRows(r.list))
	p.notesTitle.SetText(counted(len(r.problems), "problem") + ", " + counted(len(r.list.Remarks), "remark"))
	look.Reveal(r.canSkipProblems(), p.skip)
	p.showButtons()
	p.dialog.Refresh()
}

func (p *preview) showButtons() {
	r, what := p.current, "parts"
	if p.choices.Stock {
		what = "stock"
	}
	p.replace.SetText("Replace the job's present " + what)
	sound := len(r.problems) == 0 || r.canSkipProblems() && p.skip.Checked
	look.Enable(p.shown == p.asked && r.count() > 0 && sound, p.accept)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func describeRows(list *partlist.List) string {
	if list.Parts == nil {
		return counted(len(list.Stock), "row")
	}
	copies := 0
	for _, part := range list.Parts {
		if part.Quantity == project.Unlimited {
			return counted(len(list.Parts), "row")
		}
		copies += int(part.Quantity)
	}
	return counted(copies, "part") + " in " + counted(len(list.Parts), "row")
}
