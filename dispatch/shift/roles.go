package shift

import (
	"slices"

	"funktisch/dispatch/table"
)

// A Role is what a column of another system's table holds.
type Role string

const (
	roleTime     Role = "time"
	roleDate     Role = "date"
	roleUnit     Role = "unit"
	roleStatus   Role = "status"
	roleIncident Role = "incident"
	roleText     Role = "text"
	roleType     Role = "type"
	rolePlace    Role = "place"
	roleKeyword  Role = "keyword"
)

// timeRoles are an assignment list's times, in the order of [dispatch.Times.InOrder].
var timeRoles = []Role{"received", "alerted", "s3", "s4", "s44", "s7", "s8", "free"}

// usualHeaders lists the headers that need no mapping, the preferred one first.
var usualHeaders = map[Role][]string{
	roleTime:     {"Zeit", "Zeitpunkt", "Zeitstempel", "Datum/Zeit", "Datum/Uhrzeit", "Uhrzeit", "Time", "Timestamp", "Date/Time"},
	roleDate:     {"Datum", "Date"},
	roleUnit:     {"Einheit", "Funkrufname", "Rufname", "Fahrzeug", "Unit", "Call sign", "Unit ID"},
	roleStatus:   {"Status"},
	roleIncident: {"Einsatz", "Einsatznummer", "Einsatz-Nr.", "Incident", "Incident number", "Incident no.", "Incident ID", "Job"},
	roleText:     {"Text", "Bemerkung", "Notiz", "Kommentar", "Note", "Notes", "Remark", "Comment"},
	roleType:     {"Typ", "Fahrzeugtyp", "Type", "Unit type"},
	rolePlace:    {"Ort", "Einsatzort", "Adresse", "Place", "Address", "Location"},
	roleKeyword:  {"Stichwort", "Einsatzstichwort", "Keyword", "Call type"},
	"received":   {"Eingang", "Notrufeingang", "Received", "Call received"},
	"alerted":    {"Alarm", "Alarmiert", "Alarmierung", "Alerted", "Alert", "Dispatched"},
	"s3":         {"S3", "Status 3", "En route"},
	"s4":         {"S4", "Status 4", "On scene"},
	"s44":        {"S44", "Status 44", "At patient"},
	"s7":         {"S7", "Status 7", "Transporting"},
	"s8":         {"S8", "Status 8", "At destination"},
	"free":       {"Frei", "Free", "Available", "S1", "Status 1"},
}

// A Layout is a kind of table that holds a history.
type Layout string

// The layouts.
const (
	// StatusLog has a row for each status.
	StatusLog Layout = "log"
	// AssignmentList has a row for each unit and incident.
	AssignmentList Layout = "list"
)

// Roles lists what the layout's columns can hold.
func (l Layout) Roles() []Role {
	if l == StatusLog {
		return []Role{roleTime, roleUnit, roleStatus, roleIncident, roleText, roleDate}
	}
	return slices.Concat([]Role{roleIncident, roleUnit, roleType, rolePlace, roleKeyword, roleDate}, timeRoles)
}

// Needs reports whether a table of this layout must have the role.
func (l Layout) Needs(role Role) bool {
	if l == StatusLog {
		return role == roleTime || role == roleUnit || role == roleStatus
	}
	return role == roleIncident || role == roleUnit
}

// Among returns the header that has the role without a mapping, or "".
func (r Role) Among(headers []string) string {
	for _, usual := range usualHeaders[r] {
		if i := slices.IndexFunc(headers, func(h string) bool { return table.SameHeader(h, usual) }); i >= 0 {
			return headers[i]
		}
	}
	return ""
}
