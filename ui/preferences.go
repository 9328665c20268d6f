package ui

import (
	"encoding/json"
	"path/filepath"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"knotwise/project"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/results"
)

const mostRecent = 8

// preferences is what the window remembers from one start to the next.
type preferences struct{ store fyne.Preferences }

func (p preferences) mode() look.Mode {
	return look.Mode(p.store.StringWithFallback("theme", string(look.System)))
}
func (p preferences) setMode(mode look.Mode) { p.store.SetString("theme", string(mode)) }

func (p preferences) timeLimit() time.Duration {
	return time.Duration(max(0, p.store.IntWithFallback("seconds", 10))) * time.Second
}
func (p preferences) setTimeLimit(limit time.Duration) {
	p.store.SetInt("seconds", int(limit.Seconds()))
}

func (p preferences) solveAsEdited() bool      { return p.store.Bool("solveAsEdited") }
func (p preferences) setSolveAsEdited(on bool) { p.store.SetBool("solveAsEdited", on) }

func (p preferences) photoOpacity() float64 { return p.store.FloatWithFallback("photoOpacity", 0.6) }
func (p preferences) setPhotoOpacity(opacity float64) {
	p.store.SetFloat("photoOpacity", opacity)
}

// snap returns the snapping step, of which metric and inch jobs each have their own.
func (p preferences) snap(unit project.Unit) project.Length {
	step, err := project.ParseLength(p.store.String(snapKey(unit)), project.Millimetres)
	if err != nil || step <= 0 {
		return snapSteps(unit)[1]
	}
	return step
}

func (p preferences) setSnap(unit project.Unit, step project.Length) {
	p.store.SetString(snapKey(unit), step.Text(project.Millimetres))
}

func snapKey(unit project.Unit) string {
	if unit == project.Inches {
		return "snapInches"
	}
	return "snapMetric"
}

func (p preferences) windowSize() fyne.Size {
	return fyne.NewSize(float32(p.store.IntWithFallback("width", 1270)), float32(p.store.IntWithFallback("height", 680)))
}

func (p preferences) setWindowSize(size fyne.Size) {
	p.store.SetInt("width", int(size.Width))
	p.store.SetInt("height", int(size.Height))
}

func (p preferences) export() results.ExportChoice {
	var choice results.ExportChoice
	if json.Unmarshal([]byte(p.store.String("export")), &choice) != nil {
		return results.ExportChoice{}
	}
	return choice
}

func (p preferences) setExport(choice results.ExportChoice) {
	if text, err := json.Marshal(choice); err == nil {
		p.store.SetString("export", string(text))
	}
}

// folder is where the last file was opened or written.
func (p preferences) folder() string       { return p.store.String("folder") }
func (p preferences) usedFile(path string) { p.store.SetString("folder", filepath.Dir(path)) }

func (p preferences) recent() []string { return p.store.StringList("recent") }

func (p preferences) usedJob(path string) {
	recent := append([]string{path}, p.recentWithout(path)...)
	p.store.SetStringList("recent", recent[:min(len(recent), mostRecent)])
	p.usedFile(path)
}

func (p preferences) forgetJob(path string) { p.store.SetStringList("recent", p.recentWithout(path)) }

func (p preferences) recentWithout(path string) []string {
	return slices.DeleteFunc(slices.Clone(p.recent()), func(other string) bool { return other == path })
}

// newJob returns an empty job with the unit and the saw of the last job saved.
func (p preferences) newJob() *project.Job {
	job := project.NewJob()
	job.Saw.Kerf = 3 * project.Millimetre
	usual := job.Clone()
	usual.Unit, usual.Saw.Pattern = project.Unit(p.store.String("unit")), project.Pattern(p.store.String("pattern"))
	kerf, err := project.ParseLength(p.store.String("kerf"), project.Millimetres)
	if usual.Saw.Kerf = kerf; err != nil || usual.Validate() != nil {
		return job
	}
	return usual
}

func (p preferences) setUsual(job *project.Job) {
	p.store.SetString("unit", string(job.Unit))
	p.store.SetString("pattern", string(job.Saw.Pattern))
	p.store.SetString("kerf", job.Saw.Kerf.Text(project.Millimetres))
}
