package knots

import (
	"cmp"
	"image"
	"slices"
)

// blob is a connected dark area.
type blob struct {
	bounds image.Rectangle
	area   int
	peak   float32
	// rise sums how much brighter it gets across the outline, and outline counts
	// the places, along the grain and across it.
	rise    [2]float32
	outline [2]int
}

// contrast is the peak, lowered for a soft outline, a streak or a ragged shape.
func (b blob) contrast() float64 {
	const sharpShare, longestOval, fullOval = 0.55, 2.5, 0.55
	contrast := b.peak
	for axis, places := range b.outline {
		if places > 0 {
			contrast = min(contrast, b.rise[axis]/float32(places)/sharpShare)
		}
	}
	length, width := float64(b.bounds.Dx()), float64(b.bounds.Dy())
	return float64(contrast) * min(1, longestOval*width/length) * min(1, float64(b.area)/(fullOval*length*width))
}

// search divides the dark areas of a board into blobs.
type search struct {
	bright, dark plane
	// reach limits a blob round its peak. edge is half the width of its outline.
	reach, edge int
	// owners number the blob of each pixel, from 1.
	owners []int32
}

// blobs grows an area round each peak, darkest first. One that runs into an
// earlier area is only its fringe.
func (s *search) blobs() []blob {
	var peaks []int
	highest := s.dark.extreme(1, 1, greatest)
	for i, value := range s.dark.values {
		if value >= laxest && value == highest.values[i] {
			peaks = append(peaks, i)
		}
	}
	slices.SortStableFunc(peaks, func(a, b int) int { return cmp.Compare(s.dark.values[b], s.dark.values[a]) })
	s.owners = make([]int32, len(s.dark.values))
	var blobs []blob
	for i, peak := range peaks {
		if s.owners[peak] != 0 {
			continue
		}
		if found, alone := s.grow(peak, int32(i+1)); alone {
			blobs = append(blobs, found)
		}
	}
	return blobs
}

func (s *search) grow(peak int, id int32) (found blob, alone bool) {
	width := s.dark.width
	start := image.Pt(peak%width, peak/width)
	within := image.Rectangle{Min: start, Max: start}.Inset(-s.reach).Intersect(image.Rect(0, 0, width, s.dark.height))
	found, alone = blob{peak: s.dark.values[peak]}, true
	level := min(edgeShare*found.peak, plainContrast)
	s.owners[peak] = id
	for open := []image.Point{start}; len(open) > 0; {
		at := open[len(open)-1]
		open = open[:len(open)-1]
		found.area++
		found.bounds = found.bounds.Union(image.Rect(at.X, at.Y, at.X+1, at.Y+1))
		for side, step := range [4]image.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}} {
			next := at.Add(step)
			i := next.Y*width + next.X
			switch {
			case !next.In(within):
			case s.dark.values[i] < level:
				found.rise[side%2] += s.bright.at(at.Add(step.Mul(s.edge))) - s.bright.at(next.Sub(step.Mul(s.edge)))
				found.outline[side%2]++
			case s.owners[i] == 0:
				s.owners[i] = id
				open = append(open, next)
			case s.owners[i] != id:
				alone = false
			}
		}
	}
	return found, alone
}
