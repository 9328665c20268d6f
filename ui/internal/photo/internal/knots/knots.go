// Package knots finds dark spots on a straightened photo of a board.
//
// It works on the logarithm of brightness, in which a knot has the same contrast
// in light and in shade. A morphological closing along the grain gives the wood
// as it would be without short dark things; what is darker than that, and thicker
// than a grain line, is a spot. Each spot reaches as far as it has about half of
// its contrast.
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
	// margin is added round a spot, since its edge is soft.
	margin = 1
)

const (
	// The contrast that a spot needs at sensitivity 0 and 1.
	strictest, laxest = 1.0, 0.1
	// edgeContrast is the share of its contrast at which a spot ends.
	edgeContrast = 0.4
	mostPixels   = 1_500_000
	mostSpots    = 300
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
	dark := darkness(logBrightness(imaging.Blur(small, 0.8)), pixels(longestKnot/2), pixels(thinnestKnot/2))

	whole, toPhoto := picture.Box{Max: photo.Size()}, photo.Size().Div(pointOf(small.Rect.Size()))
	var spots []Spot
	for _, blob := range dark.blobs(pixels(longestKnot)) {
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

func logBrightness(img *image.NRGBA) plane {
	// floor keeps the noise of very dark wood from counting as contrast.
	const floor = 12
	p := newPlane(img.Rect.Dx(), img.Rect.Dy())
	for i := range p.values {
		c := img.Pix[4*i:]
		p.values[i] = float32(math.Log(floor + 0.25*float64(c[0]) + 0.55*float64(c[1]) + 0.2*float64(c[2])))
	}
	return p
}

// darkness returns by how much each pixel is darker than the wood before and
// behind it, less what is usual on this board.
func darkness(bright plane, reach, thin int) plane {
	// Filling the grain lines first keeps them from joining spots or being some.
	bright = bright.extreme(thin, thin, greatest).extreme(thin, thin, least)
	dark := bright.extreme(reach, 0, greatest).extreme(reach, 0, least)
	for i, value := range bright.values {
		dark.values[i] -= value
	}
	usual := dark.median()
	for i := range dark.values {
		dark.values[i] -= usual
	}
	return dark
}

// blob is a connected dark area.
type blob struct {
	bounds image.Rectangle
	area   int
	peak   float32
}

// contrast is the peak, lowered for a shape that is a streak or is ragged.
func (b blob) contrast() float64 {
	const longestOval, fullOval = 2.5, 0.55
	length, width := float64(b.bounds.Dx()), float64(b.bounds.Dy())
	return float64(b.peak) * min(1, longestOval*width/length) * min(1, float64(b.area)/(fullOval*length*width))
}

// blobs grows an area round each peak, darkest first. One that runs into an
// earlier area is only its fringe.
func (p plane) blobs(reach int) []blob {
	var peaks []int
	highest := p.extreme(1, 1, greatest)
	for i, value := range p.values {
		if value >= laxest && value == highest.values[i] {
			peaks = append(peaks, i)
		}
	}
	slices.SortStableFunc(peaks, func(a, b int) int { return cmp.Compare(p.values[b], p.values[a]) })
	owners := make([]int32, len(p.values))
	var blobs []blob
	for i, peak := range peaks {
		if owners[peak] != 0 {
			continue
		}
		if found, alone := p.grow(peak, reach, int32(i+1), owners); alone {
			blobs = append(blobs, found)
		}
	}
	return blobs
}

func (p plane) grow(peak, reach int, id int32, owners []int32) (found blob, alone bool) {
	start := image.Pt(peak%p.width, peak/p.width)
	within := image.Rectangle{Min: start, Max: start}.Inset(-reach).Intersect(image.Rect(0, 0, p.width, p.height))
	found, alone = blob{peak: p.values[peak]}, true
	owners[peak] = id
	for open := []image.Point{start}; len(open) > 0; {
		at := open[len(open)-1]
		open = open[:len(open)-1]
		found.area++
		found.bounds = found.bounds.Union(image.Rect(at.X, at.Y, at.X+1, at.Y+1))
		for _, step := range [4]image.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
			next := at.Add(step)
			i := next.Y*p.width + next.X
			switch {
			case !next.In(within) || p.values[i] < edgeContrast*found.peak:
			case owners[i] == 0:
				owners[i] = id
				open = append(open, next)
			case owners[i] != id:
				alone = false
			}
		}
	}
	return found, alone
}
