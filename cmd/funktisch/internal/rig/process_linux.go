package rig

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// A Process is a running program, with all the processes that it starts.
type Process struct {
	group int
	// Kill ends them all at once. The end of the test does so too.
	Kill func()
}

// Start starts a program in a process group of its own.
func Start(tb testing.TB, cmd *exec.Cmd) *Process {
	tb.Helper()
	// A test that times out runs no clean-up.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
	if err := cmd.Start(); err != nil {
		tb.Fatal(err)
	}
	p := &Process{group: cmd.Process.Pid}
	p.Kill = sync.OnceFunc(func() {
		_ = syscall.Kill(-p.group, syscall.SIGKILL) // it may have ended already
		_ = cmd.Wait()                              // reports the kill
	})
	tb.Cleanup(p.Kill)
	return p
}

// Usage is what a program has taken of the machine.
type Usage struct {
	// CPU is the processor time so far, in steps of 10 ms.
	CPU time.Duration
	// ResidentBytes is the memory that it holds now.
	ResidentBytes int
	// ReadBytes counts what it has read so far, from any file.
	ReadBytes int
}

// Usage returns the sum over the program's processes.
func (p *Process) Usage() (u Usage) {
	// The fields of proc_pid_stat(5), counted from the one after the name.
	const group, user, system = 2, 11, 12
	dirs, _ := filepath.Glob("/proc/[0-9]*") // the pattern is valid
	for _, dir := range dirs {
		stat, err := os.ReadFile(filepath.Join(dir, "stat"))
		if err != nil {
			continue // it has ended meanwhile
		}
		fields := strings.Fields(string(stat[strings.LastIndexByte(string(stat), ')')+1:]))
		field := func(i int) int {
			n, _ := strconv.Atoi(fields[i]) // the kernel writes numbers
			return n
		}
		if len(fields) <= system || field(group) != p.group {
			continue
		}
		u.CPU += time.Duration(field(user)+field(system)) * 10 * time.Millisecond
		// A second process of the program shares the first one's code, which counts once.
		var size, resident, shared int
		if statm, err := os.ReadFile(filepath.Join(dir, "statm")); err == nil {
			_, _ = fmt.Sscan(string(statm), &size, &resident, &shared)
		}
		if filepath.Base(dir) != strconv.Itoa(p.group) {
			resident -= shared
		}
		u.ResidentBytes += resident * os.Getpagesize()
		var read int
		if io, err := os.ReadFile(filepath.Join(dir, "io")); err == nil {
			_, _ = fmt.Sscanf(string(io), "rchar: %d", &read)
		}
		u.ReadBytes += read
	}
	return u
}
