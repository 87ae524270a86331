package dispatch

import (
	"maps"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"

	"funktisch/dispatch/catalog"
)

// PatientTexts is the private part of an edit to a patient.
type PatientTexts struct {
	Texts map[PatientField]string `json:"texts,omitempty"`
}

func (t *PatientTexts) private() any { return t }

// PatientChanges names what an edit sets. The rest stays as it is.
type PatientChanges struct {
	Coding *Coding `json:"coding,omitempty"`
	// Age is negative to clear it.
	Age       *int             `json:"age,omitempty"`
	Urgency   *catalog.Urgency `json:"urgency,omitempty"`
	Sex       *Sex             `json:"sex,omitempty"`
	Unit      *CallSign        `json:"unit,omitempty"`
	Expected  *time.Time       `json:"expected,omitempty"`
	ReadBack  *bool            `json:"read_back,omitempty"`
	Announced bool             `json:"announced,omitempty"`
	Removed   bool             `json:"removed,omitempty"`

	PatientTexts `json:"-"`
}

// PatientEdited changes a patient, who is added if the id is new.
type PatientEdited struct {
	Incident IncidentNumber `json:"incident"`
	Patient  string         `json:"patient"`
	PatientChanges
}

// Kind implements [Fact].
func (*PatientEdited) Kind() string { return "patient.edited" }

func (f *PatientEdited) apply(s *State, e *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	if f.Removed {
		in.Patients = slices.DeleteFunc(in.Patients, func(p Patient) bool { return p.ID == f.Patient })
		return
	}
	p := in.patient(f.Patient)
	if p == nil {
		in.Patients = append(in.Patients, Patient{ID: f.Patient})
		p = in.patient(f.Patient)
		in.board(p, in.onlyCarrier())
	}
	if f.Unit != nil && *f.Unit != p.Unit {
		in.board(p, *f.Unit)
	}
	f.applyTo(p, e.At)
}

func (c *PatientChanges) applyTo(p *Patient, at time.Time) {
	assign(&p.Coding, c.Coding)
	assign(&p.Urgency, c.Urgency)
	assign(&p.Sex, c.Sex)
	assign(&p.Expected, c.Expected)
	assign(&p.ReadBack, c.ReadBack)
	if c.Age != nil {
		if p.Age = c.Age; *c.Age < 0 {
			p.Age = nil
		}
	}
	if c.Announced {
		p.Announced = at
	}
	for field, text := range c.Texts {
		p.Texts = with(p.Texts, field, text)
	}
}

func assign[T any](to, from *T) {
	if from != nil {
		*to = *from
	}
}

// EditPatient changes what is known of a patient. Where the list allows one
// urgency for an indication, choosing the indication sets it.
func EditPatient(number IncidentNumber, id string, changes PatientChanges) Command {
	return func(s *State) ([]Fact, error) {
		in, changes := s.Incidents[number], changes
		switch {
		case in == nil:
			return nil, NoSuchIncident
		case changes.Age != nil && *changes.Age > MaxAge, changes.Urgency != nil && (*changes.Urgency < 0 || *changes.Urgency > 3):
			return nil, InvalidValue
		case changes.Unit != nil && *changes.Unit != "" && in.assignmentOf(*changes.Unit) == nil:
			return nil, NotOnJob
		case slices.ContainsFunc(slices.Collect(maps.Values(changes.Texts)), func(t string) bool { return utf8.RuneCountInString(t) > MaxDetailLength }):
			return nil, TextTooLong
		}
		var after Patient
		assign(&after, in.patient(id))
		changes.applyTo(&after, time.Time{})
		if indication, ok := s.PZC().Find(after.RMI); ok && (changes.Coding != nil || changes.Urgency != nil) {
			switch barred := after.Urgency != 0 && !indication.Allows(after.Urgency); {
			case barred && changes.Urgency != nil:
				return nil, UrgencyBarred
			case len(indication.Urgencies) == 1:
				changes.Urgency = &indication.Urgencies[0]
			case barred:
				changes.Urgency = new(catalog.Urgency(0))
			}
		}
		if changes.Expected != nil {
			changes.Expected = new(changes.Expected.UTC())
		}
		return record(&PatientEdited{number, id, changes})
	}
}

// AddPatient adds one more patient to an incident. The last fact names them.
func AddPatient(number IncidentNumber) Command {
	return func(s *State) ([]Fact, error) {
		in := s.Incidents[number]
		if in == nil {
			return nil, NoSuchIncident
		}
		if len(in.Patients) >= maxPatients {
			return nil, InvalidValue
		}
		var facts []Fact
		if len(in.Patients) == 0 {
			facts = append(facts, &PatientEdited{Incident: number, Patient: FirstPatient})
		}
		return append(facts, &PatientEdited{Incident: number, Patient: "p" + strconv.FormatUint(s.Events, 10)}), nil
	}
}
