package reports

import (
	"funktisch/dispatch/report/paper"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

func drawCharts(f *view.Frame, r kit.Rect, charts []paper.Chart) {
	columns := min(len(charts), 3)
	rows := (len(charts) + columns - 1) / columns
	height := (r.H+gap)/float32(rows) - gap
	var row kit.Rect
	for i, c := range charts {
		if i%columns == 0 {
			row = r.Row(height, gap)
		}
		drawChart(f, row.Column(i%columns, columns, gap), c)
	}
}

func drawChart(f *view.Frame, r kit.Rect, c paper.Chart) {
	const lineHeight = 17
	f.Fill(r, f.Card)
	r = r.Inset(10, 6)
	f.Text(r.CutTop(20), c.Title, kit.Style{Size: kit.Small, Bold: true})
	if len(c.Bars) == 0 {
		return
	}
	style, axis := kit.Style{Size: 12, Color: f.Muted}.Centered(), r.CutBottom(lineHeight)
	r.CutTop(lineHeight)
	step, top := r.W/float32(len(c.Bars)), c.Scale()
	every, all, highest := c.Legend(float64(step), func(text string) float64 { return float64(f.Width(text, style)) + 3 })
	for i, b := range c.Bars {
		middle, height, thickness := r.X+(float32(i)+0.5)*step, r.H*float32(b.Value/top), min(step*0.76, 64)
		centre := func(text string, y, width float32, s kit.Style) {
			f.Text(kit.Rect{X: middle - width/2, Y: y, W: width, H: lineHeight}, text, s)
		}
		if height > 0 {
			height = max(height, 1.5)
			f.Shape(kit.Rect{X: middle - thickness/2, Y: axis.Y - height, W: thickness, H: height}, f.Accent, kit.Corners{})
		}
		if all || i == highest {
			centre(b.Text, axis.Y-height-lineHeight, max(step, 80), style.In(f.Ink))
		}
		if i%every == 0 {
			centre(b.Label, axis.Y+2, step*float32(every), style)
		}
	}
	f.Shape(kit.Rect{X: r.X, Y: axis.Y, W: r.W, H: 1.25}, f.Rule, kit.Corners{})
}
