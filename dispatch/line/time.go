package line

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch"
)

var clockPattern = regexp.MustCompile(`^(?:(\S+) )?([01]?\d|2[0-3])[:.]?([0-5]\d)$`)

// readClock reads "14:05", "1405" or "19.12. 14:05" as that time on the day of
// near, unless it names a day of its own.
func readClock(text string, near time.Time) (t time.Time, dated, ok bool) {
	m := clockPattern.FindStringSubmatch(strings.Join(strings.Fields(text), " "))
	if m == nil {
		return time.Time{}, false, false
	}
	day := near
	if dated = m[1] != ""; dated {
		if day = dispatch.ParseQuery(m[1], near.AddDate(0, 0, 2)).Day; day.IsZero() {
			return time.Time{}, false, false
		}
	}
	hour, _ := strconv.Atoi(m[2]) // the pattern admits only numbers
	minute, _ := strconv.Atoi(m[3])
	return time.Date(day.Year(), day.Month(), day.Day(), hour, minute, 0, 0, near.Location()), dated, true
}

// PastTime reads a time of day as the last such time up to now.
func PastTime(text string, now time.Time) (time.Time, bool) {
	t, dated, ok := readClock(text, now)
	if t.After(now) && !dated {
		t = t.AddDate(0, 0, -1)
	}
	return t, ok && !t.After(now)
}

// TimeNear reads a time of day as the nearest such time, before or after.
func TimeNear(text string, near time.Time) (time.Time, bool) {
	t, dated, ok := readClock(text, near)
	switch {
	case dated || !ok:
	case t.Sub(near) > 12*time.Hour:
		t = t.AddDate(0, 0, -1)
	case near.Sub(t) > 12*time.Hour:
		t = t.AddDate(0, 0, 1)
	}
	return t, ok
}

// Age reads an age in years, or a date of birth, which it also returns in full.
// A year needs its four digits, since patients can be a hundred years apart.
func Age(text string, now time.Time) (years int, born string, ok bool) {
	text = strings.TrimSpace(text)
	if years, err := strconv.Atoi(text); err == nil {
		return years, "", years >= 0 && years <= dispatch.MaxAge
	}
	day, err := time.Parse("2.1.2006", text)
	if err != nil {
		return 0, "", false
	}
	years = now.Year() - day.Year()
	if now.Month() < day.Month() || now.Month() == day.Month() && now.Day() < day.Day() {
		years--
	}
	return years, day.Format("02.01.2006"), years >= 0 && years <= dispatch.MaxAge
}
