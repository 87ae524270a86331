package dispatch

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"funktisch/dispatch/catalog"
)

// An IncidentNumber names an incident for good: a desk's series, which is empty
// for a lone desk, and at least four digits. Imported logs bring their own.
type IncidentNumber string

// split parts the number into its series and its count, if it has one.
func (n IncidentNumber) split() (series string, count int) {
	series = strings.TrimRight(string(n), "0123456789")
	count, _ = strconv.Atoi(string(n[len(series):min(len(n), len(series)+9)]))
	return series, count
}

// Details is the free text of an incident, all of it private.
type Details struct {
	Place    string `json:"place,omitempty"`
	Keyword  string `json:"keyword,omitempty"`
	Callback string `json:"callback,omitempty"`
	Note     string `json:"note,omitempty"`
}

// DetailChanges names the details that an event sets. The others stay as they
// are, so that edits to different fields both survive.
type DetailChanges struct {
	Place    *string `json:"place,omitempty"`
	Keyword  *string `json:"keyword,omitempty"`
	Callback *string `json:"callback,omitempty"`
	Note     *string `json:"note,omitempty"`
}

func (c *DetailChanges) private() any { return c }

func (c *DetailChanges) fields() [4]*string {
	return [...]*string{c.Place, c.Keyword, c.Callback, c.Note}
}

func (c *DetailChanges) applyTo(d *Details) {
	targets := [...]*string{&d.Place, &d.Keyword, &d.Callback, &d.Note}
	for i, value := range c.fields() {
		if value != nil {
			*targets[i] = *value
		}
	}
}

// MaxDetailLength is the most characters that one field of an incident holds.
const MaxDetailLength = 4000

// An IncidentOutcome says how an incident ended.
type IncidentOutcome string

// The outcomes of an incident. Imported logs give none.
const (
	Transported IncidentOutcome = "transported"
	NoTransport IncidentOutcome = "no_transport"
	Cancelled   IncidentOutcome = "cancelled"
	HandedOn    IncidentOutcome = "handed_on"
)

// IncidentOutcomes lists the outcomes of an incident.
func IncidentOutcomes() []IncidentOutcome {
	return []IncidentOutcome{Transported, NoTransport, Cancelled, HandedOn}
}

// An Incident is a call for help and all that is done about it.
type Incident struct {
	Number IncidentNumber `json:"number"`
	// Order is the place in the journal of the event that opened it.
	Order uint64 `json:"order"`
	// Changed is the place in the journal of the last event that changed it.
	Changed uint64 `json:"changed"`
	// Received is the time of the call. An imported log may not know it.
	Received    time.Time       `json:"received,omitzero"`
	Details     Details         `json:"details,omitzero"`
	Class       *catalog.Class  `json:"class,omitempty"` // GVS at the call
	Patients    []Patient       `json:"patients,omitempty"`
	Assignments []Assignment    `json:"assignments,omitempty"`
	Closed      time.Time       `json:"closed,omitzero"`
	Outcome     IncidentOutcome `json:"outcome,omitempty"`
}

// Open reports whether the incident has not been closed.
func (in *Incident) Open() bool { return in.Closed.IsZero() }

// Title returns the number and the keyword.
func (in *Incident) Title() string {
	return strings.TrimSpace(string(in.Number) + " " + in.Details.Keyword)
}

// ClassLabel returns the GVS class as it is written, or "" if none is set.
func (in *Incident) ClassLabel() string {
	if in.Class == nil {
		return ""
	}
	return fmt.Sprintf("GVS-%d", *in.Class)
}

// Units lists the units that are on the incident now.
func (in *Incident) Units() []CallSign {
	var names []CallSign
	for _, a := range in.Assignments {
		if a.Active() {
			names = append(names, a.Unit)
		}
	}
	return names
}

// Waiting reports whether the incident needs a unit, and since when: none has
// arrived and none is on its way.
func (in *Incident) Waiting() (since time.Time, waiting bool) {
	since = in.Received
	for _, a := range in.Assignments {
		if a.Active() || a.Arrived() {
			return time.Time{}, false
		}
		since = later(since, a.Ended)
	}
	return since, in.Open()
}

// OpenIncidents returns the open incidents: those that wait for a unit, longest
// first, and then the others, newest first.
func (s *State) OpenIncidents() []*Incident {
	var waiting, served []*Incident
	for _, in := range s.Incidents {
		if _, waits := in.Waiting(); waits {
			waiting = append(waiting, in)
		} else if in.Open() {
			served = append(served, in)
		}
	}
	slices.SortFunc(waiting, func(a, b *Incident) int { return cmp.Compare(a.Order, b.Order) })
	slices.SortFunc(served, func(a, b *Incident) int { return cmp.Compare(b.Order, a.Order) })
	return append(waiting, served...)
}

// editIncident returns an incident ready to be changed, or nil.
func (s *State) editIncident(number IncidentNumber) *Incident {
	old := s.Incidents[number]
	if old == nil {
		return nil
	}
	in := *old
	in.Changed = s.Events
	in.Assignments, in.Patients = slices.Clone(in.Assignments), slices.Clone(in.Patients)
	s.Incidents[number] = &in
	return &in
}

// IncidentOpened records a call.
type IncidentOpened struct {
	Incident IncidentNumber `json:"incident"`
	// Untimed says that the time of the call is not known.
	Untimed       bool `json:"untimed,omitempty"`
	DetailChanges `json:"-"`
}

// Kind implements [Fact].
func (*IncidentOpened) Kind() string { return "incident.opened" }

func (f *IncidentOpened) apply(s *State, e *Event) {
	if f.Incident == "" || s.Incidents[f.Incident] != nil {
		s.conflict(e)
		return
	}
	in := &Incident{Number: f.Incident, Order: s.Events, Changed: s.Events}
	if !f.Untimed {
		in.Received = e.At
	}
	f.applyTo(&in.Details)
	if s.Incidents == nil {
		s.Incidents = map[IncidentNumber]*Incident{}
	}
	s.Incidents[f.Incident] = in
	if series, count := f.Incident.split(); len(series) <= maxSeriesLength && count > s.Drawn[series] {
		s.Drawn = with(s.Drawn, series, count)
	}
}

// maxSeriesLength keeps the free-form numbers of imported logs out of State.Drawn.
const maxSeriesLength = 2

// OpenIncident opens an incident under the next number of a series. Desks that
// share a room have a series each, so that they never draw the same number.
func OpenIncident(series string) Command {
	return func(s *State) ([]Fact, error) {
		if len(series) > maxSeriesLength || strings.ContainsAny(series, "0123456789") {
			return nil, InvalidValue
		}
		return record(&IncidentOpened{Incident: IncidentNumber(fmt.Sprintf("%s%04d", series, s.Drawn[series]+1))})
	}
}

// IncidentEdited sets some fields of an incident.
type IncidentEdited struct {
	Incident      IncidentNumber `json:"incident"`
	Class         *catalog.Class `json:"class,omitempty"`
	DetailChanges `json:"-"`
}

// Kind implements [Fact].
func (*IncidentEdited) Kind() string { return "incident.edited" }

func (f *IncidentEdited) apply(s *State, _ *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	f.applyTo(&in.Details)
	if f.Class != nil && validClass(*f.Class) {
		in.Class = f.Class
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

// Classify sets an incident's GVS class.
func Classify(number IncidentNumber, class catalog.Class) Command {
	return func(s *State) ([]Fact, error) {
		switch {
		case s.Incidents[number] == nil:
			return nil, NoSuchIncident
		case !validClass(class):
			return nil, InvalidValue
		}
		return record(&IncidentEdited{Incident: number, Class: &class})
	}
}

// IncidentClosed ends an incident and releases the units that are still on it.
type IncidentClosed struct {
	Incident IncidentNumber  `json:"incident"`
	Outcome  IncidentOutcome `json:"outcome,omitempty"`
}

// Kind implements [Fact].
func (*IncidentClosed) Kind() string { return "incident.closed" }

// closedKept is how long a closed incident stays in the state.
const closedKept = 24 * time.Hour

func (f *IncidentClosed) apply(s *State, e *Event) {
	if in := s.Incidents[f.Incident]; in == nil || !in.Open() {
		s.conflict(e)
		return
	}
	for _, a := range s.Incidents[f.Incident].Assignments {
		s.standDown(f.Incident, a.Unit, e.At)
	}
	in := s.editIncident(f.Incident)
	in.Closed, in.Outcome = e.At, f.Outcome
	s.Closed = append(s.Closed, f.Incident)

	for len(s.Closed) > 0 {
		if oldest := s.Incidents[s.Closed[0]]; oldest != nil && e.At.Sub(oldest.Closed) <= closedKept {
			break
		}
		delete(s.Incidents, s.Closed[0])
		s.Closed = s.Closed[1:]
	}
}

// CloseIncident ends an incident with an outcome.
func CloseIncident(number IncidentNumber, outcome IncidentOutcome) Command {
	return func(s *State) ([]Fact, error) {
		if err := s.requireOpen(number); err != nil {
			return nil, err
		}
		if !slices.Contains(IncidentOutcomes(), outcome) {
			return nil, InvalidValue
		}
		return record(&IncidentClosed{Incident: number, Outcome: outcome})
	}
}

func (s *State) requireOpen(number IncidentNumber) error {
	switch in := s.Incidents[number]; {
	case in == nil:
		return NoSuchIncident
	case !in.Open():
		return AlreadyClosed
	}
	return nil
}
