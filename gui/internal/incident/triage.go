package incident

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	criteriaID = "form/criteria"
	classID    = "form/class"
)

// offered lists the criteria that fit the search or, with none, all of them,
// beginning with those that the keyword suggests.
func (m *Form) offered(criteria *catalog.Criteria, in *dispatch.Incident) []catalog.Criterion {
	if m.criteria.Text != "" {
		return criteria.Search(m.criteria.Text)
	}
	keyword := in.Details.Keyword
	if typed := m.drafts.fields[keywordID]; typed != nil {
		keyword = typed.Text
	}
	first := criteria.Suggest(keyword)
	return slices.Concat(first, slices.DeleteFunc(slices.Clone(criteria.All), func(c catalog.Criterion) bool {
		return slices.ContainsFunc(first, func(o catalog.Criterion) bool { return o.ID == c.ID })
	}))
}

func (m *Form) drawAdvice(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	advice, criteria := in.Advice(), f.State.CriteriaFor(in)
	verdict, reasons := f.Advice(advice)
	style := kit.Style{Size: 15, Bold: true, Color: f.Muted}
	switch advice.Verdict {
	case catalog.Indicated:
		style.Color = f.Caution
	case catalog.NotIndicated:
		style.Color = f.Ink
	}
	f.Heading(r, f.T("form.indication"))
	row := r.Row(kit.FieldHeight, 2)
	span := row
	for i, id := range in.Criteria {
		b := kit.Button{ID: "form/ticked/" + string(id), Label: string(id) + " ×", InRow: true, Do: f.Doing(dispatch.ToggleCriterion(in.Number, id))}
		if row.W-f.ButtonWidth(b) < 190 {
			f.Lead(&row, fmt.Sprint("+", len(in.Criteria)-i), f.Minor(), 8)
			break
		}
		f.LeadButton(&row, b)
	}
	var offered []catalog.Criterion
	if f.Focused(criteriaID) {
		offered = m.offered(criteria, in)
	}
	f.Finder(row, &m.criteria, kit.Finding{
		Input: kit.Input{ID: criteriaID, Hint: f.T("form.criterion_hint"), ReadOnly: f.ReadOnly(), Key: func(k kit.Key) bool {
			last := k.Is(fyne.KeyDelete) && m.criteria.Text == "" && len(in.Criteria) > 0
			if last {
				f.Do(dispatch.ToggleCriterion(in.Number, in.Criteria[len(in.Criteria)-1]))
			}
			return last
		}},
		Len: len(offered), Rows: 7, DetailHeight: 148, Span: span, Eager: len(in.Criteria) == 0, None: f.T("form.no_criterion"),
		Draw: func(i int, row kit.Rect) {
			drawCriterion(f, row, offered[i], slices.Contains(in.Criteria, offered[i].ID))
		},
		Detail: func(i int, area kit.Rect) {
			f.Paragraph(&area, offered[i].Label, kit.Style{Size: kit.Small})
			f.Paragraph(&area, words.Join(offered[i].Signs...), f.Minor())
		},
		Pick: func(i int) {
			f.Do(dispatch.ToggleCriterion(in.Number, offered[i].ID))
			m.criteria.Reset()
		},
		Pass: func() { f.Focus(classID) },
	})
	line := r.Row(24, 2)
	f.Lead(&line, verdict, style, 6)
	f.Text(line, reasons, f.Minor())
	if in.Departs() || in.Details.Reason != "" {
		row, label := r.Row(kit.FieldHeight, 4), f.Quiet()
		if in.OwesReason() {
			label = f.Warning()
		}
		f.Lead(&row, f.T("form.reason"), label, 8)
		m.detail(f, row, kit.Input{ID: reasonID, Hint: f.T("form.reason_hint")}, classID, in.Details.Reason,
			func(c *dispatch.DetailChanges, s *string) { c.Reason = s })
	}
}

func drawCriterion(f *view.Frame, r kit.Rect, c catalog.Criterion, ticked bool) {
	f.Tick(r.CutLeft(28), ticked, f.Ink)
	if c.Excludes {
		f.Tag(&r, f.T("advice.not_indicated"), f.Muted, f.Palette.Panel)
	}
	f.Text(r.CutLeft(48), string(c.ID), kit.Style{Size: 15, Bold: true})
	f.Text(r, c.Short, kit.Style{Size: 15})
}

func classOptions() []kit.Option {
	var options []kit.Option
	for i := range catalog.Classes() {
		options = append(options, kit.Option{Label: fmt.Sprint(i), Rune: '0' + rune(i)})
	}
	return options
}

func drawClass(f *view.Frame, r *kit.Rect, in *dispatch.Incident) {
	heading := f.Heading(r, f.T("form.class"))
	drawClock(f, heading, in)
	classes, options, chosen := catalog.Classes(), classOptions(), -1
	if class, ok := in.ProposedClass(); ok && int(class) < len(classes) && class >= 0 {
		if chosen = int(class); in.Class == nil {
			options[chosen].Label, options[chosen].Fill = options[chosen].Label+"?", kit.Mix(f.Accent, f.Control, 0.4)
		}
	}
	pointed := f.Choice(r.Row(kit.FieldHeight, 4), kit.Choice{
		ID: classID, Options: options, Chosen: chosen,
		Pick: f.Picking(false, func(i int) { f.Do(dispatch.Classify(in.Number, catalog.Class(i))) }),
		Key:  kit.OnEnter(func() { f.Focus(searchID) }),
	})
	lines := float32(2)
	for _, room := range []float32{230, 400, 460} {
		if r.H > room {
			lines++
		}
	}
	text := r.Row(3+20*lines, 2)
	if pointed < 0 {
		f.Paragraph(&text, f.T("form.class_hint"), f.Minor())
		return
	}
	c, lang := classes[pointed], f.Language.Tag()
	title := text.CutTop(23)
	f.Lead(&title, c.Title.In(lang), kit.Style{Bold: true}, 8)
	f.Text(title, c.Time.In(lang), f.Minor())
	f.Paragraph(&text, c.Send.In(lang), kit.Style{Size: kit.Small})
	for _, more := range []string{c.Patient.In(lang), c.OnScene.In(lang)} {
		if float32(len(f.Wrap(more, f.Minor(), text.W)))*f.Minor().LineHeight() <= text.H {
			f.Paragraph(&text, more, f.Minor())
		}
	}
	if in.Resuscitation() {
		drawPrompts(f, r.Row(28, 2), in)
	}
}

func drawClock(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	c, ok := in.Clock(f.State.Rules.Limits)
	if !ok || c.Start.IsZero() || c.Stop.IsZero() && (!in.Open() || slices.ContainsFunc(in.Assignments, dispatch.Assignment.Arrived)) {
		return
	}
	name, style := f.T("clock.limit"), kit.Style{Size: 15, Bold: true}.Right()
	if c.Planning {
		name = "Planungsfrist"
	}
	switch left := c.Limit - f.Now.Sub(c.Start); {
	case !c.Stop.IsZero():
		f.Text(r, f.T("clock.arrived", words.Stopwatch(c.Stop.Sub(c.Start)), words.Span(c.Limit)), f.Minor().Right())
	case left >= 0:
		f.Text(r, f.T("clock.left", name, words.Stopwatch(left)), style)
	default:
		f.Text(r, f.T("clock.over", name, words.Stopwatch(-left)), style.In(f.Caution))
	}
}

func drawPrompts(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	for i, prompt := range []dispatch.Prompt{dispatch.TelephoneCPR, dispatch.FirstResponders} {
		check := kit.Check{ID: "form/" + string(prompt), Label: f.T("prompt." + string(prompt)), Style: kit.Style{Size: 15}}
		if check.On = !in.Prompts[prompt].IsZero(); !check.On {
			check.Style = check.Style.In(f.Caution).Strong()
		}
		check.Toggle = f.Unless(!in.Open(), func() {
			if !check.On {
				f.Do(dispatch.TickPrompt(in.Number, prompt))
			}
		})
		f.Check(r.Column(i, 2, 8), check)
	}
}
