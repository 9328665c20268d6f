package partlist

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"knotwise/project/partlist/internal/grid"
	"knotwise/project/partlist/internal/lazy"
)

// headerReach is the number of rows in which a header is looked for.
const headerReach = 100

// header is the one to three rows that name the columns.
type header struct {
	// first and last are indices into the rows. main has the titles of the sizes.
	first, main, last int
	titles            []title
}

var (
	bracketed  = lazy.Regexp(`[(\[]([^)\]]*)[)\]]`)
	unitSuffix = lazy.Regexp(`(?i)^(.+?)(?:[\s_,/:.-]+(?:(?:in|en|em)\s+)?(\pL+)\.?|\s*(mm|cm|["″”']))$`)
	perMeasure = lazy.Regexp(`(?i)(/|\b(per|pro|par)\b)\s*(m\b|m2|sq|ft|foot|board f|b[df]|met)`)
	listUnit   = lazy.Regexp(`(?i)(?:\b(?:in|en|em)\s+|\b(?:units?|einheit|unités?)\W+|[(\[])(mm|cm|in(?:ch|ches)?|(?:milli|centi)met(?:er|re)s?)(?:[)\].,;]|\s*$)`)
)

// readTitle understands "Length", "Length (mm)", "length_in" and "Thickness(T)".
func readTitle(text string) title {
	if text == "" || len(text) > longestWord {
		return title{}
	}
	text = oneLine(width.Fold.String(text))
	unit := ""
	for _, match := range bracketed().FindAllStringSubmatch(text, -1) {
		unit = cmp.Or(unit, unitNamed(match[1]))
	}
	withoutUnit := bracketed().ReplaceAllStringFunc(text, func(remark string) string {
		if unitNamed(remark) != "" {
			return ""
		}
		return remark
	})
	for _, candidate := range []string{withoutUnit, bracketed().ReplaceAllString(text, "")} {
		candidate = strings.TrimSpace(candidate)
		found := titles()[key(candidate)]
		if match := unitSuffix().FindStringSubmatch(candidate); match != nil {
			if stem, sign := titles()[key(match[1])], unitNamed(match[2]+match[3]); stem.field != "" && sign != "" {
				found, unit = stem, sign
			}
		}
		if found.field == fieldCost && perMeasure().MatchString(text) {
			break
		}
		if found.field != "" {
			found.unit = unit
			return found
		}
	}
	return title{unit: unit}
}

func readTitles(row grid.Row) []title {
	all := make([]title, len(row.Cells))
	for column := range all {
		all[column] = readTitle(row.Text(column))
	}
	return all
}

// sizesNamed counts the sides of a rectangle that titles name.
func sizesNamed(titles []title) int {
	count := 0
	for _, field := range []Field{Length, Width, fieldHeight} {
		if hasTitle(titles, field) {
			count++
		}
	}
	return count
}

func hasTitle(titles []title, field Field) bool {
	return slices.ContainsFunc(titles, func(t title) bool { return t.field == field })
}

// findHeader returns the first row that names two sizes or, failing that, the
// first that names two fields and has no numbers. It returns nil if none does.
func findHeader(rows []grid.Row) *header {
	var weak *header
	for i, row := range rows[:min(len(rows), headerReach)] {
		found := &header{first: i, main: i, last: i, titles: readTitles(row)}
		if sizesNamed(found.titles) >= 2 {
			weak = found
			break
		}
		known := 0
		for _, t := range found.titles {
			if t.field != "" {
				known++
			}
		}
		if weak == nil && known >= 2 && !hasNumber(row) {
			weak = found
		}
	}
	if weak != nil {
		weak.joinRowAbove(rows)
		weak.joinUnitsRow(rows)
	}
	return weak
}

func startsWithDigit(text string) bool {
	text = strings.TrimLeft(text, "~≈ .")
	return text != "" && text[0] >= '0' && text[0] <= '9'
}

func hasNumber(row grid.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return startsWithDigit(cell.Text) })
}

// joinRowAbove reads a header of two rows, in which "Rough (in)" spans several
// sizes, or "Qty" stands over an empty cell.
func (h *header) joinRowAbove(rows []grid.Row) {
	if h.main == 0 || rows[h.main-1].Number != rows[h.main].Number-1 {
		return
	}
	above, own, group := rows[h.main-1], rows[h.main], ""
	if hasNumber(above) {
		return
	}
	h.titles = append(h.titles, make([]title, max(0, len(above.Cells)-len(h.titles)))...)
	for column, plain := range h.titles {
		group = cmp.Or(above.Text(column), group)
		joined := readTitle(group + " " + own.Text(column))
		if own.Text(column) == "" {
			joined = readTitle(above.Text(column))
		}
		if group != "" && joined.field != "" && (plain.field == "" || plain.field == joined.field) {
			h.titles[column], h.first = joined, h.main-1
		}
		h.titles[column].unit = cmp.Or(plain.unit, readTitle(group).unit)
	}
}

// joinUnitsRow reads a row of units under the titles.
func (h *header) joinUnitsRow(rows []grid.Row) {
	if h.main+1 == len(rows) || hasNumber(rows[h.main+1]) {
		return
	}
	for column := range h.titles {
		if unit := unitNamed(rows[h.main+1].Text(column)); unit != "" {
			h.titles[column].unit, h.last = unit, h.main+1
		}
	}
}

// columnsByRank returns the columns with a title of that field, best first. One
// that is empty throughout is never the best.
func (h *header) columnsByRank(field Field, filled []bool) []int {
	var columns []int
	for column, t := range h.titles {
		if t.field == field {
			columns = append(columns, column)
		}
	}
	rank := func(column int) int {
		if !filled[column] {
			return h.titles[column].rank + len(h.titles) + 10
		}
		return h.titles[column].rank
	}
	slices.SortStableFunc(columns, func(a, b int) int { return rank(a) - rank(b) })
	return columns
}

// unitAbove returns the unit that a line such as "All sizes in inches" gives, and
// its row's number.
func unitAbove(rows []grid.Row) (sign string, number int) {
	for _, row := range rows {
		if match := listUnit().FindStringSubmatch(rowText(row)); match != nil {
			return unitNamed(match[1]), row.Number
		}
	}
	return "", 0
}

func rowText(row grid.Row) string {
	var text strings.Builder
	for _, cell := range row.Cells {
		text.WriteString(cell.Text + " ")
	}
	return oneLine(text.String())
}
