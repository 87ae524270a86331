package incident

import (
	"slices"

	"funktisch/dispatch"
	"funktisch/dispatch/words"
	"funktisch/gui/internal/kit"
	"funktisch/gui/internal/view"
)

const (
	outcomeID  = "form/outcome"
	labelWidth = 90
)

// A Tab is a page of the form.
type Tab int

// The pages.
const (
	CallTab Tab = iota
	SituationTab
	PatientTab
	AvisoTab
	TimesTab
	TimelineTab
	Tabs
)

var (
	tabTitles  = [Tabs]string{"tab.call", "tab.situation", "tab.patient", "tab.aviso", "tab.times", "tab.timeline"}
	firstStops = [Tabs]string{placeID, foundID, pzcID, avisoID, receivedID, noteID}
)

// A History is where closed incidents and timelines come from; see desk.Desk.
// Its methods may wait for the disk.
type History interface {
	Search(dispatch.Query) ([]*dispatch.Incident, error)
	Timeline(dispatch.IncidentNumber) ([]dispatch.Event, error)
}

// Form shows one incident.
type Form struct {
	History History
	// Print makes an incident's record. It may be nil.
	Print func(*dispatch.Incident)

	number dispatch.IncidentNumber
	// filed is the incident as the journal has it, if it has left the state.
	filed  *dispatch.Incident
	tab    Tab
	drafts drafts

	criteria  kit.Finder
	units     units
	patients  patients
	situation situation
	times     times
	timeline  timeline

	closing       bool
	outcome, kind int
}

// Shown returns the incident in the form, or "".
func (m *Form) Shown() dispatch.IncidentNumber { return m.number }

func (m *Form) incident(f *view.Frame) *dispatch.Incident {
	if in := f.State.Incidents[m.number]; in != nil {
		return in
	}
	return m.filed
}

// Flush makes events of what has been typed.
func (m *Form) Flush(host view.Host) { m.drafts.flush(host) }

// Preselect puts an incident in the form, and leaves the keyboard alone.
func (m *Form) Preselect(f *view.Frame, number dispatch.IncidentNumber) {
	if m.Flush(f.Host); number == m.number {
		return
	}
	m.timeline.keepNote(f, m.number)
	m.situation.turn(m.number, number)
	m.number, m.filed, m.closing, m.kind = number, nil, false, -1
	m.drafts.forget()
	m.criteria.Reset()
	m.units.reset()
	m.patients.choose("")
	m.times.reset()
	m.timeline.reset()
}

// Show puts an incident in the form and gives it the keyboard.
func (m *Form) Show(f *view.Frame, number dispatch.IncidentNumber) {
	m.Preselect(f, number)
	m.Turn(f, CallTab)
}

// ShowFiled is Show for a closed incident, which may have left the state.
func (m *Form) ShowFiled(f *view.Frame, in *dispatch.Incident) {
	m.Preselect(f, in.Number)
	m.filed = in
	m.Turn(f, TimelineTab)
}

// Turn turns to a page and gives it the keyboard.
func (m *Form) Turn(f *view.Frame, tab Tab) {
	m.tab, m.closing = tab, false
	f.Stay()
	f.Focus(firstStops[tab])
}

// Work turns to the place where a task is settled.
func (m *Form) Work(f *view.Frame, t dispatch.Task) {
	m.Show(f, t.Incident)
	if t.Patient != "" {
		m.drafts.forget()
		m.patients.choose(t.Patient)
	}
	switch t.Kind {
	case dispatch.AvisoDue, dispatch.AvisoLate:
		m.Turn(f, AvisoTab)
	case dispatch.BriefingDue, dispatch.UnusualUnits:
		m.Turn(f, SituationTab)
		f.Focus(briefedID)
	case dispatch.ReportOwed:
		m.Turn(f, SituationTab)
		m.situation.from = t.Unit
	case dispatch.DestinationMissing:
		m.Turn(f, PatientTab)
		f.Focus(destinationID)
	case dispatch.ReasonOwed:
		f.Focus(reasonID)
	}
}

// Swap leads to choosing the unit that takes another's job.
func (m *Form) Swap(f *view.Frame, number dispatch.IncidentNumber, name dispatch.CallSign) {
	m.Show(f, number)
	m.units.swap(f, name)
}

// Open opens a new incident.
func (m *Form) Open(f *view.Frame) {
	if facts, ok := f.Do(dispatch.OpenIncident(f.Series)); ok {
		m.Show(f, dispatch.IncidentIn(facts[0]))
	}
}

// workable returns the form's incident if it can be worked on, or says why not.
func (m *Form) workable(f *view.Frame) *dispatch.Incident {
	switch in := m.incident(f); {
	case f.ReadOnly():
		f.Notify(f.Problem(dispatch.ReadOnly))
	case in == nil:
		f.Notify(f.T("form.empty"))
	case !in.Open():
		f.Notify(f.Problem(dispatch.AlreadyClosed))
	default:
		return in
	}
	return nil
}

// Alert alerts the unit that is pointed at, or else the proposal. If that is not
// in view, it is only shown: nobody is alerted unseen.
func (m *Form) Alert(f *view.Frame, inView bool) {
	switch in := m.workable(f); {
	case in == nil:
	case !inView || m.tab != CallTab:
		m.Turn(f, CallTab)
		f.Focus(searchID)
	default:
		m.units.alert(f, in)
	}
}

// Close offers the outcomes of the incident.
func (m *Form) Close(f *view.Frame) {
	switch in := m.workable(f); {
	case in == nil:
	case in.OwesReason():
		f.Notify(f.Problem(dispatch.NeedsReason))
		m.Work(f, dispatch.Task{Kind: dispatch.ReasonOwed, Incident: in.Number})
	default:
		m.closing, m.outcome = true, -1
		f.Visit(outcomeID)
	}
}

// Cancel takes the outcomes off offer and ends a swap, and reports whether there was either.
func (m *Form) Cancel() bool {
	was := m.closing || m.units.replacing != ""
	m.closing, m.units.replacing = false, ""
	return was
}

// Draw draws the form.
func (m *Form) Draw(f *view.Frame, r kit.Rect) {
	r = f.Panel(r)
	in := m.incident(f)
	if in == nil {
		f.Heading(&r, f.T("form.title"))
		hint := f.T("form.empty")
		if f.ReadOnly() {
			hint = f.T("form.empty_replay")
		}
		f.Text(r.CutTop(r.H/2), hint, f.Quiet().In(f.Faint).Centered())
		return
	}
	m.drafts.rival = f.Holder(in.Work.Desk)
	m.drawTitle(f, r.CutTop(30), in)
	tabs := r.Row(30, 8)
	var titles []string
	for _, key := range tabTitles {
		titles = append(titles, f.T(key))
	}
	f.Tabs(&tabs, "form", titles, int(m.tab), func(i int) { m.Turn(f, Tab(i)) })
	footer := r.CutBottom(m.footerHeight(in))
	r.CutBottom(6)

	// What has left the state can be read and added to, and changed once it is reopened.
	page := *f
	page.Locked = f.State.Incidents[m.number] == nil
	switch m.tab {
	case SituationTab:
		m.situation.draw(&page, r, in)
	case PatientTab:
		m.patients.draw(&page, r, in, &m.drafts)
	case AvisoTab:
		m.patients.drawAviso(&page, r, in, &m.drafts)
	case TimesTab:
		m.times.draw(&page, r, in)
	case TimelineTab:
		m.timeline.draw(f, r, in, m.History)
	default:
		m.drawCall(&page, r, in)
	}
	m.drawFooter(f, footer, in)
}

func (m *Form) drawTitle(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	saved, style := f.T("form.saved"), f.Minor()
	switch {
	case f.ReadOnly():
		saved = ""
	case f.SaveErr != nil:
		saved, style = f.T("form.unsaved"), style.In(f.Caution).Strong()
	case m.situation.begun():
		saved, style = f.T("form.report_open"), style.In(f.Caution)
	case len(m.drafts.unsaved) > 0 || f.Saved < in.Changed:
		saved = f.T("form.saving")
	}
	since := ""
	switch {
	case !in.Open():
		since, style = f.T("event.closed"), style.In(f.Caution).Strong()
	case in.Late:
		since = f.T("form.late")
	case !in.Received.IsZero():
		since = f.T("tasks.since", f.Clock(in.Received))
	}
	f.Trail(&r, words.Join(since, saved), style, view.Pad)
	f.HolderTag(&r, in.Work.Desk)
	f.Text(r, in.Title(), kit.Style{Size: kit.Large, Bold: true})
}

func (m *Form) footerHeight(in *dispatch.Incident) float32 {
	if m.closing && in.Open() {
		return 2*kit.FieldHeight + 4 + 26
	}
	return kit.FieldHeight
}

func (m *Form) drawFooter(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	if m.closing && in.Open() {
		m.drawOutcomes(f, r, in)
		return
	}
	last := kit.Button{Label: f.T("form.close"), Key: "F9", Do: f.Unless(false, func() { m.Close(f) })}
	if !in.Open() {
		last = kit.Button{Label: f.T("form.reopen"), Do: f.Doing(dispatch.Reopen(in))}
	}
	f.TrailButtons(&r, last)
	switch {
	case m.tab == TimelineTab && m.Print != nil:
		f.LeadButton(&r, kit.Button{Label: f.T("form.print"), Do: func() { m.Print(in) }})
		if !in.Open() {
			f.Text(r, closedAs(f, in), f.Minor())
		}
	case !in.Open():
		f.Text(r, closedAs(f, in), f.Quiet())
	case m.tab == CallTab && in.Kind != dispatch.Staging:
		kinds := []dispatch.JobKind{"", dispatch.AreaCover, dispatch.MajorIncident}
		r.CutRight(8)
		options := view.Options(kinds, f.JobKind)
		options[0].Fill = f.Faint // the usual case, and no button to press
		f.Choice(r, kit.Choice{
			ID: "form/kind", Options: options, Chosen: slices.Index(kinds, in.Kind), Size: kit.Small,
			Cursor: &m.kind, Confirm: true, Pick: f.Picking(false, func(i int) { f.Do(dispatch.SetKind(in.Number, kinds[i])) }),
		})
	}
}

func (m *Form) drawOutcomes(f *view.Frame, r kit.Rect, in *dispatch.Incident) {
	switch prompt := r.CutTop(26); {
	case len(in.Units()) > 0:
		f.Text(prompt, f.N("form.close_attached", len(in.Units())), f.Warning())
	case !slices.ContainsFunc(in.Assignments, dispatch.Assignment.Arrived):
		f.Text(prompt, f.T("form.close_unserved"), f.Warning())
	default:
		f.Text(prompt, f.T("alarm.choose_outcome"), f.Quiet())
	}
	outcomes := dispatch.IncidentOutcomes()
	f.Choice(r, kit.Choice{
		ID: outcomeID, Chosen: -1, Columns: 2, Cursor: &m.outcome, Confirm: true,
		Options: view.Numbered(outcomes, func(o dispatch.IncidentOutcome) string { return f.T("outcome." + string(o)) }),
		Pick: func(i int) {
			f.Do(dispatch.CloseIncident(in.Number, outcomes[i]))
			m.closing = false
			f.Stay()
		},
	})
}
