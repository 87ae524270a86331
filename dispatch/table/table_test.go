package table

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

var columns = []Column{
	{Name: "Einheit", Aliases: []string{"Call sign", "Unit"}},
	{Name: "Wert", Aliases: []string{"Value"}},
	{Name: "Länge", Optional: true},
}

const sample = "Einheit;Wert\nRTW WÖ 1;Wörgl\nNEF 2;Straße\n"

var sampleRows = []string{"RTW WÖ 1|Wörgl", "NEF 2|Straße"}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func mustRead(t *testing.T, data string) *Table {
	t.Helper()
	table, err := Read("t.csv", []byte(data), columns)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func rowsOf(table *Table) (rows []string) {
	for _, row := range table.Rows {
		rows = append(rows, row.Text("Einheit")+"|"+row.Text("Wert"))
	}
	return rows
}

// causesOf gives the problems as "row cause", in their order.
func causesOf(err error) string {
	e, ok := errors.AsType[*Error](err)
	if !ok {
		return fmt.Sprint(err)
	}
	var causes []string
	for _, p := range e.Problems {
		causes = append(causes, fmt.Sprint(p.Row, " ", p.Cause))
	}
	return strings.Join(causes, ", ")
}

func problemsOf(data string) string {
	table, err := Read("t.csv", []byte(data), columns)
	if err == nil {
		err = table.Err()
	}
	return causesOf(err)
}

func TestOneTableHoweverItWasSaved(t *testing.T) {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(sample) }
	for name, data := range map[string]string{
		"UTF-8 with a mark":   "\ufeff" + sample,
		"UTF-16":              encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), sample),
		"UTF-16 BE":           encode(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), sample),
		"UTF-16 with no mark": encode(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), sample),
		"UTF-32":              encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), sample),
		"Windows-1252":        encode(t, charmap.Windows1252, sample),
		"NFD":                 norm.NFD.String(sample),
		"commas":              with(";", ","),
		"tabs":                with(";", "\t"),
		"bars":                with(";", "|"),
		"named separator":     "sep=~\n" + with(";", "~"),
		"CRLF":                with("\n", "\r\n"),
		"CR":                  with("\n", "\r"),
		"no last line end":    strings.TrimSpace(sample),
		"Ctrl-Z":              sample + "\x1a",
		"padding":             with(";", " ;\u00a0 ", "RTW ", "\u200bRTW\u00a0 "),
		"padded quotes":       with("Wörgl", ` "Wörgl" `, "NEF 2", `="NEF 2"`),
		"broken line":         with("RTW WÖ 1", "\"RTW\nWÖ 1\""),
		"title":               "Fuhrpark, \"Stand; 2026\n\nEinheit\n" + sample,
		"empty rows":          with("\n", "\n\n;\n"),
		"comment":             sample + "# Ende\n",
		"many empty cells":    with("\n", strings.Repeat(";", 16382)+"\n"),
		"English and order":   ",VALUE:,call_sign\n0,Wörgl,RTW WÖ 1\n1,Straße,NEF 2\n",
		"name before alias":   "Unit;Einheit;Wert\nx;RTW WÖ 1;Wörgl\ny;NEF 2;Straße\n",
		"joined exports":      "Liste\nEinheit;Wert\nRTW WÖ 1;Wörgl\n\ufeffListe\nWert;Einheit\nStraße;NEF 2\n",
	} {
		t.Run(name, func(t *testing.T) {
			table := mustRead(t, data)
			if diff := cmp.Diff(sampleRows, rowsOf(table)); diff != "" || table.Err() != nil {
				t.Errorf("%v (-want +got):\n%s", table.Err(), diff)
			}
		})
	}
}

func TestQuotes(t *testing.T) {
	table := mustRead(t, "Einheit;Wert;LAENGE\nA;\"x;\n\"\"y\"\"\";1\nB;\"Hilfe\" gerufen\n#7;Ø 5\" Rohr\n")
	if diff := cmp.Diff([]string{`A|x; "y"`, `B|"Hilfe" gerufen`, `#7|Ø 5" Rohr`}, rowsOf(table)); diff != "" {
		t.Error(diff)
	}
	if first, second := table.Rows[0], table.Rows[1]; first.Text("Länge") != "1" || second.Text("Länge") != "" || second.Number != 4 {
		t.Errorf("rows are %v", table.Rows)
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	for name, c := range map[string]struct{ data, want string }{
		"empty":         {"\ufeff \n", "0 empty-file"},
		"picture":       {"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "0 not-a-table"},
		"xls":           {"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "0 old-workbook"},
		"NUL":           {sample + "A;\x00x\n", "4 control-byte"},
		"DOS":           {encode(t, charmap.CodePage850, sample), "2 unknown-encoding"},
		"Macintosh":     {encode(t, charmap.Macintosh, sample), "2 unknown-encoding"},
		"Cyrillic":      {encode(t, charmap.Windows1251, "Einheit;Wert\nA;Скорая\n"), "2 unknown-encoding"},
		"two encodings": {sample + "A;W\xf6rgl\n", "4 unknown-encoding"},
		"no header":     {"RTW 1;Wörgl\n", "0 no-header"},
		"late header":   {strings.Repeat("x\n", maxTitleRows+1) + sample, "0 no-header"},
		"column lacks":  {"Titel\nEinheit;Länge\n", "2 missing-column"},
		"other meaning": {"Einheit;Wert (UTC);Länge\n", "1 missing-column"},
		"column twice":  {"Einheit;Wert;wert\n", "1 repeated-column"},
		"bad rows":      {sample + "A;\"open\nB;x;y\nC;\"z\"\n", "4 open-quote, 5 extra-cells"},
		"long cell":     {sample + "A;" + strings.Repeat("x", maxCellBytes+1), "4 cell-too-long"},
		"long line":     {strings.Repeat("x", 2*maxLineBytes), "1 row-too-long"},
		"wide row":      {sample + strings.Repeat("x;", maxColumns+1), "4 row-too-long"},
		"many rows":     {sample + strings.Repeat("\n", maxRows), "0 too-many-rows"},
	} {
		if got := problemsOf(c.data); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
	if _, err := Read("t.csv", make([]byte, MaxBytes+1), columns); causesOf(err) != "0 too-large" {
		t.Errorf("a large file: %v", err)
	}
}

func TestReadFileNamesWhyItCannot(t *testing.T) {
	folder := t.TempDir()
	if _, err := ReadFile(filepath.Join(folder, "none.csv"), columns); causesOf(err) != "0 no-file" || !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
	if _, err := ReadFile(folder, columns); causesOf(err) != "0 unreadable" {
		t.Errorf("a folder: %v", err)
	}
}

func TestMessages(t *testing.T) {
	table := mustRead(t, "Unit;Value\nA;1\nA;2\n")
	table.Rows[1].Report("Einheit", Duplicate, "2")
	err, _ := errors.AsType[*Error](table.Err())
	for lang, want := range map[string]string{
		"en":    `t.csv: row 3, column Unit, "A": duplicate: it is already in row 2; change or delete one of the two`,
		"de-AT": `t.csv: Zeile 3, Spalte Unit, „A“: Doppelt: Das steht schon in Zeile 2. Bitte eines von beiden ändern oder löschen.`,
	} {
		if got := err.In(lang); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}

	for range maxProblems + 4 {
		table.Rows[0].Report("Wert", BadNumber, "")
	}
	lines := strings.Split(table.Err().Error(), "\n")
	if len(lines) != maxProblems+2 || lines[0] != "t.csv: 205 problems" || !strings.HasPrefix(lines[1], "  row 2,") || lines[len(lines)-1] != "  and 5 more" {
		t.Errorf("%d lines, from %q to %q", len(lines), lines[:2], lines[len(lines)-1])
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("sep=,\nEinheit,Wert\n\"4.100.231, 5\",25.10.2026 02:30\n= \"x\"\"\" ,13/1/26 2:05 pm\n"))
	f.Add([]byte("\xff\xfeE\x00;\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Read("t", data, columns)
		if err != nil {
			if e, ok := errors.AsType[*Error](err); !ok || len(e.Problems) == 0 {
				t.Fatalf("an error with no cause: %#v", err)
			}
			return
		}
		times, last := table.Times("Wert", TimeOptions{DateColumn: "Länge"}), 0
		for i, row := range table.Rows {
			if row.Number <= last || strings.ContainsAny(row.Text("Einheit"), "\r\n\x00") {
				t.Fatalf("row %d after %d: %q", row.Number, last, row.Text("Einheit"))
			}
			if times[i].IsZero() && row.Text("Wert") != "" && table.Err() == nil {
				t.Fatalf("%q was dropped without a word", row.Text("Wert"))
			}
			last = row.Number
			row.Ints("Einheit")
			row.ID("Einheit")
		}
	})
}
