package rig

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"strconv"
)

// Key presses and releases keys in turn, named as for xdotool: "F12", "ctrl+n".
func (s *Screen) Key(keys ...string) {
	s.tb.Helper()
	s.xdotool(append([]string{"key"}, keys...)...)
}

// KeyDown holds a key down, so that it repeats.
func (s *Screen) KeyDown(key string) {
	s.tb.Helper()
	s.xdotool("keydown", key)
}

// KeyUp releases a key.
func (s *Screen) KeyUp(key string) {
	s.tb.Helper()
	s.xdotool("keyup", key)
}

// Type types text on a US keyboard. Other letters, such as umlauts, are mapped
// to a key only for a moment, and a busy window can miss them.
func (s *Screen) Type(text string) {
	s.tb.Helper()
	s.xdotool("type", "--", text)
}

// Click clicks the left button at a point of the screen.
func (s *Screen) Click(x, y int) {
	s.tb.Helper()
	s.xdotool("mousemove", strconv.Itoa(x), strconv.Itoa(y), "click", "1")
}

func (s *Screen) xdotool(args ...string) {
	s.tb.Helper()
	if _, err := s.run(args...); err != nil {
		s.tb.Fatal(err)
	}
}

func (s *Screen) run(args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, "xdotool", args...)
	cmd.Env = append(os.Environ(), "DISPLAY="+s.display, "LC_ALL=C.UTF-8")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("xdotool %q: %w\n%s", args, err, &stderr)
	}
	return string(out), nil
}
