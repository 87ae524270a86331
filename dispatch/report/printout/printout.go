// Package printout sets what a desk knows on paper: the record of an incident,
// the sheet for the next shift, and the board for working on without the desk.
// All of them hold patient data. None needs the journal's disk.
package printout

import (
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/report"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// A Desk is what a printout is made from.
type Desk struct {
	words.Language
	State *dispatch.State
	// Now is in the site's zone.
	Now time.Time
	// Source names the desk or the file, and says if it is not live.
	Source string
	// Warnings stand first: faults, and what the printout may lack.
	Warnings []string
}

func (d Desk) begin(title string, landscape bool) *paper.Document {
	asOf := d.T("report.print.as_of", d.stamp(d.Now), d.Now.Location())
	doc := paper.New(paper.Options{
		Title: words.Join(title, d.Source), Subtitle: asOf, Footer: words.Join(asOf, d.T("report.print.confidential")),
		Language: d.Tag(), Created: d.Now, Landscape: landscape,
	})
	for _, warning := range d.Warnings {
		doc.Strong(warning)
	}
	return doc
}

// stamp writes a time with its date, and no time as nothing.
func (d Desk) stamp(t time.Time) string { return d.clock(t, time.Time{}, time.TimeOnly) }

// minute writes a time of day, with its date unless that is today's.
func (d Desk) minute(t time.Time) string { return d.clock(t, d.Now, "15:04") }

// clock writes a time, with its date unless that is the given day's.
func (d Desk) clock(t, day time.Time, layout string) string {
	if t.IsZero() {
		return ""
	}
	zone := d.Now.Location()
	if t = t.In(zone); t.Format(time.DateOnly) != day.In(zone).Format(time.DateOnly) {
		layout = "02.01.2006 " + layout
	}
	return report.Stamp(t, layout)
}

func columns(titles ...string) (all []paper.Column) {
	for _, title := range titles {
		all = append(all, paper.Column{Title: title})
	}
	return all
}

// labelled writes a value after its label, or nothing if there is none.
func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + ": " + value
}

// lines sets the parts that are not empty one below the other.
func lines(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

// when returns the text if the condition holds, and else nothing.
func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// timeColumns are the titles of [timesOf].
func (d Desk) timeColumns() []string {
	return []string{d.T("form.alerted"), "3", "4", "44", "7", "8", d.T("report.print.free")}
}

func timesOf(a dispatch.Assignment) []time.Time {
	return []time.Time{a.Alerted, a.S3, a.S4, a.S44, a.S7, a.S8, a.Free}
}

// code returns a patient's PZC, as far as it is known, and what it means.
func (d Desk) code(p dispatch.Patient) string {
	digits := string(p.RMI)
	if code, complete := p.PZC(); complete {
		digits = code.String()
	}
	return words.Join(strings.TrimSpace(digits+" "+p.Label), d.AgeAndUrgency(p.Age, p.Urgency))
}
