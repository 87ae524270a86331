package dispatch

import (
	"slices"
	"time"

	"funktisch/dispatch/catalog"
)

// FirstPatient is the id of the patient whom every incident is taken to have.
const FirstPatient = "1"

// A Patient is one person of an incident. Any part may still be missing.
type Patient struct {
	// ID tells the patients of one incident apart.
	ID string `json:"id"`
	Coding
	Age     *int            `json:"age,omitempty"` // the true age in years
	Urgency catalog.Urgency `json:"urgency,omitempty"`
	Sex     Sex             `json:"sex,omitempty"`

	// Unit carries the patient, whose transport has times of its own.
	Unit CallSign  `json:"unit,omitempty"`
	S3   time.Time `json:"s3,omitzero"`
	S4   time.Time `json:"s4,omitzero"`
	S7   time.Time `json:"s7,omitzero"`
	S8   time.Time `json:"s8,omitzero"`

	// Expected is when the patient will reach the hospital, and Announced when
	// the pre-notification was passed on.
	Expected  time.Time `json:"expected,omitzero"`
	Announced time.Time `json:"announced,omitzero"`
	ReadBack  bool      `json:"read_back,omitempty"`

	// Texts is private.
	Texts map[PatientField]string `json:"texts,omitempty"`
}

// Coding is an indication together with what it meant when it was chosen.
type Coding struct {
	RMI   catalog.RMI `json:"rmi,omitempty"`
	List  string      `json:"list,omitempty"`
	Label string      `json:"label,omitempty"`
}

// Sex is as a hospital asks for it.
type Sex string

// The sexes.
const (
	Female  Sex = "f"
	Male    Sex = "m"
	Diverse Sex = "d"
)

// A PatientField is a free text about a patient. Most are those of PAR-AVISO.
type PatientField string

// The fields.
const (
	PatientName   PatientField = "name"
	Born          PatientField = "born"
	Weight        PatientField = "weight"
	Destination   PatientField = "destination"
	WhatHappened  PatientField = "event"
	Injuries      PatientField = "injuries"
	Interventions PatientField = "interventions"
	Symptoms      PatientField = "symptoms"
	Needed        PatientField = "needed"
	Contacts      PatientField = "contacts"
)

// MaxAge is the highest age that is taken for more than a slip of the finger.
const MaxAge = 125

// maxPatients is the most patients of one incident.
const maxPatients = 500

// PZC returns the patient's code, and whether all three parts are known.
func (p Patient) PZC() (code catalog.Code, complete bool) {
	code = catalog.Code{RMI: p.RMI, Age: -1, Urgency: p.Urgency}
	if p.Age != nil {
		code.Age = *p.Age
	}
	return code, p.RMI != "" && p.Age != nil && p.Urgency != 0
}

// AllPatients returns an incident's patients, and a blank first one if none is entered.
func (in *Incident) AllPatients() []Patient {
	if len(in.Patients) == 0 {
		return []Patient{{ID: FirstPatient, Unit: in.onlyCarrier()}}
	}
	return in.Patients
}

func (in *Incident) patient(id string) *Patient {
	if in == nil {
		return nil
	}
	if i := slices.IndexFunc(in.Patients, func(p Patient) bool { return p.ID == id }); i >= 0 {
		return &in.Patients[i]
	}
	return nil
}

// onlyCarrier returns the one unit that can be carrying a patient, or "".
func (in *Incident) onlyCarrier() (name CallSign) {
	for _, a := range in.Assignments {
		if a.Carries && a.Share == "" && !a.StoodDown && (a.Active() || a.Arrived()) && a.Unit != name {
			if name != "" {
				return ""
			}
			name = a.Unit
		}
	}
	return name
}

// DestinationOf returns where a unit is taking a patient. A Notarzt who goes
// along has the patient's; a unit with no full share has none.
func (in *Incident) DestinationOf(a Assignment) string {
	if a.Share != "" {
		return ""
	}
	last := ""
	for _, p := range in.Patients {
		if destination := p.Texts[Destination]; destination != "" && (p.Unit == a.Unit || a.Doctor && !a.Carries) {
			if last = destination; p.S8.IsZero() {
				break
			}
		}
	}
	return last
}

// board gives a patient to a unit. They share the run so far, unless the unit has
// finished it with another patient, and this is a follow-on transport.
func (in *Incident) board(p *Patient, name CallSign) {
	p.Unit, p.S3, p.S4, p.S7, p.S8 = name, time.Time{}, time.Time{}, time.Time{}, time.Time{}
	a := in.assignmentOf(name)
	if a != nil && !slices.ContainsFunc(in.Patients, func(o Patient) bool { return o.Unit == name && !o.S8.IsZero() }) {
		p.S3, p.S4, p.S7, p.S8 = a.S3, a.S4, a.S7, a.S8
	}
}

// stampPatients enters a status in the transports that it belongs to. An 8 is for
// those who go where the first of them goes.
func (in *Incident) stampPatients(name CallSign, f *StatusSet, at time.Time) {
	var destination *string
	for i := range in.Patients {
		p := &in.Patients[i]
		if p.Unit == "" && in.onlyCarrier() == name {
			in.board(p, name)
		}
		if p.Unit != name || !p.S8.IsZero() || f.Patient != "" && f.Patient != p.ID {
			continue
		}
		if destination == nil {
			destination = new(p.Texts[Destination])
		}
		slot := map[Status]*time.Time{EnRoute: &p.S3, OnScene: &p.S4, Transporting: &p.S7, AtDestination: &p.S8}[f.Status]
		if slot != nil && slot.IsZero() && (f.Status != AtDestination || p.Texts[Destination] == *destination) {
			*slot = at
		}
	}
}
