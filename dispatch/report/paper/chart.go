package paper

import (
	"math"
	"slices"
)

// A Chart is a row of upright bars from zero.
type Chart struct {
	Title string
	Bars  []Bar
	// Top is the value of a bar of full height; if zero, the highest value.
	Top float64
	// Named says that the labels are names and no scale. Where they do not fit,
	// each is shortened, and none is dropped.
	Named bool
}

// A Bar has a Label below it and its value, as Text, above it. Where the bars
// are too narrow for that, only some labels and the highest bar's text are set.
type Bar struct {
	Label, Text string
	Value       float64
}

// Scale returns the value of a bar of full height, which is never zero.
func (c Chart) Scale() float64 {
	top := max(c.Top, math.SmallestNonzeroFloat64)
	for _, b := range c.Bars {
		top = max(top, b.Value)
	}
	return top
}

// Legend says what there is room for when bars are a step apart: a label at every
// so many bars, and the text of all bars or only that of the highest.
func (c Chart) Legend(step float64, width func(text string) float64) (every int, all bool, highest int) {
	every, all = 1, true
	for i, b := range c.Bars {
		if !c.Named {
			every = max(every, int(math.Ceil(1.2*width(b.Label)/step)))
		}
		all = all && width(b.Text) <= step
		if b.Value > c.Bars[highest].Value {
			highest = i
		}
	}
	return every, all, highest
}

const chartHeight, chartGap = 36.0, 8.0

var barStyle = style{6.5, false, muted}

// Charts adds charts, two side by side; one alone takes the whole width.
func (d *Document) Charts(charts ...Chart) {
	width := d.width
	if len(charts) > 1 {
		width = (width - chartGap) / 2
	}
	for pair := range slices.Chunk(charts, 2) {
		d.need(chartHeight)
		for i, c := range pair {
			d.chart(c, margin+float64(i)*(width+chartGap), width)
		}
		d.y += chartHeight + 3
	}
}

func (d *Document) chart(c Chart, left, width float64) {
	heading := style{cellStyle.size, true, black}
	d.put(heading, d.shorten(heading, c.Title, width), left, d.y)
	base := d.y + chartHeight - barStyle.leading() - 1
	full := base - d.y - heading.leading() - barStyle.leading() - 1
	step, top := width/float64(max(1, len(c.Bars))), c.Scale()
	every, all, highest := c.Legend(step, func(text string) float64 { return d.measure(barStyle, printable(text)) + 0.6 })
	for i, b := range c.Bars {
		middle, height, thickness := left+(float64(i)+0.5)*step, full*(max(b.Value, 0)/top), min(step*0.76, 14)
		centre := func(text string, y float64) {
			text = printable(text)
			d.put(barStyle, text, middle-d.measure(barStyle, text)/2, y)
		}
		if height > 0 {
			height = max(height, 0.25)
			d.pdf.SetFillColor(62, 106, 150)
			d.pdf.Rect(middle-thickness/2, base-height, thickness, height, "F")
		}
		if all || i == highest {
			centre(b.Text, base-height-barStyle.leading())
		}
		if i%every == 0 {
			centre(d.shorten(barStyle, b.Label, step*float64(every)-0.5), base+0.6)
		}
	}
	d.box(left, base, width, 0.2, muted)
}
