package site

import (
	"strconv"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// The roster's columns.
const (
	rosterCallSign  = "Funkrufname"
	rosterISSI      = "ISSI"
	rosterType      = "Typ"
	rosterStation   = "Wache"
	rosterHandhelds = "Handfunk"
)

var rosterColumns = []table.Column{
	{Name: rosterCallSign, Aliases: []string{"Rufname", "Einheit", "Call sign", "Unit"}},
	{Name: rosterISSI, Aliases: []string{"SSI"}},
	{Name: rosterType, Aliases: []string{"Fahrzeugtyp", "Type", "Unit type"}},
	{Name: rosterStation, Aliases: []string{"Dienststelle", "Standort", "Station", "Base"}},
	{Name: rosterHandhelds, Optional: true, Aliases: []string{
		"Handfunkgerät", "Handfunkgeräte", "Handfunk ISSI", "ISSI Handfunk", "Handfunk (optional)", "HRT",
		"Handheld", "Handhelds", "Handheld ISSI", "Portable", "Portables",
	}},
}

// A site's tables stand in every checkpoint, and its units in every picture.
const maxUnits, maxPlaces = 5000, 20_000

// tooMany refuses a table with more rows than a limit.
func tooMany(t *table.Table, limit int) bool {
	if len(t.Rows) > limit {
		t.Report(table.Problem{Cause: table.TooManyEntries, Other: strconv.Itoa(limit)})
	}
	return len(t.Rows) > limit
}

// highestISSI is one below the address that TETRA keeps for "all radios".
const highestISSI = 1<<24 - 2

// ReadRoster reads a roster from a CSV file or a workbook, in the table's order.
// It returns either all units or a [*table.Error] that lists every bad row.
func ReadRoster(path string) ([]dispatch.Listing, error) {
	t, err := table.ReadFile(path, rosterColumns)
	if err != nil {
		return nil, err
	}
	return whole(t, listings(t))
}

// ParseRoster is [ReadRoster] for a table in memory. The name is for messages.
func ParseRoster(name string, data []byte) ([]dispatch.Listing, error) {
	t, err := table.Read(name, data, rosterColumns)
	if err != nil {
		return nil, err
	}
	return whole(t, listings(t))
}

// CheckRoster holds a roster that was edited by hand to the rules of a file,
// except that it may be empty. The error is a [*table.Error] whose rows count the
// units from 1.
func CheckRoster(units []dispatch.Listing) error {
	var rows [][]string
	for _, u := range units {
		var issi string
		if u.ISSI != 0 {
			issi = strconv.Itoa(int(u.ISSI))
		}
		var handhelds []string
		for _, radio := range u.Handhelds {
			handhelds = append(handhelds, strconv.Itoa(int(radio)))
		}
		rows = append(rows, []string{string(u.CallSign), issi, u.Type, u.Station, strings.Join(handhelds, " / ")})
	}
	t := table.Of(rosterColumns, rows...)
	listings(t)
	return t.Err()
}

// ParseRadios reads what was typed as a unit's ISSI and as its handhelds; either
// may be empty. The error is a [*table.Error] that names the column and no row.
func ParseRadios(issi, handhelds string) (dispatch.ISSI, []dispatch.ISSI, error) {
	t := table.Of(rosterColumns, []string{1: issi, 4: handhelds})
	t.Rows[0].Number = 0
	// Whether a radio stands twice is for CheckRoster to say, which knows the rows.
	vehicle, others := radiosOf(t.Rows[0], checkISSI)
	if err := t.Err(); err != nil {
		return 0, nil, err
	}
	return vehicle, others, nil
}

func listings(t *table.Table) []dispatch.Listing {
	if tooMany(t, maxUnits) {
		return nil
	}
	var units []dispatch.Listing
	names, radios := map[string]int{}, radioRows{}
	for _, row := range t.Rows {
		unit := dispatch.Listing{
			CallSign: dispatch.CallSign(row.Text(rosterCallSign)),
			Type:     row.Text(rosterType),
			Station:  row.Text(rosterStation),
		}
		// Call signs that differ only in case sound the same on the air.
		name := strings.ToLower(string(unit.CallSign))
		switch first, taken := names[name]; {
		case name == "":
			row.Report(rosterCallSign, table.MissingValue, "")
		case taken:
			row.Report(rosterCallSign, table.Duplicate, strconv.Itoa(first))
		case unit.Type == "" && unit.Station == "":
			// More likely a total or a footnote than a unit.
			row.Report(rosterType, table.MissingValue, "")
		default:
			names[name] = row.Number
		}
		unit.ISSI, unit.Handhelds = radiosOf(row, radios.claim)
		units = append(units, unit)
	}
	return units
}

// radiosOf returns those of a row's radios that are accepted.
func radiosOf(row table.Row, accept func(row table.Row, column string, n int) bool) (vehicle dispatch.ISSI, handhelds []dispatch.ISSI) {
	if n, ok := row.Int(rosterISSI); ok && accept(row, rosterISSI, n) {
		vehicle = dispatch.ISSI(n)
	}
	for _, n := range row.Ints(rosterHandhelds) {
		if accept(row, rosterHandhelds, n) {
			handhelds = append(handhelds, dispatch.ISSI(n))
		}
	}
	return vehicle, handhelds
}

func checkISSI(row table.Row, column string, n int) bool {
	ok := 1 <= n && n <= highestISSI
	if !ok {
		row.Report(column, table.BadISSI, "")
	}
	return ok
}

// whole returns what was read from a file only if there is some and all is sound.
func whole[T any](t *table.Table, entries []T) ([]T, error) {
	if len(entries) == 0 && t.Err() == nil {
		t.Report(table.Problem{Cause: table.NoRows})
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	return entries, nil
}

// radioRows holds the row in which each radio stands.
type radioRows map[int]int

// claim reports a radio that is listed twice, since its emergency would be shown
// for the wrong crew.
func (rows radioRows) claim(row table.Row, column string, n int) bool {
	switch first, taken := rows[n]; {
	case !checkISSI(row, column, n):
	case taken:
		row.Report(column, table.Duplicate, strconv.Itoa(first))
	default:
		rows[n] = row.Number
		return true
	}
	return false
}
