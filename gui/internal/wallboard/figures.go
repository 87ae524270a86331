package wallboard

import (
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

// drawTypes lists the free units by type, and counts the types that have no room.
func (c *canvas) drawTypes(r kit.Rect) {
	c.Shape(r.Row(1, 10), c.Rule, kit.Corners{})
	c.Lead(&r, c.T("wall.free_by_type"), strong(least, c.Muted), 28)
	for i, t := range c.Types {
		name, count := kit.Style{Size: 26}, strong(30, c.Ink)
		if t.Exhausted() {
			name, count = strong(26, c.Caution), count.In(c.Caution)
		}
		free, size := strconv.Itoa(t.Free), "/"+strconv.Itoa(t.Size)
		if c.Width(string(t.Name), name)+c.Width(free+size, count)+100 > r.W {
			c.Text(r, "+"+strconv.Itoa(len(c.Types)-i), c.minor(26))
			return
		}
		c.Lead(&r, string(t.Name), name, 10)
		c.Lead(&r, free, count, 2)
		c.Lead(&r, size, c.minor(26), 36)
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
