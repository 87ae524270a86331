package paper

// A Tile is a key figure: a large Value between two lines of small print.
type Tile struct{ Label, Value, Detail string }

// Tiles adds a row of key figures.
func (d *Document) Tiles(tiles ...Tile) {
	const gap, pad = 2.0, 2.0
	if len(tiles) == 0 {
		return
	}
	width, value := (d.width+gap)/float64(max(len(tiles), 3))-gap, style{15, true, black}
	labels, details := 1, 1
	for _, t := range tiles {
		labels = max(labels, len(d.wrap(noteStyle, t.Label, width-2*pad)))
		details = max(details, len(d.wrap(noteStyle, t.Detail, width-2*pad)))
	}
	height := float64(labels+details)*noteStyle.leading() + value.leading() + 2*pad
	d.need(height)
	for i, t := range tiles {
		x := margin + float64(i)*(width+gap)
		set := func(s style, text string, y float64) {
			for j, line := range d.wrap(s, text, width-2*pad) {
				d.put(s, line, x+pad, y+float64(j)*s.leading())
			}
		}
		y := d.y + pad + float64(labels)*noteStyle.leading()
		d.box(x, d.y, width, height, pale)
		set(noteStyle, t.Label, d.y+pad)
		set(value, t.Value, y)
		set(noteStyle, t.Detail, y+value.leading())
	}
	d.y += height + 4
}
