package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/audio/audiotest"
	"funktisch/cmd/funktisch/internal/rig"
	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/site"
	"funktisch/gui/sound"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// asProgram makes the test binary be the program, so that it is built only once.
const asProgram = "FUNKTISCH_TEST_AS_PROGRAM=1"

func TestMain(m *testing.M) {
	if slices.Contains(os.Environ(), asProgram) {
		main()
		return
	}
	os.Exit(m.Run())
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A place is a screen, a speaker, a radio's cable and a data folder.
type place struct {
	*rig.Screen
	t     *testing.T
	sound []string
	dir   string
	port  string
	cable interface{ Write([]byte) (int, error) }
	air   *sim.Terminal
}

func newPlace(t *testing.T, width, height int, sound []string) *place {
	t.Helper()
	p := &place{Screen: rig.NewScreen(t, width, height), t: t, sound: sound, dir: t.TempDir(), air: sim.New(sim.Options{})}
	port, end, err := sim.OpenPTY()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = end.Close() })
	go p.air.Serve(end)
	p.port, p.cable = port, end
	return p
}

func (p *place) command(args ...string) *exec.Cmd {
	cmd := exec.Command(must(os.Executable()), args...)
	cmd.Env = slices.Concat(os.Environ(), p.Env(), p.sound, []string{asProgram, "XDG_DATA_HOME=" + p.t.TempDir()})
	return cmd
}

func (p *place) start(args ...string) *exec.Cmd {
	p.t.Helper()
	cmd := p.command(args...)
	cmd.Stderr = p.t.Output()
	if err := cmd.Start(); err != nil {
		p.t.Fatal(err)
	}
	p.t.Cleanup(func() { end(cmd, syscall.SIGKILL) })
	p.WaitWindow()
	return cmd
}

func (p *place) startDesk() *exec.Cmd {
	p.t.Helper()
	return p.start("desk", "--data", p.dir, "--radio", p.port, "--units", "../../assets/demo/roster.csv", "--lang", "de")
}

func end(cmd *exec.Cmd, signal syscall.Signal) {
	_ = cmd.Process.Signal(signal) // it may have ended already
	_ = cmd.Wait()
}

// saved waits until the journal's state is as wanted, and returns it.
func (p *place) saved(what string, want func(*dispatch.State) bool) *dispatch.State {
	p.t.Helper()
	var state *dispatch.State
	p.WaitFor(what, func(image.Image) bool {
		reader := must(journal.OpenReader(p.dir))
		defer reader.Close()
		state = must(reader.State())
		return want(state)
	})
	return state
}

func (p *place) receiving() {
	p.t.Helper()
	p.saved("the radio", func(s *dispatch.State) bool { return s.Air.Radios[p.port] })
}

// panelIs reports whether most of the alarm panel has a colour.
func panelIs(hex uint32) func(image.Image) bool {
	want := color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xFF}
	return func(shot image.Image) bool {
		found, all := 0, 0
		for y := 60; y < 280; y += 4 {
			for x := 20; x < 270; x += 4 {
				if all++; color.RGBAModel.Convert(shot.At(x, y)) == want {
					found++
				}
			}
		}
		return found > all/2
	}
}

const (
	red      = 0xD91A26
	accepted = 0x4A1117
	amber    = 0xF2B636
)

func TestEmergencyIsSeenHeardAndAcceptedWhileTyping(t *testing.T) {
	room := audiotest.NewRoom(t)
	p := newPlace(t, 1920, 1080, room.Env())
	desk := p.startDesk()
	p.receiving()

	p.Key("F2")
	p.Type("Hall, Auw")
	room.WaitFor(audio.Silence)
	if panelIs(red)(p.Shot()) {
		t.Fatal("the panel is red before any emergency")
	}
	must(p.cable.Write([]byte("\r\n+CTSDSR: 13,4100103,0,4100000,0,16\r\n0000\r\n")))
	p.WaitFor("the red panel", panelIs(red))
	room.WaitFor(audio.Emergency)

	p.Type("eg")
	p.Key("F12")
	p.Type(" 9")
	room.WaitFor(audio.Silence)
	p.WaitFor("the accepted panel", panelIs(accepted))
	p.saved("the whole address", func(s *dispatch.State) bool {
		return s.Incidents["0001"].Details.Place == "Hall, Auweg 9" && s.Alarms[0].Unit == "RTW IBK 1" && !s.Alarms[0].Ringing
	})

	p.air.Status(4100104, 0x8002)
	room.WaitFor(audio.Urgent)
	p.air.Status(4100105, 0x8007)
	room.WaitFor(audio.Request)
	p.KeyDown("F5")
	room.WaitFor(audio.Silence) // long enough for the key to repeat
	room.WaitFor(audio.Silence)
	p.KeyUp("F5")
	p.Type("a")
	state := p.saved("the last letter", func(s *dispatch.State) bool { return strings.HasSuffix(s.Incidents["0001"].Details.Place, "9a") })
	if queue := state.Queue(); len(queue) != 1 || queue[0].CallSign != "RTW IBK 3" {
		t.Fatalf("a held F5 left %d requests", len(queue))
	}
	end(desk, syscall.SIGTERM)

	reader := must(journal.OpenReader(p.dir))
	defer reader.Close()
	file := filepath.Join(t.TempDir(), "shift.jsonl")
	must(shift.Save(file, reader.Events(0), shift.Stretch{Zone: time.UTC}))
	exported := must(shift.Open(file, time.UTC))
	player := shift.NewPlayer(exported)
	player.Seek(exported.To)
	if got, want := must(json.Marshal(player.State())), must(json.Marshal(must(reader.State()))); !bytes.Equal(got, want) {
		t.Fatalf("the replay ends at\n%s\nand the desk at\n%s", got, want)
	}
	p.start("replay", file, "--speed", "600")
	p.WaitFor("the accepted alarm in the replay", panelIs(accepted))
}

func TestAlarmOfAnUnknownRadioSoundsAgainAfterAKill(t *testing.T) {
	room := audiotest.NewRoom(t)
	p := newPlace(t, 1366, 768, room.Env())
	desk := p.startDesk()
	p.receiving()
	p.air.Status(777, 0)
	p.saved("the alarm", func(s *dispatch.State) bool { return s.Ringing() != nil })

	second, err := p.command("desk", "--data", p.dir).CombinedOutput()
	if err == nil || !strings.Contains(string(second), "in use by another desk") {
		t.Fatalf("a second desk on the folder: %v: %s", err, second)
	}

	end(desk, syscall.SIGKILL)
	room.WaitFor(audio.Silence)
	p.startDesk()
	p.WaitFor("the red panel", panelIs(red))
	room.WaitFor(audio.Emergency)
}

func TestDeskWithNoSoundDeviceRunsAndSaysSo(t *testing.T) {
	p := newPlace(t, 1366, 768, audiotest.NoDevice(t))
	p.startDesk()
	p.receiving()
	p.WaitFor("the warning", panelIs(amber))
	p.air.Status(4100103, 0)
	p.WaitFor("the red panel", panelIs(red))
}

func TestChestPainIsAlertedInSixKeystrokes(t *testing.T) {
	p := newPlace(t, 1366, 768, audiotest.NoDevice(t))
	p.startDesk()
	p.receiving()
	for _, unit := range []radio.ISSI{4100101, 4100103, 4100109, 4100113} { // NEF, RTW and KTW Innsbruck, RTW Hall
		p.air.Status(unit, 0x8004)
	}
	p.saved("the statuses", func(s *dispatch.State) bool { return s.Free(s.Unit("RTW HAL 1")) })

	p.Key("F2")
	p.Type("Hall, Auweg 9")
	p.Key("Return")
	p.Type("Brustschmerz")
	p.Key("Return", "Down", "Return", "F8")
	in := p.saved("the alert", func(s *dispatch.State) bool { return s.Unit("NEF IBK 1").Incident != "" }).Incidents["0001"]
	if got := fmt.Sprint(in.Details.Place, in.Criteria, in.ClassLabel(), in.Units()); got != "Hall, Auweg 9[Z 4]GVS-5[RTW HAL 1 NEF IBK 1]" {
		t.Fatal(got)
	}
}

func TestAcceptingListensInAndItsRecordingSurvivesAKill(t *testing.T) {
	const voice = 700 // Hz, and none of the cues
	room := audiotest.NewRoom(t)
	p := newPlace(t, 1366, 768, room.Env())
	settings := site.Defaults()
	settings.EmergencyGroup, settings.Sound = 1999, site.Sound{Listen: true, Record: true}
	if err := settings.Save(p.dir); err != nil {
		t.Fatal(err)
	}
	desk := p.startDesk()
	p.receiving()
	room.Speak(audiotest.Tone(voice, 2*time.Minute))
	p.air.Call(4100103, true)
	p.WaitFor("the red panel", panelIs(red))
	p.Key("F12")
	room.WaitForTone(voice)
	p.WaitFor("the talk group and the answer", func(image.Image) bool { return p.air.Group() == 1999 && p.air.Answered() == 1 })
	state := p.saved("the recording", func(s *dispatch.State) bool { return len(s.Alarms[0].Recordings) == 1 })
	p.WaitFor("three seconds of it", func(image.Image) bool {
		length, _ := audio.NewMixer().PlayFile(sound.RecordingPath(p.dir, state.Alarms[0].Recordings[0]))
		return length > 3*time.Second
	})
	end(desk, syscall.SIGKILL)
	room.Speak(nil)

	p.startDesk()
	p.Key("F11", "F12", "2", "Return")
	p.saved("the closing", func(s *dispatch.State) bool { return len(s.PastAlarms) == 1 })
	p.WaitFor("the working group", func(image.Image) bool { return p.air.Group() == 1000 })
	p.Key("ctrl+n", "Return")
	room.WaitForTone(voice)
}
