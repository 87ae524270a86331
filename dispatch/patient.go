package dispatch

import (
	"slices"

	"funktisch/dispatch/catalog"
)

// A Patient holds the coded facts about one person of an incident. Each part of
// the PZC may still be missing.
type Patient struct {
	// ID tells the patients of one incident apart.
	ID  string      `json:"id"`
	RMI catalog.RMI `json:"rmi,omitempty"`
	// List and Label keep what the RMI meant when it was chosen.
	List    string          `json:"list,omitempty"`
	Label   string          `json:"label,omitempty"`
	Age     *int            `json:"age,omitempty"` // the true age in years
	Urgency catalog.Urgency `json:"urgency,omitempty"`
}

// MaxAge is the highest age that is taken for more than a slip of the finger.
const MaxAge = 125

// PZC returns the patient's code, once all three parts are known.
func (p Patient) PZC() (code catalog.Code, complete bool) {
	if p.RMI == "" || p.Age == nil || p.Urgency == 0 {
		return catalog.Code{}, false
	}
	return catalog.Code{RMI: p.RMI, Age: *p.Age, Urgency: p.Urgency}, true
}

// PatientCoded adds a patient to an incident, or replaces the one with that id.
type PatientCoded struct {
	Incident IncidentNumber `json:"incident"`
	Patient  Patient        `json:"patient"`
}

// Kind implements [Fact].
func (*PatientCoded) Kind() string { return "patient.coded" }

func (f *PatientCoded) apply(s *State, _ *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	if i := slices.IndexFunc(in.Patients, func(p Patient) bool { return p.ID == f.Patient.ID }); i >= 0 {
		in.Patients[i] = f.Patient
	} else {
		in.Patients = append(in.Patients, f.Patient)
	}
}

// CodePatient records what is known of a patient's PZC.
func CodePatient(number IncidentNumber, p Patient) Command {
	return func(s *State) ([]Fact, error) {
		switch {
		case s.Incidents[number] == nil:
			return nil, NoSuchIncident
		case p.Age != nil && (*p.Age < 0 || *p.Age > MaxAge), p.Urgency < 0, p.Urgency > 3:
			return nil, InvalidValue
		}
		return record(&PatientCoded{Incident: number, Patient: p})
	}
}
