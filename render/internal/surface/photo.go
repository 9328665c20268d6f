package surface

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"slices"
	"sync"

	xdraw "golang.org/x/image/draw"
)

const (
	mostPhotoPixels = 50_000_000
	photosKept      = 3
)

// Readable reports whether data is a JPEG of a size that can be drawn.
func Readable(data []byte) bool {
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	return err == nil && config.Width > 0 && config.Height > 0 && config.Width*config.Height <= mostPhotoPixels
}

// photo is a decoded JPEG, each level half as large as the one before. A damaged one
// has no levels.
type photo struct {
	// data is compared by address, as a stock's photo is never changed in place.
	data   []byte
	levels []*image.RGBA
}

var photos struct {
	sync.Mutex
	recent []photo
}

// decoded returns the smallest level of a JPEG that is no smaller than size, or nil.
func decoded(data []byte, size image.Point) *image.RGBA {
	if len(data) == 0 {
		return nil
	}
	photos.Lock()
	defer photos.Unlock()
	at := slices.IndexFunc(photos.recent, func(p photo) bool { return &p.data[0] == &data[0] && len(p.data) == len(data) })
	if at < 0 {
		kept := photos.recent[:min(len(photos.recent), photosKept-1)]
		at, photos.recent = 0, append([]photo{{data, levelsOf(data)}}, kept...)
	}
	var best *image.RGBA
	for _, level := range photos.recent[at].levels {
		if best == nil || level.Rect.Dx() >= size.X && level.Rect.Dy() >= size.Y {
			best = level
		}
	}
	return best
}

func levelsOf(data []byte) []*image.RGBA {
	if !Readable(data) {
		return nil
	}
	img, err := jpeg.Decode(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	level := image.NewRGBA(img.Bounds())
	draw.Draw(level, level.Rect, img, img.Bounds().Min, draw.Src)
	levels := []*image.RGBA{level}
	for min(level.Rect.Dx(), level.Rect.Dy()) >= 32 {
		half := image.NewRGBA(image.Rectangle{Max: level.Rect.Size().Div(2)})
		xdraw.ApproxBiLinear.Scale(half, half.Rect, level, level.Rect, draw.Src, nil)
		level, levels = half, append(levels, half)
	}
	return levels
}
