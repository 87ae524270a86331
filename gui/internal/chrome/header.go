// Package chrome is what frames the panels: the header with its lamps and its
// clock, the footer and the list of keys.
package chrome

import (
	"slices"
	"time"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// HeaderHeight is the height of the header.
const HeaderHeight = 46

// clearOfAlarm is where the left column ends at the latest. Nothing covers that column.
const clearOfAlarm = 400

// Header describes the top of the window.
type Header struct {
	// Name is the desk's or the replayed file's.
	Name string
	// Operator stands after the mode, if it has a label.
	Operator kit.Button
	// Menu holds all else, so that a fault always has room to be read.
	Menu     []kit.Button
	MenuOpen *bool
	// Conflicts counts those that the dispatcher has yet to look at.
	Conflicts int
	// Inspect is what a click on a lamp does. It may be nil.
	Inspect func(view.Part)
}

// Draw draws the header.
func (h Header) Draw(f *view.Frame, r kit.Rect) {
	fill, live := f.Palette.Panel, f.Mode == desk.Live
	if !live {
		fill = kit.Mix(fill, view.ModeColor(f.Mode), 0.25)
	}
	f.Shape(r, fill, kit.Corners{})
	r = r.Inset(14, 0)
	f.Lead(&r, "Funktisch", kit.Style{Size: 18, Bold: true}, 18)
	if h.Name != "" {
		r.CutLeft(f.Text(kit.Rect{X: r.X, Y: r.Y, W: 260, H: r.H}, h.Name, f.Quiet()) + 18)
	}
	mode, style := f.T("mode."+string(f.Mode)), kit.Style{Size: 15, Bold: true}
	badge := r.CutLeft(f.Width(mode, style) + 24).Middle(26)
	r.CutLeft(18)
	if live {
		f.Outline(badge, f.Good, 1)
		f.Text(badge, mode, style.In(f.Good).Centered())
	} else {
		f.Fill(badge, view.ModeColor(f.Mode))
		f.Text(badge, mode, style.In(kit.White).Centered())
	}
	row := r.Middle(28)
	h.drawButtons(f, &row)

	f.Text(row.CutRight(108), f.Now.Format(time.TimeOnly), kit.Style{Size: 24, Bold: true})
	row.CutRight(14)
	date := f.Date(f.Now)
	if f.Mode == desk.Replay {
		date += f.Now.Format(" 2006")
	}
	f.Trail(&row, date, f.Quiet(), 22)
	faults := f.Faults()
	h.drawLamps(f, &row, faults)
	drawBanner(f, row.Inset(8, 0), faults)
}

func (h Header) drawButtons(f *view.Frame, r *kit.Rect) {
	small := kit.Style{Size: kit.Small}
	if h.Operator.Label != "" {
		h.Operator.Style = small
		f.LeadButton(r, h.Operator)
	}
	r.CutLeft(clearOfAlarm - r.X)
	menu := kit.Rect{X: r.X, Y: HeaderHeight, W: 330, H: 8 + 34*float32(len(h.Menu))}
	f.LeadButton(r, kit.Button{Label: f.T("menu.title"), InRow: true, Style: small, Do: func() { *h.MenuOpen = !*h.MenuOpen }})
	if !*h.MenuOpen {
		return
	}
	f.Overlay(menu, func() {
		// A click beside the menu closes it, but one on the alarm panel is never spent on that.
		f.Target(kit.Target{Rect: kit.Rect{X: clearOfAlarm, W: 1e5, H: 1e5}, Click: func() { *h.MenuOpen = false }})
		rows := menu.Inset(4, 4)
		for _, b := range h.Menu {
			row := rows.CutTop(34)
			click := func() {
				if *h.MenuOpen = false; b.Do != nil {
					b.Do()
				}
			}
			if hovered, _ := f.Target(kit.Target{ID: "menu/" + b.Label, Rect: row, Click: click}); hovered {
				f.Fill(row, f.Hover)
			}
			row = row.Inset(10, 0)
			f.Trail(&row, b.Key, f.Minor(), 8)
			f.Text(row, b.Label, kit.Style{})
		}
	})
}

func (h Header) drawLamps(f *view.Frame, r *kit.Rect, faults []view.Fault) {
	parts := []view.Part{view.JournalPart, view.SoundPart, view.RadioPart}
	if f.Mode == desk.Replay {
		parts = []view.Part{view.SoundPart}
	} else if f.Room != nil {
		parts = append(parts, view.RoomPart)
	}
	for _, part := range parts {
		label, dot, style := f.T("lamp."+string(part)), f.Good, kit.Style{Size: 15}
		switch {
		case part == view.SoundPart && f.SoundStatus().Mute() == nil && f.Sound != nil && !f.Sound.MutedUntil().IsZero():
			label, dot, style = f.T("lamp.muted", words.Stopwatch(time.Until(f.Sound.MutedUntil()))), kit.Amber, style.In(f.Caution).Strong()
		case slices.ContainsFunc(faults, func(fault view.Fault) bool { return fault.Part == part }):
			label, dot, style = f.T("lamp."+string(part)+"_off"), kit.Amber, style.In(f.Caution).Strong()
		case part == view.RoomPart && h.Conflicts > 0:
			label, dot, style = f.N("room.unseen", h.Conflicts), kit.Amber, style.In(f.Caution).Strong()
		case part == view.RoomPart && !f.Room.Connected:
			label, dot = f.T("room.lamp_connecting"), f.Faint
		case part == view.RadioPart && !f.Hearing() && f.RoomHearing():
			label = f.T("room.lamp_radio")
		case part == view.RadioPart && len(f.Radios) == 0:
			label, dot = f.T("room.lamp_no_radio"), f.Faint
		case part == view.RadioPart && !f.Hearing():
			label, dot = f.T("lamp.connecting"), f.Faint
		case part == view.RadioPart:
			label = radioLabel(f, label)
		}
		lamp := r.CutRight(f.Width(label, style) + 18)
		r.CutRight(20)
		if h.Inspect != nil {
			f.Target(kit.Target{Rect: lamp, Click: func() { h.Inspect(part) }})
		}
		f.Dot(lamp.CutLeft(10), 10, dot)
		f.Text(lamp, label, style.Right())
	}
}

func radioLabel(f *view.Frame, label string) string {
	if r := f.Radios[0]; len(f.Radios) == 1 && r.SignalKnown {
		label += " " + words.Signal(r.SignalDBm)
	}
	if !f.Send {
		label = words.Join(label, f.T("lamp.listens"))
	}
	return label
}

// drawBanner names the faults, also while an emergency has the panel that explains them.
func drawBanner(f *view.Frame, r kit.Rect, faults []view.Fault) {
	if len(faults) == 0 {
		return
	}
	var headlines []string
	for _, fault := range faults {
		headlines = append(headlines, fault.Headline)
	}
	f.Fill(r, kit.Amber)
	f.Text(r.Inset(10, 0), words.Join(slices.Compact(headlines)...), kit.Style{Color: kit.Black, Bold: true}.Centered())
}
