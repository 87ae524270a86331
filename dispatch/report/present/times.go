package present

import (
	"cmp"
	"fmt"
	"strings"

	"funktisch/dispatch"
	"funktisch/dispatch/report"
	"funktisch/dispatch/report/paper"
)

func (d *Document) overview() Section {
	r := d.Report
	response := r.Intervals["response"]
	outcomes := d.table(d.T("report.outcomes"), "outcome", "incidents", "share")
	stated := r.Open
	for _, outcome := range dispatch.IncidentOutcomes() {
		if n := r.Outcomes[outcome]; len(r.Outcomes) > 0 { // an imported list has none, which is not zero of each
			outcomes.add(d.T("outcome."+string(outcome)), n, shareOf(n, r.Incidents))
			stated += n
		}
	}
	outcomes.add(d.T("report.still_open"), r.Open, shareOf(r.Open, r.Incidents))
	if rest := r.Incidents - stated; rest > 0 {
		outcomes.add(d.T("report.not_stated"), rest, shareOf(rest, r.Incidents))
	}
	return Section{
		Title: d.T("report.overview"),
		Figures: []Figure{
			{d.T("report.column.incidents"), r.Incidents, d.N("report.with_assignments", r.Assignments)},
			d.planningFigure(),
			{d.T("report.median_response"), spanOf(response.P50), d.T("report.n", response.N)},
			d.acceptanceFigure(),
			d.deafFigure(),
		},
		Charts: []paper.Chart{d.courseChart(), d.histogram(d.T("report.interval.response"), response)},
		Tables: []Table{outcomes},
		Notes: []string{
			d.T("report.note.overview"),
			d.T("report.note.left_out", r.LeftOut.AreaCover, r.LeftOut.Staging, r.LeftOut.Mistakes, r.Late),
		},
	}
}

var distributionColumns = []string{"n", "p50", "p90", "p95", "max", "missing", "negative"}

func distributionRow(x report.Distribution, first ...Cell) []Cell {
	return append(first, x.N, spanOf(x.P50), spanOf(x.P90), spanOf(x.P95), spanOf(x.Max), x.Missing, x.Negative)
}

func (d *Document) intervals() Section {
	t := d.table("", append([]string{"interval", "from_to"}, distributionColumns...)...)
	for name, x := range d.Report.AllIntervals {
		t.add(distributionRow(x, d.T("report.interval."+name), d.T("report.ends."+name))...)
	}
	return Section{Title: d.T("report.intervals"), Tables: []Table{t}, Notes: []string{d.T("report.note.intervals"), d.T("report.note.44")}}
}

func (d *Document) distributions() Section {
	s := Section{Title: d.T("report.distributions"), Notes: []string{d.T("report.note.distributions")}}
	t := d.table("", "interval", "at_least", "below", "assignments")
	t.charted = true
	for name, x := range d.Report.AllIntervals {
		title := d.T("report.interval." + name)
		s.Charts = append(s.Charts, d.histogram(title, x))
		for i, n := range x.Bins {
			var below Cell
			if i+1 < len(x.Bins) {
				below = span((i + 1) * x.BinSeconds)
			}
			t.add(title, span(i*x.BinSeconds), below, n)
		}
	}
	s.Tables = []Table{t}
	return s
}

func (d *Document) histogram(title string, x report.Distribution) paper.Chart {
	unit, step := "s", x.BinSeconds
	if step >= 60 {
		unit, step = "min", step/60
	}
	c := paper.Chart{Title: fmt.Sprintf("%s (%s) · %s", title, unit, d.T("report.n", x.N))}
	for i, n := range x.Bins {
		label := fmt.Sprint(i * step)
		if i+1 == len(x.Bins) {
			label += "+"
		}
		c.Bars = append(c.Bars, d.bar(label, n))
	}
	return c
}

func (d *Document) planningFigure() Figure {
	p := d.Report.Planning
	return Figure{d.T("report.within"), shareOf(p.Met, p.N), d.T("report.of", p.Met, p.N)}
}

func (d *Document) planning() Section {
	p := d.Report.Planning
	s := Section{Title: d.T("report.planning"), Figures: []Figure{d.planningFigure()}}
	for _, minutes := range p.Minutes {
		s.Figures = append(s.Figures, Figure{d.T("report.limit"), span(60 * minutes), d.T("report.limit_basis")})
	}
	for _, by := range []struct {
		column string
		groups []report.Deadline
	}{{"class", p.Classes}, {"area", p.Areas}} {
		t := d.table(d.T("report.by_"+by.column), by.column, "n", "met", "share", "p50", "p90", "missing", "negative")
		c := paper.Chart{Title: t.Title, Top: 1, Named: true}
		row := func(name string, g report.Deadline) {
			t.add(name, g.N, g.Met, shareOf(g.Met, g.N), spanOf(g.P50), spanOf(g.P90), g.Missing, g.Negative)
		}
		for _, g := range by.groups {
			name := cmp.Or(g.Name, d.T("report.no_area"))
			row(name, g)
			c.Bars = append(c.Bars, d.bar(name, shareOf(g.Met, g.N)))
		}
		row(d.T("report.all"), p.Deadline)
		s.Tables, s.Charts = append(s.Tables, t), append(s.Charts, c)
	}
	s.Notes = []string{d.T("report.note.planning", p.OtherClasses, p.Unclassified), d.T("report.note.areas", p.Unlocated)}
	return s
}

func (d *Document) courseChart() paper.Chart {
	l := d.Report.Load
	c := paper.Chart{Title: d.T("report.per_"+string(l.Step)) + " · " + d.T("report.n", d.Report.Incidents-l.Untimed)}
	layout := map[report.Step]string{report.Hourly: "15", report.Daily: "2.1.", report.Monthly: "1/06"}[l.Step]
	for _, slot := range l.Course {
		label := slot.Start.Format(layout)
		if l.Step == report.Hourly && report.Repeated(slot.Start) {
			label += map[bool]string{true: "A", false: "B"}[slot.Start.IsDST()]
		}
		c.Bars = append(c.Bars, d.bar(label, slot.Incidents))
	}
	return c
}

func (d *Document) load() Section {
	l := d.Report.Load
	hours := d.table(d.T("report.by_hour"), "hour", "incidents", "assignments", "covered", "per_hour", "peak")
	chart := paper.Chart{Title: d.T("report.mean_by_hour")}
	for i, h := range l.ByHour {
		var mean Cell
		if h.Seconds > 0 {
			// A few minutes of an hour are not scaled up to a whole one.
			mean = 3600 * float64(h.Incidents) / float64(max(h.Seconds, 3600))
			hours.add(d.T("report.hour", i, i+1), h.Incidents, h.Assignments, stint(h.Seconds), mean, h.Peak)
		}
		chart.Bars = append(chart.Bars, d.bar(fmt.Sprint(i), mean))
	}
	course := d.table(d.T("report.per_"+string(l.Step)), "start", "incidents", "assignments")
	course.charted = true
	for _, slot := range l.Course {
		course.add(slot.Start, slot.Incidents, slot.Assignments)
	}
	return Section{
		Title: d.T("report.load"), Charts: []paper.Chart{chart, d.courseChart()}, Tables: []Table{hours, course},
		Notes: []string{d.T("report.note.load", l.Untimed)},
	}
}

func (d *Document) units() Section {
	t := d.table(d.T("report.by_unit"), "unit", "assignments", "on_duty", "busy", "utilisation", "breaks", "break_time", "not_ready", "not_ready_time")
	var types []string
	busy, onDuty := map[string]int{}, map[string]int{}
	for _, u := range d.Report.Units {
		if u.OnDuty == 0 {
			t.add(string(u.CallSign), u.Assignments, nil, nil, nil, nil, nil, nil, nil)
			continue
		}
		t.add(string(u.CallSign), u.Assignments, stint(u.OnDuty), stint(u.Busy), shareOf(u.Busy, u.OnDuty),
			u.Breaks.N, stint(u.Breaks.Seconds), u.NotReady.N, stint(u.NotReady.Seconds))
		kind := cmp.Or(strings.TrimSpace(u.Type), d.T("report.not_stated"))
		if onDuty[kind] == 0 {
			types = append(types, kind)
		}
		busy[kind], onDuty[kind] = busy[kind]+u.Busy, onDuty[kind]+u.OnDuty
	}
	byType := d.table(d.T("report.by_type"), "type", "on_duty", "busy", "utilisation")
	byType.charted = true
	chart := paper.Chart{Title: byType.Title, Top: 1, Named: true}
	for _, kind := range types {
		byType.add(kind, stint(onDuty[kind]), stint(busy[kind]), shareOf(busy[kind], onDuty[kind]))
		chart.Bars = append(chart.Bars, d.bar(kind, shareOf(busy[kind], onDuty[kind])))
	}
	return Section{Title: d.T("report.units"), Charts: []paper.Chart{chart}, Tables: []Table{byType, t}, Notes: []string{d.T("report.note.units")}}
}
