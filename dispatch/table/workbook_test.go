package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"io/fs"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func fill(t *testing.T, book *excelize.File, sheet string, rows ...[]any) {
	t.Helper()
	_, err := book.NewSheet(sheet)
	must(t, err)
	for i, row := range rows {
		must(t, book.SetSheetRow(sheet, "B"+strconv.Itoa(i+3), &row))
	}
}

func format(t *testing.T, book *excelize.File, cell, code string) {
	t.Helper()
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
	must(t, err, book.SetCellStyle("Sheet1", cell, cell, style))
}

func saved(t *testing.T, book *excelize.File) string {
	t.Helper()
	buffer, err := book.WriteToBuffer()
	must(t, err, book.Close())
	return buffer.String()
}

func TestTheFirstVisibleSheetWithTheHeader(t *testing.T) {
	book := excelize.NewFile()
	fill(t, book, "Sheet1", []any{"Hinweise"})
	fill(t, book, "Alt", []any{"Einheit", "Wert"}, []any{"RTW 9", "Imst"})
	fill(t, book, "Neu", []any{"Fuhrpark"}, []any{"Einheit", "Wert"}, []any{"RTW 1", "Wörgl", "a note"}, nil, []any{"RTW 2"}, []any{"RTW 3"})
	must(t, book.SetSheetVisible("Alt", false), book.MergeCell("Neu", "C5", "C7"), book.MergeCell("Neu", "B3", "C3"))

	table := mustRead(t, saved(t, book))
	if diff := cmp.Diff([]string{"RTW 1|Wörgl", "RTW 2|Wörgl", "RTW 3|"}, rowsOf(table)); diff != "" {
		t.Error(diff)
	}
	table.Rows[2].Report("Wert", MissingValue, "")
	if got := table.Err().Error(); !strings.HasPrefix(got, `t.csv, sheet "Neu": row 8, column Wert: `) {
		t.Errorf("the place is given as %s", got)
	}
}

func TestDateCellsAreReadAsStored(t *testing.T) {
	wall := time.Date(2026, 3, 4, 14, 5, 7, 0, time.UTC)
	for _, date1904 := range []bool{false, true} {
		book := excelize.NewFile()
		must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &date1904}))
		fill(t, book, "Sheet1", []any{"Einheit", "Wert", "Länge"},
			[]any{"A", wall},
			[]any{"B", "04.03.2026 14:05:07"},
			[]any{"C", (14*3600 + 5*60 + 7) / 86400.0, wall.Truncate(24 * time.Hour)},
		)
		format(t, book, "C4", "m/d/yy h:mm")
		format(t, book, "C6", "hh:mm")
		table := mustRead(t, saved(t, book))
		want := wall.Add(-time.Hour)
		if diff := cmp.Diff([]time.Time{want, want, want}, table.Times("Wert", TimeOptions{DateColumn: "Länge"})); diff != "" {
			t.Errorf("1904 %t: %v\n%s", date1904, table.Err(), diff)
		}
	}
}

func TestNumberCellsAreNamesAsShownAndNumbersAsStored(t *testing.T) {
	book := excelize.NewFile()
	fill(t, book, "Sheet1", []any{"Einheit", "Wert"}, []any{20.31, 4100231}, []any{"B", 4.125})
	format(t, book, "B4", "0.000")
	format(t, book, "C4", "0.0E+00")
	table := mustRead(t, saved(t, book))
	if n, _ := table.Rows[0].Int("Wert"); n != 4100231 || table.Rows[0].Text("Einheit") != "20.310" {
		t.Errorf("got %d and %q", n, table.Rows[0].Text("Einheit"))
	}
	if n, ok := table.Rows[1].Int("Wert"); ok {
		t.Errorf("4.125 is read as %d", n)
	}
}

// archive holds one stored part, which may claim to unpack to more than it does.
func archive(t *testing.T, name string, claimed uint64) string {
	t.Helper()
	var buffer bytes.Buffer
	w := zip.NewWriter(&buffer)
	_, err := w.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: claimed})
	must(t, err, w.Close())
	return buffer.String()
}

// halved returns a sound archive whose sheet breaks off in its second row.
func halved(t *testing.T, workbook string) string {
	t.Helper()
	in, err := zip.NewReader(strings.NewReader(workbook), int64(len(workbook)))
	must(t, err)
	var buffer bytes.Buffer
	out := zip.NewWriter(&buffer)
	for _, part := range in.File {
		content, err := fs.ReadFile(in, part.Name)
		must(t, err)
		content, _, _ = bytes.Cut(content, []byte(`<c r="C4"`))
		w, err := out.Create(part.Name)
		must(t, err)
		_, err = w.Write(content)
		must(t, err)
	}
	must(t, out.Close())
	return buffer.String()
}

func TestOtherArchivesAreRefused(t *testing.T) {
	book := excelize.NewFile()
	fill(t, book, "Sheet1", []any{"Einheit", "Wert"}, []any{"A", 1})
	whole := saved(t, book)
	flipped := []byte(whole)
	flipped[strings.Index(whole, "worksheets/sheet1.xml")+100] ^= 0x10

	for name, c := range map[string]struct{ data, want string }{
		"ods":          {archive(t, "content.xml", 0), "0 open-document"},
		"docx":         {archive(t, "word/document.xml", 0), "0 not-a-table"},
		"bomb":         {archive(t, "xl/workbook.xml", maxUnpackedBytes+1), "0 too-large"},
		"false size":   {archive(t, "xl/workbook.xml", 10), "0 damaged-workbook"},
		"cut off":      {whole[:len(whole)/2], "0 damaged-workbook"},
		"half a sheet": {halved(t, whole), "0 damaged-workbook"},
		"flipped bit":  {string(flipped), "0 damaged-workbook"},
	} {
		if got := problemsOf(c.data); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
