package site

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"funktisch/dispatch"
)

func loadSettingsText(t *testing.T, text string) (Settings, error) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, settingsFile), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return LoadSettings(dir)
}

func TestSettingsSurviveSaving(t *testing.T) {
	s := Defaults()
	s.Name, s.Send = "Platz 'Süd'", true
	s.Radios = []Radio{{Port: "COM3", Baud: 9600, RTSCTS: true, Setup: []string{`AT+CSCS="8859-1"`}}}
	s.Status.Values = map[dispatch.Status]Value{"44": 0x8100}
	dir := t.TempDir()
	if err := s.Save(dir); err != nil {
		t.Fatal(err)
	}
	got, err := LoadSettings(dir)
	if diff := cmp.Diff(s, got, cmpopts.EquateEmpty()); err != nil || diff != "" {
		t.Fatal(err, diff)
	}
}

func TestOwnValuesReplaceTheTables(t *testing.T) {
	s, err := loadSettingsText(t, "\uFEFF[status.values]\r\n1 = 0x8004\r\n2 = '0x9000'\r\n44 = 33000\r\n")
	if err != nil {
		t.Fatal(err)
	}
	values := s.Rules().Values
	for value, key := range map[uint16]dispatch.Status{0x8003: "", 0x8004: "1", 0x9000: "2", 33000: "44", 0x8005: "3"} {
		if values[value] != key {
			t.Errorf("%#x is key %q, want %q", value, values[value], key)
		}
	}
}

func TestFaultySettingsNameCauseAndPlace(t *testing.T) {
	for text, want := range map[string]string{
		"\nsned = true":                      `line 2: there is no setting "sned"`,
		"send = ja":                          "line 1",
		"theme = 'pink'":                     `theme is "pink"`,
		"zone = 'Tirol'":                     `zone "Tirol"`,
		"scale = nan":                        "scale is NaN",
		"[[radio]]\nbaud = 9600":             "radio 1 needs a port",
		"[status.values]\n4 = 0":             "which is the emergency",
		"[status.values]\n4 = 7\n3 = 7":      "keys 3 and 4 the same value",
		"[status.values]\n4 = 'achttausend'": "no status value",
	} {
		if _, err := loadSettingsText(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}
