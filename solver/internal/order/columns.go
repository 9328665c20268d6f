package order

import (
	"math"
	"math/rand/v2"
	"sync"
	"time"

	"knotwise/solver/internal/model"
	"knotwise/solver/internal/rebuild"
	"knotwise/solver/internal/sheet"
	"knotwise/solver/internal/work"
)

// columns is column generation: the master prices the items, the engines of the
// pattern find layouts that are worth more than their board at those prices, and
// dives turn the master's fractions into whole sheets.
type columns struct {
	order    *model.Order
	standing *model.Standing
	root     *master
	// effort is the time that an engine gets to price one stock.
	effort time.Duration
	// settled tells that the engines find no better layout at this effort, and
	// exact that they have proven that there is none.
	settled, exact bool
	// seen is the version of the best plan whose layouts the master knows.
	seen int
}

// newColumns returns nil if the program would have too many rows to be of use.
func newColumns(o *model.Order, standing *model.Standing) *columns {
	const mostRows = 400
	if len(o.Items)+len(o.Stocks) > mostRows {
		return nil
	}
	return &columns{order: o, standing: standing, root: newMaster(o), effort: 2 * time.Millisecond}
}

// run works for about the given time.
func (c *columns) run(task *work.Task, slice time.Duration) {
	state := c.standing.State()
	if state.Short && c.root.order.LeastCost {
		forValue := *c.order
		forValue.LeastCost = false
		c.root, c.seen, c.exact = newMaster(&forValue), 0, false
	}
	if state.Version != c.seen {
		c.seen = state.Version
		for _, s := range state.Plan {
			c.root.add(s)
		}
	}
	start := time.Now()
	if !c.exact {
		c.generate(task.Within(slice))
	}
	if c.root.program.Solve(task.Stopped) && c.promising() {
		for c.dive(task, slice); time.Since(start) < slice && !task.Stopped(); {
			c.dive(task, slice)
		}
	}
}

// promising reports whether the fractional plan is better than the best one.
func (c *columns) promising() bool {
	score := c.standing.State().Score
	if c.root.order.LeastCost {
		return score.Missing > 0 || c.root.objective() < float64(score.Cost)-1+1e-3
	}
	return c.root.objective() > float64(score.Value)+1-1e-3
}

// generate adds layouts to the root until none is found or the task stops.
func (c *columns) generate(task *work.Task) {
	// Smoothing the prices (Wentges, 1997) saves most of the rounds.
	var centre []float64
	for c.root.program.Solve(task.Stopped) {
		prices := c.root.prices()
		smoothed := centre != nil
		for i, price := range centre {
			prices[i] = (prices[i] + price) / 2
		}
		centre = prices
		added, exact := c.price(task, c.root, prices, c.effort)
		switch {
		case task.Stopped():
			return
		case added:
			c.settled = false
		case smoothed:
			centre = nil
		default:
			c.settled, c.exact = true, exact
			c.effort = min(3*c.effort, 10*time.Second)
			return
		}
	}
}

// price looks for better layouts of every stock, and reports whether it added
// any and whether all engines ended with a proof.
func (c *columns) price(task *work.Task, m *master, weights []float64, effort time.Duration) (added, exact bool) {
	o := m.order
	prices, perPrice := make([]int64, len(weights)), 0.0
	for _, weight := range weights {
		perPrice = max(perPrice, weight/dearest)
	}
	if perPrice == 0 {
		return false, true
	}
	for i, weight := range weights {
		prices[i] = int64(weight / perPrice)
	}
	exact = true
	capacities := make([]float64, len(o.Stocks))
	for stock := range o.Stocks {
		if o.Stocks[stock].Count == 0 {
			continue
		}
		if task.Stopped() {
			return added, false
		}
		p := o.Problem(stock, prices)
		var mu sync.Mutex
		var found []model.Layout
		best := model.NewBest(p, func(best *model.Best) {
			mu.Lock()
			defer mu.Unlock()
			found = append(found, best.Layout())
		})
		sheet.Solve(task.Within(effort), p, best)
		for _, layout := range found {
			added = m.addIfBetter(model.Sheet{Stock: stock, Layout: layout}) || added
		}
		capacities[stock], exact = float64(best.Bound()), exact && best.Closed()
	}
	if m == c.root {
		c.bound(prices, perPrice*m.unit, capacities)
	}
	return added, exact
}

// bound draws the Lagrangian bound from limits on what a board of each stock
// holds at the given prices. It is true whatever the prices are. perPrice is the
// value of one step of price.
func (c *columns) bound(prices []int64, perPrice float64, capacities []float64) {
	o := c.root.order
	held, wanted, beyond := 0.0, 0.0, 0.0
	for i, stock := range o.Stocks {
		held += float64(stock.Count) * capacities[i]
	}
	for i, item := range o.Items {
		wanted += float64(item.Count) * float64(prices[i])
		beyond += float64(item.Count) * max(0, float64(item.Value)-perPrice*float64(prices[i]))
	}
	switch {
	case !o.LeastCost:
		c.standing.LimitValue(model.Floor((perPrice*held + beyond) * (1 + roundingSlack)))
	case held >= wanted*(1-roundingSlack):
		c.standing.LimitCost(leastCost(o.Stocks, capacities, wanted))
	case allValued(o):
		c.standing.LimitValue(totalValue(o) - 1)
	}
}

func totalValue(o *model.Order) int64 {
	var total int64
	for _, item := range o.Items {
		total += int64(item.Count) * item.Value
	}
	return total
}

// dive cuts the whole sheets of the fractional plan, solves the remainder again,
// rounds one of its layouts up, and so on. Ruin and recreate then works on the
// last sheets, which are the poorest.
func (c *columns) dive(task *work.Task, slice time.Duration) {
	const roundsPerLevel = 8
	m, pricing := c.root, task.Within(slice)
	var plan model.Plan
	whole := 0
	for !task.Stopped() {
		rest := m.order.Rest(nil)
		fixed := fix(m, rest, m == c.root)
		if len(fixed) == 0 {
			break
		}
		if plan = append(plan, fixed...); m == c.root {
			whole = len(plan)
		}
		next := newMaster(rest)
		for _, s := range m.sheets {
			next.add(s)
		}
		m = next
		for round := 0; m.program.Solve(task.Stopped) && round < roundsPerLevel; round++ {
			if added, _ := c.price(pricing, m, m.prices(), min(c.effort, time.Millisecond)); !added {
				break
			}
		}
		if pricing.Stopped() && !m.program.Solve(task.Stopped) {
			break
		}
	}
	plan = append(plan, Quick(task, c.order.Rest(plan))...)
	c.standing.Offer(plan.Merged())
	if whole = max(whole, len(plan)-fewSheets/2); c.order.LeastCost && plan[whole:].SheetCount() <= 2*fewSheets && rebuildable(c.order, plan) {
		w := window{order: c.order.Rest(plan[:whole]), outside: plan[:whole], inside: plan[whole:]}
		if w.order.Score(w.inside).Missing == 0 && len(w.inside) > 0 {
			w.improve(task.Within(min(slice/8, time.Duration(rebuild.Tune("divefix", 20))*time.Millisecond)), cheapen, c.standing)
		}
	}
}

// fix takes the whole part of every level out of rest. If there is none, it
// takes one sheet of a layout with a high level. At the root it sometimes leaves
// a sheet back, so that dives differ.
func fix(m *master, rest *model.Order, root bool) model.Plan {
	var fixed model.Plan
	take := func(s model.Sheet, count int) {
		if s.Layout = s.Layout.Limit(rest.Items); len(s.Layout) > 0 {
			if s.Count = min(count, rest.Repeats(s.Stock, s.Layout)); s.Count > 0 {
				rest.Take(s)
				fixed = append(fixed, s)
			}
		}
	}
	highest, highestLevel, shyness := -1, 1e-3, rand.Float64()/2
	for j, level := range m.levels() {
		count := int(math.Floor(level + 1e-4))
		if root && rand.Float64() < shyness {
			count--
		}
		if count > 0 {
			take(m.sheets[j], count)
		}
		if level *= 1 + 0.3*rand.Float64(); level > highestLevel {
			highest, highestLevel = j, level
		}
	}
	if len(fixed) == 0 && highest >= 0 {
		take(m.sheets[highest], 1)
	}
	return fixed
}
