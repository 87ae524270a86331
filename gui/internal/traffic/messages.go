// Package traffic shows what has passed: the texts in both directions, and the
// journal's latest lines.
package traffic

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// MessagesID is the keyboard's stop in the list of all messages.
const MessagesID = "messages"

// Messages lists texts from crews and what was sent to them, newest first.
type Messages struct {
	list kit.List
}

// A line is one line of an entry; a long text has several.
type line struct {
	entry *entry
	text  string
	first bool
}

type entry struct {
	at    time.Time
	unit  dispatch.CallSign
	in    *dispatch.Text
	out   *dispatch.Message
	words string
}

// Unread counts the texts that wait to be read.
func Unread(s *dispatch.State) int {
	n := 0
	for _, t := range s.Texts {
		if !t.Read {
			n++
		}
	}
	return n
}

func entries(s *dispatch.State, only dispatch.CallSign) []entry {
	var all []entry
	for i, m := range s.Outbox {
		// Delivery reports have no words, and for one unit the acknowledgements would bury the rest.
		if m.Text != "" && (only == "" || only == m.Unit && !m.Routine()) {
			all = append(all, entry{at: m.Queued, unit: m.Unit, out: &s.Outbox[i], words: m.Text})
		}
	}
	for i, t := range s.Texts {
		if only == "" || only == t.Unit {
			all = append(all, entry{at: t.At, unit: t.Unit, in: &s.Texts[i], words: t.Text})
		}
	}
	slices.SortStableFunc(all, func(a, b entry) int { return a.at.Compare(b.at) })
	slices.Reverse(all)
	return all
}

// Draw lists the messages of all units.
func (m *Messages) Draw(f *view.Frame, r kit.Rect) { m.draw(f, r, MessagesID, "") }

// DrawOf lists the messages of one unit.
func (m *Messages) DrawOf(f *view.Frame, r kit.Rect, unit dispatch.CallSign) {
	m.draw(f, r, "unit/messages", unit)
}

const (
	timeWidth  = 72
	unitWidth  = 150
	stateWidth = 230
)

func (m *Messages) draw(f *view.Frame, r kit.Rect, id string, only dispatch.CallSign) {
	all := entries(f.State, only)
	if len(all) == 0 {
		if only == "" {
			f.Text(r.CutTop(60), f.T("messages.none"), f.Quiet().Centered())
		}
		return
	}
	style := kit.Style{Size: 15}
	narrow, width := only != "", r.W-16-timeWidth-unitWidth-stateWidth
	if narrow { // the words get lines of their own
		width = r.W - 16 - timeWidth
	}
	var lines []line
	for i := range all {
		wrapped := f.Wrap(all[i].words, style.Strong(), width)
		if narrow {
			wrapped = append([]string{""}, wrapped...)
		}
		if len(wrapped) == 0 {
			wrapped = []string{""}
		}
		for j, text := range wrapped {
			lines = append(lines, line{&all[i], text, j == 0})
		}
	}
	markRead := func(i int) {
		if t := lines[i].entry.in; t != nil && !t.Read {
			f.Do(dispatch.MarkRead(t.ID))
		}
	}
	f.List(r, &m.list, kit.Rows{
		ID: id, Len: len(lines), Height: 24, Click: f.Picking(false, markRead),
		Draw: func(i int, row kit.Rect, _ bool) {
			f.RowGround(row, false, false, f.Focused(id) && i == m.list.Cursor)
			drawLine(f, row.Inset(8, 0), lines[i], style, narrow)
		},
		Key: func(k kit.Key) bool {
			if k.Enter() {
				markRead(m.list.Cursor)
			}
			return k.Enter() || m.list.Move(k)
		},
	})
}

func drawLine(f *view.Frame, r kit.Rect, l line, style kit.Style, narrow bool) {
	e := l.entry
	at := r.CutLeft(timeWidth)
	if narrow && !l.first {
		f.Text(r, l.text, style)
		return
	}
	who, state := r.CutLeft(unitWidth), r.CutRight(stateWidth)
	var direction, progress string
	progressStyle := f.Minor()
	if e.in != nil {
		direction = f.T("messages.from", e.unit)
		if e.in.Incomplete {
			progress = f.T("messages.incomplete")
		}
		if !e.in.Read {
			style, progress, progressStyle = style.Strong(), f.T("messages.unread")+" "+progress, progressStyle.In(f.Caution).Strong()
		}
	} else {
		direction = f.T("messages.to", f.Receiver(e.out.Envelope))
		progress, progressStyle = f.Progress(e.out)
		if e.out.Routine() {
			style = style.In(f.Muted)
		}
	}
	f.Text(r, l.text, style)
	if l.first {
		f.Text(at, f.Seconds(e.at), f.Minor())
		f.Text(who.Inset(2, 0), direction, style)
		f.Text(state, progress, progressStyle.Right())
	}
}
