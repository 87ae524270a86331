// Package gui is the window: it draws a desk's snapshots and sends it commands.
// The desk never waits for it.
package gui

import (
	"errors"
	"iter"
	"os"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"funktisch/assets"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/site"
	_ "funktisch/gui/internal/locale" // before Fyne
	"funktisch/gui/sound"
)

// A Desk is what a window shows: a live desk, the demo or a replay.
type Desk interface {
	Snapshot() *desk.Snapshot
	Now() time.Time
	Do(dispatch.Command) ([]dispatch.Fact, error)
	Act(dispatch.Command) (facts []dispatch.Fact, undo dispatch.Command, err error)
	Search(dispatch.Query) ([]*dispatch.Incident, error)
	Timeline(dispatch.IncidentNumber) ([]dispatch.Event, error)
	History(from time.Time) (opening *dispatch.State, events iter.Seq2[dispatch.Event, error])
	Close() error
}

// A Session is an open desk and what the window says of it.
type Session struct {
	Desk Desk
	// Name stands in the header in place of the settings' name.
	Name string
	// Zone replaces the settings' zone, unless it is nil.
	Zone *time.Location
}

// An Opener opens what the start page offers.
type Opener interface {
	Demo() (Session, error)
	Live() (Session, error)
	Replay(path string) (Session, error)
	// Play plays a shift that is in no file.
	Play(s *shift.Shift, name string) Session
}

// Options describes a window.
type Options struct {
	// Settings are used unless the desk has its own.
	Settings site.Settings
	// Language overrides the settings and the system, unless it is empty.
	Language string
	// Session is shown at once. With none, the start page is.
	Session Session
	Opener  Opener
	// Problem is why the live desk has not opened. It is shown on the start page.
	Problem error
	// Sound may be nil.
	Sound *sound.System
}

// Run shows the window until the user closes it, and then closes its desk. It
// must be called from the main goroutine.
func Run(o Options) error {
	native, size, err := openWindow()
	if err != nil {
		if o.Session.Desk != nil {
			err = errors.Join(err, o.Session.Desk.Close())
		}
		return err
	}
	w := newWindow(native, o)
	native.SetCloseIntercept(w.askToQuit)
	native.Resize(size)
	native.CenterOnScreen()

	done := make(chan struct{})
	go w.pump(done)
	native.ShowAndRun()
	close(done)
	return w.close()
}

// RunWallboard shows a wallboard until the user closes it. It must be called
// from the main goroutine.
func RunWallboard(o Wallboard) error {
	native, size, err := openWindow()
	if err != nil {
		return err
	}
	w := newWallWindow(native, o)
	defer w.stop()
	w.show(size, func() {})
	fyne.CurrentApp().Run()
	return nil
}

// openWindow returns the program's first window, and the size at which it opens.
func openWindow() (fyne.Window, fyne.Size, error) {
	size, err := openDisplay()
	if err != nil {
		return nil, size, err
	}
	// Fyne 2.7 can crash when it measures a monitor that has been switched off.
	if err := os.Setenv("FYNE_DISABLE_DPI_DETECTION", "true"); err != nil {
		return nil, size, err
	}
	fyneApp := app.New() // with no id, so that Fyne keeps no preferences file
	// Its hook for saving that file can deadlock with the end of the main loop.
	if life, ok := fyneApp.Lifecycle().(interface{ SetOnStoppedHookExecuted(func()) }); ok {
		life.SetOnStoppedHookExecuted(nil)
	}
	fyneApp.SetIcon(fyne.NewStaticResource("icon.png", assets.Icon))
	return fyneApp.NewWindow("Funktisch"), size, nil
}

// frameGap is the least time between two pictures that no alarm calls for.
// Every picture repaints the whole window, and an alarm has to wait for one that
// is under way. Keys and clicks are drawn at once.
const frameGap = 250 * time.Millisecond

// pump asks for a picture on every new snapshot and every second, with at most
// one request waiting: Fyne's queue has no bound, and stalls while a window is moved.
func (w *window) pump(done <-chan struct{}) {
	var waiting atomic.Bool
	var drawn time.Time
	var ringing dispatch.EventID
	for {
		wait := time.Until(time.Now().Truncate(time.Second).Add(time.Second))
		var outdated <-chan struct{}
		due := time.Since(drawn) >= frameGap
		if d := w.shown.Load(); d != nil {
			s := (*d).Snapshot()
			outdated = s.Outdated
			if s.Playback != nil && s.Playback.Playing && s.Playback.Speed > 1 {
				wait = frameGap
			}
			if a := s.State.Ringing(); a != nil && a.ID != ringing {
				ringing, due = a.ID, true
			}
		}
		if !due {
			wait = frameGap - time.Since(drawn)
		} else if drawn = time.Now(); waiting.CompareAndSwap(false, true) {
			fyne.Do(func() {
				waiting.Store(false)
				w.sheet.Redraw()
			})
		}
		select {
		case <-done:
			return
		case <-outdated:
		case <-time.After(wait):
		}
	}
}
