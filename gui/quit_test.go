package gui

import (
	"testing"

	"fyne.io/fyne/v2"
)

// A closable notes that it is closed, since Fyne's test window can be closed only once.
type closable struct {
	fyne.Window
	closed *bool
}

func (c closable) Close() { *c.closed = true }

func TestClosingALiveDeskAsksFirstAndNamesTheOpenAlarm(t *testing.T) {
	s := newSeat(t, "en", laptop)
	closed := false
	s.native = closable{s.native, &closed}
	s.emergency("RTW IBK 1")
	s.askToQuit()
	s.see("The emergency of RTW IBK 1 is open.")
	s.keys("Return")
	want(t, "closed or asking after a stray Enter", closed || s.screen.page != nil, false)

	s.askToQuit()
	s.keys("Tab", "Return")
	want(t, "closed", closed, true)
}
