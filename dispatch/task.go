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
	AlertUndelivered TaskKind = iota
	JobUnconfirmed
	TextUnread
	MessageUndelivered
	BreakUndecided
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
	// Value is the status value of a ValueUnnamed.
	Value uint16
}

// confirmWithin is how long an alerted crew has to confirm its job.
const confirmWithin = 2 * time.Minute

// Tasks returns what waits for the dispatcher at a given time, most urgent
// first. None asks to call a unit under radio silence.
func (s *State) Tasks(now time.Time) []Task {
	var tasks []Task
	undelivered := map[CallSign]bool{}
	for i := range s.Outbox {
		m := &s.Outbox[i]
		if !s.needsAttention(m) || m.Purpose != ToAlert && s.Silenced(m.Unit) {
			continue
		}
		kind := MessageUndelivered
		if m.Purpose == ToAlert {
			kind, undelivered[m.Unit] = AlertUndelivered, true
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
	for _, u := range s.Units {
		// A radio that has only ever sent positions is no reason to disturb anyone.
		if u.Unknown && u.ISSI != 0 && (u.Status != "" || s.hasBusiness(u)) {
			tasks = append(tasks, Task{Kind: RadioUnnamed, Unit: u.CallSign, Since: u.Since})
		}
		if s.Silenced(u.CallSign) {
			continue
		}
		if !u.BreakWish.IsZero() {
			tasks = append(tasks, Task{Kind: BreakUndecided, Unit: u.CallSign, Since: u.BreakWish})
		}
		if a := s.Assignment(u); a != nil && !undelivered[u.CallSign] && s.overdue(u, a, now) {
			tasks = append(tasks, Task{Kind: JobUnconfirmed, Unit: u.CallSign, Incident: u.Incident, Since: a.Alerted})
		}
	}
	slices.SortStableFunc(tasks, func(a, b Task) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), a.Since.Compare(b.Since)) })
	return tasks
}

// overdue reports whether a crew has let its alert wait too long, or has since
// reported itself free or away as if it had not got it.
func (s *State) overdue(u *Unit, a *Assignment, now time.Time) bool {
	if a.Confirmed() || a.Alerted.IsZero() {
		return false
	}
	return now.Sub(a.Alerted) >= confirmWithin || u.Confirmed.After(a.Alerted) && s.endsJob(u.Status)
}
