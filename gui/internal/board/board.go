// Package board is the status board: every unit, by station.
package board

import (
	"cmp"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	filterID     = "board/filter"
	headerHeight = kit.FieldHeight + 6
)

// Panel shows the board.
type Panel struct {
	// LoadRoster is offered while the board is empty, unless it is nil.
	LoadRoster func()

	filter kit.Field
	list   kit.List
	// cursor is the unit that Enter in the filter opens, among those that match.
	cursor int
	follow bool
}

// Visit gives the keyboard to an empty filter.
func (p *Panel) Visit(f *view.Frame) {
	p.Cancel()
	f.Visit(filterID)
}

// Cancel clears the filter.
func (p *Panel) Cancel() {
	p.filter.Set("")
	p.cursor = 0
}

// Height returns the height that the board takes of what it may have. It does
// not depend on the filter, so that nothing below it moves.
func (*Panel) Height(f *view.Frame, r kit.Rect) float32 {
	const frame = 20 + headerHeight
	stations := f.State.Stations()
	m := chooseMeasure(stations, r.W-2*view.Pad, r.H-frame)
	return min(r.H, max(frame+m.height(len(m.arrange(stations, r.W-2*view.Pad))), 200))
}

// Draw draws the board, with one unit marked.
func (p *Panel) Draw(f *view.Frame, r kit.Rect, marked dispatch.CallSign) {
	r = f.Panel(r)
	all := f.State.Stations()
	stations, units := p.matching(all)
	p.cursor = max(min(p.cursor, len(units)-1), 0)
	p.drawHeader(f, r.Row(kit.FieldHeight, 6), units)
	if len(units) == 0 {
		p.drawEmpty(f, r)
		return
	}
	if f.Focused(filterID) {
		marked = units[p.cursor].CallSign
	}
	m := chooseMeasure(all, r.W, r.H)
	if p.filter.Text != "" {
		m = chooseMeasure(stations, r.W, r.H)
	}
	rows := m.arrange(stations, r.W)
	if p.follow {
		p.follow = false
		p.list.Show(slices.IndexFunc(rows, func(row []cell) bool {
			return slices.ContainsFunc(row, func(c cell) bool { return c.unit == units[p.cursor] })
		}))
	}
	f.List(r, &p.list, kit.Rows{
		ID: "board", Len: len(rows), Height: m.tile, Gap: tileGap,
		Draw: func(i int, row kit.Rect, _ bool) {
			for _, c := range rows[i] {
				area := kit.Rect{X: row.X + c.x, Y: row.Y, W: c.width, H: row.H}
				if c.unit == nil {
					drawStation(f, area, c.station)
				} else {
					drawTile(f, area, c.unit, c.unit.CallSign == marked)
				}
			}
		},
		More: func(from, to int) (string, bool) { return outOfView(f, slices.Concat(rows[:from], rows[to:])) },
	})
}

func outOfView(f *view.Frame, rows [][]cell) (text string, urgent bool) {
	hidden, calling := 0, 0
	for _, c := range slices.Concat(rows...) {
		if c.unit != nil {
			hidden++
			if c.unit.Request.Open() || f.State.AlarmOf(c.unit.CallSign) != nil {
				calling++
			}
		}
	}
	if calling > 0 {
		return f.N("board.more_calling", hidden, calling), true
	}
	return f.N("list.more", hidden), false
}

// matching applies the filter. A station keeps its counts.
func (p *Panel) matching(stations []dispatch.Group) (kept []dispatch.Group, units []*dispatch.Unit) {
	for _, station := range stations {
		station.Units = slices.DeleteFunc(slices.Clone(station.Units), func(u *dispatch.Unit) bool {
			return p.filter.Text != "" && !u.Matches(p.filter.Text)
		})
		if len(station.Units) > 0 {
			kept, units = append(kept, station), append(units, station.Units...)
		}
	}
	return kept, units
}

func (p *Panel) drawHeader(f *view.Frame, r kit.Rect, units []*dispatch.Unit) {
	f.Caption(&r, f.T("board.title"))
	f.Field(r.CutRight(170), &p.filter, kit.Input{
		ID: filterID, Hint: f.T("board.filter"),
		Changed: func(string) { p.cursor, p.follow = 0, true },
		Key: func(k kit.Key) bool {
			if k.Enter() && len(units) > 0 {
				f.ShowUnit(units[p.cursor].CallSign)
				p.Cancel()
				return true
			}
			step := k.Step(fyne.KeyUp, fyne.KeyDown) + 20*k.Step(fyne.KeyPageUp, fyne.KeyPageDown)
			p.cursor, p.follow = p.cursor+step, p.follow || step != 0
			return step != 0
		},
	})
	r.CutRight(16)

	types := slices.DeleteFunc(f.State.Types(), func(t dispatch.Group) bool { return t.Name == "" && t.Free == 0 })
	if len(types) == 0 {
		return
	}
	number, name := kit.Style{Size: 15, Bold: true}, kit.Style{Size: 15}
	const moreWidth = 30
	width, more := f.Width(f.T("board.free"), f.Minor())+8, ""
	for i, t := range types {
		next := f.Width(fmt.Sprint(t.Free), number) + f.Width(t.Name, name) + 16
		room := r.W
		if i < len(types)-1 {
			room -= moreWidth
		}
		if width+next > room {
			types, more, width = types[:i], fmt.Sprint("+", len(types)-i), width+moreWidth
			break
		}
		width += next
	}
	r = r.CutRight(width)
	f.Lead(&r, f.T("board.free"), f.Minor(), 8)
	for _, t := range types {
		if t.Free == 0 {
			f.Lead(&r, "0", number.In(f.Caution), 4)
		} else {
			f.Lead(&r, fmt.Sprint(t.Free), number, 4)
		}
		f.Lead(&r, t.Name, name, 12)
	}
	f.Text(r, more, f.Minor())
}

func (p *Panel) drawEmpty(f *view.Frame, r kit.Rect) {
	if len(f.State.Units) > 0 {
		f.Text(r.CutTop(60), f.T("board.no_match"), f.Quiet().Centered())
		return
	}
	f.Text(r.CutTop(60), f.T("board.empty"), f.Quiet().Centered())
	if p.LoadRoster != nil {
		b := f.Primary(kit.Button{Label: f.T("board.load_roster"), Do: p.LoadRoster})
		f.Button(r.CutTop(40).Inset((r.W-f.ButtonWidth(b))/2, 0), b)
	}
}

func drawStation(f *view.Frame, r kit.Rect, station *dispatch.Group) {
	name := cmp.Or(station.Name, f.T("board.no_station"))
	r.W -= 4
	if r.H < twoLines {
		f.Text(r, name, kit.Style{Size: kit.Small, Bold: true})
		return
	}
	f.Text(r.CutTop(r.H/2), name, kit.Style{Size: 15, Bold: true})
	style := kit.Style{Size: 13, Color: f.Muted}
	if station.Free == 0 && station.Name != "" {
		style = style.In(f.Caution)
	}
	f.Text(r.CutTop(18), f.T("board.station_free", station.Free, station.Size), style)
}
