package gui

import (
	"cmp"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"funktisch/dispatch/site"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A window shows the start page, or a desk.
type window struct {
	options Options
	native  fyne.Window
	sheet   *kit.Sheet
	// system is the language of the system.
	system string

	// post hands work to the window's thread.
	post func(func())

	start  start
	screen *screen
	// shown is the screen's desk, for the pump's goroutine.
	shown atomic.Pointer[Desk]
	// frame belongs to the latest picture.
	frame *view.Frame

	second secondWindow
}

func newWindow(native fyne.Window, o Options) *window {
	w := &window{options: o, native: native, post: fyne.Do, system: lang.SystemLocale().String()}
	w.start = start{window: w, problem: o.Problem, deaf: o.Problem != nil}
	if o.Session.Desk != nil {
		w.show(o.Session)
	}
	w.sheet = kit.NewSheet(native, w.look, w.draw)
	w.sheet.OnKey = func(k kit.Key) bool { return w.screen != nil && w.screen.press(w.current(), k) }
	w.sheet.OnSpareKey = func(k kit.Key) {
		if w.screen != nil {
			w.screen.pressSpare(w.current(), k)
		} else {
			w.start.press(w.frame, k)
		}
	}
	return w
}

func (w *window) show(session Session) {
	w.second.close()
	w.screen = newScreen(w, session)
	w.shown.Store(&session.Desk)
}

func (w *window) close() error {
	if w.screen == nil {
		return nil
	}
	w.screen.form.Flush(w.screen)
	return w.screen.Desk.Close()
}

func (w *window) settings() site.Settings {
	if w.screen != nil {
		return w.screen.station.Settings()
	}
	return w.options.Settings
}

func (w *window) look() (kit.Palette, float32) {
	settings := w.settings()
	if settings.Theme == "light" {
		return kit.Light, float32(settings.Scale)
	}
	return kit.Dark, float32(settings.Scale)
}

// current returns the frame with the newest snapshot, so that a key acts on what
// is so, even if the picture lags behind.
func (w *window) current() *view.Frame {
	w.sheet.Redraw()
	return w.frame
}

func (w *window) draw(p *kit.Painter, r kit.Rect) {
	f := &view.Frame{Painter: p, Thread: w, Language: words.In(cmp.Or(w.options.Language, w.settings().Language, w.system))}
	w.frame = f
	title := "Funktisch"
	if w.screen == nil {
		w.start.draw(f, r)
	} else {
		s := w.screen
		f.Host, f.Snapshot, f.Now = s, s.Desk.Snapshot(), s.Desk.Now().In(s.zone())
		f.Sound = w.options.Sound
		s.draw(f, r)
		title += " – " + f.T("mode."+string(f.Mode))
	}
	if w.native.Title() != title {
		w.native.SetTitle(title)
	}
}

// After implements [view.Thread].
func (w *window) After(d time.Duration, then func()) {
	time.AfterFunc(d, func() { w.onThread(then) })
}

// Background implements [view.Thread].
func (w *window) Background(work func() (then func())) {
	go func() { w.onThread(work()) }()
}

func (w *window) onThread(do func()) {
	w.post(func() {
		do()
		w.sheet.Redraw()
	})
}
