package main

import (
	"bytes"
	"errors"
	"image"
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/audio/audiotest"
	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
)

func TestAlarmSoundsWhileTheWindowHangs(t *testing.T) {
	room := audiotest.NewRoom(t)
	p := newPlace(t, 1366, 768, room.Env())
	p.startDesk()
	p.receiving()
	thaw := p.Freeze()
	time.Sleep(1500 * time.Millisecond) // the window draws its clock each second, and hangs in that
	room.WaitFor(audio.Silence)
	p.air.Status(4100103, 0)
	room.WaitFor(audio.Emergency)
	p.saved("the alarm", func(s *dispatch.State) bool { return s.Ringing() != nil })
	if panelIs(red)(p.Shot()) {
		t.Fatal("the window has not hung")
	}
	thaw()
	p.WaitFor("the red panel", panelIs(red))
}

func TestCrashedDeskComesBackWithItsAlarm(t *testing.T) {
	room := audiotest.NewRoom(t)
	p := newPlace(t, 1366, 768, room.Env())
	desk := p.command("desk", "--data", p.dir, "--radio", p.port)
	// A group of its own, to reach the desk that takes its place.
	desk.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := desk.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = syscall.Kill(-desk.Process.Pid, syscall.SIGKILL) })
	p.WaitWindow()
	p.receiving()
	p.air.Text(101, "Dvorak, Auweg 9")
	p.air.Status(101, 0)
	p.saved("the alarm", func(s *dispatch.State) bool { return s.Ringing() != nil })
	end(desk, syscall.SIGABRT)

	p.WaitFor("the desk's return", func(image.Image) bool {
		log, _ := os.ReadFile(filepath.Join(p.dir, "diagnostic.log"))
		return bytes.Contains(log, []byte("after_crash=true"))
	})
	p.WaitFor("the red panel", panelIs(red))
	room.WaitFor(audio.Emergency)
	p.saved("a new alarm", func(s *dispatch.State) bool { p.air.Status(102, 0); return len(s.Alarms) == 2 })
	files := must(filepath.Glob(filepath.Join(p.dir, "crashes", "*")))
	if text := must(os.ReadFile(files[0])); !bytes.Contains(text, []byte("gui.Run")) || bytes.Contains(text, []byte("Dvorak")) {
		t.Fatalf("the crash file is\n%s", text)
	}
	_ = syscall.Kill(-desk.Process.Pid, syscall.SIGTERM)
	p.WaitFor("the end", func(image.Image) bool { return !journal.InUseNow(p.dir) })
}

func TestWindowOffersTheBackupOfADamagedJournal(t *testing.T) {
	p := newPlace(t, 1366, 768, audiotest.NoDevice(t))
	j := must(journal.Open(p.dir))
	alarm := dispatch.Event{ID: "1", At: time.Now(), Fact: &dispatch.EmergencySignalled{Sender: dispatch.Sender{ISSI: 7}}}
	if err := errors.Join(j.Append([]dispatch.Event{alarm}, nil), j.Close()); err != nil {
		t.Fatal(err)
	}
	must(upkeep.ShelfOf(p.dir, site.Defaults().Care).Add(t.Context(), p.dir, time.Now()))
	if err := os.WriteFile(filepath.Join(p.dir, "journal.db"), bytes.Repeat([]byte("junk"), 4096), 0o600); err != nil {
		t.Fatal(err)
	}
	p.startDesk()
	p.WaitFor("the alarm from the backup", func(shot image.Image) bool { p.Key("1"); return panelIs(red)(shot) })
	if kept := must(filepath.Glob(filepath.Join(p.dir, "replaced-*", "journal.db"))); len(kept) != 1 {
		t.Fatalf("kept are %v", kept)
	}
}
