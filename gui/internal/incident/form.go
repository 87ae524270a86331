package incident

import (
	"fmt"
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	placeID   = "form/place"
	keywordID = "form/keyword"
	classID   = "form/class"
	outcomeID = "form/outcome"

	labelWidth = 86
)

// Form shows one incident.
type Form struct {
	number dispatch.IncidentNumber
	drafts drafts

	place, keyword, callback, note kit.Field
	units                          units
	pzc                            pzc

	closing bool
	outcome int
}

// Shown returns the incident in the form, or "".
func (m *Form) Shown() dispatch.IncidentNumber { return m.number }

// Flush makes events of what has been typed.
func (m *Form) Flush(host view.Host) { m.drafts.flush(host) }

// Show puts an incident in the form and gives it the keyboard.
func (m *Form) Show(f *view.Frame, number dispatch.IncidentNumber) {
	m.Preselect(f, number)
	f.Stay()
	f.Focus(placeID)
}

// Preselect is Show, but leaves the keyboard alone.
func (m *Form) Preselect(f *view.Frame, number dispatch.IncidentNumber) {
	if m.Flush(f.Host); number != m.number {
		m.number, m.closing, m.drafts.unsaved = number, false, nil
		m.units.reset()
		m.pzc.reset()
	}
}

// Open opens a new incident.
func (m *Form) Open(f *view.Frame) {
	if facts, ok := f.Do(dispatch.OpenIncident(f.Series)); ok {
		m.Show(f, facts[0].(*dispatch.IncidentOpened).Incident)
	}
}

// open returns the form's incident if it can be worked on, or says why not.
func (m *Form) open(f *view.Frame) *dispatch.Incident {
	switch in := f.State.Incidents[m.number]; {
	case f.ReadOnly():
		f.Notify(f.Problem(dispatch.ReadOnly))
	case in == nil:
		f.Notify(f.T("form.empty"))
	case !in.Open():
		f.Notify(f.Problem(dispatch.AlreadyClosed))
	default:
		return in
	}
	return nil
}

// Alert alerts the unit that is picked, or leads to picking one.
func (m *Form) Alert(f *view.Frame) {
	if in := m.open(f); in != nil {
		m.units.alert(f, in)
	}
}

// Close offers the outcomes of the incident.
func (m *Form) Close(f *view.Frame) {
	if m.open(f) != nil {
		m.closing, m.outcome = true, -1
		f.Visit(outcomeID)
	}
}

// Cancel takes the outcomes off offer, and reports whether they were on it.
func (m *Form) Cancel() bool {
	was := m.closing
	m.closing = false
	return was
}

// Draw draws the form.
func (m *Form) Draw(f *view.Frame, r kit.Rect) {
	r = f.Panel(r)
	in := f.State.Incidents[m.number]
	if in == nil {
		f.Heading(&r, f.T("form.title"))
		f.Text(r.CutTop(r.H/2), f.T("form.empty"), f.Quiet().In(f.Faint).Centered())
		return
	}
	m.drawTitle(f, r.Row(30, 6), in)
	footer := r.CutBottom(m.footerHeight(in))
	r.CutBottom(6)
	m.drawDetails(f, &r, in)
	drawClass(f, &r, in)
	m.units.draw(f, &r, in, r.H-pzcHeight)
	m.pzc.draw(f, r, in, &m.drafts)
	m.drawFooter(f, footer, in)
}

func (m *Form) drawTitle(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	saved, style := f.T("form.saved"), f.Minor()
	switch {
	case f.ReadOnly():
		saved = ""
	case f.SaveErr != nil:
		saved, style = f.T("form.unsaved"), style.In(f.Caution).Strong()
	case len(m.drafts.unsaved) > 0 || f.Saved < in.Changed:
		saved = f.T("form.saving")
	}
	since := ""
	if !in.Received.IsZero() {
		since = f.T("tasks.since", f.Clock(in.Received))
	}
	f.Trail(&r, words.Join(since, saved), style, view.Pad)
	f.Text(r, in.Title(), kit.Style{Size: kit.Large, Bold: true})
}

func (m *Form) drawDetails(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	detail := func(area kit.Rect, field *kit.Field, id, hint, next, value string, change func(*string) dispatch.DetailChanges) {
		input := kit.Input{ID: id, Hint: hint, Limit: dispatch.MaxDetailLength, Key: kit.OnEnter(func() { f.Focus(next) })}
		m.drafts.field(f, area, field, input, value, func(text string) dispatch.Command {
			return dispatch.EditIncident(in.Number, change(&text))
		})
	}
	d := in.Details
	detail(f.Labelled(r, f.T("form.place"), labelWidth), &m.place, placeID, f.T("form.place_hint"), keywordID, d.Place,
		func(s *string) dispatch.DetailChanges { return dispatch.DetailChanges{Place: s} })
	row := f.Labelled(r, f.T("form.keyword"), labelWidth)
	callback := row.CutRight(150)
	row.CutRight(6)
	detail(row, &m.keyword, keywordID, f.T("form.keyword_hint"), classID, d.Keyword,
		func(s *string) dispatch.DetailChanges { return dispatch.DetailChanges{Keyword: s} })
	detail(callback, &m.callback, "form/callback", f.T("form.callback"), classID, d.Callback,
		func(s *string) dispatch.DetailChanges { return dispatch.DetailChanges{Callback: s} })
	detail(f.Labelled(r, f.T("form.note"), labelWidth), &m.note, "form/note", f.T("form.note_hint"), classID, d.Note,
		func(s *string) dispatch.DetailChanges { return dispatch.DetailChanges{Note: s} })
	r.CutTop(2)
}

func drawClass(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	f.Heading(r, f.T("form.class"))
	classes, chosen := catalog.Classes(), -1
	if in.Class != nil {
		chosen = int(*in.Class)
	}
	var options []kit.Option
	for i := range classes {
		options = append(options, kit.Option{Label: fmt.Sprint(i), Rune: '0' + rune(i)})
	}
	pointed := f.Choice(r.Row(kit.FieldHeight, 6), kit.Choice{
		ID: classID, Options: options, Chosen: chosen,
		Pick: f.Picking(false, func(i int) { f.Do(dispatch.Classify(in.Number, catalog.Class(i))) }),
		Key:  kit.OnEnter(func() { f.Focus(searchID) }),
	})
	text := r.Row(min(max(r.H-400, 63), 103), 4)
	if pointed < 0 || pointed >= len(classes) {
		f.Paragraph(&text, f.T("form.class_hint"), f.Minor())
		return
	}
	c, lang := classes[pointed], f.Language.Tag()
	title := text.CutTop(23)
	f.Lead(&title, c.Title.In(lang), kit.Style{Bold: true}, 8)
	f.Text(title, c.Time.In(lang), f.Minor())
	f.Paragraph(&text, c.Send.In(lang), kit.Style{Size: kit.Small})
	f.Paragraph(&text, c.Patient.In(lang), f.Minor())
	f.Paragraph(&text, c.OnScene.In(lang), f.Minor())
}

func (m *Form) footerHeight(in *dispatch.Incident) float32 {
	if m.closing && in.Open() {
		return 2*kit.FieldHeight + 4 + 26
	}
	return kit.FieldHeight
}

func (m *Form) drawFooter(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	if !in.Open() {
		f.Text(r, closedAs(f, in), f.Quiet().Right())
		return
	}
	if !m.closing {
		f.TrailButtons(&r, kit.Button{Label: f.T("form.close"), Key: "F9", Do: f.Unless(false, func() { m.Close(f) })})
		return
	}
	switch prompt := r.CutTop(26); {
	case len(in.Units()) > 0:
		f.Text(prompt, f.N("form.close_attached", len(in.Units())), f.Warning())
	case !slices.ContainsFunc(in.Assignments, dispatch.Assignment.Arrived):
		f.Text(prompt, f.T("form.close_unserved"), f.Warning())
	default:
		f.Text(prompt, f.T("alarm.choose_outcome"), f.Quiet())
	}
	outcomes := dispatch.IncidentOutcomes()
	var options []kit.Option
	for i, outcome := range outcomes {
		options = append(options, kit.Option{Label: fmt.Sprint(i+1, " ", f.T("outcome."+string(outcome))), Rune: '1' + rune(i)})
	}
	f.Choice(r, kit.Choice{
		ID: outcomeID, Options: options, Chosen: -1, Columns: 2, Cursor: &m.outcome, Confirm: true,
		Pick: func(i int) {
			f.Do(dispatch.CloseIncident(in.Number, outcomes[i]))
			m.closing = false
			f.Stay()
		},
	})
}
