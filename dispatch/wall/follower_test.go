package wall

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// A post is a live desk with a heartbeat, a real journal and a simulated radio.
type post struct {
	*desk.Desk
	disk *disk
	stop func()
}

// A disk is a journal that can be made to fail.
type disk struct {
	*journal.Journal
	full atomic.Bool
}

func (d *disk) Append(events []dispatch.Event, after *dispatch.State) error {
	if d.full.Load() {
		return errors.New("no space left")
	}
	return d.Journal.Append(events, after)
}

func startPost(t *testing.T, dir string) *post {
	t.Helper()
	p := &post{disk: &disk{Journal: must(journal.Open(dir))}}
	p.Desk = must(desk.Start(desk.Config{
		Mode: desk.Live, Journal: p.disk, Radios: []radio.Config{{Port: "sim", Open: sim.New(sim.Options{}).Dial}},
	}, dispatch.SetRoster(roster)))
	go Heartbeat(t.Context(), p, dir)
	p.stop = sync.OnceFunc(func() {
		if err := errors.Join(p.Close(), p.disk.Close()); err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(p.stop)
	pass(5 * time.Second)
	return p
}

func (p *post) happen(facts ...dispatch.Fact) {
	must(p.Do(func(*dispatch.State) ([]dispatch.Fact, error) { return facts, nil }))
}

func (p *post) emergency() {
	p.happen(&dispatch.EmergencySignalled{Sender: p.Snapshot().State.Sender(1)})
}

func follow(t *testing.T, dir string) *Follower {
	t.Helper()
	f := Follow(dir)
	t.Cleanup(func() { want(t, "closing", f.Close(), nil) })
	return f
}

func pass(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func cause(s Source) Cause { return Look(s, time.UTC).Stale.Cause }

// staleBy leaves a second of the five for the window to draw.
const staleBy = 4 * time.Second

func TestFollowerWaitsForADeskAndOutlivesIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := filepath.Join(t.TempDir(), "data")
		f := follow(t, dir)
		pass(time.Minute)
		want(t, "with no folder, the cause", cause(f), NoJournal)
		if _, err := os.Stat(dir); err == nil {
			t.Fatal("the follower has made the folder")
		}

		p := startPost(t, dir)
		want(t, "with a desk, the cause", cause(f), "")
		outdated := f.Snapshot().Outdated
		pass(10 * time.Second)
		want(t, "an idle desk's snapshot", f.Snapshot().Outdated, outdated)
		p.emergency()
		pass(200 * time.Millisecond)
		<-outdated
		want(t, "emergencies", len(Look(f, time.UTC).Emergencies), 1)

		p.stop()
		pass(staleBy)
		want(t, "after the desk's end, the cause", cause(f), DeskGone)
		want(t, "emergencies on the stale wall", len(Look(f, time.UTC).Emergencies), 1)
		want(t, "for a late follower, the cause", cause(follow(t, dir)), DeskGone)

		p = startPost(t, dir)
		must(p.Do(dispatch.AcceptAlarm(p.Snapshot().State.Alarms[0].ID)))
		pass(200 * time.Millisecond)
		v := Look(f, time.UTC)
		want(t, "after the restart, staleness", v.Stale, Staleness{})
		want(t, "the accepting desk", v.Emergencies[0].Desk, DeskID(p.disk.Desk()))
		want(t, "the followed desk", v.Desk, DeskID(p.disk.Desk()))
		want(t, "for a new follower, the cause", cause(follow(t, dir)), "")
	})
}

func TestFollowerStartsAfreshOnAnotherJournal(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := filepath.Join(t.TempDir(), "data")
		p := startPost(t, dir)
		p.emergency()
		f := follow(t, dir)
		pass(time.Second)
		p.stop()
		pass(staleBy)
		want(t, "moving the folder", os.Rename(dir, dir+".old"), nil)
		startPost(t, dir)
		want(t, "the cause", cause(f), "")
		want(t, "emergencies", len(Look(f, time.UTC).Emergencies), 0)
	})
}

func TestWallIsStaleWhileTheDeskCannotSaveOrHear(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		p, f := startPost(t, dir), follow(t, dir)
		p.disk.full.Store(true)
		p.emergency()
		pass(staleBy)
		want(t, "with a full disk, the cause", cause(f), NotSaving)
		want(t, "in the desk's own process, the cause", cause(p), "")
		p.disk.full.Store(false)
		pass(staleBy)
		want(t, "with space again, the cause", cause(f), "")

		p.SetRadios([]radio.Config{{Port: filepath.Join(dir, "unplugged")}}, false)
		pass(staleBy)
		want(t, "with no radio, the cause", cause(f), Deaf)
		want(t, "in the desk's own process, the cause", cause(p), Deaf)
	})
}

// hanging is a desk whose commands wait while it is held.
type hanging struct {
	*desk.Desk
	held chan struct{}
}

func (h hanging) Do(command dispatch.Command) ([]dispatch.Fact, error) {
	h.held <- struct{}{}
	<-h.held
	return h.Desk.Do(command)
}

func TestDeskThatHangsHasNoHeartbeat(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		j := must(journal.Open(dir))
		defer j.Close()
		d := hanging{must(desk.Start(desk.Config{Mode: desk.Live, Journal: j})), make(chan struct{}, 1)}
		defer d.Close()
		go Heartbeat(t.Context(), d, dir)
		f := follow(t, dir)
		pass(time.Second)
		want(t, "the cause", f.Lost().Cause, "")
		d.held <- struct{}{}
		pass(staleBy)
		want(t, "while it hangs, the cause", f.Lost().Cause, DeskGone)
		<-d.held
		pass(time.Second)
		want(t, "afterwards, the cause", f.Lost().Cause, "")
	})
}

func TestFollowerSurvivesFilesThatAreRubbish(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		for _, name := range []string{"journal.db", heartbeatFile} {
			want(t, "writing", os.WriteFile(filepath.Join(dir, name), []byte(strings.Repeat("{rubbish", 200)), 0o600), nil)
		}
		f := follow(t, dir)
		want(t, "the cause", cause(f), Unreadable)
		want(t, "removing", os.Remove(filepath.Join(dir, "journal.db")), nil)
		startPost(t, dir)
		want(t, "with a new journal, the cause", cause(f), "")
	})
}

func TestFollowerKeepsNothingPrivate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const secret = "Dvořák"
		dir := t.TempDir()
		p, early := startPost(t, dir), follow(t, dir)
		must(p.Do(dispatch.ChangeOperator(secret)))
		p.happen(&dispatch.IncidentOpened{Incident: "0001", DetailChanges: dispatch.DetailChanges{Place: new(secret)}})
		p.emergency()
		must(p.Do(dispatch.AcceptAlarm(p.Snapshot().State.Alarms[0].ID)))
		pass(time.Second)
		for _, f := range []*Follower{early, follow(t, dir)} {
			state := f.Snapshot().State
			want(t, "events", state.Events, p.Snapshot().State.Events)
			want(t, "the secret kept", strings.Contains(string(must(json.Marshal(state))), secret), false)
		}
	})
}

type ear struct {
	alarm  atomic.Bool
	faults atomic.Int32
}

func (e *ear) SetAlarm(on bool) { e.alarm.Store(on) }

func (e *ear) Play(cue audio.Cue) {
	if cue == audio.Fault {
		e.faults.Add(1)
	}
}

func TestWallSoundsWhatNoDeskAcceptsAndTheLossOfTheDesk(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		p, heard := startPost(t, dir), &ear{}
		go Escalate(t.Context(), follow(t, dir), heard)
		for range 7 { // the radio repeats its signal
			p.emergency()
			pass(2 * time.Second)
		}
		want(t, "after 14 s, the alarm", heard.alarm.Load(), false)
		pass(1500 * time.Millisecond)
		want(t, "after 15 s, the alarm", heard.alarm.Load(), true)
		must(p.Do(dispatch.AcceptAlarm(p.Snapshot().State.Alarms[0].ID)))
		pass(500 * time.Millisecond)
		want(t, "once accepted, the alarm", heard.alarm.Load(), false)

		want(t, "faults", heard.faults.Load(), 0)
		p.stop()
		pass(time.Minute)
		want(t, "without the desk, faults", heard.faults.Load(), 1)
	})
}
