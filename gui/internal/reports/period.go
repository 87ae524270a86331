package reports

import (
	"time"

	"funktisch/dispatch/report"
	"funktisch/dispatch/table"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const presetsID = "reports/presets"

// A preset is a period by name. A zero time is no bound.
type preset struct {
	name     string
	from, to time.Time
}

// presets returns the periods on offer at a time.
func presets(now time.Time) []preset {
	year, month, day := now.Date()
	date := func(month time.Month, day int) time.Time {
		return time.Date(year, month, day, 0, 0, 0, 0, now.Location())
	}
	return []preset{
		{name: "shift", from: now.Add(-12 * time.Hour).Truncate(time.Minute)},
		{name: "today", from: date(month, day)},
		{"yesterday", date(month, day-1), date(month, day)},
		{"week", date(month, day-7), date(month, day)},
		{name: "month", from: date(month, 1)},
		{"last_month", date(month-1, 1), date(month, 1)},
		{name: "year", from: date(time.January, 1)},
		{name: "all"},
	}
}

// A period is a preset, or two times that were typed over one.
type period struct {
	// chosen is an index into the presets, or -1.
	chosen   int
	begun    bool
	from, to kit.Field
}

// end returns the time up to which the history is known. A replay's goes on past
// the moment that is being played.
func end(f *view.Frame) time.Time {
	if f.Playback != nil {
		return f.Playback.To.In(f.Now.Location())
	}
	return f.Now
}

// read returns what to report on, or says what is wrong with it.
func (p *period) read(f *view.Frame) (o report.Options, problem string) {
	all := presets(end(f))
	if !p.begun && f.Playback != nil {
		p.chosen = len(all) - 1
	}
	if p.begun = true; p.chosen >= 0 {
		p.from.Set(typed(all[p.chosen].from))
		p.to.Set(typed(all[p.chosen].to))
	}
	o = report.Options{End: end(f), Zone: f.Now.Location()}
	var errFrom, errTo error
	if o.From, o.To, errFrom, errTo = table.ParseStretch(p.from.Text, p.to.Text, o.End); errFrom != nil {
		return o, f.T("report.bad_time", p.from.Text)
	} else if errTo != nil {
		return o, f.T("report.bad_time", p.to.Text)
	}
	if !o.To.IsZero() && !o.To.After(o.From) {
		return o, f.T("report.backwards")
	}
	return o, ""
}

func typed(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return report.Stamp(t, report.DateAndMinute)
}

func (p *period) draw(f *view.Frame, r kit.Rect, compile func()) {
	choice := kit.Choice{ID: presetsID, Chosen: p.chosen, Pick: func(i int) { p.chosen = i; compile() }}
	for i, preset := range presets(f.Now) {
		choice.Options = append(choice.Options, kit.Option{Label: f.T("report.preset." + preset.name), Rune: '1' + rune(i)})
	}
	choice.Key = kit.OnEnter(func() { f.Focus(topicsID) })
	const fieldWidth, between = 148, 34
	f.Choice(r.CutLeft(r.W-2*fieldWidth-between-gap), choice)
	r.CutLeft(gap)
	field := func(name string, field *kit.Field) {
		f.Field(r.CutLeft(fieldWidth), field, kit.Input{
			ID: "reports/" + name, Hint: f.T("report." + name + "_hint"), Limit: 40,
			Changed: func(string) { p.chosen = -1 }, Key: kit.OnEnter(compile),
		})
	}
	field("from", &p.from)
	f.Text(r.CutLeft(between), f.T("report.to"), f.Quiet().Centered())
	field("to", &p.to)
}
