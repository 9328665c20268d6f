package model

import "slices"

// Fit tells which sizes have a clean spot on a board. Finding out is slow among
// hundreds of defects, so it reasons from earlier answers where it can.
type Fit struct {
	Board
	// fitting and failing are sizes as boxes at the origin.
	fitting, failing []Box
}

// Holds reports whether the shape has a clean spot.
func (f *Fit) Holds(s Shape) bool {
	switch {
	case s.L > f.L || s.W > f.W:
		return false
	case len(f.Defects) == 0:
		return true
	case slices.ContainsFunc(f.fitting, func(b Box) bool { return s.L <= b.X1 && s.W <= b.Y1 }):
		return true
	case slices.ContainsFunc(f.failing, func(b Box) bool { return s.L >= b.X1 && s.W >= b.Y1 }):
		return false
	}
	_, _, ok := Spot(f.Box(), f.Defects, s.L, s.W)
	if ok {
		f.fitting = append(f.fitting, s.At(0, 0).Box)
	} else {
		f.failing = append(f.failing, s.At(0, 0).Box)
	}
	return ok
}
