package gui

import (
	"cmp"

	"funktisch/dispatch/desk"
	"funktisch/gui/internal/chrome"
	"funktisch/gui/internal/incident"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/setup"
	"funktisch/gui/internal/traffic"
	"funktisch/gui/internal/view"
)

// A page covers all but the left column, so the alarm panel stays in view.
type page struct {
	// title is the key of its title.
	title string
	draw  func(*view.Frame, kit.Rect)
	// leave may be nil.
	leave func()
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

type lowerTab int

const (
	incidentsTab lowerTab = iota
	messagesTab
	journalTab
	lowerTabs
)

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
	width, height := r.W, r.H
	s.header(f).Draw(f, r.CutTop(chrome.HeaderHeight))
	r = r.Inset(view.Gap, view.Gap)
	footer := r.CutBottom(chrome.FooterHeight)
	r.CutBottom(view.Gap)
	left := r.CutLeft(between(width, 1700, 1920, 356, 384))
	r.CutLeft(view.Gap)

	if s.page != nil {
		s.page.draw(f, drawPage(f, r, f.T(s.page.title), func() { s.escape(f) }))
	} else {
		s.form.Draw(f, r.CutRight(between(width, 1700, 1920, 510, 540)))
		r.CutRight(view.Gap)
		room := r
		room.CutBottom(between(height, 840, 1080, 240, 290) + view.Gap)
		s.board.Draw(f, r.Row(s.board.Height(f, room), view.Gap), s.unit.Shown(f))
		s.drawLower(f, r)
	}
	s.alarm.Draw(f, left.Row(between(height, 840, 1080, 330, 372), view.Gap))
	s.drawWaiting(f, f.Panel(left))

	footer = chrome.DrawFooter(f, footer)
	chrome.DrawHints(f, footer.CutBottom(24), s.hints(f), s.currentNotice(f))
	if s.player != nil {
		chrome.DrawPlayer(f, footer.CutTop(32), s.player)
	}
}

func (s *screen) header(f *view.Frame) chrome.Header {
	h := chrome.Header{Name: cmp.Or(s.Name, s.station.Settings().Name)}
	if f.Mode != desk.Replay {
		h.Buttons = append(h.Buttons, kit.Button{Label: f.T("setup.title"), Key: f.T("key.ctrl") + "+E", Do: func() { s.showSetup(f, setup.RadioTab) }})
		h.Inspect = func(view.Part) { s.showSetup(f, setup.RadioTab) }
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

func (s *screen) drawLower(f *view.Frame, r kit.Rect) {
	if s.unit.Shown(f) != "" {
		s.unit.Draw(f, r)
		return
	}
	r = f.Panel(r)
	row := r.Row(kit.FieldHeight, 4)
	f.TrailButtons(&row, kit.Button{Label: f.T("incidents.new"), Key: "F2", Do: f.Unless(false, func() { s.openIncident(f) })})
	titles := []string{
		view.Counted(f.T("incidents.title"), len(f.State.OpenIncidents())),
		view.Counted(f.T("messages.title"), traffic.Unread(f.State)),
		f.T("lamp.journal"),
	}
	f.Tabs(&row, "lower", titles, int(s.lower), func(i int) { s.lower = lowerTab(i) })
	switch s.lower {
	case messagesTab:
		s.messages.Draw(f, r)
	case journalTab:
		s.journal.Draw(f, r)
	default:
		s.incidents.Draw(f, r, s.form.Shown())
	}
}

// visitLower leads to the incidents, and from each list on to the next.
func (s *screen) visitLower(f *view.Frame) {
	ids := [lowerTabs]string{incident.ListID, traffic.MessagesID, traffic.JournalID}
	// An empty list takes no focus, so being on another than the first counts too.
	if f.Focused(ids[s.lower]) || s.lower != incidentsTab || len(f.State.Incidents) == 0 {
		s.lower = (s.lower + 1) % lowerTabs
	}
	s.closePage()
	s.unit.Hide()
	if s.lower == incidentsTab {
		s.incidents.Visit(f)
	} else {
		f.Visit(ids[s.lower])
	}
}

func (s *screen) openIncident(f *view.Frame) {
	s.closePage()
	s.unit.Hide()
	s.lower = incidentsTab
	s.form.Open(f)
}
