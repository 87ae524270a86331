package table

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

// timesOf reads a column whose first value is in row 2, and gives the times in
// UTC or else the problems.
func timesOf(t *testing.T, options TimeOptions, layout string, values ...string) string {
	t.Helper()
	table := mustRead(t, "Einheit;Wert;Länge\nA;"+strings.Join(values, "\nA;"))
	var times []string
	for _, at := range table.Times("Wert", options) {
		times = append(times, at.Format(layout))
	}
	if err := table.Err(); err != nil {
		return causesOf(err)
	}
	return strings.Join(times, " ")
}

func TestSpellingsOfATime(t *testing.T) {
	for want, texts := range map[string][]string{
		"2026-03-14T13:05:00Z": {
			"2026-03-14 14:05", "2026-03-14T14:05:00", "2026-03-14T13:05:00Z", "2026-03-14 13:05:00 UTC", "2026/3/14 14:05",
			"2026-03-14T14:05:00+01:00", "2026-03-14 08:05:00 -0500", "2026-03-14 15:05+02", "20260314T140500", "20260314T1305Z",
			"14.03.2026 14:05:00", "14.3.26 14:05", "Sa, 14. 3. 2026, 14:05 Uhr", "14.03.2026 14:05 MEZ", "14. März 2026 um 14:05",
			"14-Mar-26 14:05", "Mar 14, 2026 2:05 PM", "3/14/2026 02:05:00 p.m.", "14/03/26 14:05", "14-03-2026 14:05",
		},
		"2026-07-01T12:05:00.25Z": {"2026-07-01 14:05:00.250", "01.07.2026 14:05:00,25", "1.7.2026 14:05:00.25 MESZ"},
		"2026-03-13T23:00:00Z":    {"3/14/2026 12:00 AM", "13.03.2026 24:00"},
		"2026-03-14T11:00:00Z":    {"3/14/2026 12:00 PM"},
		"2 bad-time": {
			"14:05", "14.03.2026", "46095.58", "29.02.2026 14:05", "03.14.2026 14:05", "14.03.2026 24:01", "14.03.2026 14:60",
			"14.03.2026 14:05 PM", "14.03.2026 14:05 IST", "14.03.0226 14:05", "13/14/2026 14:05", "26-03-14 14:05", "14 Foo 2026 14:05",
		},
		"2 skipped-hour": {"29.03.2026 02:00", "29.03.2026 02:59:59"},
	} {
		for _, text := range texts {
			if got := timesOf(t, TimeOptions{}, time.RFC3339Nano, text); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestZoneAndDateColumn(t *testing.T) {
	zone, err := time.LoadLocation("America/Los_Angeles")
	if err != nil {
		t.Fatal(err)
	}
	got := timesOf(t, TimeOptions{Zone: zone, DateColumn: "Länge"}, time.DateTime, "23:57:56;31.12.2016")
	if want := "2017-01-01 07:57:56"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSlashesNeedProof(t *testing.T) {
	for _, c := range []struct {
		order       DateOrder
		dates, want string
	}{
		{"", "03/04 04/04 05/04", "2 ambiguous-date"},
		{"", "04/04", "Apr-4"},
		{"", "03/04 13/04", "Apr-3 Apr-13"},
		{"", "03/04 03/13", "Mar-4 Mar-13"},
		{"", "13/04 03/04 04/13", "4 mixed-dates"},
		{DayFirst, "03/04", "Apr-3"},
		{MonthFirst, "03/04", "Mar-4"},
		{MonthFirst, "13/04", "2 bad-time"},
	} {
		var values []string
		for date := range strings.FieldsSeq(c.dates) {
			values = append(values, date+"/2026 12:00")
		}
		if got := timesOf(t, TimeOptions{Dates: c.order}, "Jan-2", values...); got != c.want {
			t.Errorf("%s as %q: got %s, want %s", c.dates, c.order, got, c.want)
		}
	}
}

func TestTheRepeatedHour(t *testing.T) {
	for clocks, want := range map[string]string{
		"01:50 02:10 02:50 02:05 02:40 03:10": "23:50 00:10 00:50 01:05 01:40 02:10",
		"03:10 02:40 02:05 02:50 02:10 01:50": "02:10 01:40 01:05 00:50 00:10 23:50",
		"01:50 02:50 02:50 02:10":             "23:50 00:50 00:50 01:10",
		"01:50 02:10+01:00 02:30":             "23:50 01:10 01:30",
		"01:50 02:10 02:50 03:10":             "3 repeated-hour, 4 repeated-hour",                  // no jump back
		"02:50 02:10":                         "2 repeated-hour, 3 repeated-hour",                  // perhaps newest first
		"01:50 02:50 02:10 01:40 03:10":       "3 repeated-hour, 4 repeated-hour",                  // not in order
		"01:50 02:50 02:30 02:10":             "3 repeated-hour, 4 repeated-hour, 5 repeated-hour", // two jumps
	} {
		var values []string
		for clock := range strings.FieldsSeq(clocks) {
			values = append(values, "25.10.2026 "+clock)
		}
		if got := timesOf(t, TimeOptions{}, "15:04", values...); got != want {
			t.Errorf("%s: got %s, want %s", clocks, got, want)
		}
	}
}

func TestALogInOrderIsNeverMisread(t *testing.T) {
	vienna, err := time.LoadLocation("Europe/Vienna")
	if err != nil {
		t.Fatal(err)
	}
	nights := []time.Time{time.Date(2026, 3, 28, 23, 0, 0, 0, time.UTC), time.Date(2026, 10, 24, 23, 0, 0, 0, time.UTC)}
	random := rand.New(rand.NewPCG(1, 0))
	for range 500 {
		night, steps := nights[random.IntN(2)], make([]int, 1+random.IntN(12))
		for i := range steps {
			steps[i] = random.IntN(25)
		}
		slices.Sort(steps)
		if random.IntN(2) == 0 {
			slices.Reverse(steps)
		}
		instant := func(i int) time.Time { return night.Add(time.Duration(steps[i]) * 10 * time.Minute) }
		text := "Einheit;Wert"
		for i := range steps {
			text += "\nA;" + instant(i).In(vienna).Format(time.DateTime)
		}
		table := mustRead(t, text)
		for i, got := range table.Times("Wert", TimeOptions{}) {
			if refused := got.IsZero() && table.Err() != nil && night.Month() == time.October; !refused && !got.Equal(instant(i)) {
				t.Fatalf("row %d of\n%s\nis read as %v, want %v", i+2, text, got, instant(i))
			}
		}
	}
}
