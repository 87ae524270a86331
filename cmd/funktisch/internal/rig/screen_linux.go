package rig

import (
	"bufio"
	"bytes"
	"fmt"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A window's first frame in software OpenGL is slow on a loaded machine.
const patience = 60 * time.Second

// A Screen is a private X server. It has no window manager, so a window has no
// frame and its coordinates are the screen's. Its methods fail the test on an
// error, so they belong to the test's goroutine.
type Screen struct {
	tb      testing.TB
	dir     string
	display string
	server  *os.Process
}

// NewScreen starts a screen of the given size that ends with the test.
func NewScreen(tb testing.TB, width, height int) *Screen {
	tb.Helper()
	s := &Screen{tb: tb, dir: tb.TempDir()}
	// The server picks a free display, and names it when it is ready.
	cmd := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-nocursor",
		"-dpi", "96", "-fbdir", s.dir, "-screen", "0", fmt.Sprintf("%dx%dx24", width, height))
	var log bytes.Buffer
	cmd.Stderr = &log
	// A test that times out runs no clean-up.
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	ready, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		tb.Fatalf(`%v; "make test" installs what the tests need`, err)
	}
	stop := func() {
		defer time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }).Stop()
		_ = cmd.Process.Signal(syscall.SIGTERM) // lets it remove its socket
		_ = cmd.Wait()
	}

	giveUp := time.AfterFunc(patience, func() { _ = cmd.Process.Kill() })
	number, err := bufio.NewReader(ready).ReadString('\n')
	giveUp.Stop()
	if err != nil {
		stop()
		tb.Fatalf("Xvfb did not start: %v\n%s", err, &log)
	}
	tb.Cleanup(stop)
	s.display, s.server = ":"+strings.TrimSpace(number), cmd.Process
	return s
}

// Env returns what to add to a program's environment to make it open here.
func (s *Screen) Env() []string {
	return []string{"DISPLAY=" + s.display, "WAYLAND_DISPLAY=", "LIBGL_ALWAYS_SOFTWARE=1", "FYNE_SCALE=1"}
}

// Freeze stops the X server, so that a window's thread hangs in its next call.
func (s *Screen) Freeze() (thaw func()) {
	s.tb.Helper()
	if err := s.server.Signal(syscall.SIGSTOP); err != nil {
		s.tb.Fatal(err)
	}
	thaw = func() { _ = s.server.Signal(syscall.SIGCONT) }
	s.tb.Cleanup(thaw)
	return thaw
}

// WaitWindow waits until a window is shown and has drawn something, moves it
// to the top left corner and gives it the keyboard.
func (s *Screen) WaitWindow() {
	s.tb.Helper()
	var window string
	s.poll("a window", func() bool {
		out, _ := s.run("search", "--onlyvisible", "--name", ".") // fails while there is none
		window, _, _ = strings.Cut(out, "\n")
		return window != ""
	})
	s.WaitFor("the window's first frame", func(shot image.Image) bool {
		return !blank(shot.(*image.RGBA))
	})
	s.xdotool("windowmove", window, "0", "0", "windowfocus", "--sync", window)
}

// WaitFor waits until seen is true of the screen. If that does not happen, it
// fails the test and leaves a picture in the test's artifact folder.
func (s *Screen) WaitFor(what string, seen func(image.Image) bool) {
	s.tb.Helper()
	s.poll(what, func() bool { return seen(s.Shot()) })
}

// Shot returns what is on the screen, without the pointer.
func (s *Screen) Shot() image.Image {
	s.tb.Helper()
	dump, err := os.ReadFile(filepath.Join(s.dir, "Xvfb_screen0"))
	if err != nil {
		s.tb.Fatal(err)
	}
	shot, err := decodeXWD(dump)
	if err != nil {
		s.tb.Fatal(err)
	}
	return shot
}

func (s *Screen) poll(what string, done func() bool) {
	s.tb.Helper()
	s.pollEvery(50*time.Millisecond, what, done)
}

func (s *Screen) pollEvery(interval time.Duration, what string, done func() bool) {
	s.tb.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(interval) {
		if time.Now().After(deadline) {
			path := filepath.Join(s.tb.ArtifactDir(), "screen.png")
			if err := savePNG(path, s.Shot()); err != nil {
				s.tb.Error(err)
			}
			s.tb.Fatalf("waited %v for %s; with -artifacts, go test keeps the screen as %s", patience, what, path)
		}
	}
}
