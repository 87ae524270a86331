package shift

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// A logWord is what stands in the status column: a key, or one of these.
type logWord string

const (
	logEmergency logWord = "Notruf"
	logReceived  logWord = "Eingang"
	logAlerted   logWord = "Alarm"
	logAnswered  logWord = "Angenommen"
)

var logWords = map[string]logWord{
	"notruf": logEmergency, "emergency": logEmergency,
	"eingang": logReceived, "received": logReceived, "call received": logReceived,
	"alarm": logAlerted, "alarmiert": logAlerted, "alert": logAlerted, "alerted": logAlerted, "dispatched": logAlerted,
	"angenommen": logAnswered, "answered": logAnswered, "accepted": logAnswered,
}

// A logEntry is a row of a status log.
type logEntry struct {
	at       time.Time
	unit     dispatch.CallSign
	word     logWord
	incident dispatch.IncidentNumber
	text     string
}

// readStatusLog turns a status log into the events that a desk would have
// recorded. The error is a [*table.Error] that lists every bad row.
func readStatusLog(t sheet) ([]dispatch.Event, error) {
	times := t.Times(t.column[roleTime], t.timeOptions)
	entries := make([]logEntry, len(t.Rows))
	for i, row := range t.Rows {
		entries[i] = t.logEntry(row)
		entries[i].at = times[i]
	}
	if err := t.Err(); err != nil {
		return nil, err
	}

	// Rows of the same time keep their order, except that a call comes before
	// what is done about it.
	afterCalls := func(e logEntry) int {
		if e.word == logReceived {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(entries, func(a, b logEntry) int {
		return cmp.Or(a.at.Compare(b.at), afterCalls(a)-afterCalls(b))
	})
	var first spellings
	for i, e := range entries {
		entries[i].unit, entries[i].incident = first.unit(e.unit), first.incident(e.incident)
	}
	return logEvents(entries), nil
}

func (t sheet) logEntry(row table.Row) logEntry {
	e := logEntry{
		unit:     dispatch.CallSign(row.Text(t.column[roleUnit])),
		word:     parseLogWord(row.Text(t.column[roleStatus])),
		incident: dispatch.IncidentNumber(row.ID(t.column[roleIncident])),
		text:     row.Text(t.column[roleText]),
	}
	if row.Blank(t.column[roleTime]) {
		row.Report(t.column[roleTime], table.MissingValue, "")
	}
	if e.unit == "" && e.word != logReceived {
		row.Report(t.column[roleUnit], table.MissingValue, "")
	}
	if row.Text(t.column[roleStatus]) == "" {
		row.Report(t.column[roleStatus], table.MissingValue, "")
	} else if e.word == "" {
		row.Report(t.column[roleStatus], table.BadStatus, "")
	}
	return e
}

// parseLogWord returns "" for what is no status. It takes "S3" and "Status 3" too.
func parseLogWord(text string) logWord {
	text = strings.ToLower(text)
	if word, ok := logWords[text]; ok {
		return word
	}
	text = strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(text, "status"), "s"))
	if key, ok := table.ParseInt(text); ok && (key <= 9 || key == 44) {
		return logWord(strconv.Itoa(key))
	}
	return ""
}
