package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// typing is an entry whose text is not yet part of the job.
type typing interface {
	Typing() bool
	Revert()
}

// onUndo takes back what is being typed, or else the last edit.
func (w *window) onUndo() {
	if entry, ok := w.Canvas().Focused().(typing); ok && entry.Typing() {
		entry.Revert()
		return
	}
	w.panels.Cancel()
	w.announce("Undone: ", w.doc.UndoLabel())
	w.doc.Undo()
}

func (w *window) onRedo() {
	if !w.busy() {
		w.panels.Cancel()
		w.announce("Redone: ", w.doc.RedoLabel())
		w.doc.Redo()
	}
}

// announce names an edit, whose effect may lie on another tab.
func (w *window) announce(what, edit string) {
	if edit != "" {
		w.say(what + edit + ".")
	}
}

// passOn gives a shortcut to whatever has the keyboard, and reports whether that
// takes shortcuts.
func (w *window) passOn(shortcut fyne.Shortcut) bool {
	focused, ok := w.Canvas().Focused().(fyne.Shortcutable)
	if ok {
		focused.TypedShortcut(shortcut)
	}
	return ok
}

// onShortcut runs an item of the Edit menu. A list can be pasted anywhere.
func (w *window) onShortcut(shortcut fyne.Shortcut) {
	if w.passOn(shortcut) {
		return
	}
	if paste, ok := shortcut.(*fyne.ShortcutPaste); ok {
		w.onPasted(paste.Clipboard.Content(), w.panels.StockInView())
	}
}

func (w *window) typeKey(name fyne.KeyName) {
	if focused := w.Canvas().Focused(); focused != nil {
		focused.TypedKey(&fyne.KeyEvent{Name: name})
	}
}

// onKey gets the keys that no widget takes.
func (w *window) onKey(event *fyne.KeyEvent) {
	box, inDialog := w.Canvas().Overlays().Top().(*widget.PopUp)
	saw, sawing := w.Content().(fyne.Focusable)
	switch {
	case inDialog && event.Name == fyne.KeyEscape:
		cancel(box.Content)
	case sawing && !inDialog:
		saw.TypedKey(event)
	case event.Name == fyne.KeyEscape && !w.busy():
		w.showPart(-1)
	}
}

// cancel presses the button that leaves a dialog, for which Fyne has no key.
func cancel(object fyne.CanvasObject) bool {
	switch o := object.(type) {
	case *fyne.Container:
		return o.Visible() && slices.ContainsFunc(o.Objects, cancel)
	case *widget.Button:
		if o.Visible() && (o.Text == "Cancel" || o.Text == "Close") {
			o.Tapped(nil)
			return true
		}
	}
	return false
}
