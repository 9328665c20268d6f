package partlist

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"knotwise/project"
	"knotwise/project/partlist/internal/grid"
	"knotwise/project/partlist/internal/lazy"
)

// rowReader makes a part or a stock of one row.
type rowReader struct {
	*parser
	row    grid.Row
	failed bool
}

func (r *rowReader) cell(field Field) (text string, column int) { return r.cellOf(r.row, field) }

func (r *rowReader) fail(column int, text string) {
	note := Note{Row: r.row.Number, Column: column + 1, Text: text}
	if !r.failed || r.problems[len(r.problems)-1] != note {
		r.problem(note)
	}
	r.failed = true
}

func (r *rowReader) note(kind string, column int, text string) {
	r.remarkOfKind(kind, Note{Row: r.row.Number, Column: column + 1, Text: text})
}

func (r *rowReader) read() {
	quantity := r.quantity()
	if quantity == 0 && !r.failed && !r.own {
		_, column := r.cell(Quantity)
		r.note("zero", column, "the quantity is 0, so the row is left out")
		return
	}
	if r.row.Hidden {
		r.note("hidden", -1, "the row is hidden in the workbook, and is read all the same")
	}
	sides := r.measures(r.row)
	part := project.Part{
		Name: r.text(Name), Length: r.side(sides[0], Length), Width: r.side(sides[1], Width),
		Quantity: quantity, Material: r.material(sides[2]),
	}
	if r.options.Stock {
		r.readStock(part)
	} else {
		r.readPart(part)
	}
}

func (r *rowReader) readPart(part project.Part) {
	part.Value = r.amount(fieldValue)
	part.Banding = r.banding()
	part.Off = !r.flag(fieldEnabled, true)
	part.Done = r.done()
	lay := r.lay()
	part.Rotate = lay == free
	if lay == across {
		part.Length, part.Width = part.Width, part.Length
		b := &part.Banding
		b.Bottom, b.Top, b.Left, b.Right = b.Left, b.Right, b.Top, b.Bottom
	}
	if r.isValid(project.GoalValue, []project.Part{part}, nil) {
		r.list.Parts = append(r.list.Parts, part)
	}
}

func (r *rowReader) readStock(read project.Part) {
	stock := project.Stock{
		Name: read.Name, Length: read.Length, Width: read.Width,
		Quantity: read.Quantity, Material: read.Material, Cost: r.amount(fieldCost),
	}
	r.flag(fieldEnabled, true)
	if r.lay() == across {
		stock.Length, stock.Width = stock.Width, stock.Length
	}
	if r.isValid(project.GoalOrder, nil, []project.Stock{stock}) {
		r.list.Stock = append(r.list.Stock, stock)
	}
}

// text reads a name. An apostrophe that guards it from being a formula goes.
func (r *rowReader) text(field Field) string {
	text, column := r.cell(field)
	if r.own {
		return strings.TrimPrefix(r.row.Cell(column).Text, "'")
	}
	if len(text) > 1 && text[0] == '\'' && strings.ContainsRune("=+-@", rune(text[1])) {
		text = text[1:]
	}
	return oneLine(text)
}

var countPattern = lazy.Regexp(`^[x×]?\s*(\d{1,12})(?:\.0*)?\s*(?:×|(\pL+)\.?)?$`)

func (r *rowReader) quantity() project.Quantity {
	shown, column := r.cell(Quantity)
	if column < 0 {
		return 1
	}
	if shown == "" {
		r.note("count", column, "the quantity is empty, so the row counts once")
		return 1
	}
	if shown == "∞" || key(shown) == "unlimited" {
		return project.Unlimited
	}
	text, err := r.number(column, strings.ToLower(shown))
	if err != nil {
		r.fail(column, fmt.Sprintf("%s is not a quantity: %v", quoted(shown), err))
		return 0
	}
	match := countPattern().FindStringSubmatch(text)
	if match == nil || match[2] != "" && !means(match[2], wordPieces) {
		r.fail(column, quoted(shown)+" is not a quantity: write a whole number")
		return 0
	}
	count, _ := strconv.Atoi(match[1])
	return project.Quantity(count)
}

// number rewrites a count or a price to have a decimal point and no other mark.
func (r *rowReader) number(column int, text string) (string, error) {
	kind := r.row.Cell(column).Kind
	if kind == grid.Date {
		return "", errDate
	}
	return withPoints(tidyNumber(text), func(token string) (byte, error) {
		switch mark := markOf(token); {
		case kind == grid.Number:
			return mark, nil
		case r.decimal != 0:
			return r.decimal, nil
		case r.grid.Separator == ',':
			return '.', nil
		default:
			return 0, errAmbiguous(token)
		}
	})
}

var currency = lazy.Regexp(`\p{Sc}|\b[A-Z]{3}\b|zł|Kč|\b(kr|Ft|Fr)\b\.?|[.,]-+$`)

func (r *rowReader) amount(field Field) *project.Amount {
	shown, column := r.cell(field)
	if means(shown, wordNothing) {
		return nil
	}
	text, err := r.number(column, currency().ReplaceAllString(shown, ""))
	var amount project.Amount
	if err == nil {
		amount, err = project.ParseAmount(text)
	}
	if err != nil {
		r.fail(column, fmt.Sprintf("%s is not a %s: %v", quoted(shown), field, err))
	}
	return &amount
}

func (r *rowReader) flag(field Field, ifEmpty bool) bool {
	text, column := r.cell(field)
	switch {
	case means(text, wordNothing):
		return ifEmpty
	case !means(text, wordYes, wordNo):
		r.fail(column, quoted(text)+" is neither yes nor no")
	}
	return means(text, wordYes)
}

func (r *rowReader) done() int {
	text, column := r.cell(fieldDone)
	if text == "" {
		return 0
	}
	count, err := strconv.Atoi(text)
	if err != nil {
		r.fail(column, quoted(text)+" is not a number of parts that are done")
	}
	return count
}

// lay is how a part must lie to the grain.
type lay int

const (
	along lay = iota
	across
	free
)

// lay reads the rotation column, and the grain column where that leaves it open.
func (r *rowReader) lay() lay {
	rotate, rotateColumn := r.cell(fieldRotate)
	rotate = collapseRepeats(rotate)
	grain, column := r.cell(fieldGrain)
	switch {
	case means(rotate, wordYes, wordFree):
		return free
	case means(rotate, wordAlong, wordAcross):
		grain, column = rotate, rotateColumn
	case means(rotate, wordInherited) && column < 0:
		r.note("inherited", rotateColumn, "the list leaves turning to the material, so the part is not turned")
	case !means(rotate, wordNo, wordNothing, wordInherited):
		r.fail(rotateColumn, quoted(rotate)+" does not say whether the part may turn: write yes or no")
	}
	switch {
	case column < 0 || means(grain, wordAlong, wordYes):
		return along
	case means(grain, wordAcross) || grain == "2":
		r.note("across", column, "the grain runs across, so length and width change places")
		return across
	case !means(grain, wordNothing, wordNo, wordFree):
		r.fail(column, quoted(grain)+" is not a grain direction: write length, width or none")
	case means(rotate, wordNo):
		return along
	}
	return free
}

// collapseRepeats makes "L" of "L,L,L", which says the same of each copy.
func collapseRepeats(text string) string {
	if distinct := slices.Compact(strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })); len(distinct) == 1 {
		return distinct[0]
	}
	return text
}

// isValid holds a job of this one row to the rules and limits of a job.
func (r *rowReader) isValid(goal project.Goal, parts []project.Part, stock []project.Stock) bool {
	job := project.NewJob()
	job.Goal, job.Parts, job.Stock = goal, parts, stock
	var problems project.Problems
	if !r.failed && errors.As(job.Validate(), &problems) {
		for _, problem := range problems {
			_, column := r.cell(Field(problem.Field))
			r.fail(column, fmt.Sprintf("the %s %s", problem.Field, problem.Cause))
		}
	}
	return !r.failed
}
