package shift_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
)

var night = simulation.Options{Units: 40, Seed: 3, Start: time.Date(2026, 3, 14, 18, 0, 0, 0, time.UTC), Length: time.Hour}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func written(o simulation.Options, stretch shift.Stretch) []byte {
	var file bytes.Buffer
	stretch.Zone = time.UTC
	must(shift.Write(&file, simulation.Shift(o), stretch))
	return file.Bytes()
}

func open(tb testing.TB, data []byte) (*shift.Shift, error) {
	tb.Helper()
	return shift.Open(saved(tb, data), time.UTC)
}

func saved(tb testing.TB, data []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "night.jsonl")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

func wantSameState(t *testing.T, got, want *dispatch.State) {
	t.Helper()
	if !bytes.Equal(must(json.Marshal(got)), must(json.Marshal(want))) {
		t.Fatalf("the states differ, after %d and %d events", got.Events, want.Events)
	}
}

func end(s *shift.Shift) *dispatch.State { return must(shift.Fold(s.Opening, s.All(), time.Time{})) }

func TestAnyStretchReplaysToTheSameState(t *testing.T) {
	at := func(minutes int) time.Time { return night.Start.Add(time.Duration(minutes) * time.Minute) }
	for _, stretch := range []shift.Stretch{{}, {From: at(20)}, {From: at(20), To: at(40)}, {From: at(90)}} {
		s := must(open(t, written(night, stretch)))
		wantSameState(t, end(s), must(shift.Fold(dispatch.NewState(), simulation.Shift(night), stretch.To)))
		if len(s.Events) > 0 && s.Events[0].At.Before(stretch.From) {
			t.Fatalf("an event of %v is in a stretch from %v", s.Events[0].At, stretch.From)
		}
	}
}

func TestFileIsReadHoweverItWasSaved(t *testing.T) {
	plain := written(night, shift.Stretch{})
	for name, data := range map[string][]byte{
		"BOM and CRLF": append([]byte("\uFEFF"), bytes.ReplaceAll(plain, []byte("\n"), []byte("\r\n"))...),
		"UTF-16":       must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(plain)),
		"blank lines":  append([]byte("\n"), bytes.ReplaceAll(plain, []byte("\n"), []byte("\n \n"))...),
		"no last LF":   bytes.TrimSpace(plain),
	} {
		t.Run(name, func(t *testing.T) { wantSameState(t, end(must(open(t, data))), end(must(open(t, plain)))) })
	}
}

func TestCutOffFilePlaysUpToTheCut(t *testing.T) {
	lines := bytes.SplitAfter(written(night, shift.Stretch{}), []byte("\n"))
	for _, keep := range []int{1, 30, len(lines[20]) - 2} {
		s := must(open(t, append(bytes.Join(lines[:20], nil), lines[20][:keep]...)))
		if s.CutAt != 21 || len(s.Events) != 19 {
			t.Fatalf("cut at %d with %d events", s.CutAt, len(s.Events))
		}
	}
}

func TestDamageIsNamedWithItsLine(t *testing.T) {
	const header = `{"funktisch_shift":1}` + "\n"
	const event = `{"id":"1","at":"2026-03-14T18:00:00Z","kind":"noted","private":{"text":"Tür"}}` + "\n"
	for text, want := range map[string]shift.Error{
		header + event + "{\"id\n" + event:              {Trouble: shift.BadLine, Line: 3},
		header + `{"id":"1","kind":"noted"}` + "\n":     {Trouble: shift.BadLine, Line: 2},
		header + strings.Replace(event, "ü", "\xfc", 1): {Trouble: shift.BadLine, Line: 2},
		event: {Trouble: shift.NoHeader, Line: 1},
		`{"funktisch_shift":1,"state":{"units":[null]}}`: {Trouble: shift.NoHeader, Line: 1},
		`{"funktisch_shift":2,"state":7}`:                {Trouble: shift.TooNew, Line: 1},
	} {
		_, err := open(t, []byte(text))
		if got, ok := errors.AsType[*shift.Error](err); !ok || got.Trouble != want.Trouble || got.Line != want.Line {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestSaveReplacesOnlyAShiftFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	for range 2 {
		must(shift.Save(path, simulation.Shift(night), shift.Stretch{Zone: time.UTC}))
	}
	if err := os.WriteFile(path, []byte("SQLite format 3"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := shift.Save(path, simulation.Shift(night), shift.Stretch{Zone: time.UTC}); err == nil {
		t.Fatal("another file was replaced")
	}
}

func TestSeekingEqualsPlayingUpTo(t *testing.T) {
	long := night
	long.Units, long.Length = 200, 12*time.Hour
	s := must(open(t, written(long, shift.Stretch{})))
	s.Events[5000].At = s.Events[5000].At.Add(-time.Hour) // a clock that was set back
	player := shift.NewPlayer(s)
	rng := rand.New(rand.NewPCG(1, 1))
	for range 25 {
		at := s.From.Add(time.Duration(rng.Int64N(int64(long.Length + time.Hour))))
		player.Seek(at)
		wantSameState(t, player.State(), must(shift.Fold(s.Opening, s.All(), at)))
	}
}

func FuzzOpen(f *testing.F) {
	short := night
	short.Units, short.Length = 3, 5*time.Minute
	f.Add(written(short, shift.Stretch{From: short.Start.Add(time.Minute)}))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := open(t, data)
		if err != nil {
			return
		}
		player := shift.NewPlayer(s)
		player.Seek(s.To)
		player.State().Tasks(s.To)
		if len(player.Played()) != len(s.Events) {
			t.Fatalf("played %d of %d events", len(player.Played()), len(s.Events))
		}
	})
}

// week is not kept: on the heap, it would spare a small file all garbage collection.
func week() []byte {
	o := night
	o.Units, o.Length = 200, 7*24*time.Hour
	return written(o, shift.Stretch{})
}

// BenchmarkOpenAndFold reads a week's file and the first tenth of its lines by turns.
func BenchmarkOpenAndFold(b *testing.B) {
	lines := bytes.SplitAfter(week(), []byte("\n"))
	paths := []string{saved(b, bytes.Join(lines[:len(lines)/10], nil)), saved(b, bytes.Join(lines, nil))}
	var took [2]time.Duration
	var events uint64
	for b.Loop() {
		for range 5 {
			for i, path := range paths {
				debug.FreeOSMemory() // as in a new process
				began := time.Now()
				events = end(must(shift.Open(path, time.UTC))).Events
				took[i] += time.Since(began)
			}
		}
	}
	b.ReportMetric(float64(events), "events")
	b.ReportMetric(5*float64(events)*float64(b.N)/took[1].Seconds(), "events/s")
	b.ReportMetric(took[1].Seconds()/took[0].Seconds(), "week/tenth")
}

func BenchmarkSeekInAWeek(b *testing.B) {
	s := must(open(b, week()))
	replay := desk.PausedAt(s, s.From, nil)
	defer replay.Close()
	rng := rand.New(rand.NewPCG(1, 1))
	var slowest time.Duration
	for b.Loop() {
		began := time.Now()
		replay.Seek(s.From.Add(time.Duration(rng.Int64N(int64(s.To.Sub(s.From))))))
		slowest = max(slowest, time.Since(began))
	}
	b.ReportMetric(slowest.Seconds()*1000, "ms-slowest")
}
