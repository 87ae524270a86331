package table

import (
	_ "embed" // for the sentences
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pelletier/go-toml/v2"
)

// Cause says what is wrong. Each has a sentence with its remedy, in German and
// in English.
type Cause string

// Causes that concern the whole file.
const (
	NoFile          Cause = "no-file"
	Unreadable      Cause = "unreadable" // Other is the system's reason
	EmptyFile       Cause = "empty-file"
	NotATable       Cause = "not-a-table"
	OldWorkbook     Cause = "old-workbook"
	OpenDocument    Cause = "open-document"
	DamagedWorkbook Cause = "damaged-workbook"
	ControlByte     Cause = "control-byte"
	UnknownEncoding Cause = "unknown-encoding"
	TooLarge        Cause = "too-large"
	TooManyRows     Cause = "too-many-rows"
	TooManyEntries  Cause = "too-many-entries" // Other is the most that this kind of table may have
	RowTooLong      Cause = "row-too-long"
	NoHeader        Cause = "no-header"      // Other lists the required headers
	MissingColumn   Cause = "missing-column" // Other lists the headers that would do
	RepeatedColumn  Cause = "repeated-column"
	NoRows          Cause = "no-rows"
	UnknownColumn   Cause = "unknown-column" // Other lists the table's headers
	NoHistory       Cause = "no-history"
)

// Causes that concern a row or a cell.
const (
	OpenQuote       Cause = "open-quote"
	ExtraCells      Cause = "extra-cells"
	CellTooLong     Cause = "cell-too-long"
	MissingValue    Cause = "missing-value"
	Duplicate       Cause = "duplicate" // Other is the row that had the value first
	BadNumber       Cause = "bad-number"
	AmbiguousNumber Cause = "ambiguous-number"
	RoundedNumber   Cause = "rounded-number"
	FormulaError    Cause = "formula-error"
	BadISSI         Cause = "bad-issi"
	BadRMI          Cause = "bad-rmi"
	BadUrgencies    Cause = "bad-urgencies"
	BadPlaceKind    Cause = "bad-place-kind"
	BadLatitude     Cause = "bad-latitude"
	BadLongitude    Cause = "bad-longitude"
	MangledDegrees  Cause = "mangled-degrees"
	SwappedDegrees  Cause = "swapped-degrees"
	HalfCoordinates Cause = "half-coordinates"
	NameTooLong     Cause = "name-too-long" // Other is the most characters allowed
	BadStatus       Cause = "bad-status"
	NoTimes         Cause = "no-times"
	ReusedNumber    Cause = "reused-number" // Other is the row of the earlier call
	BadTime         Cause = "bad-time"
	AmbiguousDate   Cause = "ambiguous-date"
	MixedDates      Cause = "mixed-dates"   // Other is a row with the other order
	SkippedHour     Cause = "skipped-hour"  // Other is the zone
	RepeatedHour    Cause = "repeated-hour" // Other is the two offsets
)

// Causes lists every cause, sorted.
func Causes() []Cause {
	return slices.Sorted(maps.Keys(sentences().Causes))
}

// Problem is one fault and its place.
type Problem struct {
	Row    int    `json:"row,omitempty"`    // 0 for the whole file
	Column string `json:"column,omitempty"` // empty for the whole row
	Value  string `json:"value,omitempty"`  // shortened if it is long
	Cause  Cause  `json:"cause"`
	Other  string `json:"other,omitempty"` // a detail; see the causes
}

// In words the place, the cause and the remedy on one line: in German for a
// language tag such as "de" or "de-AT", and otherwise in English.
func (p Problem) In(lang string) string {
	s := sentences()
	var place []string
	if p.Row > 0 {
		place = append(place, s.Row.in(lang, strconv.Itoa(p.Row)))
	}
	if p.Column != "" {
		place = append(place, s.Column.in(lang, p.Column))
	}
	if p.Value != "" {
		place = append(place, s.Value.in(lang, p.Value))
	}
	text := string(p.Cause)
	if sentence, ok := s.Causes[p.Cause]; ok {
		text = sentence.in(lang, p.Other)
	}
	if place == nil {
		return text
	}
	return strings.Join(place, ", ") + ": " + text
}

// Error is everything that is wrong with a table.
type Error struct {
	File     string    `json:"file"` // empty for a table that was typed
	Sheet    string    `json:"sheet,omitempty"`
	Problems []Problem `json:"problems"`       // at most 200
	More     int       `json:"more,omitempty"` // how many were left out

	err error
}

func (e *Error) Error() string { return e.In("en") }

// Unwrap returns the system's error, if the file could not be opened.
func (e *Error) Unwrap() error { return e.err }

// In words the error in a language, see [Problem.In]. One problem follows the
// file's name on the same line; several get a line each.
func (e *Error) In(lang string) string {
	s := sentences()
	file := e.File
	if e.Sheet != "" {
		file += ", " + s.Sheet.in(lang, e.Sheet)
	}
	if file != "" {
		file += ": "
	}
	if len(e.Problems) == 1 {
		return file + e.Problems[0].In(lang)
	}
	lines := []string{file + s.Count.in(lang, strconv.Itoa(len(e.Problems)+e.More))}
	for _, p := range e.Problems {
		lines = append(lines, p.In(lang))
	}
	if e.More > 0 {
		lines = append(lines, s.More.in(lang, strconv.Itoa(e.More)))
	}
	return strings.Join(lines, "\n  ")
}

func excerpt(value string) string {
	const longest = 60
	if runes := []rune(value); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return value
}

//go:embed sentences.toml
var sentencesFile []byte

type sentence struct{ DE, EN string }

func (s sentence) in(lang, detail string) string {
	text := s.EN
	if strings.HasPrefix(strings.ToLower(lang), "de") {
		text = s.DE
	}
	return strings.Replace(text, "{}", detail, 1)
}

type wording struct {
	Sheet, Row, Column, Value, Count, More sentence
	Causes                                 map[Cause]sentence
}

var sentences = sync.OnceValue(func() (w wording) {
	if err := toml.Unmarshal(sentencesFile, &w); err != nil {
		panic("table: embedded sentences: " + err.Error())
	}
	return w
})
