package dispatch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch/catalog"
)

// NeedsAviso reports whether the hospital must be told of a patient beforehand:
// one who is critical, or whom a Notarzt accompanies.
func (in *Incident) NeedsAviso(p Patient) bool {
	class := cmp.Or(in.SceneClass, in.Class)
	critical := p.Urgency == catalog.Immediate || p.Urgency == 0 && class != nil && (*class == classAcute || *class == classResuscitation)
	return in.HasPatients() && (critical || slices.ContainsFunc(in.Assignments, func(a Assignment) bool {
		return a.Doctor && a.Share == "" && a.Active() && a.Arrived() && (len(in.Patients) <= 1 || a.Unit == p.Unit)
	}))
}

// AvisoLate reports whether a pre-notification that is still owed is past either
// of its limits: status 7, and so many minutes before the arrival.
func (in *Incident) AvisoLate(p Patient, limits Limits, now time.Time) bool {
	lead := time.Duration(limits.AvisoMinutes) * time.Minute
	a := in.assignmentOf(p.Unit)
	left := !p.S7.IsZero() || len(in.Patients) == 0 && a != nil && !a.S7.IsZero()
	return left || !p.Expected.IsZero() && p.Expected.Sub(now) < lead
}

// KnownForAviso returns what a field of the pre-notification says until the
// dispatcher writes something else, from what is known of the incident.
func (in *Incident) KnownForAviso(p Patient, field PatientField, zone *time.Location) string {
	if text, written := p.Texts[field]; written {
		return text
	}
	switch field {
	case WhatHappened:
		call := ""
		if !in.Received.IsZero() {
			call = "Notruf " + in.Received.In(zone).Format("15:04")
		}
		return commas(in.Details.Keyword, in.Details.Place, call)
	case Injuries:
		if code, complete := p.PZC(); complete {
			return p.Label + " (PZC " + code.String() + ")"
		}
		return p.Label
	case Symptoms:
		var signs []string
		for _, c := range in.Advice().Reasons {
			if !c.Excludes {
				signs = append(signs, c.Short)
			}
		}
		return commas(signs...)
	}
	return ""
}

func commas(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return strings.TrimSpace(part) == "" }), ", ")
}

// An AvisoLine is one letter of PAR-AVISO.
type AvisoLine struct{ Letter, Text string }

// Aviso returns the pre-notification in the order in which it is read out. It is
// in German, for the hospital. A line's text is empty where nothing is known.
func (in *Incident) Aviso(p Patient, zone *time.Location) []AvisoLine {
	text := func(field PatientField) string { return in.KnownForAviso(p, field, zone) }
	when := func(format string, value string) string {
		if value == "" {
			return ""
		}
		return fmt.Sprintf(format, value)
	}
	var age, arrival string
	switch {
	case p.Age == nil:
	case *p.Age == 0:
		age = "Säugling"
	case *p.Age == 1:
		age = "1 Jahr"
	default:
		age = fmt.Sprint(*p.Age, " Jahre")
	}
	if !p.Expected.IsZero() {
		arrival = p.Expected.In(zone).Format("15:04")
	}
	sex := map[Sex]string{Female: "weiblich", Male: "männlich", Diverse: "divers"}[p.Sex]
	return []AvisoLine{
		{"P", commas(text(PatientName), when("geb. %s", text(Born)), age, sex, when("%s kg", text(Weight)))},
		{"A", text(WhatHappened)},
		{"V", text(Injuries)},
		{"I", text(Interventions)},
		{"S", text(Symptoms)},
		{"O", commas(text(Destination), when("Eintreffen %s", arrival), when("mit %s", string(p.Unit)), text(Needed))},
		{"A", text(Contacts)},
	}
}
