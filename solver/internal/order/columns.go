package order

import (
	"math/rand/v2"
	"time"

	"knotwise/solver/internal/model"
	"knotwise/solver/internal/work"
)

// columns is column generation: the master prices the items, the engines of the
// pattern find layouts that are worth more than their board at those prices, and
// dives turn the master's fractions into whole sheets.
type columns struct {
	order    *model.Order
	standing *model.Standing
	root     *smoothed
	// relaxed is nil once it has nothing more to give.
	relaxed *relaxation
	// seen is the version of the best plan whose layouts the master knows.
	seen int

	// thorough is the time that pricing all stocks may take when it is to give a
	// bound. credit is the time owed to quick pricing, which gets as much.
	thorough, credit time.Duration
}

const quickPricing = time.Millisecond

// newColumns returns nil if the program would have too many rows to be of use.
func newColumns(o *model.Order, standing *model.Standing) *columns {
	const mostRows = 400
	if len(o.Items)+len(o.Stocks) > mostRows {
		return nil
	}
	c := &columns{order: o, standing: standing, thorough: 20 * time.Millisecond}
	c.restart(o)
	return c
}

func (c *columns) restart(o *model.Order) {
	c.root, c.seen, c.credit = newSmoothed(newMaster(o)), 0, 20*time.Millisecond
	c.relaxed = newRelaxation(c.root, c.standing)
}

// run generates columns for about the given time, and dives for up to as long.
func (c *columns) run(task *work.Task, slice time.Duration) {
	state := c.standing.State()
	if state.Short && c.root.order.LeastCost {
		forValue := *c.order
		forValue.LeastCost = false
		c.relaxed.free(task)
		c.restart(&forValue)
	}
	if state.Version != c.seen {
		c.seen = state.Version
		for _, s := range state.Plan {
			c.root.add(s)
		}
	}
	if c.relaxed != nil && !c.relaxed.run(task, slice) {
		c.relaxed = nil
	}
	// In a production run the relaxation's tables are the best pricing there is.
	pause := c.relaxed != nil && production(state.Plan) && c.relaxed.givesLayouts()
	for start := time.Now(); !pause && !c.root.solved && time.Since(start) < slice && c.root.program.Solve(task.Stopped); {
		c.generate(task)
	}
	if !c.root.solved {
		slice /= 4
	}
	for start, first := time.Now(), true; time.Since(start) < slice && c.root.program.Solve(task.Stopped) && c.promising(); first = false {
		m := c.root.master
		if !first && len(c.order.Stocks) > 1 && m.order.LeastCost && rand.IntN(8) > 0 {
			m = c.aim(task)
		}
		if m != nil {
			c.dive(task, m, slice)
		}
	}
}

// promising reports whether whole sheets near the fractional plan could beat the
// best plan. If not, better pricing may prove that plan.
func (c *columns) promising() bool {
	score, fractional := c.standing.State().Score, c.root.objective()
	if !c.root.order.LeastCost {
		return fractional > float64(score.Value)+1-1e-3
	}
	costs := make([]float64, len(c.order.Stocks))
	for i, stock := range c.order.Stocks {
		costs[i] = float64(stock.Cost)
	}
	return score.Missing > 0 || leastCost(c.order.Stocks, costs, fractional*(1-1e-5)) < score.Cost
}

// generate prices once.
func (c *columns) generate(task *work.Task) {
	m, start := c.root.master, time.Now()
	if c.credit > 0 {
		if !price(task, m, c.root.next(), quickPricing).added {
			c.credit -= 4 * quickPricing
		}
		c.credit -= time.Since(start)
		return
	}
	found := price(task, m, c.root.next(), min(c.thorough, task.Left()/2)/time.Duration(len(c.order.Stocks)))
	found.bound(m, c.standing)
	c.root.learn(found)
	if found.added {
		c.credit = time.Since(start) / 2
	}
	if !found.exact {
		c.thorough = min(c.thorough*5/4, time.Minute)
	}
}
