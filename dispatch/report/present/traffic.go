package present

import (
	"fmt"

	"funktisch/dispatch/report"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

func (d *Document) requests() Section {
	t := d.table("", "rank", "n", "p50", "p90", "p95", "max", "waiting", "negative")
	median, long := paper.Chart{Title: d.T("report.median_wait")}, paper.Chart{Title: d.T("report.long_wait")}
	for _, r := range append([]report.Rank{{Rank: 1, Distribution: d.Report.Emergencies.Accepted}}, d.Report.Requests...) {
		label := d.T("report.rank", r.Rank)
		t.add(distributionRow(r.Distribution, words.Join(label, d.T(fmt.Sprint("report.rank.", r.Rank))))...)
		median.Bars, long.Bars = append(median.Bars, d.bar(label, spanOf(r.P50))), append(long.Bars, d.bar(label, spanOf(r.P90)))
	}
	median.Top = long.Scale()
	return Section{Title: d.T("report.requests"), Charts: []paper.Chart{median, long}, Tables: []Table{t}, Notes: []string{d.T("report.note.requests")}}
}

func (d *Document) acceptanceFigure() Figure {
	e := d.Report.Emergencies
	f := Figure{Label: d.T("report.emergencies"), Value: e.N}
	if e.Accepted.Missing > 0 {
		f.Basis = d.T("report.unaccepted", e.Accepted.Missing)
	} else if e.Accepted.N > 0 {
		f.Basis = d.T("report.accepted_within", d.Text(spanOf(e.Accepted.Max)))
	}
	return f
}

// named returns the text of a coded value, or no value for none.
func (d *Document) named(prefix, value string) Cell {
	if value == "" {
		return nil
	}
	return d.T(prefix + value)
}

func (d *Document) emergencies() Section {
	all := d.Report.Emergencies
	t := d.table("", "raised", "unit", "accepted", "assessed", "police", "closed", "finding", "outcome")
	for _, e := range all.List {
		t.add(e.Raised, string(e.Unit), between(e.Raised, e.Accepted), between(e.Raised, e.Assessed), between(e.Raised, e.Police),
			between(e.Raised, e.Closed), d.named("finding.", string(e.Finding)), d.named("alarm_outcome.", string(e.Outcome)))
	}
	return Section{
		Title:   d.T("report.emergencies"),
		Figures: []Figure{d.acceptanceFigure(), {d.T("report.median_accepted"), spanOf(all.Accepted.P50), d.T("report.n", all.Accepted.N)}},
		Tables:  []Table{t}, Notes: append(d.unlisted(len(all.List), all.N), d.T("report.note.emergencies")),
	}
}

func (d *Document) missing() Section {
	m := d.Report.Missing
	statuses, without44 := d.table("", "status", "due", "skipped", "share"), 0
	for _, s := range m.Statuses {
		statuses.add(d.T("report.status", s.Status, d.T("status."+string(s.Status))), s.N, s.Missing, shareOf(s.Missing, s.N))
		if s.Status == "44" {
			without44 = s.Missing
		}
	}
	units := d.table(d.T("report.by_unit"), "unit", "assignments", "skipped")
	for _, u := range d.Report.Units {
		if u.Skipped > 0 {
			units.add(string(u.CallSign), u.Assignments, u.Skipped)
		}
	}
	cases := d.table(d.T("report.without_44"), "incident", "call", "unit")
	cases.cases = true
	for _, c := range m.Without44 {
		cases.add(string(c.Incident), timeOf(c.At), string(c.Unit))
	}
	return Section{
		Title: d.T("report.missing"), Tables: []Table{statuses, units, cases},
		Notes: append(d.unlisted(len(m.Without44), without44), d.T("report.note.missing")),
	}
}

func (d *Document) deafFigure() Figure {
	r := d.Report.Radio
	if !r.Known {
		return Figure{d.T("report.deaf"), nil, d.T("report.not_recorded")}
	}
	return Figure{d.T("report.deaf"), span(r.Deaf), d.N("report.outages", r.N)}
}

func (d *Document) radio() Section {
	r := d.Report.Radio
	t := d.table("", "radio", "start", "end", "length", "cause")
	for _, o := range r.Outages {
		var end Cell = o.To
		if o.Ongoing {
			end = d.T("report.ongoing")
		}
		t.add(o.Radio, o.From, end, between(o.From, o.To), d.named("fault.", o.Cause))
	}
	return Section{
		Title: d.T("report.radio"), Figures: []Figure{d.deafFigure()}, Tables: []Table{t},
		Notes: append(d.unlisted(len(r.Outages), r.N), d.T("report.note.radio")),
	}
}
