package incident

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const noteID = "form/timeline/note"

// timeline is the page with all that has happened to an incident.
type timeline struct {
	events []dispatch.Event
	err    error
	// of is the version of the incident that was last asked for.
	of      version
	loading bool

	note kit.Field
	list kit.List
}

// A version changes with every event about an incident. A note changes nothing
// in the state, and shows only among the recent events.
type version struct {
	number  dispatch.IncidentNumber
	changed uint64
	last    dispatch.EventID
}

func (t *timeline) reset() {
	t.events, t.err, t.of = nil, nil, version{}
	t.note.Set("")
}

// keepNote enters the note that has been typed, if there is one.
func (t *timeline) keepNote(f *view.Frame, number dispatch.IncidentNumber) {
	if t.note.Text == "" {
		return
	}
	if _, ok := f.Do(dispatch.Note("", number, t.note.Text)); ok {
		t.note.Set("")
	}
}

func (t *timeline) load(f *view.Frame, in *dispatch.Incident, history History) {
	now := version{number: in.Number, changed: in.Changed}
	for _, e := range slices.Backward(f.Recent) {
		if dispatch.IncidentIn(e.Fact) == in.Number {
			now.last = e.ID
			break
		}
	}
	if now == t.of || t.loading {
		return
	}
	t.of, t.loading = now, true
	f.Background(func() func() {
		events, err := history.Timeline(in.Number)
		events = words.Timeline(events)
		return func() {
			if t.loading = false; t.of == now {
				t.events, t.err = events, err
			}
		}
	})
}

func (t *timeline) draw(f *view.Frame, r kit.Rect, in *dispatch.Incident, history History) {
	t.load(f, in, history)
	add := func() { t.keepNote(f, in.Number) }
	f.Field(r.Row(kit.FieldHeight, 8), &t.note, kit.Input{
		ID: noteID, Hint: f.T("timeline.note_hint"), Limit: dispatch.MaxDetailLength, ReadOnly: f.ReadOnly(),
		Key: func(k kit.Key) bool { return kit.OnEnter(add)(k) || t.list.Scroll(k) },
	})
	if t.err != nil {
		f.Paragraph(&r, f.Problem(t.err), f.Warning())
	}

	type row struct {
		at, text string
		style    kit.Style
	}
	const timeWidth = 68
	var rows []row
	for _, e := range slices.Backward(t.events) {
		line, style := f.Event(e, f.State.Rules), kit.Style{Size: kit.Small}
		if line.Subject == string(in.Number) {
			line.Subject = ""
		}
		if line.Private != "" {
			line.Text += ": " + line.Private
		}
		switch e.Fact.(type) {
		case *dispatch.TakenBack, *dispatch.TimesEntered:
			style = style.In(f.Caution)
		}
		at := f.Seconds(e.At)
		for _, text := range f.Wrap(words.Join(line.Subject, line.Text, e.Operator), style, r.W-timeWidth) {
			rows, at = append(rows, row{at, text, style}), ""
		}
	}
	f.List(r, &t.list, kit.Rows{
		ID: "form/timeline", Len: len(rows), Height: 22, More: f.MoreRows(len(rows)), Key: t.list.Scroll,
		Draw: func(i int, area kit.Rect, _ bool) {
			f.Text(area.CutLeft(timeWidth), rows[i].at, f.Minor())
			f.Text(area, rows[i].text, rows[i].style)
		},
	})
}
