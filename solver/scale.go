package solver

import (
	"math/big"

	"knotwise/project"
)

// scale is the amount that the engines count as 1.
type scale struct {
	unit *big.Rat
}

// largestTotal keeps sums of values and costs exact in a float64 too.
const largestTotal = 1 << 50

// newScale returns the largest unit that divides all amounts, or a coarser one
// if their total, with these counts, would then be more than largest.
func newScale(amounts []project.Amount, counts []int, largest int64) scale {
	numerator, denominator, total := new(big.Int), big.NewInt(1), project.Amount{}
	for i, amount := range amounts {
		r := amount.Rat()
		numerator.GCD(nil, nil, numerator, r.Num())
		shared := new(big.Int).GCD(nil, nil, denominator, r.Denom())
		denominator.Mul(denominator, shared.Quo(r.Denom(), shared))
		total = total.Add(amount.Times(max(counts[i], 1)))
	}
	if numerator.Sign() == 0 {
		return scale{big.NewRat(1, 1)}
	}
	unit, coarse := new(big.Rat).SetFrac(numerator, denominator), total.Rat()
	if coarse.Quo(coarse, big.NewRat(largest, 1)).Cmp(unit) > 0 {
		unit = coarse
	}
	return scale{unit}
}

// floor returns the whole units in an amount, and whether there is a remainder.
func (s scale) floor(amount project.Amount) (units int64, remainder bool) {
	r := amount.Rat()
	r.Quo(r, s.unit)
	return new(big.Int).Quo(r.Num(), r.Denom()).Int64(), !r.IsInt()
}

func (s scale) amount(units int64) project.Amount {
	return project.NewAmount(new(big.Rat).Mul(s.unit, big.NewRat(units, 1)))
}

// setValues rounds up, if at all, so that bounds on the value stay true.
func (g *group) setValues(values []project.Amount) {
	counts := make([]int, len(values))
	for i, item := range g.order.Items {
		counts[i] = item.Count
	}
	g.value = newScale(values, counts, largestTotal)
	for i, value := range values {
		units, remainder := g.value.floor(value)
		if remainder {
			units++
		}
		g.order.Items[i].Value = units
	}
}

// setCosts rounds down, if at all, so that bounds on the cost stay true. Where
// offcuts come first, all of them together cost less than one unit of new stock.
func (g *group) setCosts(job *project.Job) {
	costs, counts := make([]project.Amount, len(g.stocks)), make([]int, len(g.stocks))
	var offcuts int64
	for i, stock := range g.stocks {
		costs[i], counts[i] = job.StockCost(stock), g.order.Stocks[i].Count
		if job.Offcuts.UseFirst && job.Stock[stock].Offcut {
			offcuts += int64(counts[i])
			costs[i] = project.Amount{}
		}
	}
	g.cost, g.costShare = newScale(costs, counts, largestTotal/(offcuts+1)), offcuts+1
	for i, stock := range g.stocks {
		units, _ := g.cost.floor(costs[i])
		if g.order.Stocks[i].Cost = units * g.costShare; job.Offcuts.UseFirst && job.Stock[stock].Offcut {
			g.order.Stocks[i].Cost = 1
		}
	}
}
