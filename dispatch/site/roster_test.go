package site

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

func TestReadRoster(t *testing.T) {
	want := []dispatch.Listing{
		{CallSign: "RTW WÖ 1", ISSI: 4100231, Type: "RTW", Station: "Wörgl", Handhelds: []dispatch.ISSI{4100531, 4100532}},
		{CallSign: "NEF KU 1", ISSI: 4100310, Type: "NEF", Station: "Kufstein", Handhelds: []dispatch.ISSI{4100610}},
		{CallSign: "KTW IBK 2", ISSI: 4100122, Type: "KTW", Station: "Innsbruck Süd"},
		{CallSign: "Ersthelfer Söll", Type: "FR", Station: "Söll"},
	}
	got, err := ReadRoster("testdata/roster.csv")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}

	got, err = ParseRoster("fleet.csv", []byte("Fleet 2026\r\n\r\nStation;TYPE;Call sign;ISSI\r\nInnsbruck S\xfcd;KTW;KTW IBK 2;4.100.122\r\n"))
	if diff := cmp.Diff(want[2:3], got); diff != "" {
		t.Errorf("English headers: %v (-want +got):\n%s", err, diff)
	}
}

func TestAFaultyRosterGivesEveryBadRowAndNoUnit(t *testing.T) {
	const header = "Funkrufname;ISSI;Typ;Wache;Handfunk\n"
	for rows, want := range map[string][]table.Problem{
		"": {{Cause: table.NoRows}},
		`RTW 1;4100231;RTW;Imst;4100531
RTW 2;4100231;RTW;Imst
rtw 1;4100233;RTW;Imst
RTW 4;4100531;RTW;Imst
RTW 5;16777215;RTW;Imst;x
;4100236;RTW;Imst
Summe;6`: {
			{Row: 3, Column: "ISSI", Value: "4100231", Cause: table.Duplicate, Other: "2"},
			{Row: 4, Column: "Funkrufname", Value: "rtw 1", Cause: table.Duplicate, Other: "2"},
			{Row: 5, Column: "ISSI", Value: "4100531", Cause: table.Duplicate, Other: "2"},
			{Row: 6, Column: "ISSI", Value: "16777215", Cause: table.BadISSI},
			{Row: 6, Column: "Handfunk", Value: "x", Cause: table.BadNumber},
			{Row: 7, Column: "Funkrufname", Cause: table.MissingValue},
			{Row: 8, Column: "Typ", Cause: table.MissingValue},
		},
	} {
		units, err := ParseRoster("roster.csv", []byte(header+rows))
		faults, ok := errors.AsType[*table.Error](err)
		if !ok || units != nil {
			t.Fatalf("got %v, %v", units, err)
		}
		if diff := cmp.Diff(want, faults.Problems); diff != "" {
			t.Errorf("-want +got:\n%s", diff)
		}
	}
}

func TestCheckRoster(t *testing.T) {
	units := []dispatch.Listing{
		{CallSign: "RTW 1", ISSI: 101, Type: "RTW", Handhelds: []dispatch.ISSI{201, 202}},
		{CallSign: "Ersthelfer", Station: "Söll"},
		{CallSign: "rtw 1", ISSI: 202, Type: "RTW"},
		{CallSign: " ", ISSI: 1<<24 - 1, Type: "RTW"},
	}
	if err := errors.Join(CheckRoster(nil), CheckRoster(units[:2])); err != nil {
		t.Error(err)
	}
	wantProblems(t, CheckRoster(units),
		table.Problem{Row: 3, Column: "Funkrufname", Value: "rtw 1", Cause: table.Duplicate, Other: "1"},
		table.Problem{Row: 3, Column: "ISSI", Value: "202", Cause: table.Duplicate, Other: "1"},
		table.Problem{Row: 4, Column: "Funkrufname", Cause: table.MissingValue},
		table.Problem{Row: 4, Column: "ISSI", Value: "16777215", Cause: table.BadISSI},
	)
}

func TestParseRadios(t *testing.T) {
	issi, handhelds, err := ParseRadios(" 4.100.231", "4100531, 4100532")
	if issi != 4100231 || !cmp.Equal(handhelds, []dispatch.ISSI{4100531, 4100532}) || err != nil {
		t.Errorf("got %d, %v, %v", issi, handhelds, err)
	}
	_, _, err = ParseRadios("4294967297", "x")
	wantProblems(t, err,
		table.Problem{Column: "ISSI", Value: "4294967297", Cause: table.BadISSI},
		table.Problem{Column: "Handfunk", Value: "x", Cause: table.BadNumber},
	)
}

func TestRosterAndPlacesHaveALimit(t *testing.T) {
	roster, places := []byte("Funkrufname;ISSI;Typ;Wache\n"), []byte("Name;Art;Breite;Länge\n")
	for i := range maxUnits {
		roster = fmt.Appendf(roster, "RTW %d;%d;RTW;Hall\n", i, i+1)
	}
	for i := range maxPlaces + 1 {
		places = fmt.Appendf(places, "Dorf %d;Ort;47,2;11,3\n", i)
	}
	if units, err := ParseRoster("roster", roster); err != nil || len(units) != maxUnits {
		t.Fatalf("%d units: %v", len(units), err)
	}
	_, errRoster := ParseRoster("roster", append(roster, "NEF 1;9999;NEF;Hall\n"...))
	_, errPlaces := ParsePlaces("places", places)
	if got := fmt.Sprint(errRoster, errPlaces); !strings.Contains(got, "more than 5000 entries") || !strings.Contains(got, "more than 20000 entries") {
		t.Fatal(got)
	}
}
