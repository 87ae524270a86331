package room

import (
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const conflictsID = "room/conflicts"

// Conflicts tells a dispatcher of the conflicts that their desk has lost or won.
type Conflicts struct {
	// told and seen are the last that a notice has named, and that the page has shown.
	told, seen dispatch.EventID
	list       kit.List
}

// after returns this desk's conflicts of this run that have come after one.
func after(f *view.Frame, last dispatch.EventID) []desk.Conflict {
	if f.Room == nil {
		return nil
	}
	all := f.Room.Conflicts
	fresh := all[1+slices.IndexFunc(all, func(c desk.Conflict) bool { return c.ID == last }):]
	return slices.DeleteFunc(slices.Clone(fresh), func(c desk.Conflict) bool {
		return c.Learned.IsZero() || c.Desk != f.Desk && c.Winner != f.Desk
	})
}

// Unseen counts this desk's conflicts that the page has yet to show.
func (c *Conflicts) Unseen(f *view.Frame) int { return len(after(f, c.seen)) }

// Tell shows a notice of the newest conflict, once. It leaves the keyboard alone.
func (c *Conflicts) Tell(f *view.Frame) {
	fresh := after(f, c.told)
	if len(fresh) == 0 {
		return
	}
	newest := fresh[len(fresh)-1]
	if c.told = newest.ID; f.Now.Sub(newest.Learned) > time.Minute {
		return
	}
	line := f.Event(newest.Event, f.State.Rules)
	what := words.Join(line.Subject, line.Text)
	if newest.Desk == f.Desk {
		f.Notify(f.T("room.lost", verdict(f, newest), what))
	} else {
		f.Notify(f.T("room.won", f.DeskName(newest.Desk), what))
	}
}

func verdict(f *view.Frame, c desk.Conflict) string {
	if c.Winner == "" || c.Winner == c.Desk {
		return f.T("room.overtaken")
	}
	return f.T("room.first", f.DeskName(c.Winner))
}

func (c *Conflicts) draw(f *view.Frame, r kit.Rect) {
	all := f.Room.Conflicts
	head := r.Row(24, 4).Inset(view.Pad, 0)
	f.Caption(&head, view.Counted(f.T("room.conflicts"), len(all)))
	if len(all) == 0 {
		f.Text(r.CutTop(deskHeight).Inset(view.Pad, 0), f.T("room.no_conflicts"), f.Quiet())
	} else {
		c.seen = all[len(all)-1].ID
		f.Text(head, f.T("room.conflicts_help"), f.Minor())
	}
	newest := func(i int) desk.Conflict { return all[len(all)-1-i] }
	f.List(r, &c.list, kit.Rows{
		ID: conflictsID, Len: len(all), Height: 30, More: f.MoreRows(len(all)),
		Click: func(i int) { open(f, newest(i)) },
		Key: func(k kit.Key) bool {
			if k.Enter() && len(all) > 0 {
				open(f, newest(c.list.Cursor))
			}
			return k.Enter() || c.list.Move(k)
		},
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, false, hovered, f.Focused(conflictsID) && i == c.list.Cursor)
			drawConflict(f, row.Inset(view.Pad, 0), newest(i))
		},
	})
}

func open(f *view.Frame, c desk.Conflict) {
	if number := dispatch.IncidentIn(c.Fact); f.State.Incidents[number] != nil {
		f.ShowIncident(number)
	} else if name := dispatch.UnitIn(c.Fact); f.State.Unit(name) != nil {
		f.ShowUnit(name)
	}
}

func drawConflict(f *view.Frame, r kit.Rect, c desk.Conflict) {
	line, outcome := f.Event(c.Event, f.State.Rules), f.Quiet()
	if c.Desk == f.Desk || c.Winner == f.Desk {
		outcome = f.Warning()
	}
	if line.Private != "" {
		line.Text += ": " + line.Private
	}
	f.Text(r.CutLeft(86), f.Seconds(c.At), f.Quiet())
	f.Text(r.CutLeft(176), f.DeskName(c.Desk), kit.Style{})
	r.CutLeft(view.Gap)
	f.Trail(&r, verdict(f, c), outcome, view.Pad)
	f.Lead(&r, line.Subject, kit.Style{Bold: true}, 6)
	f.Text(r, line.Text, kit.Style{})
}
