package catalog

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// Urgency is the last digit of a PZC: how soon the hospital must act.
type Urgency int

// The three urgencies.
const (
	Immediate  Urgency = 1 // a doctor at once
	Inpatient  Urgency = 2 // likely to stay for more than a day
	Outpatient Urgency = 3 // likely to leave within a day
)

// Code is a whole PZC.
type Code struct {
	RMI     RMI     `json:"rmi"`
	Age     int     `json:"age"` // the true age in full years, also from 100
	Urgency Urgency `json:"urgency"`
}

// Digits returns the six digits, "332761". The age reads 00 for an infant and 99
// from 100 years. What is missing (no RMI, a negative age, no urgency) shows as
// question marks, so that half a code cannot pass for a whole one.
func (c Code) Digits() string { return c.join("") }

// String returns the digits as they are read out, "332 76 1".
func (c Code) String() string { return c.join(" ") }

func (c Code) join(separator string) string {
	rmi, age, urgency := "???", "??", "?"
	if c.RMI != "" {
		rmi = string(c.RMI)
	}
	if c.Age >= 0 {
		age = fmt.Sprintf("%02d", min(c.Age, 99))
	}
	if c.Urgency.valid() {
		urgency = strconv.Itoa(int(c.Urgency))
	}
	return rmi + separator + age + separator + urgency
}

func (u Urgency) valid() bool { return Immediate <= u && u <= Outpatient }

// An age of one or three digits is only certain when it stands alone.
var codeShape = regexp.MustCompile(`^(\d{3})(?: ?(\d\d) ?| (\d|1[0-2]\d) )(\d)$`)

// CodeCause says why a text is no PZC.
type CodeCause string

// The causes of a [CodeError].
const (
	NotDigits    CodeCause = "not-digits"
	WrongLength  CodeCause = "wrong-length" // Number is how many digits there are
	WrongSplit   CodeCause = "wrong-split"
	WrongUrgency CodeCause = "wrong-urgency" // Number is the last digit
)

// CodeError is the error of [ParseCode].
type CodeError struct {
	Text   string // as typed
	Cause  CodeCause
	Number int // a detail; see the causes
}

func (e *CodeError) Error() string {
	const form = "a PZC is the indication (3 digits), the age (2) and the urgency (1), as in 332 76 1"
	switch e.Cause {
	case NotDigits:
		return fmt.Sprintf("PZC %q has something other than digits: %s", e.Text, form)
	case WrongLength:
		return fmt.Sprintf("PZC %q needs 6 digits and has %d: %s", e.Text, e.Number, form)
	case WrongUrgency:
		return fmt.Sprintf("PZC %q has urgency %d: the last digit is 1 (at once), 2 (inpatient) or 3 (outpatient)", e.Text, e.Number)
	default:
		return fmt.Sprintf("PZC %q is split in the wrong places: %s", e.Text, form)
	}
}

// ParseCode reads "332761", "332 76 1" or "332-76-1". It checks the form alone;
// [List.Find] says whether a list has the indication. The error is a [*CodeError].
func ParseCode(text string) (Code, error) {
	groups, ok := digitGroups(text)
	if !ok {
		return Code{}, &CodeError{Text: text, Cause: NotDigits}
	}
	parts := codeShape.FindStringSubmatch(strings.Join(groups, " "))
	if parts == nil {
		if n := len(strings.Join(groups, "")); n != 6 {
			return Code{}, &CodeError{Text: text, Cause: WrongLength, Number: n}
		}
		return Code{}, &CodeError{Text: text, Cause: WrongSplit}
	}
	age, _ := strconv.Atoi(parts[2] + parts[3]) // one of the two matched, and only digits
	code := Code{RMI: RMI(parts[1]), Age: age, Urgency: Urgency(parts[4][0] - '0')}
	if !code.Urgency.valid() {
		return Code{}, &CodeError{Text: text, Cause: WrongUrgency, Number: int(code.Urgency)}
	}
	return code, nil
}

// digitGroups splits text at whatever people put between the parts of a code,
// and reports whether only digits remain.
func digitGroups(text string) (groups []string, ok bool) {
	groups = strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Dash, r) || strings.ContainsRune("./,", r)
	})
	return groups, allDigits(strings.Join(groups, ""))
}

func allDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }
