// Package training is what a training window has beyond the desk: the telephone
// and the crews' words, the trainer's controls, the exercises and the debrief.
package training

import (
	"fmt"
	"slices"

	"funktisch/dispatch/training"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// StripHeight never changes, so that nothing moves when a call comes in.
const StripHeight = 188

const lineHeight = 20

var speech = kit.Style{Size: 15}

// A Strip shows what the trainee would hear. It never takes the focus by itself.
type Strip struct {
	phone, radio kit.List
	// call and line are the latest that were shown; a newer one is shown from its top.
	call int
	line training.Line
}

// Controls are the buttons of a strip.
type Controls struct {
	// Trainer stands in the top row.
	Trainer []kit.Button
	// Briefing is what a click on the time does.
	Briefing     func()
	Open, HangUp kit.Button
	Pick         func(number int)
}

// Draw draws the strip.
func (s *Strip) Draw(f *view.Frame, r kit.Rect, x *training.Exercise, v training.View, c Controls) {
	r = f.Panel(r).Inset(0, -2)
	row := r.Row(28, 6)
	for i := range c.Trainer {
		c.Trainer[i].Style.Size = kit.Small
	}
	f.TrailButtons(&row, c.Trainer...)
	f.Target(kit.Target{ID: "training/time", Rect: row, Click: c.Briefing})
	f.Lead(&row, f.Stopwatch(x.Start), kit.Style{Bold: true}, 6)
	status, style := "/ "+words.Stopwatch(x.End.Sub(x.Start)), f.Minor()
	switch {
	case v.Paused:
		status, style = f.T("training.paused"), style.In(f.Caution).Strong()
	case v.Over:
		status, style = f.T("training.over"), style.In(f.Caution).Strong()
	}
	if f.Width(status, style) <= row.W {
		f.Text(row, status, style)
	}

	s.drawPhone(f, r.CutLeft(r.W*0.58), v, c)
	r.CutLeft(view.Gap)
	s.drawRadio(f, r, v.Lines)
}

func (s *Strip) drawPhone(f *view.Frame, r kit.Rect, v training.View, c Controls) {
	call := v.Call
	current := slices.Contains(v.Calls, call)
	f.Fill(r, f.Card)
	if slices.ContainsFunc(v.Calls, func(c training.Call) bool { return c.Incident == "" }) {
		f.Outline(r, kit.Amber, 2)
	}
	r = r.Inset(10, 5)
	header := r.Row(24, 0)
	if current && call.Incident == "" {
		c.Open.Style.Size, c.HangUp.Style.Size = kit.Small, kit.Small
		f.TrailButtons(&header, f.Primary(c.Open), c.HangUp)
		header.CutRight(-6)
	} else {
		f.Trail(&header, string(call.Incident), f.Minor().Strong(), 8)
	}
	if len(v.Calls) < 2 {
		f.Caption(&header, f.T("training.phone"))
	}
	drawCalls(f, header, v, c.Pick)
	if call.Number == 0 {
		f.Text(r, f.T("training.phone_quiet"), f.Quiet().In(f.Faint).Centered())
		return
	}

	style := speech
	if !current {
		style.Color = f.Muted
	}
	if call.Place != "" || call.Callback != "" {
		line := r.CutTop(lineHeight + 2)
		f.Trail(&line, call.Callback, f.Minor(), 8)
		f.Text(line, call.Place, style.Strong())
	}
	if call.Number != s.call {
		s.call, s.phone = call.Number, kit.List{}
	}
	lines := f.Wrap(spoken(f, call.Says), style, r.W)
	scroll(f, r, &s.phone, "training/phone", len(lines), func(i int, row kit.Rect) { f.Text(row, lines[i], style) })
}

// drawCalls draws a stopwatch for each call, and counts those that do not fit.
func drawCalls(f *view.Frame, r kit.Rect, v training.View, pick func(int)) {
	const width, forCount = 58, 30
	for i, c := range v.Calls {
		if r.W < width || r.W < width+forCount && i < len(v.Calls)-1 {
			f.Text(r, fmt.Sprint("+", len(v.Calls)-i), f.Minor().In(f.Caution).Strong())
			return
		}
		chip, fill, style := r.CutLeft(width).Middle(22), f.Control, kit.Style{Size: kit.Small, Bold: true}
		r.CutLeft(4)
		if c.Incident == "" {
			fill, style.Color = kit.Amber, kit.Black
		}
		f.Target(kit.Target{ID: fmt.Sprint("training/call/", c.Number), Rect: chip, Click: func() { pick(c.Number) }})
		f.Fill(chip, fill)
		if c == v.Call && len(v.Calls) > 1 {
			f.Outline(chip.Inset(-2, -2), f.Ink, 2)
		}
		f.Text(chip, f.Stopwatch(c.At), style.Centered())
	}
}

// drawRadio puts the latest words on top.
func (s *Strip) drawRadio(f *view.Frame, r kit.Rect, heard []training.Line) {
	f.Fill(r, f.Card)
	r = r.Inset(10, 7)
	if len(heard) == 0 {
		header := r.Row(20, 0)
		f.Caption(&header, f.T("training.radio"))
		f.Text(r, f.T("training.radio_quiet"), f.Quiet().In(f.Faint).Centered())
		return
	}
	if last := heard[len(heard)-1]; last != s.line {
		s.line, s.radio = last, kit.List{}
	}
	type row struct {
		text, time string
		style      kit.Style
	}
	const shown = 12
	var rows []row
	for i, line := range slices.Backward(heard[max(0, len(heard)-shown):]) {
		style, who := speech, string(line.Unit)
		if i < min(len(heard), shown)-1 {
			style.Color = f.Muted
		}
		if line.Overheard {
			who = words.Join(who, f.T("training.overheard"))
		}
		rows = append(rows, row{who, f.Seconds(line.At), style.Strong()})
		for _, text := range f.Wrap(spoken(f, line.Text), style, r.W) {
			rows = append(rows, row{text, "", style})
		}
	}
	scroll(f, r, &s.radio, "training/radio", len(rows), func(i int, line kit.Rect) {
		f.Trail(&line, rows[i].time, f.Minor(), 0)
		f.Text(line, rows[i].text, rows[i].style)
	})
}

func spoken(f *view.Frame, text string) string {
	if text == "" {
		return f.T("training.no_words")
	}
	return text
}

// scroll draws lines of text, which are a stop for Tab only if some are out of view.
func scroll(f *view.Frame, r kit.Rect, list *kit.List, id string, n int, draw func(int, kit.Rect)) {
	rows := kit.Rows{ID: id, Len: n, Height: lineHeight, Draw: func(i int, row kit.Rect, _ bool) { draw(i, row) }}
	if float32(n)*lineHeight > r.H {
		rows.Key = list.Scroll
	}
	if f.List(r, list, rows) {
		f.FocusRing(r.Inset(-4, 0))
	}
}
