package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// console runs funkctl, which must succeed or fail as said and print the given words.
func console(t *testing.T, succeeds bool, want string, args ...string) string {
	t.Helper()
	out, err := exec.Command("funkctl", args...).CombinedOutput()
	if (err == nil) != succeeds || !strings.Contains(string(out), want) {
		t.Fatalf("funkctl %q: %v, and not %q in\n%s", args, err, want, out)
	}
	return strings.TrimSpace(string(out))
}

func TestDamagedJournalIsKeptAndTheLastSoundBackupRestored(t *testing.T) {
	t.Parallel()
	terminal, port := terminalOnPTY(t, sim.Options{})
	l := listen(t, "--radio", port)
	<-terminal.Ready()
	terminal.Status(7, 0)
	l.await(t, "the alarm", func(s *dispatch.State) bool { return s.Ringing() != nil })
	data := "--data=" + l.dir
	sound, newest := console(t, true, "backups", "backup", data), console(t, true, "backups", "backup", data)
	console(t, true, "ok     "+sound, "verify", data)
	console(t, false, "in use", "restore", data)
	console(t, false, "is there already", "backup", data, "-o", sound)
	l.stop(t)

	var damaged []byte
	for _, dir := range []string{newest, l.dir} {
		path := filepath.Join(dir, "journal.db")
		damaged = must(os.ReadFile(path))
		copy(damaged[4096:], bytes.Repeat([]byte{0xA5}, 8192))
		if err := os.WriteFile(path, damaged, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	console(t, false, "funkctl restore --data", "listen", data)
	console(t, false, "FAULT  "+newest, "verify", data)
	console(t, false, "damaged", "backup", data)
	console(t, false, "damaged", "restore", newest, data)
	console(t, true, "restored "+sound, "restore", data)
	console(t, true, "ISSI 7", "state", data)
	kept := must(filepath.Glob(filepath.Join(l.dir, "replaced-*", "journal.db")))
	if len(kept) != 1 || !bytes.Equal(must(os.ReadFile(kept[0])), damaged) {
		t.Fatalf("the damaged journal is not kept as it was: %v", kept)
	}

	elsewhere := "--data=" + filepath.Join(t.TempDir(), "new")
	console(t, false, "no sound backup", "restore", elsewhere)
	console(t, true, "restored", "restore", sound, elsewhere)
	console(t, true, "events, the last at", "verify", elsewhere)
	console(t, true, "is kept in", "restore", "--empty", elsewhere)
	console(t, false, "no journal", "state", elsewhere)
}

// A victim is a data folder whose desk is killed again and again. Each status
// that it is sent is another pair of radio and key, so that every acknowledgement
// names one event.
type victim struct {
	t           *testing.T
	rng         *rand.Rand
	dir, roster string
	statuses    int

	mu           sync.Mutex
	acknowledged map[string]bool
}

const (
	victimUnits = 500
	victimKeys  = "123478"
)

func TestTwoHundredKillsLoseNothingThatWasAcknowledgedOrSaved(t *testing.T) {
	const victims, kills = 4, 50
	roster, table := filepath.Join(t.TempDir(), "roster.csv"), "Funkrufname;ISSI;Typ;Wache\n"
	for i := range victimUnits {
		table += fmt.Sprintf("RTW %d;%d;RTW;Hall\n", i+1, i+1)
	}
	if err := os.WriteFile(roster, []byte(table), 0o600); err != nil {
		t.Fatal(err)
	}
	var all sync.WaitGroup
	for seed := range uint64(victims) {
		all.Go(func() {
			t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
				v := &victim{t: t, rng: rand.New(rand.NewPCG(seed, 9)), dir: t.TempDir(), roster: roster, acknowledged: map[string]bool{}}
				for range kills {
					v.check(v.runAndKill())
				}
				console(t, true, "ok", "verify", "--data", v.dir)
				v.mu.Lock()
				defer v.mu.Unlock()
				if t.Logf("%d statuses sent, %d acknowledged", v.statuses, len(v.acknowledged)); len(v.acknowledged) < kills/2 {
					t.Fatal("too few were acknowledged to show anything")
				}
			})
		})
	}
	all.Wait()
}

// runAndKill returns how many events a reader saw as saved just before the kill.
func (v *victim) runAndKill() (saved uint64) {
	answered := make(chan struct{}, 1)
	terminal, port := terminalOnPTY(v.t, sim.Options{OnSent: func(s sim.Sent) {
		v.mu.Lock()
		defer v.mu.Unlock()
		status, _, _ := strings.Cut(s.Text, ":")
		v.acknowledged[fmt.Sprint(s.To, " ", status)] = true
		select {
		case answered <- struct{}{}:
		default:
		}
	}})
	desk := exec.Command("funkctl", "listen", "--send", "--data", v.dir, "--radio", port, "--units", v.roster)
	if err := desk.Start(); err != nil {
		v.t.Fatal(err)
	}
	defer func() {
		_ = desk.Process.Kill()
		if _ = desk.Wait(); desk.ProcessState.Exited() {
			v.t.Errorf("the desk had ended by itself: %v", desk.ProcessState)
		}
	}()
	dawdle := func(most time.Duration) { time.Sleep(time.Duration(v.rng.Int64N(int64(most)))) }
	manner := v.rng.IntN(6)
	if manner == 0 { // while it starts, and recovers from the last kill
		dawdle(150 * time.Millisecond)
		return 0
	}
	select {
	case <-terminal.Ready():
	case <-time.After(2 * time.Minute):
		v.t.Fatal("the desk has not come back")
	}
	send := func() {
		key := victimKeys[v.statuses/victimUnits] - '0'
		terminal.Status(radio.ISSI(1+v.statuses%victimUnits), 0x8002+uint16(key))
		v.statuses++
		dawdle(4 * time.Millisecond)
	}
	send()
	select {
	case <-answered:
	case <-time.After(5 * time.Second):
	}
	for range v.rng.IntN(50) {
		send()
	}
	if manner == 1 {
		reader := must(journal.OpenReader(v.dir))
		defer reader.Close()
		return must(reader.State()).Events
	}
	return 0
}

func (v *victim) check(saved uint64) {
	v.mu.Lock()
	defer v.mu.Unlock()
	journaled, events := map[string]bool{}, uint64(0)
	if reader, err := journal.OpenReader(v.dir); err == nil { // the first kill may come before there is one
		defer reader.Close()
		for e, err := range reader.Events(0) {
			if f, ok := must(e, err).Fact.(*dispatch.StatusSet); ok {
				journaled[fmt.Sprint(f.ISSI, " Status ", f.Status)] = true
			}
			events++
		}
	}
	if events < saved {
		v.t.Fatalf("%d events were saved, and %d are left", saved, events)
	}
	for status := range v.acknowledged {
		if !journaled[status] {
			v.t.Fatalf("%q was acknowledged and is lost", status)
		}
	}
}
