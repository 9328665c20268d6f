package ui

import (
	"slices"

	"fyne.io/fyne/v2"

	"knotwise/project"
	"knotwise/ui/internal/document"
	"knotwise/ui/internal/importer"
	"knotwise/ui/internal/native"
	"knotwise/ui/internal/panels"
	"knotwise/ui/internal/photo"
)

// onDropped opens a dropped job, list or photo.
func (w *window) onDropped(_ fyne.Position, files []fyne.URI) {
	if len(files) == 0 || w.busy() || !w.panels.Commit() {
		return
	}
	switch path := files[0].Path(); {
	case extensionOf(path) == jobExtension:
		w.mayDrop(func() { w.open(path) })
	case photo.Handles(path):
		photo.Show(w, path, w.photoOptions())
	case importer.Handles(path):
		importer.ShowFile(w, path, w.importOptions(w.panels.StockInView()))
	default:
		w.tell("Knotwise cannot open this file", "Drop a job (.knot), a list (CSV, TSV or XLSX) or a photo (JPEG or PNG)")
	}
	if len(files) > 1 {
		w.say("Of several files, only the first is opened.")
	}
}

func (w *window) onImport(stock bool) {
	w.panels.Commit()
	w.chooseFile(native.Request{Title: "Import a list", Kind: "Spreadsheets and lists", Extensions: importer.Extensions()},
		func(path string) { importer.ShowFile(w, path, w.importOptions(stock)) })
}

// onPasted imports text of several cells, and reports whether it was such.
func (w *window) onPasted(text string, stock bool) bool {
	if !importer.IsTable(text) {
		return false
	}
	importer.ShowText(w, text, w.importOptions(stock))
	return true
}

func (w *window) importOptions(stock bool) importer.Options {
	return importer.Options{Unit: w.doc.Job().Unit, Stock: stock, OnImport: w.takeImport}
}

func (w *window) takeImport(list importer.Result) {
	if list.Job != nil {
		w.mayDrop(func() {
			w.replaceJob(list.Job, "")
			w.doc.Saved(nil, "")
		})
		return
	}
	w.doc.Edit("Import", func(draft *document.Draft) {
		// Rows that are replaced must not be taken for the old ones, edited.
		if list.Replace && len(list.Parts) > 0 {
			draft.ArrangeParts(nil)
		}
		if list.Replace && len(list.Stock) > 0 {
			draft.ArrangeStock(nil)
		}
		kept := draft.Kept
		list.Apply(draft.Job)
		draft.Kept = kept
	})
	w.panels.ShowTable(len(list.Parts) == 0)
	w.say("Imported " + counted(len(list.Parts)+len(list.Stock), "row") + ".")
}

func (w *window) onPhoto() {
	w.panels.Commit()
	w.chooseFile(native.Request{Title: "Open a photo of the board", Kind: "Photos", Extensions: photo.Extensions()},
		func(path string) { photo.Show(w, path, w.photoOptions()) })
}

func (w *window) onFindKnots() { photo.ShowFinder(w, w.photoOptions()) }

func (w *window) onRemovePhoto() {
	w.editStock("Remove photo", func(stock *project.Stock) { stock.Photo = nil })
}

func (w *window) hasPhoto() bool {
	return w.focus.stock >= 0 && len(w.doc.Job().Stock[w.focus.stock].Photo) > 0
}

// photoOptions gives the photo to the stock on the canvas, or to a new one.
func (w *window) photoOptions() photo.Options {
	job, index := w.doc.Job(), w.focus.stock
	options := photo.Options{Stock: panels.BlankStock(job), Unit: job.Unit}
	if index >= 0 {
		options.Stock = job.Stock[index]
		options.Stock.Defects = slices.Clone(options.Stock.Defects)
	}
	options.OnDone = func(result photo.Result) {
		w.bench.reset()
		if index < 0 {
			w.addStock("Add photo", result.Apply)
			return
		}
		w.showStock(index)
		w.editStock("Photo", result.Apply)
	}
	return options
}
