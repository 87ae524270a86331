package player

import (
	"slices"
	"time"

	"funktisch/dispatch/shift"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// barPitch bounds the shapes of a lane by its width, however long the shift is.
const barPitch = 5

// A timeline places a shift's times on an area.
type timeline struct {
	*shift.Overview
	area kit.Rect
}

func (t timeline) x(at time.Time) float32 {
	return t.area.X + t.area.W*float32(at.Sub(t.From))/float32(max(t.To.Sub(t.From), 1))
}

func (t timeline) at(fraction float32) time.Time {
	if fraction >= 1 {
		return t.To
	}
	return t.From.Add(time.Duration(float64(fraction) * float64(t.To.Sub(t.From))))
}

func drawTimeline(f *view.Frame, r kit.Rect, o *shift.Overview, seek func(time.Time)) {
	const lane = 18
	legend := r.CutLeft(140)
	for _, label := range []string{view.Counted(f.T("shift.emergencies"), len(o.Emergencies)), view.Counted(f.T("shift.incidents"), len(o.Incidents))} {
		f.Text(legend.CutTop(lane), label, f.Minor())
	}
	axis := r.CutBottom(20)
	f.Text(legend.CutTop(r.H-2*lane), f.T("shift.load", slices.Max(o.Load)), f.Minor())

	t := timeline{o, r}
	f.Target(kit.Target{ID: "player/time", Rect: r, Drag: func(fraction float32) { seek(t.at(fraction)) }})
	f.Shape(r, f.Input, kit.Corners{})
	t.drawAxis(f, axis)
	emergencies, incidents := r.CutTop(lane).Inset(0, 3), r.CutTop(lane).Inset(0, 3)
	t.drawLoad(f, r)
	t.drawMarks(f, incidents, o.Incidents, 2, func(share float32) kit.Color { return kit.Mix(f.Rule, f.Ink, 0.15+0.7*share) })
	t.drawMarks(f, emergencies, o.Emergencies, barPitch, func(float32) kit.Color { return kit.Red })
	f.Shape(kit.Rect{X: t.x(f.Now) - 1, Y: t.area.Y - 2, W: 2, H: t.area.H + 4}, f.Ink, kit.Corners{})
	f.Dot(kit.Rect{X: t.x(f.Now), Y: t.area.Y + t.area.H}, 10, f.Ink)

	// A click near an emergency lands on it, which a pixel of a week would miss by minutes.
	last := float32(-barPitch)
	for _, at := range o.Emergencies {
		if x := t.x(at); x-last >= barPitch {
			f.Target(kit.Target{Rect: kit.Rect{X: x - 6, Y: t.area.Y, W: 12, H: lane}, Click: func() { seek(at) }})
			last = x
		}
	}
}

func (t timeline) drawLoad(f *view.Frame, r kit.Rect) {
	bars, peak, now := int(r.W/barPitch), max(slices.Max(t.Load), 1), t.x(f.Now)
	for i := range bars {
		from := i * len(t.Load) / bars
		busy := slices.Max(t.Load[from:max((i+1)*len(t.Load)/bars, from+1)])
		bar, fill := r.Column(i, bars, 0), f.Rule
		if bar.X < now {
			fill = f.Accent
		}
		f.Shape(bar.CutBottom(r.H*float32(busy)/float32(peak)), fill, kit.Corners{})
	}
}

// drawMarks joins moments that would overlap into one mark, whose colour may tell
// its share of the fullest one.
func (t timeline) drawMarks(f *view.Frame, r kit.Rect, moments shift.Moments, width float32, color func(share float32) kit.Color) {
	var places []float32
	var counts []int
	for i := 0; i < len(moments); {
		x := t.x(moments[i])
		next := max(moments.UpTo(t.at((x+barPitch-1-r.X)/r.W)), i+1)
		places, counts, i = append(places, x), append(counts, next-i), next
	}
	fullest := slices.Max(append(counts, 1))
	for i, x := range places {
		f.Shape(kit.Rect{X: x - width/2, Y: r.Y, W: width, H: r.H}, color(float32(counts[i])/float32(fullest)), kit.Corners{})
	}
}

// tickMinutes are the distances that the axis's labels may have.
var tickMinutes = []int{1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440}

func (t timeline) drawAxis(f *view.Frame, r kit.Rect) {
	const labelWidth, day = 84, 1440
	least := int(t.To.Sub(t.From).Minutes()*labelWidth/float64(max(r.W, 1))) + 1
	step := (least + day - 1) / day * day
	if i, _ := slices.BinarySearch(tickMinutes, least); i < len(tickMinutes) {
		step = tickMinutes[i]
	}
	start := t.From.In(f.Now.Location())
	// Counting on the wall clock keeps the labels round across a clock change.
	for minute, free := 0, r.X; ; minute += step {
		at := time.Date(start.Year(), start.Month(), start.Day(), 0, minute, 0, 0, start.Location())
		label, x := f.Clock(at), t.x(at)
		if minute%day == 0 {
			label = f.Date(at)
		}
		width := f.Width(label, f.Minor())
		if at.After(t.To) || x+width > r.X+r.W {
			return
		}
		if x >= free && !at.Before(t.From) {
			f.Shape(kit.Rect{X: x, Y: t.area.Y, W: 1, H: t.area.H + 6}, f.Card, kit.Corners{})
			f.Text(kit.Rect{X: x + 3, Y: r.Y, W: width + 4, H: r.H}, label, f.Minor())
			free = x + width + 8
		}
	}
}
