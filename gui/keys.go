package gui

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/alarm"
	"funktisch/gui/internal/chrome"
	"funktisch/gui/internal/incident"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/setup"
	"funktisch/gui/internal/view"
)

// A binding is a key that works wherever the keyboard is.
type binding struct {
	key kit.Key
	// name is the end of the keys of its texts, "key.name" and, if it stands in
	// the footer, "hint.name".
	name   string
	hinted bool
	do     func(*screen, *view.Frame)
}

func plain(name fyne.KeyName) kit.Key   { return kit.Key{Name: name} }
func shifted(name fyne.KeyName) kit.Key { return kit.Key{Name: name, Shift: true} }
func ctrl(name fyne.KeyName) kit.Key    { return kit.Key{Name: name, Ctrl: true} }

// bindings is both what the keys do and what the help says, so the two cannot part.
func bindings() []binding {
	return []binding{
		{plain(fyne.KeyF1), "help", true, (*screen).toggleHelp},
		{plain(fyne.KeyF2), "new", true, (*screen).openIncident},
		{plain(fyne.KeyF3), "command", true, func(s *screen, f *view.Frame) { s.prompt.Visit(f, "") }},
		{plain(fyne.KeyF4), "unit", true, func(s *screen, f *view.Frame) { s.closePage(); s.board.Visit(f) }},
		{plain(fyne.KeyF5), "answer", true, func(s *screen, _ *view.Frame) { s.Do(dispatch.AnswerNext()) }},
		{shifted(fyne.KeyF5), "queue", false, func(s *screen, f *view.Frame) { s.queue.Visit(f) }},
		{plain(fyne.KeyF6), "lists", true, (*screen).visitNextList},
		{plain(fyne.KeyF7), "tasks", false, func(s *screen, f *view.Frame) { s.tasks.Visit(f) }},
		{plain(fyne.KeyF8), "alert", true, func(s *screen, f *view.Frame) {
			inView := s.page == nil && s.unit.Shown(f) == ""
			s.showForm().Alert(f, inView)
		}},
		{plain(fyne.KeyF9), "close", true, func(s *screen, f *view.Frame) { s.showForm().Close(f) }},
		{plain(fyne.KeyF10), "danger", false, func(s *screen, f *view.Frame) { s.alarm.Assess(f, dispatch.Danger) }},
		{shifted(fyne.KeyF10), "again", false, func(_ *screen, f *view.Frame) { alarm.Again(f) }},
		{plain(fyne.KeyF11), "no_danger", false, func(s *screen, f *view.Frame) { s.alarm.Assess(f, dispatch.NoDanger) }},
		{plain(fyne.KeyF12), "accept", true, func(s *screen, f *view.Frame) { s.alarm.Proceed(f) }},
		{shifted(fyne.KeyF12), "next_alarm", false, func(s *screen, f *view.Frame) { s.alarm.Next(f) }},
		{ctrl(fyne.KeyN), "overheard", false, func(s *screen, f *view.Frame) { s.visitList(f, alarmsTab) }},
		{ctrl(fyne.KeyT), "group", false, (*screen).toggleListening},
		{ctrl(fyne.KeyL), "situation", false, (*screen).reportSituation},
		{ctrl(fyne.KeyR), "undo", false, (*screen).takeBack},
		{ctrl(fyne.KeyF), "archive", false, func(s *screen, f *view.Frame) { s.visitList(f, archiveTab) }},
		{ctrl(fyne.KeyB), "reports", false, (*screen).showReports},
		{ctrl(fyne.KeyP), "paper", false, (*screen).printBoard},
		{ctrl(fyne.KeyW), "wallboard", false, func(s *screen, f *view.Frame) { s.second.open(s, f) }},
		{ctrl(fyne.KeyG), "room", false, (*screen).showRoom},
		{ctrl(fyne.KeyM), "mute", false, (*screen).toggleMute},
		{ctrl(fyne.KeyS), "export", false, (*screen).showExport},
		{ctrl(fyne.KeyE), "setup", false, func(s *screen, f *view.Frame) { s.showSetup(f, setup.RadioTab) }},
		{shifted(fyne.KeyF1), "start", false, (*screen).leaveForStart},
	}
}

// bindings returns those that make sense at this desk.
func (s *screen) bindings(f *view.Frame) []binding {
	return slices.DeleteFunc(bindings(), func(b binding) bool {
		switch b.name {
		case "setup", "new", "command", "answer", "alert", "close", "danger", "no_danger", "again", "group", "undo":
			return f.ReadOnly()
		case "room":
			return s.room.Station == nil
		case "start": // a live desk stays one for as long as its window is open
			return f.Mode == desk.Live || s.options.Opener == nil
		}
		return false
	})
}

func (b binding) label(f *view.Frame) string {
	label := string(b.key.Name)
	if b.key.Shift {
		label = f.T("key.shift") + "+" + label
	}
	if b.key.Ctrl {
		label = f.Ctrl(label)
	}
	return label
}

// menu offers the keys that lead away from the board to the mouse.
func (s *screen) menu(f *view.Frame) (entries []kit.Button) {
	all := s.bindings(f)
	for _, name := range []string{"setup", "room", "wallboard", "reports", "paper", "export", "start", "help"} {
		if i := slices.IndexFunc(all, func(b binding) bool { return b.name == name }); i >= 0 {
			entries = append(entries, kit.Button{Label: f.T("menu." + name), Key: all[i].label(f), Do: func() { all[i].do(s, f) }})
		}
	}
	return entries
}

// muteTime is how long a mute lasts. It always ends by itself.
const muteTime = 5 * time.Minute

func (s *screen) toggleMute(f *view.Frame) {
	switch {
	case f.Sound == nil:
	case f.Sound.MutedUntil().IsZero():
		f.Sound.Mute(muteTime)
		s.Notify(f.T("sound.muted", words.Span(muteTime)))
	default:
		f.Sound.Mute(0)
	}
}

func (s *screen) toggleListening(f *view.Frame) {
	if s.records.Toggle == nil || !desk.Accepted(f.State, f.Desk) {
		s.Notify(f.T("alarm.none"))
		return
	}
	s.records.Toggle()
}

// reportSituation opens the report of the unit that was answered last, or else the form's.
func (s *screen) reportSituation(f *view.Frame) {
	t := dispatch.Task{Kind: dispatch.ReportOwed, Incident: s.form.Shown()}
	if u := f.Answered(); u != nil && u.Incident != "" {
		t.Incident, t.Unit = u.Incident, u.CallSign
	}
	s.Work(t)
}

// press acts on a key before whatever has the focus sees it.
func (s *screen) press(f *view.Frame, k kit.Key) bool {
	s.menuOpen = false
	held := k.Repeat
	k.Repeat = false
	if k.Name == fyne.KeyF12 { // whichever other keys a hurried hand is on
		k.Ctrl, k.Alt = false, false
	}
	if tab := incident.Tab(strings.Index("123456", string(k.Name))); k.Ctrl && !k.Alt && len(k.Name) == 1 && tab >= 0 {
		s.showForm().Turn(f, tab)
		return true
	}
	for _, b := range s.bindings(f) {
		if b.key == k {
			if !held {
				b.do(s, f)
			}
			return true
		}
	}
	return s.pressTraining(f, k, held)
}

// pressSpare acts on a key that nothing else has used.
func (s *screen) pressSpare(f *view.Frame, k kit.Key) {
	if k.Is(fyne.KeyEscape) {
		s.escape(f)
	} else if s.player != nil {
		s.player.Press(f, k)
	}
}

// escape leads back to the work, and the keyboard to where it was.
func (s *screen) escape(f *view.Frame) {
	if s.page != nil && s.page.cancel != nil && s.page.cancel() {
		return
	}
	if !s.alarm.Cancel(f) && !s.form.Cancel() {
		s.showForm()
		s.board.Cancel()
		s.lower = incidentsTab
	}
	f.Return()
	if s.player != nil { // whose keys are those that a field would take
		f.Blur()
	}
}

func (s *screen) toggleHelp(f *view.Frame) {
	const title = "help.title"
	if s.page != nil && s.page.title == title {
		s.escape(f)
		return
	}
	s.openPage(&page{title: title, draw: func(f *view.Frame, r kit.Rect) { chrome.DrawHelp(f, r, s.help(f)) }})
	f.Visit(title)
}

func (s *screen) shortcuts(f *view.Frame) []chrome.Shortcut {
	var all []chrome.Shortcut
	for _, b := range s.bindings(f) {
		shortcut := chrome.Shortcut{Key: b.label(f), Meaning: f.T("key." + b.name)}
		if b.hinted {
			shortcut.Hint = f.T("hint." + b.name)
		}
		all = append(all, shortcut)
	}
	return all
}

// listed returns shortcuts whose texts are "help.name_key" and "help.name".
func listed(f *view.Frame, names ...string) []chrome.Shortcut {
	var all []chrome.Shortcut
	for _, name := range names {
		meaning := f.T("help." + name)
		all = append(all, chrome.Shortcut{Key: f.T("help." + name + "_key"), Meaning: meaning, Hint: meaning})
	}
	return all
}

func playerShortcuts(f *view.Frame) []chrome.Shortcut {
	return listed(f, "play", "jump", "shift_incident", "shift_emergency", "shift_step", "speed", "ends", "shift_log")
}

func (s *screen) hints(f *view.Frame) []chrome.Shortcut {
	if s.player != nil {
		return playerShortcuts(f)
	}
	return s.shortcuts(f)
}

func (s *screen) help(f *view.Frame) []chrome.Section {
	sections := []chrome.Section{
		{Title: f.T("help.everywhere"), Shortcuts: s.shortcuts(f)},
		{Title: f.T("help.moving"), Shortcuts: listed(f, "tab", "enter", "arrows", "escape", "digits", "star", "delete", "insert", "pages")},
	}
	if s.player != nil {
		sections = append(sections, chrome.Section{Title: f.T("mode.replay"), Shortcuts: append(playerShortcuts(f), listed(f, "take_over")...)})
	}
	return append(sections, s.trainingHelp(f)...)
}
