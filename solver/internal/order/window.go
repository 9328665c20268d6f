package order

import (
	"math/rand/v2"
	"slices"
	"time"

	"knotwise/solver/internal/model"
	"knotwise/solver/internal/rebuild"
	"knotwise/solver/internal/work"
)

// window is a few sheets of a plan, as an order of their own.
type window struct {
	order *model.Order
	// inside are the sheets to work on, outside the others.
	inside, outside model.Plan
}

// openWindow takes up to size sheets out of a plan, the emptiest always and other
// wasteful ones sooner. With withMissing, the copies that the plan lacks and a
// few unused boards come in too.
func openWindow(o *model.Order, plan model.Plan, size int, withMissing bool) window {
	w := window{outside: slices.Clone(plan)}
	fills := make([]float64, len(plan))
	for i, s := range plan {
		for _, place := range s.Layout {
			fills[i] += place.Area() / o.Stocks[s.Stock].Box().Area()
		}
	}
	for places := 0; len(w.inside) < size && len(w.outside) > 0 && places < rebuild.MostPlaces; {
		i := rand.IntN(len(w.outside))
		if other := rand.IntN(len(w.outside)); len(w.inside) == 0 {
			i = slices.Index(fills, slices.Min(fills))
		} else if fills[other] < fills[i] {
			i = other
		}
		taken := w.outside[i]
		taken.Count = 1
		w.inside = append(w.inside, taken)
		places += len(taken.Layout)
		if w.outside[i].Count--; w.outside[i].Count == 0 {
			w.outside, fills = slices.Delete(w.outside, i, i+1), slices.Delete(fills, i, i+1)
		}
	}
	w.order = o.Rest(w.outside)
	unused := w.order.Rest(w.inside)
	for i, item := range unused.Items {
		if !withMissing {
			w.order.Items[i].Count -= item.Count
		}
	}
	spare := size
	for _, i := range rand.Perm(len(unused.Stocks)) {
		kept := min(unused.Stocks[i].Count, spare, 1+size/4)
		w.order.Stocks[i].Count -= unused.Stocks[i].Count - kept
		spare -= kept
	}
	return w
}

// with returns the whole plan, with other sheets inside the window.
func (w window) with(inside model.Plan) model.Plan { return slices.Concat(w.outside, inside).Merged() }

// rebuilder applies ruin and recreate to the best plan.
type rebuilder struct {
	order    *model.Order
	standing *model.Standing
	// whole keeps its state between slices, while plans are small enough for it.
	whole *rebuild.Cheaper
	// corrector stands in where ruin and recreate does not apply.
	corrector *corrector
}

func newRebuilder(o *model.Order, standing *model.Standing) *rebuilder {
	return &rebuilder{o, standing, rebuild.NewCheaper(o, standing, seed()), newCorrector(o, standing)}
}

func rebuildable(o *model.Order, plan model.Plan) bool {
	return rebuild.Handles(o.Rules) && !slices.ContainsFunc(plan, func(s model.Sheet) bool { return len(s.Layout) > rebuild.MostPlaces })
}

// run works for about the given time.
func (r *rebuilder) run(task *work.Task, slice time.Duration) {
	const mostWhole = 120
	state := r.standing.State()
	if !rebuildable(r.order, state.Plan) {
		r.corrector.run(task, slice)
		return
	}
	full := r.order.LeastCost && state.Score.Missing == 0
	sheets, places := state.Plan.SheetCount(), 0
	for _, s := range state.Plan {
		places += s.Count * len(s.Layout)
	}
	switch {
	case full && places <= rebuild.MostPlaces && (sheets <= fewSheets || (sheets <= mostWhole && rand.IntN(2) == 0)):
		r.whole.Run(task.Within(slice))
	case full:
		for task := task.Within(slice); !task.Stopped(); {
			r.inWindow(task.Within(slice/4), 6+rand.IntN(fewSheets-6), cheapen)
		}
	case r.order.LeastCost && !state.Short:
		r.inWindow(task.Within(slice/2), 2*fewSheets, cheapen)
		r.inWindow(task.Within(slice/2), 2*fewSheets, enrich)
	default:
		r.inWindow(task.Within(slice), fewSheets, enrich)
	}
	if r.order.LeastCost {
		for task := task.Within(slice / 10); !task.Stopped() && len(state.Plan) > 0; {
			tidy(task, r.order, r.standing, 2)
		}
	}
}

func cheapen(task *work.Task, o *model.Order, standing *model.Standing) {
	rebuild.NewCheaper(o, standing, seed()).Run(task)
}

func enrich(task *work.Task, o *model.Order, standing *model.Standing) {
	rebuild.MostValue(task, o, standing, rebuild.Forever, seed())
}

type improver func(*work.Task, *model.Order, *model.Standing)

func (r *rebuilder) inWindow(task *work.Task, size int, improve improver) {
	w := openWindow(r.order, r.standing.State().Plan, size, true)
	w.improve(task, improve, r.standing)
}

// improve works on the window, and offers each better whole plan to standing.
func (w window) improve(task *work.Task, improve improver, standing *model.Standing) {
	var inner *model.Standing
	inner = model.NewStanding(w.order, nil, func() { standing.Offer(w.with(inner.State().Plan)) })
	inner.Offer(w.inside)
	improve(task.Until(inner.Closed), w.order, inner)
}

// tidy works on the offcut and the cuts of a few sheets, and reports a gain.
func tidy(task *work.Task, o *model.Order, standing *model.Standing, effort int) bool {
	const size, stepsPerPair, mostSteps = 12, 8, 1500
	plan := standing.State().Plan.Merged()
	w := openWindow(o, plan, 2+rand.IntN(size), false)
	places := w.order.Score(nil).Missing
	tidied := rebuild.Tidy(task, w.order, w.inside, effort*min(mostSteps, stepsPerPair*places*places), seed())
	if tidied == nil {
		return false
	}
	// A production run is not broken into more layouts for the sake of an offcut.
	whole := w.with(tidied)
	return (len(whole) <= len(plan) || plan.SheetCount() <= 2*len(plan)) && standing.OfferTidier(whole)
}

// tidyUntilStale tidies on all cores until several tries in a row gain nothing.
func tidyUntilStale(task *work.Task, o *model.Order, standing *model.Standing) {
	const patience = 7
	plan := standing.State().Plan
	if len(plan) == 0 || !rebuildable(o, plan) {
		return
	}
	job := func(task *work.Task) {
		for stale := 0; stale < patience && !task.Stopped(); stale++ {
			if tidy(task, o, standing, 1+stale) {
				stale = 0
			}
		}
	}
	task.Together(slices.Repeat([]func(*work.Task){job}, task.Threads())...)
}

// Briefly returns Quick's plan after a few milliseconds of ruin and recreate.
func Briefly(task *work.Task, o *model.Order) model.Plan {
	standing := model.NewStanding(o, nil, func() {})
	standing.Offer(Quick(task, o))
	boundByArea(task, o, standing)
	if plan := standing.State().Plan; len(plan) > 0 && rebuildable(o, plan) {
		openWindow(o, plan, fewSheets, true).improve(task.Until(standing.Closed).Within(5*time.Millisecond), cheapen, standing)
	}
	return standing.State().Plan
}
