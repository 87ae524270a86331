// Package present puts a report in words, once, as sections of key figures,
// charts and tables, and writes those as PDF, xlsx, CSV or plain text. The
// window draws the same sections.
package present

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch/report"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// A Document is a report in one language.
type Document struct {
	words.Language
	Report *report.Report
	// Title names the report and its source, and Period says what it covers.
	Title, Period string
	Created       time.Time
	Sections      []Section
}

// A Section is one topic of a report.
type Section struct {
	Title   string
	Figures []Figure
	Charts  []paper.Chart
	Tables  []Table
	// Notes say how the figures are defined, and what was left out.
	Notes []string
}

// A Figure is a single value together with what it rests on.
type Figure struct {
	Label string
	Value Cell
	Basis string
}

// A Table has a cell for each column in every row.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]Cell
	// charted marks the numbers behind a chart, which only spreadsheets get.
	charted bool
	// cases marks a list of single cases, of which paper and console get the first few.
	cases bool
}

func (t *Table) add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// Numeric reports whether a column holds quantities, which are set to the right.
func (t *Table) Numeric(column int) bool {
	for _, row := range t.Rows {
		switch row[column].(type) {
		case string, time.Time:
			return false
		}
	}
	return true
}

// A Cell is a string, an int, a float64, a time.Time, or a length of time or a
// share in this package's types. It is nil for a value that does not exist.
type Cell any

type (
	// A span is seconds that are read to the second, and a stint seconds that
	// are read in hours and minutes.
	span  int
	stint int
	// A share is a fraction of 1.
	share float64
)

func spanOf(seconds *int) Cell {
	if seconds == nil {
		return nil
	}
	return span(*seconds)
}

func between(from, to time.Time) Cell {
	if from.IsZero() || to.IsZero() || to.Before(from) {
		return nil
	}
	return span(to.Sub(from) / time.Second)
}

func shareOf(part, whole int) Cell {
	if s := report.Share(part, whole); s != nil {
		return share(*s)
	}
	return nil
}

func timeOf(t time.Time) Cell {
	if t.IsZero() {
		return nil
	}
	return t
}

// Text writes a cell for people.
func (d *Document) Text(c Cell) string {
	decimal := func(v float64) string {
		text := strconv.FormatFloat(v, 'f', 1, 64)
		if d.Tag() == "de" {
			return strings.Replace(text, ".", ",", 1)
		}
		return text
	}
	switch v := c.(type) {
	case nil:
		return "–"
	case span:
		return words.Stopwatch(time.Duration(v) * time.Second)
	case stint:
		minutes := (v + 30) / 60
		return fmt.Sprintf("%d:%02d\u00a0h", minutes/60, minutes%60)
	case share:
		return decimal(100*float64(v)) + "\u00a0%"
	case float64:
		return decimal(v)
	case time.Time:
		return report.Stamp(v, report.DateAndSecond)
	default:
		return fmt.Sprint(v)
	}
}

// New words a report. Source names the desk or the file, and may be empty.
func New(r *report.Report, l words.Language, source string, created time.Time) *Document {
	d := &Document{Language: l, Report: r, Title: words.Join(l.T("report.title"), source), Created: created}
	d.Period = l.T("report.no_period")
	if !r.From.IsZero() {
		d.Period = l.T("report.period", report.Stamp(r.From, report.DateAndMinute), report.Stamp(r.To, report.DateAndMinute), r.Zone)
	}
	d.Sections = []Section{
		d.overview(), d.intervals(), d.distributions(), d.planning(), d.load(), d.units(), d.requests(),
		d.emergencies(), d.gvs(), d.notarzt(), d.pzc(), d.missing(), d.radio(),
	}
	for i, s := range d.Sections { // their tables and notes say why there is nothing to draw
		d.Sections[i].Charts = slices.DeleteFunc(s.Charts, func(c paper.Chart) bool {
			return !slices.ContainsFunc(c.Bars, func(b paper.Bar) bool { return b.Value > 0 })
		})
	}
	return d
}

// table begins a table whose columns are titled "report.column.NAME".
func (d *Document) table(title string, columns ...string) Table {
	t := Table{Title: title}
	for _, name := range columns {
		t.Columns = append(t.Columns, d.T("report.column."+name))
	}
	return t
}

// unlisted says that a list is not whole, or nothing if it is.
func (d *Document) unlisted(listed, all int) []string {
	if listed >= all {
		return nil
	}
	return []string{d.T("report.unlisted", listed, all)}
}

// bar shows a cell as a bar.
func (d *Document) bar(label string, c Cell) paper.Bar {
	b := paper.Bar{Label: label, Text: d.Text(c)}
	switch v := c.(type) {
	case int:
		b.Value = float64(v)
	case span:
		b.Value = float64(v)
	case share:
		b.Value = float64(v)
	case float64:
		b.Value = v
	}
	return b
}
