package chrome

import (
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A Player is the controls of a replay; see desk.Recording.
type Player interface {
	SetPlaying(bool)
	SetSpeed(float64)
	Seek(time.Time)
	Step()
}

var speeds = []float64{0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600}

// PressPlayer acts on the keys of the player, and reports whether k is one.
func PressPlayer(f *view.Frame, p Player, k kit.Key) bool {
	jump := time.Minute
	if k.Shift {
		jump = 10 * time.Minute
	}
	switch step := k.Step(fyne.KeyLeft, fyne.KeyRight); {
	case step != 0:
		p.Seek(f.Now.Add(time.Duration(step) * jump))
	case k.Is(fyne.KeySpace):
		p.SetPlaying(!f.Playback.Playing)
	case k.Is(fyne.KeyHome):
		p.Seek(f.Playback.From)
	case k.Is(fyne.KeyEnd):
		p.Seek(f.Playback.To)
	case k.Rune == '.':
		p.Step()
	case k.Rune == '+':
		changeSpeed(f, p, 1)
	case k.Rune == '-':
		changeSpeed(f, p, -1)
	default:
		return false
	}
	return true
}

func changeSpeed(f *view.Frame, p Player, by int) {
	i, exact := slices.BinarySearch(speeds, f.Playback.Speed)
	if !exact && by > 0 {
		by--
	}
	p.SetSpeed(speeds[min(max(i+by, 0), len(speeds)-1)])
}

// DrawPlayer draws the controls on one line.
func DrawPlayer(f *view.Frame, r kit.Rect, p Player) {
	playback := f.Playback
	toggle := f.Primary(kit.Button{ID: "player/toggle", Label: f.T("player.play"), InRow: true, Do: func() { p.SetPlaying(!playback.Playing) }})
	if playback.Playing {
		toggle.Label = f.T("player.pause")
	}
	f.Button(r.CutLeft(104), toggle)
	r.CutLeft(6)
	f.LeadButton(&r, kit.Button{Label: f.T("player.step"), InRow: true, Do: p.Step})
	f.LeadButton(&r, kit.Button{Label: "−", InRow: true, Do: func() { changeSpeed(f, p, -1) }})
	f.Text(r.CutLeft(50), fmt.Sprintf("%g×", playback.Speed), kit.Style{Bold: true}.Centered())
	r.CutLeft(6)
	f.LeadButton(&r, kit.Button{Label: "+", InRow: true, Do: func() { changeSpeed(f, p, 1) }})
	r.CutLeft(8)
	f.Lead(&r, f.Clock(playback.From), f.Minor(), 12)
	f.Trail(&r, f.Clock(playback.To), f.Minor(), 12)

	length := playback.To.Sub(playback.From)
	f.Target(kit.Target{ID: "player/time", Rect: r, Drag: func(at float32) {
		p.Seek(playback.From.Add(time.Duration(float64(at) * float64(length))))
	}})
	played := r.Middle(6)
	f.Fill(played, f.Control)
	played.W *= float32(f.Now.Sub(playback.From)) / float32(max(length, 1))
	f.Shape(played, f.Accent, kit.Corners{})
	f.Dot(kit.Rect{X: played.X + played.W, Y: r.Y, H: r.H}, 16, f.Ink)
}
