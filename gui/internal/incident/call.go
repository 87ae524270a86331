package incident

import (
	"strings"
	"unicode"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	placeID   = "form/place"
	keywordID = "form/keyword"
	reasonID  = "form/reason"
)

// drawCall draws the page on which a call is taken. Enter leads along the
// shortest way to an alert, and Tab through everything.
func (m *Form) drawCall(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	gap := min(max((r.H-640)/16, 0), 8)
	m.drawDetails(f, &r, in)
	if r.CutTop(gap); in.Kind == "" {
		m.drawAdvice(f, &r, in)
		r.CutTop(gap)
	}
	if in.HasPatients() {
		drawClass(f, &r, in)
		r.CutTop(gap)
	}
	m.units.draw(f, &r, in)
	if r.CutTop(gap); in.Kind == "" && r.H >= pzcHeight {
		m.patients.drawPZC(f, &r, in, &m.drafts)
	}
}

// detail draws a field that is one of the incident's details.
func (m *Form) detail(f *view.Frame, r kit.Rect, input kit.Input, next, value string, change func(*dispatch.DetailChanges, *string)) {
	number := m.number
	input.Key = kit.OnEnter(func() { f.Focus(next) })
	m.drafts.field(f, r, input, value, func(text string) dispatch.Command {
		var changes dispatch.DetailChanges
		change(&changes, &text)
		return dispatch.EditIncident(number, changes)
	})
}

func (m *Form) drawDetails(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	d, next := in.Details, criteriaID
	if in.Kind != "" {
		next = searchID
	}
	m.detail(f, f.Labelled(r, f.T("form.place"), labelWidth), kit.Input{ID: placeID, Hint: f.T("form.place_hint")}, keywordID, d.Place,
		func(c *dispatch.DetailChanges, s *string) { c.Place = s })

	row := f.Labelled(r, f.T("form.keyword"), labelWidth)
	code := row.CutRight(116)
	row.CutRight(6)
	m.detail(f, row, kit.Input{ID: keywordID, Hint: f.T("form.keyword_hint")}, next, d.Keyword,
		func(c *dispatch.DetailChanges, s *string) { c.Keyword = s })
	m.drafts.field(f, code, kit.Input{
		ID: "form/code", Hint: f.T("form.code"), Limit: 16, Key: kit.OnEnter(func() { f.Focus(next) }),
		Accept: func(r rune) bool {
			return r < unicode.MaxASCII && (unicode.IsLetter(r) || kit.Digits(r) || strings.ContainsRune(".*-", r))
		},
	}, in.Code, func(text string) dispatch.Command { return dispatch.SetCode(in.Number, text) })

	row = f.Labelled(r, f.T("form.note"), labelWidth)
	m.detail(f, row, kit.Input{ID: "form/note", Hint: f.T("form.note_hint")}, next, d.Note,
		func(c *dispatch.DetailChanges, s *string) { c.Note = s })

	row = f.Labelled(r, f.T("form.hazards"), labelWidth)
	var age kit.Rect
	if in.Kind == "" {
		age = row.CutRight(116)
		row.CutRight(6)
	}
	callback := row.CutRight(130)
	row.CutRight(6)
	m.detail(f, row, kit.Input{ID: "form/hazards", Hint: f.T("form.hazards_hint")}, next, d.Hazards,
		func(c *dispatch.DetailChanges, s *string) { c.Hazards = s })
	m.detail(f, callback, kit.Input{ID: "form/callback", Hint: f.T("form.callback")}, next, d.Callback,
		func(c *dispatch.DetailChanges, s *string) { c.Callback = s })
	drawAge(f, age, in, in.AllPatients()[0], &m.drafts, "form/age", next)

	if twins := f.State.Duplicates(in); len(twins) > 0 && in.Open() {
		twin, row := twins[0], r.Row(28, 4)
		f.Fill(row, kit.Amber)
		row = row.Inset(2, 2)
		f.TrailButtons(&row, kit.Button{ID: "form/twin", Label: f.T("tasks.show"), Style: kit.Style{Size: kit.Small}, Do: func() { f.ShowIncident(twin.Number) }})
		f.Text(row.Inset(6, 0), f.T("form.duplicate", twin.Title(), f.Clock(twin.Received)), kit.Style{Size: 15, Color: kit.Black, Bold: true})
	}
}
