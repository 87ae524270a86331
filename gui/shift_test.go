package gui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/exporter"
	"funktisch/gui/internal/importer"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/player"
	"funktisch/gui/internal/view"
)

// A shiftBench shows one panel, and does its background work before the next key.
type shiftBench struct {
	*testing.T
	view.Thread
	canvas fyne.Canvas
	sheet  *kit.Sheet
	frame  *view.Frame
	work   []func() func()
}

func newShiftBench(t *testing.T, replay *desk.Recording, draw func(*view.Frame, kit.Rect)) *shiftBench {
	t.Helper()
	window := test.NewTempApp(t).NewWindow("")
	b := &shiftBench{T: t, canvas: window.Canvas()}
	b.sheet = kit.NewSheet(window, func() (kit.Palette, float32) { return kit.Dark, 1 }, func(p *kit.Painter, r kit.Rect) {
		b.frame = &view.Frame{Painter: p, Thread: b, Language: words.In("en")}
		if replay != nil {
			b.frame.Snapshot, b.frame.Now = replay.Snapshot(), replay.Now()
		}
		draw(b.frame, r)
	})
	window.Resize(fyne.NewSize(1920, 1080))
	b.settle()
	return b
}

func (b *shiftBench) Background(work func() func()) { b.work = append(b.work, work) }

func (b *shiftBench) settle() {
	for b.sheet.Redraw(); len(b.work) > 0; b.sheet.Redraw() {
		work := b.work[0]
		b.work = b.work[1:]
		work()()
	}
}

func (b *shiftBench) press(names ...fyne.KeyName) {
	for _, name := range names {
		b.sheet.Press(kit.Key{Name: name}, nil)
		b.settle()
	}
}

func (b *shiftBench) write(text string) {
	for _, r := range text {
		b.canvas.Focused().TypedRune(r)
		b.settle()
	}
}

func (b *shiftBench) want(text string, shown bool) {
	b.Helper()
	if slices.ContainsFunc(b.sheet.Labels(), func(l kit.Label) bool { return strings.Contains(l.Text, text) }) != shown {
		b.Fatalf("%q shown: %v, in %v", text, !shown, b.sheet.Labels())
	}
}

func eveningReplay(t *testing.T) *desk.Recording {
	t.Helper()
	s, err := shift.ReadTable("log.csv", []byte(`Zeit;Einheit;Status;Einsatz;Text
		14.03.2026 19:00;;Eingang;1;Sturz Huber
		14.03.2026 19:10;RTW 1;Notruf;;
		14.03.2026 20:00;;Eingang;2;Atemnot
		14.03.2026 20:10;KTW 7;5;;
		14.03.2026 21:00;RTW 2;Notruf;;`), shift.Mapping{Zone: time.UTC})
	if err != nil {
		t.Fatal(err)
	}
	replay := desk.PausedAt(s, s.From, nil)
	t.Cleanup(func() { _ = replay.Close() })
	return replay
}

func TestPlayerJumpsToEmergenciesIncidentsAndFilteredLines(t *testing.T) {
	replay := eveningReplay(t)
	panel := player.New(replay)
	var shown dispatch.IncidentNumber
	var takenOver time.Time
	panel.Show, panel.TakeOver = func(n dispatch.IncidentNumber) { shown = n }, func(at time.Time) { takenOver = at }
	b := newShiftBench(t, replay, func(f *view.Frame, r kit.Rect) { panel.Draw(f, r.CutBottom(player.Height(r.H))) })
	b.sheet.OnSpareKey = func(k kit.Key) { panel.Press(b.frame, k) }
	wantAt := func(clock string) {
		t.Helper()
		if got := replay.Now().Format("15:04"); got != clock {
			t.Fatalf("the replay is at %s, not %s", got, clock)
		}
	}
	for _, clock := range []string{"19:10", "21:00", "21:00"} {
		b.sheet.Press(kit.Key{Name: fyne.KeyRight, Ctrl: true, Shift: true}, nil)
		wantAt(clock)
	}
	b.sheet.Press(kit.Key{Name: fyne.KeyLeft, Ctrl: true}, nil)
	wantAt("20:00")
	b.sheet.Press(kit.Key{Name: fyne.KeyU, Ctrl: true}, nil)
	if shown != "2" || !takenOver.Equal(replay.Now()) {
		t.Fatalf("incident %q is shown, and taken over at %v", shown, takenOver)
	}

	b.sheet.Press(kit.Key{Name: fyne.KeyG, Ctrl: true}, nil)
	b.write("ktw")
	b.want("RTW 1", false)
	b.press(fyne.KeyReturn, fyne.KeyReturn)
	wantAt("20:10")
}

func TestExportPageSavesATypedStretchAnonymised(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	replay := eveningReplay(t)
	var page *exporter.Page
	b := newShiftBench(t, replay, func(f *view.Frame, r kit.Rect) {
		if page == nil {
			page = exporter.New(f, replay.History)
			f.Focus(exporter.ID)
		}
		page.Draw(f, r)
	})
	b.press(fyne.KeyTab)
	b.write("19:")
	b.want("Write the time as", true)
	b.write("30")
	b.press(fyne.KeyTab, fyne.KeyTab, fyne.KeyTab, fyne.KeyReturn)

	s, err := shift.Open(filepath.Join(home, "shift-2026-03-14-1930-anonymous.jsonl"), time.UTC)
	if err != nil {
		t.Fatal(err)
	}
	if first := s.Opening.Incidents["0001"]; len(s.Events) != 3 || first.Details.Keyword != "Notfall" {
		t.Fatalf("%d events after %+v", len(s.Events), first)
	}
}

func TestImportPageLeadsFromUnknownColumnsToAShift(t *testing.T) {
	path := filepath.Join(t.TempDir(), "calls.csv")
	if err := os.WriteFile(path, []byte("Call,Unit,Received\n17,E39,03/04/2026 14:00\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	page, err := importer.Open(path, time.UTC)
	if err != nil {
		t.Fatal(err)
	}
	b := newShiftBench(t, nil, page.Draw)
	b.want("still needed for: Incident", true)
	b.frame.Focus(importer.ID)
	b.settle()
	b.press(fyne.KeyReturn)
	b.write("c")
	b.press(fyne.KeyReturn)
	b.want("row 2, column Received", true)
	b.sheet.Press(kit.Key{Name: fyne.KeyTab, Shift: true}, nil)
	b.press(fyne.KeyRight, fyne.KeyRight)
	b.want("Incidents: 1, units: 1, from 04.03.2026 14:00 UTC", true)
}
