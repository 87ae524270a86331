package crash

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"time"
)

const keptFiles = 20

// harmless matches the start of a line that speaks of the program alone. A panic's
// own message, arguments and registers can hold patient data, and match nothing.
var harmless = regexp.MustCompile(`^(?:` +
	`panic: runtime error: [a-z ]+|panic|fatal error: [a-z ]+|SIG[A-Z]+: [a-z -]+|Exception 0x[0-9a-f]+|fatal signal \w+` +
	`|signal arrived during \w+ (?:code )?execution|goroutine \d+ [\w =]*\[[\w ,.]+|created by [\w./*()\[\]-]+` +
	`|\t[^\t]+\.(?:go|s|c):\d+|[\w./-]+\.(?:\(\*[\w.\[\]]+\))?[\w.\[\]-]+\()`)

// redact keeps of a crash report what kind of crash it was, and the stacks.
func redact(report []byte) (kept []byte) {
	inMessage := false
	for line := range bytes.Lines(report) {
		// The runtime indents the further lines of a message.
		if inMessage = bytes.HasPrefix(line, []byte("panic: ")) || inMessage && line[0] == '\t'; inMessage && line[0] == '\t' {
			continue
		}
		part := harmless.Find(line)
		if bytes.HasPrefix(part, []byte("goroutine ")) {
			kept = fmt.Appendf(kept, "\n%s]\n", part)
		} else if part != nil {
			kept = fmt.Appendf(kept, "%s\n", bytes.TrimRight(part, "( "))
		}
	}
	return kept
}

// save writes a crash file, and removes the oldest ones.
func save(folder, version string, report []byte) (path string, err error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	old, _ := fs.Glob(os.DirFS(folder), "crash-*.txt") // the pattern is sound
	for _, name := range old[:max(0, len(old)-keptFiles+1)] {
		_ = os.Remove(filepath.Join(folder, name)) // the new file matters more
	}
	now := time.Now().UTC()
	file, err := os.CreateTemp(folder, "crash-"+now.Format("2006-01-02-150405Z")+"-*.txt")
	if err != nil {
		return "", err
	}
	_, err = fmt.Fprintf(file, "Funktisch %s, %s, %s/%s, %s\nMessages and values are left out, since they can hold patient data.\n\n%s",
		version, runtime.Version(), runtime.GOOS, runtime.GOARCH, now.Format(time.RFC3339), redact(report))
	return file.Name(), errors.Join(err, file.Close())
}
