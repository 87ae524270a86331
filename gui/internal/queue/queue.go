// Package queue is the panel of the requests to speak.
package queue

import (
	"slices"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	listID = "queue"

	rowHeight, rowGap = 48, 4
	headerHeight      = 40
	// A dense queue has several short rows side by side.
	denseHeight, denseGap = 24, 2
)

// Panel shows the requests in the order of answering.
type Panel struct {
	list   kit.List
	cursor int
}

// Visit gives the keyboard to the list, to answer out of turn.
func (p *Panel) Visit(f *view.Frame) {
	p.cursor = 0
	p.list.Show(0)
	f.Visit(listID)
}

// Height returns the height at which nothing is out of view.
func (*Panel) Height(f *view.Frame) float32 {
	return headerHeight + 30 + float32(max(len(f.State.Queue()), 1))*(rowHeight+rowGap)
}

// Draw draws the panel.
func (p *Panel) Draw(f *view.Frame, r kit.Rect) {
	queue, next := f.State.Queue(), f.State.Next()
	header := r.Row(kit.FieldHeight, headerHeight-kit.FieldHeight)
	f.TrailButtons(&header, kit.Button{
		Label: f.T("queue.answer"), Key: "F5", Do: f.Unless(next == nil, f.Doing(dispatch.AnswerNext())),
	})
	f.Caption(&header, view.Counted(f.T("queue.title"), len(queue)))
	drawAnswered(f, r.Row(26, 4))
	if len(queue) == 0 {
		f.Text(r.CutTop(rowHeight), f.T("queue.empty"), f.Quiet().In(f.Faint).Centered())
		return
	}
	columns, height, gap := arrange(queue, r.H)
	row := func(i int) int { return (i + columns - 1) / columns }
	p.cursor = min(p.cursor, len(queue)-1)
	f.List(r, &p.list, kit.Rows{
		ID: listID, Len: row(len(queue)), Height: height, Gap: gap,
		Draw: func(line int, area kit.Rect, _ bool) {
			for i := line * columns; i < min((line+1)*columns, len(queue)); i++ {
				u, cell := queue[i], area.Column(i%columns, columns, denseGap)
				hovered, _ := f.Target(kit.Target{ID: "queue/" + string(u.CallSign), Rect: cell, Click: f.Doing(dispatch.Answer(u.CallSign))})
				drawRequest(f, cell, u, hovered)
				if f.Focused(listID) && i == p.cursor {
					f.Outline(cell, f.Ink, 2)
				} else if u == next {
					f.Outline(cell, f.Caution, 1)
				}
			}
		},
		Key: func(k kit.Key) bool {
			if k.Enter() {
				f.Do(dispatch.Answer(queue[p.cursor].CallSign))
				f.Return()
			}
			step := k.Step(fyne.KeyLeft, fyne.KeyRight) + columns*k.Step(fyne.KeyUp, fyne.KeyDown)
			p.cursor = min(max(p.cursor+step, 0), len(queue)-1)
			p.list.Show(p.cursor / columns)
			return k.Enter() || step != 0
		},
		More: func(from, to int) (string, bool) {
			hidden := slices.Concat(queue[:from*columns], queue[min(to*columns, len(queue)):])
			if urgent := countUrgent(hidden); urgent > 0 {
				return f.N("list.more_urgent", len(hidden), urgent), true
			}
			return f.N("list.more", len(hidden)), false
		},
	})
}

func countUrgent(queue []*dispatch.Unit) (n int) {
	for _, u := range queue {
		if u.Request.Urgent {
			n++
		}
	}
	return n
}

// arrange condenses a long queue, and further if urgent requests would be out of view.
func arrange(queue []*dispatch.Unit, room float32) (columns int, height, gap float32) {
	rows := int((room - 22 + denseGap) / (denseHeight + denseGap))
	switch n := len(queue); {
	case float32(n)*(rowHeight+rowGap)-rowGap <= room:
		return 1, rowHeight, rowGap
	case n <= rows:
		return 1, denseHeight, denseGap
	case countUrgent(queue) <= 2*rows:
		return 2, denseHeight, denseGap
	default:
		return 3, denseHeight, denseGap
	}
}

// drawAnswered names whom the dispatcher is to call, since the row is gone by then.
func drawAnswered(f *view.Frame, r kit.Rect) {
	u := f.Answered()
	if u == nil {
		if talker := f.State.Talking(f.Now); talker != "" {
			f.Text(r, f.T("queue.talking", talker), f.Minor().In(f.Good).Strong())
		} else if other := f.AnsweredElsewhere(); other != nil {
			f.Text(r, f.DeskName(other.Work.Answer.Desk)+" "+f.T("room.speaks_with", other.CallSign), f.Minor())
		}
		return
	}
	b := kit.Button{Label: f.T("queue.to_unit"), InRow: true, Do: func() { f.ShowUnit(u.CallSign) }}
	if a := f.State.Assignment(u); a != nil && !a.Confirmed() {
		b.Label, b.Do = f.T("units.confirms"), f.Doing(dispatch.ConfirmByVoice(u.Incident, u.CallSign))
	} else if a != nil {
		b.Label, b.Key = f.T("tab.situation"), f.Ctrl("L")
		b.Do = func() { f.Work(dispatch.Task{Kind: dispatch.ReportOwed, Incident: u.Incident, Unit: u.CallSign}) }
	}
	b.Style.Size = kit.Small
	f.TrailButtons(&r, b)
	if f.State.Talking(f.Now) == u.CallSign {
		f.Lead(&r, f.T("queue.talks"), f.Minor().In(f.Good).Strong(), 8)
	} else {
		f.Lead(&r, f.T("queue.answered"), f.Minor(), 8)
	}
	f.Chip(&r, u.CallSign)
}

func drawRequest(f *view.Frame, r kit.Rect, u *dispatch.Unit, hovered bool) {
	if hovered {
		f.Fill(r, f.Hover)
	} else {
		f.Fill(r, f.Card)
	}
	if r.H < rowHeight {
		drawDense(f, r, u)
		return
	}
	r = r.Inset(9, 4)
	f.RequestBadge(r.CutLeft(30).Middle(30), u.Request, kit.Regular)
	r.CutLeft(10)
	f.Trail(&r, f.Stopwatch(u.Request.Since), kit.Style{Bold: true}, 8)
	name := r.CutTop(r.H / 2)
	if f.State.Silenced(u.CallSign) {
		f.Tag(&name, f.T("unit.silence"), kit.Red, kit.White)
	}
	f.Text(name, string(u.CallSign), kit.Style{Bold: true})
	urgent := ""
	if u.Request.Urgent {
		urgent = f.T("queue.urgent")
	}
	detail := words.Join(urgent, string(u.Incident), f.StatusName(u.Status))
	if f.Width(detail, f.Minor()) > r.W {
		detail = words.Join(urgent, f.StatusName(u.Status))
	}
	f.Text(r, detail, f.Minor())
}

func drawDense(f *view.Frame, r kit.Rect, u *dispatch.Unit) {
	name := kit.Style{Size: 13, Bold: true}
	if f.State.Silenced(u.CallSign) {
		f.Fill(r, kit.Red)
		name = name.In(kit.White)
	}
	r = r.Inset(3, 0)
	f.RequestBadge(r.CutLeft(17).Middle(18), u.Request, 13)
	r.CutLeft(4)
	if waited := f.Stopwatch(u.Request.Since); f.Width(string(u.CallSign)+waited, name)+8 < r.W {
		f.Trail(&r, waited, kit.Style{Size: 13, Color: name.Color}, 4)
	}
	f.Text(r, string(u.CallSign), name)
}
