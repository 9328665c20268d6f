package ui

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"knotwise/assets"
	"knotwise/project"
	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/native"
)

const jobExtension = "knot"

// example is a job that comes with the program.
type example struct{ title, file string }

var examples = []example{
	{"A knotty board", "knotty-board"},
	{"A table from five oak boards", "oak-table"},
	{"Plywood bookcases, in inches", "plywood-bookcases"},
	{"The most value from a damaged panel", "damaged-panel"},
}

// jobName returns what to call the job.
func (w *window) jobName() string {
	if path := w.doc.Path(); path != "" {
		return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	}
	return cmp.Or(strings.Join(strings.Fields(w.doc.Job().Name), " "), "Untitled")
}

// fileName proposes a name for a file about the job.
func (w *window) fileName(ending string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, w.jobName()) + ending
}

// replaceJob puts another job in the window.
func (w *window) replaceJob(job *project.Job, path string) {
	w.runner.Abandon()
	w.panels.Cancel()
	w.panels.Parts.Grid.Select()
	w.bench.reset()
	w.results.chart.Reset()
	w.focus, w.outcome = noFocus, outcome{}
	w.doc.Open(job, path)
	w.say("")
}

// mayDrop calls proceed once unsaved work is saved or given up.
func (w *window) mayDrop(proceed func()) {
	w.panels.Commit()
	if !w.doc.Unsaved() {
		proceed()
		return
	}
	w.ask("Save your changes?", fmt.Sprintf("“%s” has changes that are not saved.", w.jobName()),
		answer{text: "Cancel"}, answer{"Don't save", proceed}, answer{"Save", func() { w.save(proceed) }})
}

func (w *window) onNew() {
	w.mayDrop(func() {
		w.replaceJob(w.prefs.newJob(), "")
		w.panels.ShowTable(true)
	})
}

func (w *window) onOpen() {
	w.mayDrop(func() {
		w.chooseFile(native.Request{Title: "Open a job", Kind: "Knotwise jobs", Extensions: []string{jobExtension}}, w.open)
	})
}

func (w *window) openExample(e example) {
	text, err := assets.Examples.ReadFile("examples/" + e.file + "." + jobExtension)
	var job *project.Job
	if err == nil {
		job, _, err = project.ReadJob(bytes.NewReader(text))
	}
	if err != nil {
		w.tell("The example could not be opened", err.Error())
		return
	}
	w.replaceJob(job, "")
	w.say("This is an example. Press Solve, or drag on the board to mark another knot.")
}

// loaded is a job as it came from its file.
type loaded struct {
	job      *project.Job
	warnings []string
}

// load reads a job in the background, since a large plan takes long to check.
func load(path string, done func(loaded, error)) {
	bridge.Go(func() (loaded, error) {
		job, warnings, err := project.LoadJob(path)
		return loaded{job, warnings}, err
	}, done)
}

// open opens a job in place of one that the user has agreed to drop.
func (w *window) open(path string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	dropped := w.doc.Version()
	load(path, func(file loaded, err error) {
		if err != nil {
			if errors.Is(err, fs.ErrNotExist) {
				w.prefs.forgetJob(path)
				w.menus.rebuild()
			}
			w.tell("The job could not be opened", err.Error())
			return
		}
		show := func() {
			w.replaceJob(file.job, path)
			w.rememberJob(path)
			w.tell("The job opened, with remarks", file.warnings...)
		}
		if w.doc.Version() == dropped {
			show()
		} else {
			w.mayDrop(show)
		}
	})
}

func (w *window) rememberJob(path string) {
	w.prefs.usedJob(path)
	w.menus.rebuild()
}

// save saves the job, and calls then, which may be nil, if that worked.
func (w *window) save(then func()) {
	switch {
	case !w.panels.Commit():
	case w.doc.Path() == "":
		w.saveAs(then)
	default:
		w.write(w.doc.Path(), then)
	}
}

func (w *window) saveAs(then func()) {
	if !w.panels.Commit() {
		return
	}
	request := native.Request{Title: "Save the job", Kind: "Knotwise jobs", Extensions: []string{jobExtension}, Name: w.fileName("." + jobExtension)}
	if w.doc.Path() != "" {
		request.Folder = filepath.Dir(w.doc.Path())
	}
	w.chooseTarget(request, func(path string) { w.write(path, then) })
}

// write saves on the window's thread, so that no edit, second save or closing of
// the window can come between.
func (w *window) write(path string, then func()) {
	if err := project.SaveJob(path, w.doc.File()); err != nil {
		w.ask("The job was not saved", look.Sentence(err.Error())+"\n\nYour work is still here, and any earlier file is unchanged.",
			answer{text: "Close"}, answer{"Save elsewhere…", func() { w.saveAs(then) }})
		return
	}
	w.doc.Saved(w.doc.Version(), path)
	w.prefs.setUsual(w.doc.Job())
	w.rememberJob(path)
	w.say("Saved " + path)
	if then != nil {
		then()
	}
}

// chooseTarget asks for a file to write. The dialog adds no extension, and so
// cannot know that it would replace the file with the extension.
func (w *window) chooseTarget(request native.Request, chosen func(path string)) {
	w.chooseFile(request, func(path string) {
		if slices.Contains(request.Extensions, extensionOf(path)) {
			chosen(path)
			return
		}
		path += "." + request.Extensions[0]
		if _, err := os.Lstat(path); err != nil {
			chosen(path)
			return
		}
		w.ask("Replace the file?", path+" exists already.", answer{text: "Cancel"}, answer{"Replace", func() { chosen(path) }})
	})
}

func extensionOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// onClose is the one way out: Window.Close itself asks nothing.
func (w *window) onClose() {
	if w.choosing || w.leaving != nil && w.Canvas().Overlays().Top() == w.leaving {
		return
	}
	defer func() { w.leaving = w.Canvas().Overlays().Top() }()
	w.mayDrop(func() {
		w.prefs.setWindowSize(w.Canvas().Size())
		w.doc.Saved(w.doc.Version(), w.doc.Path())
		w.Close()
	})
}
