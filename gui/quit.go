package gui

import (
	"slices"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/room"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const stayID = "quit/stay"

// askToQuit answers the window's close button. A live desk asks first, on a page,
// so that the alarm panel and the keys stay at work meanwhile.
func (w *window) askToQuit() {
	s := w.screen
	if s == nil || s.Desk.Snapshot().Mode != desk.Live {
		w.native.Close()
		return
	}
	s.form.Flush(s)
	s.openPage(&page{title: "care.quit_title", draw: s.drawQuit})
	w.current().Visit(stayID) // so that a stray Enter ends nothing
	w.sheet.Redraw()
}

func (s *screen) drawQuit(f *view.Frame, r kit.Rect) {
	r = r.Inset(max((r.W-720)/2, 0), min(r.H/6, 120))
	f.Text(r.Row(44, 8), f.T("care.quit_question"), kit.Style{Size: 28, Bold: true})
	f.Paragraph(&r, f.T("care.quit_text"), kit.Style{Size: kit.Large})
	r.CutTop(12)
	for _, warning := range s.quitWarnings(f) {
		f.Paragraph(&r, warning, f.Warning().Strong())
	}
	r.CutTop(16)
	row := r.CutTop(44)
	f.LeadButton(&row, f.Primary(kit.Button{ID: stayID, Label: f.T("care.quit_stay"), Do: func() { s.escape(f) }}))
	f.LeadButton(&row, kit.Button{ID: "quit/leave", Label: f.T("care.quit_leave"), Do: s.native.Close})
}

// quitWarnings lists what would be left behind.
func (s *screen) quitWarnings(f *view.Frame) (warnings []string) {
	for _, a := range f.State.Alarms[:min(len(f.State.Alarms), 5)] {
		warnings = append(warnings, f.T("care.quit_alarm", a.Unit))
	}
	if f.Room != nil {
		if address, _ := s.room.Station.Serving(); address != "" && f.Room.ServersUp-1 <= f.Room.Servers/2 {
			warnings = append(warnings, f.T("care.quit_server"))
		}
		elsewhere := func(p room.Presence) bool { return p.Desk != f.Desk && p.Receiving > 0 }
		if f.Hearing() && !slices.ContainsFunc(f.Room.Desks, elsewhere) {
			warnings = append(warnings, f.T("care.quit_radio"))
		}
	}
	if f.SaveErr != nil {
		warnings = append(warnings, f.N("care.quit_unsaved", int(f.State.Events-f.Saved)))
	}
	if f.Room != nil && f.Room.Err != nil && f.Room.Pending > 0 {
		warnings = append(warnings, f.N("care.quit_pending", f.Room.Pending))
	}
	if n := len(f.State.OpenIncidents()); n > 0 {
		warnings = append(warnings, f.N("care.quit_incidents", n))
	}
	return warnings
}
