package journal

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"funktisch/dispatch"
)

func note(id int, at time.Time, text string) dispatch.Event {
	return dispatch.Event{ID: dispatch.EventID(fmt.Sprint(id)), At: at, Fact: &dispatch.Noted{Words: dispatch.Words{Text: text}}}
}

func countIn(dir, text string) (n int) {
	for _, name := range Files() {
		data, _ := os.ReadFile(filepath.Join(dir, name))
		n += bytes.Count(data, []byte(text))
	}
	return n
}

func TestLargeJournalIsErasedInPlaceDayByDay(t *testing.T) {
	dir, start, rng := t.TempDir(), time.Unix(1.7e9, 0), rand.New(rand.NewPCG(1, 1))
	j := must(Open(dir))
	defer j.Close()
	const perDay = 6000
	for day := range 3 {
		var events []dispatch.Event
		for i := range perDay {
			e := note(day*perDay+i, start.AddDate(0, 0, day), strings.Repeat(fmt.Sprint("Day", day), 1+rng.IntN(1100)))
			e.Operator = fmt.Sprint("Day", day)
			events = append(events, e)
		}
		if err := j.Append(events, nil); err != nil {
			t.Fatal(err)
		}
	}
	if size := must(os.Stat(filepath.Join(dir, fileName))).Size(); size <= checkedSize {
		t.Fatalf("a journal of %d bytes would be written anew", size)
	}
	for day := range 2 {
		x := must(j.Erasure(dispatch.NewState(), start.AddDate(0, 0, day+1), start.AddDate(0, 0, 3)))
		if n := must(x.Apply(t.Context(), dir)); n != perDay || countIn(dir, fmt.Sprint("Day", day)) > 0 {
			t.Fatalf("%d events were erased, and %d traces are left", n, countIn(dir, fmt.Sprint("Day", day)))
		}
	}
	kept := 0
	for e, err := range j.Events(0) {
		if must(e, err).Fact.(*dispatch.Noted).Text+e.Operator != "" {
			kept++
		}
	}
	if kept != perDay {
		t.Fatalf("%d events have kept their text", kept)
	}
}

func TestEventsOfAWrongClockGoWithTheirNeighbours(t *testing.T) {
	dir, now := t.TempDir(), time.Unix(1.7e9, 0)
	j := must(Open(dir))
	defer j.Close()
	var events []dispatch.Event
	for i, days := range []int{-40, 4000, -35, -5, -9000, -1} {
		events = append(events, note(i, now.AddDate(0, 0, days), fmt.Sprint("Note", i)))
	}
	if err := j.Append(events, nil); err != nil {
		t.Fatal(err)
	}
	erase := func(now time.Time) int64 {
		return must(must(j.Erasure(dispatch.NewState(), now.AddDate(0, 0, -30), now)).Apply(t.Context(), dir))
	}
	if n := erase(now.AddDate(-30, 0, 0)); n != 0 {
		t.Fatalf("a clock that is far behind has erased %d events", n)
	}
	if n := erase(now); n != 3 || countIn(dir, "Note1") != 0 || countIn(dir, "Note4") == 0 {
		t.Fatalf("%d events were erased", n)
	}
}

// FuzzFile damages a journal anywhere. It must be read or refused, and what is
// refused stays as it is.
func FuzzFile(f *testing.F) {
	dir := f.TempDir()
	j := must(Open(dir))
	events, state := traffic(60)
	j.checkpoint -= checkpointEvery // so that one is due
	if err := errors.Join(j.Append(events, state), j.Close()); err != nil {
		f.Fatal(err)
	}
	sound := must(os.ReadFile(filepath.Join(dir, fileName)))
	f.Add(uint(0), []byte("not a database"), false)
	f.Add(uint(bytes.Index(sound, []byte(`"issi"`))), []byte("[["), false)
	f.Add(uint(bytes.Index(sound, []byte(`"units"`))), []byte(`"units":[null],"x"`), false)
	f.Add(uint(9000), []byte{0xFF}, true)
	f.Fuzz(func(t *testing.T, at uint, junk []byte, cut bool) {
		dir, data := t.TempDir(), bytes.Clone(sound)
		at %= uint(len(data))
		if copy(data[at:], junk); cut {
			data = data[:at+1]
		}
		path := filepath.Join(dir, fileName)
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		j, err := Open(dir)
		if err != nil {
			if troubleOf(err) == "" || len(data) > 100 && !bytes.Equal(must(os.ReadFile(path)), data) {
				t.Fatalf("it was refused with %v, and changed or not named", err)
			}
			return
		}
		defer j.Close()
		_, errState := j.State()
		_, errVerify := j.Verify(t.Context())
		if errState != nil && (troubleOf(errState) == "" || errVerify == nil) {
			t.Fatalf("reading gives %v, and verifying %v", errState, errVerify)
		}
	})
}
