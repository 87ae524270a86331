package incident

import (
	"fmt"
	"strconv"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	pzcID     = "form/pzc"
	ageID     = "form/age"
	urgencyID = "form/urgency"

	// pzcHeight is the least height of the picker: heading, fields and the code.
	pzcHeight = 28 + kit.FieldHeight + 4 + 46
)

// pzc is the part of the form that picks a patient's code.
type pzc struct {
	search, age kit.Field
	matches     kit.List
}

func (s *pzc) reset() {
	s.search.Set("")
	s.matches = kit.List{}
}

func firstPatient(in *dispatch.Incident) dispatch.Patient { return in.AllPatients()[0] }

func code(number dispatch.IncidentNumber, changes dispatch.PatientChanges) dispatch.Command {
	return dispatch.EditPatient(number, dispatch.FirstPatient, changes)
}

func (s *pzc) draw(f *view.Frame, r kit.Rect, in *dispatch.Incident, drafts *drafts) {
	patient, matches := firstPatient(in), catalog.PZC().Search(s.search.Text)
	f.Heading(&r, "PZC")
	row := r.Row(kit.FieldHeight, 4)
	urgency := row.CutRight(min(row.W*0.6, 310))
	row.CutRight(6)
	age := row.CutRight(56)
	row.CutRight(6)

	f.Field(row, &s.search, kit.Input{
		ID: pzcID, Hint: f.T("pzc.hint"), ReadOnly: f.ReadOnly(),
		Changed: func(string) { s.matches.Show(0) },
		Key: func(k kit.Key) bool {
			if k.Enter() && s.matches.Cursor < len(matches) {
				s.pick(f, in, matches[s.matches.Cursor])
			}
			return k.Enter() || s.matches.Move(k)
		},
	})
	years := ""
	if patient.Age != nil {
		years = strconv.Itoa(*patient.Age)
	}
	input := kit.Input{ID: ageID, Hint: f.T("pzc.age"), Limit: 3, Accept: kit.Digits, Key: kit.OnEnter(func() { f.Focus(urgencyID) })}
	drafts.field(f, age, &s.age, input, years, func(text string) dispatch.Command {
		n, err := strconv.Atoi(text)
		if err != nil {
			n = -1
		}
		return code(in.Number, dispatch.PatientChanges{Age: &n})
	})
	var options []kit.Option
	for i := 1; i <= 3; i++ {
		options = append(options, kit.Option{Label: f.T(fmt.Sprint("urgency.short.", i)), Rune: '0' + rune(i)})
	}
	f.Choice(urgency, kit.Choice{
		ID: urgencyID, Options: options, Chosen: int(patient.Urgency) - 1,
		Pick: f.Picking(false, func(i int) {
			f.Do(code(in.Number, dispatch.PatientChanges{Urgency: new(catalog.Urgency(i + 1))}))
		}),
	})

	if f.Focused(pzcID) || s.search.Text != "" {
		if r.H >= 46+3*rowHeight {
			drawCode(f, r.CutBottom(46), patient)
		}
		s.drawMatches(f, r, in, matches)
	} else {
		drawCode(f, r.CutTop(46), patient)
	}
}

// pick takes an indication, and age and urgency too if a whole code was typed.
func (s *pzc) pick(f *view.Frame, in *dispatch.Incident, indication catalog.Indication) {
	whole, err := catalog.ParseCode(s.search.Text)
	changes := dispatch.PatientChanges{Coding: &dispatch.Coding{RMI: indication.RMI, Label: indication.Label, List: f.State.PZC().Version}}
	if err == nil {
		changes.Age, changes.Urgency = &whole.Age, &whole.Urgency
	}
	f.Do(code(in.Number, changes))
	s.reset()
	if err == nil || firstPatient(in).Age != nil {
		f.Focus(urgencyID)
	} else {
		f.Focus(ageID)
	}
}

func (s *pzc) drawMatches(f *view.Frame, r kit.Rect, in *dispatch.Incident, matches []catalog.Indication) {
	r.H = rowHeight * float32(min(int(r.H/rowHeight), max(len(matches), 1)))
	f.Fill(r, f.Card)
	if len(matches) == 0 {
		f.Text(r, f.T("pzc.no_match"), f.Quiet().Centered())
	}
	f.List(r, &s.matches, kit.Rows{
		ID: "form/indications", Len: len(matches), Height: rowHeight,
		Click: func(i int) { s.pick(f, in, matches[i]) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, i == s.matches.Cursor || hovered, false, false)
			row = row.Inset(8, 0)
			f.Text(row.CutLeft(38), string(matches[i].RMI), kit.Style{Size: 15, Bold: true})
			group := row.CutRight(min(f.Width(matches[i].ShortGroup(), f.Minor()), max(row.W*0.35, row.W-10-f.Width(matches[i].Label, kit.Style{Size: 15}))))
			row.CutRight(8)
			f.Text(row, matches[i].Label, kit.Style{Size: 15})
			f.Text(group, matches[i].ShortGroup(), f.Minor().Right())
		},
	})
}

func drawCode(f *view.Frame, r kit.Rect, p dispatch.Patient) {
	digits := catalog.Code{RMI: p.RMI, Age: -1, Urgency: p.Urgency}
	if p.Age != nil {
		digits.Age = *p.Age
	}
	style := kit.Style{Size: 30, Bold: true}
	if _, complete := p.PZC(); !complete {
		style = style.In(f.Faint)
	}
	f.Lead(&r, strings.ReplaceAll(digits.String(), "?", "–"), style, 14)
	label := p.Label
	if indication, ok := catalog.PZC().Find(p.RMI); ok && indication.Label == p.Label {
		label = words.Join(label, indication.ShortGroup())
	}
	r = r.Middle(42)
	f.Text(r.CutTop(21), label, kit.Style{Size: 15})
	f.Text(r, f.AgeAndUrgency(p.Age, p.Urgency), f.Minor())
}
