package project

import "math/big"

// Rect is a rectangle given by its lower left corner and its size.
type Rect struct {
	X, Y          Length
	Length, Width Length
}

// Right returns the x of the right edge.
func (r Rect) Right() Length { return r.X + r.Length }

// Top returns the y of the upper edge.
func (r Rect) Top() Length { return r.Y + r.Width }

// Area returns the exact area in square units.
func (r Rect) Area(unit Unit) Amount {
	one := int64(unit.One())
	area := big.NewRat(int64(r.Length), one)
	return Amount{area.Mul(area, big.NewRat(int64(r.Width), one))}
}
