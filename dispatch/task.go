package dispatch

import (
	"cmp"
	"slices"
	"time"
)

// A TaskKind says what needs doing. The kinds are in order of urgency.
type TaskKind int

// The kinds of task.
const (
	CrewsAtRisk TaskKind = iota
	AlertAstray
	AlertUndelivered
	JobUnconfirmed
	AvisoLate
	BriefingDue
	UnusualUnits
	TextUnread
	ReportOwed
	AvisoDue
	MessageUndelivered
	OrdersAwaited
	DestinationMissing
	ReasonOwed
	BreakUndecided
	AwayFromHome
	ValueUnnamed
	RadioUnnamed
)

// A Task is something that waits for the dispatcher. It is derived from the
// state, and goes when its cause goes.
type Task struct {
	Kind     TaskKind
	Unit     CallSign
	Incident IncidentNumber
	Since    time.Time
	// Event is the text or the message that the task is about.
	Event EventID
	// Patient is the one whose pre-notification or destination is missing.
	Patient string
	// Debt is the reason of a ReportOwed.
	Debt Debt
	// Value is the status value of a ValueUnnamed.
	Value uint16
}

// A crew is given time to do by itself what would otherwise become a task, so
// that a normal shift stays quiet.
const (
	avisoAfter       = 8 * time.Minute // on scene
	reportAfter      = 2 * time.Minute
	destinationAfter = 2 * time.Minute // in status 7
	// homeRadius is how many kilometres from its station a unit in status 2 may seem to be.
	homeRadius = 1
)

// Tasks returns what waits for the dispatcher at a given time, most urgent
// first. None asks to call a unit under radio silence.
func (s *State) Tasks(now time.Time) []Task {
	tasks := s.trafficTasks()
	for _, u := range s.Units {
		tasks = s.unitTasks(tasks, u, now)
	}
	for _, in := range s.Incidents {
		if in.Open() {
			tasks = s.incidentTasks(tasks, in, now)
		}
	}
	slices.SortStableFunc(tasks, func(a, b Task) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), a.Since.Compare(b.Since), cmp.Compare(a.Incident, b.Incident))
	})
	return tasks
}

func (s *State) trafficTasks() (tasks []Task) {
	for i := range s.Outbox {
		m := &s.Outbox[i]
		if !s.needsAttention(m) || m.Purpose != ToAlert && s.Silenced(m.Unit) {
			continue
		}
		kind := MessageUndelivered
		if m.Astray {
			kind = AlertAstray
		} else if m.Purpose == ToAlert {
			kind = AlertUndelivered
		}
		tasks = append(tasks, Task{Kind: kind, Unit: m.Unit, Incident: m.Incident, Since: m.Queued, Event: m.ID})
	}
	for _, t := range s.Texts {
		if !t.Read {
			tasks = append(tasks, Task{Kind: TextUnread, Unit: t.Unit, Since: t.At, Event: t.ID})
		}
	}
	for _, v := range s.UnknownValues {
		tasks = append(tasks, Task{Kind: ValueUnnamed, Unit: s.Sender(v.ISSI).CallSign(), Since: v.At, Value: v.Value})
	}
	return tasks
}

func (s *State) unitTasks(tasks []Task, u *Unit, now time.Time) []Task {
	add := func(kind TaskKind, since time.Time) {
		tasks = append(tasks, Task{Kind: kind, Unit: u.CallSign, Incident: u.Incident, Since: since})
	}
	// A radio that has only ever sent positions is no reason to disturb anyone.
	if u.Unknown && u.ISSI != 0 && (u.Status != "" || s.hasBusiness(u)) {
		add(RadioUnnamed, u.Since)
	}
	if s.Silenced(u.CallSign) {
		return tasks
	}
	if !u.BreakWish.IsZero() {
		add(BreakUndecided, u.BreakWish)
	}
	if !u.AwaitsOrders.IsZero() {
		add(OrdersAwaited, u.AwaitsOrders)
	}
	if _, away := s.AwayFromHome(u, now); away {
		add(AwayFromHome, u.Since)
	}
	undelivered := func(t Task) bool { return t.Kind == AlertUndelivered && t.Unit == u.CallSign }
	if a := s.Assignment(u); a != nil && s.overdue(u, a, now) && !slices.ContainsFunc(tasks, undelivered) {
		add(JobUnconfirmed, a.Alerted)
	}
	return tasks
}

// OrdersLeft returns how long a crew that is free after a job will still wait
// before it calls. It is negative once that time is up.
func (s *State) OrdersLeft(u *Unit, now time.Time) time.Duration {
	return time.Duration(s.Rules.Limits.OrdersSeconds)*time.Second - now.Sub(u.AwaitsOrders)
}

// AwayFromHome reports whether a fresh position belies a unit's status 2, and by
// how many kilometres.
func (s *State) AwayFromHome(u *Unit, now time.Time) (kilometres float64, away bool) {
	if u.Status != FreeAtStation || u.Incident != "" || u.Position.At.Before(u.Since) || now.Sub(u.Position.At) >= freshFor {
		return 0, false
	}
	home, known := s.home(u)
	kilometres = u.Position.KilometresTo(home)
	return kilometres, known && kilometres > homeRadius
}

// overdue reports whether a crew has let its alert wait too long, or has since
// reported itself free or away as if it had not got it.
func (s *State) overdue(u *Unit, a *Assignment, now time.Time) bool {
	if a.Confirmed() || a.Alerted.IsZero() || !a.Staffed.IsZero() {
		return false
	}
	limit := time.Duration(s.Rules.Limits.ConfirmSeconds) * time.Second
	return now.Sub(a.Alerted) >= limit || u.Confirmed.After(a.Alerted) && s.endsJob(u.Status)
}

func (s *State) incidentTasks(tasks []Task, in *Incident, now time.Time) []Task {
	add := func(t Task) {
		t.Incident = in.Number
		tasks = append(tasks, t)
	}
	if a := s.DangerAt(in); a != nil && len(s.onJob(in)) > 0 && !in.BriefedAt.After(a.Assessed) {
		add(Task{Kind: CrewsAtRisk, Since: a.Assessed})
	} else if briefing, due := s.Briefing(in); due {
		add(Task{Kind: BriefingDue, Since: in.Received})
	} else if briefing.Unusual && !slices.ContainsFunc(s.onJob(in), func(a Assignment) bool { return !a.Confirmed() }) {
		add(Task{Kind: UnusualUnits, Since: in.Received})
	}
	if debt, by, since := s.OwedReport(in); debt != "" && now.Sub(since) >= reportAfter {
		add(Task{Kind: ReportOwed, Unit: by, Since: since, Debt: debt})
	}
	if in.OwesReason() {
		add(Task{Kind: ReasonOwed, Since: in.Received})
	}
	if !in.HasPatients() {
		return tasks
	}
	for _, p := range in.AllPatients() {
		a := in.assignmentOf(p.Unit)
		if a == nil || !a.Active() || !a.Arrived() || a.Share != "" || s.Silenced(p.Unit) || !p.S8.IsZero() || len(in.Patients) == 0 && !a.S8.IsZero() {
			continue
		}
		if !p.Announced.IsZero() || !in.NeedsAviso(p) {
			continue
		}
		if in.AvisoLate(p, s.Rules.Limits, now) {
			add(Task{Kind: AvisoLate, Unit: p.Unit, Patient: p.ID, Since: a.Arrival()})
		} else if p.Texts[Destination] != "" || p.Urgency != 0 || now.Sub(a.Arrival()) >= avisoAfter {
			add(Task{Kind: AvisoDue, Unit: p.Unit, Patient: p.ID, Since: a.Arrival()})
		}
	}
	for _, a := range in.Assignments {
		if u := s.Unit(a.Unit); a.Active() && a.Carries && a.Share == "" && u != nil && u.Status == Transporting &&
			in.DestinationOf(a) == "" && now.Sub(u.Since) >= destinationAfter && !s.Silenced(a.Unit) {
			i := max(0, slices.IndexFunc(in.AllPatients(), func(p Patient) bool { return p.Unit == a.Unit && p.S8.IsZero() }))
			add(Task{Kind: DestinationMissing, Unit: a.Unit, Patient: in.AllPatients()[i].ID, Since: u.Since})
		}
	}
	return tasks
}

// Skipped returns the status that a unit's sequence has passed over on its job,
// or "". It is only ever a hint.
func (a Assignment) Skipped() Status {
	switch {
	case a.S3.IsZero() && a.Arrived():
		return EnRoute
	case a.S4.IsZero() && a.Arrived():
		return OnScene
	case a.S7.IsZero() && !a.S8.IsZero():
		return Transporting
	}
	return ""
}
