package gui

import (
	"cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/line"
	"funktisch/gui/internal/chrome"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/player"
	"funktisch/gui/internal/setup"
	"funktisch/gui/internal/view"
)

// A page covers all but the left column, so the alarm panel stays in view.
type page struct {
	// title is the key of its title.
	title string
	draw  func(*view.Frame, kit.Rect)
	// leave may be nil.
	leave func()
	// cancel, if not nil, gets Esc first, and reports whether it has used it.
	cancel func() bool
}

func (s *screen) openPage(p *page) {
	s.closePage()
	s.page = p
}

func (s *screen) closePage() {
	if s.page != nil && s.page.leave != nil {
		s.page.leave()
	}
	s.page = nil
}

// between returns small at the tightest layout, large at the design's, and a
// value in between for a size in between.
func between(size, tightest, design, small, large float32) float32 {
	return small + (large-small)*min(max((size-tightest)/(design-tightest), 0), 1)
}

// draw lays the desk out. The order of drawing is the order of Tab, so the form comes first.
func (s *screen) draw(f *view.Frame, r kit.Rect) {
	if !s.begun {
		s.begin(f)
	}
	s.room.Tell(f)
	width, height := r.W, r.H
	s.header(f).Draw(f, r.CutTop(chrome.HeaderHeight))
	r = r.Inset(view.Gap, view.Gap)
	footerHeight := float32(chrome.FooterHeight)
	if s.player != nil {
		footerHeight = player.Height(height)
		height -= footerHeight - chrome.FooterHeight
	}
	footer := r.CutBottom(footerHeight)
	r.CutBottom(view.Gap)
	left := r.CutLeft(between(width, 1700, 1920, 356, 384))
	r.CutLeft(view.Gap)

	if s.page != nil {
		s.page.draw(f, drawPage(f, r, f.T(s.page.title), func() { s.escape(f) }))
	} else {
		if right := r.CutRight(between(width, 1700, 1920, 510, 540)); s.unit.Shown(f) != "" {
			s.unit.Draw(f, right)
		} else {
			s.form.Draw(f, right)
		}
		r.CutRight(view.Gap)
		s.drawTraining(f, &r)
		room := r
		room.CutBottom(between(height, 840, 1080, 240, 290) + view.Gap)
		s.board.Draw(f, r.Row(s.board.Height(f, room), view.Gap), s.unit.Shown(f))
		s.drawLower(f, r)
	}
	s.alarm.Draw(f, left.Row(between(height, 840, 1080, 330, 372), view.Gap))
	s.drawWaiting(f, f.Panel(left))

	if s.player != nil {
		footer = s.player.Draw(f, footer)
	} else {
		footer = chrome.DrawFooter(f, footer)
		s.drawCommands(f, footer.CutTop(kit.FieldHeight))
	}
	chrome.DrawHints(f, footer.CutBottom(24), s.hints(f), s.currentNotice())
}

// drawCommands draws the command line, and beside it what can be taken back.
func (s *screen) drawCommands(f *view.Frame, r kit.Rect) {
	b := kit.Button{ID: "undo", Label: f.T("undo.label"), Key: f.Ctrl("R"), Style: kit.Style{Size: kit.Small}}
	if s.undo != nil {
		subject := cmp.Or(string(dispatch.UnitIn(s.undone)), string(dispatch.IncidentIn(s.undone)))
		b.Label, b.Do = f.T("undo.what", subject, f.T("action."+s.undone.Kind())), func() { s.takeBack(f) }
	}
	f.Button(r.CutRight(340), b)
	r.CutRight(6)
	s.prompt.Draw(f, r, s.form.Shown())
}

func (s *screen) header(f *view.Frame) chrome.Header {
	h := chrome.Header{Name: cmp.Or(s.Name, s.station.Settings().Name), Menu: s.menu(f), MenuOpen: &s.menuOpen}
	if f.Mode == desk.Replay {
		return h
	}
	operator := cmp.Or(f.State.Operators[f.Desk], f.T("desk.no_operator"))
	h.Operator = kit.Button{ID: "operator", Label: f.T("desk.operator", operator), InRow: true, Do: func() { s.prompt.Visit(f, line.Operator) }}
	if s.room.Station != nil {
		h.Conflicts = s.room.Unseen(f)
	}
	h.Inspect = func(part view.Part) {
		if part == view.RoomPart {
			s.showRoom(f)
			return
		}
		s.showSetup(f, map[view.Part]setup.Tab{view.SoundPart: setup.SoundTab, view.JournalPart: setup.DeskTab}[part])
	}
	return h
}

// drawWaiting shares the room between the queue and the tasks. The queue comes
// first, but the most urgent task is always in view.
func (s *screen) drawWaiting(f *view.Frame, r kit.Rect) {
	forTasks := min(s.tasks.Height(f), 108)
	s.queue.Draw(f, r.Row(min(max(s.queue.Height(f), r.H*0.5), r.H-forTasks-view.Gap), view.Gap))
	s.tasks.Draw(f, r)
}
