// Package crash starts a program again after it has crashed, and leaves a file
// that says where.
//
// The process that the user started is the program itself, so that whoever stops
// or kills it has done just that. Beside it waits a watcher, which holds nothing
// but the end of a pipe. A crash says so into the pipe; a kill says nothing.
package crash

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strconv"
	"time"
)

const (
	// folderVariable makes a process a watcher, and names the folder for its files.
	folderVariable = "FUNKTISCH_WATCH"
	// countVariable says how many crashes in a row have led to this start.
	countVariable = "FUNKTISCH_CRASHES"

	// The watcher gives up after maxCrashes in a row, each within settled of its start.
	maxCrashes = 5
	settled    = 5 * time.Minute
	// pause lets the system take back the ports and the locks of the dead process.
	pause = 500 * time.Millisecond

	maxReport = 4 << 20
	farewell  = "\x00farewell\x00"
)

// Restarted reports whether this process takes the place of one that crashed.
func Restarted() bool { return os.Getenv(countVariable) != "" }

// Watch has this program started again with the given arguments if it crashes,
// until dismiss is called, which must be kept to the end. Crash files go into a folder.
func Watch(folder string, args []string) (dismiss func(), err error) {
	watcher, err := again(args, folderVariable+"="+folder)
	if err != nil {
		return nil, err
	}
	in, out, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer in.Close()
	watcher.Stdin = in
	if err := watcher.Start(); err != nil {
		return nil, errors.Join(err, out.Close())
	}
	go watcher.Wait() //nolint:errcheck // it outlives this process unless somebody ends it
	reportSignals(out)
	// Dismiss holds on to the file, whose descriptor C may write to.
	return func() { _, _ = out.WriteString(farewell) }, debug.SetCrashOutput(out, debug.CrashOptions{})
}

func again(args []string, variables ...string) (*exec.Cmd, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(program, args...)
	cmd.Env = slices.Concat(os.Environ(), variables)
	if _, err := os.Stderr.Stat(); err == nil { // a window program on Windows has none
		cmd.Stderr = os.Stderr
	}
	return cmd, nil
}

// IsWatcher reports whether this process is to call [Wait] and do nothing else.
func IsWatcher() bool { return os.Getenv(folderVariable) != "" }

// Wait waits for the end of the watched program, and starts it again if that was
// a crash. Version goes into the crash file.
func Wait(version string) error {
	began, verdict := time.Now(), watchParent()
	report, _ := io.ReadAll(io.LimitReader(os.Stdin, maxReport)) // what has come is all there is
	_, _ = io.Copy(io.Discard, os.Stdin)
	dismissed := bytes.Contains(report, []byte(farewell))
	if report = append(bytes.ReplaceAll(report, []byte(farewell), nil), verdict()...); len(report) == 0 {
		return nil
	}
	where, err := save(os.Getenv(folderVariable), version, report)
	if err != nil {
		where = fmt.Sprintf("no crash file (%v)", err)
	}
	if dismissed {
		return nil
	}
	count, _ := strconv.Atoi(os.Getenv(countVariable))
	if time.Since(began) > settled {
		count = 0
	}
	if count++; count >= maxCrashes {
		return fmt.Errorf("the desk has crashed %d times in a row and is not started again: work from the radio, and see %s", count, where)
	}
	fmt.Fprintln(os.Stderr, "the desk has crashed and starts again; see", where)
	time.Sleep(pause)
	program, err := again(os.Args[1:], folderVariable+"=", countVariable+"="+strconv.Itoa(count))
	if err != nil {
		return err
	}
	return program.Start()
}
