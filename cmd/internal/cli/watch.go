package cli

import (
	"context"
	"fmt"
	"io"
	"time"

	"funktisch/dispatch/desk"
)

// ReportFaults writes a line whenever a radio, the journal or the room of a desk
// fails or recovers, until ctx ends. No line holds patient data.
func ReportFaults(ctx context.Context, d *desk.Desk, out io.Writer) {
	told := map[string]string{}
	tell := func(part string, fault error, well string) {
		news := well
		if fault != nil {
			news = fault.Error()
		}
		if last, ok := told[part]; news != last && (ok || fault != nil) {
			fmt.Fprintf(out, "%s: %s\n", part, news)
			told[part] = news
		}
	}
	for {
		s := d.Snapshot()
		for _, r := range s.Radios {
			if r.Err != nil || r.Receiving() {
				tell("radio "+r.Name, r.Err, "receiving")
			}
		}
		if r := s.Room; r != nil && r.Err != nil {
			tell("room", fmt.Errorf("cut off: %w", r.Err), "")
		} else if r != nil && r.Connected {
			if told["room"] == "" {
				told["room"] = "connecting"
			}
			tell("room", nil, "connected")
			tell("clock", wrongClock(r.ClockAhead), "right again")
		}
		tell("journal", s.SaveErr, "saving again")
		select {
		case <-ctx.Done():
			return
		case <-s.Outdated:
		}
	}
}

func wrongClock(ahead time.Duration) error {
	if ahead.Abs() < desk.WrongClock {
		return nil
	}
	return fmt.Errorf("it differs from the room's by %v: set the clocks of this computer and of the servers", ahead.Abs().Round(time.Second))
}
