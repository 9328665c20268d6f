package partlist

import (
	"fmt"
	"slices"
	"strings"

	"knotwise/project/partlist/internal/grid"
	"knotwise/project/partlist/internal/lazy"
)

// assignColumns settles which column holds what, and which rows are the body. It
// reports whether rows can be read.
func (p *parser) assignColumns() bool {
	rows := p.grid.Rows
	p.header, p.body = findHeader(rows), rows
	if p.header != nil {
		p.body = rows[p.header.last+1:]
		p.list.HeaderRow = rows[p.header.main].Number
		p.own = slices.ContainsFunc(rows[p.header.main].Cells, func(c grid.Cell) bool { return key(c.Text) == "deductbanding" })
	}
	p.filled = filledColumns(rows, p.body)

	switch {
	case p.options.Columns != nil:
		if !p.adoptColumns() {
			return false
		}
	case p.header != nil:
		p.assignByTitles()
	default:
		p.list.Columns = guessColumns(rows, len(p.filled))
		p.problem(Note{Text: "no header names a length and a width: say what the columns hold, probably " + joinFields(p.list.Columns)})
		return false
	}
	for _, field := range []Field{Length, Width} {
		if !p.has(field) && !p.has(fieldSize) {
			p.problem(Note{Row: p.list.HeaderRow, Text: fmt.Sprintf("no column holds the %s: say what the columns hold", field)})
		}
	}
	if len(p.problems) > 0 {
		return false
	}
	p.separateHeader()
	p.remarkOnColumns()
	return true
}

// filledColumns has an entry for each column of rows: whether the body uses it.
func filledColumns(rows, body []grid.Row) []bool {
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	filled := make([]bool, width)
	for _, row := range body {
		for column := range row.Cells {
			filled[column] = filled[column] || row.Text(column) != ""
		}
	}
	return filled
}

func (p *parser) has(field Field) bool { return len(p.columns[field]) > 0 }

func (p *parser) assignByTitles() {
	for _, field := range Fields(p.options.Stock) {
		// In other lists, "Done" is a box that is ticked for any reason.
		if field != fieldDone || p.own {
			p.columns[field] = p.header.columnsByRank(field, p.filled)
		}
	}
	p.assignHeights()
	if p.has(Length) && p.has(Width) {
		delete(p.columns, fieldSize)
	}
	p.list.Columns = slices.Repeat([]Field{Unused}, len(p.filled))
	for field, columns := range p.columns {
		if len(columns) > 0 {
			p.list.Columns[columns[0]] = field
		}
		if !isSide(field) {
			p.columns[field] = columns[:min(1, len(columns))]
		}
	}
}

// isSide reports whether a field may have finished sizes to fall back on in rows
// that lack a raw one.
func isSide(field Field) bool { return field == Length || field == Width || field == fieldThickness }

// assignHeights gives "Height" and "Depth" to the sizes that have no column.
func (p *parser) assignHeights() {
	heights := p.header.columnsByRank(fieldHeight, p.filled)
	for _, field := range []Field{Length, Width, fieldThickness} {
		if len(heights) == 0 || p.has(field) || field != fieldThickness && p.has(fieldSize) {
			continue
		}
		if field != fieldThickness {
			p.remark(Note{Column: heights[0] + 1, Text: fmt.Sprintf("%s is read as the %s", p.columnTitle(heights[0]), field)})
		}
		p.columns[field], heights = heights[:1:1], heights[1:]
	}
}

func (p *parser) adoptColumns() bool {
	p.list.Columns = slices.Repeat([]Field{Unused}, len(p.filled))
	for column, field := range p.options.Columns {
		switch {
		case field == Unused:
		case !slices.Contains(Fields(p.options.Stock), field):
			p.problem(Note{Column: column + 1, Text: fmt.Sprintf("a list of %s has no %s", p.subject(), field)})
		case column >= len(p.filled):
			p.problem(Note{Column: column + 1, Text: fmt.Sprintf("the list has no such column for the %s", field)})
		case p.has(field):
			p.problem(Note{Column: column + 1, Text: fmt.Sprintf("column %s holds the %s already", grid.ColumnName(p.columns[field][0]), field)})
		default:
			p.list.Columns[column], p.columns[field] = field, []int{column}
			if p.header != nil && isSide(field) {
				if ranked := p.header.columnsByRank(field, p.filled); len(ranked) > 0 && ranked[0] == column {
					p.columns[field] = ranked
				}
			}
		}
	}
	return len(p.problems) == 0
}

// separateHeader passes over what stands above the body. Under columns that the
// user chose, that is also a header in words that we do not know.
func (p *parser) separateHeader() {
	rows := p.grid.Rows
	above := 0
	if p.header != nil {
		above = p.header.first
	} else {
		for above < len(rows) && !hasNumber(rows[above]) && !p.hasSizeDigits(rows[above]) {
			above++
		}
		p.body = rows[above:]
		if above > 0 {
			p.header = &header{first: above - 1, main: above - 1, last: above - 1, titles: readTitles(rows[above-1])}
			p.list.HeaderRow = rows[above-1].Number
		}
	}
	for _, row := range rows[:above] {
		p.remarkOfKind("above", Note{Row: row.Number, Text: quoted(rowText(row)) + " is a title or header, and is left out"})
	}
	if sign, number := unitAbove(rows[:above]); sign != "" {
		p.titleUnit = sign
		p.remark(Note{Row: number, Text: "sizes with no unit are read in " + sign + ", as this row says"})
	}
}

func (p *parser) columnTitle(column int) string {
	if p.header != nil {
		if text := p.grid.Rows[p.header.main].Text(column); text != "" {
			return quoted(text)
		}
	}
	return "column " + grid.ColumnName(column)
}

func (p *parser) remarkOnColumns() {
	var unused []string
	for column, field := range p.list.Columns {
		if field == Unused && p.filled[column] {
			unused = append(unused, p.columnTitle(column))
		}
	}
	if unused != nil {
		p.remark(Note{Text: "not used: " + strings.Join(unused, ", ")})
	}
	if !p.has(Quantity) {
		p.remark(Note{Text: "no column holds the quantity, so each row counts once"})
	}
}

func joinFields(fields []Field) string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = string(field)
	}
	return strings.Join(names, ",")
}

var (
	countLike  = lazy.Regexp(`^\d{1,2}$`)
	lengthLike = lazy.Regexp(`^[~≈\s]*[\pN.][\pN\s.,/'"′″-]*(mm|cm|m|in|ft)?$`)
)

// guessColumns proposes fields for a list without a header: words are the name
// and then the material, the smallest numbers are the quantity, and the others
// are the sizes.
func guessColumns(rows []grid.Row, width int) []Field {
	rows = rows[:min(len(rows), headerReach)]
	fields := slices.Repeat([]Field{Unused}, width)
	var texts, numbers, pairs []int
	quantity, quantitySum := -1, 0
	for column := range width {
		var filled, lengths, counts, sizes, sum int
		for _, row := range rows {
			text := row.Text(column)
			filled += min(1, len(text))
			switch _, _, _, isSize := splitSize(text); {
			case countLike().MatchString(text):
				counts++
				sum += digitsValue(text)
			case lengthLike().MatchString(text):
				lengths++
			case isSize:
				sizes++
			}
		}
		switch {
		case filled == 0:
		case 2*sizes >= filled:
			pairs = append(pairs, column)
		case 2*(lengths+counts) < filled:
			texts = append(texts, column)
		default:
			numbers = append(numbers, column)
			if counts > 4*lengths && (quantity < 0 || sum <= quantitySum) {
				quantity, quantitySum = column, sum
			}
		}
	}
	assign := func(columns []int, wanted ...Field) {
		for i := range min(len(columns), len(wanted)) {
			fields[columns[i]] = wanted[i]
		}
	}
	if quantity >= 0 && (len(numbers) > 2 || len(pairs) > 0) {
		fields[quantity] = Quantity
		numbers = slices.DeleteFunc(numbers, func(column int) bool { return column == quantity })
	}
	assign(texts, Name, Material)
	if len(pairs) > 0 {
		assign(pairs, fieldSize)
	} else {
		assign(numbers, Length, Width)
	}
	return fields
}
