package site

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch/catalog"
	"funktisch/dispatch/table"
)

func readList(t *testing.T, content string) (*catalog.List, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "pzc.csv")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return ReadPZCList(path)
}

func TestReadPZCList(t *testing.T) {
	list, err := ReadPZCList("testdata/pzc.csv")
	if err != nil {
		t.Fatal(err)
	}
	want := []catalog.Indication{
		{RMI: "000", Label: "Kein Patient", Group: "Sonstiges"},
		{RMI: "282", Label: "Verätzung", Group: "Verletzungen", Urgencies: []catalog.Urgency{1, 2}},
		{RMI: "332", Label: "STEMI", Group: "Brustschmerz", Urgencies: []catalog.Urgency{1}},
		{RMI: "353", Label: "Bauchschmerzen", Group: "Abdomen"},
		{RMI: "718", Label: "Harnwegsinfekt", Group: "Urologie", Urgencies: []catalog.Urgency{2, 3}},
	}
	if diff := cmp.Diff(want, list.Indications); diff != "" || !regexp.MustCompile(`^pzc-[0-9a-f]{8}$`).MatchString(list.Version) {
		t.Errorf("version %q (-want +got):\n%s", list.Version, diff)
	}
	if hits := list.Search("infarkt"); len(hits) != 1 || hits[0].RMI != "332" {
		t.Errorf("infarkt finds %v", hits)
	}
}

func TestGroupsComeFromHeadingsInAnyColumn(t *testing.T) {
	for _, heading := range []string{"%s\t\t\n", "\t%s\t\n", "\t\t%s\n"} {
		content, group := "Code\tLabel\tGroup\n", ""
		for _, i := range catalog.PZC().Indications {
			if i.Group != group {
				content, group = content+fmt.Sprintf(heading, i.Group), i.Group
			}
			content += fmt.Sprintf("%s\t%s\n", i.RMI, i.Label)
		}
		list, err := readList(t, content)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(catalog.PZC().Indications, list.Indications); diff != "" {
			t.Errorf("%q (-want +got):\n%s", heading, diff)
		}
	}
}

func TestTheVersionFollowsTheEntriesAndNotTheirSpelling(t *testing.T) {
	version := func(content string) string {
		list, err := readList(t, content)
		if err != nil {
			t.Fatal(err)
		}
		return list.Version
	}
	one := version("RMI;Bezeichnung;Dringlichkeit\n012;Probe;1-2")
	same, other := version("Urgency,Label,Code\n1/2,Probe,12"), version("RMI;Bezeichnung;Dringlichkeit\n012;Probe;1")
	if one != same || one == other {
		t.Errorf("%s, the same as %s, changed to %s", one, same, other)
	}
}

func TestUrgencies(t *testing.T) {
	for want, texts := range map[string][]string{
		"[]":    {"", "-", "Alle", "1-3", "1 bis 3", "1, 2, 3", "123"},
		"[1]":   {"1", "1.0", "1,00"},
		"[1 2]": {"1,2", "1.2", "1,20", "2/1", "1 – 2", "1 oder 2"},
		"[1 3]": {"1,3", "1+3"},
		"bad":   {"0", "4", "10", "1-4", "1-", "01. Mrz", "01.03.2026", "1-3-23", "nicht 1"},
	} {
		for _, text := range texts {
			typed := table.Of(pzcColumns, []string{3: text})
			got := fmt.Sprint(urgenciesOf(typed.Rows[0]))
			if typed.Err() != nil {
				got = "bad"
			}
			if got != want {
				t.Errorf("%q is %s, want %s", text, got, want)
			}
		}
	}
	// Excel takes 1-3 for the first of March, which can look like "1 and 3".
	march := time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)
	_, err := ReadPZCList(workbookWith(t, "d/m", []any{"RMI", "Bezeichnung", "Dringlichkeit"}, []any{332, "STEMI", march}))
	wantProblems(t, err, table.Problem{Row: 2, Column: "Dringlichkeit", Value: "1/3", Cause: table.BadUrgencies})
}

func TestAFaultyPZCListGivesEveryBadRow(t *testing.T) {
	_, err := readList(t, `RMI;Bezeichnung
Herz
332;STEMI
332;NSTEMI
;Arrhythmie
3420;Bradykardie
343 Tachykardie
Stand Juni`)
	wantProblems(t, err,
		table.Problem{Row: 4, Column: "RMI", Value: "332", Cause: table.Duplicate, Other: "3"},
		table.Problem{Row: 5, Column: "RMI", Cause: table.MissingValue},
		table.Problem{Row: 6, Column: "RMI", Value: "3420", Cause: table.BadRMI},
		table.Problem{Row: 7, Column: "RMI", Value: "343 Tachykardie", Cause: table.BadRMI},
		table.Problem{Row: 7, Column: "Bezeichnung", Cause: table.MissingValue},
		table.Problem{Row: 8, Column: "RMI", Value: "Stand Juni", Cause: table.BadRMI},
		table.Problem{Row: 8, Column: "Bezeichnung", Cause: table.MissingValue},
	)
	_, err = readList(t, "RMI;Bezeichnung\n")
	wantProblems(t, err, table.Problem{Cause: table.NoRows})
}
