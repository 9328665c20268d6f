// Package photo is the dialog in which a photo of a board is straightened and
// its knots are marked.
package photo

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"knotwise/project"
	"knotwise/ui/internal/photo/internal/picture"
)

// Options set up a dialog.
type Options struct {
	// Stock gives the board's present size, defects and photo.
	Stock project.Stock
	Unit  project.Unit
	// OnDone is called when the user finishes, and not on Cancel.
	OnDone func(Result)
}

// Result is a board's size and straightened photo, and the knots that the user
// accepted or traced.
type Result struct {
	Length, Width project.Length
	Photo         []byte
	Defects       []project.Rect
}

// Apply puts the result into stock, whose own defects stay if they lie on the board.
func (r Result) Apply(stock *project.Stock) {
	stock.Length, stock.Width, stock.Photo = r.Length, r.Width, r.Photo
	stock.Defects = slices.DeleteFunc(slices.Concat(stock.Defects, r.Defects), func(defect project.Rect) bool {
		return defect.X >= r.Length || defect.Y >= r.Width
	})
}

// Extensions returns those of the photos that can be read, without the dot.
func Extensions() []string { return []string{"jpg", "jpeg", "png"} }

// Handles reports whether a dropped file is a photo. That includes formats of
// which Show can only say how to convert them.
func Handles(path string) bool {
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	return slices.Contains(append(Extensions(), "jfif", "heic", "heif", "avif", "webp", "tif", "tiff", "dng", "bmp", "gif"), extension)
}

// Show opens the photo at path, to be straightened and then marked.
func Show(window fyne.Window, path string, options Options) {
	newFlow(window, "Photo of the board", options).open(path)
}

// ShowFinder proposes knots on the photo that the stock has already.
func ShowFinder(window fyne.Window, options Options) {
	newFlow(window, "Find knots", options).openStored()
}

// board is a straightened photo at true scale.
type board struct {
	length, width project.Length
	picture       *picture.Picture
	jpeg          []byte
}

func millimetres(length, width project.Length) picture.Point {
	return picture.Point{X: length.In(project.Millimetres), Y: width.In(project.Millimetres)}
}

// boxOf returns a rectangle of the board in the photo's pixels.
func (b board) boxOf(r project.Rect) picture.Box {
	scale := b.picture.Size().Div(millimetres(b.length, b.width))
	return picture.Box{Min: millimetres(r.X, b.width-r.Top()).Mul(scale), Max: millimetres(r.Right(), b.width-r.Y).Mul(scale)}
}

// rectOf returns a box of the photo as a rectangle on the board, in steps that
// read well in the unit.
func (b board) rectOf(box picture.Box, unit project.Unit) project.Rect {
	step, size := project.Millimetre/2, b.picture.Size()
	if unit == project.Inches {
		step = project.Inch / 64
	}
	span := func(from, to float64, side project.Length) (start, extent project.Length) {
		snap := func(share float64) project.Length {
			if share >= 1 {
				return side
			}
			return min(project.Length(share*float64(side)/float64(step)+0.5)*step, side)
		}
		start = max(0, min(snap(from), side-step))
		return start, max(snap(to)-start, step)
	}
	var r project.Rect
	r.X, r.Length = span(box.Min.X/size.X, box.Max.X/size.X, b.length)
	r.Y, r.Width = span(1-box.Max.Y/size.Y, 1-box.Min.Y/size.Y, b.width)
	return r
}
