package gui

import (
	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/gui/internal/chrome"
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
	onDesk := func(do func(*screen, *view.Frame)) func(*screen, *view.Frame) {
		return func(s *screen, f *view.Frame) { s.closePage(); do(s, f) }
	}
	return []binding{
		{plain(fyne.KeyF1), "help", true, (*screen).toggleHelp},
		{plain(fyne.KeyF2), "new", true, (*screen).openIncident},
		{plain(fyne.KeyF4), "unit", true, onDesk(func(s *screen, f *view.Frame) { s.board.Visit(f) })},
		{plain(fyne.KeyF5), "answer", true, func(s *screen, _ *view.Frame) { s.Do(dispatch.AnswerNext()) }},
		{shifted(fyne.KeyF5), "queue", false, func(s *screen, f *view.Frame) { s.queue.Visit(f) }},
		{plain(fyne.KeyF6), "lists", true, (*screen).visitLower},
		{plain(fyne.KeyF7), "tasks", false, func(s *screen, f *view.Frame) { s.tasks.Visit(f) }},
		{plain(fyne.KeyF8), "alert", true, onDesk(func(s *screen, f *view.Frame) { s.form.Alert(f) })},
		{plain(fyne.KeyF9), "close", true, onDesk(func(s *screen, f *view.Frame) { s.form.Close(f) })},
		{plain(fyne.KeyF10), "danger", false, func(s *screen, f *view.Frame) { s.alarm.Assess(f, dispatch.Danger) }},
		{plain(fyne.KeyF11), "no_danger", false, func(s *screen, f *view.Frame) { s.alarm.Assess(f, dispatch.NoDanger) }},
		{plain(fyne.KeyF12), "accept", true, func(s *screen, f *view.Frame) { s.alarm.Proceed(f) }},
		{shifted(fyne.KeyF12), "next_alarm", false, func(s *screen, f *view.Frame) { s.alarm.Next(f) }},
		{ctrl(fyne.KeyE), "setup", false, func(s *screen, f *view.Frame) {
			if !f.ReadOnly() {
				s.showSetup(f, setup.RadioTab)
			}
		}},
	}
}

// press acts on a key before whatever has the focus sees it.
func (s *screen) press(f *view.Frame, k kit.Key) bool {
	held := k.Repeat
	k.Repeat = false
	if k.Name == fyne.KeyF12 { // whichever other keys a hurried hand is on
		k.Ctrl, k.Alt = false, false
	}
	for _, b := range bindings() {
		if b.key == k {
			if !held {
				b.do(s, f)
			}
			return true
		}
	}
	return false
}

// pressSpare acts on a key that nothing else has used.
func (s *screen) pressSpare(f *view.Frame, k kit.Key) {
	if k.Is(fyne.KeyEscape) {
		s.escape(f)
	} else if s.player != nil {
		chrome.PressPlayer(f, s.player, k)
	}
}

// escape leads back to the work, and the keyboard to where it was.
func (s *screen) escape(f *view.Frame) {
	if !s.alarm.Cancel(f) && !s.form.Cancel() {
		s.closePage()
		s.unit.Hide()
		s.board.Cancel()
		s.lower = incidentsTab
	}
	f.Return()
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

func shortcuts(f *view.Frame) []chrome.Shortcut {
	var all []chrome.Shortcut
	for _, b := range bindings() {
		s := chrome.Shortcut{Key: string(b.key.Name), Meaning: f.T("key." + b.name)}
		if b.key.Shift {
			s.Key = f.T("key.shift") + "+" + s.Key
		}
		if b.key.Ctrl {
			s.Key = f.T("key.ctrl") + "+" + s.Key
		}
		if b.hinted {
			s.Hint = f.T("hint." + b.name)
		}
		all = append(all, s)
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
	return listed(f, "play", "jump", "speed", "step", "ends")
}

func (s *screen) hints(f *view.Frame) []chrome.Shortcut {
	if s.player != nil {
		return playerShortcuts(f)
	}
	return shortcuts(f)
}

func (s *screen) help(f *view.Frame) []chrome.Section {
	sections := []chrome.Section{
		{Title: f.T("help.everywhere"), Shortcuts: shortcuts(f)},
		{Title: f.T("help.moving"), Shortcuts: listed(f, "tab", "enter", "arrows", "escape", "digits", "star", "delete")},
	}
	if s.player != nil {
		sections = append(sections, chrome.Section{Title: f.T("mode.replay"), Shortcuts: playerShortcuts(f)})
	}
	return sections
}
