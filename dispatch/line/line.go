// Package line reads what a dispatcher types: the command line, times of day
// and ages.
package line

import (
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
)

// A Verb is something that the command line can do.
type Verb string

// The verbs. ShowUnit, ShowIncident and Status need no word.
const (
	ShowUnit     Verb = "show_unit"
	ShowIncident Verb = "show_incident"
	Status       Verb = "status"
	Alert        Verb = "alert"
	StandDown    Verb = "stand_down"
	Text         Verb = "text"
	Note         Verb = "note"
	Home         Verb = "home"
	Point        Verb = "point"
	Returned     Verb = "returned"
	NotReady     Verb = "not_ready"
	Open         Verb = "open"
	Late         Verb = "late"
	Operator     Verb = "operator"
	Broadcast    Verb = "broadcast"
)

// A word is how a verb is typed. Either language is understood at any desk.
type word struct {
	verb            Verb
	german, english string
	// ofUnit marks a verb that needs a unit.
	ofUnit bool
}

var vocabulary = []word{
	{Status, "status", "status", true},
	{Alert, "alarm", "alert", true},
	{Text, "text", "text", true},
	{Note, "notiz", "note", false},
	{Open, "neu", "new", false},
	{StandDown, "abziehen", "release", true},
	{Home, "heim", "home", true},
	{Point, "meldepunkt", "point", true},
	{Returned, "einreise", "returned", true},
	{NotReady, "ausfall", "unready", true},
	{Late, "nachtrag", "late", false},
	{Operator, "dienst", "shift", false},
	{Broadcast, "alle", "all", false},
}

// Word returns how a verb is typed in "de" or "en".
func Word(verb Verb, lang string) string {
	w := vocabulary[slices.IndexFunc(vocabulary, func(w word) bool { return w.verb == verb })]
	if lang == "de" {
		return w.german
	}
	return w.english
}

// Context is what a line is read against.
type Context struct {
	State *dispatch.State
	Now   time.Time
	// Incident is the one in the form, which "alert" and "note" mean if they name none.
	Incident dispatch.IncidentNumber
	Series   string
	// Group is the working talk group, or 0.
	Group dispatch.ISSI
	// Insist sends to the group in spite of a radio silence.
	Insist bool
	// Lang is the language of completions.
	Lang string
}

// A Reading is one thing that a line can mean.
type Reading struct {
	Verb     Verb
	Unit     dispatch.CallSign
	Incident dispatch.IncidentNumber
	Status   dispatch.Status
	Text     string
	// Whole says that nothing is missing. Command is nil for the verbs that only show.
	Whole   bool
	Command dispatch.Command
	// Completion is the line that Tab turns the typed one into.
	Completion string
}

// Read returns what a line can mean, the likeliest first. The unit may stand
// before or after the verb: "rtw hal 1 4", "hal 1 text …", "alarm nef 2".
func Read(text string, c Context) []Reading {
	words := strings.Fields(text)
	if len(words) == 0 {
		return c.verbs("", "", nil)
	}
	if w, ok := verbOf(words[0]); ok {
		if w.ofUnit {
			return c.units(words[1:], w.verb)
		}
		return []Reading{c.general(w.verb, c.Incident, words[1:])}
	}
	readings := c.units(words, "")
	if number := c.incident(words[0]); number != "" {
		if len(words) == 1 {
			readings = append([]Reading{{Verb: ShowIncident, Incident: number, Whole: true, Completion: string(number) + " "}}, readings...)
		} else if w, ok := verbOf(words[1]); ok && w.verb == Note {
			return []Reading{c.general(Note, number, words[2:])}
		} else if ok && w.verb == Alert {
			c.Incident = number
			return c.units(words[2:], Alert)
		}
	}
	if len(words) == 1 {
		readings = append(readings, c.verbs(words[0], "", nil)...)
	}
	return readings
}

func verbOf(typed string) (word, bool) {
	i := slices.IndexFunc(vocabulary, func(w word) bool { return strings.EqualFold(typed, w.german) || strings.EqualFold(typed, w.english) })
	if i < 0 {
		return word{}, false
	}
	return vocabulary[i], true
}

// verbs offers the verbs that start with what is typed.
func (c Context) verbs(start string, unit dispatch.CallSign, fits func(word) bool) (readings []Reading) {
	for _, w := range vocabulary {
		if typed := Word(w.verb, c.Lang); strings.HasPrefix(typed, strings.ToLower(start)) && (fits == nil || fits(w)) {
			readings = append(readings, Reading{Verb: w.verb, Unit: unit, Completion: strings.TrimSpace(string(unit)+" "+typed) + " "})
		}
	}
	return readings
}

// incident finds a number, with or without its series and its leading zeros.
// It takes three digits for that, so that a status is never one.
func (c Context) incident(typed string) dispatch.IncidentNumber {
	padded := strings.Repeat("0", max(4-len(typed), 0)) + typed
	for _, number := range []string{typed, strings.ToUpper(typed), c.Series + padded, padded} {
		if len(typed) >= 3 && c.State.Incidents[dispatch.IncidentNumber(number)] != nil {
			return dispatch.IncidentNumber(number)
		}
	}
	return ""
}

// general reads a verb that needs no unit.
func (c Context) general(verb Verb, incident dispatch.IncidentNumber, rest []string) Reading {
	r := Reading{Verb: verb, Text: strings.Join(rest, " "), Whole: len(rest) > 0}
	r.Completion = strings.TrimSpace(Word(verb, c.Lang)+" "+r.Text) + " "
	switch verb {
	case Note:
		r.Incident, r.Command = incident, dispatch.Note("", incident, r.Text)
	case Operator:
		r.Command = dispatch.ChangeOperator(r.Text)
	case Broadcast:
		r.Command = dispatch.SendToGroup(c.Group, r.Text, c.Insist)
	case Open:
		place, keyword, _ := strings.Cut(r.Text, " / ")
		r.Whole, r.Command = true, c.open(func(number dispatch.IncidentNumber) dispatch.Command {
			return dispatch.EditIncident(number, dispatch.DetailChanges{Place: &place, Keyword: &keyword})
		})
	case Late:
		received, ok := PastTime(r.Text, c.Now)
		r.Whole, r.Command = ok, c.open(func(number dispatch.IncidentNumber) dispatch.Command {
			return dispatch.EnterLate(number, "", dispatch.Times{Received: received})
		})
	}
	return r
}

// open opens an incident, and then does something to it.
func (c Context) open(then func(dispatch.IncidentNumber) dispatch.Command) dispatch.Command {
	return func(s *dispatch.State) ([]dispatch.Fact, error) {
		facts, err := dispatch.OpenIncident(c.Series)(s)
		if err != nil {
			return nil, err
		}
		return dispatch.All(dispatch.OpenIncident(c.Series), then(dispatch.IncidentIn(facts[0])))(s)
	}
}
