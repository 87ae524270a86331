package wallboard

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"funktisch/dispatch/wall"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	// leastSide has room for the headings of the coverage and the requests, with their counts.
	leastSide = 2*headingHeight + 24 + 2*gap
	tallChart = 240
	lowChart  = 150
	rowHeight = 46
	rowGap    = 5
	rowStep   = rowHeight + rowGap
	// coverageRows is the least that the bare areas get where a row for each would crowd anything out.
	coverageRows = 3
	// namesInRow is about how many stations' names fit into the room of a row.
	namesInRow = 6
)

// drawSide draws what stands below the emergencies, and returns how many of the
// requests it has listed. The chart is the first to give way.
func (c *canvas) drawSide(r kit.Rect) (listed int) {
	bare := slices.DeleteFunc(slices.Clone(c.Stations), func(s wall.Station) bool { return !s.Bare() })
	coverage := min(len(bare), max(coverageRows, (len(bare)+namesInRow-1)/namesInRow))
	if leastSide+float32(len(bare)+len(c.Requests))*rowStep+lowChart <= r.H {
		coverage = len(bare)
	}
	if spare := r.H - leastSide - float32(coverage+len(c.Requests))*rowStep; spare >= lowChart {
		c.drawHours(c.panel(r.CutBottom(min(spare, tallChart))))
		r.CutBottom(gap)
	}
	r = c.panel(r)
	rows := max(int((r.H-2*headingHeight-gap+rowGap)/rowStep), 0)
	coverage = min(coverage, max(rows-len(c.Requests), rows/3))
	c.drawCoverage(r.Row(headingHeight+float32(coverage)*rowStep, gap), bare, coverage)

	listed = min(len(c.Requests), rows-coverage)
	rest := c.heading(&r, view.Counted(c.T("queue.title"), len(c.Requests)))
	if len(c.Requests) == 0 && c.Stale.Cause == "" {
		c.fit(rest, c.T("queue.empty"), c.minor(22).Right())
	} else if more := len(c.Requests) - listed; more > 0 {
		c.fit(rest, c.T("wall.on_board", more), strong(22, c.Caution).Right())
	}
	for _, u := range c.Requests[:listed] {
		c.drawRequest(r.Row(rowHeight, rowGap), u)
	}
	return listed
}

func (c *canvas) drawCoverage(r kit.Rect, bare []wall.Station, rows int) {
	rest := c.heading(&r, c.T("wall.coverage"))
	if len(bare) == 0 {
		if c.Fleet.Size > 0 && c.Stale.Cause == "" {
			c.fit(rest, c.T("wall.covered"), c.minor(22).Right())
		}
		return
	}
	c.fit(rest, c.N("wall.gaps", len(bare)), strong(22, c.Caution).Right())
	// Those with nothing free come first, and then those that have been bare longest.
	slices.SortStableFunc(bare, func(a, b wall.Station) int {
		return cmp.Or(cmp.Compare(min(a.Free, 1), min(b.Free, 1)), a.BareSince.Compare(b.BareSince))
	})
	if len(bare) > rows {
		r.CutBottom(rowGap)
		c.drawNames(r, bare)
		return
	}
	for _, s := range bare {
		row, lack := r.Row(rowHeight, rowGap), c.T("wall.no_rtw")
		if s.Exhausted() {
			lack = c.T("wall.no_unit")
		}
		c.Fill(row, c.Card)
		row = row.Inset(12, 0)
		if !s.BareSince.IsZero() {
			lack = words.Join(lack, words.Span(c.Now.Sub(s.BareSince)))
		}
		c.Trail(&row, lack, kit.Style{Size: 22}, 12)
		c.fit(row, string(s.Name), strong(26, c.Caution))
	}
}

// drawNames lists as many stations as there is room for, and counts the others.
func (c *canvas) drawNames(r kit.Rect, stations []wall.Station) {
	c.Fill(r, c.Card)
	r = r.Inset(12, 6)
	style := strong(22, c.Caution)
	lines := int(r.H / style.LineHeight())
	r = r.Middle(float32(lines) * style.LineHeight())
	for ; lines > 0 && len(stations) > 0; lines-- {
		line := r.CutTop(style.LineHeight())
		var count kit.Rect
		if lines == 1 {
			count = line.CutRight(56)
		}
		var names []string
		for len(stations) > 0 {
			longer := append(slices.Clip(names), string(stations[0].Name))
			if len(names) > 0 && c.Width(strings.Join(longer, " · "), style) > line.W {
				break
			}
			names, stations = longer, stations[1:]
		}
		c.Text(line, strings.Join(names, " · "), style)
		if lines == 1 && len(stations) > 0 {
			c.Text(count, "+"+strconv.Itoa(len(stations)), style.In(c.Ink).Right())
		}
	}
}

func (c *canvas) drawRequest(r kit.Rect, u wall.Unit) {
	c.Fill(r, c.Card)
	if u.Request.Urgent {
		c.Outline(r, kit.Amber, 2)
	}
	r = r.Inset(6, 0)
	c.shared.RequestBadge(r.CutLeft(36).Middle(34), u.Request, 24)
	r = r.Inset(10, 0)
	wait, clock := c.Now.Sub(u.Request.Since), strong(26, c.Ink)
	if wait >= longWait {
		clock.Color = c.Caution
	}
	c.Trail(&r, words.Stopwatch(wait), clock, pad)
	name, detail := strong(26, c.Ink), string(u.Incident)
	if u.Request.Urgent {
		detail = c.T("queue.urgent")
	}
	if c.Width(string(u.CallSign), name)+c.Width(detail, c.minor(least))+pad <= r.W {
		c.Trail(&r, detail, c.minor(least), pad)
	}
	c.fit(r, string(u.CallSign), name)
}
