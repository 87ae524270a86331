package audiotest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// NoDevice returns the environment of a machine with no sound device at all.
func NoDevice(tb testing.TB) []string {
	tb.Helper()
	return isolated(tb, tb.TempDir(), "pcm.default { type pulse }\n") // and no server
}

// NullDevice returns the environment of a machine whose default device is
// ALSA's "null", which accepts all sound and plays none.
func NullDevice(tb testing.TB) []string {
	tb.Helper()
	return isolated(tb, tb.TempDir(), "pcm.default { type null }\n")
}

// Setenv applies an environment to the test's own process until the test ends.
func Setenv(tb testing.TB, env []string) {
	tb.Helper()
	for _, entry := range env {
		key, value, _ := strings.Cut(entry, "=")
		tb.Setenv(key, value)
	}
}

// isolated returns an environment in which ALSA knows only the given devices
// and every sound server is looked for in dir.
func isolated(tb testing.TB, dir, alsaConfig string) []string {
	tb.Helper()
	path := filepath.Join(dir, "alsa.conf")
	if err := os.WriteFile(path, []byte(alsaConfig), 0o600); err != nil {
		tb.Fatal(err)
	}
	return []string{
		"ALSA_CONFIG_PATH=" + path,
		"PULSE_SERVER=unix:" + filepath.Join(dir, "native"),
		"PULSE_RUNTIME_PATH=" + dir,
		"PULSE_COOKIE=" + filepath.Join(dir, "cookie"),
		"PULSE_SINK=" + sinkName,
		"PULSE_SOURCE=" + inputName,
		"PIPEWIRE_RUNTIME_DIR=" + dir,
		"JACK_DEFAULT_SERVER=funktisch-none",
		"JACK_NO_START_SERVER=1",
	}
}
