package typeface

import (
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
)

// Shape is one glyph of one face. It can be the key of a map.
type Shape struct {
	face *font.Face
	id   font.GID
}

// Path takes an outline. It is filled by the non-zero rule.
type Path interface {
	MoveTo(x, y float64)
	LineTo(x, y float64)
	CubicTo(x1, y1, x2, y2, x, y float64)
}

func (s Shape) segments() []font.Segment {
	switch data := s.face.GlyphData(s.id).(type) {
	case font.GlyphOutline:
		return data.Segments
	case font.GlyphSVG:
		return data.Outline.Segments
	default:
		return nil
	}
}

// hasOutline is false for the pictures of a colour font.
func (s Shape) hasOutline() bool {
	_, bitmap := s.face.GlyphData(s.id).(font.GlyphBitmap)
	return !bitmap
}

// Trace gives path the outline at a font size, with its origin at x, y and y running down.
func (s Shape) Trace(path Path, x, y, size float64) {
	mu.Lock()
	segments := s.segments()
	mu.Unlock()
	scale := size / float64(s.face.Upem())
	at := func(p opentype.SegmentPoint) (float64, float64) {
		return x + float64(p.X)*scale, y - float64(p.Y)*scale
	}
	var penX, penY float64
	for _, segment := range segments {
		x1, y1 := at(segment.Args[0])
		x2, y2 := at(segment.Args[1])
		x3, y3 := at(segment.Args[2])
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			path.MoveTo(x1, y1)
			penX, penY = x1, y1
		case opentype.SegmentOpLineTo:
			path.LineTo(x1, y1)
			penX, penY = x1, y1
		case opentype.SegmentOpQuadTo:
			path.CubicTo((penX+2*x1)/3, (penY+2*y1)/3, (x2+2*x1)/3, (y2+2*y1)/3, x2, y2)
			penX, penY = x2, y2
		case opentype.SegmentOpCubeTo:
			path.CubicTo(x1, y1, x2, y2, x3, y3)
			penX, penY = x3, y3
		}
	}
}
