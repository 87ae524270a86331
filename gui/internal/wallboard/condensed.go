package wallboard

import (
	"cmp"
	"fmt"
	"slices"

	"funktisch/dispatch/wall"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	// The sides of the square that stands for a unit.
	largeSquare, smallSquare = 64, 28
	squareGap                = 3
	// summaryHeight is the least height of a station that is only counted.
	summaryHeight = 34
	// longestStation bounds the width that a station's name claims.
	longestStation = 240
)

// drawCondensed takes the first of these that fits: a square for each unit under
// its station's name, a count for each station, a count for the fleet and for each
// station that needs attention, and one for the fleet alone.
func (c *canvas) drawCondensed(r kit.Rect) {
	if c.drawSquares(r, c.Stations) || len(c.Stations) > 1 && c.drawCounts(r, c.Stations) {
		return
	}
	fleet := wall.Station{Name: wall.Name(c.T("wall.fleet")), Supply: c.Fleet}
	for _, s := range c.Stations {
		fleet.Units = append(fleet.Units, s.Units...)
	}
	c.drawCount(r.Row(2*summaryHeight, gap), fleet, 32, false)
	c.drawCounts(r, slices.DeleteFunc(slices.Clone(c.Stations), func(s wall.Station) bool { return !s.Bare() && !inEmergency(s) }))
}

func inEmergency(s wall.Station) bool {
	return slices.ContainsFunc(s.Units, func(u wall.Unit) bool { return u.Emergency })
}

// flow sets blocks side by side in lines, as words are, and reports whether they fit.
func flow(r kit.Rect, blocks []kit.Rect, across, down float32) bool {
	x, y, bottom := r.X, r.Y, r.Y
	for i := range blocks {
		b := &blocks[i]
		if x > r.X && x+b.W > r.X+r.W {
			x, y = r.X, bottom+down
		}
		b.X, b.Y = x, y
		x, bottom = x+b.W+across, max(bottom, y+b.H)
	}
	return bottom <= r.Y+r.H
}

// drawSquares draws the largest squares that fit, and reports whether any do.
// No size depends on how the units stand, so the stations keep their places.
func (c *canvas) drawSquares(r kit.Rect, stations []wall.Station) bool {
	blocks := make([]kit.Rect, len(stations))
	for side := float32(largeSquare); side >= smallSquare; side -= 2 {
		step, size := side+squareGap, float32(int(max(side*0.48, least)))
		label, columns := size*1.35, max(int((r.W+squareGap)/step), 1)
		for i, s := range stations {
			name := min(c.Width(c.stationName(s), strong(size, c.Ink)), longestStation)
			blocks[i] = kit.Rect{
				W: max(float32(min(s.Size, columns))*step-squareGap, name),
				H: label + float32(lines(s.Size, columns))*step - squareGap,
			}
		}
		if !flow(r, blocks, side*0.55, side*0.15) {
			continue
		}
		for i, s := range stations {
			b := blocks[i]
			name, count := c.stationStyles(s, size)
			line := b.CutTop(label)
			c.Lead(&line, c.stationName(s), c.fitted(c.stationName(s), name, line.W), 10)
			if free := fmt.Sprintf("%d/%d", s.Free, s.Size); c.Width(free, count) <= line.W {
				c.Text(line, free, count)
			}
			for j, u := range s.Units {
				c.drawSquare(kit.Rect{X: b.X + float32(j%columns)*step, Y: b.Y + float32(j/columns)*step, W: side, H: side}, u)
			}
		}
		return true
	}
	return false
}

// drawCounts draws a card for each station, and reports whether they fit.
func (c *canvas) drawCounts(r kit.Rect, stations []wall.Station) bool {
	const between = 4
	for size := float32(28); size >= least; size -= 2 {
		blocks := make([]kit.Rect, len(stations))
		for i, s := range stations {
			name := min(c.Width(c.stationName(s), strong(size, c.Ink)), longestStation)
			blocks[i] = kit.Rect{W: name + c.Width(fmt.Sprintf("%d/%[1]d", s.Size), c.minor(size)) + 26, H: size * summaryHeight / least}
		}
		if flow(r, blocks, between, between) {
			for i, s := range stations {
				c.drawCount(blocks[i], s, size, inEmergency(s))
			}
			return true
		}
	}
	return false
}

// drawCount draws a station's free units as a number, above a bar of its statuses.
func (c *canvas) drawCount(r kit.Rect, s wall.Station, size float32, red bool) {
	fill := c.Card
	name, count := c.stationStyles(s, size)
	if red {
		fill, name, count = kit.Red, name.In(kit.White), count.In(kit.White)
	}
	c.Shape(r, fill, kit.Corners{Left: 3, Right: 3})
	bar := r.CutBottom(r.H * 0.18)
	units := slices.SortedFunc(slices.Values(s.Units), func(a, b wall.Unit) int { return cmp.Compare(a.Status, b.Status) })
	for each := bar.W / float32(len(units)); len(units) > 0; {
		n := 1
		for n < len(units) && units[n].Status == units[0].Status {
			n++
		}
		c.Shape(bar.CutLeft(each*float32(n)), view.StatusColor(units[0].Status), kit.Corners{})
		units = units[n:]
	}
	r = r.Inset(8, 0)
	c.Trail(&r, fmt.Sprintf("%d/%d", s.Free, s.Size), count, 8)
	c.fit(r, c.stationName(s), name)
}
