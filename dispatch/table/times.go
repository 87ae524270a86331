package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no zone files
)

// DateOrder says how to read a date such as 03/04/2026.
type DateOrder string

// The orders. With none given, the column must prove one.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// TimeOptions says what a table leaves open about its times.
type TimeOptions struct {
	Zone  *time.Location // of times that name none; nil is Europe/Vienna
	Dates DateOrder      // of dates with slashes
	// DateColumn, if set, names the column that supplies the date where the
	// time column has only a time of day.
	DateColumn string
}

// Times reads a column as times in UTC, one for each row. A blank cell gives the
// zero time, and so does one that is wrong or ambiguous, which is reported.
//
// It reads the column as a whole because other rows can settle what one leaves
// open: whether the day comes first, and which of the two hours is meant in the
// night when the clocks go back.
func (t *Table) Times(column string, options TimeOptions) []time.Time {
	return t.TimesAcross([]string{column}, options)[0]
}

// TimesAcross is [Table.Times] for columns that follow each other in time, as the
// steps of a job do. It returns the times by column. The order within a row settles
// the repeated hour too, and carries a mere time of day past midnight.
func (t *Table) TimesAcross(columns []string, options TimeOptions) [][]time.Time {
	zone := options.Zone
	if zone == nil {
		zone, _ = time.LoadLocation("Europe/Vienna") // compiled in
	}
	var stamps []placedStamp
	for i, row := range t.Rows {
		for at, column := range columns {
			if row.Blank(column) {
				continue
			}
			if s, ok := row.stamp(column, options.DateColumn); ok {
				s.row, s.column = i, at
				stamps = append(stamps, s)
			} else {
				row.Report(column, BadTime, "")
			}
		}
	}
	stamps = t.orderDates(columns, stamps, options.Dates)

	times := make([][]time.Time, len(columns))
	for at := range times {
		times[at] = make([]time.Time, len(t.Rows))
	}
	for _, r := range settleRows(t.readings(columns, stamps, zone)) {
		if r.certain() {
			times[r.column][r.row] = r.early
			continue
		}
		t.Rows[r.row].Report(columns[r.column], RepeatedHour, r.early.In(zone).Format("-07:00")+" / "+r.late.In(zone).Format("-07:00"))
	}
	return times
}

// A placedStamp is a stamp with its row and its place among the columns asked for.
type placedStamp struct {
	stamp
	row, column int
	// borrowed says that the date is from another column.
	borrowed bool
}

func (t *Table) readings(columns []string, stamps []placedStamp, zone *time.Location) []reading {
	readings := make([]reading, 0, len(stamps))
	var before time.Time
	for i, s := range stamps {
		wall, ok := s.wall()
		if !ok {
			t.Rows[s.row].Report(columns[s.column], BadTime, "")
			continue
		}
		if s.borrowed && i > 0 && stamps[i-1].row == s.row && before.Sub(wall) > 12*time.Hour {
			wall = wall.AddDate(0, 0, 1)
		}
		before = wall
		if r, ok := locate(wall, cmp.Or(s.zone, zone)); ok {
			r.row, r.column = s.row, s.column
			readings = append(readings, r)
		} else {
			t.Rows[s.row].Report(columns[s.column], SkippedHour, zone.String())
		}
	}
	return readings
}

func (r Row) stamp(column, dateColumn string) (s placedStamp, ok bool) {
	text := r.timeText(column, "2006-01-02 15:04:05.000")
	if s.stamp, ok = parseStamp(text); !ok && dateColumn != "" {
		s.stamp, ok = parseStamp(r.timeText(dateColumn, time.DateOnly) + " " + text)
		s.borrowed = true
	}
	return s, ok
}

// timeText goes by what a workbook stores, since a cell's format may hide the
// seconds or swap day and month.
func (r Row) timeText(column, layout string) string {
	c := r.cells[r.table.position(column)]
	wall, ok := serialTime(c.stored, r.table.date1904)
	switch {
	case ok && wall.Year() <= 1904:
		return wall.Format("15:04:05.000")
	case ok:
		return wall.Format(layout)
	case c.stored != c.text && strings.Contains(c.stored, "T"): // strict workbooks store ISO 8601
		return clean(c.stored)
	}
	return c.text
}

// orderDates puts day and month in their places, and drops the stamps for which
// it cannot.
func (t *Table) orderDates(columns []string, stamps []placedStamp, order DateOrder) []placedStamp {
	proves := func(s placedStamp) DateOrder {
		switch {
		case !s.eitherOrder:
		case s.day > 12 && s.day <= 31 && s.month <= 12:
			return DayFirst
		case s.month > 12 && s.month <= 31 && s.day <= 12:
			return MonthFirst
		}
		return ""
	}
	proofRow := 0
	if order != DayFirst && order != MonthFirst {
		order = ""
		if i := slices.IndexFunc(stamps, func(s placedStamp) bool { return proves(s) != "" }); i >= 0 {
			order, proofRow = proves(stamps[i]), t.Rows[stamps[i].row].Number
		}
	}
	kept, told := stamps[:0], false
	for _, s := range stamps {
		switch {
		case !s.eitherOrder || s.day == s.month:
		case order == "" && max(s.day, s.month) <= 12:
			// The remedy is the same for the whole table, so say it once.
			if !told {
				t.Rows[s.row].Report(columns[s.column], AmbiguousDate, "")
			}
			told = true
			continue
		case proofRow > 0 && proves(s) != "" && proves(s) != order:
			t.Rows[s.row].Report(columns[s.column], MixedDates, strconv.Itoa(proofRow))
			continue
		case order == MonthFirst:
			s.day, s.month = s.month, s.day
		}
		kept = append(kept, s)
	}
	return kept
}
