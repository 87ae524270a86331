package dispatch

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"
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

// An Incident is a call for help and all that is done about it.
type Incident struct {
	Number IncidentNumber `json:"number"`
	// Order is the place in the journal of the event that opened it.
	Order uint64 `json:"order"`
	// Changed is the place in the journal of the last event that changed it.
	Changed uint64 `json:"changed"`
	// Received is the time of the call. An imported log may not know it.
	Received time.Time `json:"received,omitzero"`
	// Late marks an incident that was entered afterwards, from paper.
	Late bool    `json:"late,omitempty"`
	Kind JobKind `json:"kind,omitempty"`
	// Alarm is the emergency that a staging incident belongs to.
	Alarm EventID `json:"alarm,omitempty"`

	Details     Details   `json:"details,omitzero"`
	HazardSince time.Time `json:"hazard_since,omitzero"`
	Triage
	Prompts map[Prompt]time.Time `json:"prompts,omitempty"`

	Patients    []Patient    `json:"patients,omitempty"`
	Assignments []Assignment `json:"assignments,omitempty"`
	Situations  []Situation  `json:"situations,omitempty"`
	// Edits holds the place in the journal of each detail's last change after the
	// first alert; Briefed that of the last briefing.
	Edits     map[string]uint64 `json:"edits,omitempty"`
	Briefed   uint64            `json:"briefed,omitempty"`
	BriefedAt time.Time         `json:"briefed_at,omitzero"`

	Closed  time.Time       `json:"closed,omitzero"`
	Outcome IncidentOutcome `json:"outcome,omitempty"`
	// Area is the station nearest to the scene; see [Areas.Of].
	Area string `json:"area,omitempty"`

	Work IncidentWork `json:"work,omitzero"`
}

// A JobKind says what an incident is for. It is empty for an ordinary call.
type JobKind string

// The other kinds of job.
const (
	// AreaCover has no patient, and stays out of the response figures.
	AreaCover     JobKind = "cover"
	MajorIncident JobKind = "major"
	// Staging keeps units ready near a crew in danger.
	Staging JobKind = "staging"
)

// HasPatients reports whether the job is of a kind that treats anyone.
func (in *Incident) HasPatients() bool { return in.Kind != AreaCover && in.Kind != Staging }

func (in *Incident) noteEdit(detail string) {
	if len(in.Assignments) > 0 {
		in.Edits = with(in.Edits, detail, in.Changed)
	}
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
		if a.Active() || a.served() {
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
	Untimed       bool    `json:"untimed,omitempty"`
	Job           JobKind `json:"job,omitempty"`
	Alarm         EventID `json:"alarm,omitempty"`
	DetailChanges `json:"-"`
}

// Kind implements [Fact].
func (*IncidentOpened) Kind() string { return "incident.opened" }

func (f *IncidentOpened) apply(s *State, e *Event) {
	if f.Incident == "" || s.Incidents[f.Incident] != nil {
		s.conflict(e)
		return
	}
	in := &Incident{Number: f.Incident, Order: s.Events, Changed: s.Events, Kind: f.Job, Alarm: f.Alarm}
	if a := s.Alarm(f.Alarm); a != nil && a.Staging == "" {
		a.Staging = f.Incident
	}
	if !f.Untimed {
		in.Received = e.At
	}
	f.applyTo(in, e)
	s.putIncident(in)
	if series, count := f.Incident.split(); isSeries(series) && count > s.Drawn[series] {
		s.Drawn = with(s.Drawn, series, count)
	}
}

// maxSeriesLength keeps the free-form numbers of imported logs out of State.Drawn.
const maxSeriesLength = 6

func isSeries(series string) bool {
	return len(series) <= maxSeriesLength && !strings.ContainsAny(series, "0123456789")
}

// OpenIncident opens an incident under the next number of a series. Desks that
// share a room have a series each, so that they never draw the same number.
func OpenIncident(series string) Command {
	return func(s *State) ([]Fact, error) {
		if !isSeries(series) {
			return nil, InvalidValue
		}
		return record(&IncidentOpened{Incident: IncidentNumber(fmt.Sprintf("%s%04d", series, s.Drawn[series]+1))})
	}
}
