package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// stamp is a date and time as written, before the column and the zone have had
// their say.
type stamp struct {
	year, month, day int
	eitherOrder      bool // written with slashes: day and month may be swapped
	sinceMidnight    time.Duration
	zone             *time.Location // nil unless it names one
}

var (
	stampShape = regexp.MustCompile(`^(?:[a-z]{2,10}\.?, |(?:mo|di|mi|do|fr|sa|so|mon|tue|wed|thu|fri|sat|sun)\.? )?` + // weekday
		`(.+?)(?:t|,? (?:um |at |- )?)` + // date
		`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9})\d*)?)?` +
		` ?(?:([ap])\.?m\.?|uhr)?` +
		` ?(z|utc|gmt|cet|mez|cest|mesz)?(?:([+-])(\d\d?):?(\d\d)?)?$`)
	compactStamp = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)t(\d\d)(\d\d)`)

	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$`)
	dotted      = regexp.MustCompile(`^(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)$`)
	slashed     = regexp.MustCompile(`^(\d\d?)/(\d\d?)/(\d{4}|\d\d)$`)
	dashed      = regexp.MustCompile(`^(\d\d?)-(\d\d?)-(\d{4})$`)
	dayAndName  = regexp.MustCompile(`^(\d\d?)\.?[ -]?(\pL+)\.?[ -](\d{4}|\d\d)$`)
	nameAndDay  = regexp.MustCompile(`^(\pL+)\.? (\d\d?),? (\d{4})$`)
	namedOffset = map[string]int{"cet": 1, "mez": 1, "cest": 2, "mesz": 2}
	monthNames  = [...]string{
		"january januar jänner", "february februar feber", "march märz maerz mrz", "april", "may mai", "june juni",
		"july juli", "august", "september", "october oktober", "november", "december dezember",
	}
)

func parseStamp(text string) (stamp, bool) {
	text = strings.ToLower(strings.TrimPrefix(text, "'"))
	if p := compactStamp.FindStringSubmatch(text); p != nil {
		rest := text[len(p[0]):]
		if rest != "" && '0' <= rest[0] && rest[0] <= '9' {
			rest = ":" + rest
		}
		text = p[1] + "-" + p[2] + "-" + p[3] + "t" + p[4] + ":" + p[5] + rest
	}
	p := stampShape.FindStringSubmatch(text)
	if p == nil {
		return stamp{}, false
	}
	s, ok := parseDate(p[1])
	hour, minute, second := number(p[2]), number(p[3]), number(p[4])
	if half := p[6]; half != "" {
		ok = ok && 1 <= hour && hour <= 12
		if hour %= 12; half == "p" {
			hour += 12
		}
	}
	s.sinceMidnight = time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(number((p[5] + "000000000")[:9]))
	ok = ok && minute < 60 && second < 60 && s.sinceMidnight <= 24*time.Hour

	if name, sign := p[7], p[8]; name != "" || sign != "" {
		offset := number(p[9])*3600 + number(p[10])*60
		ok = ok && offset <= 14*3600 && number(p[10]) < 60 && (sign == "" || namedOffset[name] == 0)
		if sign == "-" {
			offset = -offset
		}
		s.zone = time.FixedZone("", offset+namedOffset[name]*3600)
	}
	return s, ok
}

func parseDate(text string) (stamp, bool) {
	if p := yearFirst.FindStringSubmatch(text); p != nil {
		return stamp{year: year(p[1]), month: number(p[2]), day: number(p[3])}, true
	}
	for _, shape := range []*regexp.Regexp{dotted, slashed, dashed} {
		if p := shape.FindStringSubmatch(text); p != nil {
			return stamp{day: number(p[1]), month: number(p[2]), year: year(p[3]), eitherOrder: shape != dotted}, true
		}
	}
	if p := dayAndName.FindStringSubmatch(text); p != nil {
		return stamp{day: number(p[1]), month: month(p[2]), year: year(p[3])}, true
	}
	if p := nameAndDay.FindStringSubmatch(text); p != nil {
		return stamp{month: month(p[1]), day: number(p[2]), year: year(p[3])}, true
	}
	return stamp{}, false
}

// number reads digits that a pattern has matched; none are 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// year reads two digits as POSIX does: 69 to 99 are of the last century.
func year(digits string) int {
	switch n := number(digits); {
	case len(digits) > 2:
		return n
	case n >= 69:
		return 1900 + n
	default:
		return 2000 + n
	}
}

// month returns 0 for a name that is none.
func month(name string) int {
	for i, names := range monthNames {
		if len(name) >= 3 && strings.Contains(" "+names, " "+name) {
			return i + 1
		}
	}
	return 0
}

// wall returns the clock's reading as a time in UTC, if the calendar has that
// day. Years far off are typing slips, or a spreadsheet's way to say "no date".
func (s stamp) wall() (time.Time, bool) {
	day := time.Date(s.year, time.Month(s.month), s.day, 0, 0, 0, 0, time.UTC)
	exists := int(day.Month()) == s.month && day.Day() == s.day
	return day.Add(s.sinceMidnight), exists && 1969 <= s.year && s.year < 2200
}

// serialTime converts a workbook's date cell, a count of days, to the clock's
// reading. The count is a float, so it is exact to a millisecond at best.
func serialTime(stored string, date1904 bool) (time.Time, bool) {
	days, err := strconv.ParseFloat(stored, 64)
	if err != nil || !(0 <= days && days < 100_000) {
		return time.Time{}, false
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return epoch.Add(time.Duration(math.Round(days*24*3600*1000)) * time.Millisecond), true
}
