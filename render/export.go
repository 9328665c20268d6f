package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"knotwise/project"
	"knotwise/render/internal/dxf"
	"knotwise/render/internal/paper"
	"knotwise/render/internal/surface"
	"knotwise/render/internal/tabular"
	"knotwise/render/internal/typeface"
	"knotwise/render/internal/words"
)

// Export writes a plan in the format that the extension of path names, and returns the
// files that it wrote. Each replaces an old one whole or not at all. PNG, SVG and DXF hold
// one sheet a file: with several, plan.png becomes plan-1.png, plan-2.png and so on. The
// plan may be nil for the CSV of the parts.
func Export(path string, job *project.Job, plan *project.Plan, options Options) (files, warnings []string, err error) {
	if err := options.Check(path); err != nil {
		return nil, nil, err
	}
	e := &export{path: path, Plan: paper.Plan{Job: job, Plan: plan, PhotoOpacity: options.PhotoOpacity}}
	err = e.write(options)
	return e.files, e.warnings, err
}

type export struct {
	paper.Plan
	path            string
	files, warnings []string
}

func (e *export) write(options Options) error {
	job, plan, format := e.Job, e.Plan.Plan, extension(e.path)
	switch {
	case format == "csv" && options.Table == PartsTable:
		return e.one(func(w io.Writer) error { return tabular.WriteParts(w, job) })
	case plan == nil:
		return errors.New("there is no plan to export: solve the job first")
	case format == "json":
		return e.one(func(w io.Writer) error { return project.WritePlan(w, plan) })
	}
	if err := project.Check(job, plan); err != nil {
		return fmt.Errorf("the plan does not answer the job: %w", err)
	}
	labels, labelled := options.labelSheet()
	switch {
	case format == "csv":
		return e.one(func(w io.Writer) error { return tabular.WriteCuts(w, job, plan) })
	case len(plan.Sheets) == 0 && (format != "pdf" || labelled):
		e.warn("the plan has no sheets, so %s was not written", e.path)
		return nil
	case format == "dxf":
		return e.each(func(w io.Writer, sheet int) error { return dxf.Write(w, job, plan, sheet) })
	}
	e.warnOfNames()
	e.warnOfPhotos()
	switch {
	case format == "svg":
		return e.each(e.WriteSVG)
	case format == "png":
		return e.each(func(w io.Writer, sheet int) error {
			return e.WritePNG(w, sheet, options.pageSize(job), cmp.Or(options.DPI, defaultDPI))
		})
	case labelled:
		return e.one(func(w io.Writer) error { return e.WriteLabels(w, labels) })
	default:
		return e.one(func(w io.Writer) error { return e.WritePDF(w, options.pageSize(job)) })
	}
}

func (e *export) one(write func(io.Writer) error) error {
	err := project.WriteFile(e.path, write)
	if err == nil {
		e.files = []string{e.path}
	}
	return err
}

// mostWriters bounds the memory that large pictures take at once.
const mostWriters = 4

// each writes a file for each sheet, and stops at the first that fails.
func (e *export) each(write func(w io.Writer, sheet int) error) error {
	sheets := len(e.Plan.Plan.Sheets)
	if sheets == 1 {
		return e.one(func(w io.Writer) error { return write(w, 0) })
	}
	numbered := func(sheet int) string {
		ext := filepath.Ext(e.path)
		return fmt.Sprintf("%s-%d%s", strings.TrimSuffix(e.path, ext), sheet+1, ext)
	}
	written := make([]string, sheets)
	group, failed := errgroup.WithContext(context.Background())
	group.SetLimit(min(runtime.GOMAXPROCS(0), mostWriters))
	for sheet := 0; sheet < sheets && failed.Err() == nil; sheet++ {
		group.Go(func() error {
			err := project.WriteFile(numbered(sheet), func(w io.Writer) error { return write(w, sheet) })
			if err == nil {
				written[sheet] = numbered(sheet)
			}
			return err
		})
	}
	err := group.Wait()
	e.files = slices.DeleteFunc(written, func(name string) bool { return name == "" })
	if _, missing := os.Stat(numbered(sheets)); missing == nil {
		e.warn("%s and any files numbered after it are older, and no part of this plan", numbered(sheets))
	}
	return err
}

func (e *export) warn(format string, values ...any) {
	e.warnings = append(e.warnings, fmt.Sprintf(format, values...))
}

// warnOfNames finds the names that have characters which no font on this computer has.
func (e *export) warnOfNames() {
	const mostShown = 5
	names := []string{e.Job.Name}
	for _, sheet := range e.Plan.Plan.Sheets {
		names = append(names, e.Job.Stock[sheet.Stock].Name)
	}
	for _, part := range e.Job.Parts {
		if b := part.Banding; !part.Off {
			names = append(names, part.Name, part.Material, b.Left.Name, b.Right.Name, b.Bottom.Name, b.Top.Name)
		}
	}
	slices.Sort(names)
	names = slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		return !typeface.Set(words.Name(name), typeface.Regular).Incomplete
	})
	for _, name := range names[:min(len(names), mostShown)] {
		e.warn("no font on this computer has all the characters of %q, so some are drawn as boxes", words.Name(name))
	}
	if len(names) > mostShown {
		e.warn("the same holds for %s", words.Count(len(names)-mostShown, "more name"))
	}
}

func (e *export) warnOfPhotos() {
	seen := map[int]bool{}
	for _, sheet := range e.Plan.Plan.Sheets {
		photo := e.Job.Stock[sheet.Stock].Photo
		if e.PhotoOpacity > 0 && len(photo) > 0 && !seen[sheet.Stock] && !surface.Readable(photo) {
			e.warn("the photo of %s cannot be read, and is left out", words.Stock(e.Job, sheet.Stock))
		}
		seen[sheet.Stock] = true
	}
}
