package ui

import (
	"fmt"

	"knotwise/ui/internal/bridge"
	"knotwise/ui/internal/look"
	"knotwise/ui/internal/recovery"
)

// start shows the first job: the one named, work that a crash left in folder, or
// else an example on the first start and an empty job on later ones.
func (w *window) start(path, folder string) {
	if len(w.prefs.recent()) == 0 && path == "" {
		w.openExample(examples[0])
	} else {
		w.replaceJob(w.prefs.newJob(), "")
	}
	remains := recovery.Find(folder)
	var err error
	w.keeper, err = recovery.NewKeeper(folder, func(err error) { bridge.Do(func() { w.autosaveFailed(err) }) })
	if err != nil {
		w.autosaveFailed(err)
	}
	openNamed := func() {
		if path != "" {
			w.open(path)
		}
	}
	if remains == nil {
		openNamed()
		return
	}
	load(remains.File, func(file loaded, err error) {
		if err != nil {
			remains.Leave()
			w.ask("Unsaved work could not be read", look.Sentence(err.Error()),
				answer{"Leave it there", openNamed}, answer{"Delete it", func() { w.discard(remains); openNamed() }})
			return
		}
		w.offer(remains, file, openNamed)
	})
}

func (w *window) offer(remains *recovery.Remains, file loaded, otherwise func()) {
	name := "a job without a name"
	if remains.Origin != "" {
		name = remains.Origin
	} else if file.job.Name != "" {
		name = "“" + file.job.Name + "”"
	}
	text := fmt.Sprintf("Knotwise ended before your changes to %s were saved. It has a copy from %s.",
		name, remains.Written.Format("2 January, 15:04"))
	w.ask("Recover unsaved work?", text,
		answer{"Ask next time", func() { remains.Leave(); otherwise() }},
		answer{"Discard", func() { w.discard(remains); otherwise() }},
		answer{"Recover", func() { w.restore(remains, file) }})
}

func (w *window) discard(remains *recovery.Remains) {
	if err := remains.Discard(); err != nil {
		w.tell("The copy could not be deleted", err.Error())
	}
}

// restore opens recovered work as unsaved. The keeper hears nothing of the
// moment in which the document takes it for saved.
func (w *window) restore(remains *recovery.Remains, file loaded) {
	keeper := w.keeper
	w.keeper = nil
	w.replaceJob(file.job, remains.Origin)
	if w.keeper = keeper; keeper != nil {
		if err := keeper.Adopt(remains); err != nil {
			w.autosaveFailed(err)
		}
	}
	w.doc.Saved(nil, remains.Origin)
	w.say("Recovered. Save the job to keep it.")
}

// autosave tells the keeper what is unsaved now.
func (w *window) autosave() {
	switch {
	case w.keeper == nil:
	case w.doc.Unsaved():
		w.keeper.Keep(w.doc.File(), w.doc.Path())
	default:
		w.keeper.Keep(nil, "")
	}
}

func (w *window) autosaveFailed(err error) {
	w.tell("Your work is not being autosaved", err.Error(), "Save it yourself from time to time")
}

// shutDown ends all that runs beside the window.
func (w *window) shutDown() error {
	w.runner.Close()
	w.exports.Wait()
	if w.keeper == nil {
		return nil
	}
	return w.keeper.Close()
}
