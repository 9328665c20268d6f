package project

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"
)

// MarkAsCut returns the job that is left once sheets, of a checked plan, are sawn.
// Their stock is taken out, a row that is used up altogether, and their parts count
// as Done. Their offcuts become stock, with the defects that fall in them and their
// share of the cost. The new job has no Plan, and keeps the other Kept sheets.
func MarkAsCut(job *Job, sheets []Sheet) *Job {
	next := job.Clone()
	next.Plan = nil
	var offcuts []Stock
	for _, sheet := range sheets {
		if stock := &next.Stock[sheet.Stock]; stock.Quantity != Unlimited {
			stock.Quantity = max(0, stock.Quantity-Quantity(sheet.Count))
		}
		for _, placement := range sheet.Parts {
			next.Parts[placement.Part].Done += sheet.Count
		}
		for _, offcut := range sheet.Offcuts {
			offcuts = append(offcuts, offcutStock(job, sheet, offcut))
		}
	}
	rows := next.Stock
	next.Stock = nil
	newIndex := map[int]int{}
	for i, stock := range rows {
		if stock.Quantity != 0 || job.Stock[i].Quantity == 0 {
			newIndex[i] = len(next.Stock)
			next.Stock = append(next.Stock, stock)
		}
	}
	next.Stock = append(next.Stock, offcuts...)
	next.Kept = stillKept(next.Kept, sheets, newIndex)
	return next
}

func stillKept(kept, cut []Sheet, newIndex map[int]int) []Sheet {
	var left []Sheet
	counts := layoutCounts(cut)
	for _, sheet := range kept {
		key := layoutKey(sheet)
		done := min(counts[key], sheet.Count)
		counts[key] -= done
		if index, ok := newIndex[sheet.Stock]; ok && done < sheet.Count {
			sheet.Stock, sheet.Count = index, sheet.Count-done
			left = append(left, sheet)
		}
	}
	return left
}

func offcutStock(job *Job, sheet Sheet, offcut Rect) Stock {
	source := job.Stock[sheet.Stock]
	stock := Stock{
		Name: source.Name, Length: offcut.Length, Width: offcut.Width,
		Quantity: Quantity(sheet.Count), Material: source.Material, Offcut: true,
	}
	if source.Name == "" {
		stock.Name = "Offcut"
	} else if !source.Offcut {
		stock.Name = "Offcut of " + source.Name
	}
	if source.Cost != nil {
		share := new(big.Rat).Quo(offcut.Area(job.Unit).Rat(), source.whole().Area(job.Unit).Rat())
		share.SetString(share.Mul(share, source.Cost.Rat()).FloatString(2))
		stock.Cost = &Amount{share}
	}
	for _, defect := range source.Defects {
		if boxOf(defect).Grown(int64(job.Saw.DefectMargin)).Overlaps(boxOf(offcut)) {
			x, length := clip(defect.X-offcut.X, defect.Length, offcut.Length)
			y, width := clip(defect.Y-offcut.Y, defect.Width, offcut.Width)
			stock.Defects = append(stock.Defects, Rect{X: x, Y: y, Length: length, Width: width})
		}
	}
	return stock
}

// clip cuts a stretch down to what lies between 0 and limit. Of one outside, whose
// margin reaches in, a sliver stays on the edge.
func clip(start, size, limit Length) (clippedStart, clippedSize Length) {
	sliver := min(Inch/1000, limit)
	switch end := start + size; {
	case end <= 0:
		return 0, sliver
	case start >= limit:
		return limit - sliver, sliver
	default:
		return max(0, start), min(end, limit) - max(0, start)
	}
}

// layoutKey is equal for sheets with the same stock and placements, in any order.
func layoutKey(sheet Sheet) string {
	placements := slices.SortedFunc(slices.Values(sheet.Parts), func(a, b Placement) int {
		return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
	})
	key := binary.AppendVarint(nil, int64(sheet.Stock))
	for _, p := range placements {
		kind := 2 * int64(p.Part)
		if p.Rotated {
			kind++
		}
		for _, n := range [...]int64{kind, int64(p.X), int64(p.Y)} {
			key = binary.AppendVarint(key, n)
		}
	}
	return string(key)
}

func layoutCounts(sheets []Sheet) map[string]int {
	counts := map[string]int{}
	for _, sheet := range sheets {
		counts[layoutKey(sheet)] += sheet.Count
	}
	return counts
}
