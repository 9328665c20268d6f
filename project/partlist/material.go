package partlist

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/width"

	"knotwise/project"
	"knotwise/project/partlist/internal/lazy"
)

// nearThickness is the most by which two thicknesses differ that were probably
// meant to be one.
const nearThickness = project.Millimetre / 4

// thickestUsual is the most that a thickness with no unit is believed to be.
const thickestUsual = 110 * project.Millimetre

// materials remembers those of a list, to find two that were meant to be one.
type materials map[string][]material

type material struct {
	name      string
	thickness project.Length
	// label is the text of name and thickness that the job gets.
	label string
}

// quarters is a thickness of rough lumber, as 8/4 is, which has no other name.
var quarters = lazy.Regexp(`^([4-9]|1\d)/4$`)

// material joins a row's material and thickness.
func (r *rowReader) material(thickness measure) string {
	found := material{name: r.text(Material)}
	if r.own && thickness.text == "" {
		return found.name
	}
	if _, column := r.cell(Material); found.name == "" && column >= 0 && r.filled[column] {
		r.note("no material", column, "the material is empty, unlike that of other rows")
	}
	size := oneLine(thickness.shown)
	if means(size, wordNothing) {
		size = ""
	} else if !quarters().MatchString(thickness.text) {
		var err error
		switch found.thickness, err = r.parseLength(thickness, markIsDecimal); {
		case errors.Is(err, errDate) || looksLikeDayCount(thickness.text):
			r.fail(thickness.column, fmt.Sprintf("%s is not a thickness: %v", quoted(size), errDate))
		case err != nil:
			r.note("thickness", thickness.column, quoted(size)+" is not a thickness, and is added to the material as it stands")
		case found.thickness > thickestUsual && unitIn(thickness.text) == "":
			// Lists in centimetres or inches often give the thickness in millimetres.
		default:
			size = thicknessText(found.thickness, r.unitOf(thickness))
		}
	}
	found.label = strings.TrimSpace(found.name + " " + size)
	if namesThickness(found.name, size) {
		found.label = found.name
	}
	return r.settle(found, thickness.column)
}

// thicknessText is in inches or in millimetres, whatever the job's unit, so that
// a list of stock gives the same text as a list of parts.
func thicknessText(thickness project.Length, sign string) string {
	switch {
	case thickness == 0:
		return ""
	case jobUnits[sign] == project.Inches:
		return thickness.Format(project.Inches) + " in"
	default:
		return thickness.Format(project.Millimetres) + " mm"
	}
}

// namesThickness reports a name such as "MDF 18mm" for the size "18 mm".
func namesThickness(name, size string) bool {
	name = " " + strings.ToLower(name) + " "
	return strings.HasSuffix(size, " mm") &&
		(strings.Contains(name, " "+size+" ") || strings.Contains(name, " "+strings.ReplaceAll(size, " ", "")+" "))
}

// spelling is the same for names that differ only in how they were typed.
func spelling(name string) string {
	return strings.ToLower(strings.TrimSuffix(width.Fold.String(name), "."))
}

// settle returns the label of a material, which is that of an earlier row with
// the same name and thickness, and remarks on a near miss.
func (r *rowReader) settle(found material, thicknessColumn int) string {
	const mostCompared = 200
	if r.materials == nil {
		r.materials = materials{}
	}
	family := key(found.name)
	var near *material
	for _, other := range r.materials[family] {
		if other.label == found.label || other.name == found.name && other.thickness == found.thickness && found.thickness > 0 {
			return other.label
		}
		if spelling(other.name) == spelling(found.name) && other.thickness == found.thickness && key(other.label) == key(found.label) {
			_, column := r.cell(Material)
			r.note("spelling", column, fmt.Sprintf("%s is read as %s", quoted(found.name), quoted(other.name)))
			return other.label
		}
		if max(other.thickness-found.thickness, found.thickness-other.thickness) <= nearThickness &&
			(found.thickness > 0 || key(other.label) == key(found.label)) {
			near = &other
		}
	}
	if near != nil {
		column := thicknessColumn
		if near.thickness == found.thickness {
			_, column = r.cell(Material)
		}
		r.note("material", column, fmt.Sprintf("%s and %s nearly match, yet count as two materials", quoted(found.label), quoted(near.label)))
	}
	if len(r.materials[family]) < mostCompared {
		r.materials[family] = append(r.materials[family], found)
	}
	return found.label
}
