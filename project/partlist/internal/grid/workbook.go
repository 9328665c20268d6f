package grid

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"knotwise/project/partlist/internal/lazy"
)

func readWorkbook(data []byte, options Options) (grid *Grid, err error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	defer func() {
		// excelize trusts the indices that it finds in a file.
		if cause := recover(); cause != nil {
			grid, err = nil, errDamaged(fmt.Errorf("%v", cause))
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: MaxUnpacked, UnzipXMLSizeLimit: MaxUnpacked})
	if err != nil {
		return nil, errDamaged(err)
	}
	defer func() { err = errors.Join(err, book.Close()) }()
	return chooseSheet(book, options)
}

func errDamaged(cause error) error { return fmt.Errorf("the workbook is damaged: %w", cause) }

// chooseSheet reads the sheet that the options name, or else the first wanted
// one, preferring those that are not hidden.
func chooseSheet(book *excelize.File, options Options) (*Grid, error) {
	const wanted, visible = 2, 1
	grid, bestRank := &Grid{}, -1
	var failure error
	for _, name := range book.GetSheetList() {
		passOver := bestRank == wanted+visible
		if options.Sheet != "" {
			passOver = !strings.EqualFold(name, options.Sheet)
		}
		rows, err := readSheet(book, name, passOver)
		if err == nil && len(rows) == 0 {
			continue
		}
		grid.Sheets = append(grid.Sheets, name)
		if passOver {
			continue
		}
		if err != nil {
			failure = fmt.Errorf("sheet %q: %w", name, err)
			continue
		}
		rank := 0
		if options.Wanted(rows) {
			rank += wanted
		}
		if shown, _ := book.GetSheetVisible(name); shown {
			rank += visible
		}
		if rank > bestRank {
			grid.Rows, grid.Sheet, bestRank = rows, name, rank
		}
	}
	switch {
	case failure != nil && bestRank < wanted:
		return nil, failure
	case len(grid.Sheets) == 0:
		return nil, errEmpty
	case grid.Sheet == "":
		return nil, fmt.Errorf("no sheet %q holds anything; the workbook has %q", options.Sheet, grid.Sheets)
	case len(grid.Sheets) > 1 && options.Sheet == "":
		others := slices.DeleteFunc(slices.Clone(grid.Sheets), func(name string) bool { return name == grid.Sheet })
		grid.Remarks = []string{fmt.Sprintf("only the sheet %q is read, not %q", grid.Sheet, strings.Join(others, ", "))}
	}
	return grid, nil
}

// readSheet streams a sheet twice side by side, as stored and as shown, because
// excelize's calls for a cell's type and style load the whole sheet without limit.
func readSheet(book *excelize.File, name string, firstRowOnly bool) (rows []Row, err error) {
	var streams [2]*excelize.Rows
	for i := range streams {
		if streams[i], err = book.Rows(name); err != nil {
			return nil, errDamaged(err)
		}
	}
	stored, shown := streams[0], streams[1]
	defer func() { err = errors.Join(err, stored.Close(), shown.Close()) }()

	var all collector
	for number := 1; stored.Next() && shown.Next() && (!firstRowOnly || len(all.rows) == 0); number++ {
		if number > excelize.TotalRows {
			return nil, errDamaged(excelize.ErrMaxRows)
		}
		row := Row{Number: number, Width: MaxColumns, Hidden: stored.GetRowOpts().Hidden}
		values, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, errDamaged(err)
		}
		if len(values) > MaxColumns {
			return nil, errTooWide(number)
		}
		looks, err := shown.Columns()
		if err != nil {
			return nil, errDamaged(err)
		}
		looks = append(looks, values[min(len(looks), len(values)):]...)
		for i, value := range values {
			row.Cells = append(row.Cells, workbookCell(value, looks[i]))
		}
		row.Hidden = row.Hidden && len(values) > 0
		if err := all.add(row); err != nil {
			return nil, err
		}
	}
	if err := stored.Error(); err != nil {
		return nil, errDamaged(err)
	}
	return all.rows, nil
}

var (
	// storedNumber has none of the needless zeros that only text keeps.
	storedNumber = lazy.Regexp(`^-?(0|[1-9]\d*)(\.\d*[1-9]|\.0)?([eE][-+]?\d+)?$`)
	shownAmount  = lazy.Regexp(`^[^\d/:]*([\d.,\s]+|[\d.]+E[-+]\d+)[^\d/:-]*$`)
	shownRatio   = lazy.Regexp(`^\s*(\d+[\s-]+)?(\d+)\s*/\s*(\d+)\D*$`)
	shownUnit    = lazy.Regexp(`\d\s*(mm|cm|m|in|ft|"|')\s*$`)
)

// workbookCell takes the stored value, since a format may round it, and from the
// shown one a unit, or that the value is a date.
func workbookCell(stored, shown string) Cell {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || !storedNumber().MatchString(stored) || shown == "TRUE" || shown == "FALSE" {
		return Cell{Text: shown}
	}
	if isShownAsDate(value, shown) {
		return Cell{Text: shown, Kind: Date}
	}
	// A spreadsheet is exact to 15 digits; the rest is the noise of its sums.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	text := strconv.FormatFloat(value, 'f', -1, 64)
	if unit := shownUnit().FindStringSubmatch(shown); unit != nil {
		text += " " + unit[1]
	}
	return Cell{Text: text, Kind: Number}
}

func isShownAsDate(value float64, shown string) bool {
	if ratio := shownRatio().FindStringSubmatch(shown); ratio != nil {
		// 3/4 is a fraction where it is near the value, and otherwise a day.
		whole, _ := strconv.ParseFloat(strings.Trim(ratio[1], " -"), 64)
		return math.Abs(value-whole) > 1
	}
	return strings.ContainsAny(shown, "0123456789") && (!shownAmount().MatchString(shown) || LooksLikeDate(shown))
}

const months = `(jan|feb|f[eé]v|m[aä]r|mrz|a[pvb]r|ma[iyj]|mei|mag|ju[nli]|giu|lug|a[ou]g|ago|ao[uû]|se[pt]|o[ckut]t|nov|d[eéi][czs]|ene|gen)\pL*\.?`

var datePattern = lazy.Regexp(`(?i)^(` +
	`\d{1,4}([-./]\d{1,2}[-.]|[./]\d{1,2}/)\d{1,2}(\d\d)?([ T]\d+:.*)?|\d{4}-\d\d-\d\d.*|\d{1,2}\.\d{1,2}\.|` +
	`\d{1,2}[-./ ]+` + months + `([-./ ]+\d+)?|` + months + `[-./ ]+\d+(,? \d+)?|\d+月\d+日)$`)

// LooksLikeDate reports whether text is a date as spreadsheets write one. It is
// false for 1-1/2, which is a fraction.
func LooksLikeDate(text string) bool { return datePattern().MatchString(text) }
