package present

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/xuri/excelize/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/report"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/words"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var (
	vienna = must(time.LoadLocation("Europe/Vienna"))
	// twice is the second 02:30 of that night.
	twice    = time.Date(2026, 10, 25, 1, 30, 0, 0, time.UTC)
	awkward  = []dispatch.CallSign{"=1+1", "+43", "-A1", "@SUM(A1)", " =A1", "1/83", "0412", "1E5"}
	ordinary = dispatch.CallSign(`Dvořák; "Şahin"`)
)

// night is a simulated shift, with an emergency of each of the call signs above.
func night(t *testing.T) *report.Report {
	t.Helper()
	var history shift.Shift
	for e, err := range simulation.Shift(simulation.Options{Units: 12, Seed: 2, Start: twice.Add(-3 * time.Hour), Length: 3 * time.Hour}) {
		history.Events = append(history.Events, must(e, err))
	}
	add := func(id dispatch.CallSign, f dispatch.Fact) {
		history.Events = append(history.Events, dispatch.Event{ID: dispatch.EventID(id), At: twice, Operator: "GEHEIM", Fact: f})
	}
	for _, name := range append(awkward, ordinary) {
		add(name, &dispatch.EmergencySignalled{Sender: dispatch.Sender{Unit: name}})
	}
	secret := new("GEHEIM")
	add("a", &dispatch.AlarmNoted{AlarmRef: dispatch.AlarmRef{Alarm: "0412"}, Words: dispatch.Words{Text: *secret}})
	add("b", &dispatch.IncidentEdited{Incident: "0001", DetailChanges: dispatch.DetailChanges{
		Place: secret, Keyword: secret, Callback: secret, Note: secret, Hazards: secret, Reason: secret,
	}})
	add("c", &dispatch.RadioChanged{Radio: "COM3", Cause: "silent"})
	return must(report.Compile(t.Context(), dispatch.NewState(), history.All(), report.Options{Zone: vienna}))
}

func saved(t *testing.T, d *Document, ending string) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Bericht"+ending)
	if err := d.Save(path); err != nil {
		t.Fatal(err)
	}
	return must(os.ReadFile(path))
}

func TestEveryFormatIsWordedAndHoldsNothingPrivate(t *testing.T) {
	empty := must(report.Compile(t.Context(), dispatch.NewState(), new(shift.Shift).All(), report.Options{Zone: vienna}))
	for _, r := range []*report.Report{night(t), empty} {
		for _, tag := range []string{"de", "en"} {
			d := New(r, words.In(tag), "", twice)
			var text bytes.Buffer
			if err := d.WriteText(&text); err != nil {
				t.Fatal(err)
			}
			for _, s := range d.Sections {
				for _, c := range s.Charts {
					text.WriteString(c.Title)
				}
			}
			all := string(slices.Concat(text.Bytes(), saved(t, d, ".csv"), saved(t, d, ".json")))
			for _, wrong := range []string{"report.", "%!", "NaN", "<nil>", "0001-01", "01.01.0001", "GEHEIM"} {
				if i := strings.Index(all, wrong); i >= 0 {
					t.Errorf("%s: found %q", tag, all[i:min(i+40, len(all))])
				}
			}
			if !bytes.HasPrefix(saved(t, d, ".PDF"), []byte("%PDF")) || !bytes.HasPrefix(saved(t, d, ".xlsx"), []byte("PK")) {
				t.Error("a file is not what its name says")
			}
		}
	}
}

func TestCSVIsAsGermanExcelReadsIt(t *testing.T) {
	data, marked := bytes.CutPrefix(saved(t, New(night(t), words.In("en"), "", twice), ".csv"), []byte("\ufeff"))
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma, reader.FieldsPerRecord = ';', -1
	rows := must(reader.ReadAll())
	if !marked || !bytes.Contains(data, []byte("Limit in force;0:12:00;")) || !bytes.Contains(data, []byte(";0;0,00%\r\n")) {
		t.Errorf("the mark, a time or a share is wrong:\n%.900s", data)
	}
	for _, name := range append(awkward, ordinary) {
		if name != ordinary {
			name = "'" + name
		}
		want := []string{"25.10.2026 02:30:00 +01:00", string(name), "", "", "", "", "", ""}
		if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Equal(row, want) }) {
			t.Errorf("there is no row %q", want)
		}
	}
}

func TestAWorkbookHasNumbersAndNoFormula(t *testing.T) {
	book := must(excelize.OpenReader(bytes.NewReader(saved(t, New(night(t), words.In("de"), "=A1", twice), ".xlsx"))))
	defer book.Close()
	for _, sheet := range book.GetSheetList() {
		for y, row := range must(book.GetRows(sheet)) {
			for x := range row {
				if formula := must(book.GetCellFormula(sheet, must(excelize.CoordinatesToCellName(x+1, y+1)))); formula != "" {
					t.Errorf("%s has the formula %s", sheet, formula)
				}
			}
		}
	}
	rows := must(book.GetRows("TETRA-Notrufe"))
	for _, name := range append(awkward, ordinary) {
		want := []string{"25.10.2026 02:30:00 +01:00", string(name)}
		if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Equal(row, want) }) {
			t.Errorf("there is no row %q", want)
		}
	}
	if limit := must(book.GetCellValue("Planungsfrist", "B6", excelize.Options{RawCellValue: true})); !strings.HasPrefix(limit, "0.008333") {
		t.Errorf("12 minutes are %q days", limit)
	}
}
