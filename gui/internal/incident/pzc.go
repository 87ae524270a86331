package incident

import (
	"fmt"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	pzcID     = "form/pzc"
	pzcAgeID  = "form/pzc/age"
	urgencyID = "form/urgency"

	pzcHeight = 28 + 2*(kit.FieldHeight+4) + 46
)

func (s *patients) drawPZC(f *view.Frame, r *kit.Rect, in *dispatch.Incident, d *drafts) {
	p, at := s.current(in)
	heading := f.Heading(r, "PZC")
	if len(in.Patients) > 1 {
		f.Text(heading, f.T("patient.of", at+1, len(in.Patients)), f.Minor().Right())
	}
	var matches []catalog.Indication
	if f.Focused(pzcID) {
		matches = f.State.PZC().Search(s.pzc.Text)
	}
	none := f.T("pzc.no_match")
	if _, err := catalog.ParseCode(s.pzc.Text); err != nil && len(s.pzc.Text) >= 6 && strings.Trim(s.pzc.Text, "0123456789 -") == "" {
		none = f.Problem(err)
	}
	f.Finder(r.Row(kit.FieldHeight, 4), &s.pzc, kit.Finding{
		Input: kit.Input{ID: pzcID, Hint: f.T("pzc.hint"), ReadOnly: f.ReadOnly(), Changed: func(text string) {
			// A whole code needs no choosing, so it is saved as it is typed.
			if whole, err := catalog.ParseCode(text); err == nil {
				if indication, ok := f.State.PZC().Find(whole.RMI); ok {
					s.code(f, in, p, indication)
				}
			}
		}},
		Len: len(matches), Rows: 8, None: none,
		Draw: func(i int, row kit.Rect) { drawIndication(f, row, matches[i]) },
		Pick: func(i int) { s.pick(f, in, p, matches[i]) },
		Pass: f.Unless(s.pzc.Text != "", func() { f.Focus(pzcAgeID) }),
	})
	row := r.Row(kit.FieldHeight, 4)
	drawAge(f, row.CutLeft(116), in, p, d, pzcAgeID, urgencyID)
	row.CutLeft(6)
	urgencies := []catalog.Urgency{catalog.Immediate, catalog.Inpatient, catalog.Outpatient}
	f.Choice(row, kit.Choice{
		ID: urgencyID, Chosen: int(p.Urgency) - 1, Key: kit.OnEnter(func() { f.Focus(destinationID) }),
		Options: view.Options(urgencies, func(u catalog.Urgency) string { return f.T(fmt.Sprint("urgency.short.", int(u))) }),
		Pick: f.Picking(false, func(i int) {
			f.Do(dispatch.EditPatient(in.Number, p.ID, dispatch.PatientChanges{Urgency: &urgencies[i]}))
		}),
	})
	drawCode(f, r.Row(46, 4), p)
}

// code takes an indication, and age and urgency too if a whole code was typed.
func (s *patients) code(f *view.Frame, in *dispatch.Incident, p dispatch.Patient, indication catalog.Indication) bool {
	changes := dispatch.PatientChanges{Coding: &dispatch.Coding{RMI: indication.RMI, Label: indication.Label, List: f.State.PZC().Version}}
	if whole, err := catalog.ParseCode(s.pzc.Text); err == nil {
		changes.Urgency = &whole.Urgency
		// The code says 99 for any age from there on, and must not take the true one away.
		if p.Age == nil || min(*p.Age, 99) != whole.Age {
			changes.Age, changes.Texts = &whole.Age, map[dispatch.PatientField]string{dispatch.Born: ""}
		} else if p.Coding == *changes.Coding && p.Urgency == whole.Urgency {
			return true // it was saved as it was typed
		}
	}
	_, ok := f.Do(dispatch.EditPatient(in.Number, p.ID, changes))
	return ok
}

func (s *patients) pick(f *view.Frame, in *dispatch.Incident, p dispatch.Patient, indication catalog.Indication) {
	if !s.code(f, in, p, indication) {
		return
	}
	s.pzc.Reset()
	if p.Age != nil {
		f.Focus(urgencyID)
	} else {
		f.Focus(pzcAgeID)
	}
}

func drawIndication(f *view.Frame, r kit.Rect, in catalog.Indication) {
	label := kit.Style{Size: 15}
	f.Text(r.CutLeft(38), string(in.RMI), label.Strong())
	group := r.CutRight(min(f.Width(in.ShortGroup(), f.Minor()), max(r.W*0.35, r.W-10-f.Width(in.Label, label))))
	r.CutRight(8)
	f.Text(r, in.Label, label)
	f.Text(group, in.ShortGroup(), f.Minor().Right())
}

func drawCode(f *view.Frame, r kit.Rect, p dispatch.Patient) {
	code, complete := p.PZC()
	style := kit.Style{Size: 30, Bold: true}
	if !complete {
		style = style.In(f.Faint)
	}
	f.Lead(&r, strings.ReplaceAll(code.String(), "?", "–"), style, 14)
	label := p.Label
	if indication, ok := f.State.PZC().Find(p.RMI); ok && indication.Label == p.Label {
		label = words.Join(label, indication.ShortGroup())
	}
	r = r.Middle(42)
	f.Text(r.CutTop(21), label, kit.Style{Size: 15})
	f.Text(r, f.AgeAndUrgency(p.Age, p.Urgency), f.Minor())
}
