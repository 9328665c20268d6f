// Package partlist reads lists of parts and of stock from CSV, TSV and XLSX
// files, the exports of other cut planners among them, and whole jobs from
// PackingSolver's files.
//
// Open or Read gives a Table of cells, and Table.Parse makes a List of it. What
// is guessed or left out gets a remark; what cannot be read is a problem.
package partlist

import (
	"fmt"
	"io"
	"os"
	"strings"

	"knotwise/project/partlist/internal/grid"
)

// Source says how to get at the cells of a file. Its zero value detects all.
type Source struct {
	// Encoding is that of a text file with no byte order mark: "windows-1250".
	Encoding string
	// Sheet names the sheet of a workbook.
	Sheet string
}

// Table is the cells of a text file, or of one sheet of a workbook.
type Table struct {
	grid *grid.Grid
}

// Open reads the file at path.
func Open(path string, source Source) (*Table, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	table, err := Read(file, source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return table, nil
}

// Read reads a file, whose format it tells from the content.
func Read(r io.Reader, source Source) (*Table, error) {
	cells, err := grid.Read(r, grid.Options{
		Encoding: source.Encoding,
		Sheet:    source.Sheet,
		Wanted:   func(rows []grid.Row) bool { return findHeader(rows) != nil },
	})
	if err != nil {
		return nil, err
	}
	return &Table{cells}, nil
}

// Len returns the number of rows that are not empty.
func (t *Table) Len() int { return len(t.grid.Rows) }

// Row returns the i-th of those rows: its number in the file, and its cells.
func (t *Table) Row(i int) (number int, cells []string) {
	row := t.grid.Rows[i]
	for column := range row.Cells {
		cells = append(cells, row.Text(column))
	}
	return row.Number, cells
}

// Sheets returns the sheet that was read and all that hold something. A text
// file has none.
func (t *Table) Sheets() (read string, all []string) { return t.grid.Sheet, t.grid.Sheets }

// ColumnName returns a spreadsheet's letters for a column, counted from 1.
func ColumnName(column int) string { return grid.ColumnName(column - 1) }

// Note is a remark on a list, or a problem with it.
type Note struct {
	// Row and Column count from 1. Zero stands for all of them.
	Row, Column int
	Text        string
}

// String gives the note after its place: "row 4, column B: …".
func (n Note) String() string {
	var place []string
	if n.Row > 0 {
		place = append(place, fmt.Sprint("row ", n.Row))
	}
	if n.Column > 0 {
		place = append(place, "column "+ColumnName(n.Column))
	}
	if place == nil {
		return n.Text
	}
	return strings.Join(place, ", ") + ": " + n.Text
}

// Problems is the error of a list that cannot be read in full.
type Problems []Note

// Error gives the first problems, one a line.
func (p Problems) Error() string {
	const most = 20
	var lines []string
	for _, note := range p[:min(len(p), most)] {
		lines = append(lines, note.String())
	}
	if len(p) > most {
		lines = append(lines, fmt.Sprintf("and %d more", len(p)-most))
	}
	return strings.Join(lines, "\n")
}

// quoted shows a user's text in a note, cut short where it is long.
func quoted(text string) string {
	const most = 40
	letters := []rune(oneLine(text[:min(len(text), 8*most)]))
	if len(letters) > most {
		letters = append(letters[:most], '…')
	}
	return "“" + string(letters) + "”"
}
