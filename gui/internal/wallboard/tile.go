package wallboard

import (
	"cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

// widestName returns the width of the widest call sign, in sizes of its text.
// A few very long ones shrink, and do not widen every tile.
func (c *canvas) widestName(units []wall.Unit) float32 {
	var widest float32
	for _, u := range units {
		widest = max(widest, c.Width(string(u.CallSign), strong(least, c.Ink))/least)
	}
	return min(max(widest, 5), 12)
}

// tileSizes returns the size of the call sign and the width of the status for a tile's height.
func tileSizes(height float32) (text, block float32) {
	if height >= twoLines {
		return float32(int(max(height*0.33, 24))), height * 0.72
	}
	return float32(int(min(max(height*0.55, least), 24))), min(height, 40)
}

// markWidth is the room for the key of a request on a tile.
const markWidth = 26

func tileWidth(height, name float32) float32 {
	text, block := tileSizes(height)
	if height < twoLines {
		block += markWidth
	}
	return block + text*name + 18
}

func (c *canvas) drawTile(r kit.Rect, u wall.Unit) {
	size, block := tileSizes(r.H)
	fill, name, detail := c.Card, strong(size, c.Ink), c.minor(max(size-8, least))
	switch {
	case u.Emergency:
		fill, name, detail = kit.Red, name.In(kit.White), detail.In(kit.White)
	case u.Status == dispatch.OffDuty && !u.Request.Open():
		fill, name, detail = kit.Mix(c.Card, c.Panel, 0.6), name.In(c.Faint), detail.In(c.Faint)
	case u.Doubtful:
		detail = detail.In(c.Caution)
	}
	c.Fill(r, fill)
	inside := r
	c.shared.StatusBlock(inside.CutLeft(block), u.Status, float32(int(min(block*0.7, size*1.4))))
	if u.Request.Urgent && !u.Emergency {
		c.Outline(r, kit.Amber, 3)
	}
	if r.H < twoLines {
		inside = inside.Inset(7, 0)
		c.drawMark(&inside, u)
		c.fit(inside, string(u.CallSign), name)
		return
	}
	inside = inside.Inset(9, r.H*0.06)
	c.fit(inside.CutTop(inside.H*0.54), string(u.CallSign), name)
	if u.Emergency {
		c.fit(inside, c.T("unit.emergency"), detail.Strong())
		return
	}
	if u.Request.Open() {
		c.drawMark(&inside, u)
	}
	var age string
	if u.Status != "" {
		if age = words.Span(c.Now.Sub(u.Since)); u.Doubtful {
			age += "?"
		}
	}
	text := words.Join(age, string(u.Incident))
	if c.Width(text, detail) > inside.W {
		text = cmp.Or(age, text)
	}
	c.Text(inside, text, detail)
}

// drawMark draws what a unit wants at the right of an area, and takes it off the area.
func (c *canvas) drawMark(r *kit.Rect, u wall.Unit) {
	switch {
	case u.Emergency:
		mark := r.CutRight(markWidth - 2).Middle(markWidth)
		c.Fill(mark, kit.White)
		c.Text(mark, "!", strong(least, kit.Red).Centered())
	case u.Request.Open():
		c.shared.RequestBadge(r.CutRight(markWidth-2).Middle(markWidth), u.Request, least)
	case u.Doubtful:
		c.Text(r.CutRight(markWidth-2), "?", strong(least, c.Caution).Centered())
	}
	r.CutRight(2)
}

// drawSquare draws a unit as its status alone, or as what it wants.
func (c *canvas) drawSquare(r kit.Rect, u wall.Unit) {
	size := float32(int(max(r.H*0.6, least)))
	fill, ink, text := view.StatusColor(u.Status), kit.White, string(cmp.Or(u.Status, "–"))
	switch {
	case u.Emergency:
		fill, text = kit.Red, "!"
	case u.Request.Open():
		c.shared.RequestBadge(r, u.Request, size)
		return
	case u.Status == dispatch.OffDuty:
		fill, ink = c.Card, c.Faint
	}
	c.Shape(r, fill, kit.Corners{Left: 3, Right: 3})
	c.Text(r, text, strong(size, ink).Centered())
}
