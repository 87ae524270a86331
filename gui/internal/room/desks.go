package room

import (
	"cmp"
	"slices"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/room"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const deskHeight, deskGap = 36, 4

// A row is a desk, which has no presence if it is away.
type row struct {
	dispatch.Seat
	presence *room.Presence
}

// rows lists the desks that are present, and then those that are away.
func rows(f *view.Frame) (all []row) {
	for _, p := range f.Room.Desks {
		seat, _ := f.State.Seat(p.Desk)
		all = append(all, row{seat, &p})
	}
	slices.SortStableFunc(all, func(a, b row) int { return cmp.Compare(a.Series, b.Series) })
	for _, seat := range f.State.Seats {
		if !slices.ContainsFunc(all, func(r row) bool { return r.Desk == seat.Desk }) {
			all = append(all, row{Seat: seat})
		}
	}
	return all
}

func desksHeight(f *view.Frame) float32 { return 28 + float32(len(rows(f)))*(deskHeight+deskGap) }

// columns returns the areas of desk, operator, radios, clock and what the desk has.
func columns(r kit.Rect) (cells [5]kit.Rect) {
	r = r.Inset(view.Pad, 0)
	for i, width := range []float32{270, 160, 230, 150} {
		cells[i] = r.CutLeft(width)
		cells[i].W -= view.Gap
	}
	cells[4] = r
	return cells
}

func drawDesks(f *view.Frame, r kit.Rect, list *kit.List) {
	all := rows(f)
	heads := []string{f.T("room.desks"), f.T("room.operator"), f.T("room.radios"), f.T("room.clock"), f.T("room.has")}
	for i, cell := range columns(r.Row(24, 4)) {
		f.Caption(&cell, heads[i])
	}
	f.List(r, list, kit.Rows{
		ID: "room/desks", Len: len(all), Height: deskHeight, Gap: deskGap, Key: list.Scroll, More: f.MoreRows(len(all)),
		Draw: func(i int, area kit.Rect, _ bool) {
			f.Fill(area, f.Card)
			drawDesk(f, columns(area), all[i])
		},
	})
}

func drawDesk(f *view.Frame, cells [5]kit.Rect, r row) {
	name, dot := kit.Style{Bold: true}, f.Good
	if r.presence == nil {
		name, dot = f.Quiet(), f.Faint
	}
	f.Dot(cells[0].CutLeft(10), 10, dot)
	cells[0].CutLeft(8)
	if r.Desk == f.Desk {
		f.Tag(&cells[0], f.T("room.here"), f.Accent, kit.White)
	}
	f.Text(cells[0], f.DeskName(r.Desk), name)
	f.Text(cells[1], f.State.Operators[r.Desk], kit.Style{Color: name.Color})
	drawHoldings(f, cells[4], r.Desk)

	p := r.presence
	switch {
	case p == nil && f.Room.Connected:
		f.Text(cells[2], f.T("room.away"), f.Quiet())
		return
	case p == nil:
		f.Text(cells[2], f.T("room.unknown"), f.Quiet())
		return
	case p.Radios == 0:
		f.Text(cells[2], f.T("room.no_radio"), f.Quiet())
	case p.Receiving < p.Radios:
		f.Text(cells[2], f.T("room.radios_down", p.Radios-p.Receiving, p.Radios), f.Warning())
	case p.Sends:
		f.Text(cells[2], words.Join(f.N("room.radios_up", p.Radios), f.T("room.sends")), kit.Style{})
	default:
		f.Text(cells[2], words.Join(f.N("room.radios_up", p.Radios), f.T("lamp.listens")), kit.Style{})
	}
	if p.ClockAhead.Abs() >= desk.WrongClock {
		f.Text(cells[3], f.ClockError(p.ClockAhead), f.Warning())
	} else {
		f.Text(cells[3], f.T("room.clock_right"), f.Quiet())
	}
}

func drawHoldings(f *view.Frame, r kit.Rect, id string) {
	for _, a := range f.State.Alarms {
		if a.AcceptedAt == id && f.ChipWidth(a.Unit) < r.W {
			f.Chip(&r, a.Unit)
		}
	}
	var request, incidents string
	if u := f.AnsweredAt(id); u != nil {
		request = f.T("room.speaks_with", u.CallSign)
	}
	var numbers []string
	for _, in := range f.State.OpenIncidents() {
		if in.Work.Desk == id {
			numbers = append(numbers, string(in.Number))
		}
	}
	if len(numbers) > 0 {
		incidents = f.N("room.incidents", len(numbers), strings.Join(numbers, ", "))
	}
	f.Text(r, words.Join(request, incidents), kit.Style{})
}
