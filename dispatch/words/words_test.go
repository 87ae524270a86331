package words

import (
	"cmp"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pelletier/go-toml/v2"

	"funktisch/assets"
)

func catalogue(t *testing.T, tag string) map[string]any {
	t.Helper()
	texts := map[string]any{}
	files, _ := fs.Glob(assets.Languages, "lang/*."+tag+".toml")
	for _, file := range files {
		var part map[string]any
		data, err := assets.Languages.ReadFile(file)
		if err == nil {
			err = toml.Unmarshal(data, &part)
		}
		if err != nil {
			t.Fatal(err)
		}
		for key, text := range part {
			if texts[key] != nil {
				t.Errorf("%s stands in two files", key)
			}
			texts[key] = text
		}
	}
	return texts
}

func TestBothLanguagesHaveTheSameTextsAndPlaceholders(t *testing.T) {
	placeholders := func(text any) string {
		if forms, ok := text.(map[string]any); ok {
			text = forms["other"]
		}
		return strings.Join(regexp.MustCompile(`%[0-9.]*[a-zA-Z]`).FindAllString(text.(string), -1), "")
	}
	german, english := catalogue(t, "de"), catalogue(t, "en")
	if !slices.Equal(slices.Sorted(maps.Keys(german)), slices.Sorted(maps.Keys(english))) {
		t.Fatal("the two languages have different keys")
	}
	for key := range german {
		if placeholders(german[key]) != placeholders(english[key]) {
			t.Errorf("%s: the placeholders differ", key)
		}
	}
}

// source returns the program's code, without its tests.
func source(t *testing.T) string {
	t.Helper()
	var all strings.Builder
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		data, err := os.ReadFile(path)
		all.Write(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return all.String()
}

// namedByValue gives the start of the keys that end in a constant of a type.
var namedByValue = map[string]string{
	"Refusal": "refusal.", "Purpose": "purpose.", "Progress": "progress.", "Setback": "setback.", "Finding": "finding.",
	"Step": "step.", "AlarmOutcome": "alarm_outcome.", "IncidentOutcome": "outcome.", "Path": "path.",
	"Registration": "registration.", "Status": "status.", "Part": "lamp.",
	"JobKind": "job.", "Share": "share.", "Prompt": "prompt.", "Debt": "debt.", "Role": "role.", "Sex": "sex.",
	"Heard": "heard.", "PatientField": "patient.", "PlaceKind": "place.", "Reason": "sound_file.", "CodeCause": "pzc_problem.",
}

func TestEveryTextThatTheCodeAsksForExists(t *testing.T) {
	texts, code := catalogue(t, "de"), source(t)
	var keys []string
	for _, m := range regexp.MustCompile(`\.[TN]\("([a-z_.0-9]+)"[,)]`).FindAllStringSubmatch(code, -1) {
		keys = append(keys, m[1])
	}
	in := ""
	for _, m := range regexp.MustCompile(`(?m)^package (\w+)|^\t\w+ +(\w+) = "([^"]+)"`).FindAllStringSubmatch(code, -1) {
		in = cmp.Or(m[1], in)
		if start, ok := namedByValue[m[2]]; ok && slices.Contains([]string{"dispatch", "catalog", "audio", "radio", "view"}, in) {
			keys = append(keys, start+m[3])
		}
	}
	if len(keys) < 200 {
		t.Fatalf("only %d keys were found in the code", len(keys))
	}
	for _, key := range keys {
		if texts[key] == nil {
			t.Errorf("there is no text for %s", key)
		}
	}
}

func TestReceivedTextIsNeverAFormat(t *testing.T) {
	if got, want := In("de_AT").T("tasks.text", "{{.X}} 100%s"), "Text von {{.X}} 100%s"; got != want {
		t.Fatalf("got %q, want %q", got, want)
	}
}

func TestTimes(t *testing.T) {
	for _, c := range [][2]string{
		{Stopwatch(-time.Minute), "0:00"},
		{Stopwatch(67 * time.Second), "1:07"},
		{Stopwatch(3723 * time.Second), "1:02:03"},
		{Span(99 * time.Minute), "99 min"},
		{Span(100 * time.Minute), "2 h"},
		{Span(72 * time.Hour), "3 d"},
		{Age(4 * time.Second), "4 s"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
