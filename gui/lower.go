package gui

import (
	"funktisch/gui/internal/alarm"
	"funktisch/gui/internal/incident"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/traffic"
	"funktisch/gui/internal/view"
)

// A lowerTab is one of the lists below the board.
type lowerTab int

const (
	incidentsTab lowerTab = iota
	messagesTab
	alarmsTab
	archiveTab
	journalTab
	lowerTabs
)

var lowerStops = [lowerTabs]string{incident.ListID, traffic.MessagesID, alarm.RecordsID, incident.ArchiveID, traffic.JournalID}

func (s *screen) drawLower(f *view.Frame, r kit.Rect) {
	r = f.Panel(r)
	row := r.Row(kit.FieldHeight, 4)
	f.TrailButtons(&row, kit.Button{Label: f.T("incidents.new"), Key: "F2", Do: f.Unless(false, func() { s.openIncident(f) })})
	titles := []string{
		view.Counted(f.T("incidents.title"), len(f.State.OpenIncidents())),
		view.Counted(f.T("messages.title"), traffic.Unread(f.State)),
		view.Counted(f.T("records.title"), len(f.State.Alarms)),
		f.T("archive.title"),
		f.T("lamp.journal"),
	}
	f.Tabs(&row, "lower", titles, int(s.lower), func(i int) { s.lower = lowerTab(i) })
	switch s.lower {
	case messagesTab:
		s.messages.Draw(f, r)
	case alarmsTab:
		s.records.Draw(f, r, s.alarm.Shown(f))
	case archiveTab:
		s.archive.Draw(f, r, s.form.Shown())
	case journalTab:
		s.journal.Draw(f, r)
	default:
		s.incidents.Draw(f, r, s.form.Shown())
	}
}

// visitNextList leads to the incidents, and from each list on to the next.
func (s *screen) visitNextList(f *view.Frame) {
	// An empty list takes no focus, so being on another than the first counts too.
	if f.Focused(incident.ListID) || s.lower != incidentsTab || len(f.State.Incidents) == 0 {
		s.visitList(f, (s.lower+1)%lowerTabs)
	} else {
		s.visitList(f, incidentsTab)
	}
}

func (s *screen) visitList(f *view.Frame, tab lowerTab) {
	s.closePage()
	switch s.lower = tab; {
	case tab == incidentsTab:
		s.incidents.Visit(f)
	case tab == alarmsTab && len(f.State.Alarms) > 0:
		f.Visit(alarm.NoteID)
	default:
		f.Visit(lowerStops[tab])
	}
}

// showAlarm brings an accepted emergency's notes and controls into view, unless
// that would take a list away from under the keyboard.
func (s *screen) showAlarm(f *view.Frame) {
	if !f.Focused(lowerStops[s.lower]) {
		s.lower = alarmsTab
	}
}

func (s *screen) openIncident(f *view.Frame) {
	s.lower = incidentsTab
	s.showForm().Open(f)
}
