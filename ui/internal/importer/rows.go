package importer

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/project/partlist"
)

// rowsView shows the parts or the stock as they would enter the job.
type rowsView struct {
	table *widget.Table
	list  *partlist.List
	stock bool
}

var (
	partTitles  = []string{"Name", "Length", "Width", "Qty", "Material", "Turns", "Banding"}
	stockTitles = []string{"Name", "Length", "Width", "Qty", "Material", "Cost"}
	rowWidths   = []float32{130, 84, 84, 70, 140, 66, 108}
)

func newRowsView() *rowsView {
	v := &rowsView{list: &partlist.List{}}
	v.table = widget.NewTable(
		func() (int, int) { return len(v.list.Parts) + len(v.list.Stock), len(v.titles()) },
		func() fyne.CanvasObject { return clippedLabel() },
		func(id widget.TableCellID, object fyne.CanvasObject) { setCell(object, id.Col, v.row(id.Row)[id.Col]) })
	v.table.ShowHeaderRow = true
	v.table.UpdateHeader = func(id widget.TableCellID, object fyne.CanvasObject) { setCell(object, id.Col, v.titles()[id.Col]) }
	v.table.OnSelected = v.table.Unselect
	for column, width := range rowWidths {
		v.table.SetColumnWidth(column, width)
	}
	return v
}

func setCell(object fyne.CanvasObject, column int, text string) {
	label := object.(*widget.Label)
	label.Alignment = fyne.TextAlignLeading
	if isNumber := column >= 1 && column <= 3; isNumber {
		label.Alignment = fyne.TextAlignTrailing
	}
	label.SetText(cellText(text))
}

func (v *rowsView) show(list *partlist.List, stock bool) {
	v.list, v.stock = list, stock
	v.table.Refresh()
}

func (v *rowsView) titles() []string {
	if v.stock {
		return stockTitles
	}
	return partTitles
}

func (v *rowsView) row(i int) []string {
	size := func(length project.Length) string { return length.Format(v.list.Unit) + " " + string(v.list.Unit) }
	if v.stock {
		stock, cost := v.list.Stock[i], ""
		if stock.Cost != nil {
			cost = stock.Cost.String()
		}
		return []string{stock.Name, size(stock.Length), size(stock.Width), stock.Quantity.String(), stock.Material, cost}
	}
	part, turns := v.list.Parts[i], "no"
	if part.Rotate {
		turns = "yes"
	}
	return []string{part.Name, size(part.Length), size(part.Width), part.Quantity.String(), part.Material, turns, bandedEdges(part.Banding)}
}

// bandedEdges counts the banded edges: "2 long, 1 short".
func bandedEdges(b project.Banding) string {
	var counts []string
	count := func(side string, one, other project.Band) {
		switch bare := (project.Band{}); {
		case one != bare && other != bare:
			counts = append(counts, "2 "+side)
		case one != bare || other != bare:
			counts = append(counts, "1 "+side)
		}
	}
	count("long", b.Bottom, b.Top)
	count("short", b.Left, b.Right)
	return strings.Join(counts, ", ")
}
