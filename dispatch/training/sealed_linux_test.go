package training

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/site"
	"funktisch/radio/sim"
)

// A watchedCable counts what is read from it.
type watchedCable struct {
	io.ReadWriter
	bytes atomic.Int64
}

func (c *watchedCable) Read(p []byte) (int, error) {
	n, err := c.ReadWriter.Read(p)
	c.bytes.Add(int64(n))
	return n, err
}

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("waited in vain for", what)
		}
	}
}

func filesIn(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	check(t, filepath.WalkDir(dir, func(path string, e fs.DirEntry, err error) error {
		if err != nil || e.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		files[path] = string(data)
		return err
	}))
	return files
}

// The live desk is set up as it is most exposed: in the default folder, allowed to
// send, with its radio on a port that anyone could open, and not running.
func TestReplayAndTrainingReachNeitherTheLiveJournalNorItsRadio(t *testing.T) {
	home := t.TempDir()
	for _, name := range []string{"XDG_DATA_HOME", "HOME", "TMPDIR"} {
		t.Setenv(name, home)
	}
	dir, err := site.DefaultDir()
	port, end, errPort := sim.OpenPTY()
	check(t, err, errPort)
	defer end.Close()
	var transmitted atomic.Int64
	cable, terminal := &watchedCable{ReadWriter: end}, sim.New(sim.Options{OnSent: func(sim.Sent) { transmitted.Add(1) }})
	go terminal.Serve(cable)

	live, err := desk.OpenStation(desk.Options{Dir: dir})
	check(t, err)
	check(t, live.Configure(func(s *site.Settings) { s.Send, s.Radios = true, []site.Radio{{Port: port}} }))
	_, err = live.Do(dispatch.SetRoster([]dispatch.Listing{{CallSign: "RTW 1", ISSI: 4711, Type: "RTW"}}))
	check(t, err)
	work := dispatch.All(dispatch.OpenIncident(""), func(s *dispatch.State) ([]dispatch.Fact, error) {
		return dispatch.Alert(s.OpenIncidents()[0].Number, "RTW 1")(s)
	})
	delivered := func(snapshot func() *desk.Snapshot) func() bool {
		return func() bool { o := snapshot().State.Outbox; return len(o) > 0 && o[0].Progress == dispatch.Delivered }
	}
	_, err = live.Do(work)
	check(t, err)
	await(t, "the live alert", delivered(live.Snapshot))
	await(t, "the disk", func() bool { s := live.Snapshot(); return s.Saved == s.State.Events })
	opening, history := live.History(time.Time{})
	night := &shift.Shift{Opening: opening, Zone: time.UTC, To: time.Now()}
	for e, err := range history {
		check(t, err)
		night.Events = append(night.Events, e)
	}
	night.From = night.Events[0].At
	check(t, live.Close())
	if transmitted.Load() == 0 {
		t.Fatal("the test cannot see a transmission")
	}
	await(t, "the cable to be quiet", func() bool {
		n := cable.bytes.Load()
		time.Sleep(100 * time.Millisecond)
		return n == cable.bytes.Load()
	})
	files, bytes := filesIn(t, home), cable.bytes.Load()

	replay := desk.Play(night, desk.MaxSpeed, nil)
	await(t, "the replay's end", func() bool { return !replay.Snapshot().Playback.Playing })
	if _, err := replay.Do(dispatch.SendText("RTW 1", "Probe")); !errors.Is(err, dispatch.ReadOnly) {
		t.Errorf("a replay answers a command with %v", err)
	}
	session, err := Start(FromShift("night", night, time.Time{}), nil)
	check(t, err, replay.Close())
	session.SetPaused(false)
	_, err = session.Do(work)
	check(t, err)
	await(t, "the trainee's alert", delivered(session.Snapshot))
	during := filesIn(t, home)
	check(t, session.Close())

	if got := cable.bytes.Load() - bytes; got != 0 {
		t.Errorf("%d bytes went to the live radio", got)
	}
	if diff := cmp.Diff(files, during) + cmp.Diff(files, filesIn(t, home)); diff != "" {
		t.Errorf("files have changed: %.300s", strings.Join(strings.Fields(diff), " "))
	}
}
