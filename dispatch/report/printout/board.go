package printout

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// blankRows is how many new incidents fit on the board's last page.
const blankRows = 17

// Board writes all that the room needs to work on with pen and radio: the
// emergencies, the requests, the open incidents, every unit, and a blank form.
func (d Desk) Board(w io.Writer) error {
	doc := d.begin(d.T("report.print.board"), true)
	d.addAlarms(doc)
	d.addQueue(doc)

	doc.Heading(d.counted("report.print.open", len(d.State.OpenIncidents())))
	jobs := d.jobForm()
	for _, in := range d.State.OpenIncidents() {
		d.addJob(&jobs, in)
	}
	if doc.Table(jobs); len(jobs.Rows) == 0 {
		doc.Text(d.T("report.print.none"))
	}

	doc.Heading(d.counted("board.title", len(d.State.Units)))
	units := paper.Table{Form: true, Columns: columns(d.T("place.station"), d.T("report.column.unit"), "ISSI", d.T("report.column.status"),
		d.T("report.print.since"), d.T("report.column.incident"), d.T("form.note"), d.T("report.print.further"))}
	units.Columns[len(units.Columns)-1].Width = 70
	for _, station := range d.State.Stations() {
		for _, u := range station.Units {
			units.Rows = append(units.Rows, paper.Row{Strong: d.State.Free(u), Cells: []string{
				station.Name, string(u.CallSign), when(u.ISSI != 0, fmt.Sprint(u.ISSI)), d.status(u), d.minute(u.Since), string(u.Incident), d.remark(u),
			}})
		}
	}
	doc.Note(d.T("report.print.free_note"))
	doc.Table(units)

	doc.NewPage()
	doc.Heading(d.T("report.print.new"))
	doc.Note(d.T("report.print.new_note"))
	blank := d.jobForm()
	blank.Rows = make([]paper.Row, blankRows)
	doc.Table(blank)
	return doc.Write(w)
}

func (d Desk) counted(key string, n int) string { return fmt.Sprintf("%s (%d)", d.T(key), n) }

func (d Desk) status(u *dispatch.Unit) string {
	if u.NotReady {
		return string(u.Status) + " " + d.T("unit.not_ready")
	}
	return when(u.Status != "", string(u.Status)+" ") + d.Status(d.State.Rules, u.Status)
}

func (d Desk) remark(u *dispatch.Unit) string {
	return words.Join(
		when(d.State.AlarmOf(u.CallSign) != nil, d.T("unit.emergency")), when(d.State.Silenced(u.CallSign), d.T("unit.silence")),
		when(u.Request.Open(), d.Status(d.State.Rules, u.Request.Key())), when(d.State.Stale(u), d.T("report.print.stale")), u.Remark,
	)
}

func (d Desk) addAlarms(doc *paper.Document) {
	doc.Heading(d.T("alarm.title"))
	t := paper.Table{Columns: columns(d.T("report.column.unit"), d.T("report.print.since"), d.T("report.column.finding"), d.T("form.place"), d.T("form.note"))}
	for _, a := range d.State.Alarms {
		var where, steps string
		if u := d.State.Unit(a.Unit); u != nil {
			if in := d.State.Incidents[u.Incident]; in != nil {
				where = words.Join(in.Title(), in.Details.Place)
			}
			where = lines(where, when(!u.Position.At.IsZero(), u.Position.String()+" ("+d.minute(u.Position.At)+")"))
		}
		for _, step := range dispatch.Checklist() {
			if a.Finding == dispatch.Danger {
				steps = lines(steps, labelled(d.T("step."+string(step)), cmp.Or(d.minute(a.Steps[step]), d.T("report.still_open"))))
			}
		}
		t.Rows = append(t.Rows, paper.Row{Strong: true, Cells: []string{
			string(a.Unit), d.minute(a.Raised), lines(d.AlarmStage(a), when(d.State.Silenced(a.Unit), d.T("unit.silence"))),
			where, lines(steps, words.Join(a.Overheard...)),
		}})
	}
	doc.Table(t)
}

func (d Desk) addQueue(doc *paper.Document) {
	doc.Heading(d.T("queue.title"))
	t := paper.Table{Columns: columns(d.T("report.column.unit"), d.T("report.print.since"), d.T("report.column.status"), d.T("form.note"))}
	for _, u := range d.State.Queue() {
		t.Add(string(u.CallSign), d.minute(u.Request.Since), d.status(u), d.remark(u))
	}
	doc.Table(t)
}

func (d Desk) jobForm() paper.Table {
	t := paper.Table{Form: true, Columns: []paper.Column{
		{Title: d.T("incidents.number"), Width: 15},
		{Title: d.T("incidents.received"), Width: 15},
		{Title: words.Join(d.T("form.keyword"), "GVS", d.T("form.place"), d.T("form.callback")), Width: 100},
		{Title: d.T("report.column.unit"), Width: 28},
	}}
	for _, title := range d.timeColumns() {
		t.Columns = append(t.Columns, paper.Column{Title: title, Width: 14})
	}
	return t
}

// describe says what someone needs to know who takes an incident over.
func (d Desk) describe(in *dispatch.Incident) string {
	text := lines(
		words.Join(in.Details.Keyword, in.Code, in.ClassLabel(), when(in.Kind != "", d.JobKind(in.Kind))),
		words.Join(in.Details.Place, labelled(d.T("form.callback"), in.Details.Callback)),
		labelled(d.T("form.hazards"), in.Details.Hazards), in.Details.Note,
	)
	for _, p := range in.Patients {
		text = lines(text, words.Join(p.Texts[dispatch.PatientName], d.code(p), labelled(d.T("patient.destination"), p.Texts[dispatch.Destination])))
	}
	if n := len(in.Situations); n > 0 {
		last := in.Situations[n-1]
		text = lines(text, labelled(d.T("situation.title")+" "+d.minute(last.At), d.Situation(last.SituationFindings, last.SituationTexts)))
	}
	return text
}

// addJob adds a row for each unit that is on an incident, or one if there is none.
func (d Desk) addJob(t *paper.Table, in *dispatch.Incident) {
	_, waiting := in.Waiting()
	first := []string{string(in.Number), d.minute(in.Received), d.describe(in)}
	if len(in.Units()) == 0 {
		t.Rows = append(t.Rows, paper.Row{Strong: waiting, Cells: append(first, when(waiting, d.T("incidents.waiting")))})
	}
	for _, a := range in.Assignments {
		if !a.Active() {
			continue
		}
		cells := append(slices.Clone(first), lines(string(a.Unit), when(d.State.Silenced(a.Unit), d.T("unit.silence")), labelled(d.T("units.rendezvous"), a.Address)))
		for _, at := range timesOf(a) {
			cells = append(cells, d.clock(at, in.Received, "15:04"))
		}
		t.Add(cells...)
		first = []string{string(in.Number), "", ""}
	}
}
