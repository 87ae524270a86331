package training

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"funktisch/dispatch"
)

const (
	// notice is how long something must have been on the screen before passing it
	// over is a choice.
	notice = 2 * time.Second
	// listenFor is how long a trainee may listen before they have to decide.
	listenFor = 2 * time.Minute
)

// A judgedAlarm is an emergency as it last stood, and what that does not tell.
type judgedAlarm struct {
	dispatch.Alarm
	// rings is since when it rings, or zero.
	rings time.Time
	// first is the first finding, made at decided; danger is when that was found.
	first           dispatch.Finding
	decided, danger time.Time
	// spokenTo says that the broken silence has been noted.
	spokenTo bool
}

func (j *judge) truth(id dispatch.EventID) *emergency { return cmp.Or(j.truths[id], &emergency{}) }

// before judges an event by the state in which the trainee caused it.
func (j *judge) before(e dispatch.Event) {
	switch f := e.Fact.(type) {
	case *dispatch.RequestAnswered:
		j.answered(f.Unit, e.At)
	case *dispatch.MessageQueued:
		for _, id := range f.Despite {
			if a := j.state.Alarm(id); a != nil {
				j.add(Finding{Point: SilenceBroken, Verdict: Wrong, At: e.At, Unit: a.Unit, Subject: "group"})
			}
		}
	case *dispatch.AlarmClosed:
		if a := j.alarms[f.Alarm]; a != nil {
			a.Closed, a.Outcome = e.At, f.Outcome
		}
	}
}

func (j *judge) answered(name dispatch.CallSign, at time.Time) {
	u := j.state.Unit(name)
	if u == nil || !u.Request.Open() {
		return
	}
	j.request(u, at)
	first := Finding{Point: OutOfTurn, Verdict: Wrong, At: at, Unit: name, Incident: u.Incident}
	if a := j.state.Ringing(); a != nil && at.Sub(j.alarms[a.ID].rings) > notice {
		first.Want, first.Subject = string(a.Unit), "emergency"
		j.add(first)
	} else if next := j.state.Next(); next != nil && next != u && at.Sub(j.asking[next.CallSign]) > notice {
		first.Want, first.Subject = string(next.CallSign), "request"
		j.add(first)
	}
	// "No danger" lifts the silence, also when it is wrong.
	if a := j.state.AlarmOf(name); a != nil && j.truth(a.ID).dangerous() && !j.alarms[a.ID].spokenTo {
		j.alarms[a.ID].spokenTo = true
		j.add(Finding{Point: SilenceBroken, Verdict: Wrong, At: at, Unit: name, Subject: "answer"})
	}
}

func (j *judge) request(u *dispatch.Unit, answered time.Time) {
	limit := j.limits.Request
	if u.Request.Urgent {
		limit = j.limits.Urgent
	}
	f := Finding{Point: Answering, Unit: u.CallSign, Incident: u.Incident, Subject: string(u.Request.Key())}
	j.timed(f, later(j.asking[u.CallSign], u.Request.Since), answered, seconds(limit))
}

// follow notes what an event has changed. It goes by the state, so that an action
// that was taken back counts as not done.
func (j *judge) follow(e dispatch.Event) {
	for _, a := range j.state.Alarms {
		judged := j.alarms[a.ID]
		if judged == nil {
			judged = &judgedAlarm{}
			j.alarms[a.ID] = judged
		}
		if a.Ringing && judged.rings.IsZero() {
			judged.rings = e.At
		} else if !a.Ringing && !judged.rings.IsZero() {
			j.timed(Finding{Point: Accepting, Unit: a.Unit}, judged.rings, e.At, seconds(j.limits.Accept))
			judged.rings = time.Time{}
		}
		if judged.first == "" {
			judged.first, judged.decided = a.Finding, e.At
		}
		if a.Finding == dispatch.Danger && judged.danger.IsZero() {
			judged.danger = e.At
		}
		judged.Alarm = a
	}
	for _, u := range j.state.Units {
		if _, asking := j.asking[u.CallSign]; !u.Request.Open() || j.state.Silenced(u.CallSign) {
			delete(j.asking, u.CallSign)
		} else if !asking {
			j.asking[u.CallSign] = e.At
		}
	}
	j.followIncidents(e)
}

func (j *judge) finishRadio() {
	for name := range j.asking {
		j.request(j.state.Unit(name), time.Time{})
	}
	for _, id := range slices.Sorted(maps.Keys(j.alarms)) {
		if a := j.alarms[id]; !a.rings.IsZero() {
			j.timed(Finding{Point: Accepting, Unit: a.Unit}, a.rings, time.Time{}, seconds(j.limits.Accept))
		}
		if a := j.alarms[id]; !a.Accepted.IsZero() {
			j.procedure(a, j.truth(id))
		}
	}
}

// procedure judges what followed the accepting of an emergency.
func (j *judge) procedure(a *judgedAlarm, truth *emergency) {
	accepted, over := later(a.Accepted, j.Exercise.Start), !a.Closed.IsZero()
	// Turning to "danger" later is by the book; lifting the silence first is not undone by it.
	found := Finding{Point: Assessing, At: a.decided, Unit: a.Unit, Got: string(a.first), Want: string(truth.finding), Lesson: truth.lesson, Opinion: truth.opinion}
	switch {
	case truth.finding == "":
	case a.first != "":
		j.chosen(found, a.first == truth.finding)
	case over || j.Until.Sub(accepted) > listenFor:
		found.At = cmp.Or(a.Closed, accepted.Add(listenFor))
		j.chosen(found, false)
	}
	if truth.dangerous() && (a.Outcome == dispatch.PressedByMistake || a.Outcome == dispatch.ButtonTested) {
		j.add(Finding{Point: Closing, Verdict: Wrong, At: a.Closed, Unit: a.Unit, Got: string(a.Outcome)})
	}
	if a.danger.IsZero() && !truth.dangerous() {
		return
	}
	for _, step := range dispatch.Checklist() {
		f, done := Finding{Point: StepTaken, Unit: a.Unit, Subject: string(step)}, a.Steps[step]
		switch {
		case !done.IsZero() && done.Before(j.Exercise.Start): // the recorded dispatcher's doing
		case done.IsZero() && over:
			f.Verdict, f.At = Missed, a.Closed
			j.add(f)
		default:
			j.timed(f, cmp.Or(a.danger, accepted), done, seconds(j.limits.Checklist))
		}
	}
}
