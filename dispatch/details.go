package dispatch

import (
	"iter"
	"unicode/utf8"

	"funktisch/dispatch/catalog"
)

// Details is the free text of an incident, all of it private.
type Details struct {
	Place    string `json:"place,omitempty"`
	Keyword  string `json:"keyword,omitempty"`
	Callback string `json:"callback,omitempty"`
	Note     string `json:"note,omitempty"`
	Hazards  string `json:"hazards,omitempty"`
	// Reason says why the dispatcher departs from the advice on a Notarzt.
	Reason string `json:"reason,omitempty"`
}

// DetailChanges names the details that an event sets. The others stay as they
// are, so that edits to different fields both survive.
type DetailChanges struct {
	Place    *string `json:"place,omitempty"`
	Keyword  *string `json:"keyword,omitempty"`
	Callback *string `json:"callback,omitempty"`
	Note     *string `json:"note,omitempty"`
	Hazards  *string `json:"hazards,omitempty"`
	Reason   *string `json:"reason,omitempty"`
}

func (c *DetailChanges) private() any { return c }

func (c *DetailChanges) fields() [6]*string {
	return [...]*string{c.Place, c.Keyword, c.Callback, c.Note, c.Hazards, c.Reason}
}

// Set lists the details that change, by their names in JSON, with their new texts.
func (c *DetailChanges) Set() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for i, value := range c.fields() {
			if value != nil && !yield(detailNames[i], *value) {
				return
			}
		}
	}
}

var detailNames = [...]string{"place", "keyword", "callback", "note", "hazards", "reason"}

func (c *DetailChanges) applyTo(in *Incident, e *Event) {
	d := &in.Details
	if c.Hazards != nil && d.Hazards == "" {
		in.HazardSince = e.At
	}
	targets := [...]*string{&d.Place, &d.Keyword, &d.Callback, &d.Note, &d.Hazards, &d.Reason}
	for i, value := range c.fields() {
		if value != nil && *value != *targets[i] {
			*targets[i] = *value
			in.noteEdit(detailNames[i])
		}
	}
}

// MaxDetailLength is the most characters that one field of an incident holds.
const MaxDetailLength = 4000

// IncidentEdited sets some fields of an incident.
type IncidentEdited struct {
	Incident      IncidentNumber `json:"incident"`
	Job           *JobKind       `json:"job,omitempty"`
	Class         *catalog.Class `json:"class,omitempty"`
	SceneClass    *catalog.Class `json:"scene_class,omitempty"`
	Code          *string        `json:"code,omitempty"`
	DetailChanges `json:"-"`
}

// Kind implements [Fact].
func (*IncidentEdited) Kind() string { return "incident.edited" }

func (f *IncidentEdited) apply(s *State, e *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	f.applyTo(in, e)
	if f.Class != nil && validClass(*f.Class) {
		in.Class = f.Class
		in.noteEdit("class")
	}
	if f.SceneClass != nil && validClass(*f.SceneClass) {
		in.SceneClass = f.SceneClass
	}
	if f.Code != nil {
		in.Code = *f.Code
	}
	if f.Job != nil {
		in.Kind = *f.Job
	}
}

func validClass(c catalog.Class) bool { return c >= 0 && c <= 7 }

// EditIncident changes an incident's text. A closed incident takes it too, so
// that typing which overlaps the closing is not lost.
func EditIncident(number IncidentNumber, changes DetailChanges) Command {
	return func(s *State) ([]Fact, error) {
		if s.Incidents[number] == nil {
			return nil, NoSuchIncident
		}
		for _, value := range changes.fields() {
			if value != nil && utf8.RuneCountInString(*value) > MaxDetailLength {
				return nil, TextTooLong
			}
		}
		return record(&IncidentEdited{Incident: number, DetailChanges: changes})
	}
}

// SetKind says what kind of job an incident is.
func SetKind(number IncidentNumber, kind JobKind) Command {
	return amend(EditIncident(number, DetailChanges{}), func(_ *State, f *IncidentEdited) error {
		if kind != "" && kind != AreaCover && kind != MajorIncident {
			return InvalidValue
		}
		f.Job = &kind
		return nil
	})
}
