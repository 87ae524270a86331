package training

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"funktisch/dispatch"
)

// A Topic is a heading of the debrief.
type Topic string

// The topics.
const (
	Emergencies Topic = "emergencies"
	Silence     Topic = "silence"
	Checklists  Topic = "checklists"
	Requests    Topic = "requests"
	Alerting    Topic = "alerting"
	Choices     Topic = "choices"
)

// Topics lists the topics, the gravest first.
func Topics() []Topic { return []Topic{Emergencies, Silence, Checklists, Requests, Alerting, Choices} }

// A Point is what a finding is about.
type Point string

// The points.
const (
	Accepting     Point = "accept"
	Assessing     Point = "assess"
	Closing       Point = "close"
	SilenceTried  Point = "silence_tried"
	SilenceBroken Point = "silence_broken"
	StepTaken     Point = "step"
	PromptTaken   Point = "prompt"
	Answering     Point = "answer"
	OutOfTurn     Point = "out_of_turn"
	TimeToAlert   Point = "alert"
	SecondCall    Point = "second_call"
	NotarztChoice Point = "notarzt"
	ClassChoice   Point = "gvs"
	MajorChoice   Point = "major"
	PZCChoice     Point = "pzc"
)

var topicOf = map[Point]Topic{
	Accepting: Emergencies, Assessing: Emergencies, Closing: Emergencies, SilenceTried: Silence, SilenceBroken: Silence,
	StepTaken: Checklists, PromptTaken: Checklists, Answering: Requests, OutOfTurn: Requests,
	TimeToAlert: Alerting, SecondCall: Alerting, NotarztChoice: Choices, ClassChoice: Choices, MajorChoice: Choices, PZCChoice: Choices,
}

// A Verdict says how something was done.
type Verdict string

// The verdicts. The last three are mistakes.
const (
	Right Verdict = "right"
	// Differs is another choice than the recorded dispatcher's, who may have been wrong.
	Differs Verdict = "differs"
	Late    Verdict = "late"
	Missed  Verdict = "missed"
	Wrong   Verdict = "wrong"
)

// Mistake reports whether the verdict counts against the trainee.
func (v Verdict) Mistake() bool { return v != Right && v != Differs }

// A Finding is one thing that the trainee did, or left undone.
type Finding struct {
	Point   Point
	Verdict Verdict
	// At is its moment in the trainee's run.
	At       time.Time
	Unit     dispatch.CallSign
	Incident dispatch.IncidentNumber
	// Subject is the step of a checklist, or how a call began.
	Subject string
	// Took is set beside Limit for what is timed; Recorded is the recorded dispatcher's time.
	Took, Limit, Recorded time.Duration
	// Got is the trainee's choice, and Want the expected or recorded one.
	Got, Want string
	// Opinion says that Want is what the recorded dispatcher chose.
	Opinion bool
	// Heard is what the caller said, for a finding about a call.
	Heard string
	// Lesson is the exercise's own comment.
	Lesson Text
}

// Topic returns the heading under which the finding stands.
func (f Finding) Topic() Topic { return topicOf[f.Point] }

// A Debrief is how a run went. What is not yet due is not judged.
type Debrief struct {
	Exercise *Exercise
	// Trainee is the operator's name, if they have given one.
	Trainee string
	// Until is how far the run has come.
	Until time.Time
	// Findings are in the order of topics, and then of time.
	Findings []Finding
}

// Tally counts a topic's findings by their kind, or with no topic all.
func (d *Debrief) Tally(topic Topic) (right, differing, mistakes int) {
	for _, f := range d.Findings {
		switch {
		case topic != "" && f.Topic() != topic:
		case f.Verdict == Right:
			right++
		case f.Verdict == Differs:
			differing++
		default:
			mistakes++
		}
	}
	return right, differing, mistakes
}

// Debrief judges the run so far.
func (s *Session) Debrief() *Debrief {
	s.mu.Lock()
	j := &judge{
		Debrief: &Debrief{Exercise: s.Exercise, Until: s.Now()}, limits: s.Exercise.Limits, state: s.Exercise.opening.Clone(),
		truths: map[dispatch.EventID]*emergency{}, alarms: map[dispatch.EventID]*judgedAlarm{},
		asking: map[dispatch.CallSign]time.Time{}, incidents: map[dispatch.IncidentNumber]*judgedIncident{},
	}
	for id, sc := range s.scenes {
		j.truths[id] = sc.emergency
	}
	for _, a := range s.attempts {
		j.add(Finding{Point: SilenceTried, Verdict: Wrong, At: a.at, Unit: a.unit})
	}
	calls := make([]liveCall, len(s.calls))
	for i, c := range s.calls {
		calls[i] = *c
		calls[i].heard = maps.Clone(c.heard)
	}
	events := s.notebook.run()
	s.mu.Unlock()

	j.follow(dispatch.Event{At: s.Exercise.Start})
	for _, e := range events {
		j.before(e)
		j.state.Apply(e)
		j.follow(e)
	}
	j.Trainee = j.state.Operators[deskName]
	j.finishRadio()
	for _, c := range calls {
		j.call(c)
	}
	slices.SortStableFunc(j.Findings, func(a, b Finding) int {
		return cmp.Or(slices.Index(Topics(), a.Topic())-slices.Index(Topics(), b.Topic()), a.At.Compare(b.At), cmp.Compare(a.Unit, b.Unit))
	})
	return j.Debrief
}

// A judge goes through a run, event by event.
type judge struct {
	*Debrief
	limits Limits
	state  *dispatch.State

	truths map[dispatch.EventID]*emergency
	alarms map[dispatch.EventID]*judgedAlarm
	// asking holds since when each unit's request could have been answered.
	asking    map[dispatch.CallSign]time.Time
	incidents map[dispatch.IncidentNumber]*judgedIncident
}

func (j *judge) add(f Finding) { j.Findings = append(j.Findings, f) }

// timed judges something that was due from one time, and done at another or, if
// that is zero, not at all.
func (j *judge) timed(f Finding, from, done time.Time, limit time.Duration) {
	f.At, f.Limit, f.Took, f.Verdict = done, limit, max(cmp.Or(done, j.Until).Sub(from), 0).Truncate(time.Second), Right
	switch {
	case done.IsZero() && f.Took <= limit:
		return
	case done.IsZero():
		f.At, f.Verdict = from.Add(limit), Missed
	case f.Took > limit:
		f.Verdict = Late
	}
	j.add(f)
}

// chosen judges a choice beside the expected or the recorded one.
func (j *judge) chosen(f Finding, right bool) {
	switch {
	case right:
		f.Verdict = Right
	case f.Got == "":
		f.Verdict = Missed
	case f.Opinion:
		f.Verdict = Differs
	default:
		f.Verdict = Wrong
	}
	j.add(f)
}
