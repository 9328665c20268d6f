package ruler

// Raise lifts each row[c] to other[c] + extra.
func Raise[T int64 | float64](row, other []T, extra T) {
	other = other[:len(row)]
	for c, v := range other {
		if v += extra; v > row[c] {
			row[c] = v
		}
	}
}

// AddUnlimited adds any number of copies of a piece to a knapsack, whose best
// value for each capacity is row. size is at least 1.
func AddUnlimited[T int64 | float64](row []T, size int, value T) {
	if size < len(row) {
		Raise(row[size:], row, value)
	}
}
