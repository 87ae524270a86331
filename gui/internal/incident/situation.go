package incident

import (
	"cmp"
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	foundID   = "form/situation/found"
	briefedID = "form/briefed"

	wideLabel = 130
)

// situation is the page of what is said over the air about a job: the briefing
// and the situation reports.
type situation struct {
	from                       dispatch.CallSign
	found, hazards, more, plan kit.Field
	doctorSpare, resuscitating *bool
	// parked keeps the reports that were begun on other incidents.
	parked map[dispatch.IncidentNumber]dispatch.Situation
	list   kit.List
}

func (s *situation) texts() dispatch.SituationTexts {
	return dispatch.SituationTexts{Difference: s.found.Text, Hazards: s.hazards.Text, MoreUnits: s.more.Text, Plan: s.plan.Text}
}

func (s *situation) findings(from dispatch.CallSign) dispatch.SituationFindings {
	return dispatch.SituationFindings{Unit: from, DoctorSpare: s.doctorSpare, Resuscitation: s.resuscitating}
}

func (s *situation) fill(t dispatch.Situation) {
	s.found.Set(t.Difference)
	s.hazards.Set(t.Hazards)
	s.more.Set(t.MoreUnits)
	s.plan.Set(t.Plan)
	s.from, s.doctorSpare, s.resuscitating = t.Unit, t.DoctorSpare, t.Resuscitation
}

// begun reports whether a report has been typed and not yet entered.
func (s *situation) begun() bool {
	return s.texts() != dispatch.SituationTexts{} || s.doctorSpare != nil || s.resuscitating != nil
}

func (s *situation) turn(from, to dispatch.IncidentNumber) {
	if s.parked == nil {
		s.parked = map[dispatch.IncidentNumber]dispatch.Situation{}
	}
	if s.begun() {
		s.parked[from] = dispatch.Situation{SituationFindings: s.findings(s.from), SituationTexts: s.texts()}
	}
	s.fill(s.parked[to])
	delete(s.parked, to)
}

func (s *situation) draw(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	drawBriefing(f, &r, in)
	if !f.ReadOnly() {
		s.drawEntry(f, &r, in)
	}
	f.Heading(&r, f.T("form.scene_class"))
	chosen := -1
	if in.SceneClass != nil {
		chosen = int(*in.SceneClass)
	}
	pointed := f.Choice(r.Row(kit.FieldHeight, 4), kit.Choice{
		ID: "form/scene_class", Options: classOptions(), Chosen: chosen,
		Pick: f.Picking(false, func(i int) { f.Do(dispatch.ClassifyOnScene(in.Number, catalog.Class(i))) }),
	})
	if text := r.Row(63, 4); pointed >= 0 && pointed < len(catalog.Classes()) {
		c := catalog.Classes()[pointed]
		f.Paragraph(&text, c.Title.In(f.Language.Tag()), kit.Style{Bold: true})
		f.Paragraph(&text, c.OnScene.In(f.Language.Tag()), f.Minor())
	}

	var lines []string
	for _, report := range slices.Backward(in.Situations) {
		text := f.Clock(report.At) + " " + words.Join(string(report.Unit), f.Situation(report.SituationFindings, report.SituationTexts))
		lines = append(lines, f.Wrap(text, kit.Style{Size: 15}, r.W)...)
	}
	f.List(r, &s.list, kit.Rows{
		ID: "form/situations", Len: len(lines), Height: 22, More: f.MoreRows(len(lines)),
		Draw: func(i int, row kit.Rect, _ bool) { f.Text(row, lines[i], kit.Style{Size: 15}) },
	})
}

func drawBriefing(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	b, due := f.State.Briefing(in)
	if !due && !b.Unusual {
		return
	}
	row := r.Row(kit.FieldHeight, 2)
	f.TrailButtons(&row, f.Primary(kit.Button{ID: briefedID, Label: f.T("aviso.passed_on"), Do: f.Doing(dispatch.Brief(in.Number))}))
	f.Caption(&row, f.T("briefing.title"))
	f.Paragraph(r, f.T("briefing.call", view.Names(b.Call)), kit.Style{Size: 15, Bold: true})
	d, style := in.Details, kit.Style{Size: 15}
	for _, name := range b.Changed {
		text := map[string]string{"place": d.Place, "keyword": d.Keyword, "note": d.Note, "hazards": d.Hazards, "class": in.ClassLabel()}[name]
		f.Paragraph(r, f.T("form."+name)+": "+text, style)
	}
	if len(b.Added) > 0 {
		f.Paragraph(r, f.T("briefing.with", view.Names(b.Added)), style)
	}
	if b.Unusual {
		f.Paragraph(r, f.T("briefing.unusual"), style.In(f.Caution))
	}
	r.CutTop(10)
}

// drawEntry draws the five parts of a report. Enter in any of them enters it, so
// "as alerted" is one key.
func (s *situation) drawEntry(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	debt, owing, _ := f.State.OwedReport(in)
	from := cmp.Or(s.from, owing, f.State.Reporter(in))
	heading := f.Heading(r, f.T("situation.title"))
	if debt != "" {
		f.Trail(&heading, f.T("situation.owed", f.T("debt."+string(debt))), f.Minor().In(f.Caution), 8)
	}
	f.Text(heading, string(from), f.Minor())
	enter := func() {
		if _, ok := f.Do(dispatch.ReportSituation(in.Number, s.findings(from), s.texts())); ok {
			s.fill(dispatch.Situation{})
			f.Focus("form/scene_class")
		}
	}
	text := func(field *kit.Field, id, label, hint string) {
		f.Field(f.Labelled(r, f.T(label), wideLabel), field, kit.Input{ID: id, Hint: f.T(hint), Limit: 900, Key: kit.OnEnter(enter)})
	}
	answer := func(value **bool, label string) {
		chosen := 0
		if *value != nil {
			chosen = 1 + slices.Index([]bool{true, false}, **value)
		}
		options := []kit.Option{{Label: "–", Rune: '-', Fill: f.Faint}, {Label: f.T("yes")}, {Label: f.T("no"), Rune: 'n'}}
		options[1].Rune = rune(options[1].Label[0])
		f.Choice(f.Labelled(r, f.T(label), wideLabel), kit.Choice{
			ID: "form/" + label, Options: options, Chosen: chosen, Key: kit.OnEnter(enter),
			Pick: func(i int) { *value = []*bool{nil, new(true), new(false)}[i] },
		})
	}
	text(&s.found, foundID, "situation.found", "situation.found_hint")
	if in.Resuscitation() {
		answer(&s.resuscitating, "situation.resuscitation")
	}
	text(&s.hazards, "form/situation/hazards", "form.hazards", "situation.none_hint")
	text(&s.more, "form/situation/more", "situation.more", "situation.none_hint")
	answer(&s.doctorSpare, "situation.spare")
	text(&s.plan, "form/situation/plan", "situation.plan", "situation.plan_hint")
	row := r.Row(kit.FieldHeight, 6)
	f.TrailButtons(&row,
		kit.Button{Label: f.T("situation.ask"), Do: f.Unless(from == "" || !f.Send, f.Doing(dispatch.AskForReport(from)))},
		f.Primary(kit.Button{Label: f.T("tasks.enter"), Key: "Enter", Do: enter}))
}
