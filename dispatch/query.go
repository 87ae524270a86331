package dispatch

import (
	"strings"
	"time"

	"funktisch/dispatch/catalog"
)

// A Query finds incidents by words and by the day of their call.
type Query struct {
	Words string
	// Day is the midnight at which that day begins, or zero for any day.
	Day time.Time
}

// ParseQuery reads what a dispatcher types into a search: words, among which may
// be a date such as 14.3. or 14.3.2026. A date with no year is the last such day.
func ParseQuery(text string, now time.Time) Query {
	var q Query
	for word := range strings.FieldsSeq(text) {
		if day, ok := parseDay(word, now); ok {
			q.Day = day
		} else {
			q.Words += word + " "
		}
	}
	return q
}

func parseDay(word string, now time.Time) (time.Time, bool) {
	for _, layout := range []string{"2.1.2006", "2.1.06", time.DateOnly} {
		if day, err := time.ParseInLocation(layout, word, now.Location()); err == nil {
			return day, true
		}
	}
	day, err := time.ParseInLocation("2.1.2006", word+now.Format("2006"), now.Location())
	if day.After(now) {
		day = day.AddDate(-1, 0, 0)
	}
	return day, err == nil
}

// Finds reports whether an incident fits the query.
func (q Query) Finds(in *Incident) bool {
	onDay := q.Day.IsZero() || !in.Received.Before(q.Day) && in.Received.Before(q.Day.AddDate(0, 0, 1))
	return onDay && catalog.Matches(in.SearchText(), q.Words)
}

// SearchText returns the words by which an incident can be found. They are private.
func (in *Incident) SearchText() string {
	d := in.Details
	words := []string{string(in.Number), in.Code, d.Keyword, d.Place, d.Callback, d.Note}
	for _, a := range in.Assignments {
		words = append(words, string(a.Unit))
	}
	for _, p := range in.Patients {
		words = append(words, string(p.RMI), p.Label, p.Texts[PatientName], p.Texts[Destination])
	}
	return strings.Join(words, " ")
}
