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

// highestISSI is one below the address that TETRA keeps for "all radios".
const highestISSI = 1<<24 - 2

// ReadRoster reads a roster from a CSV file or a workbook, in the table's order.
// It returns either all units or a [*table.Error] that lists every bad row.
func ReadRoster(path string) ([]dispatch.Listing, error) {
	t, err := table.ReadFile(path, rosterColumns)
	if err != nil {
		return nil, err
	}
	return listings(t)
}

// ParseRoster is [ReadRoster] for a table in memory. The name is for messages.
func ParseRoster(name string, data []byte) ([]dispatch.Listing, error) {
	t, err := table.Read(name, data, rosterColumns)
	if err != nil {
		return nil, err
	}
	return listings(t)
}

func listings(t *table.Table) ([]dispatch.Listing, error) {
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
		if n, ok := row.Int(rosterISSI); ok {
			unit.ISSI = radios.claim(row, rosterISSI, n)
		}
		for _, n := range row.Ints(rosterHandhelds) {
			unit.Handhelds = append(unit.Handhelds, radios.claim(row, rosterHandhelds, n))
		}
		units = append(units, unit)
	}
	if len(units) == 0 && t.Err() == nil {
		t.Report(table.Problem{Cause: table.NoRows})
	}
	if err := t.Err(); err != nil {
		return nil, err
	}
	return units, nil
}

// radioRows holds the row in which each radio stands.
type radioRows map[int]int

// claim reports a radio that is listed twice, since its emergency would be shown
// for the wrong crew.
func (rows radioRows) claim(row table.Row, column string, n int) dispatch.ISSI {
	switch first, taken := rows[n]; {
	case n < 1 || n > highestISSI:
		row.Report(column, table.BadISSI, "")
	case taken:
		row.Report(column, table.Duplicate, strconv.Itoa(first))
	default:
		rows[n] = row.Number
	}
	return dispatch.ISSI(n)
}
