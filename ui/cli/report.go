package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"knotwise/project"
)

// figures returns a line such as "3 sheets, 24 parts, 31 cuts, yield 87.2%, cost 120".
func figures(job *project.Job, plan *project.Plan) string {
	s := project.Summarize(job, plan)
	line := fmt.Sprintf("%s, %s, %s, yield %.1f%%", plural(s.Sheets, "sheet"), plural(s.Parts, "part"), plural(s.Cuts, "cut"), 100*s.Yield)
	switch {
	case job.Goal == project.GoalValue:
		return line + ", value " + rounded(plan.Objective)
	case s.Priced:
		return line + ", cost " + rounded(s.Cost)
	default:
		return line
	}
}

func rounded(a project.Amount) string { return strings.TrimSuffix(a.Rat().FloatString(2), ".00") }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// printUnplaced lists what an order lacks and the stock that would finish it. Under
// the goal value it lists only parts that can never be cut.
func printUnplaced(w io.Writer, job *project.Job, plan *project.Plan) {
	const mostLines = 20
	var lines []string
	for _, entry := range plan.Unplaced {
		if job.Goal == project.GoalOrder || entry.Reason != project.NoRoom {
			part := job.Parts[entry.Part]
			name := rowLabel(job, "part", entry.Part, part.Name, part.Length, part.Width)
			lines = append(lines, fmt.Sprintf("Not placed: %d of %s: %s", entry.Quantity, name, entry.Reason.Describe()))
		}
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], fmt.Sprintf("Not placed: %s more", plural(len(lines)-mostLines, "row")))
	}
	for _, more := range plan.Shortfall {
		stock := job.Stock[more.Stock]
		name := rowLabel(job, "stock", more.Stock, stock.Name, stock.Length, stock.Width)
		lines = append(lines, fmt.Sprintf("Needed: %s like %s, free of defects", plural(more.Count, "more sheet"), name))
	}
	for _, line := range lines {
		fmt.Fprintln(w, line)
	}
}

// rowLabel quotes the name, so that none can steer the terminal.
func rowLabel(job *project.Job, kind string, row int, name string, length, width project.Length) string {
	label := fmt.Sprintf("%s %d", kind, row+1)
	if name != "" {
		label += " " + strconv.Quote(name)
	}
	return fmt.Sprintf("%s (%s x %s %s)", label, length.Format(job.Unit), width.Format(job.Unit), job.Unit)
}

func printWritten(w io.Writer, paths []string) {
	const mostNames = 6
	if len(paths) > mostNames {
		fmt.Fprintf(w, "Wrote %s and %s\n", strings.Join(paths[:mostNames], ", "), plural(len(paths)-mostNames, "more file"))
	} else if len(paths) > 0 {
		fmt.Fprintln(w, "Wrote", strings.Join(paths, ", "))
	}
}
