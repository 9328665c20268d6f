package photo

import (
	"bytes"
	"image/jpeg"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"knotwise/project"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/photo/internal/picture"
	"knotwise/ui/internal/photo/internal/woodtest"
)

const (
	mm = project.Millimetre
	// proposalSlack tells which knot a proposal is for. Package knots tests its fit.
	proposalSlack = 6
)

var (
	scene     = woodtest.New(3, picture.Point{X: 2000, Y: 250}, 4, 2400)
	sceneFile = sync.OnceValue(func() []byte {
		var file bytes.Buffer
		if err := jpeg.Encode(&file, scene.Photo(), nil); err != nil {
			panic(err)
		}
		return file.Bytes()
	})
)

// bench is a window with one stock, which results are applied to.
type bench struct {
	*flow
	t     *testing.T
	queue *bridge.Queue
	stock project.Stock
}

func newBench(t *testing.T, stock project.Stock) *bench {
	test.NewTempApp(t)
	window := test.NewTempWindow(t, widget.NewLabel(""))
	window.Resize(fyne.NewSize(1280, 720))
	b := &bench{t: t, queue: bridge.Divert(), stock: stock}
	b.flow = newFlow(window, "Photo", Options{Stock: stock, Unit: project.Millimetres, OnDone: func(r Result) { r.Apply(&b.stock) }})
	return b
}

func (b *bench) until(done func() bool) {
	b.t.Helper()
	if !b.queue.Until(time.Minute, done) {
		b.t.Fatal("the dialog does not get there")
	}
}

func (b *bench) openFile(content []byte) {
	path := filepath.Join(b.t.TempDir(), "board.jpg")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		b.t.Fatal(err)
	}
	b.open(path)
}

// hold drags from one pixel of a view's photo to another, without letting go.
func hold(v *view, from, to picture.Point) {
	start, end := v.toScreen(from), v.toScreen(to)
	v.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: end}, Dragged: fyne.NewDelta(end.X-start.X, end.Y-start.Y)})
}

func drag(v *view, from, to picture.Point) {
	hold(v, from, to)
	v.DragEnd()
}

func (b *bench) press(name fyne.KeyName) {
	b.window.Canvas().Focused().TypedKey(&fyne.KeyEvent{Name: name})
}

func (b *bench) openScene() {
	b.openFile(sceneFile())
	b.until(func() bool { return b.corners != nil })
}

func (b *bench) goOn() {
	before := b.knots
	test.Tap(b.corners.next)
	b.until(func() bool { return b.knots != before })
}

// straightened has put the handles on the board and typed its size.
func straightened(t *testing.T) *bench {
	b := newBench(t, project.Stock{})
	b.openScene()
	for i, corner := range scene.Corners() {
		drag(b.corners.view, b.corners.handles[i], corner)
	}
	test.Type(b.corners.length, "2 m")
	test.Type(b.corners.width, "250")
	b.goOn()
	return b
}

// pixel returns a place on the board in the straightened photo.
func (b *bench) pixel(place picture.Point) picture.Point {
	return place.Div(scene.Board).Mul(b.knots.board.picture.Size())
}

func (b *bench) findKnots() {
	test.Tap(b.knots.find)
	b.until(func() bool { return !b.knots.find.Disabled() })
}

// requireDefects compares the stock's defects with boxes of the scene, whose y
// runs the other way.
func (b *bench) requireDefects(tolerance float64, want ...picture.Box) {
	b.t.Helper()
	if len(b.stock.Defects) != len(want) {
		b.t.Fatalf("the stock has %d defects, want %d", len(b.stock.Defects), len(want))
	}
	for i, d := range b.stock.Defects {
		got := picture.Box{Min: millimetres(d.X, 250*mm-d.Top()), Max: millimetres(d.Right(), 250*mm-d.Y)}
		if woodtest.EdgeError(got, want[i]) > tolerance {
			b.t.Errorf("defect %d is at %v, want %v", i, got, want[i])
		}
	}
}

func TestAKnotIsTracedOnTheStraightenedPhoto(t *testing.T) {
	b, knot := straightened(t), scene.Knots[1]
	b.knots.view.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: b.knots.view.toScreen(b.pixel(knot.Min))}, Scrolled: fyne.Delta{DY: 25}})
	if b.knots.view.zoom <= 1 {
		t.Error("the wheel does not zoom")
	}
	drag(b.knots.view, b.pixel(knot.Max), b.pixel(knot.Min))
	test.Tap(b.knots.done)
	b.requireDefects(0.5, knot)

	stored, err := picture.Decode(b.stock.Photo)
	if err != nil || b.stock.Length != 2000*mm || b.stock.Width != 250*mm {
		t.Fatalf("the stock is %d x %d: %v", b.stock.Length, b.stock.Width, err)
	}
	red := func(place picture.Point) int {
		return int(stored.Image().NRGBAAt(int(b.pixel(place).X), int(b.pixel(place).Y)).R)
	}
	if wood := red(knot.Centre().Add(picture.Point{X: 60})); red(knot.Centre()) > wood*9/10 {
		t.Error("the stored photo has no knot under the defect")
	}
}

func TestProposalsCountOnlyOnceAccepted(t *testing.T) {
	b := straightened(t)
	b.findKnots()
	if got := len(b.knots.marks.waiting()); got != len(scene.Knots) || b.knots.result().Defects != nil {
		t.Fatalf("%d proposals, and the defects %v", got, b.knots.result().Defects)
	}
	test.Tap(b.knots.accept)
	b.press(fyne.KeyDelete)
	wider := scene.Knots[2].Grow(20)
	drag(b.knots.view, b.knots.marks.selected.box.Max, b.pixel(picture.Point{X: wider.Max.X, Y: scene.Knots[2].Max.Y}))
	b.press(fyne.KeyReturn)
	test.Tap(b.knots.done)
	adjusted := scene.Knots[2]
	adjusted.Max.X = wider.Max.X
	b.requireDefects(proposalSlack, scene.Knots[0], adjusted)
}

func TestTheSliderHidesProposalsButNotAcceptedKnots(t *testing.T) {
	b := straightened(t)
	b.findKnots()
	b.knots.sensitivity.SetValue(1)
	most := len(b.knots.marks.waiting())
	b.knots.sensitivity.SetValue(0)
	if least := len(b.knots.marks.waiting()); least >= len(scene.Knots) || most < len(scene.Knots) {
		t.Errorf("from %d to %d proposals", least, most)
	}
	b.knots.sensitivity.SetValue(0.5)
	test.Tap(b.knots.acceptAll)
	b.knots.sensitivity.SetValue(0)
	test.Tap(b.knots.done)
	b.requireDefects(proposalSlack, scene.Knots...)
}

func TestKnotsStayOnTheirWoodWhenTheBoardIsTurned(t *testing.T) {
	b, knot := straightened(t), scene.Knots[0]
	drag(b.knots.view, b.pixel(knot.Min), b.pixel(knot.Max))
	test.Tap(b.knots.back)
	test.Tap(b.corners.turn)
	test.Tap(b.corners.turn)
	b.goOn()
	test.Tap(b.knots.done)
	b.requireDefects(0.5, picture.BoxAround(scene.Board.Sub(knot.Min), scene.Board.Sub(knot.Max)))
}

func TestTheFinderPassesOverKnownDefects(t *testing.T) {
	first := straightened(t)
	drag(first.knots.view, first.pixel(scene.Knots[0].Min), first.pixel(scene.Knots[0].Max))
	test.Tap(first.knots.done)

	b := newBench(t, first.stock)
	b.openStored()
	b.until(func() bool { return b.knots != nil && b.knots.searched })
	test.Tap(b.knots.acceptAll)
	test.Tap(b.knots.done)
	b.requireDefects(proposalSlack, scene.Knots...)
	if !bytes.Equal(b.stock.Photo, first.stock.Photo) {
		t.Error("the stored photo is compressed again")
	}
}

func TestHandlesAreMagnifiedNudgedAndChecked(t *testing.T) {
	b := newBench(t, project.Stock{Length: 2000 * mm, Width: 250 * mm})
	b.openScene()
	page, start := b.corners, b.corners.handles
	hold(page.view, start[2], start.Centre().Sub(picture.Point{X: 200, Y: 100}))
	if !page.view.loupe.Visible() || page.view.magnified != page.handles[2] || !page.next.Disabled() {
		t.Error("the magnifier is not on the handle, or a dented outline is accepted")
	}
	page.view.DragEnd()
	drag(page.view, page.handles[2], start[2])
	before := page.handles[2]
	b.press(fyne.KeyLeft)
	if page.handles[2] != before.Sub(picture.Point{X: 1}) || page.next.Disabled() {
		t.Errorf("the handle went from %v to %v: %s", before, page.handles[2], page.problem.Text)
	}
	page.width.SetText("wide")
	if !page.next.Disabled() || !strings.Contains(page.problem.Text, "width") {
		t.Errorf("a bad width gives %q", page.problem.Text)
	}
}

func TestTheDialogAnswersWhileAPhotoLoads(t *testing.T) {
	b := newBench(t, project.Stock{})
	b.openFile(sceneFile())
	test.Tap(b.cancel)
	if b.corners != nil || b.window.Canvas().Overlays().Top() != nil {
		t.Error("the photo is loaded on the window's thread, or Cancel does nothing")
	}
}

func TestAnUnreadableFormatIsExplained(t *testing.T) {
	b := newBench(t, project.Stock{})
	b.openFile([]byte("\x00\x00\x00\x18ftypheic"))
	b.until(func() bool { return b.closed })
	if !slices.ContainsFunc(test.LaidOutObjects(b.window.Canvas().Overlays().Top()), func(object fyne.CanvasObject) bool {
		label, ok := object.(*widget.Label)
		return ok && strings.Contains(label.Text, "board.jpg: this is a HEIC photo")
	}) {
		t.Error("no message names the format")
	}
	if !Handles("IMG_1.HEIC") || Handles("job.knot") {
		t.Error("a dropped file is taken for the wrong thing")
	}
}

func TestDefectsOffASmallerBoardGo(t *testing.T) {
	on, off := project.Rect{X: 10 * mm, Length: mm, Width: mm}, project.Rect{X: 900 * mm, Length: mm, Width: mm}
	stock := project.Stock{Defects: []project.Rect{off, on}}
	Result{Length: 800 * mm, Width: 100 * mm}.Apply(&stock)
	if !slices.Equal(stock.Defects, []project.Rect{on}) {
		t.Error(stock.Defects)
	}
}
