package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
)

// printable keeps text from outside from steering the terminal.
func printable[S ~string](text S) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, string(text))
}

// printBoard writes the state for people, most urgent first.
func printBoard(w io.Writer, s *dispatch.State, now time.Time) error {
	english := words.In("en")
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(cells ...string) {
		for i, cell := range cells {
			cells[i] = printable(cell)
		}
		fmt.Fprintln(out, "  "+strings.TrimRight(strings.Join(cells, "\t"), "\t"))
	}
	fmt.Fprintln(out, now.Format("Monday 2006-01-02 15:04:05 MST"))

	fmt.Fprintf(out, "\nEmergencies: %d\n", len(s.Alarms))
	for _, a := range s.Alarms {
		row(string(a.Unit), words.Stopwatch(now.Sub(a.Raised)), english.AlarmStage(a))
	}

	queue := s.Queue()
	fmt.Fprintf(out, "\nRequests to speak: %d\n", len(queue))
	for _, u := range queue {
		row(string(u.CallSign), words.Stopwatch(now.Sub(u.Request.Since)), fmt.Sprintf("rank %d", u.Rank()), english.Status(s.Rules, u.Request.Key()))
	}

	incidents := s.OpenIncidents()
	fmt.Fprintf(out, "\nOpen incidents: %d\n", len(incidents))
	for _, in := range incidents {
		var units []string
		for _, name := range in.Units() {
			units = append(units, string(name))
		}
		if _, waiting := in.Waiting(); waiting {
			units = []string{"WAITING FOR A UNIT"}
		}
		row(string(in.Number), in.ClassLabel(), in.Details.Keyword, in.Details.Place, strings.Join(units, ", "))
	}

	fmt.Fprintf(out, "\nUnits: %d; free: %s\n", len(s.Units), cmp.Or(freeByType(s), "none"))
	for _, station := range s.Stations() {
		name := station.Name
		for _, u := range station.Units {
			since := ""
			if u.Status != "" {
				since = words.Span(now.Sub(u.Since))
			}
			row(name, string(u.CallSign), string(cmp.Or(u.Status, "-")), english.Status(s.Rules, u.Status), since, string(u.Incident))
			name = ""
		}
	}
	return out.Flush()
}

func freeByType(s *dispatch.State) string {
	var counts []string
	for _, t := range s.Types() {
		if t.Name != "" || t.Free > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", t.Free, cmp.Or(printable(t.Name), "of no type")))
		}
	}
	return strings.Join(counts, ", ")
}
