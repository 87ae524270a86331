package report

import "time"

// Layouts for [Stamp]. The day comes first in both languages, as in the tables
// that the desk reads.
const (
	DateAndSecond = "02.01.2006 15:04:05"
	DateAndMinute = "02.01.2006 15:04"
)

// Stamp writes a time in its own zone, and no time as a dash. In the hour that
// occurs twice when the clocks go back, it adds the offset from UTC.
func Stamp(t time.Time, layout string) string {
	switch {
	case t.IsZero():
		return "–"
	case Repeated(t):
		return t.Format(layout + " -07:00")
	default:
		return t.Format(layout)
	}
}

// Repeated reports whether the clocks of a time's zone show it twice.
func Repeated(t time.Time) bool {
	_, offset := t.Zone()
	start, end := t.ZoneBounds()
	_, before := start.Add(-time.Second).Zone()
	_, after := end.Zone()
	return !start.IsZero() && t.Sub(start) < time.Duration(before-offset)*time.Second ||
		!end.IsZero() && end.Sub(t) <= time.Duration(offset-after)*time.Second
}
