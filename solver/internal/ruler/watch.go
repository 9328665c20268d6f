package ruler

import "knotwise/solver/internal/work"

// Watch looks at a task only after so much work, for loops whose steps differ
// widely in cost. A unit of work is a few nanoseconds.
type Watch struct {
	Task    *work.Task
	Stopped bool
	spent   int
}

// Spend counts work and reports whether the task has stopped.
func (w *Watch) Spend(units int) bool {
	if w.spent += units; w.spent > 1<<14 {
		w.spent, w.Stopped = 0, w.Task.Stopped()
	}
	return w.Stopped
}
