package board

import "funktisch/dispatch"

const (
	tileGap    = 5
	labelWidth = 100
	// twoLines is the least height at which a tile has two lines of text.
	twoLines = 36
)

// A measure is one of the ways to lay the board out.
type measure struct {
	tile, leastWidth float32
	// flowing lets stations follow each other within a row.
	flowing bool
}

// measures runs from generous to dense. The board takes the first that fits,
// and scrolls only if none does.
var measures = []measure{
	{tile: 48, leastWidth: 146},
	{tile: 44, leastWidth: 130},
	{tile: 40, leastWidth: 130},
	{tile: 40, leastWidth: 136, flowing: true},
	{tile: 26, leastWidth: 146},
	{tile: 24, leastWidth: 140, flowing: true},
}

// A cell is a unit's tile or, with no unit, a station's label.
type cell struct {
	x, width float32
	unit     *dispatch.Unit
	station  *dispatch.Group
}

func chooseMeasure(stations []dispatch.Group, width, height float32) measure {
	for _, m := range measures {
		if m.height(len(m.arrange(stations, width))) <= height+0.5 {
			return m
		}
	}
	return measures[len(measures)-1]
}

func (m measure) height(rows int) float32 { return float32(rows)*(m.tile+tileGap) - tileGap }

func (m measure) arrange(stations []dispatch.Group, width float32) [][]cell {
	var indent float32
	if !m.flowing {
		indent = labelWidth
	}
	columns := max(int((width-indent+tileGap)/(m.leastWidth+tileGap)), 2)
	pitch := (width - indent + tileGap) / float32(columns)

	var rows [][]cell
	column := columns
	add := func(c cell) {
		if column >= columns {
			rows, column = append(rows, nil), 0
		}
		c.x, c.width = indent+float32(column)*pitch, pitch-tileGap
		rows[len(rows)-1] = append(rows[len(rows)-1], c)
		column++
	}
	for i := range stations {
		if !m.flowing {
			rows, column = append(rows, []cell{{width: labelWidth, station: &stations[i]}}), 0
		} else {
			if column == columns-1 { // a label stays with its first unit
				column++
			}
			add(cell{station: &stations[i]})
		}
		for _, u := range stations[i].Units {
			add(cell{unit: u})
		}
	}
	return rows
}
