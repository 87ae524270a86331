package crash

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"funktisch/cmd/funktisch/internal/crash/fault"
)

const mannerVariable = "FUNKTISCH_TEST_MANNER"

func TestMain(m *testing.M) {
	switch manner := os.Getenv(mannerVariable); {
	case IsWatcher():
		fmt.Fprintln(os.Stderr, "watcher:", Wait("1.2.3"))
	case manner != "":
		misbehave(manner, os.Args[1])
	default:
		os.Exit(m.Run())
	}
}

func misbehave(manner, folder string) {
	fmt.Fprintln(os.Stderr, "started; restarted:", Restarted())
	dismiss, err := Watch(folder, os.Args[1:])
	if err != nil {
		panic(err)
	}
	switch {
	case Restarted() && manner != "always", manner == "quit":
		dismiss()
		return
	case manner == "kill":
		_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
	case manner == "in C":
		fault.InCall()
	case manner == "on a thread of C":
		fault.OnThread()
	default:
		if manner == "while quitting" {
			dismiss()
		}
		go panic("Dvorak, Auweg 9\nmain.Dvorak(1)\nDvorak.go:1")
	}
	time.Sleep(time.Minute)
	dismiss()
}

func TestOnlyACrashStartsTheProgramAgain(t *testing.T) {
	for manner, want := range map[string]struct {
		starts, files int
		says          string
	}{
		"quit": {1, 0, ""}, "kill": {1, 0, ""},
		"panic":            {2, 1, "crash_linux_test.go:"},
		"in C":             {2, 1, "SIGSEGV"},
		"on a thread of C": {2, 1, "fatal signal 11"},
		"while quitting":   {1, 1, "panic"},
		"always":           {maxCrashes, maxCrashes, "1.2.3"},
	} {
		t.Run(manner, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			cmd := exec.Command(os.Args[0], folder)
			cmd.Env = append(os.Environ(), mannerVariable+"="+manner)
			out, _ := cmd.CombinedOutput() // which ends with the last process that has inherited it
			files, _ := filepath.Glob(filepath.Join(folder, "*"))
			if strings.Count(string(out), "started; ") != want.starts || len(files) != want.files {
				t.Fatalf("%d crash files after\n%s", len(files), out)
			}
			for _, path := range files {
				if text, _ := os.ReadFile(path); strings.Contains(string(text), "Dvorak") || !strings.Contains(string(text), want.says) {
					t.Fatalf("the crash file is\n%s", text)
				}
			}
		})
	}
}
