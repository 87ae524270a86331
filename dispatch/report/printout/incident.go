package printout

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/report/paper"
	"funktisch/dispatch/words"
)

// Incident writes an incident's record: how it stands, and all its events with
// the corrections marked.
func (d Desk) Incident(w io.Writer, in *dispatch.Incident, events []dispatch.Event) error {
	doc := d.begin(d.T("report.print.record", in.Number), false)
	if !slices.ContainsFunc(events, func(e dispatch.Event) bool { _, opens := e.Fact.(*dispatch.IncidentOpened); return opens }) {
		doc.Strong(d.T("report.print.partial"))
	}
	doc.Fields(d.callFields(in)...)

	doc.Heading(d.T("board.title"))
	doc.Table(d.assignments(in))
	for i, p := range in.Patients {
		doc.Heading(fmt.Sprint(d.T("patient.title"), " ", i+1))
		doc.Fields(d.patientFields(p, in.Received)...)
	}
	doc.Heading(d.T("situation.title"))
	reports := paper.Table{Columns: columns("", "", "")}
	for _, s := range in.Situations {
		reports.Add(d.clock(s.At, in.Received, time.TimeOnly), string(s.Unit), d.Situation(s.SituationFindings, s.SituationTexts))
	}
	doc.Table(reports)

	if timeline := d.timeline(in, events); len(timeline.Rows) > 0 {
		doc.Heading(d.T("report.print.timeline"))
		doc.Table(timeline)
		doc.Note(d.T("report.print.timeline_note"))
	}
	return doc.Write(w)
}

func (d Desk) callFields(in *dispatch.Incident) [][2]string {
	verdict, reasons := d.Advice(in.Advice())
	var onScene, limit, prompts string
	if in.SceneClass != nil {
		onScene = fmt.Sprint("GVS-", int(*in.SceneClass))
	}
	if c, ok := in.Clock(d.State.Rules.Limits); ok && c.Planning && !c.Start.IsZero() && !c.Stop.Before(c.Start) {
		limit = words.Stopwatch(c.Stop.Sub(c.Start)) + " min"
	}
	for _, prompt := range slices.Sorted(maps.Keys(in.Prompts)) {
		prompts = lines(prompts, d.T("prompt."+string(prompt))+" "+d.clock(in.Prompts[prompt], in.Received, time.TimeOnly))
	}
	closing := d.T("report.still_open")
	if !in.Open() {
		closing = words.Join(d.stamp(in.Closed), when(in.Outcome != "", d.T("outcome."+string(in.Outcome))))
	}
	return [][2]string{
		{d.T("incidents.received"), words.Join(cmp.Or(d.stamp(in.Received), "–"), when(in.Late, d.T("form.late")))},
		{d.T("report.print.kind"), when(in.Kind != "", d.JobKind(in.Kind))},
		{d.T("form.place"), in.Details.Place},
		{d.T("form.keyword"), words.Join(in.Details.Keyword, in.Code)},
		{d.T("form.callback"), in.Details.Callback},
		{d.T("form.hazards"), in.Details.Hazards},
		{d.T("form.note"), in.Details.Note},
		{d.T("form.class"), in.ClassLabel()},
		{d.T("form.scene_class"), onScene},
		{d.T("form.indication"), when(in.HasPatients(), strings.TrimSpace(verdict+" "+reasons))},
		{d.T("report.column.departure"), when(in.Departs() || in.Details.Reason != "", cmp.Or(in.Details.Reason, d.T("report.not_stated")))},
		{d.T("situation.resuscitation"), prompts},
		{d.T("report.print.first_arrival"), limit},
		{d.T("report.column.closed"), closing},
	}
}

func (d Desk) assignments(in *dispatch.Incident) paper.Table {
	t := paper.Table{Columns: columns(slices.Concat([]string{d.T("report.column.unit")}, d.timeColumns(), []string{d.T("form.note")})...)}
	for _, a := range in.Assignments {
		cells := []string{string(a.Unit)}
		for _, at := range timesOf(a) {
			cells = append(cells, cmp.Or(strings.ReplaceAll(d.clock(at, in.Received, time.TimeOnly), " ", "\n"), "–"))
		}
		t.Add(append(cells, words.Join(
			when(a.Share != "", d.Share(a.Share)), when(a.StoodDown, d.T("report.print.stood_down")),
			when(a.Late, d.T("form.late")), labelled(d.T("units.rendezvous"), a.Address),
		))...)
	}
	return t
}

func (d Desk) patientFields(p dispatch.Patient, day time.Time) [][2]string {
	fields := [][2]string{
		{d.T("patient.name"), p.Texts[dispatch.PatientName]},
		{d.T("report.print.sex"), when(p.Sex != "", d.T("sex."+string(p.Sex)))},
		{"PZC", d.code(p)},
	}
	for _, field := range slices.Sorted(maps.Keys(p.Texts)) {
		if field != dispatch.PatientName {
			fields = append(fields, [2]string{d.T("patient." + string(field)), p.Texts[field]})
		}
	}
	return append(fields,
		[2]string{d.T("outcome.transported"), words.Join(string(p.Unit), d.times(day, dispatch.Times{S3: p.S3, S4: p.S4, S7: p.S7, S8: p.S8}))},
		[2]string{d.T("report.print.announced"), words.Join(d.stamp(p.Announced), when(p.ReadBack, d.T("aviso.read_back")))},
	)
}

// times lists the times that are set, with their dates unless that is the given day's.
func (d Desk) times(day time.Time, times dispatch.Times) (text string) {
	names := append([]string{d.T("incidents.received")}, d.timeColumns()...)
	for i, t := range times.InOrder() {
		text = words.Join(text, labelled(names[i], d.clock(*t, day, time.TimeOnly)))
	}
	return text
}

func (d Desk) timeline(in *dispatch.Incident, events []dispatch.Event) paper.Table {
	t := paper.Table{Columns: columns(d.T("report.print.time"), d.T("report.print.subject"), d.T("report.print.event"), d.T("report.print.by"))}
	earlier := entries{}
	for _, e := range words.Timeline(events) {
		line := d.Event(e, d.State.Rules)
		if late, ok := e.Fact.(*dispatch.TimesEntered); ok {
			line.Private = d.times(in.Received, late.Times)
		}
		text, corrects := cmp.Or(labelled(line.Text, line.Private), line.Text), earlier.correctedBy(e.Fact)
		if slices.Contains(d.State.Conflicts, e.ID) {
			text = words.Join(text, d.T("journal.conflict"))
		}
		t.Rows = append(t.Rows, paper.Row{Cells: []string{d.clock(e.At, in.Received, time.TimeOnly), line.Subject, text, e.Operator}, Strong: corrects})
	}
	return t
}

// entries holds what has been entered in each field of an incident so far.
type entries map[string]string

// correctedBy takes a fact in, and reports whether it changes what was entered
// before. To write on at the end of a text is no correction.
func (before entries) correctedBy(fact dispatch.Fact) (corrects bool) {
	enter := func(field, value string) {
		corrects = corrects || !strings.HasPrefix(value, before[field])
		before[field] = value
	}
	switch f := fact.(type) {
	case *dispatch.TakenBack, *dispatch.TimesEntered, *dispatch.IncidentReopened:
		return true
	case *dispatch.CriterionTicked:
		return f.Cleared
	case *dispatch.IncidentEdited:
		for field, text := range f.Set() {
			enter(field, text)
		}
		enterValue(enter, "class", f.Class)
		enterValue(enter, "scene class", f.SceneClass)
		if f.Code != nil {
			enter("code", *f.Code)
		}
	case *dispatch.PatientEdited:
		corrects = f.Removed
		for field, text := range f.Texts {
			enter(f.Patient+string(field), text)
		}
		enterValue(enter, f.Patient+"coding", f.Coding)
		enterValue(enter, f.Patient+"age", f.Age)
		enterValue(enter, f.Patient+"urgency", f.Urgency)
		enterValue(enter, f.Patient+"sex", f.Sex)
	}
	return corrects
}

// enterValue enters a value that is set, in a form of which no other is the beginning.
func enterValue[T any](enter func(field, value string), field string, value *T) {
	if value != nil {
		enter(field, fmt.Sprintln(*value))
	}
}
