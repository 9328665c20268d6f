package ui

import (
	"fmt"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/solving"
)

// planState is the plan in two lines.
type planState struct {
	headline, figures string
	colour            fyne.ThemeColorName
	// elapsed is how long the search took, or zero.
	elapsed time.Duration
}

// verdict shows a planState, with a clock that runs during a search.
type verdict struct {
	widget.BaseWidget
	runner *solving.Runner
	// onTick is told the age of the search every second.
	onTick  func(time.Duration)
	state   planState
	ticking bool
	sketch  look.Sketch
}

func newVerdict(runner *solving.Runner, onTick func(time.Duration)) *verdict {
	v := &verdict{runner: runner, onTick: onTick, state: planState{colour: look.Muted}}
	v.ExtendBaseWidget(v)
	return v
}

func (v *verdict) display(state planState) {
	v.state = state
	v.Refresh()
	v.wind()
}

// wind asks for the clock's next tick.
func (v *verdict) wind() {
	if v.ticking || !v.runner.Running() {
		return
	}
	v.ticking = true
	time.AfterFunc(time.Second-v.runner.Elapsed()%time.Second, func() {
		bridge.Do(func() {
			v.ticking = false
			v.display(v.state)
			if v.runner.Running() {
				v.onTick(v.runner.Elapsed())
			}
		})
	})
}

// details returns the second line.
func (v *verdict) details() string {
	clock := ""
	if v.runner.Running() {
		clock = fmt.Sprintf(" · searching, %d s", int(v.runner.Elapsed().Seconds()))
	} else if v.state.elapsed > 0 {
		clock = fmt.Sprintf(" · %.1f s", max(0.1, v.state.elapsed.Seconds()))
	}
	return strings.TrimPrefix(v.state.figures+clock, " · ")
}

func (v *verdict) CreateRenderer() fyne.WidgetRenderer {
	return look.NewRenderer(fyne.NewSize(120, 36), func(size fyne.Size) []fyne.CanvasObject {
		s, line := &v.sketch, fyne.NewSize(size.Width-8, size.Height/2)
		s.Begin()
		s.Box(fyne.Position{}, size, "")
		s.Text(fyne.NewPos(8, 0), line, v.state.headline, look.Font{Colour: v.state.colour, Bold: true})
		s.Text(fyne.NewPos(8, line.Height), line, v.details(), look.Font{Colour: look.Muted, Small: true})
		return s.End()
	})
}
