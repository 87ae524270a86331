package table

import (
	"cmp"
	"fmt"
	"time"
)

// ParseTime reads one time as a person types it, in the forms of [Table.Times].
// A date alone is its midnight.
func ParseTime(text string, zone *time.Location) (time.Time, error) {
	s, ok := parseStamp(clean(text))
	if !ok {
		s, ok = parseStamp(clean(text) + " 00:00")
	}
	var wall time.Time
	if ok = ok && (!s.eitherOrder || s.day == s.month); ok {
		wall, ok = s.wall()
	}
	if !ok {
		return time.Time{}, fmt.Errorf("%q is no time: write it as 2026-03-14 21:30 or 14.03.2026 21:30", text)
	}
	switch r, ok := locate(wall, cmp.Or(s.zone, zone)); {
	case !ok:
		return time.Time{}, fmt.Errorf("%q does not exist in %s, where the clocks skip that hour: choose a time before or after", text, zone)
	case !r.certain():
		return time.Time{}, fmt.Errorf("%q occurs twice in %s, where the clocks go back: add %s or %s", text, zone,
			r.early.In(zone).Format("-07:00"), r.late.In(zone).Format("-07:00"))
	default:
		return r.early, nil
	}
}

// ParseTimeUpTo is [ParseTime] in the zone of end. It also takes a time of day
// alone, as the last such time up to end.
func ParseTimeUpTo(text string, end time.Time) (time.Time, error) {
	t, err := ParseTime(text, end.Location())
	if err == nil || clean(text) == "" {
		return t, err
	}
	for _, day := range []time.Time{end, end.AddDate(0, 0, -1)} {
		dated := day.Format(time.DateOnly) + " " + text
		t, err := ParseTime(dated, end.Location())
		if err == nil && !t.After(end) {
			return t, nil
		}
		// Going on to the day before would hide that the clocks changed at that time.
		if _, plain := ParseTime(dated, time.UTC); err != nil && plain == nil {
			return t, err
		}
	}
	return t, err
}

// ParseStretch reads the two ends of a stretch of time; an empty one is zero. As
// its end, a time of day alone is the first such time after a dated start.
// Otherwise it is the last such time, up to end or, as the start, before the
// stretch's own end.
func ParseStretch(fromText, toText string, end time.Time) (from, to time.Time, errFrom, errTo error) {
	if dated, err := ParseTime(fromText, end.Location()); err == nil {
		end = dated.In(end.Location()).AddDate(0, 0, 1)
	}
	if clean(toText) != "" {
		if to, errTo = ParseTimeUpTo(toText, end); errTo == nil {
			end = to.In(end.Location()).Add(-time.Nanosecond)
		}
	}
	if clean(fromText) != "" {
		from, errFrom = ParseTimeUpTo(fromText, end)
	}
	return from, to, errFrom, errTo
}
