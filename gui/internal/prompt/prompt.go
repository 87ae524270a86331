// Package prompt is the command line at the foot of the window.
package prompt

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/line"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const fieldID = "prompt"

// Line is the command line.
type Line struct {
	finder kit.Finder
	// warned is the text that has been warned of a radio silence.
	warned string
}

// Visit gives the keyboard to the line, and begins it with a verb unless that is empty.
func (l *Line) Visit(f *view.Frame, verb line.Verb) {
	if verb != "" {
		l.finder.Reset()
		l.finder.Set(line.Word(verb, f.Language.Tag()) + " ")
	}
	f.Visit(fieldID)
}

// Draw draws the line. Incident is the one in the form.
func (l *Line) Draw(f *view.Frame, r kit.Rect, incident dispatch.IncidentNumber) {
	var readings []line.Reading
	if f.Focused(fieldID) {
		readings = line.Read(l.finder.Text, line.Context{
			State: f.State, Now: f.Now, Incident: incident, Series: f.Series, Group: workingGroup(f),
			Insist: l.warned == l.finder.Text, Lang: f.Language.Tag(),
		})
	}
	// Of several things that a line could do, Enter does none until one is pointed at.
	ambiguous := len(readings) > 1 && readings[0].Command != nil
	finding := kit.Finding{
		Input: kit.Input{ID: fieldID, Hint: f.T("prompt.hint"), Limit: 1000},
		Len:   len(readings), Rows: 13, Eager: true, Upward: true, Free: ambiguous, None: f.T("prompt.unknown"),
		Draw: func(i int, row kit.Rect) { drawReading(f, row, readings[i]) },
		Pick: func(i int) { l.take(f, readings[i]) },
	}
	if ambiguous {
		finding.Pass = func() { f.Notify(f.T("prompt.ambiguous")) }
	}
	finding.Key = func(k kit.Key) bool {
		if row, _ := l.finder.Pointed(finding); k.Name == fyne.KeyTab && !k.Shift && l.finder.Text != "" && row < len(readings) {
			l.complete(readings[row])
			return true
		}
		if k.Is(fyne.KeyEscape) {
			l.finder.Reset()
		}
		return false
	}
	f.Finder(r, &l.finder, finding)
}

func workingGroup(f *view.Frame) dispatch.ISSI {
	for _, r := range f.Radios {
		if group := dispatch.ISSI(r.Group); r.Receiving() && group != 0 && group != f.State.Rules.EmergencyGroup {
			return group
		}
	}
	return 0
}

func (l *Line) complete(r line.Reading) {
	l.finder.Rewind()
	l.finder.Set(r.Completion)
}

func (l *Line) take(f *view.Frame, r line.Reading) {
	if !r.Whole {
		l.complete(r)
		return
	}
	var facts []dispatch.Fact
	if r.Command != nil {
		if _, err := r.Command(f.State); errors.Is(err, dispatch.GroupSilence) {
			l.warned = l.finder.Text
		}
		var ok bool
		if facts, ok = f.Do(r.Command); !ok {
			return
		}
	}
	l.finder.Reset()
	l.warned = ""
	switch r.Verb {
	case line.ShowUnit:
		f.ShowUnit(r.Unit)
	case line.ShowIncident:
		f.ShowIncident(r.Incident)
	case line.Open, line.Late:
		f.ShowIncident(dispatch.IncidentIn(facts[0]))
	default:
		f.Return()
	}
}

func drawReading(f *view.Frame, r kit.Rect, reading line.Reading) {
	if reading.Unit != "" {
		f.Chip(&r, reading.Unit)
	}
	if !reading.Whole && !slices.Contains([]line.Verb{line.ShowUnit, line.ShowIncident}, reading.Verb) {
		f.Trail(&r, f.T("prompt.example."+string(reading.Verb)), f.Minor(), 8)
	}
	f.Lead(&r, f.T("prompt.verb."+string(reading.Verb)), kit.Style{Bold: true}, 8)
	var status, incident string
	if reading.Status != "" {
		status = string(reading.Status) + " " + f.StatusName(reading.Status)
	}
	if in := f.State.Incidents[reading.Incident]; in != nil {
		incident = in.Title()
	}
	f.Text(r, words.Join(status, incident, reading.Text), kit.Style{})
}
