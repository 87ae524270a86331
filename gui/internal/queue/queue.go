// Package queue is the panel of the requests to speak.
package queue

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	listID = "queue"

	rowHeight, rowGap = 48, 4
	headerHeight      = 40

	// conversation is how long the unit that was answered last stays named.
	conversation = 2 * time.Minute
)

// Panel shows the requests in the order of answering.
type Panel struct {
	list kit.List
}

// Visit gives the keyboard to the list, to answer out of turn.
func (p *Panel) Visit(f *view.Frame) {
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
	f.List(r, &p.list, kit.Rows{
		ID: listID, Len: len(queue), Height: rowHeight, Gap: rowGap,
		Draw: func(i int, row kit.Rect, hovered bool) {
			drawRequest(f, row, queue[i], hovered)
			if f.Focused(listID) && i == p.list.Cursor {
				f.Outline(row, f.Ink, 2)
			} else if queue[i] == next {
				f.Outline(row, f.Caution, 1)
			}
		},
		Click: f.Picking(false, func(i int) { f.Do(dispatch.Answer(queue[i].CallSign)) }),
		Key: func(k kit.Key) bool {
			if k.Enter() {
				f.Do(dispatch.Answer(queue[p.list.Cursor].CallSign))
				f.Return()
			}
			return k.Enter() || p.list.Move(k)
		},
		More: func(from, to int) (string, bool) {
			hidden := slices.Concat(queue[:from], queue[to:])
			urgent := len(slices.DeleteFunc(slices.Clone(hidden), func(u *dispatch.Unit) bool { return !u.Request.Urgent }))
			if urgent > 0 {
				return f.N("list.more_urgent", len(hidden), urgent), true
			}
			return f.N("list.more", len(hidden)), false
		},
	})
}

// drawAnswered names whom the dispatcher is to call, since the row is gone by then.
func drawAnswered(f *view.Frame, r kit.Rect) {
	if talker := f.State.Talking(f.Now); talker != "" {
		f.Trail(&r, f.T("queue.talking", talker), f.Minor().In(f.Good).Strong(), 8)
	}
	for _, e := range slices.Backward(f.Recent) {
		answered, ok := e.Fact.(*dispatch.RequestAnswered)
		if !ok {
			continue
		}
		if u := f.State.Unit(answered.Unit); u != nil && f.Now.Sub(e.At) < conversation {
			f.Target(kit.Target{ID: "queue/answered", Rect: r, Click: func() { f.ShowUnit(u.CallSign) }})
			f.Lead(&r, f.T("queue.answered"), f.Minor(), 8)
			f.Chip(&r, u.CallSign)
			f.Text(r, string(u.Incident), f.Minor())
		}
		return
	}
}

func drawRequest(f *view.Frame, r kit.Rect, u *dispatch.Unit, hovered bool) {
	if hovered {
		f.Fill(r, f.Hover)
	} else {
		f.Fill(r, f.Card)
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
	f.Text(r, words.Join(urgent, string(u.Incident), f.StatusName(u.Status)), f.Minor())
}
