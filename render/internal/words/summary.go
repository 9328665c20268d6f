package words

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"knotwise/project"
)

// List is a table of text.
type List struct {
	Title   string
	Columns []Column
	Rows    []Row
	// Warning marks a list of what the plan does not achieve.
	Warning bool
}

// Column is a heading. Figures stand to the right.
type Column struct {
	Heading string
	Figures bool
}

// Row is one line of a list.
type Row struct {
	Cells []string
	// Part is the job's row that the line is about, or -1.
	Part int
	// Total marks a sum of the lines above it.
	Total bool
}

// Add appends a line about a part, or about none if part is -1.
func (l *List) Add(part int, cells ...string) { l.Rows = append(l.Rows, Row{Cells: cells, Part: part}) }

// DropEmpty removes the columns that no row has text in.
func (l *List) DropEmpty() {
	for column := range slices.Backward(l.Columns) {
		if slices.ContainsFunc(l.Rows, func(row Row) bool { return row.Cells[column] != "" }) {
			continue
		}
		l.Columns = slices.Delete(l.Columns, column, column+1)
		for i, row := range l.Rows {
			l.Rows[i].Cells = slices.Delete(row.Cells, column, column+1)
		}
	}
}

// Figure is a headline number and what it counts.
type Figure struct{ Value, Caption string }

// Summary is a plan in words.
type Summary struct {
	Figures []Figure
	// Lists are those of these that have rows: parts without a place, stock that would
	// finish the order, the shopping list, and banding.
	Lists []List
}

// Summarize returns the summary of a checked plan.
func Summarize(job *project.Job, plan *project.Plan) Summary {
	totals := project.Summarize(job, plan)
	summary := Summary{Figures: figures(job, plan, totals)}
	for _, list := range []List{unplaced(job, plan), shortfall(job, plan), shopping(job, totals), banding(job, totals)} {
		if len(list.Rows) > 0 {
			list.DropEmpty()
			summary.Lists = append(summary.Lists, list)
		}
	}
	return summary
}

func figures(job *project.Job, plan *project.Plan, totals project.Summary) []Figure {
	figures := []Figure{
		{strconv.Itoa(totals.Sheets), "Sheets"},
		{strconv.Itoa(totals.Parts), "Parts"},
		{Percent(totals.Yield), "Yield"},
		{strconv.Itoa(totals.Cuts), "Cuts"},
		{Run(job, totals.CutLength), "Cut length"},
		{strconv.Itoa(totals.Offcuts), "Offcuts"},
	}
	if totals.Priced {
		figures = append(figures, Figure{money(totals.Cost, true), "Cost"})
	}
	valued := false
	for _, part := range job.Parts {
		valued = valued || part.Value != nil
	}
	if job.Goal == project.GoalValue && valued {
		figures = append(figures, Figure{money(plan.Objective, true), "Value"})
	}
	return figures
}

// money returns nothing for an amount that only stands for an area.
func money(amount project.Amount, priced bool) string {
	if !priced {
		return ""
	}
	return amount.Rat().FloatString(2)
}

func unplaced(job *project.Job, plan *project.Plan) List {
	list := List{Title: "Parts without a place", Warning: !plan.Filled(job), Columns: []Column{
		{"Part", false}, {"Size (" + Unit(job) + ")", false}, {"Material", false}, {"Left over", true}, {"Why", false},
	}}
	for _, entry := range plan.Unplaced {
		list.Add(entry.Part, Part(job, entry.Part), CutSize(job, entry.Part), Name(job.Parts[entry.Part].Material),
			strconv.Itoa(entry.Quantity), entry.Reason.Describe())
	}
	return list
}

func shortfall(job *project.Job, plan *project.Plan) List {
	list := List{Title: "More stock for the parts that lack room", Warning: true, Columns: []Column{
		{"Material", false}, {"Size, free of defects", false}, {"More sheets", true}, {"Cost", true},
	}}
	for _, more := range plan.Shortfall {
		stock := job.Stock[more.Stock]
		list.Add(-1, Name(stock.Material), StockSize(job, more.Stock), strconv.Itoa(more.Count),
			money(job.StockCost(more.Stock).Times(more.Count), stock.Cost != nil))
	}
	return list
}

func shopping(job *project.Job, totals project.Summary) List {
	list := List{Title: "Shopping list", Columns: []Column{
		{"Material", false}, {"Stock", false}, {"Size", false}, {"Sheets", true}, {"Cost", true},
		{"Yield", true}, {"Cuts", true}, {"Cut length", true},
	}}
	sum := func(material, what string, t project.Totals) Row {
		return Row{Part: -1, Total: true, Cells: []string{
			material, what, "", strconv.Itoa(t.Sheets), money(t.Cost, t.Priced), Percent(t.Yield), strconv.Itoa(t.Cuts), Run(job, t.CutLength),
		}}
	}
	for _, material := range totals.Materials {
		name := Name(material.Material)
		for _, use := range material.Stock {
			stock := job.Stock[use.Stock]
			what := Stock(job, use.Stock)
			if stock.Offcut {
				what += " (offcut on hand)"
			}
			list.Add(-1, name, what, StockSize(job, use.Stock), strconv.Itoa(use.Count), money(use.Cost, stock.Cost != nil), "", "", "")
		}
		total := sum(name, "Total", material.Totals)
		if len(material.Stock) == 1 {
			copy(list.Rows[len(list.Rows)-1].Cells[3:], total.Cells[3:])
		} else {
			list.Rows = append(list.Rows, total)
		}
	}
	if len(totals.Materials) > 1 {
		list.Rows = append(list.Rows, sum("All materials", "", totals.Totals))
	}
	return list
}

func banding(job *project.Job, totals project.Summary) List {
	list := List{Title: "Edge banding", Columns: []Column{{"Band", false}, {"Length", true}}}
	for _, total := range totals.Banding {
		list.Add(-1, Band(job, total.Band), Run(job, total.Length))
	}
	return list
}

// Saw returns the job's machine settings in a line.
func Saw(job *project.Job) string {
	margin := ""
	if job.Saw.DefectMargin > 0 {
		margin = Length(job, job.Saw.DefectMargin) + " kept clear round defects"
	}
	return Join(fmt.Sprint(cmp.Or(job.Saw.Pattern, project.Guillotine), " cuts"), "kerf "+Length(job, job.Saw.Kerf), margin)
}
