// Package ui is the Knotwise window.
package ui

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"knotwise/assets"
	_ "knotwise/ui/internal/locale" // Silences Fyne under the C locale.
)

const (
	appID = "app.knotwise.Knotwise"
	// unsavedFolder, in the program's own folder, holds the autosaves.
	unsavedFolder = "unsaved"
)

// Run opens the window, with the job at path unless that is empty, and returns
// when the user has closed it.
func Run(path, version string) error {
	if err := needDisplay(); err != nil {
		return err
	}
	return openWindow(path, version).run()
}

func openWindow(path, version string) *window {
	app.SetMetadata(fyne.AppMetadata{
		ID: appID, Name: "Knotwise", Version: version, Icon: fyne.NewStaticResource("icon.png", assets.Icon),
		Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(appID)
	w := newWindow(a, version)
	w.start(path, filepath.Join(a.Storage().RootURI().Path(), unsavedFolder))
	return w
}

func (w *window) run() error {
	w.ShowAndRun()
	return w.shutDown()
}

func needDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" {
		return nil
	}
	return errors.New("there is no display for the window (DISPLAY is not set); " +
		"without one, use: knotwise solve JOB -o plan.pdf")
}
