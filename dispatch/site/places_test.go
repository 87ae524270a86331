package site

import (
	"errors"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

func wantProblems(t *testing.T, err error, want ...table.Problem) {
	t.Helper()
	faults, ok := errors.AsType[*table.Error](err)
	if !ok {
		t.Fatalf("got %v, want %v", err, want)
	}
	if diff := cmp.Diff(want, faults.Problems); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

// workbookWith saves two rows, and shows the second's numbers in a format.
func workbookWith(t *testing.T, format string, header, row []any) string {
	t.Helper()
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "book.xlsx")
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	err = errors.Join(err, book.SetSheetRow("Sheet1", "A1", &header), book.SetSheetRow("Sheet1", "A2", &row),
		book.SetCellStyle("Sheet1", "C2", "D2", style), book.SaveAs(path), book.Close())
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func TestReadPlaces(t *testing.T) {
	want := []dispatch.Place{
		{Name: "Wörgl", Kind: dispatch.Station, Coordinates: dispatch.Coordinates{Lat: 47.4891, Lon: 12.0637}},
		{Name: "Wörgl", Kind: dispatch.Town, Coordinates: dispatch.Coordinates{Lat: 47.4872, Lon: 12.0611}},
		{Name: "BKH Kufstein", Kind: dispatch.Hospital, Coordinates: dispatch.Coordinates{Lat: 47.5712, Lon: 12.158}},
		{Name: "Söll Süd", Kind: dispatch.StandbyPoint, Coordinates: dispatch.Coordinates{Lat: 47.503, Lon: 12.1925}},
		{Name: "Thiersee", Kind: dispatch.Town},
	}
	got, err := ReadPlaces("testdata/places.csv")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
	if err := CheckPlaces(want); err != nil {
		t.Errorf("what was read fails the check: %v", err)
	}

	got, err = ParsePlaces("places.csv", []byte("Lon;Lat;Kind;Name\n12,158;47,5712;SPITAL;BKH Kufstein\n12,1925;47,503;Flächendeck-Punkt;Söll Süd\n-;-;town;Thiersee"))
	if diff := cmp.Diff(want[2:], got); diff != "" {
		t.Errorf("English headers: %v (-want +got):\n%s", err, diff)
	}

	got, err = ReadPlaces(workbookWith(t, "0.0", []any{"Name", "Art", "Breite", "Länge"}, []any{"Wörgl", "Wache", 47.4891, 12.0637}))
	if diff := cmp.Diff(want[:1], got); diff != "" {
		t.Errorf("a workbook that shows one decimal: %v (-want +got):\n%s", err, diff)
	}
}

func TestFaultyPlacesGiveEveryBadRow(t *testing.T) {
	_, err := ParsePlaces("places.csv", []byte(`Name;Art;Breite;Länge
Imst;Wache;47,24;10,74
IMST;Dienststelle;;
;Ort;;
Zams;Kloster;47.265.123;
Summe: 4`))
	wantProblems(t, err,
		table.Problem{Row: 3, Column: "Name", Value: "IMST", Cause: table.Duplicate, Other: "2"},
		table.Problem{Row: 4, Column: "Name", Cause: table.MissingValue},
		table.Problem{Row: 5, Column: "Art", Value: "Kloster", Cause: table.BadPlaceKind},
		table.Problem{Row: 5, Column: "Breite", Value: "47.265.123", Cause: table.MangledDegrees},
		table.Problem{Row: 5, Column: "Länge", Cause: table.HalfCoordinates},
		table.Problem{Row: 6, Column: "Art", Cause: table.MissingValue},
	)
}

func TestCheckPlaces(t *testing.T) {
	long := strings.Repeat("x", 201)
	wantProblems(t, CheckPlaces([]dispatch.Place{
		{Name: "Imst", Kind: dispatch.Town},
		{Name: " imst ", Kind: dispatch.Town, Coordinates: dispatch.Coordinates{Lat: 91, Lon: math.NaN()}},
		{Name: long, Kind: dispatch.Town},
	}),
		table.Problem{Row: 2, Column: "Breite", Value: "91", Cause: table.BadLatitude},
		table.Problem{Row: 2, Column: "Länge", Value: "NaN", Cause: table.HalfCoordinates},
		table.Problem{Row: 2, Column: "Name", Value: "imst", Cause: table.Duplicate, Other: "1"},
		table.Problem{Row: 3, Column: "Name", Value: long[:60] + "…", Cause: table.NameTooLong, Other: "200"},
	)
}

func TestParseCoordinates(t *testing.T) {
	for want, pairs := range map[dispatch.Coordinates][][2]string{
		{}:                        {{"", " "}, {"0", "0"}},
		{Lat: 47.265, Lon: 11.39}: {{"47,265", "11.39"}, {"４７．２６５", "11.39 Ｏ"}, {"47.265° N", "11,39°O"}, {"n 47°15.9'", "E 011°23,4′"}, {`47°15'54"N`, "11° 23’ 24” e"}, {"4,7265E+01", "'+11.39"}},
		{Lat: -33.5, Lon: -70}:    {{"−33,5", "-70"}, {"33°30' S", "70 W"}},
	} {
		for _, pair := range pairs {
			if got, err := ParseCoordinates(pair[0], pair[1]); got != want || err != nil {
				t.Errorf("%q is %v, %v; want %v", pair, got, err, want)
			}
		}
	}
	for cause, texts := range map[table.Cause][]string{
		table.MangledDegrees: {"47.265.123", "47,265,123", "47265123", "4,73E+07", "472.654.321,00"},
		table.BadLatitude:    {"90,1", "472.654", "47°60'", "47,5°15'", "-47 S", "N 47 N", "11. Apr", "47,2 11,3"},
		table.SwappedDegrees: {"11,39 O"},
	} {
		for _, text := range texts {
			_, err := ParseCoordinates(text, "11")
			wantProblems(t, err, table.Problem{Column: "Breite", Value: text, Cause: cause})
		}
	}
	if _, err := ParseCoordinates("47", "181"); err == nil || !strings.HasPrefix(err.Error(), `column Länge, "181": a longitude`) {
		t.Errorf("got %v", err)
	}
}

func FuzzParseCoordinates(f *testing.F) {
	f.Add(`47°15'54"N`, "11,39")
	f.Fuzz(func(t *testing.T, lat, lon string) {
		at, err := ParseCoordinates(lat, lon)
		if err != nil {
			return
		}
		if err := CheckPlaces([]dispatch.Place{{Name: "x", Kind: dispatch.Town, Coordinates: at}}); err != nil {
			t.Errorf("%q and %q gave %v: %v", lat, lon, at, err)
		}
	})
}
