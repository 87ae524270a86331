package table

import (
	"errors"
	"testing"
	"time"
)

func TestStretchOfTimesOfDayIsTheLastWholeOne(t *testing.T) {
	end := time.Date(2026, 3, 14, 1, 40, 0, 0, time.UTC)
	for given, want := range map[[2]string]string{
		{"19:00", "07:00"}:            "12. 19:00 to 13. 07:00",
		{"19:00", "01:00"}:            "13. 19:00 to 14. 01:00",
		{"07:00", "07:00"}:            "12. 07:00 to 13. 07:00",
		{"2026-03-03 19:00", "07:00"}: "3. 19:00 to 4. 07:00",
		{"19:00", "04.03.2026 07:00"}: "3. 19:00 to 4. 07:00",
		{"19:00", " "}:                "13. 19:00 to 1. 00:00",
	} {
		from, to, errFrom, errTo := ParseStretch(given[0], given[1], end)
		if got := from.Format("2. 15:04") + " to " + to.Format("2. 15:04"); got != want || errors.Join(errFrom, errTo) != nil {
			t.Errorf("%q is %s (%v, %v), want %s", given, got, errFrom, errTo, want)
		}
	}
}
