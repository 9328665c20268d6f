package order

import (
	"time"

	"knotwise/project"
	"knotwise/solver/internal/model"
	"knotwise/solver/internal/table"
	"knotwise/solver/internal/work"
)

// relaxation is column generation on an easier order: any guillotine layout, no
// defects, no limit on the copies on one sheet, and lengths rounded down. One
// table for each stock prices that exactly and very quickly. Its bounds hold for
// the real order, its prices are a good centre for the real master, and many of
// its layouts are real. Each time it is solved it starts again on finer lengths.
type relaxation struct {
	real     *smoothed
	standing *model.Standing
	// fill is the time that filling all tables may take.
	fill    time.Duration
	tables  []*table.Clean
	relaxed *smoothed
}

// newRelaxation returns nil where the relaxation would say little or be untrue.
func newRelaxation(root *smoothed, standing *model.Standing) *relaxation {
	const mostStocks = 12
	if root.order.Pattern == project.NonGuillotine || len(root.order.Stocks) > mostStocks {
		return nil
	}
	return &relaxation{real: root, standing: standing, fill: 300 * time.Microsecond}
}

func (r *relaxation) givesLayouts() bool { return r.real.order.Pattern == project.Guillotine }

// run works for about the given time. It reports false, and frees its tables,
// when it has nothing more to give.
func (r *relaxation) run(task *work.Task, slice time.Duration) bool {
	const growth, roundsNeeded = 5, 20
	for start := time.Now(); time.Since(start) < slice && !task.Stopped(); {
		if r.relaxed == nil && !r.begin(task) {
			r.fill *= growth
		} else if r.generate(task) {
			continue
		} else {
			r.real.recentre(r.relaxed.centre)
			if r.fill *= growth; r.exact() {
				r.fill = time.Hour
			}
		}
		if r.free(task); r.fill > min(task.Left()/roundsNeeded, 2*time.Second) {
			return false
		}
	}
	return true
}

func (r *relaxation) exact() bool {
	for _, t := range r.tables {
		if t != nil && t.Step > 1 {
			return false
		}
	}
	return true
}

func (r *relaxation) free(task *work.Task) {
	if r == nil {
		return
	}
	for _, t := range r.tables {
		if t != nil {
			t.Free(task)
		}
	}
	r.tables, r.relaxed = nil, nil
}

// begin makes the tables, and a master that knows the real layouts.
func (r *relaxation) begin(task *work.Task) bool {
	o := r.real.order
	budget := table.Within(task, r.fill/time.Duration(len(o.Stocks)))
	budget.Bytes /= int64(2 * len(o.Stocks))
	wanted := make([]int64, len(o.Items))
	for i := range wanted {
		wanted[i] = 1
	}
	for stock := range o.Stocks {
		var t *table.Clean
		if p := o.Problem(stock, wanted); len(p.Shapes) > 0 && o.Stocks[stock].Count > 0 {
			if t = table.NewClean(task, p, budget, table.WholeBoard, table.ForBounds); t == nil {
				return false
			}
		}
		r.tables = append(r.tables, t)
	}
	m := r.real.restrict(o)
	m.boundless = true
	r.relaxed = newSmoothed(m)
	r.relaxed.recentre(r.real.centre)
	return true
}

// generate prices once, and reports whether more rounds are needed.
func (r *relaxation) generate(task *work.Task) bool {
	m := r.relaxed
	if !m.program.Solve(task.Stopped) {
		return false
	}
	found := newPricing(m.order, m.next())
	for stock, t := range r.tables {
		if t == nil {
			continue
		}
		if !t.Fill(task, found.prices) {
			return false
		}
		found.reached[stock], found.limit[stock] = float64(t.Bound()), float64(t.Bound())
		found.added = m.addIfBetter(model.Sheet{Stock: stock, Layout: t.Table.Layout()}) || found.added
		if r.givesLayouts() && len(m.order.Stocks[stock].Defects) == 0 {
			r.real.add(model.Sheet{Stock: stock, Layout: t.Layout()})
		}
	}
	found.bound(m.master, r.standing)
	m.learn(found)
	closeEnough := 2e-3
	if r.exact() {
		closeEnough = 1e-5
	}
	return !m.solved && !m.near(closeEnough)
}
