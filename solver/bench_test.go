package solver

import (
	"context"
	"math"
	"testing"
	"time"

	"knotwise/project"
)

// BenchmarkProof times single boards until they are proven.
func BenchmarkProof(b *testing.B) {
	for name, job := range map[string]*project.Job{
		"clean-unlimited":  newMaker(1).board(3000, 1500, 30, 0, false),
		"clean-limited":    newMaker(2).board(800, 500, 25, 0, true),
		"defect-unlimited": newMaker(3).board(300, 200, 8, 3, false),
		"defect-limited":   newMaker(4).board(150, 100, 8, 2, true),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if result := mustSolve(b, job, patient); result.Stop != Proven {
					b.Fatalf("stopped by %s", result.Stop)
				}
			}
		})
	}
}

// measure solves a job for the given time. It reports when the first full plan
// came, how far the last is from its bound, and by how much the time was overrun.
func measure(b *testing.B, job *project.Job, limit time.Duration) {
	b.Helper()
	for b.Loop() {
		first := math.Inf(1)
		result := mustSolve(b, job, Options{Time: limit, Progress: func(p Progress) {
			if p.Plan.Filled(job) {
				first = min(first, p.Elapsed.Seconds())
			}
		}})
		objective, bound := result.Plan.Objective.Float(), result.Plan.Bound.Float()
		b.ReportMetric(first*1000, "first-ms")
		b.ReportMetric(100*math.Abs(objective-bound)/bound, "gap-%")
		b.ReportMetric(1000*max(0, result.Elapsed-limit).Seconds(), "over-ms")
	}
}

// BenchmarkLarge runs orders at and beyond the size of a busy shop's.
func BenchmarkLarge(b *testing.B) {
	const kerf = 32 * mm / 10
	b.Run("10000-parts-500-sizes", func(b *testing.B) { measure(b, newMaker(1).sheetOrder(500, 20, kerf), 5*time.Second) })
	b.Run("20000-parts-5000-sizes", func(b *testing.B) { measure(b, newMaker(1).sheetOrder(5000, 4, kerf), 5*time.Second) })
	b.Run("300-boards-2000-defects", func(b *testing.B) { measure(b, newMaker(1).lumber(300, 2000), 5*time.Second) })
	b.Run("50-sizes-20000-each-kerf-3", func(b *testing.B) { measure(b, newMaker(1).sheetOrder(50, 20_000, 3*mm), 30*time.Second) })
	b.Run("50-sizes-20000-each-kerf-3.2", func(b *testing.B) { measure(b, newMaker(1).sheetOrder(50, 20_000, kerf), 30*time.Second) })
}

// awkwardJobs strain the time and memory limits.
func awkwardJobs() map[string]*project.Job {
	tiny := newMaker(1).board(3000, 1500, 10, 3, false)
	tiny.Parts = append(tiny.Parts, project.Part{Length: mm, Width: mm, Quantity: 50_000})
	fine := newMaker(2).board(2440, 1220, 20, 2, false)
	for i := range fine.Parts {
		fine.Parts[i].Length += project.Length(7*i+1) * mm / 100
		fine.Parts[i].Width += project.Length(3*i+2) * mm / 100
	}
	knotty := newMaker(3).board(3000, 1500, 0, 0, false)
	knotty.Parts = newMaker(3).board(600, 300, 30, 0, false).Parts
	newMaker(3).knots(&knotty.Stock[0], 500, 30)
	return map[string]*project.Job{
		"1-mm-part": tiny, "0.01-mm-step": fine, "500-defects": knotty,
		"large-table": newMaker(4).board(900, 400, 10, 1, false), "many-builds": newMaker(5).board(2440, 1220, 60, 0, true),
	}
}

// BenchmarkAwkward runs those jobs under every pattern.
func BenchmarkAwkward(b *testing.B) {
	for name, job := range awkwardJobs() {
		for _, job.Saw.Pattern = range allPatterns {
			b.Run(name+"/"+string(job.Saw.Pattern), func(b *testing.B) { measure(b, job, time.Second) })
		}
	}
}

// BenchmarkCancel reports the longest wait for Solve after cancelling it.
func BenchmarkCancel(b *testing.B) {
	jobs := awkwardJobs()
	jobs["lumber"], jobs["sheets"] = newMaker(1).lumber(12, 64), newMaker(1).sheetOrder(60, 15, 3*mm)
	for name, job := range jobs {
		b.Run(name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				for _, after := range []time.Duration{20 * time.Millisecond, 200 * time.Millisecond, time.Second} {
					ctx, cancel := context.WithCancel(context.Background())
					timer, start := time.AfterFunc(after, cancel), time.Now()
					if _, err := Solve(ctx, job, Options{}); err != nil {
						b.Fatal(err)
					}
					timer.Stop()
					cancel()
					longest = max(longest, time.Since(start)-after)
				}
			}
			b.ReportMetric(1000*longest.Seconds(), "stop-ms")
		})
	}
}
