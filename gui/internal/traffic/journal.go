package traffic

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// JournalID is the keyboard's stop in the journal's list.
const JournalID = "journal"

// Journal lists the latest events, newest first.
type Journal struct {
	list kit.List
}

// Draw draws the list.
func (j *Journal) Draw(f *view.Frame, r kit.Rect) {
	f.List(r, &j.list, kit.Rows{
		ID: JournalID, Len: len(f.Recent), Height: 24, Key: j.list.Move,
		Draw: func(i int, row kit.Rect, _ bool) {
			f.RowGround(row, false, false, f.Focused(JournalID) && i == j.list.Cursor)
			DrawEvent(f, row.Inset(8, 0), f.Recent[len(f.Recent)-1-i], 15)
		},
	})
}

// DrawLatest draws the last three events, the newest at the bottom.
func DrawLatest(f *view.Frame, r kit.Rect) {
	height := r.H / 3
	for _, e := range f.Recent[max(0, len(f.Recent)-3):] {
		DrawEvent(f, r.CutTop(height), e, kit.Small)
	}
}

// DrawEvent draws an event on one line.
func DrawEvent(f *view.Frame, r kit.Rect, e dispatch.Event, size float32) {
	line, style := f.Event(e, f.State.Rules), kit.Style{Size: size}
	if line.Text == "" {
		line.Text = e.Fact.Kind()
	}
	if line.Private != "" {
		line.Text += ": " + line.Private
	}
	if slices.Contains(f.State.Conflicts, e.ID) {
		f.Trail(&r, f.T("journal.conflict"), style.In(f.Caution), 8)
	}
	if size > kit.Small {
		f.HolderTag(&r, e.Desk)
		f.Trail(&r, e.Operator, f.Minor(), 8)
	}
	f.Text(r.CutLeft(size*4.6), f.Seconds(e.At), style.In(f.Muted))
	f.Lead(&r, line.Subject, style.Strong(), 6)
	f.Text(r, line.Text, style)
}
