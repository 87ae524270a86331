package board

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func drawTile(f *view.Frame, r kit.Rect, u *dispatch.Unit, marked bool) {
	hovered, _ := f.Target(kit.Target{ID: "tile/" + string(u.CallSign), Rect: r, Click: func() { f.ShowUnit(u.CallSign) }})
	alarm := f.State.AlarmOf(u.CallSign)
	fill, name, detail := f.Card, kit.Style{Size: 15, Bold: true}, kit.Style{Size: 13, Color: f.Muted}
	switch {
	case alarm != nil:
		fill, name, detail = kit.Red, name.In(kit.White), detail.In(kit.White)
	case hovered:
		fill = f.Hover
	case u.Status == dispatch.OffDuty:
		fill, name, detail = kit.Mix(f.Card, f.Palette.Panel, 0.6), name.In(f.Faint), detail.In(f.Faint)
	}

	inside, first := r, r
	var blockWidth, blockText float32 = 22, kit.Small
	if r.H >= twoLines {
		blockWidth, blockText = 32, kit.Large
	}
	block := inside.CutLeft(blockWidth)
	f.Shape(inside, fill, kit.Corners{Right: kit.Radius})
	f.StatusBlock(block, u.Status, blockText)
	if r.H >= twoLines {
		inside = inside.Inset(6, (r.H-38)/2)
		inside.W += 3
		first = inside.CutTop(20)
	} else {
		inside, name.Size = inside.Inset(4, 0), 13
	}

	// The marks come first, since they must not be crowded out.
	marks := &inside
	if r.H >= twoLines && f.Width(string(u.CallSign), name) < first.W-22 {
		marks = &first
	}
	if u.Request.Open() {
		f.RequestBadge(marks.CutRight(17).Middle(17), u.Request, 13)
		marks.CutRight(3)
	}
	if r.H < twoLines {
		if f.Width(string(u.CallSign), name)+f.Width(age(f, u), detail)+4 <= inside.W && alarm == nil {
			f.Trail(&inside, age(f, u), detail, 4)
		} else if alarm != nil {
			f.Tag(&inside, "!", kit.White, kit.Red)
		}
		f.Text(inside, string(u.CallSign), name)
	} else {
		f.Text(first, string(u.CallSign), name)
		drawDetail(f, inside, u, alarm, detail)
	}
	if marked {
		f.Outline(r, f.Ink, 2)
	}
}

// age is the time in the status, with a question mark if the status may be out of date.
func age(f *view.Frame, u *dispatch.Unit) string {
	switch {
	case u.Status == "":
		return ""
	case f.State.Stale(u):
		return words.Span(f.Now.Sub(u.Since)) + "?"
	default:
		return words.Span(f.Now.Sub(u.Since))
	}
}

func drawDetail(f *view.Frame, r kit.Rect, u *dispatch.Unit, alarm *dispatch.Alarm, style kit.Style) {
	switch job := f.State.Assignment(u); {
	case alarm != nil && !alarm.Ringing && f.State.Silenced(u.CallSign):
		f.Tag(&r, f.T("unit.silence"), kit.White, kit.Red)
		return
	case alarm != nil:
		f.Tag(&r, f.T("unit.emergency"), kit.White, kit.Red)
		return
	case slices.ContainsFunc(f.State.Texts, func(t dispatch.Text) bool { return t.Unit == u.CallSign && !t.Read }):
		f.Tag(&r, f.T("unit.text"), kit.Amber, kit.Black)
	case job != nil && !job.Confirmed(): // its status still says that it is free
		f.Tag(&r, f.T("form.alerted"), f.Accent, kit.White)
	case !u.AwaitsOrders.IsZero() && f.State.OrdersLeft(u, f.Now) > 0:
		f.Tag(&r, words.Stopwatch(f.State.OrdersLeft(u, f.Now)), f.Muted, f.Palette.Panel)
	case u.NotReady:
		f.Tag(&r, f.T("unit.out"), kit.Amber, kit.Black)
	case !u.BreakWish.IsZero():
		f.Tag(&r, "9?", view.StatusColor(dispatch.OnBreak), kit.White)
	}
	if f.State.Stale(u) {
		style = style.In(f.Caution)
	}
	text := words.Join(age(f, u), string(u.Incident))
	if f.Width(text, style) > r.W {
		text = string(u.Incident)
	}
	if f.Width(text, style) <= r.W || r.W > 60 {
		f.Text(r, text, style)
	}
}
