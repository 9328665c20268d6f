package knots

import (
	"image"
	"slices"
)

// plane is a value for each pixel, by rows.
type plane struct {
	width, height int
	values        []float32
}

func newPlane(width, height int) plane { return plane{width, height, make([]float32, width*height)} }

// direction picks one of the two extremes.
type direction float32

const (
	greatest direction = 1
	least    direction = -1
)

// extreme returns the greatest or least value within reach of each pixel.
func (p plane) extreme(reachX, reachY int, which direction) plane {
	result := plane{p.width, p.height, slices.Clone(p.values)}
	line := make([]float32, max(p.width, p.height))
	queue := make([]int, 0, len(line))
	// The queue holds the places that may yet be a window's extreme, best first.
	slide := func(values []float32, count, stride, reach int) {
		for i := range count {
			line[i] = values[i*stride] * float32(which)
		}
		queue, first := queue[:0], 0
		for i := range count + reach {
			if i < count {
				for len(queue) > first && line[queue[len(queue)-1]] <= line[i] {
					queue = queue[:len(queue)-1]
				}
				queue = append(queue, i)
			}
			if centre := i - reach; centre >= 0 {
				if queue[first] < centre-reach {
					first++
				}
				values[centre*stride] = line[queue[first]] * float32(which)
			}
		}
	}
	for y := range p.height {
		slide(result.values[y*p.width:], p.width, 1, reachX)
	}
	for x := 0; x < p.width && reachY > 0; x++ {
		slide(result.values[x:], p.height, p.width, reachY)
	}
	return result
}

// closed fills the hollows that are narrower than twice the reach.
func (p plane) closed(reachX, reachY int) plane {
	return p.extreme(reachX, reachY, greatest).extreme(reachX, reachY, least)
}

// at returns the value of the pixel nearest to a point.
func (p plane) at(point image.Point) float32 {
	return p.values[min(max(point.Y, 0), p.height-1)*p.width+min(max(point.X, 0), p.width-1)]
}

// median returns that of an even sample of the values.
func (p plane) median() float32 {
	const samples = 20_000
	var sample []float32
	for i := 0; i < len(p.values); i += 1 + len(p.values)/samples {
		sample = append(sample, p.values[i])
	}
	slices.Sort(sample)
	return sample[len(sample)/2]
}
