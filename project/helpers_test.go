package project

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func mm(n float64) Length { return Length(math.Round(n * float64(Millimetre))) }

func rect(x, y, length, width float64) Rect { return Rect{mm(x), mm(y), mm(length), mm(width)} }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func amount(text string) *Amount { return new(must(ParseAmount(text))) }

func wantError(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Errorf("got the error %v, want one with %q", err, phrase)
	}
}

// laidOut returns an order with one stock, and the sheet that has a part at each of
// places. Places of one size share a row.
func laidOut(length, width, kerf float64, places ...Rect) (*Job, Sheet) {
	job, sheet := NewJob(), Sheet{Count: 1}
	job.Saw.Kerf = mm(kerf)
	job.Stock = []Stock{{Length: mm(length), Width: mm(width), Quantity: 1}}
	rows := map[[2]Length]int{}
	for _, place := range places {
		size := [2]Length{place.Length, place.Width}
		if _, known := rows[size]; !known {
			rows[size] = len(job.Parts)
			job.Parts = append(job.Parts, Part{Length: place.Length, Width: place.Width})
		}
		job.Parts[rows[size]].Quantity++
		sheet.Parts = append(sheet.Parts, Placement{Part: rows[size], X: place.X, Y: place.Y})
	}
	return job, sheet
}

func grid(x, y, length, width, kerf float64, columns, rows int) []Rect {
	var places []Rect
	for row := range rows {
		for column := range columns {
			places = append(places, rect(x+float64(column)*(length+kerf), y+float64(row)*(width+kerf), length, width))
		}
	}
	return places
}

// planned returns the checked plan of one sheet.
func planned(t testing.TB, job *Job, sheet Sheet) *Plan {
	t.Helper()
	plan, err := NewPlan(job, []Sheet{sheet})
	if err != nil {
		t.Fatal(err)
	}
	if err := Check(job, plan); err != nil {
		t.Fatal(err)
	}
	return plan
}

// scattered returns a job with small random parts, dropped on one sheet wherever
// they keep a kerf from the others. Its lengths are whole millimetres.
func scattered(random *rand.Rand) (*Job, Sheet) {
	upTo := func(n int) Length { return Length(random.IntN(n+1)) * Millimetre }
	job := NewJob()
	job.Goal = GoalValue
	job.Saw.Kerf = upTo(1) * Length(1+random.IntN(3))
	job.Saw.FirstCut, job.Saw.Exact = firstCuts[random.IntN(3)], random.IntN(4) == 0
	job.Offcuts = OffcutRule{MinLength: mm(2), MinWidth: mm(2)}
	stock := Stock{Length: mm(14) + upTo(16), Width: mm(14) + upTo(10), Quantity: 1}
	if random.IntN(3) == 0 {
		stock.Trim = Trim{upTo(3), upTo(3), upTo(3), upTo(3)}
	}
	job.Stock = []Stock{stock}
	for range 1 + random.IntN(4) {
		job.Parts = append(job.Parts, Part{Length: mm(1) + upTo(7), Width: mm(1) + upTo(5), Quantity: Unlimited, Rotate: true})
	}
	sheet := Sheet{Count: 1}
	usable := boxOf(stock.usable())
	for range 1 << random.IntN(9) {
		p := Placement{Part: random.IntN(len(job.Parts)), X: upTo(28), Y: upTo(22), Rotated: random.IntN(2) == 0}
		free := usable.Holds(boxOf(job.Box(p)))
		for _, other := range sheet.Parts {
			free = free && !boxOf(job.Box(other)).Grown(int64(job.Saw.Kerf)).Overlaps(boxOf(job.Box(p)))
		}
		if free {
			sheet.Parts = append(sheet.Parts, p)
		}
	}
	return job, sheet
}
