package partlist

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"knotwise/project"
	"knotwise/project/partlist/internal/grid"
)

// Sides of real parts and sheets lie between these. They tell a thousands mark
// from a decimal mark, and a size outside them gets a remark.
const (
	shortestUsual = 3 * project.Millimetre
	longestUsual  = 20_000 * project.Millimetre
)

// measure is a size as a list gives it.
type measure struct {
	// text is tidied, shown is as in the cell.
	text, shown string
	column      int
	kind        grid.Kind
	// unit is the one that the cell, its row or its column names, or "".
	unit string
}

func (p *parser) measureIn(row grid.Row, column int, shown string) measure {
	m := measure{text: tidyNumber(shown), shown: shown, column: column, kind: row.Cell(column).Kind}
	rowUnit, _ := p.cellOf(row, fieldUnit)
	m.unit = cmp.Or(unitIn(m.text), p.columnUnit(column), unitNamed(rowUnit), p.titleUnit)
	return m
}

func (p *parser) columnUnit(column int) string {
	if p.header == nil || column < 0 || column >= len(p.header.titles) {
		return ""
	}
	return p.header.titles[column].unit
}

// measures returns the length, width and thickness of a row.
func (p *parser) measures(row grid.Row) [3]measure {
	var texts [3]string
	size, sizeColumn := p.cellOf(row, fieldSize)
	texts[0], texts[1], texts[2], _ = splitSize(size)
	var all [3]measure
	for i, field := range []Field{Length, Width, fieldThickness} {
		text, column := p.cellOf(row, field)
		if text == "" && (texts[i] != "" || column < 0) {
			text, column = texts[i], sizeColumn
		}
		all[i] = p.measureIn(row, column, text)
	}
	return all
}

// jobUnits are the units of a job in which a list's sizes are best shown.
var jobUnits = map[string]project.Unit{
	"mm": project.Millimetres, "m": project.Millimetres, "cm": project.Centimetres, "in": project.Inches, "ft": project.Inches,
}

var unitLengths = map[string]project.Length{
	"mm": project.Millimetre, "cm": project.Centimetre, "m": 1000 * project.Millimetre, "in": project.Inch, "ft": 12 * project.Inch,
}

// surveyNumbers settles the unit and the decimal mark from the whole list.
func (p *parser) surveyNumbers(rows []grid.Row) {
	all := make([][3]measure, len(rows))
	for i, row := range rows {
		all[i] = p.measures(row)
	}
	p.surveyUnits(all)
	seen := map[byte]bool{}
	for _, sides := range all {
		for i, m := range sides {
			if m.kind != grid.Text || grid.LooksLikeDate(m.text) {
				continue
			}
			for _, token := range numberToken().FindAllString(m.text, -1) {
				if !isAmbiguous(token) || i < 2 && p.tooLongForThousands(token, m) {
					seen[decimalMarkOf(token)] = true
				}
			}
		}
	}
	switch {
	case p.options.Decimal != "":
		p.decimal = p.options.Decimal[0]
	case seen[','] && !seen['.']:
		p.decimal = ','
	case !seen[','] && (seen['.'] || p.own):
		p.decimal = '.'
	}
}

func (p *parser) surveyUnits(all [][3]measure) {
	stated := map[project.Unit]int{}
	var bare, fractions int
	for _, sides := range all {
		for _, m := range sides[:2] {
			switch {
			case m.text == "" || m.kind == grid.Date || grid.LooksLikeDate(m.text):
			case m.unit != "":
				stated[jobUnits[cmp.Or(p.columnUnit(m.column), m.unit)]]++
			case strings.ContainsFunc(m.text, func(r rune) bool { return r == '/' || r == '⁄' || unicode.Is(unicode.No, r) }):
				fractions++
				bare++
			default:
				bare++
			}
		}
	}
	var usual project.Unit
	for _, unit := range []project.Unit{project.Millimetres, project.Inches, project.Centimetres} {
		if stated[unit] > stated[usual] {
			usual = unit
		}
	}
	hint := "other sizes are in " + string(usual)
	if usual == "" && fractions > 0 {
		usual, hint = project.Inches, "fractions suggest inches"
	}
	p.list.Unit = cmp.Or(p.options.Unit, usual, project.Millimetres)
	p.list.UnitGuessed = p.options.Unit == "" && usual == ""
	text := "sizes with no unit are read in " + string(p.list.Unit)
	switch {
	case bare == 0 || p.own:
	case p.list.UnitGuessed:
		p.remark(Note{Text: "the list names no unit, so its sizes are read in mm"})
	case p.options.Unit == "":
		p.remark(Note{Text: text + ", as " + hint})
	case usual != "" && usual != p.list.Unit:
		p.remark(Note{Text: text + ", although " + hint})
	}
}

func (p *parser) unitOf(m measure) string { return cmp.Or(m.unit, string(p.list.Unit)) }

func (p *parser) tooLongForThousands(token string, m measure) bool {
	return project.Length(digitsValue(token))*unitLengths[p.unitOf(m)] > longestUsual
}

var errDate = errors.New("a spreadsheet has turned it into a date; format the column as text and type the size again")

// parseLength reads a measure. decide gives the decimal mark of 1,234.
func (p *parser) parseLength(m measure, decide func(token string) (byte, error)) (project.Length, error) {
	if m.kind == grid.Date || grid.LooksLikeDate(m.text) {
		return 0, errDate
	}
	if m.kind == grid.Number {
		decide = markIsDecimal
	}
	text, err := withPoints(m.text, decide)
	if err != nil {
		return 0, err
	}
	number := strings.TrimRightFunc(text, func(r rune) bool { return !unicode.IsNumber(r) })
	if suffix := text[len(number):]; unitNamed(suffix) != "" || unitIn(text) == "" && strings.Trim(suffix, "., ") == "" {
		text = number + " " + p.unitOf(m)
	}
	length, err := project.ParseLength(text, p.list.Unit)
	if err != nil {
		return 0, errNoSize
	}
	return length, nil
}

var errNoSize = errors.New("write it as in 600, 412.5 or 23 5/8")

// side reads a length or a width.
func (r *rowReader) side(m measure, field Field) project.Length {
	if m.text == "" {
		if size, _ := r.cell(fieldSize); size != "" {
			r.fail(m.column, quoted(size)+" is not a size such as 600 x 300")
		} else {
			r.fail(m.column, fmt.Sprintf("the %s is missing", field))
		}
		return 0
	}
	length, err := r.parseLength(m, func(token string) (byte, error) { return r.decimalOfSide(token, m) })
	shown := length.Format(r.list.Unit) + " " + string(r.list.Unit)
	switch {
	case strings.HasPrefix(m.text, "-") || err == nil && length <= 0:
		r.fail(m.column, fmt.Sprintf("the %s must be more than zero, not %s", field, quoted(m.shown)))
	case err != nil:
		r.fail(m.column, fmt.Sprintf("%s is not a %s: %v", quoted(m.shown), field, err))
	case r.own:
	case length < shortestUsual:
		r.note("small", m.column, fmt.Sprintf("a %s of %s is very small: check the unit and the decimal mark", field, shown))
	case length > longestUsual && looksLikeDayCount(m.text):
		r.fail(m.column, fmt.Sprintf("%s looks like the number of a date: type the %s again, or give it a unit if it is right", quoted(m.shown), field))
	case length > longestUsual:
		r.note("large", m.column, fmt.Sprintf("a %s of %s is very large: check the unit and the decimal mark", field, shown))
	}
	return length
}

// looksLikeDayCount reports a number that a spreadsheet keeps for a day of these
// decades, and shows when the cell's format is cleared.
func looksLikeDayCount(text string) bool {
	return len(text) == 5 && strings.Trim(text, "0123456789") == "" && text > "42000" && text < "55000" && !strings.HasSuffix(text, "00")
}

// decimalOfSide decides 1,234 by the user's word, by the other numbers, or by
// which reading is the size of a real part.
func (r *rowReader) decimalOfSide(token string, m measure) (byte, error) {
	mark, thousands := markOf(token), digitsValue(token)
	asDecimal := project.Length(thousands) * unitLengths[r.unitOf(m)] / 1000
	switch {
	case r.options.Decimal == "" && r.tooLongForThousands(token, m):
		return mark, nil
	case r.decimal != 0:
		return r.decimal, nil
	case asDecimal < shortestUsual:
		r.note("thousands", m.column, fmt.Sprintf("%s is read as %d; choose the decimal mark if that is wrong", quoted(m.shown), thousands))
		return otherMark(mark), nil
	}
	return 0, errAmbiguous(token)
}

func errAmbiguous(token string) error {
	return fmt.Errorf("it could be %d or %g; choose the decimal mark", digitsValue(token), float64(digitsValue(token))/1000)
}
