// Package native shows the system's own file dialogs. Two of them open at once
// would abort the process, so they run one at a time, on one thread.
package native

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/sqweek/dialog"

	"knotwise/ui/internal/bridge"
)

// Request describes a file dialog.
type Request struct {
	Title string
	// Kind names the files offered, and Extensions lists their endings, without
	// the dot.
	Kind       string
	Extensions []string
	Folder     string
	// Name is the file name proposed. A dialog with a name saves, one without opens.
	Name string
}

var (
	open    atomic.Bool
	dialogs = sync.OnceValue(func() chan<- func() {
		calls := make(chan func(), 1)
		go func() {
			runtime.LockOSThread()
			for call := range calls {
				call()
			}
		}()
		return calls
	})
)

// Choose shows a dialog, and calls done on the window's thread. The path is
// empty if the user cancelled, and at once if another dialog is open.
func Choose(request Request, done func(path string, err error)) {
	if !open.CompareAndSwap(false, true) {
		done("", nil)
		return
	}
	dialogs() <- func() {
		path, err := show(request)
		open.Store(false)
		bridge.Do(func() { done(path, err) })
	}
}

func show(request Request) (path string, err error) {
	defer func() {
		// The library panics where GTK could not start.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the file dialog could not open: %v", cause)
		}
	}()
	builder := dialog.File().Title(request.Title).SetStartDir(request.Folder).
		Filter(request.Kind, patterns(request.Extensions)...)
	if request.Name == "" {
		path, err = builder.Load()
	} else {
		path, err = builder.SetStartFile(request.Name).Save()
	}
	if errors.Is(err, dialog.ErrCancelled) {
		return "", nil
	}
	return path, err
}

// patterns makes GTK's filters, which mind letter case, match PHOTO.JPG too.
func patterns(extensions []string) []string {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return extensions
	}
	either := make([]string, len(extensions))
	for i, extension := range extensions {
		for _, letter := range extension {
			either[i] += "[" + string(letter) + strings.ToUpper(string(letter)) + "]"
		}
	}
	return either
}
