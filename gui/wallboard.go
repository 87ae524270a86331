package gui

import (
	"cmp"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"funktisch/dispatch/site"
	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/wallboard"
)

const (
	// wallGap is the least time between two pictures of the wall, which may share
	// its thread with a desk.
	wallGap = 200 * time.Millisecond
	// hintTime is how long a wall that fills the screen names its keys.
	hintTime = 15 * time.Second
)

// Wallboard describes a wallboard.
type Wallboard struct {
	Source wall.Source
	// Settings gives the desk's name, zone, theme and language. Any goroutine may call it.
	Settings func() site.Settings
	// Name, Zone, Theme and Language replace those of the settings, unless they are zero.
	Name     string
	Zone     *time.Location
	Theme    string
	Language string
	// Windowed leaves the wall in a window, where it would fill the screen.
	Windowed bool
	// Sound returns why the wall cannot be heard. It is nil if it is not meant to be.
	Sound func() error
}

// A wallWindow shows a wallboard.
type wallWindow struct {
	Wallboard
	native fyne.Window
	sheet  *kit.Sheet
	system string
	// latest is summarised off the window's thread.
	latest  atomic.Pointer[wallState]
	touched time.Time
	closed  chan struct{}
	// stop ends the pump. It may be called again.
	stop func()
}

type wallState struct {
	view     wall.View
	settings site.Settings
}

func newWallWindow(native fyne.Window, o Wallboard) *wallWindow {
	w := &wallWindow{Wallboard: o, native: native, system: lang.SystemLocale().String(), touched: time.Now(), closed: make(chan struct{})}
	w.stop = sync.OnceFunc(func() { close(w.closed) })
	w.summarize(nil)
	w.sheet = kit.NewSheet(native, w.look, w.draw)
	w.sheet.OnKey = w.press
	return w
}

// show opens the window, and keeps it current and the display awake until it is closed.
func (w *wallWindow) show(size fyne.Size, closed func()) {
	w.native.SetTitle(w.title())
	w.native.Resize(size)
	w.native.CenterOnScreen()
	w.native.SetFullScreen(!w.Windowed)
	w.native.SetOnClosed(func() {
		w.stop()
		keepAwake(false)
		closed()
	})
	w.native.Show()
	keepAwake(true)
	go w.pump()
}

// summarize returns the zone that it has used, to save loading it the next time.
func (w *wallWindow) summarize(zone *time.Location) *time.Location {
	settings := w.Settings()
	if zone == nil || zone.String() != settings.Zone {
		zone = settings.Location()
	}
	w.latest.Store(&wallState{wall.Look(w.Source, cmp.Or(w.Zone, zone)), settings})
	return zone
}

// pump asks for a picture on every new snapshot and every second, with at most
// one request waiting.
func (w *wallWindow) pump() {
	var waiting atomic.Bool
	var zone *time.Location
	for {
		outdated := w.Source.Snapshot().Outdated
		zone = w.summarize(zone)
		if waiting.CompareAndSwap(false, true) {
			fyne.Do(func() {
				waiting.Store(false)
				w.sheet.Redraw()
			})
		}
		nextSecond := time.Now().Truncate(time.Second).Add(time.Second)
		time.Sleep(wallGap)
		select {
		case <-w.closed:
			return
		default:
		}
		select {
		case <-w.closed:
			return
		case <-outdated:
		case <-time.After(time.Until(nextSecond)):
		}
	}
}

// look shrinks the picture with a small window, where a desk's would get tighter,
// so that every screen shows the same wall.
func (w *wallWindow) look() (kit.Palette, float32) {
	const tighterBelowWidth, tighterBelowHeight = 1536, 864
	size := w.native.Canvas().Size()
	scale := max(min(size.Width/tighterBelowWidth, size.Height/tighterBelowHeight, 1), 0.1)
	if cmp.Or(w.Theme, w.latest.Load().settings.Theme) == "light" {
		return kit.Light, scale
	}
	return kit.Dark, scale
}

func (w *wallWindow) language() words.Language {
	return words.In(cmp.Or(w.Language, w.latest.Load().settings.Language, w.system))
}

func (w *wallWindow) title() string { return "Funktisch – " + w.language().T("wall.title") }

func (w *wallWindow) draw(p *kit.Painter, r kit.Rect) {
	latest := w.latest.Load()
	picture := wallboard.Picture{
		View: latest.view, Language: w.language(), Name: cmp.Or(w.Name, latest.settings.Name),
		Sounds: w.Sound != nil, Mute: w.Sound != nil && w.Sound() != nil,
	}
	if !w.native.FullScreen() {
		picture.Hint = picture.T("wall.hint_window")
	} else if time.Since(w.touched) < hintTime {
		picture.Hint = picture.T("wall.hint_full")
	}
	picture.Draw(p, r)
}

// press acts on the window's own keys. F11 is not among them: at a desk it ends
// a radio silence.
func (w *wallWindow) press(k kit.Key) bool {
	w.touched = time.Now()
	switch full := w.native.FullScreen(); {
	case k.Alt && (k.Name == fyne.KeyReturn || k.Name == fyne.KeyEnter), full && k.Name == fyne.KeyEscape:
		if !k.Repeat {
			w.native.SetFullScreen(!full)
		}
	case k == ctrl(fyne.KeyW):
		// Not at once: the sheet is still in the middle of this key.
		go fyne.Do(w.native.Close)
	default:
		return false
	}
	return true
}

// awake holds the last wish, so that calls which overtake each other still end in it.
var awake struct {
	asking sync.Mutex
	wanted atomic.Bool
}

// keepAwake stops the display from going to sleep, or lets it again.
func keepAwake(on bool) {
	driver := fyne.CurrentApp().Driver()
	if runtime.GOOS == "windows" { // where the wish belongs to the thread that makes it
		driver.SetDisableScreenBlanking(on)
		return
	}
	// Elsewhere it is a call to the desktop, which may be slow to answer.
	awake.wanted.Store(on)
	go func() {
		awake.asking.Lock()
		defer awake.asking.Unlock()
		driver.SetDisableScreenBlanking(awake.wanted.Load())
	}()
}
