package partlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"knotwise/project/partlist/internal/grid"
)

// passOver reports whether a row of the body is no part or stock, and says why
// unless it is a mere rule of dashes.
func (p *parser) passOver(row grid.Row) bool {
	leaveOut := func(kind, text string) bool {
		p.remarkOfKind(kind, Note{Row: row.Number, Text: text})
		return true
	}
	if p.ended || !slices.ContainsFunc(row.Cells, hasWords) {
		return true
	}
	if !p.hasSizeDigits(row) && p.isLaterHeader(row) {
		return true
	}
	name, _ := p.cellOf(row, Name)
	name = quoted(cmp.Or(name, strings.Join(p.sizeTexts(row), " x ")))
	kind, _ := p.cellOf(row, fieldType)
	enabled, _ := p.cellOf(row, fieldEnabled)
	switch {
	case p.isTotal(row):
		return leaveOut("total", quoted(rowText(row))+" is a total, and is left out")
	case means(kind, wordUncut):
		return leaveOut("uncut", fmt.Sprintf("%s is left out: %s is not cut from boards or sheets", name, quoted(kind)))
	case means(enabled, wordNo) && (!p.own || p.options.Stock):
		return leaveOut("off", name+" is switched off, and is left out")
	case p.isHeading(row):
		return leaveOut("heading", quoted(rowText(row))+" has no size, and is left out")
	}
	return p.isMisaligned(row)
}

func hasWords(cell grid.Cell) bool {
	return strings.ContainsFunc(cell.Text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsNumber(r) })
}

// cellOf returns the text of a field in a row, and its column or -1.
func (p *parser) cellOf(row grid.Row, field Field) (text string, column int) {
	columns := p.columns[field]
	if len(columns) == 0 {
		return "", -1
	}
	for _, column := range columns {
		if text := row.Text(column); text != "" {
			return text, column
		}
	}
	return "", columns[0]
}

func (p *parser) sizeTexts(row grid.Row) []string {
	var texts []string
	for _, field := range []Field{Length, Width, fieldSize} {
		if text, _ := p.cellOf(row, field); hasWords(grid.Cell{Text: text}) {
			texts = append(texts, text)
		}
	}
	return texts
}

func (p *parser) hasSizeDigits(row grid.Row) bool {
	return strings.ContainsFunc(strings.Join(p.sizeTexts(row), ""), unicode.IsNumber)
}

// isLaterHeader passes over a repeat of the header. Another header starts
// another table, which must not be read by the columns of the first.
func (p *parser) isLaterHeader(row grid.Row) bool {
	found := readTitles(row)
	if sizesNamed(found) < 2 {
		return false
	}
	if p.header == nil || !slices.Equal(found, readTitles(p.grid.Rows[p.header.main])) {
		p.ended = true
		p.problem(Note{Row: row.Number, Text: "a second table with other columns starts here, and is not read: import it by itself"})
	} else {
		p.remarkOfKind("header", Note{Row: row.Number, Text: "the header stands here again; the rows below are read as " + p.subject() + " too"})
	}
	return true
}

// isTotal takes "Total" at its word, and "Total oak" only where it has no size.
func (p *parser) isTotal(row grid.Row) bool {
	_, nameColumn := p.cellOf(row, Name)
	sized := len(p.sizeTexts(row)) >= 2
	if p.own && sized {
		return false
	}
	first := slices.IndexFunc(row.Cells, func(cell grid.Cell) bool { return strings.ContainsFunc(cell.Text, unicode.IsLetter) })
	for _, column := range []int{first, nameColumn} {
		text := row.Text(column)
		firstWord, _, _ := strings.Cut(text, " ")
		if means(text, wordTotal) || !sized && means(firstWord, wordTotal) {
			return true
		}
	}
	return false
}

// isHeading reports a row without sizes, a line of text in the first cell, or a
// comment.
func (p *parser) isHeading(row grid.Row) bool {
	switch {
	case len(p.sizeTexts(row)) == 0:
		return true
	case len(row.Cells) == 1:
		return !startsWithDigit(row.Text(0))
	default:
		return strings.HasPrefix(row.Text(0), "# ") && !p.hasSizeDigits(row)
	}
}

// isMisaligned reports a row whose cells cannot be trusted to lie under their
// titles, as after a decimal comma in a file divided by commas.
func (p *parser) isMisaligned(row grid.Row) bool {
	separator := string(p.grid.Separator)
	if p.header == nil || p.grid.Separator == 0 {
		return false
	}
	width := p.grid.Rows[p.header.main].Width
	if separator == "," && len(row.Cells) > max(width, len(p.header.titles)) && p.options.Columns == nil {
		p.problem(Note{Row: row.Number, Column: width + 1,
			Text: "the row has more cells than the header: put quotation marks round a number or name that holds a comma"})
		return true
	}
	if separator == "," && row.Width > width && row.Width > p.body[0].Width {
		p.remarkOfKind("wide", Note{Row: row.Number, Text: "the row has more commas than the header: check that its cells have not shifted"})
	}
	for column, cell := range row.Cells {
		if strings.Contains(cell.Text, "\n") && strings.Count(cell.Text, separator) >= max(2, width-1) {
			p.remarkOfKind("quote", Note{Row: row.Number, Column: column + 1,
				Text: "the cell runs over several lines that look like rows: check for a stray quotation mark"})
		}
	}
	return false
}
