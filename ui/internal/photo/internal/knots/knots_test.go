package knots

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"knotwise/ui/internal/photo/internal/picture"
	"knotwise/ui/internal/photo/internal/woodtest"
)

// proposed returns the boxes found on a scene, in millimetres.
func proposed(t *testing.T, scene *woodtest.Scene) []picture.Box {
	t.Helper()
	straight, err := picture.New(scene.Photo()).Straighten(scene.Corners(), scene.Board)
	if err != nil {
		t.Fatal(err)
	}
	var boxes []picture.Box
	scale := scene.Board.Div(straight.Size())
	for _, spot := range Find(straight, scene.Board) {
		if spot.Sensitivity <= DefaultSensitivity {
			boxes = append(boxes, picture.Box{Min: spot.Box.Min.Mul(scale), Max: spot.Box.Max.Mul(scale)})
		}
	}
	return boxes
}

func TestKnotsAreFoundUnderGrainAndUnevenLight(t *testing.T) {
	const boards, each = 10, 8
	var errors []float64
	others := 0
	for seed := range uint64(boards) {
		scene := woodtest.New(seed, picture.Point{X: 2000, Y: 150 + 30*float64(seed)}, each, 2000)
		boxes := proposed(t, scene)
		others += len(boxes)
		for _, knot := range scene.Knots {
			if i := slices.IndexFunc(boxes, func(box picture.Box) bool { return box.Contains(knot.Centre()) }); i >= 0 {
				errors = append(errors, woodtest.EdgeError(boxes[i], knot.Grow(margin)))
				others--
			}
		}
	}
	if len(errors) < boards*each*95/100 {
		t.Fatalf("found %d of %d knots", len(errors), boards*each)
	}
	slices.Sort(errors)
	median, worst := errors[len(errors)/2], errors[len(errors)-1]
	t.Logf("found %d of %d, and %d others; the worst edge of a box is off by %.1f mm in the median, %.1f mm at most", len(errors), boards*each, others, median, worst)
	if others > boards/2 || median > 2 || worst > 10 {
		t.Error("too many false proposals, or boxes too far off")
	}
}

func TestClearBoardsGetNoProposals(t *testing.T) {
	for seed := range uint64(3) {
		if boxes := proposed(t, woodtest.New(seed, picture.Point{X: 1800, Y: 300}, 0, 1600)); boxes != nil {
			t.Errorf("seed %d: %v", seed, boxes)
		}
	}
}

func TestAFainterSpotNeedsMoreSensitivity(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 600, 100))
	for i := range img.Pix {
		at := image.Pt(i%img.Stride/4, i/img.Stride)
		switch {
		case i%4 == 3:
			img.Pix[i] = 0xff
		case at.In(image.Rect(0, 0, 20, 20)):
			img.Pix[i] = 70
		case at.In(image.Rect(300, 40, 320, 60)):
			img.Pix[i] = 165
		default:
			img.Pix[i] = 200
		}
	}
	spots := Find(picture.New(img), picture.Point{X: 600, Y: 100})
	if len(spots) != 2 || spots[0].Box.Min != (picture.Point{}) || spots[0].Sensitivity > DefaultSensitivity || spots[1].Sensitivity <= DefaultSensitivity {
		t.Errorf("spots %+v", spots)
	}
}

func TestExtremesMatchAPlainSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		p, reachX, reachY := newPlane(1+random.IntN(12), 1+random.IntN(12)), random.IntN(15), random.IntN(4)
		for i := range p.values {
			p.values[i] = float32(random.IntN(20))
		}
		for i, got := range p.extreme(reachX, reachY, least).values {
			want := float32(math.Inf(1))
			for j, value := range p.values {
				dx, dy := i%p.width-j%p.width, i/p.width-j/p.width
				if max(dx, -dx) <= reachX && max(dy, -dy) <= reachY {
					want = min(want, value)
				}
			}
			if got != want {
				t.Fatalf("pixel %d of %+v is %v, want %v", i, p, got, want)
			}
		}
	}
}

func TestASoftShadowIsNoKnot(t *testing.T) {
	img := image.NewNRGBA(image.Rect(0, 0, 600, 200))
	for i := range img.Pix {
		x, y := float64(i%img.Stride/4-300), float64(i/img.Stride-100)
		if img.Pix[i] = 0xff; i%4 != 3 {
			img.Pix[i] = uint8(200 - 90*math.Exp(-(x*x+y*y)/2000))
		}
	}
	if spots := Find(picture.New(img), picture.Point{X: 600, Y: 200}); len(spots) > 0 && spots[0].Sensitivity <= DefaultSensitivity {
		t.Errorf("spots %+v", spots)
	}
}
