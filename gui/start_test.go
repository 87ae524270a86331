package gui

import (
	"testing"
	"time"

	"funktisch/dispatch/training"
)

// noOpener is enough for the start page, until one of its offers needs it.
type noOpener struct{ Opener }

func TestAllButALiveDeskLeadBackToTheStartPage(t *testing.T) {
	s := newTrainee(t, "en", laptop, Training(must(training.Start(training.Shipped(time.UTC)[0], nil)), false))
	s.options.Opener = noOpener{}
	s.keys("F1")
	s.wantTidy("a training's keys")
	s.keys("ctrl+H")
	s.await("training.sure")
	s.keys("ctrl+H")
	s.await("start.tagline")
	(<-s.posted)()
	s.write("4")
	s.await("mode.training")

	live := newSeat(t, "en", laptop)
	live.options.Opener = noOpener{}
	live.keys("ctrl+H", "ctrl+H")
	want(t, "a live desk is shown", live.screen != nil, true)
}
