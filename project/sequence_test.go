package project

import (
	"math/rand/v2"
	"testing"
)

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

func mm(n float64) Length { return Length(n*1000+0.5*sign(n)) * (Millimetre / 1000) }

func sign(n float64) float64 {
	if n < 0 {
		return -1
	}
	return 1
}

func TestEveryLayoutOfAPatternIsSequenced(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	accepted := map[Pattern]int{}
	for round := range 6000 {
		job, sheet := scattered(random)
		for _, pattern := range patterns {
			job.Saw.Pattern = pattern
			plan, err := NewPlan(job, []Sheet{sheet})
			if want := checkLayout(job, sheet); (err == nil) != (want == nil) {
				t.Fatalf("round %d, %s: NewPlan says %v, the layout check %v", round, pattern, err, want)
			}
			if err != nil {
				continue
			}
			accepted[pattern]++
			if err := Check(job, plan); err != nil {
				t.Fatalf("round %d, %s: %v", round, pattern, err)
			}
			if _, err := NewTree(job, plan.Sheets[0]); err != nil {
				t.Fatalf("round %d, %s: %v", round, pattern, err)
			}
		}
	}
	t.Log(accepted)
}
