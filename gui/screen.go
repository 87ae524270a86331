package gui

import (
	"cmp"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/site"
	"funktisch/gui/internal/alarm"
	"funktisch/gui/internal/board"
	"funktisch/gui/internal/chrome"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/incident"
	"funktisch/gui/internal/queue"
	"funktisch/gui/internal/setup"
	"funktisch/gui/internal/tasks"
	"funktisch/gui/internal/traffic"
	"funktisch/gui/internal/unit"
	"funktisch/gui/internal/view"
)

// noticeTime is how long a notice stays.
const noticeTime = 6 * time.Second

// A screen is the panels of one desk, and their [view.Host].
type screen struct {
	*window
	Session
	station setup.Station
	// player is nil unless the desk is a replay.
	player chrome.Player

	alarm     alarm.Panel
	queue     queue.Panel
	tasks     tasks.Panel
	board     board.Panel
	unit      unit.Panel
	incidents incident.List
	form      incident.Form
	messages  traffic.Messages
	journal   traffic.Journal
	setup     setup.Pages

	// lower is the list below the board.
	lower lowerTab
	// page, if not nil, takes the place of the board, the lists and the form.
	page *page

	notice   string
	noticeAt time.Time
	begun    bool
	// location caches the zone that is named so.
	location *time.Location
}

func newScreen(w *window, session Session) *screen {
	s := &screen{window: w, Session: session}
	s.player, _ = session.Desk.(chrome.Player)
	if station, ok := session.Desk.(setup.Station); ok {
		s.station = station
		s.board.LoadRoster = s.pickRoster
	} else {
		s.station = setup.Transient(w.options.Settings)
	}
	s.setup.Station = s.station
	return s
}

func (s *screen) zone() *time.Location {
	if settings := s.station.Settings(); s.location == nil || s.location.String() != settings.Zone {
		s.location = settings.Location()
	}
	return cmp.Or(s.Zone, s.location)
}

// begin sets what the first picture shows.
func (s *screen) begin(f *view.Frame) {
	s.begun = true
	for _, in := range f.State.OpenIncidents() {
		if s.form.Shown() == "" || len(in.Units()) > 1 {
			s.form.Preselect(f, in.Number)
		}
	}
}

// Do saves what has been typed first, so that an alert carries the whole address.
func (s *screen) Do(command dispatch.Command) ([]dispatch.Fact, bool) {
	s.form.Flush(s)
	facts, err := s.Desk.Do(command)
	if err != nil {
		s.Notify(s.frame.Problem(err))
	}
	return facts, err == nil
}

func (s *screen) Notify(text string) { s.notice, s.noticeAt = text, time.Now() }

func (s *screen) currentNotice(f *view.Frame) string {
	switch {
	case time.Since(s.noticeAt) < noticeTime:
		return s.notice
	case f.Mode == desk.Replay && f.Playback.CutAt > 0 && (!f.Playback.Playing || f.Now.Sub(f.Playback.From) < time.Minute):
		return f.T("player.cut_off", f.Playback.CutAt)
	}
	return ""
}

func (s *screen) ShowUnit(name dispatch.CallSign) {
	s.closePage()
	s.unit.Show(s.frame, name)
}

func (s *screen) ShowIncident(number dispatch.IncidentNumber) {
	s.closePage()
	s.form.Show(s.frame, number)
}

func (s *screen) NameValue(value uint16) {
	s.showSetup(s.frame, setup.KeysTab)
	s.setup.NameValue(s.frame, value)
}

func (s *screen) showSetup(f *view.Frame, tab setup.Tab) {
	s.openPage(&page{title: "setup.title", draw: s.setup.Draw, leave: s.setup.Leave})
	s.setup.Show(f, tab)
}

func (s *screen) pickRoster() {
	picker := &files.Picker{Endings: []string{".csv", ".tsv", ".txt", ".xlsx"}}
	picker.Choose = func(path string) {
		s.Background(func() func() {
			units, err := site.ReadRoster(path)
			return func() {
				if err != nil {
					picker.Fail(s.frame.Problem(err))
				} else if _, ok := s.Do(dispatch.SetRoster(units)); ok {
					s.closePage()
				}
			}
		})
	}
	s.openPage(&page{title: "board.load_roster", draw: picker.Draw})
	picker.Start(s.frame)
}
