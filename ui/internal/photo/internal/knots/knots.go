// Package knots finds dark spots on a straightened photo of a board.
//
// It works on the logarithm of brightness, in which a knot has the same contrast
// in light and in shade. A morphological closing along the grain gives the wood
// as it would be without short dark things; what is darker than that, and thicker
// than a grain line, is a spot. Each spot reaches as far as it has about half of
// its contrast, and counts for less where its outline is soft, as a shadow's is.
package knots

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/disintegration/imaging"

	"knotwise/ui/internal/photo/internal/picture"
)

// Sizes on the board, in millimetres.
const (
	longestKnot  = 160
	thinnestKnot = 4
	// edgeWidth is the distance within which a knot gives way to the wood.
	edgeWidth = 6
	// margin is added round a spot, since its edge is soft.
	margin = 1
)

const (
	// The contrast that a spot needs at sensitivity 0 and 1.
	strictest, laxest = 0.8, 0.07
	// A spot ends at the share edgeShare of its contrast, but takes in all that
	// has plainContrast, so that a black core does not hide the knot round it.
	edgeShare, plainContrast = 0.4, 0.3
	mostPixels               = 1_500_000
	mostSpots                = 300
)

// DefaultSensitivity is where the slider starts.
const DefaultSensitivity = 0.5

// Spot is a possible knot.
type Spot struct {
	// Box is in the pixels of the photo.
	Box picture.Box
	// Sensitivity is the least at which it is proposed, from 0 to 1.
	Sensitivity float64
}

// Find returns the spots on a photo of a board whose size is in millimetres. The
// clearest come first.
func Find(photo *picture.Picture, board picture.Point) []Spot {
	perMillimetre := min(1, math.Sqrt(mostPixels/(board.X*board.Y)), photo.Size().X/board.X)
	pixels := func(millimetres float64) int { return max(1, int(millimetres*perMillimetre+0.5)) }
	small := imaging.Resize(photo.Image(), pixels(board.X), pixels(board.Y), imaging.Box)
	// Filling the grain lines keeps them from joining spots or being some.
	thin := pixels(thinnestKnot / 2)
	bright := logBrightness(imaging.Blur(small, 0.8)).closed(thin, thin)
	s := search{bright: bright, dark: darkness(bright, pixels(longestKnot/2)), reach: pixels(longestKnot), edge: pixels(edgeWidth / 2)}

	whole, toPhoto := picture.Box{Max: photo.Size()}, photo.Size().Div(pointOf(small.Rect.Size()))
	var spots []Spot
	for _, blob := range s.blobs() {
		if contrast := blob.contrast(); contrast >= laxest {
			box := picture.Box{Min: pointOf(blob.bounds.Min), Max: pointOf(blob.bounds.Max)}.Grow(margin * perMillimetre)
			spots = append(spots, Spot{
				Box:         picture.Box{Min: whole.Clamp(box.Min.Mul(toPhoto)), Max: whole.Clamp(box.Max.Mul(toPhoto))},
				Sensitivity: max(0, math.Log(contrast/strictest)/math.Log(laxest/strictest)),
			})
		}
	}
	slices.SortStableFunc(spots, func(a, b Spot) int { return cmp.Compare(a.Sensitivity, b.Sensitivity) })
	return spots[:min(len(spots), mostSpots)]
}

func pointOf(p image.Point) picture.Point { return picture.Point{X: float64(p.X), Y: float64(p.Y)} }

// logBrightness gives red little weight, since a knot is redder than its wood.
func logBrightness(img *image.NRGBA) plane {
	// floor keeps the noise of very dark wood from counting as contrast.
	const floor = 12
	p := newPlane(img.Rect.Dx(), img.Rect.Dy())
	for i := range p.values {
		c := img.Pix[4*i:]
		p.values[i] = float32(math.Log(floor + 0.1*float64(c[0]) + 0.5*float64(c[1]) + 0.4*float64(c[2])))
	}
	return p
}

// darkness returns by how much each pixel is darker than the wood before and
// behind it, less what is usual on this board.
func darkness(bright plane, reach int) plane {
	dark := bright.closed(reach, 0)
	for i, value := range bright.values {
		dark.values[i] -= value
	}
	usual := dark.median()
	for i := range dark.values {
		dark.values[i] -= usual
	}
	return dark
}
