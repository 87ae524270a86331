package gui

import (
	"fmt"
	"regexp"
	"testing"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
)

var looksLikeAKey = regexp.MustCompile(`^[a-z_]+\.[a-z_.0-9-]+$|%!`)

// wantTidy fails on text that is cut, overlaps other text or is untranslated.
func (s *seat) wantTidy(scene string) {
	s.t.Helper()
	s.sheet.Redraw()
	labels := s.sheet.Labels()
	for i, l := range labels {
		if l.Cut || looksLikeAKey.MatchString(l.Text) {
			s.t.Errorf("%s: %q is cut or untranslated", scene, l.Text)
		}
		for _, other := range labels[:i] {
			if l.Rect.Inset(1, 1).Overlaps(other.Rect.Inset(1, 1)) {
				s.t.Errorf("%s: %q overlaps %q", scene, l.Text, other.Text)
			}
		}
	}
}

func TestEveryPageIsTidyInBothLanguagesAndSizes(t *testing.T) {
	for _, language := range []string{"de", "en"} {
		for _, size := range []fyne.Size{fullHD, laptop} {
			t.Run(fmt.Sprint(language, size.Width), func(t *testing.T) {
				s := newSeat(t, language, size)
				s.wantTidy("at rest")
				s.keys("F2")
				s.enter("Hall, Auweg 9")
				s.enter("Brustschmerz")
				s.wantTidy("criteria")
				s.keys("Down", "Return", "Return")
				for class := range 8 {
					s.write(fmt.Sprint(class))
					s.wantTidy(fmt.Sprint("class ", class))
				}
				s.write("5")
				s.keys("F8")
				s.wantTidy("alerted")
				s.crew("RTW HAL 1", dispatch.EnRoute, dispatch.WishToSpeak)
				s.crew("NEF IBK 1", dispatch.EnRoute, dispatch.UrgentWishToSpeak)
				s.crew("KTW LA 1", dispatch.OnBreak)
				s.keys("F5")
				for _, key := range []string{"ctrl+1", "ctrl+2", "ctrl+3", "ctrl+4", "ctrl+5", "ctrl+6", "F9", "Escape", "F3", "Escape", "F6", "F6", "F6", "F6", "F6", "F1", "Escape"} {
					s.keys(key)
					s.wantTidy(key)
				}
				for _, unit := range []string{"nef ibk 1", "ktw la 1"} {
					s.command(unit)
					s.wantTidy(unit)
				}
				s.emergency("RTW HAL 1")
				for _, key := range []string{"Escape", "F12", "F11", "F10", "F12", "Escape", "ctrl+E"} {
					s.keys(key)
					s.wantTidy("emergency, " + key)
				}
				for page := range 8 {
					s.keys("Right")
					s.wantTidy(fmt.Sprint("set-up page ", page+2))
				}
				for _, key := range []string{"ctrl+G", "ctrl+S"} {
					s.keys(key)
					s.wantTidy(key)
				}
				s.askToQuit()
				s.wantTidy("quitting")
				s.screen.menuOpen = true
				s.wantTidy("the menu")
			})
		}
	}
}
