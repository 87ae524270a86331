package training

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
)

const (
	// leadIn is how long a shift from its beginning stays quiet.
	leadIn = 5 * time.Second
	// longestOutage ends an outage whose end was not recorded.
	longestOutage = 5 * time.Minute
	// keptPast is how many earlier events a trainee can look up.
	keptPast = 20_000
)

// FromShift makes an exercise of what a shift holds after a given time, or with a
// zero time of all of it. What came in is kept. What the dispatcher did is
// withheld, and becomes the answer.
func FromShift(name string, s *shift.Shift, at time.Time) *Exercise {
	x := &Exercise{Name: name, Title: Text{DE: name}, Recorded: true, Start: at, End: s.To, Zone: s.Zone, Limits: defaultLimits}
	first := slices.IndexFunc(s.Events, func(e dispatch.Event) bool { return e.At.After(at) && (!at.IsZero() || !setsUp(e.Fact)) })
	if first < 0 {
		first = len(s.Events)
	}
	if at.IsZero() {
		if x.Start = s.From; first < len(s.Events) {
			x.Start = s.Events[first].At.Add(-leadIn)
		}
	}
	r := &sifter{
		x: x, state: s.Opening.Clone(), jobs: map[dispatch.IncidentNumber]*recordedJob{},
		seen: map[dispatch.CallSign]bool{}, requests: map[dispatch.CallSign]int{}, alarms: map[dispatch.EventID]*emergency{}, outage: -1,
	}
	x.past = s.Events[max(0, first-keptPast):first]
	for _, e := range s.Events[:first] {
		r.state.Apply(e)
	}
	r.opening = r.state.Clone()
	for _, in := range r.state.OpenIncidents() {
		r.jobs[in.Number] = &recordedJob{at: x.Start, running: true, called: in, last: in}
	}
	x.underway = map[dispatch.EventID]*emergency{}
	for _, a := range r.state.Alarms {
		if a.Finding == "" {
			x.underway[a.ID] = r.emergency(a.ID)
		}
	}
	for _, e := range s.Events[first:] {
		r.now = later(r.now, later(e.At, x.Start)) // order is file order, even where a clock was set back
		r.sift(e)
	}
	r.finish()
	return x
}

func setsUp(fact dispatch.Fact) bool {
	switch fact.(type) {
	case *dispatch.RulesChanged, *dispatch.RosterChanged, *dispatch.PlacesChanged, *dispatch.PZCListChanged,
		*dispatch.RadioChanged, *dispatch.OperatorChanged:
		return true
	}
	return false
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// A sifter folds a recording, and parts what came in from what was done about it.
type sifter struct {
	x              *Exercise
	opening, state *dispatch.State
	now            time.Time

	jobs map[dispatch.IncidentNumber]*recordedJob
	// units holds all that are heard of, in that order, and onCall those of them
	// whose first sign of life is an alert.
	units  []dispatch.Listing
	seen   map[dispatch.CallSign]bool
	onCall []dispatch.CallSign
	// carrying holds the unit types that are seen to transport.
	carrying []string
	// requests and outage hold the place among the cues of the latest of each.
	requests map[dispatch.CallSign]int
	outage   int
	alarms   map[dispatch.EventID]*emergency
}

func (r *sifter) sift(e dispatch.Event) {
	name := dispatch.UnitIn(e.Fact)
	var before dispatch.Unit
	if u := r.state.Unit(name); u != nil {
		before = *u
	}
	alarm := r.state.AlarmOf(name) != nil
	r.state.Apply(e)
	if u := r.state.Unit(name); u != nil && !u.Unknown && !r.seen[name] {
		r.seen[name], r.units = true, append(r.units, u.Listing)
		if _, alerted := e.Fact.(*dispatch.UnitAlerted); alerted && before.Status == "" {
			r.onCall = append(r.onCall, name)
		}
	}
	r.follow(cmp.Or(dispatch.IncidentIn(e.Fact), before.Incident))

	c := cue{at: r.now, unit: name, call: string(before.Incident)}
	switch f := e.Fact.(type) {
	case *dispatch.StatusSet:
		if f.Status == dispatch.Transporting && !slices.Contains(r.carrying, before.Type) {
			r.carrying = append(r.carrying, before.Type)
		}
		if c.key, c.radio = f.Status, f.ISSI; !f.ByHand {
			r.addOwn(c, before)
		}
	case *dispatch.BreakWished:
		c.key, c.radio = dispatch.OnBreak, f.ISSI
		r.addOwn(c, before)
	case *dispatch.PositionReported:
		if c.position, c.radio = &f.Coordinates, f.ISSI; f.Coordinates != (dispatch.Coordinates{}) {
			r.addOwn(c, before)
		}
	case *dispatch.RequestMade:
		c.key, c.radio, r.requests[name] = dispatch.Request{Urgent: f.Urgent}.Key(), f.ISSI, len(r.x.cues)
		r.add(c)
	case *dispatch.TextReceived:
		c.text, c.radio = cmp.Or(kept(f.Text), erasedText), f.ISSI
		r.add(c)
	case *dispatch.EmergencySignalled:
		if a := r.state.AlarmOf(name); a != nil && (!alarm || a.Ringing && !a.Accepted.IsZero()) {
			c.emergency, c.radio = r.emergency(a.ID), f.ISSI
			r.add(c)
		}
	case *dispatch.AlarmAssessed:
		if e := r.emergency(f.Alarm); e.finding != dispatch.Danger {
			e.finding = f.Finding
		}
	case *dispatch.AlarmNoted:
		r.overhear(f.Alarm, f.Text)
	case *dispatch.Noted:
		r.noted(f)
	case *dispatch.RadioChanged:
		r.radioChanged(f)
	}
}

func (r *sifter) add(c cue) { r.x.cues = append(r.x.cues, c) }

// addOwn adds a status or a position, unless it follows from a withheld alert.
func (r *sifter) addOwn(c cue, u dispatch.Unit) {
	if a := r.opening.Unit(u.CallSign); u.Incident == "" || a != nil && a.Incident == u.Incident {
		c.call, c.job = "", u.Incident
		r.add(c)
	}
}

func (r *sifter) follow(number dispatch.IncidentNumber) {
	in := r.state.Incidents[number]
	if in == nil || r.jobs[number] == nil && in.Order <= r.opening.Events {
		return
	}
	job := r.jobs[number]
	if job == nil {
		job = &recordedJob{at: r.now, called: in}
		r.jobs[number] = job
	}
	// Where the alert went out first, the typing that followed is still the call.
	if job.last = in; len(job.called.Assignments) == 0 || job.called.Details.Keyword == "" && len(in.Situations) == 0 {
		job.called = in
	}
}

func (r *sifter) emergency(id dispatch.EventID) *emergency {
	if r.alarms[id] == nil {
		r.alarms[id] = &emergency{opinion: true}
	}
	return r.alarms[id]
}

func (r *sifter) overhear(id dispatch.EventID, text string) {
	if e := r.emergency(id); kept(text) != "" {
		e.overheard = append(e.overheard, text)
	}
}

// noted takes a note on a unit that is calling, or has just called, as its words.
func (r *sifter) noted(f *dispatch.Noted) {
	const conversation = 3 * time.Minute
	if a := r.state.AlarmOf(f.Unit); a != nil {
		r.overhear(a.ID, f.Text)
	} else if i, ok := r.requests[f.Unit]; ok && r.now.Sub(r.x.cues[i].at) < conversation {
		r.x.cues[i].says = strings.TrimSpace(r.x.cues[i].says + " " + kept(f.Text))
	}
}

func (r *sifter) radioChanged(f *dispatch.RadioChanged) {
	hearing := slices.Contains(slices.Collect(maps.Values(r.state.Air.Radios)), true)
	switch {
	case hearing && r.outage >= 0:
		c := &r.x.cues[r.outage]
		c.outage, r.outage = max(r.now.Sub(c.at), time.Second), -1
	case !hearing && r.outage < 0 && f.Cause != "stopped" && f.Cause != "interrupted": // those are the program's ends
		r.outage = len(r.x.cues)
		r.add(cue{at: r.now, outage: longestOutage})
	}
}

func (r *sifter) finish() {
	x := r.x
	x.opening = equip(r.opening, r.units)
	for _, name := range r.onCall {
		signOn := &dispatch.StatusSet{Sender: dispatch.Sender{Unit: name}, Status: dispatch.FreeAtStation}
		x.opening.Apply(dispatch.Event{ID: dispatch.EventID("on-call-" + name), At: x.Start, Fact: signOn})
	}
	x.opening.Events = r.opening.Events
	x.End = later(x.End, x.Start)
	learnCarriers(&x.opening.Rules, r.carrying)

	jobs := slices.SortedFunc(maps.Values(r.jobs), func(a, b *recordedJob) int {
		return cmp.Or(a.at.Compare(b.at), cmp.Compare(a.called.Order, b.called.Order))
	})
	for _, job := range jobs {
		if in := job.last; in.HasPatients() && !in.Late && in.Outcome != dispatch.OpenedByMistake {
			x.calls = append(x.calls, job.call(x.opening))
		}
	}
	for _, e := range r.alarms {
		if stock := stockEmergency(e.finding == dispatch.Danger); len(e.overheard) == 0 && e.finding != "" {
			e.overheard, e.says = stock.overheard, stock.says
		}
	}
}

// learnCarriers lets another system's ambulances transport, whose types the rules do not know.
func learnCarriers(rules *dispatch.Rules, carrying []string) {
	types := map[dispatch.Role][]string{}
	maps.Copy(types, rules.Types)
	for _, t := range carrying {
		if t != "" && !slices.ContainsFunc(dispatch.Roles(), func(role dispatch.Role) bool { return rules.Has(t, role) }) {
			types[dispatch.Carries] = append(slices.Clip(types[dispatch.Carries]), t)
		}
	}
	rules.Types = types
}
