package words

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

func (l Language) edit(f *dispatch.IncidentEdited) Line {
	switch {
	case f.Class != nil:
		return say(f.Incident, l.T("event.classified", *f.Class))
	case f.SceneClass != nil:
		return say(f.Incident, l.T("event.classified_on_scene", *f.SceneClass))
	case f.Job != nil:
		return say(f.Incident, l.JobKind(*f.Job))
	case f.Code != nil:
		return say(f.Incident, l.T("form.code")+" "+*f.Code)
	}
	var fields, texts []string
	for name, text := range f.Set() {
		fields, texts = append(fields, l.T("form."+name)), append(texts, text)
	}
	return Line{string(f.Incident), Join(fields...), Join(texts...)}
}

// patient keeps the codes private too: they are one person's medical detail.
func (l Language) patient(f *dispatch.PatientEdited) Line {
	line := Line{Subject: string(f.Incident), Text: l.T("patient.title")}
	switch {
	case f.Removed:
		line.Text = l.T("event.patient_removed")
	case f.Announced:
		line.Text = l.T("event.announced")
	case f.Coding != nil:
		line.Text, line.Private = "PZC", Join(string(f.Coding.RMI)+" "+f.Coding.Label, l.patientFacts(f.PatientChanges))
	case f.ReadBack != nil && *f.ReadBack:
		line.Text = l.T("aviso.read_back")
	default:
		line.Private = l.patientFacts(f.PatientChanges)
	}
	return line
}

func (l Language) patientFacts(c dispatch.PatientChanges) string {
	var parts []string
	if c.Age != nil && *c.Age >= 0 {
		parts = append(parts, l.AgeAndUrgency(c.Age, 0))
	}
	if c.Urgency != nil {
		parts = append(parts, l.AgeAndUrgency(nil, *c.Urgency))
	}
	if c.Sex != nil && *c.Sex != "" {
		parts = append(parts, l.T("sex."+string(*c.Sex)))
	}
	if c.Unit != nil {
		parts = append(parts, string(*c.Unit))
	}
	for _, field := range slices.Sorted(maps.Keys(c.Texts)) {
		if c.Texts[field] != "" || c.Coding == nil { // a whole code clears the date of birth in passing
			parts = append(parts, l.T("patient."+string(field))+" "+cmp.Or(c.Texts[field], "–"))
		}
	}
	return Join(parts...)
}

func (l Language) assignment(f *dispatch.AssignmentEdited) Line {
	switch {
	case f.ByVoice:
		return say(f.Unit, l.T("event.by_voice", f.Incident))
	case f.Share != nil:
		return say(f.Unit, l.Share(*f.Share))
	default:
		return Line{string(f.Unit), l.T("units.rendezvous"), f.Text}
	}
}

// JobKind names a kind of job.
func (l Language) JobKind(kind dispatch.JobKind) string {
	if kind == "" {
		return l.T("job.call")
	}
	return l.T("job." + string(kind))
}

// Share names a unit's share in a transport.
func (l Language) Share(share dispatch.Share) string {
	if share == "" {
		return l.T("share.full")
	}
	return l.T("share." + string(share))
}

// Advice words the advice on a Notarzt, and its reasons.
func (l Language) Advice(a catalog.Advice) (verdict, reasons string) {
	var names []string
	for _, c := range a.Reasons {
		names = append(names, fmt.Sprint(c.ID, " ", c.Short))
	}
	switch a.Verdict {
	case catalog.Indicated:
		return l.T("advice.indicated"), l.T("advice.because", strings.Join(names, ", "))
	case catalog.NotIndicated:
		return l.T("advice.not_indicated"), l.T("advice.because", strings.Join(names, ", "))
	default:
		return l.T("advice.not_assessed"), ""
	}
}

// Situation words a situation report on one line.
func (l Language) Situation(f dispatch.SituationFindings, t dispatch.SituationTexts) string {
	part := func(key, text string) string {
		if text == "" {
			return ""
		}
		return l.T(key) + ": " + text
	}
	answer := func(key string, yes *bool) string {
		if yes == nil {
			return ""
		} else if *yes {
			return part(key, l.T("yes"))
		}
		return part(key, l.T("no"))
	}
	found := l.T("situation.as_alerted")
	if f.Different {
		found = Join(l.T("situation.different"), t.Difference)
	}
	return Join(found, answer("situation.resuscitation", f.Resuscitation), part("form.hazards", t.Hazards),
		part("situation.more", t.MoreUnits), answer("situation.spare", f.DoctorSpare), part("situation.plan", t.Plan))
}

// Timeline drops from an incident's events the typing that later typing in the
// same field has replaced, unless anything else lies between.
func Timeline(events []dispatch.Event) []dispatch.Event {
	var kept []dispatch.Event
	english := In("en")
	field := func(e dispatch.Event) string {
		if f, ok := e.Fact.(*dispatch.PatientEdited); ok {
			return fmt.Sprint(f.Patient, slices.Sorted(maps.Keys(f.Texts)), f.Age != nil, f.Expected != nil)
		} else if f, ok := e.Fact.(*dispatch.IncidentEdited); ok && f.Code != nil {
			return "code"
		}
		line := english.Event(e, dispatch.Rules{})
		return line.Subject + line.Text
	}
	for _, e := range events {
		if english.Event(e, dispatch.Rules{}).Text == "" {
			continue
		}
		if n := len(kept); n > 0 && dispatch.IsTyping(e.Fact) && dispatch.IsTyping(kept[n-1].Fact) && field(e) == field(kept[n-1]) {
			kept = kept[:n-1]
		}
		kept = append(kept, e)
	}
	return kept
}
