package cli

import (
	"cmp"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"knotwise/project"
)

// outputs are the files that solve writes.
type outputs struct {
	paths []string
}

func (o *outputs) addFlags(command *cobra.Command) {
	command.Flags().StringArrayVarP(&o.paths, "output", "o", nil, "`FILE` to write, again for each further one")
}

func (o outputs) check(input string) error {
	for _, path := range o.paths {
		if err := cmp.Or(checkOutput(path, ".json"), checkNotInput(path, input)); err != nil {
			return err
		}
	}
	return nil
}

// timeToWrite estimates how long write takes.
func (o outputs) timeToWrite(plan *project.Plan) time.Duration {
	parts := 0
	for _, sheet := range plan.Sheets {
		parts += len(sheet.Parts)
	}
	return 10*time.Millisecond + time.Duration(parts)*10*time.Microsecond
}

// write writes every file that it can.
func (o outputs) write(_ *project.Job, plan *project.Plan) (written, warnings []string, err error) {
	for _, path := range o.paths {
		if failed := project.WriteFile(path, func(w io.Writer) error { return project.WritePlan(w, plan) }); failed != nil {
			err = errors.Join(err, failed)
			continue
		}
		written = append(written, path)
	}
	return written, warnings, err
}
