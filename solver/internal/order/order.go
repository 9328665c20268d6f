// Package order plans many sheets of one material: every part at the least cost,
// or the most value from the stock on hand.
//
// A first plan is made sheet by sheet. Then column generation (Ji et al.) gives
// bounds and plans for large quantities, while ruin and recreate works across
// the boards of the best plan, or across a few of them if there are many.
package order

import (
	"math/rand/v2"
	"time"

	"knotwise/solver/internal/model"
	"knotwise/solver/internal/rebuild"
	"knotwise/solver/internal/sheet"
	"knotwise/solver/internal/work"
)

// Solve offers ever better plans and bounds to standing, the first at once. It
// returns when standing is closed and tidied, when the task stops, or when it
// has nothing left to try. An engine, if given, fills every sheet by itself.
func Solve(task *work.Task, o *model.Order, standing *model.Standing, engine sheet.Engine) {
	boundByArea(task, o, standing)
	standing.Offer(Quick(task, o))
	search := task.Until(standing.Closed)
	boards := 0
	for _, stock := range o.Stocks {
		boards += stock.Count
	}
	switch {
	case standing.Closed():
	case boards == 1 && (!o.LeastCost || allValued(o)):
		if engine == nil {
			engine = sheet.Solve
		}
		solveBoard(search, o, standing, engine)
	case engine != nil:
		solveInTurn(search, o, standing, engine)
	case !o.LeastCost && plentiful(o):
		solveApart(search, o, standing)
	default:
		solveTogether(search, o, standing)
	}
	if o.LeastCost {
		tidyUntilStale(task.Within(longestTidy), o, standing)
	}
}

func allValued(o *model.Order) bool {
	for _, item := range o.Items {
		if item.Count > 0 && item.Value == 0 {
			return false
		}
	}
	return true
}

// solveBoard serves an order with one board: the most value is all that can be
// asked, and a full plan is the cheapest.
func solveBoard(task *work.Task, o *model.Order, standing *model.Standing, engine sheet.Engine) {
	for i, stock := range o.Stocks {
		if stock.Count == 0 {
			continue
		}
		p := o.Problem(i, nil)
		report := func(best *model.Best) {
			standing.Offer(model.Plan{{Stock: i, Count: 1, Layout: best.Layout()}}.Merged())
			standing.LimitValue(best.Bound())
		}
		best := model.NewBest(p, report)
		if report(best); len(standing.State().Plan) > 0 {
			best.Offer(standing.State().Plan[0].Layout)
		}
		if !best.Closed() {
			engine(task, p, best)
		}
	}
}

// solveInTurn fills one sheet after another with an engine that the user chose.
func solveInTurn(task *work.Task, o *model.Order, standing *model.Standing, engine sheet.Engine) {
	share := min(task.Left(), time.Minute) / time.Duration(2*len(standing.State().Plan)+1)
	standing.Offer(inTurn(task, o, startingPrices(o), func(p *model.Problem) model.Layout {
		best := model.NewBest(p, nil)
		best.Offer(sheet.Quick(p))
		engine(task.Within(share), p, best)
		return best.Layout()
	}))
}

// plentiful reports whether the boards cannot run short of any item.
func plentiful(o *model.Order) bool {
	for _, item := range o.Items {
		most := 0.0
		for _, stock := range o.Stocks {
			most += float64(stock.Count) * float64(item.Most(stock.Board))
		}
		if item.Count > 0 && item.Value > 0 && float64(item.Count) < most {
			return false
		}
	}
	return true
}

// solveApart gives each stock its own best layout, in rounds of growing length.
func solveApart(task *work.Task, o *model.Order, standing *model.Standing) {
	problems, bests := make([]*model.Problem, len(o.Stocks)), make([]*model.Best, len(o.Stocks))
	report := func(*model.Best) {
		var plan model.Plan
		var bound int64
		for i, best := range bests {
			plan = append(plan, model.Sheet{Stock: i, Count: o.Stocks[i].Count, Layout: best.Layout()})
			bound += int64(o.Stocks[i].Count) * best.Bound()
		}
		standing.Offer(plan)
		standing.LimitValue(bound)
	}
	for i := range o.Stocks {
		if task.Stopped() {
			return
		}
		problems[i] = o.Problem(i, nil)
		bests[i] = model.NewBest(problems[i], report)
	}
	for share := 5 * time.Millisecond; !task.Stopped(); share = min(4*share, time.Hour) {
		for i, best := range bests {
			if !best.Closed() && !task.Stopped() {
				sheet.Solve(task.Within(min(share, task.Left()/time.Duration(len(bests)-i))), problems[i], best)
			}
		}
		if report(nil); share == time.Hour {
			return
		}
	}
}

// solveTogether lets one core take turns at the linear program and at ruin and
// recreate, which the others run all the time.
func solveTogether(task *work.Task, o *model.Order, standing *model.Standing) {
	jobs := []func(*work.Task){func(task *work.Task) { planByPrices(task, o, standing) }}
	for range max(1, task.Threads()-1) {
		jobs = append(jobs, func(task *work.Task) {
			r := newRebuilder(o, standing)
			for slice := 20 * time.Millisecond; !task.Stopped(); slice = min(slice*5/4, time.Second) {
				r.run(task, slice)
				if production(standing.State().Plan) {
					// Pricing can do more with this core.
					task.Rest(4 * slice)
				}
			}
		})
	}
	task.Together(jobs...)
}

// planByPrices shares its time between column generation, value correction and
// ruin and recreate, by how much each can do for the order.
func planByPrices(task *work.Task, o *model.Order, standing *model.Standing) {
	r, columns, corrector := newRebuilder(o, standing), newColumns(o, standing), newCorrector(o, standing)
	if columns != nil {
		defer func() { columns.relaxed.free(task) }()
	}
	for slice := 50 * time.Millisecond; !task.Stopped(); slice = min(slice*3/2, 5*time.Second) {
		sheets := standing.State().Plan.SheetCount()
		small := sheets <= fewSheets && rebuild.Handles(o.Rules)
		if columns != nil {
			columns.run(task, slice)
		}
		switch {
		case columns != nil && !columns.root.solved && !columns.promising() && len(o.Stocks) <= fewStocks:
			// A proof is in sight, and the other cores look for a better plan.
		case small:
			r.run(task, 3*slice)
		case columns == nil || !production(standing.State().Plan):
			corrector.run(task, slice)
		}
	}
}

// production reports a plan whose layouts are each cut many times, which leaves
// little to gain but by the linear program.
func production(plan model.Plan) bool { return plan.SheetCount() > max(10*len(plan), 1000) }

const (
	longestTidy = 800 * time.Millisecond
	// fewSheets is the size of plan up to which ruin and recreate does best.
	fewSheets = 30
	// fewStocks is the most for which thorough pricing is likely to end in a proof.
	fewStocks = 4
)

func seed() uint64 { return rand.Uint64() }
