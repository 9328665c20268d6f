package results

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"knotwise/render"
	"knotwise/ui/internal/look"
)

var (
	plainFont  = look.Font{Colour: theme.ColorNameForeground}
	strongFont = look.Font{Colour: theme.ColorNameForeground, Bold: true}
	mutedFont  = look.Font{Colour: look.Muted}
	smallFont  = look.Font{Colour: look.Muted, Small: true}
)

func aligned(font look.Font, align fyne.TextAlign) look.Font {
	font.Align = align
	return font
}

// sketched is a widget that draws itself anew on every change.
type sketched struct {
	widget.BaseWidget
	least fyne.Size
	draw  func(*look.Sketch, fyne.Size)
}

func newSketched(least fyne.Size, draw func(*look.Sketch, fyne.Size)) *sketched {
	s := &sketched{least: least, draw: draw}
	s.ExtendBaseWidget(s)
	return s
}

func (s *sketched) CreateRenderer() fyne.WidgetRenderer {
	var sketch look.Sketch
	return look.NewRenderer(s.least, func(size fyne.Size) []fyne.CanvasObject {
		sketch.Begin()
		sketch.Box(fyne.Position{}, size, "") // End repaints by way of the first box.
		if s.draw != nil {
			s.draw(&sketch, size)
		}
		return sketch.End()
	})
}

// newRows returns a list whose rows are sketched.
func newRows(length func() int, draw func(row int, sketch *look.Sketch, size fyne.Size)) *widget.List {
	list := widget.NewList(length,
		func() fyne.CanvasObject { return newSketched(fyne.NewSize(100, theme.TextSize()+8), nil) },
		func(row widget.ListItemID, object fyne.CanvasObject) {
			object.(*sketched).draw = func(sketch *look.Sketch, size fyne.Size) {
				// A row may be drawn once more after the list has grown shorter.
				if row < length() {
					draw(row, sketch, size)
				}
			}
			object.Refresh()
		})
	list.HideSeparators = true
	return list
}

// newPicture returns a raster that paint fills, given the pixels to one unit of the window.
func newPicture(paint func(img *image.RGBA, scale float64)) *canvas.Raster {
	img := &image.RGBA{}
	picture := canvas.NewRaster(nil)
	picture.Generator = func(width, height int) image.Image {
		if bounds := image.Rect(0, 0, max(1, width), max(1, height)); img.Rect != bounds {
			img = image.NewRGBA(bounds)
		}
		// Rounding keeps the lettering one size while the window is resized.
		paint(img, max(0.25, float64(int(20*float32(width)/max(1, picture.Size().Width)+0.5))/20))
		return img
	}
	return picture
}

// paintThumbnail fits a drawing into img, with the scale, staleness and highlight of view.
func paintThumbnail(img *image.RGBA, drawing *render.Drawing, view render.View) {
	fit := drawing.Fit(img.Rect, 2)
	view.OriginX, view.OriginY, view.PixelsPerMM = fit.OriginX, fit.OriginY, fit.PixelsPerMM
	view.Plain, view.Dark, view.Background = true, look.IsDark(), theme.Color(theme.ColorNameBackground)
	drawing.Paint(img, view)
}

// place puts an object into a sketch, and refreshes it.
func place(sketch *look.Sketch, object fyne.CanvasObject, x, y, width, height float32) {
	object.Move(fyne.NewPos(x, y))
	object.Resize(fyne.NewSize(width, height))
	object.Refresh()
	sketch.Add(object)
}

// hinted shows either its content, or a hint while there is none.
type hinted struct {
	widget.BaseWidget
	content fyne.CanvasObject
	note    *sketched
	hint    string
}

func (h *hinted) build(content fyne.CanvasObject, hint string) {
	h.content = content
	h.note = newSketched(fyne.NewSize(100, 40), func(sketch *look.Sketch, size fyne.Size) {
		sketch.Text(fyne.Position{}, size, h.hint, aligned(mutedFont, fyne.TextAlignCenter))
	})
	h.setHint(hint)
}

// setHint shows the content if hint is empty.
func (h *hinted) setHint(hint string) {
	if hint != h.hint {
		h.hint = hint
		look.Reveal(hint == "", h.content)
		look.Reveal(hint != "", h.note)
		h.Refresh()
	}
}

// CreateRenderer implements fyne.Widget.
func (h *hinted) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(h.content, h.note))
}
