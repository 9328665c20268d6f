// Package ui is the Knotwise window.
package ui

import (
	"fyne.io/fyne/v2/app"
)

// Run opens the window, with the job at path unless that is empty, and returns
// when the user has closed it.
func Run(path, version string) error {
	app.New().NewWindow("Knotwise " + version + " " + path).ShowAndRun()
	return nil
}
