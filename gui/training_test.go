package gui

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/site"
	"funktisch/dispatch/training"
	"funktisch/gui/internal/kit"
)

// newTrainee is a seat with no live desk.
func newTrainee(t *testing.T, language string, size fyne.Size, session Session) *seat {
	t.Helper()
	test.NewTempApp(t)
	s := &seat{t: t, posted: make(chan func(), 1000)}
	native := test.NewTempWindow(t, nil)
	s.window = newWindow(native, Options{Settings: site.Defaults(), Language: language, Session: session})
	s.post = func(work func()) { s.posted <- work }
	t.Cleanup(func() {
		if err := s.close(); err != nil {
			t.Error(err)
		}
	})
	native.Resize(size)
	return s
}

// await waits until the text for a key, or any other text, is in the picture.
func (s *seat) await(key string) {
	s.t.Helper()
	for deadline := time.After(20 * time.Second); ; {
		if _, ok := s.label(s.frame.T(key)); ok {
			return
		}
		select {
		case work := <-s.posted:
			work()
		case <-time.After(20 * time.Millisecond):
		case <-deadline:
			s.t.Fatalf("%q is not among %v", key, s.sheet.Labels())
		}
	}
}

func TestTrainingFromTheListToTheReplayOfAFinding(t *testing.T) {
	for language, size := range map[string]fyne.Size{"de": laptop, "en": fullHD} {
		t.Run(language, func(t *testing.T) {
			home := t.TempDir()
			t.Setenv("HOME", home)
			t.Setenv("USERPROFILE", home)
			s := newTrainee(t, language, size, Training(must(training.Start(training.Shipped(time.UTC)[0], nil)), true))
			tidy := func(key string) {
				t.Helper()
				s.await(key)
				// The lists and the journal cut the call short, as they do any text from outside.
				for _, l := range s.sheet.Labels() {
					if l.Cut && !strings.Contains(l.Text, "Sonnleiten") || looksLikeAKey.MatchString(l.Text) {
						t.Errorf("at %s: %q is cut or untranslated", key, l.Text)
					}
				}
			}
			tidy("training.file")
			s.write("3")
			tidy("training.begin")
			s.keys("Return", "F3")
			s.write("rtw")
			s.keys("ctrl+J")
			tidy("Mein Mann ist im Bad")
			s.write(" hal")
			want(t, "the typing across a call", s.native.Canvas().Focused().(*kit.Field).Text, "rtw hal")

			s.keys("Escape", "F2")
			s.enter("Innsbruck, Sonnleiten 22")
			s.enter("Sturz")
			s.keys("Return")
			s.write("4")
			s.keys("F8", "ctrl+I")
			tidy("training.inject.help")
			s.enter("1")
			s.await("alarm.accept")
			s.keys("F12")
			tidy("Keiner geht raus")
			s.keys("F10")
			s.screen.Do(dispatch.SendText("KTW SZ 1", "Alles ok?"))

			s.keys("ctrl+D")
			tidy("training.point.silence_tried")
			s.await("GVS-6")
			s.keys("Return")
			tidy("training.back_to_debrief")
			want(t, "the mode", s.frame.Mode, desk.Replay)
			want(t, "the silence at that moment", s.frame.State.Silenced("KTW SZ 1"), true)

			s.keys("ctrl+D", "Tab", "Tab")
			for range 2 { // the PDF, and the run
				s.keys("Return", "Tab")
				for _, busy := s.label(s.frame.T("form.saving")); busy; _, busy = s.label(s.frame.T("form.saving")) {
					(<-s.posted)()
				}
			}
			saved := must(filepath.Glob(filepath.Join(home, "training-*")))
			want(t, "the saved run's events", len(must(shift.Open(saved[0], time.UTC)).Events), len(s.screen.Desk.(*lesson).Shift().Events))
			want(t, "the PDF's start", bytes.HasPrefix(must(os.ReadFile(saved[1])), []byte("%PDF-")), true)
		})
	}
}

func TestTakingOverFromThePlayer(t *testing.T) {
	o := simulation.Options{Units: 10, Seed: 1, Start: time.Unix(1.8e9, 0), Length: 2 * time.Hour}
	night := &shift.Shift{Opening: dispatch.NewState(), From: o.Start, To: o.Start.Add(o.Length), Zone: time.UTC}
	for e := range simulation.Shift(o) { //nolint:errcheck // a made-up shift yields no error
		night.Events = append(night.Events, e)
	}
	s := newTrainee(t, "en", fullHD, Session{Desk: desk.PausedAt(night, o.Start.Add(time.Hour), nil), Name: "night"})
	board := func() string {
		text := s.frame.Now.UTC().String()
		for _, u := range s.frame.State.Units {
			text += fmt.Sprintln(u.CallSign, u.Status, u.Incident)
		}
		return text
	}
	s.await("shift.take_over")
	before := board()
	s.keys("ctrl+U")
	s.await("training.begin")
	want(t, "the mode", s.frame.Mode, desk.Training)
	want(t, "the board", board(), before)
}
