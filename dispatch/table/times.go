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

// Times reads a column as times in UTC, one for each row. An empty cell gives the
// zero time, and so does one that is wrong or ambiguous, which is reported.
//
// It reads the column as a whole because other rows can settle what one leaves
// open: whether the day comes first, and which of the two hours is meant in the
// night when the clocks go back.
func (t *Table) Times(column string, options TimeOptions) []time.Time {
	zone := options.Zone
	if zone == nil {
		zone, _ = time.LoadLocation("Europe/Vienna") // compiled in
	}
	stamps := make([]*stamp, len(t.Rows))
	for i, row := range t.Rows {
		if row.Text(column) == "" {
			continue
		}
		if s, ok := row.stamp(column, options.DateColumn); ok {
			stamps[i] = &s
		} else {
			row.Report(column, BadTime, "")
		}
	}
	t.orderDates(column, stamps, options.Dates)

	var readings []reading
	for i, s := range stamps {
		if s == nil {
			continue
		}
		wall, ok := s.wall()
		if !ok {
			t.Rows[i].Report(column, BadTime, "")
		} else if r, ok := locate(wall, cmp.Or(s.zone, zone)); ok {
			r.row = i
			readings = append(readings, r)
		} else {
			t.Rows[i].Report(column, SkippedHour, zone.String())
		}
	}

	times := make([]time.Time, len(t.Rows))
	for _, r := range settle(readings) {
		if r.certain() {
			times[r.row] = r.early
			continue
		}
		t.Rows[r.row].Report(column, RepeatedHour, r.early.In(zone).Format("-07:00")+" / "+r.late.In(zone).Format("-07:00"))
	}
	return times
}

func (r Row) stamp(column, dateColumn string) (stamp, bool) {
	text := r.timeText(column, "2006-01-02 15:04:05.000")
	s, ok := parseStamp(text)
	if !ok && dateColumn != "" {
		return parseStamp(r.timeText(dateColumn, time.DateOnly) + " " + text)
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
func (t *Table) orderDates(column string, stamps []*stamp, order DateOrder) {
	proves := func(s *stamp) DateOrder {
		switch {
		case s == nil || !s.eitherOrder:
		case s.day > 12 && s.day <= 31 && s.month <= 12:
			return DayFirst
		case s.month > 12 && s.month <= 31 && s.day <= 12:
			return MonthFirst
		}
		return ""
	}
	proof := -1
	if order != DayFirst && order != MonthFirst {
		order = ""
		if proof = slices.IndexFunc(stamps, func(s *stamp) bool { return proves(s) != "" }); proof >= 0 {
			order = proves(stamps[proof])
		}
	}
	told := false
	for i, s := range stamps {
		switch {
		case s == nil || !s.eitherOrder || s.day == s.month:
		case order == "" && max(s.day, s.month) <= 12:
			// The remedy is the same for the whole column, so say it once.
			if !told {
				t.Rows[i].Report(column, AmbiguousDate, "")
			}
			stamps[i], told = nil, true
		case proof >= 0 && proves(s) != "" && proves(s) != order:
			t.Rows[i].Report(column, MixedDates, strconv.Itoa(t.Rows[proof].Number))
			stamps[i] = nil
		case order == MonthFirst:
			s.day, s.month = s.month, s.day
		}
	}
}
