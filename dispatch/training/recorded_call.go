package training

import (
	"cmp"
	"slices"
	"time"

	"funktisch/dispatch"
)

// A recordedJob is an incident as it stood at its first alert, and at the end.
type recordedJob struct {
	at           time.Time
	running      bool
	called, last *dispatch.Incident
}

// call parts the incident into what the caller said, the answer, and what the crews found.
func (j *recordedJob) call(opening *dispatch.State) call {
	in := j.last
	c := call{id: string(in.Number), at: j.at, callback: kept(j.called.Details.Callback), says: sayCall(j.called), place: j.called.Details.Place}
	var known *dispatch.Incident
	if j.running {
		known = opening.Incidents[in.Number]
		c.incident, c.served = in.Number, len(known.Assignments) > 0
	}
	if in.Class != nil {
		c.classes = append(c.classes, *in.Class)
	}
	c.opinion = true
	c.major = in.Kind == dispatch.MajorIncident

	typed, doctor := false, false
	for _, a := range firstWave(in) {
		if u := opening.Unit(a.Unit); u != nil {
			typed, doctor = typed || u.Type != "", doctor || a.Doctor || opening.Rules.Has(u.Type, dispatch.HasDoctor)
			c.place = cmp.Or(c.place, u.Station)
		}
	}
	// Among units of which none is a Notarzt, not sending one was no choice.
	if typed && slices.ContainsFunc(opening.Units, func(u *dispatch.Unit) bool { return opening.Rules.Has(u.Type, dispatch.HasDoctor) }) {
		c.notarzt = &doctor
	}
	if len(in.Assignments) > 0 && !in.Received.IsZero() {
		c.alerted = max(in.Assignments[0].Alerted.Sub(j.at), 0)
	}
	if len(in.Situations) > 0 && (known == nil || len(known.Situations) == 0) {
		c.report = saySituation(in.Situations[0])
	}
	for _, p := range in.Patients {
		reported := known != nil && slices.ContainsFunc(known.Patients, func(k dispatch.Patient) bool { return k.ID == p.ID && k.RMI != "" })
		if code, complete := p.PZC(); complete && !reported {
			c.patients = append(c.patients, patient{code, sayPZC(code, p.Label, p.Texts[dispatch.Destination])})
		}
	}
	return c
}

// firstWave returns the units that were sent on the strength of the call alone:
// before anyone had arrived, and not taken off again before that.
func firstWave(in *dispatch.Incident) []dispatch.Assignment {
	var arrival time.Time
	for _, a := range in.Assignments {
		if t := a.Arrival(); !t.IsZero() && (arrival.IsZero() || t.Before(arrival)) {
			arrival = t
		}
	}
	return slices.DeleteFunc(slices.Clone(in.Assignments), func(a dispatch.Assignment) bool {
		return !arrival.IsZero() && a.Alerted.After(arrival) || a.StoodDown && (arrival.IsZero() || a.Ended.Before(arrival))
	})
}
