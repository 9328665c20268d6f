//go:build cgo && !nogui

// Knotwise plans how to cut rectangular parts from boards and sheets that have
// defects. Without a command it opens the window.
package main

import (
	"os"

	"knotwise/ui"
	"knotwise/ui/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], ui.Run))
}
