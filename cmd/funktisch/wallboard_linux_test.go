package main

import (
	"image"
	"image/color"
	"os"
	"strings"
	"syscall"
	"testing"

	"funktisch/audio"
	"funktisch/audio/audiotest"
	"funktisch/dispatch"
)

// mostly reports whether most of an area has a colour.
func mostly(area image.Rectangle, hex uint32) func(image.Image) bool {
	want := color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xFF}
	return func(shot image.Image) bool {
		found, all := 0, 0
		for y := area.Min.Y; y < area.Max.Y; y += 4 {
			for x := area.Min.X; x < area.Max.X; x += 4 {
				if all++; color.RGBAModel.Convert(shot.At(x, y)) == want {
					found++
				}
			}
		}
		return found > all/2
	}
}

// Where the wall has its figures and its first emergency, at 1366×768.
var wallFigures, wallEmergency = image.Rect(20, 50, 1340, 140), image.Rect(1010, 155, 1350, 280)

const panel = 0x1B1F26

// noDesktop keeps a wall from asking the tester's desktop to stay awake.
func noDesktop(t *testing.T) {
	t.Helper()
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+t.TempDir()+"/none")
}

func TestWallboardFollowsADeskThroughAKill(t *testing.T) {
	noDesktop(t)
	room := audiotest.NewRoom(t)
	p, wall := newPlace(t, 1366, 768, audiotest.NoDevice(t)), newPlace(t, 1366, 768, room.Env())
	process := wall.start("wallboard", "--data", p.dir, "--window", "--sound")
	wall.WaitFor("the wait for a journal", mostly(wallFigures, amber))
	if files := must(os.ReadDir(p.dir)); len(files) > 0 {
		t.Fatalf("the wall has made %v", files)
	}

	desk := p.startDesk()
	wall.WaitFor("the live figures", mostly(wallFigures, panel))
	p.air.Status(4100103, 0)
	wall.WaitFor("the emergency", mostly(wallEmergency, red))

	end(desk, syscall.SIGKILL)
	wall.WaitFor("the stale wall", mostly(wallFigures, amber))
	wall.WaitFor("the emergency on the stale wall", mostly(wallEmergency, red))
	room.WaitFor(audio.Emergency)

	p.startDesk()
	wall.WaitFor("the live figures again", mostly(wallFigures, panel))
	p.Key("F12")
	wall.WaitFor("the accepted emergency", mostly(wallEmergency, accepted))
	room.WaitFor(audio.Silence)

	wall.Key("ctrl+w")
	if err := process.Wait(); err != nil {
		t.Fatalf("Ctrl+W: %v", err)
	}
}

func TestSecondWindowCostsTheDeskNoKey(t *testing.T) {
	noDesktop(t)
	p := newPlace(t, 1366, 768, audiotest.NoDevice(t))
	p.startDesk()
	p.receiving()
	p.Key("F2", "ctrl+w")
	p.air.Status(4100103, 0)
	p.saved("the alarm", func(s *dispatch.State) bool { return s.Ringing() != nil })
	p.Type("Hall")
	p.saved("the typing", func(s *dispatch.State) bool { return s.Incidents["0001"].Details.Place == "Hall" })

	p.Key("ctrl+w")
	p.WaitFor("the wall in front", mostly(image.Rect(1000, 175, 1310, 280), red))
	p.Key("F12")
	p.saved("the accepted alarm", func(s *dispatch.State) bool { return s.Ringing() == nil })
	p.Key("ctrl+w")
	p.WaitFor("the desk", panelIs(accepted))
	p.air.Status(4100104, 0)
	p.saved("the next alarm", func(s *dispatch.State) bool { return s.Ringing() != nil })
	p.Key("F12")
	p.saved("that it is accepted", func(s *dispatch.State) bool { return s.Ringing() == nil })
}

func TestWallboardRefusesFlagsThatDoNotGoTogether(t *testing.T) {
	for want, c := range map[string]wallboardCommand{
		"one thing":    {Demo: true, Shift: "night.jsonl", Speed: 1},
		"add --demo":   {Units: 20, Speed: 1},
		"from 1 to":    {Demo: true, Units: -1, Speed: 1},
		"name one":     {Speed: 2},
		"from 0.5 to ": {Shift: "night.jsonl"},
	} {
		if err := c.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v, want %q", c, err, want)
		}
	}
}
