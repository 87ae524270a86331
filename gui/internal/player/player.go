// Package player is the foot of a replay: its controls, its timeline and its log.
package player

import (
	"fmt"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// A Replay is what a panel controls; see [desk.Recording].
type Replay interface {
	SetPlaying(bool)
	SetSpeed(float64)
	Seek(time.Time)
	Step()
	StepBack()
	Overview() *shift.Overview
	Log() desk.Log
}

// A Panel controls one replay.
type Panel struct {
	// TakeOver, if not nil, is offered as a button. It gets the replay's time.
	TakeOver func(at time.Time)
	// Show, if not nil, is told of the incident that a jump has led to.
	Show func(dispatch.IncidentNumber)

	replay Replay
	log    log
}

// New returns the panel of a replay.
func New(replay Replay) *Panel { return &Panel{replay: replay, log: log{all: replay.Log()}} }

// Height returns the height that the panel takes of a window's.
func Height(window float32) float32 { return min(max(window-770, 160), 190) }

var speeds = []float64{0.5, 1, 2, 5, 10, 30, 60, 120, 300, 600}

// Press acts on the keys of the player.
func (p *Panel) Press(f *view.Frame, k kit.Key) {
	switch step := k.Step(fyne.KeyLeft, fyne.KeyRight); {
	case step != 0 && k.Ctrl:
		moments := p.replay.Overview().Incidents
		if k.Shift {
			moments = p.replay.Overview().Emergencies
		}
		if jump := p.jump(f, moments, step); jump != nil {
			jump()
		}
	case step != 0 && k.Shift:
		p.replay.Seek(f.Now.Add(time.Duration(step) * 10 * time.Minute))
	case step != 0:
		p.replay.Seek(f.Now.Add(time.Duration(step) * time.Minute))
	case k.Is(fyne.KeySpace):
		p.replay.SetPlaying(!f.Playback.Playing)
	case k.Is(fyne.KeyHome):
		p.replay.Seek(f.Playback.From)
	case k.Is(fyne.KeyEnd):
		p.replay.Seek(f.Playback.To)
	case k.Rune == '.':
		p.replay.Step()
	case k.Rune == ',':
		p.replay.StepBack()
	case k.Rune == '+':
		p.changeSpeed(f, 1)
	case k.Rune == '-':
		p.changeSpeed(f, -1)
	case k.Ctrl && k.Name == fyne.KeyG:
		f.Visit(filterID)
	case k.Ctrl && k.Name == fyne.KeyU && !k.Repeat && p.TakeOver != nil:
		p.TakeOver(f.Now)
	}
}

// jump returns the way to the next moment in a direction, or nil if there is none.
func (p *Panel) jump(f *view.Frame, moments shift.Moments, direction int) func() {
	from := f.Now
	// A second press must get past the moment that the first has just played on from.
	if direction < 0 && f.Playback.Playing {
		from = from.Add(-time.Duration(f.Playback.Speed * float64(time.Second)))
	}
	at, ok := moments.Next(from, direction)
	if !ok {
		return nil
	}
	return func() {
		p.replay.Seek(at)
		lines := p.log.all
		for _, e := range lines.Events[lines.Due.UpTo(at.Add(-time.Nanosecond)):lines.Due.UpTo(at)] {
			if _, opened := e.Fact.(*dispatch.IncidentOpened); opened {
				p.show(e)
			}
		}
	}
}

func (p *Panel) show(e dispatch.Event) {
	if number := dispatch.IncidentIn(e.Fact); number != "" && p.Show != nil {
		p.Show(number)
	}
}

func (p *Panel) changeSpeed(f *view.Frame, by int) {
	i, exact := slices.BinarySearch(speeds, f.Playback.Speed)
	if !exact && by > 0 {
		by--
	}
	p.replay.SetSpeed(speeds[min(max(i+by, 0), len(speeds)-1)])
}

// Draw draws the panel, and returns a line that is free for hints.
func (p *Panel) Draw(f *view.Frame, r kit.Rect) (hints kit.Rect) {
	f.Fill(r, f.Palette.Panel)
	r = r.Inset(view.Pad, 8)
	p.log.draw(f, r.CutLeft(r.W*0.37), func(e dispatch.Event, due time.Time) {
		p.replay.Seek(due)
		p.show(e)
	})
	r.CutLeft(2 * view.Pad)
	hints = r.CutBottom(22)
	if f.Playback.CutAt > 0 {
		f.Trail(&hints, f.T("player.cut_off", f.Playback.CutAt), f.Minor().In(f.Caution).Strong(), view.Pad)
	}
	p.drawControls(f, r.Row(kit.FieldHeight, 6))
	drawTimeline(f, r, p.replay.Overview(), p.replay.Seek)
	return hints
}

func (p *Panel) drawControls(f *view.Frame, r kit.Rect) {
	playing := f.Playback.Playing
	toggle := f.Primary(kit.Button{ID: "player/toggle", Label: f.T("player.play"), InRow: true, Do: func() { p.replay.SetPlaying(!playing) }})
	if playing {
		toggle.Label = f.T("player.pause")
	}
	f.Button(r.CutLeft(104), toggle)
	pair := func(id, label string, width float32, signs [2]string, back, forward func()) {
		r.CutLeft(18)
		f.Button(r.CutLeft(34), kit.Button{ID: "player/back/" + id, Label: signs[0], Style: kit.Style{Size: kit.Large}, InRow: true, Do: back})
		f.Text(r.CutLeft(max(width, f.Width(label, kit.Style{})+18)), label, kit.Style{}.Centered())
		f.Button(r.CutLeft(34), kit.Button{ID: "player/on/" + id, Label: signs[1], Style: kit.Style{Size: kit.Large}, InRow: true, Do: forward})
	}
	o, arrows := p.replay.Overview(), [2]string{"‹", "›"}
	pair("speed", fmt.Sprintf("%g×", f.Playback.Speed), 60, [2]string{"–", "+"}, func() { p.changeSpeed(f, -1) }, func() { p.changeSpeed(f, 1) })
	pair("step", f.T("player.step"), 0, arrows, p.replay.StepBack, p.replay.Step)
	pair("incident", f.T("shift.incident"), 0, arrows, p.jump(f, o.Incidents, -1), p.jump(f, o.Incidents, 1))
	pair("emergency", f.T("shift.emergency"), 0, arrows, p.jump(f, o.Emergencies, -1), p.jump(f, o.Emergencies, 1))
	if p.TakeOver != nil {
		f.TrailButtons(&r, kit.Button{Label: f.T("shift.take_over"), Key: f.Ctrl("U"), Do: func() { p.TakeOver(f.Now) }})
	}
}
