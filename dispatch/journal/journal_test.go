package journal

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"funktisch/dispatch"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// traffic returns n events and the state after them.
func traffic(n int) ([]dispatch.Event, *dispatch.State) {
	state := dispatch.NewState()
	events := make([]dispatch.Event, n)
	for i := range events {
		fact := state.Pressed(dispatch.ISSI(100+i%7), uint16(0x8002+i%9))
		if i%10 == 0 {
			fact = &dispatch.TextReceived{Sender: dispatch.Sender{ISSI: 100}, Words: dispatch.Words{Text: "'); DROP TABLE events; -- Dvořák\x00"}}
		}
		events[i] = dispatch.Event{ID: dispatch.EventID(fmt.Sprint(i)), At: time.UnixMicro(1.7e15 + int64(i)).UTC(), Fact: fact}
		state.Apply(events[i])
	}
	return events, state
}

// filled returns a closed data folder with n events, and their state.
func filled(t *testing.T, n int) (string, *dispatch.State) {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "Daten Süd #1?%20")
	events, state := traffic(n)
	j := must(Open(dir))
	if err := errors.Join(j.Append(events[:n/2], nil), j.Append(events, state), j.Close()); err != nil {
		t.Fatal(err)
	}
	return dir, state
}

func wantState(t *testing.T, r *Reader, want *dispatch.State) {
	t.Helper()
	if got, want := must(json.Marshal(must(r.State()))), must(json.Marshal(want)); !bytes.Equal(got, want) {
		t.Fatalf("state is\n%.300s\nwant\n%.300s", got, want)
	}
}

func execute(t *testing.T, dir, statement string) {
	t.Helper()
	db := must(connect(filepath.Join(dir, fileName), ""))
	defer db.Close()
	must(db.Exec(statement))
}

func TestReopenedJournalHasEachEventOnce(t *testing.T) {
	for _, n := range []int{10, pageSize, pageSize + checkpointEvery} {
		dir, state := filled(t, n)
		j := must(Open(dir))
		wantState(t, j.Reader, state)
		count := 0
		for e, err := range j.Events(0) {
			if err != nil || e.ID != dispatch.EventID(fmt.Sprint(count)) {
				t.Fatalf("event %d is %q: %v", count, e.ID, err)
			}
			count++
		}
		if err := j.Close(); err != nil || count != n {
			t.Fatalf("read %d of %d events: %v", count, n, err)
		}
	}
}

func TestCheckpointIsOnlyACache(t *testing.T) {
	for _, spoil := range []string{`UPDATE checkpoints SET state = '{"units":[nu'`, `UPDATE checkpoints SET version = 0, state = '{}'`} {
		dir, state := filled(t, checkpointEvery)
		execute(t, dir, spoil)
		r := must(OpenReader(dir))
		wantState(t, r, state)
		_ = r.Close()
	}
}

func TestHistoryStartsShortlyBeforeItsTimeAndOldCheckpointsAreErasedToo(t *testing.T) {
	const batch = keptEvery / 4
	dir, state, start := t.TempDir(), dispatch.NewState(), time.Unix(1.7e9, 0).UTC()
	at := func(i int) time.Time { return start.Add(time.Duration(i) * time.Second) }
	j := must(Open(dir))
	defer j.Close()
	for range 9 {
		var events []dispatch.Event
		for range batch {
			e := note(int(state.Events), at(int(state.Events)), "")
			if state.Events == 0 { // which stays in the state, since nobody reads it
				e.Fact = &dispatch.TextReceived{Sender: dispatch.Sender{ISSI: 7}, Words: dispatch.Words{Text: "Dvorak"}}
			}
			state.Apply(e)
			events = append(events, e)
		}
		if err := j.Append(events, state); err != nil {
			t.Fatal(err)
		}
	}
	for from, want := range map[time.Time]uint64{{}: 0, at(3*batch - 1): 0, at(3 * batch): 3 * batch, at(8 * batch): 7 * batch, at(99 * batch): 9 * batch} {
		opening, events := j.History(from)
		if opening.Events != want {
			t.Errorf("the history from %v starts after %d events, want %d", from, opening.Events, want)
		}
		for e, err := range events {
			if !must(e, err).At.Equal(at(int(want))) {
				t.Errorf("the history from %v goes on at %v", from, e.At)
			}
			break
		}
	}
	must(must(j.Erasure(state, at(10), at(9*batch))).Apply(t.Context(), dir))
	if opening, _ := j.History(at(4 * batch)); opening.Events != 3*batch || countIn(dir, "Dvorak") > 0 {
		t.Fatalf("after erasing, the history starts after %d events, and %d traces are left", opening.Events, countIn(dir, "Dvorak"))
	}
}

func TestOneWriterAndAnyReaders(t *testing.T) {
	dir, state := filled(t, 10)
	j := must(Open(dir))
	identity := j.Desk()
	if _, err := Open(dir); troubleOf(err) != InUse || !InUseNow(dir) {
		t.Fatalf("second writer: %v", err)
	}
	r := must(OpenReader(dir))
	wantState(t, r, state)
	if err := errors.Join(r.Close(), j.Close()); err != nil || InUseNow(dir) {
		t.Fatalf("still in use: %v", err)
	}
	j = must(Open(dir))
	defer j.Close()
	if j.Desk() != identity || identity == "" {
		t.Fatalf("identity went from %q to %q", identity, j.Desk())
	}
}

func troubleOf(err error) Trouble {
	if e, ok := errors.AsType[*Error](err); ok {
		return e.Trouble
	}
	return ""
}

func TestUnusableJournalIsRefusedUntouched(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(*testing.T, string) {
		return func(t *testing.T, dir string) {
			t.Helper()
			path := filepath.Join(dir, fileName)
			if err := os.WriteFile(path, change(must(os.ReadFile(path))), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	statement := func(sql string) func(*testing.T, string) {
		return func(t *testing.T, dir string) { t.Helper(); execute(t, dir, sql) }
	}
	for name, c := range map[string]struct {
		spoil func(*testing.T, string)
		want  Trouble
	}{
		"text":        {rewrite(func([]byte) []byte { return bytes.Repeat([]byte("not a database\n"), 99) }), Damaged},
		"cut off":     {rewrite(func(b []byte) []byte { return b[:len(b)/2] }), Damaged},
		"overwritten": {rewrite(func(b []byte) []byte { clear(b[len(b)/2:][:8192]); return b }), Damaged},
		"foreign":     {statement(`PRAGMA application_id = 7`), Damaged},
		"newer":       {statement(`PRAGMA user_version = 99`), TooNew},
	} {
		t.Run(name, func(t *testing.T) {
			dir, _ := filled(t, 500)
			c.spoil(t, dir)
			before := must(os.ReadFile(filepath.Join(dir, fileName)))
			if _, err := Open(dir); troubleOf(err) != c.want {
				t.Fatalf("got %v, want %s", err, c.want)
			}
			if !bytes.Equal(before, must(os.ReadFile(filepath.Join(dir, fileName)))) {
				t.Fatal("the file was changed")
			}
		})
	}
}

func TestDamagedEventIsNamed(t *testing.T) {
	dir, _ := filled(t, 10)
	execute(t, dir, `UPDATE events SET body = '{' WHERE seq = 4`)
	r := must(OpenReader(dir))
	defer r.Close()
	if _, err := r.State(); troubleOf(err) != Damaged || !bytes.Contains([]byte(err.Error()), []byte("event 4")) {
		t.Fatal(err)
	}
}

func TestClosedJournalNeedsNoNewFileToOpen(t *testing.T) {
	dir, _ := filled(t, 10)
	index, log := must(os.Stat(filepath.Join(dir, fileName+"-shm"))), must(os.Stat(filepath.Join(dir, fileName+"-wal")))
	if index.Size() == 0 || log.Size() > 0 {
		t.Fatalf("the index has %d bytes, and the log %d", index.Size(), log.Size())
	}
}

func TestReaderCreatesNothing(t *testing.T) {
	dir := t.TempDir()
	if _, err := OpenReader(dir); troubleOf(err) != Missing || len(must(os.ReadDir(dir))) > 0 {
		t.Fatal(err)
	}
}

func BenchmarkAppendOne(b *testing.B) {
	j := must(Open(b.TempDir()))
	defer j.Close()
	events, _ := traffic(1)
	for i := 0; b.Loop(); i++ {
		events[0].ID = dispatch.EventID(fmt.Sprint(i))
		if err := j.Append(events, nil); err != nil {
			b.Fatal(err)
		}
	}
}
