package gui

import (
	"cmp"
	"time"

	"funktisch/dispatch"
	"funktisch/gui/internal/alarm"
	"funktisch/gui/internal/board"
	"funktisch/gui/internal/incident"
	"funktisch/gui/internal/player"
	"funktisch/gui/internal/prompt"
	"funktisch/gui/internal/queue"
	"funktisch/gui/internal/reports"
	"funktisch/gui/internal/room"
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
	player *player.Panel

	alarm     alarm.Panel
	queue     queue.Panel
	tasks     tasks.Panel
	board     board.Panel
	unit      unit.Panel
	incidents incident.List
	form      incident.Form
	archive   incident.Archive
	records   alarm.Records
	prompt    prompt.Line
	messages  traffic.Messages
	journal   traffic.Journal
	setup     setup.Pages
	reports   reports.Page
	room      room.Page

	// lower is the list below the board.
	lower lowerTab
	// page, if not nil, takes the place of the board, the lists and the form.
	page *page

	// undo takes back the last action, whose main fact is undone.
	undo   dispatch.Command
	undone dispatch.Fact

	notice   string
	noticeAt time.Time
	menuOpen bool
	begun    bool
	// location caches the zone that is named so.
	location *time.Location
}

func newScreen(w *window, session Session) *screen {
	s := &screen{window: w, Session: session}
	if replay, ok := session.Desk.(player.Replay); ok {
		s.player = player.New(replay)
		s.player.TakeOver = s.takeOver()
		s.player.Show = func(number dispatch.IncidentNumber) { s.showForm().Preselect(s.frame, number) }
	}
	s.room.Station, _ = session.Desk.(room.Station)
	if station, ok := session.Desk.(setup.Station); ok {
		s.station = station
		s.board.LoadRoster = func() {
			s.showSetup(s.frame, setup.RosterTab)
			s.setup.ImportRoster(s.frame)
		}
	} else {
		s.station = setup.Transient(w.options.Settings, session.Desk.Snapshot().State.Rules, session.Desk.Do)
	}
	if radios, ok := session.Desk.(interface{ ToggleListening() }); ok {
		s.records.Toggle = radios.ToggleListening
	}
	if w.options.Sound != nil {
		w.options.Sound.Follow(session.Desk, s.station.Settings, s.station.Dir())
	}
	s.setup.Station, s.records.Dir = s.station, s.station.Dir()
	s.form.Print = s.PrintIncident
	s.form.History, s.archive.History = session.Desk, session.Desk
	s.alarm.Accepted, s.alarm.Closed = s.showAlarm, func(*view.Frame) {
		if s.lower == alarmsTab && !s.records.Noting() {
			s.lower = incidentsTab
		}
	}
	s.archive.Show = func(in *dispatch.Incident) { s.showForm().ShowFiled(s.frame, in) }
	s.unit.Swap = func(number dispatch.IncidentNumber, name dispatch.CallSign) { s.showForm().Swap(s.frame, number, name) }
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
	s.beginTraining(f)
}

// Do saves what has been typed first, so that an alert carries the whole address.
func (s *screen) Do(command dispatch.Command) ([]dispatch.Fact, bool) {
	s.form.Flush(s)
	facts, undo, err := s.Desk.Act(command)
	if err != nil {
		s.Notify(s.frame.Problem(err))
	} else if n := len(facts); n > 0 && !dispatch.IsTyping(facts[n-1]) {
		s.undo, s.undone = undo, facts[n-1]
		s.notice = "" // as a rule it asked for this, or said that it was not done
	}
	return facts, err == nil
}

// takeBack undoes the last action. What has gone over the air cannot be called back.
func (s *screen) takeBack(f *view.Frame) {
	if s.undo == nil {
		s.Notify(f.T("undo.nothing"))
		return
	}
	fact := s.undone
	if _, ok := s.Do(s.undo); !ok {
		return
	}
	notice := f.T("event.taken_back", f.T("action."+fact.Kind()))
	switch fact.(type) {
	case *dispatch.UnitAlerted, *dispatch.UnitStoodDown:
		if !f.Send {
			notice += ". " + f.T("undo.tell_crew")
		}
	}
	s.Notify(notice)
}

func (s *screen) Notify(text string) { s.notice, s.noticeAt = text, time.Now() }

func (s *screen) currentNotice() string {
	if time.Since(s.noticeAt) < noticeTime {
		return s.notice
	}
	return ""
}

func (s *screen) ShowUnit(name dispatch.CallSign) {
	s.closePage()
	s.unit.Show(s.frame, name)
}

// showForm brings the form into view.
func (s *screen) showForm() *incident.Form {
	s.closePage()
	s.unit.Hide()
	return &s.form
}

func (s *screen) ShowIncident(number dispatch.IncidentNumber) { s.showForm().Show(s.frame, number) }

func (s *screen) Work(t dispatch.Task) {
	if t.Incident != "" {
		s.showForm().Work(s.frame, t)
	}
}

func (s *screen) NameValue(value uint16) {
	s.showSetup(s.frame, setup.KeysTab)
	s.setup.NameValue(s.frame, value)
}

func (s *screen) showSetup(f *view.Frame, tab setup.Tab) {
	s.openPage(&page{title: "setup.title", draw: s.setup.Draw, leave: s.setup.Leave, cancel: s.setup.Cancel})
	s.setup.Show(f, tab)
}
