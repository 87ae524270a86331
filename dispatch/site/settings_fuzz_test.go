package site

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func loadText(t *testing.T, text string) (Settings, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, settingsFile), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return LoadSettings(dir)
}

func FuzzSettings(f *testing.F) {
	f.Add("name = 'Platz 1'\nscale = 1.5\n[care]\nretention_days = 30\n[types]\nrtw = ['RTW']\n")
	f.Add("[[radio]]\nport = 'COM3'\nsetup = ['ATE0']\n[status.values]\n44 = 0x8100\n[[status.instruction]]\nletter = 'J'\nvalue = 1\n")
	f.Add("\xff\xfes\x00")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := loadText(t, text)
		if _, named := errors.AsType[*SettingsError](err); named {
			return
		}
		if err := errors.Join(err, s.Validate()); err != nil || s.Rules().Region == "" {
			t.Fatalf("settings were taken that cannot be used: %v", err)
		}
	})
}

func TestLimitsOfTheSettings(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("# long\n", 200_000):                   "larger than 1 MiB",
		"name = '" + strings.Repeat("x", 201) + "'":           "length of name",
		strings.Repeat("[[radio]]\nport = 'COM1'\n", 33):      "number of radios",
		strings.Repeat("[[status.instruction]]\n", 101):       "number of instructions",
		"[care]\nretention_days = -1":                         "care.retention_days",
		"[care]\nbackups = 0":                                 "care.backups",
		"[care]\nbackup_folder = 'somewhere'":                 "full path",
		"name = " + strings.Repeat("[", maxSettingsSize/2-10): "settings.toml",
	} {
		if _, err := loadText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %.200v, want %q", text, err, want)
		}
	}
}
