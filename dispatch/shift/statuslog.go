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

// A status log's columns.
const (
	logTime     = "Zeit"
	logDate     = "Datum"
	logUnit     = "Einheit"
	logStatus   = "Status"
	logIncident = "Einsatz"
	logText     = "Text"
)

var logColumns = []table.Column{
	{Name: logTime, Aliases: []string{"Zeitpunkt", "Zeitstempel", "Datum/Zeit", "Datum/Uhrzeit", "Uhrzeit", "Time", "Timestamp", "Date/Time"}},
	{Name: logDate, Optional: true, Aliases: []string{"Date"}},
	{Name: logUnit, Aliases: []string{"Funkrufname", "Rufname", "Fahrzeug", "Unit", "Call sign"}},
	{Name: logStatus},
	{Name: logIncident, Optional: true, Aliases: []string{"Einsatznummer", "Einsatz-Nr.", "Incident", "Incident number", "Incident no.", "Incident ID", "Job"}},
	{Name: logText, Optional: true, Aliases: []string{"Bemerkung", "Notiz", "Kommentar", "Note", "Notes", "Remark", "Comment"}},
}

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
func readStatusLog(name string, data []byte, zone *time.Location) ([]dispatch.Event, error) {
	t, err := table.Read(name, data, logColumns)
	if err != nil {
		return nil, err
	}
	times := t.Times(logTime, table.TimeOptions{Zone: zone, DateColumn: logDate})
	entries := make([]logEntry, len(t.Rows))
	for i, row := range t.Rows {
		entries[i] = readLogEntry(row)
		entries[i].at = times[i]
	}
	if len(entries) == 0 && t.Err() == nil {
		t.Report(table.Problem{Cause: table.NoRows})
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
	unifySpellings(entries)
	return logEvents(entries), nil
}

func readLogEntry(row table.Row) logEntry {
	e := logEntry{
		unit:     dispatch.CallSign(row.Text(logUnit)),
		word:     parseLogWord(row.Text(logStatus)),
		incident: dispatch.IncidentNumber(row.ID(logIncident)),
		text:     row.Text(logText),
	}
	if row.Text(logTime) == "" {
		row.Report(logTime, table.MissingValue, "")
	}
	if e.unit == "" && e.word != logReceived {
		row.Report(logUnit, table.MissingValue, "")
	}
	if row.Text(logStatus) == "" {
		row.Report(logStatus, table.MissingValue, "")
	} else if e.word == "" {
		row.Report(logStatus, table.BadStatus, "")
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

// unifySpellings makes "rtw 1" and "RTW 1" one unit, and "1.017" and "1017" one
// incident, each under its first spelling.
func unifySpellings(entries []logEntry) {
	units, incidents := map[string]dispatch.CallSign{}, map[int]dispatch.IncidentNumber{}
	for i, e := range entries {
		name := strings.ToLower(string(e.unit))
		units[name] = cmp.Or(units[name], e.unit)
		entries[i].unit = units[name]
		if n, ok := table.ParseInt(string(e.incident)); ok {
			incidents[n] = cmp.Or(incidents[n], e.incident)
			entries[i].incident = incidents[n]
		}
	}
}
