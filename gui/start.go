package gui

import (
	"fyne.io/fyne/v2"

	"funktisch/dispatch/desk"
	"funktisch/dispatch/upkeep"
	"funktisch/gui/internal/files"
	"funktisch/gui/internal/importer"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/setup"
	"funktisch/gui/internal/view"
)

// start is the page of the first start, and of a desk that could not be opened.
type start struct {
	*window

	problem error
	// deaf says that the live desk was to be shown in place of this page.
	deaf   bool
	rescue *rescue
	picker *files.Picker
	// mapColumns sends a table to the importer even if it could be played as it is.
	mapColumns bool
	importer   *importer.Page
	busy       bool
	greeted    bool
}

// An offer is one of the ways on from the start page.
type offer struct {
	title, text string
	take        func()
}

func (s *start) offers(f *view.Frame) []offer {
	if offers, damaged := s.rescueOffers(f); damaged {
		return offers
	}
	opener := s.options.Opener
	return []offer{
		{f.T("start.demo"), f.T("start.demo_text"), func() { s.open(f, opener.Demo, nil) }},
		{f.T("start.live"), f.T("start.live_text"), func() {
			s.open(f, opener.Live, func(f *view.Frame) {
				if len(f.Radios) == 0 {
					s.screen.showSetup(f, setup.RadioTab)
				}
			})
		}},
		{f.T("start.replay"), f.T("shift.open_text"), func() { s.pickShift(f) }},
		s.trainingOffer(f),
	}
}

// open opens a desk in the background and shows it.
func (s *start) open(f *view.Frame, open func() (Session, error), then func(*view.Frame)) {
	if s.busy {
		return
	}
	s.busy, s.problem = true, nil
	s.Background(func() func() {
		session, err := open()
		return func() {
			switch s.busy = false; {
			case err != nil && s.picker != nil:
				s.picker.Fail(f.Problem(err))
			case err != nil:
				s.problem = err
			default:
				s.show(session)
				if then != nil {
					then(s.current())
				}
			}
		}
	})
}

// leaveForStart ends a demo, a replay or a training, and shows the start page.
func (s *screen) leaveForStart(f *view.Frame) {
	_, hasRun := s.Desk.(*review)
	if warning := f.T("training.sure"); (hasRun || f.Mode == desk.Training) && s.currentNotice() != warning {
		s.Notify(warning)
		return
	}
	w := s.window
	s.closePage()
	w.second.close()
	w.options.Settings, w.screen, w.start = s.station.Settings(), nil, start{window: w, busy: true}
	w.shown.Store(nil)
	w.Background(func() func() {
		err := s.Desk.Close()
		if speaker := w.speaker(); speaker != nil {
			speaker.SetAlarm(false)
		}
		return func() { w.start.busy, w.start.problem = false, err }
	})
}

func (s *start) press(f *view.Frame, k kit.Key) {
	offers := s.offers(f)
	if i := int(k.Rune - '1'); s.picker == nil && s.importer == nil && i >= 0 && i < len(offers) {
		offers[i].take()
	} else if k.Is(fyne.KeyEscape) {
		s.back(f)
	}
}

// back leads from the importer to the picker, and from there to the offers.
func (s *start) back(f *view.Frame) {
	if s.importer != nil {
		s.importer = nil
		s.pickShift(f)
		return
	}
	s.picker, s.greeted = nil, false
}

func (s *start) draw(f *view.Frame, r kit.Rect) {
	if s.importer != nil {
		r = r.Inset(max((r.W-1400)/2, 20), max((r.H-860)/2, 20))
		s.importer.Draw(f, drawPage(f, r, f.T("shift.import_title", s.importer.Name), func() { s.back(f) }))
		return
	}
	r = r.Inset((r.W-860)/2, max((r.H-760)/2, 20))
	f.Text(r.CutTop(64), "Funktisch", kit.Style{Size: 46, Bold: true})
	line := r.Row(30, 24)
	if s.busy {
		f.Trail(&line, f.T("start.opening"), kit.Style{Bold: true}, view.Pad)
	}
	f.Text(line, f.T("start.tagline"), kit.Style{Size: kit.Large, Color: f.Muted})
	if s.picker != nil {
		s.drawPicker(f, r)
		return
	}
	offers := s.offers(f)
	s.drawDamage(f, &r)
	for i, o := range offers {
		id := "start/" + o.title
		if !s.greeted && (!s.deaf || s.rescue != nil || i == 1) { // Enter tries the desk again
			s.greeted = true
			f.Focus(id)
		}
		card := r.Row(96, 10)
		hovered, focused := f.Target(kit.Target{ID: id, Rect: card, Click: o.take, Key: kit.OnEnter(o.take)})
		if hovered {
			f.Fill(card, f.Card)
		} else {
			f.Fill(card, f.Palette.Panel)
		}
		if focused {
			f.Outline(card, f.Accent, 2)
		}
		card = card.Inset(20, 18)
		f.Text(card.CutLeft(46), string('1'+rune(i)), kit.Style{Size: 30, Color: f.Faint, Bold: true})
		f.Text(card.CutTop(32), o.title, kit.Style{Size: 22, Bold: true})
		f.Text(card, o.text, f.Quiet())
	}
	r.CutTop(10)
	f.Text(r.CutBottom(24), f.T("start.not_certified"), f.Minor())
	if _, damaged := upkeep.DamagedFolder(s.problem); s.problem != nil && !damaged { // for which the offers say it all
		f.Paragraph(&r, f.Problem(s.problem), f.Warning())
	}
}

// drawPage draws a panel with a title and a way back, and returns its inside.
func drawPage(f *view.Frame, r kit.Rect, title string, back func()) kit.Rect {
	r = f.Panel(r).Inset(8, 2)
	row := r.Row(kit.FieldHeight, 8)
	f.TrailButtons(&row, kit.Button{Label: f.T("back"), Key: "Esc", Do: back})
	f.Text(row, title, kit.Style{Size: kit.Large, Bold: true})
	return r
}
