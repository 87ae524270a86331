// Package incident is the list of incidents and the form of one.
package incident

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// ListID is the keyboard's stop in the list.
const ListID = "incidents"

// List shows the open incidents, those that wait for a unit first, and below
// them the ones that were closed lately.
type List struct {
	list kit.List
	// at is the incident under the cursor, which stays on it as rows move.
	at dispatch.IncidentNumber
}

func listed(s *dispatch.State) (all []*dispatch.Incident, open int) {
	all = s.OpenIncidents()
	open = len(all)
	for _, number := range slices.Backward(s.Closed) {
		if in := s.Incidents[number]; in != nil {
			all = append(all, in)
		}
	}
	return all, open
}

// Visit gives the keyboard to the list, on its most urgent row.
func (l *List) Visit(f *view.Frame) {
	l.at = ""
	l.list.Show(0)
	f.Visit(ListID)
}

// columns returns the areas of number, time, class, keyword, place and units.
func columns(r kit.Rect, numberWidth float32) [6]kit.Rect {
	r = r.Inset(8, 0)
	number, received, class := r.CutLeft(numberWidth), r.CutLeft(66), r.CutLeft(70)
	keyword, place := r.CutLeft(r.W*0.26), r.CutLeft(r.W*0.45)
	keyword.W, place.W = keyword.W-8, place.W-8
	return [6]kit.Rect{number, received, class, keyword, place, r}
}

// Draw draws the list, with the incident of the form marked.
func (l *List) Draw(f *view.Frame, r kit.Rect, selected dispatch.IncidentNumber) {
	all, open := listed(f.State)
	if len(all) == 0 {
		f.Text(r.CutTop(60), f.T("incidents.none"), f.Quiet().Centered())
		return
	}
	if i := slices.IndexFunc(all, func(in *dispatch.Incident) bool { return in.Number == l.at }); i >= 0 {
		l.list.Cursor = i
	}
	numberWidth := drawHeads(f, &r, all[0])
	f.List(r, &l.list, kit.Rows{
		ID: ListID, Len: len(all), Height: 30,
		Draw: func(i int, row kit.Rect, hovered bool) {
			f.RowGround(row, all[i].Number == selected, hovered, f.Focused(ListID) && i == l.list.Cursor)
			drawRow(f, columns(row, numberWidth), all[i])
		},
		Click: func(i int) { f.ShowIncident(all[i].Number) },
		Key: func(k kit.Key) bool {
			if k.Enter() {
				f.ShowIncident(all[l.list.Cursor].Number)
				return true
			}
			moved := l.list.Move(k)
			l.at = all[l.list.Cursor].Number
			return moved
		},
		More: func(from, to int) (string, bool) {
			hidden := slices.Concat(all[:min(from, open)], all[min(to, open):open])
			waiting := slices.ContainsFunc(hidden, func(in *dispatch.Incident) bool { _, waits := in.Waiting(); return waits })
			if len(hidden) == 0 {
				return f.N("incidents.more_closed", len(all)-(to-from)), false
			}
			return f.N("incidents.more_open", len(hidden)), waiting
		},
	})
}

// drawHeads draws the heads of the columns, and returns the width of the first.
func drawHeads(f *view.Frame, r *kit.Rect, sample *dispatch.Incident) float32 {
	numberWidth := min(max(f.Width(string(sample.Number), kit.Style{Bold: true})+16, 58), 130)
	heads := []string{"incidents.number", "incidents.received", "incidents.class", "form.keyword", "form.place", "board.title"}
	for i, cell := range columns(r.CutTop(24), numberWidth) {
		f.Text(cell, f.T(heads[i]), f.Minor())
	}
	return numberWidth
}

func drawRow(f *view.Frame, cells [6]kit.Rect, in *dispatch.Incident) {
	style := kit.Style{}
	if !in.Open() {
		style = style.In(f.Muted)
	}
	f.Text(cells[0], string(in.Number), style.Strong())
	f.Text(cells[1], f.Clock(in.Received), style.In(cmp.Or(style.Color, f.Muted)))
	if label, late := classCell(f, in); late {
		f.Text(cells[2], label, f.Warning())
	} else {
		f.Text(cells[2], label, style)
	}
	if in.Open() {
		f.HolderTag(&cells[3], in.Work.Desk)
	}
	f.Text(cells[3], in.Details.Keyword, style)
	f.Text(cells[4], in.Details.Place, style)

	rest, units := cells[5], in.Units()
	switch since, waiting := in.Waiting(); {
	case !in.Open():
		f.Text(rest, closedAs(f, in), style)
	case waiting && since.IsZero():
		f.Text(rest, f.T("incidents.waiting"), f.Warning())
	case waiting:
		f.Text(rest, f.T("incidents.waiting")+" · "+f.Stopwatch(since), f.Warning())
	case len(units) == 0:
		f.Text(rest, f.T("incidents.done"), f.Quiet())
	}
	for i, name := range units {
		room := rest.W
		if i < len(units)-1 {
			room -= 28 // for the count of the rest
		}
		if i > 0 && f.ChipWidth(name) > room {
			f.Text(rest, fmt.Sprint("+", len(units)-i), f.Minor())
			break
		}
		f.Chip(&rest, name)
	}
}

// classCell marks a class whose time limit has run out before anyone has arrived.
func classCell(f *view.Frame, in *dispatch.Incident) (label string, late bool) {
	if in.Kind != "" {
		return f.T("job.short." + string(in.Kind)), false
	}
	c, timed := in.Clock(f.State.Rules.Limits)
	if timed && in.Open() && c.Stop.IsZero() && !c.Start.IsZero() && f.Now.Sub(c.Start) > c.Limit &&
		!slices.ContainsFunc(in.Assignments, dispatch.Assignment.Arrived) {
		return in.ClassLabel() + "!", true
	}
	return in.ClassLabel(), false
}

func closedAs(f *view.Frame, in *dispatch.Incident) string {
	when := f.Clock(in.Closed)
	if closed := in.Closed.In(f.Now.Location()); closed.Format(time.DateOnly) != f.Now.Format(time.DateOnly) {
		when = closed.Format("2.1.2006 15:04")
	}
	if in.Outcome == "" {
		return f.T("event.closed") + " " + when
	}
	return f.T("outcome."+string(in.Outcome)) + " " + when
}
