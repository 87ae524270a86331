package device

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/audio/audiotest"

	"github.com/google/go-cmp/cmp"
)

// play runs a new mixer on the named device until the test ends.
func play(t *testing.T, name string) (*audio.Mixer, <-chan Health) {
	t.Helper()
	mixer := audio.NewMixer()
	reports, _ := background(t, func(ctx context.Context, report func(Health)) { Run(ctx, mixer, name, report) })
	return mixer, reports
}

func background(t *testing.T, run func(context.Context, func(Health))) (_ <-chan Health, stop func()) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	reports, done := make(chan Health, 100), make(chan struct{})
	go func() {
		defer close(done)
		run(ctx, func(h Health) { reports <- h })
	}()
	stop = func() {
		cancel()
		<-done
		control(func() {}) // no C code reads the environment while it is restored
	}
	t.Cleanup(stop)
	return reports, stop
}

func await(t *testing.T, reports <-chan Health, wanted func(error) bool) Health {
	t.Helper()
	start, deadline := time.Now(), time.After(30*time.Second)
	for {
		select {
		case h := <-reports:
			t.Logf("after %v: %+v", time.Since(start).Round(time.Millisecond), h)
			if wanted(h.Err) {
				return h
			}
		case <-deadline:
			t.Fatal("the awaited report did not come")
		}
	}
}

func works(err error) bool { return err == nil }
func fails(err error) bool { return err != nil }

func TestAnAlarmSoundsAgainAfterTheServerCrashedOrHung(t *testing.T) {
	room := audiotest.NewRoom(t)
	audiotest.Setenv(t, room.Env())
	mixer, reports := play(t, "")
	await(t, reports, works)

	mixer.Play(audio.Request)
	room.WaitFor(audio.Request)
	mixer.SetAlarm(true)
	room.WaitFor(audio.Emergency)

	room.Kill()
	await(t, reports, fails)
	room.Restart()
	await(t, reports, works)

	thaw := room.Freeze()
	await(t, reports, fails)
	thaw()
	await(t, reports, works)

	// The tape from before the faults must not count.
	mixer.SetAlarm(false)
	room.WaitFor(audio.Silence)
	mixer.SetAlarm(true)
	room.WaitFor(audio.Emergency)
}

func TestADeviceMissingAtTheStartIsWaitedFor(t *testing.T) {
	room := audiotest.NewRoom(t)
	audiotest.Setenv(t, room.Env())
	room.Kill()
	mixer, reports := play(t, "default")
	mixer.SetAlarm(true)
	await(t, reports, func(err error) bool { return strings.Contains(fmt.Sprint(err), `"default" was not found`) })

	room.Restart()
	room.WaitFor(audio.Emergency)
	await(t, reports, works)

	got, err := List()
	if diff := cmp.Diff([]Info{{Name: "default", Default: true}}, got); err != nil || diff != "" {
		t.Errorf("List() while playing: %v\n%s", err, diff)
	}
}

func TestTheDefaultDeviceStandsInUntilTheNamedOneIsBack(t *testing.T) {
	room := audiotest.NewRoom(t)
	audiotest.Setenv(t, room.Env())
	mixer, reports := play(t, "headset")
	mixer.SetAlarm(true)
	if h := await(t, reports, fails); !h.Fallback || h.Cause != CauseMissing || h.Device != "default" {
		t.Errorf("got %+v", h)
	}
	room.WaitFor(audio.Emergency)

	room.Plug("headset")
	mixer.SetAlarm(false)
	makeSearchDue()
	if h := await(t, reports, works); h != (Health{Device: "headset"}) {
		t.Errorf("got %+v", h)
	}
	mixer.Play(audio.Request)
	room.WaitFor(audio.Request)
}

func makeSearchDue() { control(func() { system.searchedAt = time.Time{} }) }

func TestTheNullDeviceIsNoSpeaker(t *testing.T) {
	audiotest.Setenv(t, audiotest.NullDevice(t))
	_, reports := play(t, "")
	await(t, reports, func(err error) bool {
		if err == nil {
			t.Error("the null device was reported as working")
		}
		return errors.Is(err, errDiscards)
	})
}

func TestWithNoDeviceTheListIsEmptyAndRunSaysSo(t *testing.T) {
	for name, more := range map[string][]string{
		"no sound server":       nil,
		"ALSA is not set up":    {"ALSA_CONFIG_PATH=" + os.DevNull},
		"ALSA's set-up is gone": {"ALSA_CONFIG_PATH=" + filepath.Join(t.TempDir(), "missing")},
	} {
		t.Run(name, func(t *testing.T) {
			audiotest.Setenv(t, append(audiotest.NoDevice(t), more...))
			if got, err := List(); len(got) != 0 || err != nil {
				t.Errorf("List() = %v, %v", got, err)
			}
			_, reports := play(t, "")
			await(t, reports, func(err error) bool { return errors.Is(err, errNoDevice) })
		})
	}
}

func TestStderrKeepsOurLinesAndLosesTheChatter(t *testing.T) {
	const lines, ours, child = 200, "our own line\n", "FUNKTISCH_TEST_CHATTER"
	if os.Getenv(child) != "" {
		ctx, cancel := context.WithCancel(t.Context())
		written := make(chan struct{})
		go func() {
			defer close(written)
			for range lines {
				fmt.Fprint(os.Stderr, ours)
				time.Sleep(time.Millisecond) // spread over the search for devices
			}
		}()
		Run(ctx, audio.NewMixer(), "", func(Health) { cancel() })
		<-written
		return
	}

	// With no server to be found, ALSA's plug-in and JACK both complain.
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(append(os.Environ(), audiotest.NoDevice(t)...), child+"=1")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if err := cmd.Run(); err != nil {
		t.Error(err)
	}
	if diff := cmp.Diff(strings.Repeat(ours, lines), stderr.String()); diff != "" {
		t.Errorf("stderr (-want +got):\n%s", diff)
	}
}
