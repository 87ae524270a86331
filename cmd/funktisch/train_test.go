package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"funktisch/cmd/internal/cli"
)

func TestShippedExerciseIsCopiedEditedAndChecked(t *testing.T) {
	path := filepath.Join(t.TempDir(), "own.toml")
	run := func(c trainCommand, want string) {
		t.Helper()
		c.ZoneFlag = cli.ZoneFlag{Zone: "UTC"}
		if err := c.Run(&program{}); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Fatalf("%+v gives %v, want %q", c, err, want)
		}
	}
	run(trainCommand{Shift: "nightmare", Copy: path}, "first-steps, busy-night")
	run(trainCommand{Shift: "busy-night", Copy: path}, "")
	run(trainCommand{Shift: "first-steps", Copy: path}, "exists")
	run(trainCommand{Shift: path, Check: true}, "")

	source, err := os.ReadFile(path)
	if err == nil {
		err = os.WriteFile(path, append([]byte("minuten = 5\n"), source...), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
	run(trainCommand{Shift: path}, `own.toml, line 1: There is no key "minuten"`)
}
