// Package room is the page of the room: who is present and has what, the
// conflicts, and how a desk joins, founds or serves one.
package room

import (
	"strings"

	"funktisch/dispatch/room"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A Station is a live desk, as far as rooms go; see package desk. All methods but
// the last two may wait.
type Station interface {
	Join(path string) error
	Found(address string) error
	Leave() error
	StopServing() error
	Serving() (address string, err error)
	KeysFolder() string
}

const (
	joinID    = "room/join"
	addressID = "room/address"
)

// Page is the page of the room.
type Page struct {
	Station Station
	Conflicts

	desks   kit.List
	address kit.Field
	picker  *files.Picker
	// asking is the button that has been pressed once, and must be pressed again.
	asking  string
	busy    bool
	problem string
	founded bool
}

// Show gives the keyboard to the page.
func (p *Page) Show(f *view.Frame) {
	p.picker, p.asking, p.problem = nil, "", ""
	if f.Room == nil {
		f.Visit(joinID)
	} else {
		f.Visit(conflictsID)
	}
}

// Cancel closes the choice of a file, and reports whether it was open.
func (p *Page) Cancel() bool {
	open := p.picker != nil
	p.picker = nil
	return open
}

// Draw draws the page.
func (p *Page) Draw(f *view.Frame, r kit.Rect) {
	switch {
	case p.picker != nil:
		f.Heading(&r, p.picker.Title)
		p.picker.Draw(f, r)
	case f.Room == nil:
		p.drawAlone(f, r)
	default:
		p.drawJoined(f, r)
	}
}

func (p *Page) drawAlone(f *view.Frame, r kit.Rect) {
	r.W = min(r.W, 860)
	f.Paragraph(&r, f.T("room.alone"), kit.Style{})
	section := func(name string) kit.Rect {
		r.CutTop(24)
		f.Heading(&r, f.T("room."+name))
		f.Paragraph(&r, f.T("room."+name+"_help"), f.Quiet())
		r.CutTop(8)
		return r.CutTop(kit.FieldHeight)
	}
	row := section("join")
	f.LeadButton(&row, f.Primary(kit.Button{ID: joinID, Label: f.T("room.choose"), Do: f.Unless(p.busy, func() { p.choose(f, "room.join") })}))

	row = section("found")
	found := f.Unless(p.busy || p.address.Text == "", func() {
		address := strings.TrimSpace(p.address.Text)
		p.run(f, func() error { return p.Station.Found(address) }, func() { p.founded = true })
	})
	f.Field(row.CutLeft(380), &p.address, kit.Input{ID: addressID, Hint: f.T("room.address"), Key: func(k kit.Key) bool {
		return found != nil && kit.OnEnter(found)(k)
	}})
	row.CutLeft(6)
	f.LeadButton(&row, kit.Button{ID: "room/found", Label: f.T("room.found"), Do: found})

	row = section("serve")
	p.drawServer(f, &row)
	r.CutTop(16)
	f.Paragraph(&r, p.news(f), f.Warning())
}

func (p *Page) drawJoined(f *view.Frame, r kit.Rect) {
	drawStanding(f, &r)
	if p.founded {
		f.Paragraph(&r, f.T("room.founded", p.Station.KeysFolder()), kit.Style{Color: f.Good})
	}
	actions := r.CutBottom(kit.FieldHeight)
	r.CutBottom(view.Gap)
	if news := p.news(f); news != "" {
		note := r.CutBottom(24 * float32(len(f.Wrap(news, f.Warning(), r.W))))
		f.Paragraph(&note, news, f.Warning())
	}
	r.CutTop(view.Pad)
	drawDesks(f, r.Row(min(desksHeight(f), r.H*0.6), 20), &p.desks)
	p.draw(f, r)

	f.LeadButton(&actions, kit.Button{ID: joinID, Label: f.T("room.other_file"), Do: f.Unless(p.busy, func() { p.choose(f, "room.join") })})
	f.LeadButton(&actions, p.twice(f, "room.leave", p.Station.Leave))
	actions.CutLeft(24)
	p.drawServer(f, &actions)
}

func drawStanding(f *view.Frame, r *kit.Rect) {
	line, state := r.CutTop(32), kit.Style{Size: kit.Large, Bold: true}
	details := words.Join(f.T("room.series", f.Series), f.T("room.servers", strings.Join(f.Room.Addresses, ", ")))
	switch {
	case f.Room.Err != nil:
		f.Lead(&line, f.T("room.cut_off_since", f.Seconds(f.Room.CutOff)), state.In(f.Caution), 16)
		f.Text(line, details, f.Quiet())
		f.Paragraph(r, f.RoomTrouble()+" "+f.N("room.pending", f.Room.Pending), kit.Style{})
		return
	case f.Room.Connected:
		f.Lead(&line, f.T("room.connected"), state.In(f.Good), 16)
		if f.Room.Servers > 1 {
			details = words.Join(details, f.T("room.servers_up", f.Room.ServersUp, f.Room.Servers))
		}
	default:
		f.Lead(&line, f.T("room.connecting"), state, 16)
	}
	f.Text(line, details, f.Quiet())
}

func (p *Page) drawServer(f *view.Frame, r *kit.Rect) {
	address, err := p.Station.Serving()
	if address == "" {
		f.LeadButton(r, kit.Button{ID: "room/serve", Label: f.T("room.choose_server"), Do: f.Unless(p.busy, func() { p.choose(f, "room.serve") })})
		return
	}
	f.LeadButton(r, p.twice(f, "room.stop_serving", p.Station.StopServing))
	if r.CutLeft(6); err == nil {
		f.Text(*r, f.T("room.serving", address), f.Quiet())
	}
}

// news words what is under way or has gone wrong.
func (p *Page) news(f *view.Frame) string {
	_, err := p.Station.Serving()
	switch {
	case p.busy:
		return f.T("room.busy")
	case p.asking != "":
		return f.T(p.asking + "_warning")
	case p.problem == "" && err != nil:
		return f.Problem(err)
	}
	return p.problem
}

// twice returns a button whose first press only says what the second will do.
func (p *Page) twice(f *view.Frame, key string, work func() error) kit.Button {
	b := kit.Button{ID: key, Label: f.T(key), Do: f.Unless(p.busy, func() { p.asking = key })}
	if p.asking == key {
		b.Fill, b.Style.Color, b.Do = kit.Amber, kit.Black, func() { p.run(f, work, func() { p.founded = false }) }
	}
	return b
}

func (p *Page) choose(f *view.Frame, title string) {
	p.picker = &files.Picker{Title: f.T(title), Endings: []string{room.Extension}, Choose: func(path string) {
		if !p.busy {
			p.run(f, func() error { return p.Station.Join(path) }, func() { p.picker = nil })
		}
	}}
	p.picker.Start(f)
}

func (p *Page) run(f *view.Frame, work func() error, done func()) {
	p.busy, p.asking, p.problem = true, "", ""
	f.Background(func() func() {
		err := work()
		return func() {
			switch p.busy = false; {
			case err == nil:
				done()
			case p.picker != nil:
				p.picker.Fail(f.Problem(err))
			default:
				p.problem = f.Problem(err)
			}
		}
	})
}
