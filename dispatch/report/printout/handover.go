package printout

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// ShiftLength is how far a handover sheet looks back.
const ShiftLength = 12 * time.Hour

// Handover writes the sheet for the next shift: all that is open or unusual, and
// room for remarks and signatures. It takes the dispatchers' notes from events.
func (d Desk) Handover(w io.Writer, operator string, events []dispatch.Event) error {
	doc := d.begin(d.T("report.print.handover"), false)
	doc.Tiles(d.tiles()...)
	d.addAlarms(doc)
	d.addQueue(doc)
	doc.Heading(d.T("report.print.open"))
	doc.Table(d.openIncidents())
	doc.Heading(d.T("tasks.title"))
	doc.Table(d.tasks())
	doc.Heading(d.T("report.print.unavailable"))
	doc.Table(d.unavailable())
	doc.Heading(d.T("report.print.earlier"))
	doc.Table(d.earlier(events))
	doc.KeepTogether(66) // the signatures never stand alone
	doc.Heading(d.T("report.print.remarks"))
	doc.Lines(4)
	doc.Table(paper.Table{Form: true, Rows: []paper.Row{{Cells: []string{operator + "\n"}}}, Columns: []paper.Column{
		{Title: d.T("report.print.handed_over"), Width: 70}, {Title: d.T("report.print.taken_over"), Width: 70}, {Title: d.T("report.print.time"), Width: 20},
	}})
	return doc.Write(w)
}

func (d Desk) inShift(t time.Time) bool { return d.Now.Sub(t) < ShiftLength }

func (d Desk) tiles() []paper.Tile {
	open, waiting, closed, free := d.State.OpenIncidents(), 0, 0, 0
	for _, in := range d.State.Incidents {
		if _, waits := in.Waiting(); waits && in.Open() {
			waiting++
		} else if !in.Open() && in.Outcome != dispatch.OpenedByMistake && d.inShift(in.Closed) {
			closed++
		}
	}
	var types string
	for _, g := range d.State.Types() {
		free, types = free+g.Free, words.Join(types, when(g.Name != "", fmt.Sprint(g.Free, "\u00a0", g.Name)))
	}
	return []paper.Tile{
		{Label: d.T("report.print.open"), Value: fmt.Sprint(len(open)), Detail: d.T("report.print.waiting", waiting)},
		{Label: d.T("report.print.free_units"), Value: d.T("report.of", free, len(d.State.Units)), Detail: types},
		{Label: d.T("report.print.closed"), Value: fmt.Sprint(closed), Detail: d.T("report.print.in_shift")},
	}
}

func (d Desk) openIncidents() paper.Table {
	t := paper.Table{Columns: columns(d.T("incidents.number"), d.T("incidents.received"), d.T("report.column.incident"), d.T("board.title"))}
	for _, in := range d.State.OpenIncidents() {
		_, waiting := in.Waiting()
		units := when(waiting, d.T("incidents.waiting"))
		for _, name := range in.Units() {
			if u := d.State.Unit(name); u != nil {
				units = lines(units, labelled(string(name), d.T("report.print.status_since", cmp.Or(u.Status, "–"), cmp.Or(d.minute(u.Since), "–"))))
			}
		}
		t.Rows = append(t.Rows, paper.Row{Strong: waiting, Cells: []string{string(in.Number), d.minute(in.Received), d.describe(in), units}})
	}
	return t
}

// taskNames end the keys of the tasks' texts.
var taskNames = map[dispatch.TaskKind]string{
	dispatch.AlertUndelivered: "alert", dispatch.JobUnconfirmed: "unconfirmed", dispatch.AvisoLate: "aviso_late",
	dispatch.BriefingDue: "briefing", dispatch.UnusualUnits: "unusual", dispatch.TextUnread: "text", dispatch.ReportOwed: "report",
	dispatch.AvisoDue: "aviso", dispatch.MessageUndelivered: "message", dispatch.OrdersAwaited: "orders",
	dispatch.DestinationMissing: "destination", dispatch.ReasonOwed: "reason", dispatch.BreakUndecided: "break",
	dispatch.AwayFromHome: "away", dispatch.ValueUnnamed: "value", dispatch.RadioUnnamed: "radio",
}

func (d Desk) tasks() paper.Table {
	t := paper.Table{Columns: columns(d.T("report.print.since"), d.T("report.column.incident"), d.T("report.column.unit"), d.T("report.print.subject"))}
	for _, task := range d.State.Tasks(d.Now) {
		text := d.T("report.task." + cmp.Or(taskNames[task.Kind], "other"))
		for _, received := range d.State.Texts {
			if received.ID == task.Event {
				text = cmp.Or(labelled(text, received.Text), text)
			}
		}
		t.Add(d.minute(task.Since), string(task.Incident), string(task.Unit), text)
	}
	return t
}

// unavailable lists the units that are neither free nor on a job, and those whose
// status is in doubt.
func (d Desk) unavailable() paper.Table {
	t := paper.Table{Columns: columns(d.T("report.column.unit"), d.T("report.column.status"), d.T("report.print.since"), d.T("form.note"))}
	for _, u := range d.State.Units {
		if !d.State.Free(u) && u.Incident == "" || d.State.Stale(u) || u.Remark != "" {
			t.Add(string(u.CallSign), d.status(u), d.minute(u.Since), d.remark(u))
		}
	}
	return t
}

// earlier lists the shift's closed emergencies, and then its notes.
func (d Desk) earlier(events []dispatch.Event) paper.Table {
	t := paper.Table{Columns: columns(d.T("report.print.time"), d.T("report.print.subject"), d.T("report.print.event"))}
	for _, a := range d.State.PastAlarms {
		if d.inShift(a.Closed) {
			t.Add(d.minute(a.Raised), string(a.Unit), labelled(d.T("event.emergency"), d.T("alarm_outcome."+string(a.Outcome))))
		}
	}
	for _, e := range events {
		if _, noted := e.Fact.(*dispatch.Noted); noted && d.inShift(e.At) && !e.At.After(d.Now) {
			line := d.Event(e, d.State.Rules)
			t.Add(d.minute(e.At), line.Subject, line.Private)
		}
	}
	return t
}
