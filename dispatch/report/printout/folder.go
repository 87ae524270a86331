package printout

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode"

	"funktisch/dispatch/report/paper"
)

// Folder is where a data folder keeps its printouts.
const Folder = "prints"

// patience is how long a disk may take before the next place is tried. A dying
// one hangs more often than it refuses.
const patience = 2 * time.Second

// Keep writes a printout where only its owner can read it, and returns its path.
// It tries the data folder, unless that is empty, and then the system's
// temporary folders, the last of which lies in memory on Linux.
func Keep(dataDir, name string, write func(io.Writer) error) (string, error) {
	var pdf bytes.Buffer
	if err := write(&pdf); err != nil {
		return "", err
	}
	var folders []func() (string, error)
	if dataDir != "" {
		dir := filepath.Join(dataDir, Folder)
		folders = append(folders, func() (string, error) { return dir, os.MkdirAll(dir, 0o700) })
	}
	for _, temp := range []string{os.TempDir(), os.Getenv("XDG_RUNTIME_DIR")} {
		if temp != "" {
			folders = append(folders, func() (string, error) { return os.MkdirTemp(temp, "funktisch-"+Folder+"-") })
		}
	}
	return keepInFirst(folders, fileName(name)+".pdf", pdf.Bytes())
}

// keepInFirst returns the first copy that is written. A slow folder stays in the race.
func keepInFirst(folders []func() (string, error), name string, data []byte) (string, error) {
	type result struct {
		path string
		err  error
	}
	results := make(chan result, len(folders))
	var failures []error
	for next := 0; len(failures) < len(folders); next++ {
		wait := 15 * patience
		if next < len(folders) {
			wait = patience
			go func(folder func() (string, error)) {
				dir, err := folder()
				path := filepath.Join(dir, name)
				if err == nil {
					err = paper.Save(path, func(w io.Writer) error { _, err := w.Write(data); return err })
				}
				results <- result{path, err}
			}(folders[next])
		}
		select {
		case r := <-results:
			if r.err == nil {
				return filepath.Abs(r.path)
			}
			failures = append(failures, r.err)
		case <-time.After(wait):
			if next >= len(folders) {
				return "", errors.Join(append(failures, fmt.Errorf("no disk has answered for %v", wait))...)
			}
		}
	}
	return "", errors.Join(failures...)
}

// fileName makes a name fit for any file system. An imported incident's number
// may hold anything.
func fileName(name string) string {
	const longest = 100
	runes := []rune(name)
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '-'
	}, string(runes[:min(len(runes), longest)]))
}
