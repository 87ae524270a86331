package present

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"funktisch/dispatch/report"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// Endings lists the endings of the files that a report can be saved as.
func Endings() []string { return []string{".pdf", ".xlsx", ".csv", ".json"} }

// Save writes the report in the format that the path's ending names.
func (d *Document) Save(path string) error {
	i := slices.Index(Endings(), strings.ToLower(filepath.Ext(path)))
	if i < 0 {
		return errors.New(d.T("report.bad_ending", path))
	}
	return paper.Save(path, []func(io.Writer) error{d.writePDF, d.writeWorkbook, d.writeCSV, d.WriteJSON}[i])
}

// WriteJSON writes the figures for programs, which is the same in every language.
func (d *Document) WriteJSON(w io.Writer) error {
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	out.SetIndent("", "  ")
	return out.Encode(d.Report)
}

// Shown returns the tables that people get to see beside the charts.
func (s Section) Shown() []Table {
	return slices.DeleteFunc(slices.Clone(s.Tables), func(t Table) bool { return t.charted || len(t.Rows) == 0 })
}

// printedCases is about a page.
const printedCases = 40

// printed is Shown with the lists of cases cut short, which their titles then say.
func (d *Document) printed(s Section) []Table {
	tables := s.Shown()
	for i, t := range tables {
		if t.cases && len(t.Rows) > printedCases {
			tables[i].Title, tables[i].Rows = words.Join(t.Title, d.T("report.first_cases", printedCases)), t.Rows[:printedCases]
		}
	}
	return tables
}

// figureTable returns the key figures as a table with no titles.
func (s Section) figureTable() Table {
	t := Table{Columns: make([]string, 3)}
	for _, f := range s.Figures {
		t.add(f.Label, f.Value, f.Basis)
	}
	return t
}

// Texts writes a row for people.
func (d *Document) Texts(row []Cell) (texts []string) {
	for _, c := range row {
		texts = append(texts, d.Text(c))
	}
	return texts
}

// sectionStart is the height in millimetres of a heading, key figures and a chart.
const sectionStart = 78

func (d *Document) writePDF(w io.Writer) error {
	doc := paper.New(paper.Options{
		Title: d.Title, Subtitle: d.Period, Language: d.Tag(), Created: d.Created,
		Footer: d.Period + " · " + d.T("report.created", report.Stamp(d.Created, report.DateAndMinute)),
	})
	for _, s := range d.Sections {
		doc.KeepTogether(sectionStart)
		doc.Heading(s.Title)
		var tiles []paper.Tile
		for _, f := range s.Figures {
			tiles = append(tiles, paper.Tile{Label: f.Label, Value: d.Text(f.Value), Detail: f.Basis})
		}
		doc.Tiles(tiles...)
		doc.Charts(s.Charts...)
		for _, t := range d.printed(s) {
			printed := paper.Table{Title: t.Title}
			for i, title := range t.Columns {
				printed.Columns = append(printed.Columns, paper.Column{Title: title, Right: t.Numeric(i)})
			}
			for _, row := range t.Rows {
				printed.Add(d.Texts(row)...)
			}
			doc.Table(printed)
		}
		doc.Note(strings.Join(s.Notes, " "))
	}
	return doc.Write(w)
}

// WriteText writes the report for a console, without its charts.
func (d *Document) WriteText(w io.Writer) error {
	var out bytes.Buffer
	fmt.Fprintf(&out, "%s\n%s\n", d.Title, d.Period)
	for _, s := range d.Sections {
		if len(s.Figures)+len(s.Shown()) == 0 {
			continue
		}
		fmt.Fprintf(&out, "\n== %s ==\n", s.Title)
		for _, t := range append([]Table{s.figureTable()}, d.printed(s)...) {
			d.writeColumns(&out, t)
		}
		fmt.Fprintln(&out, strings.Join(s.Notes, "\n"))
	}
	_, err := out.WriteTo(w)
	return err
}

func (d *Document) writeColumns(out *bytes.Buffer, t Table) {
	if len(t.Rows) == 0 {
		return
	}
	if t.Title != "" {
		fmt.Fprintln(out, t.Title)
	}
	var rows [][]string
	if t.Columns[0] != "" {
		rows = append(rows, t.Columns)
	}
	for _, row := range t.Rows {
		rows = append(rows, d.Texts(row))
	}
	widths := make([]int, len(t.Columns))
	for i := range widths {
		for _, row := range rows {
			widths[i] = max(widths[i], utf8.RuneCountInString(row[i]))
		}
		if !t.Numeric(i) {
			widths[i] = -widths[i]
		}
	}
	for _, row := range rows {
		var line string
		for i, text := range row {
			line += fmt.Sprintf("  %*s", widths[i], harmless(text))
		}
		fmt.Fprintln(out, strings.TrimRight(line, " "))
	}
	fmt.Fprintln(out)
}

// harmless keeps text from outside from steering a terminal or breaking a row.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == '\u00a0' {
			return ' '
		}
		return r
	}, text)
}
