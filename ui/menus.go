package ui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"knotwise/ui/internal/board"
	"knotwise/ui/internal/grid"
	"knotwise/ui/internal/look"
)

// menus is the menu bar.
type menus struct {
	w   *window
	bar *fyne.MainMenu
	// rules keep items up to date, and report whether they changed one.
	rules []func() bool
}

func newMenus(w *window) *menus {
	m := &menus{w: w}
	m.rebuild()
	return m
}

// rebuild makes the menus anew, for a change of the recent files or of the view.
func (m *menus) rebuild() {
	m.rules = nil
	if m.w.sawing {
		m.bar = fyne.NewMainMenu(menu("File", item{MenuItem: fyne.NewMenuItem("Back to the plan", m.w.leaveSaw)}, separator, m.quit()))
	} else {
		m.bar = fyne.NewMainMenu(m.file(), m.edit(), m.board(), m.plan(), m.view(), m.help())
	}
	m.apply()
	m.w.SetMainMenu(m.bar)
}

func (m *menus) apply() (changed bool) {
	for _, rule := range m.rules {
		changed = rule() || changed
	}
	return changed
}

func (m *menus) update() {
	if m.apply() {
		m.bar.Refresh()
	}
}

// item is a menu item under construction.
type item struct {
	*fyne.MenuItem
	menus *menus
}

// item returns an item. Fyne runs a shortcut's action whatever lies over the
// window, and even if the item is disabled, so the action minds both.
func (m *menus) item(label string, action func()) item {
	it := item{fyne.NewMenuItem(label, nil), m}
	it.Action = func() {
		if !m.w.busy() && !it.Disabled {
			action()
		} else if it.Shortcut != nil {
			m.w.passOn(it.Shortcut)
		}
	}
	return it
}

// key adds a shortcut with the platform's command key.
func (it item) key(name fyne.KeyName, also ...fyne.KeyModifier) item {
	modifier := fyne.KeyModifierShortcutDefault
	for _, further := range also {
		modifier |= further
	}
	return it.shortcut(&desktop.CustomShortcut{KeyName: name, Modifier: modifier})
}

func (it item) shortcut(shortcut fyne.Shortcut) item {
	it.Shortcut = shortcut
	return it
}

func follow[T comparable](it item, field *T, value func() T) item {
	it.menus.rules = append(it.menus.rules, func() bool {
		before := *field
		*field = value()
		return *field != before
	})
	return it
}

func (it item) when(enabled func() bool) item {
	return follow(it, &it.Disabled, func() bool { return !enabled() })
}
func (it item) ticked(checked func() bool) item { return follow(it, &it.Checked, checked) }
func (it item) named(label func() string) item  { return follow(it, &it.Label, label) }

var separator = item{MenuItem: fyne.NewMenuItemSeparator()}

func menu(label string, items ...item) *fyne.Menu {
	result := fyne.NewMenu(label)
	for _, it := range items {
		result.Items = append(result.Items, it.MenuItem)
	}
	return result
}

func submenu(label string, items ...item) item {
	return item{MenuItem: &fyne.MenuItem{Label: label, ChildMenu: menu("", items...), Disabled: len(items) == 0}}
}

func (m *menus) file() *fyne.Menu {
	w := m.w
	var recent, samples []item
	for _, path := range w.prefs.recent() {
		label := filepath.Base(path) + "  –  " + filepath.Base(filepath.Dir(path))
		recent = append(recent, m.item(label, func() { w.mayDrop(func() { w.open(path) }) }))
	}
	for _, e := range examples {
		samples = append(samples, m.item(e.title, func() { w.mayDrop(func() { w.openExample(e) }) }))
	}
	return menu("File",
		m.item("New", w.onNew).key(fyne.KeyN),
		m.item("Open…", w.onOpen).key(fyne.KeyO),
		submenu("Open recent", recent...),
		submenu("Examples", samples...),
		separator,
		m.item("Save", func() { w.save(nil) }).key(fyne.KeyS),
		m.item("Save as…", func() { w.saveAs(nil) }).key(fyne.KeyS, fyne.KeyModifierShift),
		separator,
		m.item("Import…", func() { w.onImport(w.panels.StockInView()) }).key(fyne.KeyI),
		m.item("Export…", w.onExport).key(fyne.KeyE),
		separator,
		m.quit(),
	)
}

func (m *menus) quit() item {
	return item{&fyne.MenuItem{Label: "Quit", Action: m.w.onClose, IsQuit: true}, m}.key(fyne.KeyQ)
}

func (m *menus) edit() *fyne.Menu {
	w := m.w
	clipboard := w.app.Clipboard()
	passing := func(label string, shortcut fyne.Shortcut) item {
		return m.item(label, func() { w.onShortcut(shortcut) }).shortcut(shortcut)
	}
	naming := func(verb string, edit func() string) func() string {
		return func() string { return strings.TrimSpace(verb + " " + strings.ToLower(edit())) }
	}
	return menu("Edit",
		m.item("Undo", w.onUndo).shortcut(&fyne.ShortcutUndo{}).named(naming("Undo", w.doc.UndoLabel)),
		m.item("Redo", w.onRedo).key(fyne.KeyZ, fyne.KeyModifierShift).named(naming("Redo", w.doc.RedoLabel)),
		separator,
		passing("Cut", &fyne.ShortcutCut{Clipboard: clipboard}),
		passing("Copy", &fyne.ShortcutCopy{Clipboard: clipboard}),
		passing("Paste", &fyne.ShortcutPaste{Clipboard: clipboard}),
		passing("Duplicate", look.Duplicate),
		m.item("Delete", func() { w.typeKey(fyne.KeyDelete) }),
		passing("Select all", &fyne.ShortcutSelectAll{}),
		separator,
		m.item("Add part", func() { w.panels.ShowTable(false).Add() }).key(fyne.KeyP, fyne.KeyModifierShift),
		m.item("Add stock", func() { w.panels.ShowTable(true).Add() }).key(fyne.KeyB, fyne.KeyModifierShift),
		m.item("Sort by this column", w.onSort).key(fyne.KeyL),
	)
}

func (m *menus) board() *fyne.Menu {
	w := m.w
	var items []item
	for _, t := range tools {
		items = append(items, m.item(t.command, func() { w.bench.pick(t.tool) }).
			ticked(func() bool { return w.bench.board.Tool() == t.tool }))
	}
	return menu("Board", append(append(items,
		separator,
		m.item("Flip to the other face", w.bench.flip).key(fyne.KeyF).ticked(w.bench.board.Flipped),
		separator,
	), m.photoItems()...)...)
}

func (m *menus) photoItems() []item {
	w := m.w
	return []item{
		m.item("Photo of the board…", w.onPhoto),
		m.item("Find knots in the photo…", w.onFindKnots).when(w.hasPhoto),
		m.item("Remove the photo", w.onRemovePhoto).when(w.hasPhoto),
	}
}

func (m *menus) plan() *fyne.Menu {
	w := m.w
	return menu("Plan",
		m.item("Solve or stop", w.onSolve).key(fyne.KeyR),
		m.item("Solve as I edit", func() { w.setSolveAsEdited(!w.prefs.solveAsEdited()) }).ticked(w.prefs.solveAsEdited),
		m.item("Compare machines…", w.onCompare),
		separator,
		m.item("Next sheet", func() { w.showSheet(w.focus.sheet + 1) }).key(fyne.KeyPageDown),
		m.item("Previous sheet", func() { w.showSheet(w.focus.sheet - 1) }).key(fyne.KeyPageUp),
		m.item("Keep this sheet", w.onKeep).key(fyne.KeyK).when(w.sheetInView).ticked(w.sheetKept),
		m.item("Release all kept sheets", w.doc.ReleaseAll).when(func() bool { return len(w.doc.Job().Kept) > 0 }),
		separator,
		m.item("At the saw", w.onSaw).key(fyne.KeyT).when(w.hasSheets),
		m.item("Mark as cut…", w.onMarkAsCut).when(w.hasSheets),
	)
}

func (m *menus) view() *fyne.Menu {
	w := m.w
	mode := func(label string, mode look.Mode) item {
		return m.item(label, func() { w.setMode(mode) }).ticked(func() bool { return w.prefs.mode() == mode })
	}
	tab := func(index int, key fyne.KeyName) item {
		return m.item(w.panels.Tabs.Items[index].Text, func() { w.panels.Enter(index) }).key(key)
	}
	return menu("View",
		tab(0, fyne.Key1), tab(1, fyne.Key2), tab(2, fyne.Key3), tab(3, fyne.Key4),
		separator,
		m.item("Zoom in", func() { w.bench.board.Zoom(board.ZoomStep) }).key(fyne.KeyEqual),
		m.item("Zoom out", func() { w.bench.board.Zoom(1 / board.ZoomStep) }).key(fyne.KeyMinus),
		m.item("Fit the board", w.bench.board.Fit).key(fyne.Key0),
		separator,
		mode("Light", look.Light), mode("Dark", look.Dark), mode("Like the system", look.System),
	)
}

const gestures = `On the board
Drag on bare wood to mark a defect. Drag a defect to move it, its corners to resize it, and the board's edge to resize the board. Shift and a click or a drag selects several. Arrow keys nudge, with Shift by ten steps. The wheel zooms; a drag beside the board, or with the right or middle button, pans.

In a table
Type to replace a cell, F2 to edit it, Escape to leave it as it was. Tab goes to the next cell and Enter to the next row; after the last row comes a new one. Space ticks a box. Delete removes the selected rows. A click on a title sorts. Cells pasted from a spreadsheet are imported.`

func (m *menus) help() *fyne.Menu {
	w := m.w
	return menu("Help",
		m.item("Mouse and keys", func() { w.tell("Mouse and keys", gestures) }),
		m.item("About Knotwise", func() {
			w.tell("Knotwise "+w.version, "Plans how to cut rectangular parts from boards and sheets that have defects")
		}),
	)
}

func (w *window) setMode(mode look.Mode) {
	w.prefs.setMode(mode)
	w.app.Settings().SetTheme(look.Theme(mode))
	w.menus.update()
}

func (w *window) onSort() {
	if table, ok := w.Canvas().Focused().(*grid.Grid); ok {
		table.Sort()
	}
}
