package training

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
)

const head = "title.de = 'T'\nminutes = 10\n"

var badFiles = map[string]string{
	"minutes = 10":                     `x.toml: "title.de" is missing`,
	"title.en = 'T'\nminutes = 100000": `line 2: "minutes" must be from 1 to 720`,
	head + "start = 'noon'":            `line 3: "noon" is no time of day`,
	head + "start = \n":                "line 3: This line cannot be read",
	head + "[limits]\naccept = 0":      `line 4: "accept" must be from 1`,
	head + "stations = ['Wien']":       `line 3: The fleet has no station "Wien"`,
	head + "roster = '../units.csv'":   `line 3: "../units.csv" must lie in the exercise's folder`,
	head + "roster = 'none.csv'":       "line 3: The table is of no use",
	head + "[status]\n'RTW IBK 1' = 4": "line 4: Status 4 is not possible here. These are: 1 2 6 9.",

	head + "[[call]]\nat = '0:05'\nsais = 'x'":                                        `line 5: There is no key "call.sais"`,
	head + "[[call]]\nat = 5":                                                         "line 4: This line cannot be read",
	head + "[[call]]\nat = '0:05'\nsays = 'x'\n[[call]]\nat = '0:09'":                 `line 6: "says" is missing`,
	head + "[[call]]\nsays = 'x'\nat = '5'":                                           `line 5: "5" is no length of time`,
	head + "[[call]]\nsays = 'x'\nat = '10:00'":                                       "line 5: 10:00 is not before the end",
	head + "[[call]]\nsays = 'x'\nat = '1:00'\ngvs = [8]":                             `line 6: "gvs" must be from 0 to 7`,
	head + "[[call]]\nsays = 'x'\nat = '1:00'\npatients = [{pzc = '999 10 1'}]":       `line 6: "999 10 1" is no PZC`,
	head + "[[call]]\nat = '1:00'\nsays = '" + strings.Repeat("x", 601) + "'":         `line 5: "says" has more than 600`,
	head + strings.Repeat("[[call]]\nid = 'a'\nat = '1:00'\nsays = 'x'\n", 2):         `line 8: Two calls have the id "a"`,
	head + strings.Repeat("[[job]]\nkeyword = 'x'\nunits = {'RTW IBK 1' = 4}\n", 2):   `line 8: "RTW IBK 1" is on two jobs`,
	head + "[[request]]\nat = '1:00'\nunit = 'RTW 99'":                                `line 5: "RTW 99" is not in the exercise's fleet`,
	head + "[[request]]\nat = '1:00'\ncall = 'b'":                                     `line 5: No call has the id "b"`,
	head + "[[emergency]]\nat = '1:00'\nunit = 'RTW IBK 1'":                           `line 3: "danger" is missing`,
	head + "[[outage]]\nat = '1:00'\nlasts = '0:00'":                                  `line 5: "0:00" is no length of time`,
	head + strings.Repeat("[[outage]]\nat = '1:00'\nlasts = '0:10'\n", maxEntries+1):  "more than 500 entries",
	head + strings.Repeat("# a comment that goes on and on and on\n", maxFileSize/30): "larger than 256 KiB",
}

func TestBadFileGetsCauseAndLine(t *testing.T) {
	for source, want := range badFiles {
		_, err := parse("x.toml", []byte(source), time.UTC)
		fault, ok := errors.AsType[*Error](err)
		if !ok || !strings.Contains(fault.Error(), want) || strings.Contains(fault.In("de"), "%!") {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEditedCopyWithItsOwnRosterOpens(t *testing.T) {
	dir := t.TempDir()
	source, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(
		head + "roster = 'units.csv'\r\n[[request]]\r\nat = '0:05'\r\nunit = 'Rotkreuz Süd 1'\r\n")
	err = errors.Join(err, os.WriteFile(filepath.Join(dir, "own.toml"), []byte(source), 0o600),
		os.WriteFile(filepath.Join(dir, "units.csv"), []byte("Funkrufname;ISSI;Typ;Wache\nRotkreuz Süd 1;77;RTW;Süd\n"), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	x, err := Open(filepath.Join(dir, "own.toml"), time.UTC)
	if err != nil || len(x.opening.Units) != 1 || len(x.cues) != 1 {
		t.Fatalf("got %+v, %v", x, err)
	}
	if _, err := Open("frist-steps", time.UTC); err == nil || !strings.Contains(err.Error(), "first-steps, busy-night") {
		t.Errorf("a wrong name gets %v", err)
	}
}

func TestShippedExercisesSpeakBothLanguages(t *testing.T) {
	all := Shipped(time.UTC)
	if len(all) != 5 {
		t.Fatalf("%d exercises ship", len(all))
	}
	for _, x := range all {
		texts := []Text{x.Title, x.Summary, x.Briefing}
		for _, c := range x.calls {
			if !c.served {
				texts = append(texts, c.lesson)
			}
		}
		for _, text := range texts {
			if text.DE == "" || text.EN == "" {
				t.Errorf("%s lacks a language in %q", x.Name, text)
			}
		}
	}
}

func FuzzExerciseFile(f *testing.F) {
	for _, name := range Names() {
		source, _ := Source(name)
		f.Add(source)
	}
	for source := range badFiles {
		f.Add([]byte(source[:min(len(source), 500)]))
	}
	name := filepath.Join(f.TempDir(), "x.toml")
	f.Fuzz(func(t *testing.T, source []byte) {
		x, err := parse(name, source, time.UTC)
		if err != nil {
			if fault, ok := errors.AsType[*Error](err); !ok || fault.Line > strings.Count(string(source), "\n")+1 {
				t.Fatalf("the error has no place in the file: %v", err)
			}
			return
		}
		for _, c := range x.cues {
			if c.at.Before(x.Start) || !c.at.Before(x.End) || c.unit != "" && x.opening.Unit(c.unit) == nil {
				t.Fatalf("%+v cannot be played", c)
			}
		}
	})
}
