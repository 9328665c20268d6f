//go:build !cgo || nogui

// Knotwise plans how to cut rectangular parts from boards and sheets that have
// defects. This build has the command line only.
package main

import (
	"os"

	"knotwise/ui/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], nil))
}
