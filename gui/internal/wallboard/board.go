package wallboard

import (
	"funktisch/dispatch/wall"
	"funktisch/gui/internal/kit"
)

const (
	tileGap = 6
	// The heights of a tile: the greatest, the least with two lines, and the least.
	tallTile, twoLines, lowTile = 110, 60, 34
)

// drawBoard names every unit if there is room. Otherwise it condenses them, and
// names only the unlisted ones: those that call and are not named at the side.
func (c *canvas) drawBoard(r kit.Rect, unlisted []wall.Unit) {
	if c.Fleet.Size == 0 {
		c.Text(r, c.T("wall.no_units"), c.minor(32).Centered())
		return
	}
	if len(c.Types) > 0 {
		c.drawTypes(&r)
		r.CutBottom(gap)
	}
	if rows, ok := c.planRows(r); ok {
		c.drawRows(r, rows)
		return
	}
	c.drawUnlisted(&r, unlisted)
	c.drawCondensed(r)
}

// rows says how the stations stand below each other, with a named tile for each unit.
type rows struct {
	label, tile, between float32
	columns              int
}

func (c *canvas) planRows(r kit.Rect) (rows, bool) {
	var units []wall.Unit
	var label float32
	for _, s := range c.Stations {
		units = append(units, s.Units...)
		label = max(label, c.Width(string(s.Name), strong(26, c.Ink))+pad)
	}
	label = min(max(label, 170), 260)
	name := c.widestName(units)
	for tile := float32(tallTile); tile >= lowTile; tile -= 2 {
		plan := rows{label: label, tile: tile, between: tile / 8}
		plan.columns = max(int((r.W-label+tileGap)/(tileWidth(tile, name)+tileGap)), 1)
		height := -plan.between - tileGap
		for _, s := range c.Stations {
			height += float32(lines(s.Size, plan.columns))*(tile+tileGap) + plan.between
		}
		if height <= r.H {
			// What is left over sets the stations apart.
			plan.between += min((r.H-height)/float32(len(c.Stations)), tile/3)
			return plan, true
		}
	}
	return rows{}, false
}

// lines returns how many lines n things take.
func lines(n, columns int) int { return (n + columns - 1) / columns }

func (c *canvas) drawRows(r kit.Rect, plan rows) {
	for _, s := range c.Stations {
		row := r.Row(float32(lines(s.Size, plan.columns))*(plan.tile+tileGap), plan.between)
		label := row.CutLeft(plan.label)
		label.H, label.W = plan.tile, label.W-pad
		name, count := c.stationStyles(s, 26)
		if plan.tile >= twoLines {
			label = label.Middle(60)
			c.fit(label.CutTop(32), c.stationName(s), name)
			c.fit(label, c.T("wall.free_of", s.Free, s.Size), count)
		} else {
			name.Size = 22
			c.fit(label, c.stationName(s), name)
		}
		c.drawGrid(row, s.Units, plan.columns, plan.tile)
	}
}

func (c *canvas) drawGrid(r kit.Rect, units []wall.Unit, columns int, tile float32) {
	for i, u := range units {
		line := kit.Rect{X: r.X, Y: r.Y + float32(i/columns)*(tile+tileGap), W: r.W, H: tile}
		c.drawTile(line.Column(i%columns, columns, tileGap), u)
	}
}

func (c *canvas) stationName(s wall.Station) string {
	if s.Name == "" {
		return c.T("wall.no_station")
	}
	return string(s.Name)
}

func (c *canvas) stationStyles(s wall.Station, size float32) (name, count kit.Style) {
	name, count = strong(size, c.Ink), c.minor(max(size-4, least))
	if s.Bare() {
		return name.In(c.Caution), count.In(c.Caution)
	}
	return name, count
}

// drawUnlisted names units at the top of an area, and takes them off it. They
// may take all of it but one line; should even that be too little, the last
// place counts the rest.
func (c *canvas) drawUnlisted(r *kit.Rect, units []wall.Unit) {
	if len(units) == 0 {
		return
	}
	name, tile := c.widestName(units), float32(48)
	var columns int
	for ; ; tile -= 2 {
		columns = max(int((r.W+tileGap)/(tileWidth(tile, name)+tileGap)), 1)
		if tile <= lowTile || float32(lines(len(units), columns))*(tile+tileGap) <= r.H/4 {
			break
		}
	}
	most := max(int((r.H-2*summaryHeight)/(tile+tileGap)), 1)
	band := r.CutTop(float32(min(lines(len(units), columns), most)) * (tile + tileGap))
	if places := most * columns; len(units) > places {
		last := kit.Rect{X: band.X, Y: band.Y + band.H - tile - tileGap, W: band.W, H: tile}.Column(columns-1, columns, tileGap)
		c.fit(last, c.T("wall.more", len(units)-places+1), strong(24, c.Caution).Centered())
		units = units[:places-1]
	}
	c.drawGrid(band, units, columns, tile)
	r.CutTop(4)
	c.Shape(r.Row(1, 10), c.Rule, kit.Corners{})
}
