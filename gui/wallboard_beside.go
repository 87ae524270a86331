package gui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A secondWindow is the wallboard of a desk's own process.
type secondWindow struct {
	// wall is nil while it is closed.
	wall *wallWindow
}

// open opens the wall and leaves the keyboard at the desk. If it is open, it
// comes to the front.
func (second *secondWindow) open(s *screen, f *view.Frame) {
	if second.wall != nil {
		second.wall.native.RequestFocus()
		return
	}
	app := fyne.CurrentApp()
	// A new sheet dresses all text fields to its own size, and they are the desk's.
	fields := app.Settings().Theme()
	w := newWallWindow(app.NewWindow(""), Wallboard{
		Source: s.Desk, Settings: s.station.Settings, Name: s.Name, Zone: s.Zone, Language: s.options.Language, Windowed: true,
	})
	app.Settings().SetTheme(fields)
	w.sheet.OnKey = func(k kit.Key) bool {
		if !w.press(k) {
			s.passOn(k)
		}
		return true
	}
	second.wall = w
	s.native.SetMaster() // the wall ends with the desk, and not the other way round
	w.show(fyne.NewSize(1280, 720), func() {
		second.wall = nil
		s.native.RequestFocus()
	})
	s.native.RequestFocus()
	s.Notify(f.T("wall.opened"))
}

// close closes the wall, since its desk is no longer shown.
func (second *secondWindow) close() {
	if second.wall != nil {
		second.wall.native.Close()
	}
}

var modifierKeys = []fyne.KeyName{
	desktop.KeyShiftLeft, desktop.KeyShiftRight, desktop.KeyControlLeft, desktop.KeyControlRight,
	desktop.KeyAltLeft, desktop.KeyAltRight, desktop.KeySuperLeft, desktop.KeySuperRight,
}

// passOn gives the desk a key that was pressed while the wall had the keyboard,
// so that F12 accepts an emergency in either window. Typing also takes the
// keyboard back. The desk's own keys do not, or one that is held would act twice.
func (s *screen) passOn(k kit.Key) {
	if slices.Contains(modifierKeys, k.Name) {
		return
	}
	defer s.sheet.Redraw()
	if s.sheet.OnKey(k) {
		return
	}
	s.native.RequestFocus()
	if focused := s.native.Canvas().Focused(); focused != nil && k.Rune != 0 {
		focused.TypedRune(k.Rune)
	}
}
