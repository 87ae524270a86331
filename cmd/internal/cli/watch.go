package cli

import (
	"context"
	"fmt"
	"io"

	"funktisch/dispatch/desk"
)

// ReportFaults writes a line whenever a radio or the journal of a desk fails or
// recovers, until ctx ends. No line holds patient data.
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
		tell("journal", s.SaveErr, "saving again")
		select {
		case <-ctx.Done():
			return
		case <-s.Outdated:
		}
	}
}
