package board

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"testing"

	"knotwise/project"
)

func TestAKnotInThePhotoStaysUnderItsDefect(t *testing.T) {
	const mm = project.Millimetre
	photo := image.NewGray(image.Rect(0, 0, 1000, 400))
	draw.Draw(photo, photo.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(photo, image.Rect(600, 60, 640, 100), image.Black, image.Point{}, draw.Src)
	var encoded bytes.Buffer
	if err := jpeg.Encode(&encoded, photo, nil); err != nil {
		t.Fatal(err)
	}
	for _, outline := range []project.Rect{
		{X: 500 * mm, Y: 100 * mm, Length: 300 * mm, Width: 280 * mm},
		{X: -700 * mm, Length: 1700 * mm, Width: 900 * mm},
	} {
		stock := project.Stock{
			Length: 1000 * mm, Width: 400 * mm, Photo: encoded.Bytes(),
			Defects: []project.Rect{{X: 600 * mm, Y: 300 * mm, Length: 40 * mm, Width: 40 * mm}},
		}
		Reshape(&stock, outline)
		framed, err := jpeg.Decode(bytes.NewReader(stock.Photo))
		if err != nil {
			t.Fatal(err)
		}
		knot, size := stock.Defects[0], framed.Bounds().Size()
		x, y := (knot.X+20*mm)*project.Length(size.X)/stock.Length, (stock.Width-knot.Y-20*mm)*project.Length(size.Y)/stock.Width
		if level, _, _, _ := framed.At(int(x), int(y)).RGBA(); level > 0x4000 {
			t.Errorf("with the outline %v, the photo is light under the defect", outline)
		}
	}
}
