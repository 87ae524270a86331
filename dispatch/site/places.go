package site

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// The columns of the places.
const (
	placeName      = "Name"
	placeKind      = "Art"
	placeLatitude  = "Breite"
	placeLongitude = "Länge"
)

// The coordinates' columns are required although their cells may be empty: under
// an unknown header they would be lost without a word.
var placeColumns = []table.Column{
	{Name: placeName, Aliases: []string{"Bezeichnung", "Ortsname", "Ort", "Place"}},
	{Name: placeKind, Aliases: []string{"Typ", "Kategorie", "Kind", "Type", "Category"}},
	{Name: placeLatitude, Aliases: []string{
		"Breitengrad", "Geogr. Breite", "Geografische Breite", "Geographische Breite", "Breite (Grad)", "Breite (WGS 84)",
		"Latitude", "Lat",
	}},
	{Name: placeLongitude, Aliases: []string{
		"Längengrad", "Geogr. Länge", "Geografische Länge", "Geographische Länge", "Länge (Grad)", "Länge (WGS 84)",
		"Longitude", "Lon", "Lng", "Long",
	}},
}

// The words for each kind, in lower case, letters only and with umlauts written out.
var placeKindWords = map[dispatch.PlaceKind][]string{
	dispatch.Station: {
		"wache", "rettungswache", "rw", "dienststelle", "ortsstelle", "bezirksstelle", "stuetzpunkt", "standort",
		"station", "ambulancestation", "base",
	},
	dispatch.Hospital: {"krankenhaus", "klinik", "klinikum", "spital", "kh", "bkh", "lkh", "hospital", "clinic"},
	dispatch.StandbyPoint: {
		"bereitstellung", "bereitstellungsraum", "bereitstellungspunkt", "bereitstellungsplatz", "meldepunkt",
		"flaechendeckpunkt", "flaechendeckung", "standby", "standbypoint", "reportingpoint", "stagingarea",
	},
	dispatch.Town: {
		"ort", "ortschaft", "ortsteil", "gemeinde", "marktgemeinde", "stadtgemeinde", "stadt", "stadtteil", "dorf",
		"town", "city", "village", "municipality",
	},
}

// ReadPlaces reads a site's places from a CSV file or a workbook, in the table's
// order. It returns either all of them or a [*table.Error] that lists every bad row.
func ReadPlaces(path string) ([]dispatch.Place, error) {
	t, err := table.ReadFile(path, placeColumns)
	if err != nil {
		return nil, err
	}
	return whole(t, placesOf(t))
}

// ParsePlaces is [ReadPlaces] for a table in memory. The name is for messages.
func ParsePlaces(name string, data []byte) ([]dispatch.Place, error) {
	t, err := table.Read(name, data, placeColumns)
	if err != nil {
		return nil, err
	}
	return whole(t, placesOf(t))
}

// CheckPlaces holds places that were edited by hand to the rules of a file, except
// that there may be none. The error is a [*table.Error] whose rows count the
// places from 1.
func CheckPlaces(places []dispatch.Place) error {
	var rows [][]string
	for _, p := range places {
		rows = append(rows, []string{p.Name, string(p.Kind), strconv.FormatFloat(p.Lat, 'f', -1, 64), strconv.FormatFloat(p.Lon, 'f', -1, 64)})
	}
	t := table.Of(placeColumns, rows...)
	placesOf(t)
	return t.Err()
}

func placesOf(t *table.Table) []dispatch.Place {
	if tooMany(t, maxPlaces) {
		return nil
	}
	var places []dispatch.Place
	// A town and its station share a name, so only both together must be unique.
	rows := map[dispatch.Place]int{}
	for _, row := range t.Rows {
		place := dispatch.Place{Name: requiredName(row, placeName), Kind: kindOf(row), Coordinates: coordinatesOf(row)}
		key := dispatch.Place{Name: strings.ToLower(place.Name), Kind: place.Kind}
		switch first, taken := rows[key]; {
		case key.Name == "" || key.Kind == "":
		case taken:
			row.Report(placeName, table.Duplicate, strconv.Itoa(first))
		default:
			rows[key] = row.Number
		}
		places = append(places, place)
	}
	return places
}

var spelledUmlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")

func kindOf(row table.Row) dispatch.PlaceKind {
	text := row.Text(placeKind)
	if text == "" {
		row.Report(placeKind, table.MissingValue, "")
		return ""
	}
	letters := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
	word := spelledUmlauts.Replace(strings.Join(letters, ""))
	for kind, words := range placeKindWords {
		if slices.Contains(words, word) {
			return kind
		}
	}
	row.Report(placeKind, table.BadPlaceKind, "")
	return ""
}

// maxNameLength keeps a list small enough for the one event that holds it.
const maxNameLength = 200

func requiredName(row table.Row, column string) string {
	if row.Text(column) == "" {
		row.Report(column, table.MissingValue, "")
	}
	return optionalName(row, column)
}

func optionalName(row table.Row, column string) string {
	text := row.Text(column)
	if utf8.RuneCountInString(text) > maxNameLength {
		row.Report(column, table.NameTooLong, strconv.Itoa(maxNameLength))
	}
	return text
}
