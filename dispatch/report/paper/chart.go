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
	d.put(heading, d.wrap(heading, c.Title, width)[0], left, d.y)
	base := d.y + chartHeight - barStyle.leading() - 1
	full := base - d.y - heading.leading() - barStyle.leading() - 1
	step, top := width/float64(max(1, len(c.Bars))), c.Scale()
	var widestLabel, widestText float64
	highest := 0
	for i, b := range c.Bars {
		widestLabel = max(widestLabel, d.measure(barStyle, printable(b.Label)))
		widestText = max(widestText, d.measure(barStyle, printable(b.Text)))
		if b.Value > c.Bars[highest].Value {
			highest = i
		}
	}
	every := int(math.Ceil((widestLabel + 0.8) / step))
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
		if widestText+0.4 <= step || i == highest {
			centre(b.Text, base-height-barStyle.leading())
		}
		if i%every == 0 {
			centre(b.Label, base+0.6)
		}
	}
	d.box(left, base, width, 0.2, muted)
}
