package paper

import (
	"bytes"
	"io"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// read returns the text of each page, as another program finds it in the PDF.
func read(t *testing.T, d *Document) []string {
	t.Helper()
	var pdf bytes.Buffer
	if err := d.Write(&pdf); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("pdftotext", "-layout", "-", "-")
	cmd.Stdin = &pdf
	text, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(string(text), "\f"), "\f")
}

func TestNamesPrintAsTheyAreSpelt(t *testing.T) {
	d := New(Options{Title: "Namen"})
	d.Text("Dvořák Şahin Łukasz Đorđević Ștefan Шевченко Mu\u0308ller Nguyễn 王 🚑 (a\\b)")
	if got, want := read(t, d)[0], "Dvořák Şahin Łukasz Đorđević Ștefan Шевченко Müller Nguyên � � (a\\b)"; !strings.Contains(got, want) {
		t.Fatalf("got %q, want %q in it", got, want)
	}
}

func TestATableRunsOverPagesAndLosesNothing(t *testing.T) {
	d := New(Options{Title: "Tabelle"})
	table := Table{Columns: []Column{{Title: "Nummer", Right: true}, {Title: "Wortlaut"}}}
	for i := range 100 {
		table.Add(strconv.Itoa(i), "kurz")
	}
	table.Add("100", strings.Repeat("lang ", 4000))
	d.Table(table)
	pages := read(t, d)
	for i, page := range pages {
		if number := strconv.Itoa(i+1) + "/" + strconv.Itoa(len(pages)); !strings.Contains(page, "Wortlaut") || !strings.Contains(strings.ReplaceAll(page, " ", ""), number) {
			t.Errorf("page %s lacks its titles or its number", number)
		}
	}
	if all := strings.Join(pages, ""); strings.Count(all, "kurz") != 100 || strings.Count(all, "lang") != 4000 {
		t.Errorf("%d short and %d long words are left", strings.Count(all, "kurz"), strings.Count(all, "lang"))
	}
}

func TestAHeadingNeverEndsAPage(t *testing.T) {
	d := New(Options{})
	d.y = d.bottom - 15
	d.Heading("Verteilung")
	d.Charts(Chart{Title: "Minuten", Bars: []Bar{{"a", "0", 0}}})
	if pages := read(t, d); len(pages) != 2 || !strings.Contains(pages[1], "Verteilung") {
		t.Fatalf("got %q", pages)
	}
}

func TestAnyTextWrapsWithinItsWidth(t *testing.T) {
	d := New(Options{})
	rapid.Check(t, func(t *rapid.T) {
		text, width := rapid.String().Draw(t, "text"), rapid.Float64Range(6, 60).Draw(t, "width")
		lines := d.wrap(textStyle, text, width)
		for _, line := range lines {
			if got := d.measure(textStyle, strings.TrimRight(line, " ")); got > width+0.02 {
				t.Fatalf("%q is %.1f mm wide", line, got)
			}
		}
		letters := strings.NewReplacer(" ", "", "\n", "").Replace
		if got, want := letters(strings.Join(lines, "")), letters(printable(text)); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
		d.Text(text)
	})
	if err := d.Write(io.Discard); err != nil {
		t.Fatal(err)
	}
}
