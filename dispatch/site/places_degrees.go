package site

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/table"
)

// axis is what tells a latitude from a longitude.
type axis struct {
	column     string
	limit      float64
	directions string
	outOfRange table.Cause
}

var (
	latitude  = axis{placeLatitude, 90, "NS", table.BadLatitude}
	longitude = axis{placeLongitude, 180, "OEW", table.BadLongitude}
)

var (
	// The signs that keyboards, word processors and maps use for the same thing.
	degreeSigns = strings.NewReplacer(",", ".", "º", "°", "˚", "°", "−", "-", "–", "-", "″", `"`, "“", `"`, "”", `"`, "''", `"`, "′", "'", "’", "'", "´", "'")
	// 47.2654, 47.2654° N, N 47°15.92' or 47°15'55.4"N.
	degreesShape = regexp.MustCompile(`^([NSOEW]?) ?([-+]?)(\d+(?:\.\d+)?)(?: ?°(?: ?(\d+(?:\.\d+)?) ?'(?: ?(\d+(?:\.\d+)?) ?"?)?)?)? ?([NSOEW]?)$`)
	// 4.72654E+01.
	exponentShape = regexp.MustCompile(`^[-+]?\d(?:\.\d+)?E[-+]\d+$`)
	// A spreadsheet that expects a decimal comma reads 47.265412 as a whole number,
	// and saves it as 47.265.412, 47265412 or 4,73E+07.
	mangledShape = regexp.MustCompile(`^-?(?:\d{1,3}(?:[. ']\d{3}){2,}(?:\.0+)?|\d{4,}(?:\.0+)?|\d(?:\.\d+)?E\+0?(?:[3-9]|[1-9]\d))$`)
)

// ParseCoordinates reads what was typed as a latitude and a longitude, in any form
// that a table may have them. Two empty texts are no coordinates. The error is a
// [*table.Error] that names the column and no row.
func ParseCoordinates(lat, lon string) (dispatch.Coordinates, error) {
	t := table.Of(placeColumns, []string{2: lat, 3: lon})
	t.Rows[0].Number = 0
	at := coordinatesOf(t.Rows[0])
	if err := t.Err(); err != nil {
		return dispatch.Coordinates{}, err
	}
	return at, nil
}

func coordinatesOf(row table.Row) dispatch.Coordinates {
	if row.Blank(placeLatitude) && row.Blank(placeLongitude) {
		return dispatch.Coordinates{}
	}
	return dispatch.Coordinates{Lat: latitude.read(row), Lon: longitude.read(row)}
}

func (a axis) read(row table.Row) float64 {
	if row.Blank(a.column) {
		row.Report(a.column, table.HalfCoordinates, "")
		return 0
	}
	degrees, cause := a.parse(row.Exact(a.column))
	if cause != "" {
		row.Report(a.column, cause, "")
	}
	return degrees
}

func (a axis) parse(text string) (float64, table.Cause) {
	// An apostrophe in front tells a spreadsheet to leave the digits alone.
	text = degreeSigns.Replace(strings.ToUpper(strings.TrimPrefix(text, "'")))
	if mangledShape.MatchString(text) {
		return 0, table.MangledDegrees
	}
	if exponentShape.MatchString(text) {
		text = strconv.FormatFloat(decimal(text), 'f', -1, 64)
	}
	parts := degreesShape.FindStringSubmatch(text)
	if parts == nil {
		return 0, a.outOfRange
	}
	direction, sign := parts[1]+parts[6], parts[2]
	whole, minutes, seconds := parts[3], parts[4], parts[5]
	degrees := decimal(whole) + decimal(minutes)/60 + decimal(seconds)/3600
	switch {
	case len(direction+sign) > 1, // "-47 S" could be either side
		minutes != "" && strings.Contains(whole, "."), seconds != "" && strings.Contains(minutes, "."),
		decimal(minutes) >= 60, decimal(seconds) >= 60:
		return 0, a.outOfRange
	case !strings.Contains(a.directions, direction):
		return 0, table.SwappedDegrees
	case degrees > a.limit:
		return 0, a.outOfRange
	case sign == "-" || direction == "S" || direction == "W":
		degrees = -degrees
	}
	// Seven places are a centimetre, and keep 47°15'55" short enough to show.
	return math.Round(degrees*1e7) / 1e7, ""
}

// decimal reads digits that a pattern has matched; none are 0, too many infinite.
func decimal(digits string) float64 {
	f, _ := strconv.ParseFloat(digits, 64)
	return f
}
