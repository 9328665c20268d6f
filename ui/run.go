// Package ui is the Knotwise window.
package ui

import (
	"fmt"
	"io"
	"log"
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
	w, err := openWindow(path, version)
	if err != nil {
		return err
	}
	return w.run()
}

func openWindow(path, version string) (*window, error) {
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && os.Getenv("DISPLAY") == "" {
		return nil, noDisplay("DISPLAY is not set")
	}
	app.SetMetadata(fyne.AppMetadata{
		ID: appID, Name: "Knotwise", Version: version, Icon: fyne.NewStaticResource("icon.png", assets.Icon),
		Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(appID)
	frame, err := newFrame(a)
	if err != nil {
		return nil, err
	}
	w := newWindow(a, frame, version)
	w.start(path, filepath.Join(a.Storage().RootURI().Path(), unsavedFolder))
	return w, nil
}

// newFrame makes the empty window. Where the display does not answer, Fyne logs
// that and panics.
func newFrame(a fyne.App) (frame fyne.Window, err error) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	defer func() {
		if recover() != nil {
			err = noDisplay(fmt.Sprintf("%q does not answer", os.Getenv("DISPLAY")))
		}
	}()
	return a.NewWindow("Knotwise"), nil
}

func (w *window) run() error {
	w.ShowAndRun()
	return w.shutDown()
}

func noDisplay(why string) error {
	return fmt.Errorf("there is no display for the window (%s); without one, use: knotwise solve JOB -o plan.pdf", why)
}
