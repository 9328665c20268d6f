package partlist

import (
	"cmp"
	"fmt"
	"slices"

	"knotwise/project"
	"knotwise/project/partlist/internal/grid"
)

// Options say what a table leaves open. The zero value reads parts and detects
// the rest.
type Options struct {
	// Stock reads the rows as stock, not as parts.
	Stock bool
	// Unit is that of the sizes for which the list gives none.
	Unit project.Unit
	// Decimal is "." or ",". It decides numbers such as 1.234.
	Decimal string
	// Columns say what each column holds, in place of the header.
	Columns []Field
}

// List is what was understood of a table.
type List struct {
	Parts []project.Part
	Stock []project.Stock
	// Unit is that of the options, or else the one that the list uses most.
	Unit project.Unit
	// UnitGuessed reports that neither of them names a unit.
	UnitGuessed bool
	// Columns say what each column was taken for.
	Columns []Field
	// HeaderRow is the number of the header's row, or zero.
	HeaderRow int
	// Remarks say what was guessed, is doubtful or was left out.
	Remarks []Note
}

// StockOfSize returns stock of one size, in unlimited number, for each material
// of the parts.
func (l *List) StockOfSize(length, width project.Length) []project.Stock {
	var stock []project.Stock
	seen := map[string]bool{}
	for _, part := range l.Parts {
		if !seen[part.Material] {
			seen[part.Material] = true
			stock = append(stock, project.Stock{
				Name: cmp.Or(part.Material, "Sheet"), Length: length, Width: width,
				Quantity: project.Unlimited, Material: part.Material,
			})
		}
	}
	return stock
}

// Parse reads the rows. Its error is a Problems, and comes with a List of the
// rows that have none. A table with no header needs Options.Columns; the List
// then holds a guess at them.
func (t *Table) Parse(options Options) (*List, error) {
	p := &parser{
		grid: t.grid, options: options,
		list:    &List{Unit: cmp.Or(options.Unit, project.Millimetres), UnitGuessed: options.Unit == ""},
		columns: map[Field][]int{}, kinds: map[string]*remarkKind{},
	}
	for _, text := range t.grid.Remarks {
		p.remark(Note{Text: text})
	}
	if !slices.Contains([]string{"", ".", ","}, options.Decimal) {
		p.problem(Note{Text: "the decimal mark is a point or a comma, not " + quoted(options.Decimal)})
	} else if p.assignColumns() {
		p.readBody()
	}
	p.finishRemarks()
	if len(p.problems) > 0 {
		return p.list, p.problems
	}
	return p.list, nil
}

// parser holds one reading of a table.
type parser struct {
	grid     *grid.Grid
	options  Options
	list     *List
	problems Problems
	kinds    map[string]*remarkKind

	header *header
	body   []grid.Row
	// filled says of each column whether the body uses it.
	filled []bool
	// columns are those of each field. All but the first are for empty cells.
	columns map[Field][]int
	// own marks a list that Knotwise wrote, whose rows are all parts as they stand.
	own bool
	// ended is set from the header of a second table on.
	ended bool

	// titleUnit is the unit that a line above the header names.
	titleUnit string
	// decimal is the list's decimal mark, or zero where it shows none or both.
	decimal   byte
	materials materials
}

func (p *parser) subject() string {
	if p.options.Stock {
		return "stock"
	}
	return "parts"
}

func (p *parser) readBody() {
	rows := slices.DeleteFunc(slices.Clone(p.body), p.passOver)
	if len(rows) > project.MaxRows {
		p.problem(Note{Text: fmt.Sprintf("the list has %d rows of %s, more than the limit of %d", len(rows), p.subject(), project.MaxRows)})
		return
	}
	p.surveyNumbers(rows)
	for _, row := range rows {
		reader := rowReader{parser: p, row: row}
		reader.read()
	}
	if len(p.list.Parts)+len(p.list.Stock)+len(p.problems) == 0 {
		p.problem(Note{Text: "the list holds no " + p.subject()})
	}
	slices.SortStableFunc(p.problems, func(a, b Note) int { return a.Row - b.Row })
}

func (p *parser) problem(note Note) { p.problems = append(p.problems, note) }

func (p *parser) remark(note Note) { p.list.Remarks = append(p.list.Remarks, note) }

// remarksOfKind is how many remarks of one kind are given in full.
const remarksOfKind = 10

// remarkKind counts the remarks of one kind.
type remarkKind struct {
	count int
	// last is the index of the last one given in full.
	last int
}

// remarkOfKind makes a remark that could apply to thousands of rows.
func (p *parser) remarkOfKind(name string, note Note) {
	kind := p.kinds[name]
	if kind == nil {
		kind = &remarkKind{}
		p.kinds[name] = kind
	}
	if kind.count++; kind.count <= remarksOfKind {
		kind.last = len(p.list.Remarks)
		p.remark(note)
	}
}

func (p *parser) finishRemarks() {
	for _, kind := range p.kinds {
		if kind.count > remarksOfKind {
			p.list.Remarks[kind.last].Text += fmt.Sprintf(" (and %d more like it)", kind.count-remarksOfKind)
		}
	}
	slices.SortStableFunc(p.list.Remarks, func(a, b Note) int { return a.Row - b.Row })
}
