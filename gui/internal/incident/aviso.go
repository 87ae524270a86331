package incident

import (
	"strconv"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/line"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const avisoID = "form/aviso/name"

// drawAviso draws the hospital's pre-notification, in the order of PAR-AVISO.
func (s *patients) drawAviso(f *view.Frame, r kit.Rect, in *dispatch.Incident, d *drafts) {
	s.drawChooser(f, r.Row(kit.FieldHeight, 6), in, d)
	p, _ := s.current(in)
	zone := f.Now.Location()
	lettered := func(letter string) kit.Rect {
		row := r.Row(kit.FieldHeight, 4)
		f.Text(row.CutLeft(26), letter, kit.Style{Size: 18, Bold: true, Color: f.Muted})
		return row
	}
	text := func(area kit.Rect, field dispatch.PatientField) {
		input := kit.Input{ID: "form/aviso/" + string(field), Hint: f.T("aviso.hint." + string(field))}
		d.field(f, area, input, in.KnownForAviso(p, field, zone), setText(in, p, field))
	}
	beside := func(row *kit.Rect, width float32) kit.Rect {
		cell := row.CutRight(width)
		row.CutRight(4)
		return cell
	}

	row := lettered("P")
	age := beside(&row, 116)
	text(row, dispatch.PatientName)
	drawAge(f, age, in, p, d, "form/aviso/age", "form/sex")
	row = lettered("")
	weight := beside(&row, 116)
	drawSex(f, row, in, p)
	text(weight, dispatch.Weight)
	text(lettered("A"), dispatch.WhatHappened)
	text(lettered("V"), dispatch.Injuries)
	text(lettered("I"), dispatch.Interventions)
	text(lettered("S"), dispatch.Symptoms)
	row = lettered("O")
	arrival := beside(&row, 116)
	s.drawDestination(f, row, in, p, d)
	drawArrival(f, arrival, in, p, d)
	text(lettered(""), dispatch.Needed)
	text(lettered("A"), dispatch.Contacts)

	var spoken []string
	for _, l := range in.Aviso(p, zone) {
		if l.Text != "" {
			spoken = append(spoken, l.Letter+": "+l.Text)
		}
	}
	edit := func(changes dispatch.PatientChanges) func() {
		return f.Doing(dispatch.EditPatient(in.Number, p.ID, changes))
	}
	row = lettered("R")
	buttons := row.CutRight(290)
	f.Check(row, kit.Check{ID: "form/read_back", Label: f.T("aviso.read_back"), On: p.ReadBack, Toggle: edit(dispatch.PatientChanges{ReadBack: new(!p.ReadBack)})})
	f.TrailButtons(&buttons,
		kit.Button{Label: f.T("aviso.copy"), Do: func() {
			kit.Copy(strings.Join(spoken, "\n"))
			f.Notify(f.T("aviso.copied"))
		}},
		f.Primary(kit.Button{Label: f.T("aviso.passed_on"), Do: edit(dispatch.PatientChanges{Announced: true})}))
	r.CutTop(2)
	drawReminder(f, &r, in, p)
	f.Heading(&r, f.T("aviso.read_out"))
	f.Paragraph(&r, strings.Join(spoken, "\n"), kit.Style{Size: 15})
}

// drawArrival draws the field that takes a time of day, or "+20" for minutes from now.
func drawArrival(f *view.Frame, r kit.Rect, in *dispatch.Incident, p dispatch.Patient, d *drafts) {
	value := ""
	if !p.Expected.IsZero() {
		value = f.Clock(p.Expected)
	}
	input := kit.Input{ID: "form/aviso/arrival", Hint: f.T("aviso.arrival"), Limit: 5, Accept: func(r rune) bool { return strings.ContainsRune("0123456789:.+", r) }}
	d.field(f, r, input, value, func(text string) dispatch.Command {
		expected, _ := line.TimeNear(text, f.Now) // zero for what is not a time yet
		if minutes, err := strconv.Atoi(text); err == nil && text[0] == '+' {
			expected = f.Now.Add(time.Duration(minutes) * time.Minute)
		}
		return dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{Expected: &expected})
	})
}

func drawReminder(f *view.Frame, r *kit.Rect, in *dispatch.Incident, p dispatch.Patient) {
	const child = 14 // up to which a hospital asks for the weight
	limits, warning := f.State.Rules.Limits, f.Minor().In(f.Caution).Strong()
	switch {
	case !p.Announced.IsZero():
		f.Paragraph(r, f.T("aviso.done", f.Clock(p.Announced)), f.Minor().In(f.Good).Strong())
	case !in.NeedsAviso(p):
		f.Paragraph(r, f.T("aviso.optional"), f.Minor())
	case in.AvisoLate(p, limits, f.Now):
		f.Paragraph(r, f.T("aviso.late", limits.AvisoMinutes), warning)
	default:
		f.Paragraph(r, f.T("aviso.due", limits.AvisoMinutes), kit.Style{Size: kit.Small, Bold: true})
	}
	if p.Age == nil || p.Sex == "" {
		f.Paragraph(r, f.T("aviso.needs_age"), f.Minor())
	} else if *p.Age < child && p.Texts[dispatch.Weight] == "" {
		f.Paragraph(r, f.T("aviso.needs_weight"), warning)
	}
	r.CutTop(4)
}
