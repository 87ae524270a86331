package upkeep

import (
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/radio"
)

// What a data folder holds beside its journal.
const (
	settingsFile = "settings.toml"
	logFile      = "diagnostic.log"
	recordings   = "recordings"
	printouts    = "prints"
	traces       = "trace-*.pei*"
	// tracesFile holds the date since which the wire traces have been written.
	tracesFile = "traces-since"
	// asidePrefix starts the name of a folder with what a restore has replaced.
	asidePrefix = "replaced-"
)

// matches lists what fits a pattern in a folder, whose own name is no pattern.
func matches(dir, pattern string) (paths []string) {
	names, _ := fs.Glob(os.DirFS(dir), pattern) // it fails only for a bad pattern
	for _, name := range names {
		paths = append(paths, filepath.Join(dir, name))
	}
	return paths
}

// removeOlder removes what was last written before a time.
func removeOlder(paths []string, before time.Time) (errs error) {
	for _, path := range paths {
		if info, err := os.Lstat(path); err == nil && info.ModTime().Before(before) {
			errs = errors.Join(errs, os.RemoveAll(path))
		}
	}
	return errs
}

// eraseFiles removes the files that hold what is private.
func eraseFiles(dir string, state *dispatch.State, before, now time.Time) error {
	sounds := slices.DeleteFunc(matches(dir, recordings+"/*.wav"), func(path string) bool {
		names := func(a dispatch.Alarm) bool { return slices.Contains(a.Recordings, filepath.Base(path)) }
		return slices.ContainsFunc(state.Alarms, names) || slices.ContainsFunc(state.PastAlarms, names)
	})
	return errors.Join(
		removeOlder(sounds, before),
		// A printout can be of any old incident, and can be made again.
		removeOlder(matches(dir, printouts+"/*.pdf"), now.Add(-day)),
		removeOlder(matches(dir, asidePrefix+"*"), before),
		emptyTraces(dir, before, now))
}

// emptyTraces empties the traces whole once their oldest bytes may have expired.
// They are not removed, since a link may be appending to them.
func emptyTraces(dir string, before, now time.Time) error {
	path := filepath.Join(dir, tracesFile)
	since := readDate(path)
	expired := !since.IsZero() && since.Before(before)
	for _, trace := range matches(dir, traces) {
		if info, err := os.Stat(trace); err == nil && (expired || info.ModTime().Before(before)) {
			if err := os.Truncate(trace, 0); err != nil {
				return err
			}
		}
	}
	if expired || since.IsZero() || since.After(now) {
		return writeDate(path, now)
	}
	return nil
}

// protect closes to other users what somebody has copied into a data folder. It
// touches only what is the desk's: the folder may be somebody's home.
func protect(dir string) (errs error) {
	if runtime.GOOS == "windows" { // where files take the rights of their folder
		return nil
	}
	for _, pattern := range []string{"journal.*", settingsFile, "joined.room", "served.room", traces, recordings, printouts, ownShelf, asidePrefix + "*"} {
		for _, path := range matches(dir, pattern) {
			if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o077 != 0 {
				errs = errors.Join(errs, os.Chmod(path, info.Mode().Perm()&0o700))
			}
		}
	}
	return errs
}

// logLimit is the disk space of the diagnostic log and its one predecessor.
const logLimit = 4 << 20

// A Log is the diagnostic log of a data folder. Writing to it never waits for the
// disk. Nothing that is private may be given to it.
type Log struct {
	*slog.Logger
	Close func()
}

// OpenLog opens the log. A desk must start without one, so one that cannot be
// opened discards what it is given.
func OpenLog(dir string) *Log {
	// A wire trace is just the file that is needed: rotating, private and never in the way.
	file, err := radio.OpenTrace(filepath.Join(dir, logFile), logLimit)
	if err != nil {
		return &Log{slog.New(slog.DiscardHandler), func() {}}
	}
	return &Log{slog.New(slog.NewTextHandler(file, nil)), func() { _ = file.Close() }}
}
