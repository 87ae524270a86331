// Package exporter is the page that saves a stretch of a desk's history as a shift file.
package exporter

import (
	"cmp"
	"iter"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/report"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/table"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// ID is the keyboard's first stop on the page.
const ID = "export/stretch"

const pathID = "export/path"

// presetHours are the stretches up to the desk's time; 0 is the whole history.
var presetHours = []int{1, 8, 12, 24, 0}

// A History is where the events come from.
type History func(from time.Time) (opening *dispatch.State, events iter.Seq2[dispatch.Event, error])

// A Page saves one stretch after another.
type Page struct {
	history History
	// preset is -1 once a time has been typed.
	preset    int
	from, to  kit.Field
	anonymise bool
	saver     files.Saver
}

func write(field *kit.Field, t time.Time) {
	if field.Set(""); !t.IsZero() {
		field.Set(report.Stamp(t, report.DateAndMinute))
	}
}

// New returns a page that offers the last 12 hours, or all of a replay, anonymised.
func New(f *view.Frame, history History) *Page {
	p := &Page{history: history, anonymise: true}
	if p.pick(f, 2); f.Playback != nil {
		p.pick(f, len(presetHours)-1)
	}
	return p
}

func (p *Page) pick(f *view.Frame, preset int) {
	var from, to time.Time
	if hours := presetHours[preset]; hours > 0 {
		from = f.Now.Add(-time.Duration(hours) * time.Hour).Truncate(time.Minute)
		if f.Playback != nil {
			to = f.Now.Add(time.Minute - 1).Truncate(time.Minute)
		}
	}
	p.preset = preset
	write(&p.from, from)
	write(&p.to, to)
}

// span returns what the history covers. A desk does not know its start.
func span(f *view.Frame) (start, end time.Time) {
	if f.Playback != nil {
		return f.Playback.From, f.Playback.To.In(f.Now.Location())
	}
	return time.Time{}, f.Now
}

// stretch returns what is to be saved, or the text that says why nothing can be.
func (p *Page) stretch(f *view.Frame) (s shift.Stretch, problem string) {
	start, end := span(f)
	from, to, errFrom, errTo := table.ParseStretch(p.from.Text, p.to.Text, end)
	s = shift.Stretch{From: from, To: cmp.Or(to, end), Zone: f.Now.Location(), Anonymise: p.anonymise}
	if s.From.Before(start) {
		s.From = start
	}
	if s.To.After(end) {
		s.To = end
	}
	switch {
	case errFrom != nil || errTo != nil:
		return s, f.T("shift.bad_time")
	case s.To.Before(s.From):
		return s, f.T("shift.backwards")
	}
	return s, ""
}

// Draw draws the page.
func (p *Page) Draw(f *view.Frame, r kit.Rect) {
	r.W = min(r.W, 860)
	f.Heading(&r, f.T("shift.stretch"))
	options := []kit.Option{{Label: f.T("shift.last_hour")}}
	for _, hours := range presetHours[1 : len(presetHours)-1] {
		options = append(options, kit.Option{Label: f.T("shift.last_hours", hours)})
	}
	f.Choice(r.Row(kit.FieldHeight, view.Gap), kit.Choice{
		ID: ID, Options: append(options, kit.Option{Label: f.T("shift.all")}), Chosen: p.preset, Pick: func(i int) { p.pick(f, i) },
	})
	row := r.Row(kit.FieldHeight, 4)
	p.drawBound(f, row.Column(0, 2, 24), &p.from, f.T("shift.from"), f.T("shift.from_hint"))
	p.drawBound(f, row.Column(1, 2, 24), &p.to, f.T("shift.to"), f.T("shift.to_hint"))
	stretch, problem := p.stretch(f)
	note := r.CutTop(50)
	f.Paragraph(&note, problem, f.Warning())

	f.Check(r.Row(30, 2), kit.Check{ID: "export/anonymise", Label: f.T("shift.anonymise"), On: p.anonymise, Toggle: func() { p.anonymise = !p.anonymise }})
	name := f.T("shift.file_name") + cmp.Or(stretch.From, stretch.To).In(stretch.Zone).Format("-2006-01-02-1504")
	if note = r.CutTop(92); p.anonymise {
		name += "-" + f.T("shift.file_anonymous")
		f.Paragraph(&note, f.T("shift.anonymise_text"), f.Quiet())
	} else {
		f.Paragraph(&note, f.T("shift.personal_text"), f.Warning())
	}

	f.Heading(&r, f.T("shift.file"))
	saving := files.Saving{ID: pathID, Label: f.T("shift.save"), Name: name + ".jsonl"}
	if problem == "" {
		saving.Save = func(path string) error {
			opening, events := p.history(stretch.From)
			stretch.Opening = opening
			_, err := shift.Save(path, events, stretch)
			return err
		}
	}
	p.saver.Draw(f, r.CutTop(files.SaverHeight), saving)
}

func (p *Page) drawBound(f *view.Frame, r kit.Rect, field *kit.Field, label, hint string) {
	f.Text(r.CutLeft(52), label, f.Quiet())
	f.Field(r, field, kit.Input{
		ID: "export/" + label, Hint: hint, Changed: func(string) { p.preset = -1 }, Key: kit.OnEnter(func() { f.Focus(pathID) }),
	})
}
