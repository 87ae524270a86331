package gui

import (
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/site"
	"funktisch/gui/internal/kit"
)

// A seat is a window on a live desk with no radio, worked through Fyne's test
// driver. What needs the real keyboard or the screen is tested in cmd/funktisch.
type seat struct {
	*window
	t       *testing.T
	station *desk.Station
	posted  chan func()
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func newSeat(t *testing.T, language string, size fyne.Size) *seat {
	t.Helper()
	test.NewTempApp(t)
	s := &seat{t: t, posted: make(chan func(), 1000)}
	s.station = must(desk.OpenStation(desk.Options{Dir: t.TempDir(), Roster: "../assets/demo/roster.csv", Send: true}))
	native := test.NewTempWindow(t, nil)
	s.window = newWindow(native, Options{Settings: site.Defaults(), Language: language, Session: Session{Desk: s.station}})
	s.post = func(work func()) { s.posted <- work }
	t.Cleanup(func() {
		if err := s.close(); err != nil {
			t.Error(err)
		}
	})
	native.Resize(size)
	for _, u := range s.state().Units {
		s.happen(&dispatch.StatusSet{Sender: dispatch.Sender{Unit: u.CallSign}, Status: dispatch.FreeAtStation})
	}
	return s
}

var fullHD, laptop = fyne.NewSize(1920, 1080), fyne.NewSize(1366, 700)

func (s *seat) state() *dispatch.State {
	s.screen.form.Flush(s.screen)
	return s.station.Snapshot().State
}

// happen records facts as if they had come from outside.
func (s *seat) happen(facts ...dispatch.Fact) {
	must(s.station.Do(func(*dispatch.State) ([]dispatch.Fact, error) { return facts, nil }))
	s.sheet.Redraw()
}

func (s *seat) crew(name dispatch.CallSign, keys ...dispatch.Status) {
	for _, key := range keys {
		state := s.station.Snapshot().State
		value, _ := state.Value(key)
		s.happen(state.Pressed(state.Unit(name).ISSI, value))
	}
}

func (s *seat) emergency(name dispatch.CallSign) {
	state := s.station.Snapshot().State
	s.happen(&dispatch.EmergencySignalled{Sender: state.Sender(state.Unit(name).ISSI), Path: dispatch.ByStatus})
}

// keys presses keys such as "F2", "Return" or "ctrl+R".
func (s *seat) keys(names ...string) {
	for _, name := range names {
		focused := s.native.Canvas().Focused()
		name, withCtrl := strings.CutPrefix(name, "ctrl+")
		event := &fyne.KeyEvent{Name: fyne.KeyName(name)}
		focused.(desktop.Keyable).KeyDown(event)
		if withCtrl {
			focused.(fyne.Shortcutable).TypedShortcut(&desktop.CustomShortcut{KeyName: event.Name, Modifier: fyne.KeyModifierControl})
		} else {
			focused.TypedKey(event)
		}
	}
}

func (s *seat) write(text string) {
	for _, r := range text {
		s.native.Canvas().Focused().TypedRune(r)
	}
}

// enter types a text and presses Enter.
func (s *seat) enter(text string) {
	s.write(text)
	s.keys("Return")
}

func (s *seat) command(line string) {
	s.keys("F3")
	s.enter(line)
}

func (s *seat) label(part string) (kit.Label, bool) {
	s.sheet.Redraw()
	labels := s.sheet.Labels()
	i := slices.IndexFunc(labels, func(l kit.Label) bool { return l.Text == part })
	if i < 0 {
		i = slices.IndexFunc(labels, func(l kit.Label) bool { return strings.Contains(l.Text, part) })
	}
	if i < 0 {
		return kit.Label{}, false
	}
	return labels[i], true
}

// see waits until a text is in the picture.
func (s *seat) see(part string) kit.Label {
	s.t.Helper()
	for deadline := time.After(30 * time.Second); ; {
		outdated := s.screen.Desk.Snapshot().Outdated
		if label, ok := s.label(part); ok {
			return label
		}
		select {
		case work := <-s.posted:
			work()
		case <-outdated:
		case <-deadline:
			var texts []string
			for _, l := range s.sheet.Labels() {
				texts = append(texts, l.Text)
			}
			s.t.Fatalf("%q is not among %q", part, texts)
		}
	}
}

func (s *seat) click(part string) {
	s.t.Helper()
	at := s.sheet.Pixel(s.see(part).Rect)
	s.sheet.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: at, AbsolutePosition: at}, Button: desktop.MouseButtonPrimary})
}

// chestPain takes a call and alerts the proposal.
func (s *seat) chestPain() {
	s.keys("F2")
	s.enter("Hall, Auweg 9")
	s.enter("Brustschmerz")
	s.keys("Down", "Return", "F8")
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}
