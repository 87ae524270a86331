package reports

import (
	"testing"
	"time"
	_ "time/tzdata"

	"funktisch/dispatch/table"
)

func TestPresetsFollowTheCalendarAndCanBeTypedBack(t *testing.T) {
	vienna, err := time.LoadLocation("Europe/Vienna")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ now, name, from, to string }{
		{"2027-01-01 06:00", "last_month", "01.12.2026 00:00", "01.01.2027 00:00"},
		{"2026-03-31 06:00", "last_month", "01.02.2026 00:00", "01.03.2026 00:00"},
		{"2026-10-26 00:10", "yesterday", "25.10.2026 00:00", "26.10.2026 00:00"},
		{"2026-10-25 13:30", "shift", "25.10.2026 02:30 +02:00", ""},
	} {
		now, _ := table.ParseTime(c.now, vienna)
		for _, p := range presets(now.In(vienna)) {
			back, err := table.ParseTime(typed(p.from), vienna)
			if p.name == c.name && (typed(p.from) != c.from || typed(p.to) != c.to || !back.Equal(p.from)) {
				t.Errorf("%+v: got %v to %v, read back as %v (%v)", c, p.from, p.to, back, err)
			}
		}
	}
}
