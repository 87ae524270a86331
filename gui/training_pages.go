package gui

import (
	"errors"
	"time"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/training"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	panels "funktisch/gui/internal/training"
	"funktisch/gui/internal/view"
)

// speaker returns the window's sound, or nil.
func (w *window) speaker() desk.Speaker {
	if w.options.Sound == nil {
		return nil
	}
	return w.options.Sound
}

// trainingOffer is the start page's way to the exercises.
func (s *start) trainingOffer(f *view.Frame) offer {
	return offer{f.T("training.start"), f.T("training.start_text"), func() {
		s.open(f, func() (Session, error) {
			session, err := training.Start(training.Shipped(s.options.Settings.Location())[0], s.speaker())
			if err != nil {
				return Session{}, err
			}
			return Training(session, true), nil
		}, nil)
	}}
}

// train replaces the screen's training or replay by a new session. The exercise
// is made in the background, since a week's recording takes a moment.
func (s *screen) train(exercise func() *training.Exercise) {
	s.Background(func() func() {
		session, err := training.Start(exercise(), s.speaker())
		return func() {
			var done Desk
			switch {
			case err != nil:
				s.Notify(s.frame.Problem(err))
				return
			case s.screen != s: // a second press got there first
				done = session
			default:
				done, s.options.Settings = s.Desk, s.station.Settings()
				s.show(Training(session, false))
			}
			s.discard(done)
		}
	})
}

// discard closes a desk that has nothing to save.
func (w *window) discard(d Desk) {
	w.Background(func() func() {
		err := d.Close()
		return func() {
			if err != nil && w.screen != nil {
				w.screen.Notify(w.frame.Problem(err))
			}
		}
	})
}

// takeOver returns the player's way into a training, or nil. The replay of a
// trainee's own run has none: it ends where the exercise has more to come.
func (s *screen) takeOver() func(at time.Time) {
	recording, ok := s.Desk.(*desk.Recording)
	if !ok {
		return nil
	}
	return func(at time.Time) {
		recording.SetPlaying(false)
		name, recorded := s.Name, recording.Shift()
		if !at.After(recorded.From) { // so that the first call is not on the board already
			at = time.Time{}
		}
		s.train(func() *training.Exercise { return training.FromShift(name, recorded, at) })
	}
}

func (l *lesson) showChooser(s *screen, f *view.Frame) {
	l.SetPaused(true)
	chooser := &panels.Chooser{Zone: s.station.Settings().Location(), Choose: func(x *training.Exercise) {
		s.train(func() *training.Exercise { return x })
	}}
	s.openPage(&page{title: "training.start", draw: chooser.Draw, cancel: func() bool { return chooser.Cancel(s.frame) }})
	chooser.Start(f)
}

func (l *lesson) otherButton(s *screen, f *view.Frame) kit.Button {
	return kit.Button{Label: f.T("training.other"), Do: func() { l.showChooser(s, f) }}
}

func (l *lesson) showBriefing(s *screen, f *view.Frame) {
	s.closePage()
	l.SetPaused(true)
	s.openPage(&page{title: "training.briefing", draw: func(f *view.Frame, r kit.Rect) {
		begin := kit.Button{Label: f.T("training.begin"), Key: "Enter", Do: func() { l.togglePause(s, f) }}
		if f.Now.After(l.Exercise.Start) {
			begin.Label = f.T("training.go_on")
		}
		l.briefing.Draw(f, r, l.Exercise, s.trainingHelp(f)[0].Shortcuts, begin, l.otherButton(s, f))
	}})
	f.Visit(panels.BriefingID)
}

// showInjector holds the clock while the page hides the desk from the trainee.
func (l *lesson) showInjector(s *screen, f *view.Frame) {
	s.closePage()
	running := !l.View().Paused
	l.SetPaused(true)
	s.openPage(&page{
		title: "training.inject",
		draw:  func(f *view.Frame, r kit.Rect) { l.injector.Draw(f, r, l.Session, func() { l.leavePages(s, f) }) },
		leave: func() {
			if running {
				l.SetPaused(false)
			}
		},
	})
	l.injector.Start(f)
}

func (l *lesson) showDebrief(s *screen, _ *view.Frame) {
	s.form.Flush(s)
	l.discarding = false
	s.openPage(&page{title: "training.debrief", draw: func(f *view.Frame, r kit.Rect) {
		again := kit.Button{Label: f.T("training.again"), Do: func() {
			if l.discarding = !l.discarding; l.discarding {
				s.Notify(f.T("training.sure"))
			} else {
				s.train(func() *training.Exercise { return l.Exercise })
			}
		}}
		l.debrief.Draw(f, r, func(run *shift.Shift, finding training.Finding, row training.Row) {
			l.replay(s, run, finding, row)
		}, again, l.otherButton(s, f))
	}})
	l.SetPaused(true)
	l.debrief.Show(nil, nil)
	s.Background(func() func() {
		debrief, run := l.Debrief(), l.Shift()
		return func() {
			if l.debrief.Show(debrief, run); s.page != nil && s.page.title == "training.debrief" {
				l.debrief.Resume(s.frame)
			}
		}
	})
}

// A review is the replay of a trainee's own run. The training waits behind it.
type review struct {
	*desk.Recording
	parked  *screen
	finding training.Row
	// heard is what the caller said, if the finding is about a call.
	heard string
}

func (l *lesson) replay(s *screen, run *shift.Shift, finding training.Finding, row training.Row) {
	s.Background(func() func() {
		recording := desk.PausedAt(run, finding.At, s.speaker())
		return func() {
			if s.screen != s || !l.View().Paused {
				s.discard(recording)
				return
			}
			s.options.Settings = s.station.Settings()
			s.show(Session{Desk: &review{recording, s, row, finding.Heard}, Name: s.Name, Zone: s.Zone})
			if s.screen.begun = true; finding.Incident != "" {
				s.screen.form.Preselect(s.current(), finding.Incident)
			}
		}
	})
}

// Close ends the training too.
func (r *review) Close() error { return errors.Join(r.Recording.Close(), r.parked.Desk.Close()) }

// leave goes back to the debrief.
func (r *review) leave(s *screen, f *view.Frame) {
	s.second.close()
	s.screen = r.parked
	s.shown.Store(&r.parked.Desk)
	if s.options.Sound != nil {
		s.options.Sound.Follow(r.parked.Desk, r.parked.station.Settings, "")
	}
	s.discard(r.Recording)
	r.parked.Desk.(*lesson).debrief.Resume(f)
}

// draw names the finding above the board.
func (r *review) draw(s *screen, f *view.Frame, area *kit.Rect) {
	speech := kit.Style{Size: 15}
	lines := f.Wrap(r.heard, speech, area.W-2*view.Pad)
	forSpeech := float32(min(len(lines), 4)) * speech.LineHeight()
	row := f.Panel(area.Row(68+forSpeech, view.Gap))
	f.Paragraph(new(row.CutBottom(forSpeech)), r.heard, speech)
	buttons := row.Middle(kit.FieldHeight)
	f.TrailButtons(&buttons, f.Primary(kit.Button{Label: f.T("training.back_to_debrief"), Key: f.Ctrl("D"), Do: func() { r.leave(s, f) }}))
	row.W = buttons.W
	f.Text(row.CutTop(24), words.Join(r.finding.What, r.finding.About), kit.Style{Bold: true})
	f.Text(row, f.T("training.review", r.finding.Verdict, r.finding.Got, r.finding.Want), f.Quiet())
}
