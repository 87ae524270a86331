package upkeep

import (
	"errors"
	"os"
	"path/filepath"
	"time"
)

const (
	day = 24 * time.Hour
	// A date that has moved on by more than longestLeap since it was last seen is
	// believed only once the program has run with it for a day.
	longestLeap = 31 * day

	dateFile = "last-date"
)

// ErrDateLeapt says that erasing waits, because it cannot be undone and the clock may be wrong.
var ErrDateLeapt = errors.New("the date has leapt ahead by more than a month: check the clock; erasing goes on after a day")

// A Horizon says what has outlived the retention period.
type Horizon struct {
	// Dir is where it notes the date.
	Dir string
	// doubted is when a leap was noticed, by the monotonic clock.
	doubted time.Time
}

// Before returns the time before which all is to be erased, which moves once a
// day. It is zero if days is.
func (h *Horizon) Before(now time.Time, days int) (time.Time, error) {
	path, today := filepath.Join(h.Dir, dateFile), now.UTC().Truncate(day)
	last := readDate(path)
	if days > 0 && !last.IsZero() && today.Sub(last) > longestLeap {
		if h.doubted.IsZero() {
			h.doubted = time.Now()
		}
		if time.Since(h.doubted) < day {
			return time.Time{}, ErrDateLeapt
		}
	}
	h.doubted = time.Time{}
	if !today.Equal(last) {
		if err := writeDate(path, today); err != nil {
			return time.Time{}, err
		}
	}
	if days == 0 {
		return time.Time{}, nil
	}
	return today.AddDate(0, 0, -days), nil
}

// readDate returns zero for a file that is missing or holds no date.
func readDate(path string) time.Time {
	file, err := os.Open(path)
	if err != nil {
		return time.Time{}
	}
	defer file.Close()
	text := make([]byte, len(time.DateOnly))
	n, _ := file.Read(text)
	date, _ := time.Parse(time.DateOnly, string(text[:n]))
	return date
}

func writeDate(path string, t time.Time) error {
	return os.WriteFile(path, []byte(t.UTC().Format(time.DateOnly)+"\n"), 0o600)
}
