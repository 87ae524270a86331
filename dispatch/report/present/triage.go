package present

import (
	"cmp"
	"fmt"

	"funktisch/dispatch/report/paper"
)

func (d *Document) part(label string, part, whole int) Figure {
	return Figure{label, shareOf(part, whole), d.T("report.of", part, whole)}
}

func (d *Document) gvs() Section {
	g := d.Report.GVS
	t := d.table(d.T("report.matrix"), "at_call")
	t.charted = g.N+g.Apart == 0 // a page of zeros says nothing
	for call, counts := range g.Matrix {
		name := fmt.Sprint("GVS-", call)
		row := []Cell{name}
		for _, n := range counts {
			row = append(row, n)
		}
		t.Columns, t.Rows = append(t.Columns, name), append(t.Rows, row)
	}
	return Section{
		Title: d.T("report.gvs"), Tables: []Table{t}, Notes: []string{d.T("report.note.gvs", g.Apart, g.Missing)},
		Figures: []Figure{d.part(d.T("report.same"), g.Same, g.N), d.part(d.T("report.over"), g.Over, g.N), d.part(d.T("report.under"), g.Under, g.N)},
	}
}

func (d *Document) notarzt() Section {
	n := d.Report.Notarzt
	kinds := map[bool]string{true: d.T("report.withheld"), false: d.T("report.added")}
	t := d.table("", "incident", "call", "departure")
	t.cases = true
	for _, departure := range n.Departures {
		t.add(string(departure.Incident), timeOf(departure.At), kinds[departure.Indicated])
	}
	return Section{
		Title: d.T("report.notarzt"), Tables: []Table{t},
		Figures: []Figure{d.part(kinds[true], n.Indicated.Departed, n.Indicated.N), d.part(kinds[false], n.NotIndicated.Departed, n.NotIndicated.N)},
		Notes:   append(d.unlisted(len(n.Departures), n.Indicated.Departed+n.NotIndicated.Departed), d.T("report.note.notarzt", n.NotAssessed)),
	}
}

func (d *Document) pzc() Section {
	p := d.Report.PZC
	t := d.table("", "group", "n", "share")
	urgencies := []string{d.T("urgency.short.1"), d.T("urgency.short.2"), d.T("urgency.short.3"), d.T("report.not_stated")}
	t.Columns = append(t.Columns, urgencies...)
	var sums [4]int
	for _, g := range p.Groups {
		t.add(cmp.Or(g.Name, d.T("report.no_group")), g.N, shareOf(g.N, p.N), g.Urgency[1], g.Urgency[2], g.Urgency[3], g.Urgency[0])
		for i := range sums {
			sums[i] += g.Urgency[(i+1)%len(sums)]
		}
	}
	chart := paper.Chart{Title: d.T("report.by_urgency") + " · " + d.T("report.n", p.N)}
	for i, label := range urgencies {
		chart.Bars = append(chart.Bars, d.bar(label, sums[i]))
	}
	return Section{Title: d.T("report.pzc"), Charts: []paper.Chart{chart}, Tables: []Table{t}, Notes: []string{d.T("report.note.pzc", p.Uncoded)}}
}
