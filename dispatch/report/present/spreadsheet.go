package present

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"funktisch/dispatch/report"
)

// A line is a row of a spreadsheet.
type line struct {
	cells []Cell
	// A title is bold. Prose runs on over its neighbours, and widens no column.
	title, prose bool
}

func (d *Document) heading() []line {
	return []line{{[]Cell{d.Title}, true, true}, {[]Cell{d.Period}, false, true}, {}}
}

func (s Section) lines() []line {
	lines := []line{{[]Cell{s.Title}, true, true}}
	for _, t := range append([]Table{s.figureTable()}, s.Tables...) {
		if len(t.Rows) == 0 {
			continue
		}
		if t.Title != "" {
			lines = append(lines, line{[]Cell{t.Title}, true, true})
		}
		if t.Columns[0] != "" {
			titles := line{title: true}
			for _, title := range t.Columns {
				titles.cells = append(titles.cells, title)
			}
			lines = append(lines, titles)
		}
		for _, row := range t.Rows {
			lines = append(lines, line{cells: row})
		}
		lines = append(lines, line{})
	}
	for _, note := range s.Notes {
		lines = append(lines, line{cells: []Cell{note}, prose: true})
	}
	return lines
}

// writeCSV writes as German Excel reads on a double click, whatever the
// language: UTF-8 with its mark, semicolons and decimal commas.
func (d *Document) writeCSV(w io.Writer) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	lines := d.heading()
	for _, s := range d.Sections {
		lines = append(append(lines, s.lines()...), line{})
	}
	records := make([][]string, len(lines))
	for i, l := range lines {
		for _, c := range l.cells {
			records[i] = append(records[i], csvField(c))
		}
	}
	out := csv.NewWriter(w)
	out.Comma, out.UseCRLF = ';', true
	return out.WriteAll(records)
}

func csvField(c Cell) string {
	decimal := func(v float64) string { return strings.Replace(strconv.FormatFloat(v, 'f', 2, 64), ".", ",", 1) }
	clock := func(s int) string { return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60) }
	switch v := c.(type) {
	case nil:
		return ""
	case string:
		return asText(harmless(v))
	case span:
		return clock(int(v))
	case stint:
		return clock(int(v))
	case share:
		return decimal(100*float64(v)) + "%"
	case float64:
		return decimal(v)
	case time.Time:
		return report.Stamp(v, report.DateAndSecond)
	default:
		return fmt.Sprint(v)
	}
}

// asText puts an apostrophe before what a spreadsheet would take for a formula,
// or, like the call sign 1/83 and the number 0412, for a date or a quantity.
func asText(text string) string {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	wordy := strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) && r != 'e' && r != 'E' })
	if strings.ContainsRune("=+-@＝＋－＠", first) || !wordy && strings.ContainsAny(text, "0123456789") {
		return "'" + text
	}
	return text
}

// writeWorkbook writes a sheet for each section. Quantities are numbers with a
// format, which each Excel shows in its own language, and text is never anything else.
func (d *Document) writeWorkbook(w io.Writer) error {
	book := workbook{File: excelize.NewFile(), styles: map[cellStyle]int{}}
	defer book.Close()
	for i, s := range d.Sections {
		var err error
		if i == 0 {
			err = book.SetSheetName(book.GetSheetName(0), s.Title)
		} else {
			_, err = book.NewSheet(s.Title)
		}
		if err = cmp.Or(err, book.fill(s.Title, append(d.heading(), s.lines()...), d.Text)); err != nil {
			return err
		}
	}
	return book.Write(w)
}

type workbook struct {
	*excelize.File
	styles map[cellStyle]int
}

type cellStyle struct {
	format string
	bold   bool
}

func (b workbook) fill(sheet string, lines []line, text func(Cell) string) error {
	widths := map[int]int{}
	for row, l := range lines {
		for column, c := range l.cells {
			if c == nil {
				continue
			}
			if err := b.set(sheet, column+1, row+1, c, l.title); err != nil {
				return err
			}
			if !l.prose {
				widths[column+1] = max(widths[column+1], utf8.RuneCountInString(text(c)))
			}
		}
	}
	for column, width := range widths {
		name, err := excelize.ColumnNumberToName(column)
		if err = cmp.Or(err, b.SetColWidth(sheet, name, name, float64(min(max(width+3, 10), 60)))); err != nil {
			return err
		}
	}
	return nil
}

func (b workbook) set(sheet string, column, row int, c Cell, bold bool) error {
	const day = 24 * 60 * 60.0
	var value any = c
	style := cellStyle{"General", bold}
	switch v := c.(type) {
	case string:
		style.format = "@" // so that it stays text when it is edited, too
	case span:
		value, style.format = float64(v)/day, "[h]:mm:ss"
	case stint:
		value, style.format = float64(v)/day, "[h]:mm:ss"
	case share:
		value, style.format = float64(v), "0.0%"
	case float64:
		style.format = "0.0"
	case time.Time:
		value, style.format = v.Truncate(time.Second), `dd\.mm\.yyyy hh:mm:ss`
		if report.Repeated(v) { // a spreadsheet's dates have no zone
			value, style.format = report.Stamp(v, report.DateAndSecond), "@"
		}
	}
	id, known := b.styles[style]
	if !known {
		var err error
		if id, err = b.NewStyle(&excelize.Style{CustomNumFmt: &style.format, Font: &excelize.Font{Bold: bold, Family: "Calibri", Size: 11}}); err != nil {
			return err
		}
		b.styles[style] = id
	}
	name, err := excelize.CoordinatesToCellName(column, row)
	return errors.Join(err, b.SetCellValue(sheet, name, value), b.SetCellStyle(sheet, name, name, id))
}
