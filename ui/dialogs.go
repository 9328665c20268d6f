package ui

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"knotwise/ui/internal/look"
	"knotwise/ui/internal/native"
)

// answer is a button of a question. Its action may be nil.
type answer struct {
	text   string
	action func()
}

// keyButton is a button that Enter presses, and from which Escape cancels.
type keyButton struct {
	widget.Button
	cancel func()
}

func (b *keyButton) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyReturn, fyne.KeyEnter:
		b.OnTapped()
	case fyne.KeyEscape:
		b.cancel()
	default:
		b.Button.TypedKey(event)
	}
}

// ask shows a question. The first answer is the one that Escape gives, and the
// last the one that is proposed.
func (w *window) ask(title, text string, answers ...answer) {
	const width, tallest = 460, 320
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	label.Resize(fyne.NewSize(width, 0))
	scroll := container.NewVScroll(label)
	scroll.SetMinSize(fyne.NewSize(width, min(tallest, label.MinSize().Height+4)))
	box := dialog.NewCustomWithoutButtons(title, scroll, w)

	var buttons []fyne.CanvasObject
	var first, last *keyButton
	for _, a := range answers {
		last = &keyButton{cancel: func() { first.OnTapped() }}
		last.ExtendBaseWidget(last)
		last.Text, last.OnTapped = a.text, func() {
			box.Hide()
			if a.action != nil {
				a.action()
			}
		}
		if first == nil {
			first = last
		}
		buttons = append(buttons, last)
	}
	last.Importance = widget.HighImportance
	box.SetButtons(buttons)
	box.Show()
	w.Canvas().Focus(last)
}

// tell shows messages, if there are any.
func (w *window) tell(title string, messages ...string) {
	const most = 50
	if len(messages) == 0 {
		return
	}
	var lines []string
	for _, message := range messages[:min(len(messages), most)] {
		lines = append(lines, look.Sentence(message))
	}
	if len(messages) > most {
		lines = append(lines, counted(len(messages)-most, "more remark")+" left out.")
	}
	w.ask(title, strings.Join(lines, "\n\n"), answer{text: "Close"})
}

// busy reports whether a dialog, a drag or the view for the saw, has the user's attention.
func (w *window) busy() bool {
	return w.choosing || w.bench.board.Dragging() || w.sawing || w.Canvas().Overlays().Top() != nil
}

// chooseFile asks for a path in the system's dialog. Meanwhile the window waits.
func (w *window) chooseFile(request native.Request, chosen func(path string)) {
	if request.Folder == "" {
		request.Folder = w.prefs.folder()
	}
	waiting := widget.NewModalPopUp(look.Inset(12, 16, widget.NewLabel("Choose a file in the dialog that has opened.")), w.Canvas())
	waiting.Show()
	w.choosing = true
	w.choose(request, func(path string, err error) {
		w.choosing = false
		waiting.Hide()
		if err != nil {
			w.tell("No file was chosen", err.Error())
		} else if path != "" {
			w.prefs.usedFile(path)
			chosen(path)
		}
	})
}
