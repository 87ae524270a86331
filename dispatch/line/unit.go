package line

import (
	"slices"
	"strings"
	"unicode"

	"funktisch/dispatch"
)

// plain writes a call sign's letters so that "wö", "woe" and "wo" meet.
var plain = strings.NewReplacer("ä", "a", "ö", "o", "ü", "u", "ae", "a", "oe", "o", "ue", "u", "ß", "ss")

// parts splits a call sign into its runs of letters and of digits.
func parts(name string) (runs []string) {
	var last rune
	for _, r := range plain.Replace(strings.ToLower(name)) {
		switch {
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = 0
		case last == 0 || unicode.IsDigit(r) != unicode.IsDigit(last):
			runs = append(runs, string(r))
		default:
			runs[len(runs)-1] += string(r)
		}
		last = r
	}
	return runs
}

// names reports whether typed parts pick a call sign: in its order, letters by
// their start and numbers whole. Exact says that none is left out or cut short.
func names(typed, sign []string) (fits, exact bool) {
	if strings.Join(typed, "") == strings.Join(sign, "") && len(typed) <= len(sign) {
		return true, true
	}
	for _, part := range typed {
		i := slices.IndexFunc(sign, func(s string) bool {
			return s == part || !unicode.IsDigit(rune(part[0])) && strings.HasPrefix(s, part)
		})
		if i < 0 {
			return false, false
		}
		sign = sign[i+1:]
	}
	return len(typed) > 0, false
}

// units reads a line that starts with a unit. The longest start that names any
// unit is taken for the name, so in "rtw 4" the 4 is no status.
func (c Context) units(words []string, verb Verb) []Reading {
	const longestName = 6
	signs := make([][]string, len(c.State.Units))
	for i, u := range c.State.Units {
		signs[i] = parts(string(u.CallSign))
	}
	for n := min(len(words), longestName); n >= 0; n-- {
		typed := parts(strings.Join(words[:n], " "))
		var readings []Reading
		for i, u := range c.State.Units {
			fits, exact := names(typed, signs[i])
			if exact {
				return c.ofUnit(u, verb, words[n:])
			} else if fits || len(words) == 0 {
				readings = append(readings, c.ofUnit(u, verb, words[n:])...)
			}
		}
		if len(readings) > 0 {
			return readings
		}
	}
	return nil
}

// ofUnit reads what follows a unit's name.
func (c Context) ofUnit(u *dispatch.Unit, verb Verb, rest []string) []Reading {
	name := u.CallSign
	if verb == "" {
		if len(rest) == 0 {
			return []Reading{{Verb: ShowUnit, Unit: name, Whole: true, Completion: string(name) + " "}}
		}
		ofUnit := func(w word) bool { return w.ofUnit || w.verb == Note }
		switch w, ok := verbOf(rest[0]); {
		case ok && ofUnit(w):
			verb, rest = w.verb, rest[1:]
		case unicode.IsDigit(rune(rest[0][0])):
			verb = Status
		case len(rest) == 1:
			return c.verbs(rest[0], name, ofUnit)
		default:
			return nil
		}
	}
	r := Reading{Verb: verb, Unit: name, Text: strings.Join(rest, " "), Whole: len(rest) > 0}
	r.Completion = strings.TrimSpace(string(name)+" "+Word(verb, c.Lang)+" "+r.Text) + " "
	switch verb {
	case Status:
		r.Status, r.Text = dispatch.Status(r.Text), ""
		if r.Whole && !slices.Contains(c.State.Rules.Keys(), r.Status) {
			return nil
		}
		r.Command = dispatch.Book(name, r.Status)
	case Alert:
		if r.Incident = c.Incident; r.Whole {
			r.Incident = c.incident(r.Text)
		}
		r.Text, r.Whole, r.Command = "", r.Incident != "", dispatch.AlertAll(r.Incident, name)
	case StandDown:
		r.Incident, r.Whole, r.Command = u.Incident, !r.Whole, dispatch.StandDown(name)
	case Home:
		r.Whole, r.Command = !r.Whole, dispatch.Direct(name, "")
	case Text:
		r.Command = dispatch.SendText(name, r.Text)
	case Note:
		r.Incident, r.Command = u.Incident, dispatch.Note(name, u.Incident, r.Text)
	case Point:
		r.Command = dispatch.Direct(name, r.Text)
	case Returned:
		r.Command = dispatch.LogReturn(name, r.Text)
	case NotReady:
		r.Command = dispatch.BookNotReady(name, r.Text)
	}
	return []Reading{r}
}
