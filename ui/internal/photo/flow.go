package photo

import (
	"fmt"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/photo/internal/picture"
)

// flow is the dialog. It leads from the corners to the knots, and does all slow
// work in the background.
type flow struct {
	window  fyne.Window
	options Options
	dialog  *dialog.CustomDialog
	page    *fyne.Container
	cancel  *widget.Button
	closed  bool

	// corners is nil where the photo is the stock's own.
	corners *cornersPage
	knots   *knotsPage
	// straightened are the corners that the photo of knots was made from.
	straightened picture.Quad
}

func newFlow(window fyne.Window, title string, options Options) *flow {
	f := &flow{window: window, options: options, page: container.NewStack()}
	f.dialog = dialog.NewCustomWithoutButtons(title, f.page, window)
	f.dialog.SetOnClosed(func() { f.closed = true })
	f.cancel = widget.NewButton("Cancel", f.dialog.Hide)
	f.dialog.Resize(window.Canvas().Size().SubtractWidthHeight(32, 24))
	f.dialog.Show()
	return f
}

func (f *flow) showPage(content fyne.CanvasObject) {
	f.page.Objects = []fyne.CanvasObject{content}
	f.page.Refresh()
}

// inBackground shows what is going on until work ends, and then its error or what
// done makes of its result.
func inBackground[T any](f *flow, doing string, work func() (T, error), done func(T)) {
	activity := widget.NewActivity()
	activity.Start()
	f.showPage(container.NewCenter(container.NewVBox(activity, widget.NewLabel(doing), container.NewCenter(f.cancel))))
	bridge.Go(work, func(result T, err error) {
		activity.Stop()
		switch {
		case f.closed:
		case err != nil:
			f.dialog.Hide()
			dialog.ShowError(err, f.window)
		default:
			done(result)
		}
	})
}

func (f *flow) open(path string) {
	inBackground(f, "Opening the photo…", func() (*picture.Picture, error) {
		photo, err := picture.Load(path)
		if err != nil {
			return nil, fmt.Errorf("cannot open %s: %w", filepath.Base(path), err)
		}
		return photo, nil
	}, func(photo *picture.Picture) {
		f.corners = newCornersPage(photo, f.options, f.dialog.Hide, f.straighten)
		f.showCorners()
	})
}

func (f *flow) openStored() {
	stock := f.options.Stock
	inBackground(f, "Opening the photo…", func() (*picture.Picture, error) { return picture.Decode(stock.Photo) }, func(photo *picture.Picture) {
		f.showKnots(board{stock.Length, stock.Width, photo, stock.Photo}, nil)
		f.knots.onFind()
	})
}

func (f *flow) showCorners() {
	f.showPage(f.corners.content)
	f.window.Canvas().Focus(f.corners.view)
}

func (f *flow) straighten(corners picture.Quad, length, width project.Length) {
	photo := f.corners.view.picture
	inBackground(f, "Straightening…", func() (board, error) {
		straight, err := photo.Straighten(corners, millimetres(length, width))
		if err != nil {
			return board{}, err
		}
		jpeg, err := straight.Encode()
		return board{length, width, straight, jpeg}, err
	}, func(b board) {
		carried := f.carryKnots(corners, b)
		f.straightened = corners
		f.showKnots(b, carried)
	})
}

// carryKnots keeps accepted knots on their wood when the user has gone back and
// moved the corners.
func (f *flow) carryKnots(corners picture.Quad, to board) []picture.Box {
	if f.knots == nil {
		return nil
	}
	toPhoto, next := f.straightened.Mapping(), corners.Mapping()
	fromPhoto, whole := next.Inverse(), picture.Box{Max: to.picture.Size()}
	var carried []picture.Box
	for _, box := range f.knots.marks.accepted() {
		points := box.Corners()
		for i, p := range points {
			points[i] = whole.Clamp(fromPhoto.Apply(toPhoto.Apply(p.Div(f.knots.board.picture.Size()))).Mul(whole.Max))
		}
		if box = picture.BoxAround(points[0], points[1:]...); box.Size().X > 0 && box.Size().Y > 0 {
			carried = append(carried, box)
		}
	}
	return carried
}

func (f *flow) showKnots(b board, accepted []picture.Box) {
	var onBack func()
	if f.corners != nil {
		onBack = f.showCorners
	}
	f.knots = newKnotsPage(b, accepted, f.options, f.dialog.Hide, onBack, func(result Result) {
		f.dialog.Hide()
		f.options.OnDone(result)
	})
	f.showPage(f.knots.content)
	f.window.Canvas().Focus(f.knots.view)
}
