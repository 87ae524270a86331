package table

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
)

var (
	// 4100231, and 4100231.0 from a program that took the column for decimals.
	plainNumber = regexp.MustCompile(`^(\d+)(?:[.,]0+)?$`)
	// 4.100.231, 4,100,231.00 or 4 100 231.
	groupedNumber = regexp.MustCompile(`^(?:([1-9]\d{0,2}(?:\.\d{3})+)(?:,0+)?|([1-9]\d{0,2}(?:,\d{3})+)(?:\.0+)?|([1-9]\d{0,2}(?:[ '’]\d{3})+)(?:[.,]0+)?)$`)
	// 4.100231E+06.
	scientificNumber = regexp.MustCompile(`^(\d)(?:[.,](\d+))?[eE]\+?(\d\d?)$`)
	// 101 102 and 101,102 are one number or two.
	pairOrGroups = regexp.MustCompile(`^\d{3}(?:[ ,]\d{3})+$`)

	wholeDecimal = regexp.MustCompile(`^(\d+)[.,]00?$`)
	noValue      = regexp.MustCompile(`^(?i)(?:[-–—]*|null|nan|none|n/?a|#n/a|#nv|\\n)$`)
	formulaError = regexp.MustCompile(`^#[A-Z/0]+[!?]$`)

	listSeparator = regexp.MustCompile(`[;/|+&]|, | und | and `)
	nonDigits     = regexp.MustCompile(`\D`)
)

// Int reads a cell as a whole number that is not negative. It returns false for
// an empty cell, and for any other content, which it reports.
func (r Row) Int(column string) (int, bool) {
	text := r.numeral(column)
	if text == "" {
		return 0, false
	}
	n, cause := parseInt(text)
	if cause != "" {
		r.Report(column, cause, "")
	}
	return n, cause == ""
}

// Ints reads a cell as a list of whole numbers, separated by spaces, commas,
// semicolons or slashes. It reports any other content and returns nil.
func (r Row) Ints(column string) []int {
	var numbers []int
	for _, part := range listSeparator.Split(r.numeral(column), -1) {
		part = strings.TrimSpace(part)
		if pairOrGroups.MatchString(part) {
			r.Report(column, AmbiguousNumber, "")
			return nil
		}
		items := []string{part}
		if _, cause := parseInt(part); cause == BadNumber {
			items = strings.FieldsFunc(part, func(r rune) bool { return r == ' ' || r == ',' })
		}
		for _, item := range items {
			n, cause := parseInt(item)
			if cause != "" {
				r.Report(column, cause, "")
				return nil
			}
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// ID reads a cell that names something, such as an incident's number, and undoes
// what programs make of one: 17.0 and 1.7E+01 are 17, and NULL or a dash is none.
// It reports a rounded number, under which different things would become one.
func (r Row) ID(column string) string {
	text := r.Text(column)
	switch {
	case noValue.MatchString(text):
		return ""
	case formulaError.MatchString(text):
		r.Report(column, FormulaError, "")
		return ""
	case scientificNumber.MatchString(text) && strings.Contains(text, "+"):
		n, _ := r.Int(column)
		return strconv.Itoa(n)
	}
	return wholeDecimal.ReplaceAllString(text, "$1")
}

// Exact is [Row.Text], except that a workbook's number comes as it is stored: not
// rounded, grouped or shown as a date, and with a decimal point.
func (r Row) Exact(column string) string {
	c := r.cells[r.table.position(column)]
	if f, err := strconv.ParseFloat(c.stored, 64); err == nil && c.stored != c.text {
		return strconv.FormatFloat(f, 'f', -1, 64)
	}
	return c.text
}

// Blank reports whether a cell is empty, or says so with a dash or a word like NULL.
func (r Row) Blank(column string) bool {
	return noValue.MatchString(r.Text(column))
}

// numeral prefers what a workbook stores, which no number format has rounded.
func (r Row) numeral(column string) string {
	c := r.cells[r.table.position(column)]
	if f, err := strconv.ParseFloat(c.stored, 64); err == nil {
		switch {
		case f != math.Trunc(f):
			// With an exponent, 4.125 cannot pass for a group of thousands.
			return strconv.FormatFloat(f, 'e', -1, 64)
		case c.stored != c.text:
			return strconv.FormatFloat(f, 'f', 0, 64)
		}
	}
	// People write a dash for "none".
	if strings.Trim(c.text, "-–—") == "" {
		return ""
	}
	return c.text
}

// ParseInt reads text as [Row.Int] does, for a column that also holds words.
func ParseInt(text string) (int, bool) {
	n, cause := parseInt(text)
	return n, cause == ""
}

func parseInt(text string) (int, Cause) {
	// An apostrophe in front tells a spreadsheet to leave the digits alone.
	text = strings.TrimPrefix(text, "'")
	var digits string
	plain, grouped := plainNumber.FindStringSubmatch(text), groupedNumber.FindStringSubmatch(text)
	switch {
	case plain != nil && grouped != nil: // 1.000
		return 0, AmbiguousNumber
	case plain != nil:
		digits = plain[1]
	case grouped != nil:
		digits = nonDigits.ReplaceAllString(cmp.Or(grouped[1:]...), "")
	default:
		parts := scientificNumber.FindStringSubmatch(text)
		if parts == nil {
			return 0, BadNumber
		}
		exponent, _ := strconv.Atoi(parts[3]) // two digits at most
		if len(parts[2]) < exponent {
			return 0, RoundedNumber
		}
		if strings.Trim(parts[2][exponent:], "0") != "" {
			return 0, BadNumber
		}
		digits = parts[1] + parts[2][:exponent]
	}
	n, err := strconv.Atoi(digits)
	if err != nil {
		return 0, BadNumber
	}
	return n, ""
}
