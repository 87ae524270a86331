package incident

import (
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// ArchiveID is the keyboard's stop in the search for closed incidents.
const ArchiveID = "archive"

// Archive finds closed incidents.
type Archive struct {
	History History
	Show    func(*dispatch.Incident)

	query kit.Field
	list  kit.List
	found []*dispatch.Incident
	err   error
	// asked is what the last search was for, and when.
	asked     search
	searching bool
}

type search struct {
	text   string
	closed int
	last   dispatch.IncidentNumber
	ever   bool
}

// search keeps one search running at most, and catches up when it returns.
func (a *Archive) search(f *view.Frame) {
	now := search{text: a.query.Text, closed: len(f.State.Closed), ever: true}
	if now.closed > 0 {
		now.last = f.State.Closed[now.closed-1]
	}
	if now == a.asked || a.searching {
		return
	}
	a.asked, a.searching = now, true
	f.Background(func() func() {
		found, err := a.History.Search(dispatch.ParseQuery(now.text, f.Now))
		return func() { a.found, a.err, a.searching = found, err, false }
	})
}

// Draw draws the search and what it finds.
func (a *Archive) Draw(f *view.Frame, r kit.Rect, selected dispatch.IncidentNumber) {
	a.search(f)
	found := a.found
	row := r.Row(kit.FieldHeight, 2)
	count := f.N("archive.found", len(found))
	if len(found) == desk.MaxFound {
		count = f.T("archive.latest", len(found))
	}
	f.Text(row.CutRight(170), count, f.Minor().Right())
	f.Field(row, &a.query, kit.Input{
		ID: ArchiveID, Hint: f.T("archive.hint"), Changed: func(string) { a.list.Show(0) },
		Key: func(k kit.Key) bool {
			if k.Enter() && a.list.Cursor < len(found) {
				a.Show(found[a.list.Cursor])
			}
			return k.Enter() || a.list.Move(k)
		},
	})
	if a.err != nil {
		f.Paragraph(&r, f.Problem(a.err), f.Warning())
	}
	if len(found) == 0 {
		return
	}
	numberWidth := drawHeads(f, &r, found[0])
	f.List(r, &a.list, kit.Rows{
		ID: "archive/found", Len: len(found), Height: 30, Click: func(i int) { a.Show(found[i]) },
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, found[i].Number == selected, hovered, f.Focused(ArchiveID) && i == a.list.Cursor)
			drawRow(f, columns(row, numberWidth), found[i])
		},
	})
}
