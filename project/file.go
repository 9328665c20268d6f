package project

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"knotwise/project/internal/jsonfile"
)

// WriteFile replaces the file at path with what write produces, in one step. If
// anything fails, or the process is killed, the old file stays whole. A link is
// followed, and the old file's permissions are kept.
func WriteFile(path string, write func(io.Writer) error) error {
	if err := replaceFile(path, write); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, withoutPath(err))
	}
	return nil
}

func replaceFile(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		old = nil
	case old.IsDir():
		return errors.New("it is a folder")
	case !old.Mode().IsRegular():
		return errors.New("it is not an ordinary file")
	case old.Mode().Perm()&0o200 == 0:
		return errors.New("the file is read-only")
	}
	folder := filepath.Dir(path)
	draft := filepath.Join(folder, ".knotwise-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("the folder %s does not exist", folder)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("the folder %s is read-only: %w", folder, fs.ErrPermission)
	case err != nil:
		return err
	}
	// After the rename, both of these find nothing left to do.
	defer os.Remove(draft)
	defer file.Close()
	if old != nil {
		_ = file.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	if err := fill(file, write); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(file, 64<<10)
	if err := write(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}

// withoutPath returns the system's reason alone, for a message that names the file.
func withoutPath(err error) error {
	if onPath, ok := errors.AsType[*fs.PathError](err); ok {
		return onPath.Err
	}
	if onRename, ok := errors.AsType[*os.LinkError](err); ok {
		return onRename.Err
	}
	return err
}

// readFile opens path for read, and names it in any error.
func readFile(path string, read func(io.Reader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("cannot open %s: %w", path, withoutPath(err))
	}
	defer file.Close()
	if info, statErr := file.Stat(); statErr == nil && info.Size() > MaxFileSize {
		err = jsonfile.TooLarge(MaxFileSize)
	} else {
		err = read(file)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	return nil
}

// LoadJob is ReadJob for the file at path.
func LoadJob(path string) (job *Job, warnings []string, err error) {
	err = readFile(path, func(r io.Reader) error {
		job, warnings, err = ReadJob(r)
		return err
	})
	return job, warnings, err
}

// LoadPlan is ReadPlan for the file at path.
func LoadPlan(path string) (plan *Plan, err error) {
	err = readFile(path, func(r io.Reader) error {
		plan, err = ReadPlan(r)
		return err
	})
	return plan, err
}

// SaveJob writes job to path with WriteFile. It refuses to replace a file of a newer
// format, with ErrNewerFormat.
func SaveJob(path string, job *Job) error {
	return WriteFile(path, func(w io.Writer) error {
		err := readFile(path, func(r io.Reader) error {
			_, err := readDocument(r)
			return err
		})
		if errors.Is(err, ErrNewerFormat) {
			return fmt.Errorf("%w; save under another name", errors.Unwrap(err))
		}
		return WriteJob(w, job)
	})
}
