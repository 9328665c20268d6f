package surface

import (
	"image"
	"math"
	"sync"

	"github.com/fogleman/gg"

	"knotwise/render/internal/typeface"
)

// stencil describes a mask. Equal stencils share one.
type stencil interface {
	// bounds are the pixels that the mask may cover.
	bounds() image.Rectangle
	draw(dc *gg.Context)
}

// mostMaskBytes bounds the cache of masks.
const mostMaskBytes = 32 << 20

type maskCache struct {
	mu     sync.Mutex
	shapes map[stencil]*image.Alpha
	// glyphs are apart so that looking one up allocates nothing.
	glyphs map[glyph]*image.Alpha
	bytes  int
}

var masks = maskCache{shapes: map[stencil]*image.Alpha{}, glyphs: map[glyph]*image.Alpha{}}

func (c *maskCache) get(s stencil) *image.Alpha { return cached(c, c.shapes, s) }
func (c *maskCache) glyph(g glyph) *image.Alpha { return cached(c, c.glyphs, g) }

func cached[S interface {
	comparable
	stencil
}](c *maskCache, known map[S]*image.Alpha, s S) *image.Alpha {
	c.mu.Lock()
	defer c.mu.Unlock()
	mask, ok := known[s]
	if !ok {
		if c.bytes > mostMaskBytes {
			clear(c.shapes)
			clear(c.glyphs)
			c.bytes = 0
		}
		mask = newMask(s)
		known[s] = mask
		c.bytes += len(mask.Pix) + 100
	}
	return mask
}

func newMask(s stencil) *image.Alpha {
	bounds := s.bounds()
	if bounds.Empty() {
		return &image.Alpha{}
	}
	dc := gg.NewContext(bounds.Dx(), bounds.Dy())
	dc.Translate(float64(-bounds.Min.X), float64(-bounds.Min.Y))
	dc.SetRGB(0, 0, 0)
	s.draw(dc)
	mask := dc.AsMask()
	mask.Rect = bounds
	return mask
}

// glyphPhases is the number of places within a pixel at which a glyph can start.
const glyphPhases = 3

type glyph struct {
	shape   typeface.Shape
	size    float64
	phase   int
	upright bool
}

func (g glyph) trace(path typeface.Path) {
	g.shape.Trace(path, float64(g.phase)/glyphPhases, 0, g.size)
}

func (g glyph) bounds() image.Rectangle {
	var reach extent
	g.trace(&reach)
	if g.upright {
		return image.Rect(reach.Min.Y, -reach.Min.X, reach.Max.Y, -reach.Max.X)
	}
	return reach.Rectangle
}

func (g glyph) draw(dc *gg.Context) {
	if g.upright {
		dc.Rotate(-math.Pi / 2)
	}
	g.trace(dc)
	dc.Fill()
}

// extent is a path that finds the pixels which an outline can reach.
type extent struct{ image.Rectangle }

func (e *extent) MoveTo(x, y float64) { e.LineTo(x, y) }

func (e *extent) LineTo(x, y float64) {
	corner := image.Pt(int(math.Floor(x)), int(math.Floor(y)))
	e.Rectangle = e.Union(image.Rectangle{corner, corner.Add(image.Pt(1, 1))})
}

func (e *extent) CubicTo(x1, y1, x2, y2, x, y float64) {
	e.LineTo(x1, y1)
	e.LineTo(x2, y2)
	e.LineTo(x, y)
}

type roundedBox struct {
	size          image.Point
	radius, inset int
}

func (b roundedBox) bounds() image.Rectangle { return image.Rectangle{Max: b.size}.Inset(b.inset) }

func (b roundedBox) draw(dc *gg.Context) {
	width, height, inset := float64(b.bounds().Dx()), float64(b.bounds().Dy()), float64(b.inset)
	dc.DrawRoundedRectangle(inset, inset, width, height, max(0, min(float64(b.radius)-inset, width/2, height/2)))
	dc.Fill()
}

type diagonal struct {
	to    image.Point
	width float64
}

func (d diagonal) bounds() image.Rectangle {
	return image.Rectangle{Max: d.to}.Canon().Inset(-int(d.width) - 1)
}

func (d diagonal) draw(dc *gg.Context) {
	dc.SetLineWidth(d.width)
	dc.DrawLine(0, 0, float64(d.to.X), float64(d.to.Y))
	dc.Stroke()
}

// hatchTile is a square of hatching that repeats without a seam.
type hatchTile struct {
	step  int
	width float64
}

func (t hatchTile) bounds() image.Rectangle { return image.Rect(0, 0, 8*t.step, 8*t.step) }

func (t hatchTile) draw(dc *gg.Context) {
	side, step := float64(t.bounds().Dx()), float64(t.step)
	dc.SetLineWidth(t.width)
	for x := -side; x <= side; x += step {
		dc.DrawLine(x, 0, x+side, side)
		dc.DrawLine(x, side, x+side, 0)
	}
	dc.Stroke()
}
