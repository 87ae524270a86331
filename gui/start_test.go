package gui

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch/training"
)

// noOpener is enough for the start page, until one of its offers needs it.
type noOpener struct{ Opener }

func TestAllButALiveDeskLeadBackToTheStartPage(t *testing.T) {
	s := newTrainee(t, "en", laptop, Training(must(training.Start(training.Shipped(time.UTC)[0], nil)), false))
	s.options.Opener = noOpener{}
	s.keys("F1")
	s.wantTidy("a training's keys")
	s.sheet.Press(shifted(fyne.KeyF1), nil)
	s.await("training.sure")
	s.click("Menu")
	s.click("Start page")
	s.await("start.tagline")
	(<-s.posted)()
	s.write("4")
	s.await("mode.training")

	live := newSeat(t, "en", laptop)
	live.options.Opener = noOpener{}
	live.sheet.Press(shifted(fyne.KeyF1), nil)
	want(t, "a live desk is shown", live.screen != nil, true)
}

func TestNoKeyOfATrainingHasAnotherMeaning(t *testing.T) {
	for _, b := range bindings() {
		for _, k := range lessonKeys() {
			if b.key == ctrl(k.key) {
				t.Errorf("Ctrl+%s is also the key of %q", k.key, b.name)
			}
		}
	}
}
