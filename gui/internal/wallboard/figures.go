package wallboard

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
)

// longWait is how long a request waits before its time needs attention.
const longWait = time.Minute

// A figure is one of the large numbers at the top.
type figure struct {
	title, value string
	// detail stands beside the value, and warning above that.
	detail, warning string
	attention       bool
}

func (c *canvas) drawFigures(r kit.Rect) {
	var figures []figure
	if c.RTW.Size > 0 {
		figures = append(figures, c.supply(c.T("wall.rtw_free"), c.RTW))
	}
	if c.Notarzt.Size > 0 {
		figures = append(figures, c.supply(c.T("wall.notarzt_free"), c.Notarzt))
	}
	if len(figures) < 2 {
		figures = append(figures, c.supply(c.T("wall.units_free"), c.Fleet))
	}
	figures = append(figures, c.incidents(), c.longestRequest(), c.planning())

	// The supplies are short, and leave room to the figures that say more.
	supplies := len(figures) - 3
	left := r.CutLeft(r.W * 0.16 * float32(supplies))
	r.CutLeft(gap)
	for i, f := range figures {
		if i < supplies {
			c.drawFigure(left.Column(i, supplies, gap), f)
		} else {
			c.drawFigure(r.Column(i-supplies, 3, gap), f)
		}
	}
}

func (c *canvas) supply(title string, s wall.Supply) figure {
	return figure{title: title, value: strconv.Itoa(s.Free), detail: c.T("wall.of", s.Size), attention: s.Exhausted()}
}

func (c *canvas) incidents() figure {
	f := figure{title: c.T("wall.incidents_open"), value: strconv.Itoa(c.Open), detail: c.T("wall.none_waits")}
	if c.Waiting > 0 {
		f.warning, f.detail = c.N("wall.waiting", c.Waiting), ""
	}
	if !c.WaitingSince.IsZero() {
		f.detail = c.T("wall.up_to", words.Age(c.Now.Sub(c.WaitingSince)))
	}
	return f
}

func (c *canvas) longestRequest() figure {
	f := figure{title: c.T("wall.longest_request"), value: "–", detail: c.T("wall.none_open")}
	if len(c.Requests) > 0 {
		u := slices.MinFunc(c.Requests, func(a, b wall.Unit) int { return a.Request.Since.Compare(b.Request.Since) })
		wait := c.Now.Sub(u.Request.Since)
		f.value, f.detail, f.attention = words.Stopwatch(wait), string(u.CallSign), wait >= longWait
	}
	return f
}

func (c *canvas) planning() figure {
	f := figure{title: c.T("wall.planning"), value: "–", detail: "n = " + strconv.Itoa(c.Planning.N)}
	if percent, ok := c.Planning.Percent(); ok {
		f.value = c.T("wall.percent", percent)
	}
	if c.Planning.Overdue > 0 {
		f.warning = c.T("wall.overdue", c.Planning.Overdue)
	}
	return f
}

func (c *canvas) drawFigure(r kit.Rect, f figure) {
	c.Fill(r, c.Panel)
	r = r.Inset(pad+4, 10)
	c.fit(r.CutTop(36), f.title, c.minor(26))
	value, detail, warning := strong(76, c.Ink), c.minor(26), strong(26, c.Caution)
	if f.attention {
		value.Color = c.Caution
	}
	beside := min(max(c.Width(f.detail, detail), c.Width(f.warning, warning)), r.W*0.45)
	c.Lead(&r, f.value, c.fitted(f.value, value, r.W-beside-12), 12)
	r.CutBottom(8)
	if f.detail != "" {
		c.fit(r.CutBottom(32), f.detail, detail)
	}
	c.fit(r.CutBottom(32), f.warning, warning)
}

// drawTypes takes up to three lines off the bottom for the free units by type, and
// counts the types that have no room there.
func (c *canvas) drawTypes(area *kit.Rect) {
	const mostLines, lineHeight, forMore = 3, 40, 60
	title, caption := c.T("wall.free_by_type"), strong(least, c.Muted)
	name, count := kit.Style{Size: 26}, strong(30, c.Ink)
	indent := c.Width(title, caption) + 28
	rows, used := [][]wall.Type{nil}, indent
	for _, t := range c.Types {
		width := c.Width(string(t.Name), name.Strong()) + c.Width(fmt.Sprint(t.Free, "/", t.Size), count) + 48
		if used += width; used > area.W-forMore && len(rows[len(rows)-1]) > 0 {
			rows, used = append(rows, nil), indent+width
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], t)
	}
	shown := min(len(rows), mostLines)
	r := area.CutBottom(11 + float32(shown)*lineHeight)
	c.Shape(r.Row(1, 10), c.Rule, kit.Corners{})
	c.Text(kit.Rect{X: r.X, Y: r.Y, W: indent, H: lineHeight}, title, caption)
	r.CutLeft(indent)
	for i, row := range rows[:shown] {
		line := r.CutTop(lineHeight)
		if more := len(slices.Concat(rows[shown:]...)); more > 0 && i == shown-1 {
			c.Trail(&line, "+"+strconv.Itoa(more), c.minor(26), 0)
		}
		for _, t := range row {
			name, count := name, count
			if t.Exhausted() {
				name, count = strong(26, c.Caution), count.In(c.Caution)
			}
			c.Lead(&line, string(t.Name), name, 10)
			c.Lead(&line, strconv.Itoa(t.Free), count, 2)
			c.Lead(&line, "/"+strconv.Itoa(t.Size), c.minor(26), 36)
		}
	}
}

func (c *canvas) drawHours(r kit.Rect) {
	c.heading(&r, c.T("wall.per_hour"))
	most := 1
	for _, h := range c.Hours {
		most = max(most, h.Calls)
	}
	for i, h := range c.Hours {
		column, fill, count := r.Column(i, len(c.Hours), 4), c.Hover, c.minor(least)
		if i == len(c.Hours)-1 {
			fill, count = c.Accent, strong(least, c.Ink)
		}
		if hour := column.CutBottom(26); i%2 == 1 {
			c.Text(hour, h.Start.Format("15"), c.minor(least).Centered())
		}
		c.Shape(column.CutBottom(max((column.H-26)*float32(h.Calls)/float32(most), 2)), fill, kit.Corners{Left: 2, Right: 2})
		if h.Calls > 0 {
			c.fit(column.CutBottom(26).Inset(-1, 0), strconv.Itoa(h.Calls), count.Centered())
		}
	}
}
