package gui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"funktisch/dispatch/training"
	"funktisch/gui/internal/chrome"
	"funktisch/gui/internal/kit"
	panels "funktisch/gui/internal/training"
	"funktisch/gui/internal/view"
)

// A lesson is a training session as a window's desk, with its panels.
type lesson struct {
	*training.Session
	// choosing makes the first picture the list of exercises, and not the briefing.
	choosing bool
	// discarding says that the user has been warned of losing the run.
	discarding bool

	strip    panels.Strip
	briefing panels.Briefing
	injector panels.Injector
	debrief  panels.Debrief
}

// Training returns a training session as a window shows it. It opens with its
// briefing or, if choose is set, with the list of exercises.
func Training(s *training.Session, choose bool) Session {
	return Session{Desk: &lesson{Session: s, choosing: choose}, Zone: s.Exercise.Zone}
}

// A lessonKey is one that works with Ctrl in a training. Its text is "training.key.name".
type lessonKey struct {
	key  fyne.KeyName
	name string
	do   func(*lesson, *screen, *view.Frame)
}

func lessonKeys() []lessonKey {
	return []lessonKey{
		{fyne.KeyH, "pause", (*lesson).togglePause},
		{fyne.KeyK, "pace", (*lesson).nextPace},
		{fyne.KeyJ, "skip", (*lesson).skip},
		{fyne.KeyI, "inject", (*lesson).showInjector},
		{fyne.KeyD, "debrief", (*lesson).showDebrief},
		{fyne.KeyO, "briefing", (*lesson).showBriefing},
		{fyne.KeyQ, "pick", (*lesson).nextCall},
		{fyne.KeyU, "hang_up", (*lesson).hangUp},
	}
}

// pressTraining acts on the keys of a training and of its replay, and reports whether k is one.
func (s *screen) pressTraining(f *view.Frame, k kit.Key, held bool) bool {
	switch d := s.Desk.(type) {
	case *lesson:
		i := slices.IndexFunc(lessonKeys(), func(b lessonKey) bool { return k == ctrl(b.key) })
		if i >= 0 && !held {
			lessonKeys()[i].do(d, s, f)
		}
		return i >= 0
	case *review:
		if k == ctrl(fyne.KeyD) && !held {
			d.leave(s, f)
		}
		return k == ctrl(fyne.KeyD)
	}
	return false
}

// trainingHelp returns the help's section on training, if this is one.
func (s *screen) trainingHelp(f *view.Frame) []chrome.Section {
	if _, ok := s.Desk.(*lesson); !ok {
		return nil
	}
	section := chrome.Section{Title: f.T("mode.training")}
	for _, b := range lessonKeys() {
		section.Shortcuts = append(section.Shortcuts, chrome.Shortcut{Key: f.Ctrl(string(b.key)), Meaning: f.T("training.key." + b.name)})
	}
	return []chrome.Section{section}
}

// beginTraining opens the first page of a training, if this is one.
func (s *screen) beginTraining(f *view.Frame) {
	l, ok := s.Desk.(*lesson)
	if !ok {
		return
	}
	if number := l.View().Call.Incident; number != "" { // a call that the recorded dispatcher was taking
		s.form.Preselect(f, number)
	}
	if l.choosing {
		l.showChooser(s, f)
	} else {
		s.Name = l.Exercise.Title.In(f.Language.Tag())
		l.showBriefing(s, f)
	}
}

// drawTraining takes what a training needs off the top of the board's column.
func (s *screen) drawTraining(f *view.Frame, r *kit.Rect) {
	switch d := s.Desk.(type) {
	case *lesson:
		v := d.View()
		d.strip.Draw(f, r.Row(panels.StripHeight, view.Gap), d.Exercise, v, d.controls(s, f, v))
	case *review:
		d.draw(s, f, r)
	}
}

func (l *lesson) button(s *screen, f *view.Frame, name, label string) kit.Button {
	b := lessonKeys()[slices.IndexFunc(lessonKeys(), func(b lessonKey) bool { return b.name == name })]
	return kit.Button{ID: "training/" + name, Label: label, Key: f.Ctrl(string(b.key)), Do: func() { b.do(l, s, f) }}
}

func (l *lesson) controls(s *screen, f *view.Frame, v training.View) panels.Controls {
	pause, skip := l.button(s, f, "pause", f.T("training.pause")), l.button(s, f, "skip", f.T("training.skip"))
	pace, debrief := l.button(s, f, "pace", fmt.Sprint(v.Pace, "×")), l.button(s, f, "debrief", f.T("training.debrief"))
	if v.Paused {
		pause.Label, pause.Fill, pause.Style = f.T("training.go_on"), kit.Amber, kit.Style{Color: kit.Black, Bold: true}
	}
	if v.Skipping {
		skip = f.Primary(skip)
	} else if v.Pace > 1 && !v.Held && !v.Paused {
		pace = f.Primary(pace)
	}
	if v.Over {
		debrief = f.Primary(debrief)
	}
	return panels.Controls{
		Trainer:  []kit.Button{pause, pace, skip, l.button(s, f, "inject", f.T("training.inject")), debrief},
		Briefing: func() { l.showBriefing(s, f) },
		Open:     kit.Button{ID: "training/open", Label: f.T("training.open_incident"), Key: "F2", Do: func() { s.openIncident(f) }},
		HangUp:   l.button(s, f, "hang_up", f.T("training.hang_up")),
		Pick:     func(number int) { l.pick(s, number) },
	}
}

func (l *lesson) togglePause(s *screen, f *view.Frame) {
	paused := l.View().Paused
	if l.SetPaused(!paused); paused {
		l.leavePages(s, f)
	}
}

// leavePages shows the desk, so that no clock runs behind the briefing or the debrief.
func (*lesson) leavePages(s *screen, f *view.Frame) {
	if s.page != nil && strings.HasPrefix(s.page.title, "training.") {
		s.closePage()
		f.Return()
	}
}

func (l *lesson) nextPace(*screen, *view.Frame) {
	l.SetPace(cmp.Or(map[int]int{1: 2, 2: 5, 5: 10, 10: 30}[l.View().Pace], 1))
}

func (l *lesson) skip(s *screen, f *view.Frame) {
	if l.Skip() {
		l.leavePages(s, f)
	} else if v := l.View(); v.Over && !v.Held {
		s.Notify(f.T("training.nothing_to_skip", f.Ctrl("D")))
	} else {
		s.Notify(f.T("training.cannot_skip"))
	}
}

func (l *lesson) hangUp(s *screen, f *view.Frame) {
	if !l.HangUp() {
		s.Notify(f.T("training.cannot_hang_up"))
	}
}

func (l *lesson) nextCall(s *screen, _ *view.Frame) {
	if v := l.View(); len(v.Calls) > 0 {
		l.pick(s, v.Calls[(slices.Index(v.Calls, v.Call)+1)%len(v.Calls)].Number)
	}
}

// pick turns to a call, and to its incident if it has one.
func (l *lesson) pick(s *screen, number int) {
	if l.Pick(number); l.View().Call.Incident != "" {
		s.ShowIncident(l.View().Call.Incident)
	}
}
