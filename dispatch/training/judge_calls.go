package training

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// enterWithin is how long after a crew has said its PZC that must be entered.
const enterWithin = 2 * time.Minute

// A judgedIncident is an incident as it last stood, which outlasts the state's day.
type judgedIncident struct {
	*dispatch.Incident
	classified time.Time
	coded      map[string]time.Time
}

func (j *judge) followIncidents(e dispatch.Event) {
	for number, in := range j.state.Incidents {
		if judged := j.incidents[number]; judged != nil {
			judged.Incident = in
		} else {
			j.incidents[number] = &judgedIncident{Incident: in, coded: map[string]time.Time{}}
		}
	}
	switch f := e.Fact.(type) {
	case *dispatch.IncidentEdited:
		if in := j.incidents[f.Incident]; in != nil && f.Class != nil {
			in.classified = e.At
		}
	case *dispatch.PatientEdited:
		if in := j.incidents[f.Incident]; in != nil && (f.Coding != nil || f.Age != nil || f.Urgency != nil) {
			in.coded[f.Patient] = e.At
		}
	}
}

func (j *judge) call(c liveCall) {
	about := Finding{Subject: cmp.Or(c.place, c.says), Lesson: c.lesson, Opinion: c.opinion, Heard: sentences(c.place, c.says)}
	in := j.incidents[c.incident]
	if in != nil && (!in.HasPatients() || in.Outcome == dispatch.OpenedByMistake) {
		in = nil
	}
	var alerted time.Time
	if in != nil {
		if about.Incident = in.Number; len(in.Assignments) > 0 {
			alerted = in.Assignments[0].Alerted
		}
	}
	switch f := about; {
	case c.duplicate:
		j.secondCall(f, c, in, alerted)
	case c.served:
	case !c.hungUp.IsZero():
		f.Point, f.Verdict, f.At, f.Got = TimeToAlert, Missed, c.hungUp, "hung_up"
		j.add(f)
	default:
		f.Point, f.Recorded, f.Lesson = TimeToAlert, c.alerted, Text{}
		j.timed(f, c.at, alerted, c.alertLimit(j.limits))
		if !alerted.IsZero() {
			j.triage(about, c, in, alerted)
		}
	}
	if in != nil {
		about.Lesson, about.Opinion = Text{}, false // the crew has said the code
		j.codes(about, c, in)
	}
}

// secondCall judges a call that must not lead to a second alert.
func (j *judge) secondCall(f Finding, c liveCall, in *judgedIncident, alerted time.Time) {
	f.Point, f.Verdict = SecondCall, Right
	switch limit := seconds(j.limits.Alert); {
	case !alerted.IsZero():
		f.At, f.Verdict = alerted, Wrong
	case !c.hungUp.IsZero():
		f.At = c.hungUp
	case in != nil && !in.Open():
		f.At = in.Closed
	case j.Until.Sub(c.at) > limit:
		f.At, f.Verdict = c.at.Add(limit), Missed
	default:
		return
	}
	j.add(f)
}

func (j *judge) triage(f Finding, c liveCall, in *judgedIncident, alerted time.Time) {
	f.At = alerted
	if c.notarzt != nil {
		sent := slices.ContainsFunc(firstWave(in.Incident), func(a dispatch.Assignment) bool { return a.Doctor })
		f.Point, f.Got, f.Want = NotarztChoice, yesOrNo(sent), yesOrNo(*c.notarzt)
		j.chosen(f, sent == *c.notarzt)
	}
	if c.major {
		f.Point, f.Got, f.Want = MajorChoice, yesOrNo(in.Kind == dispatch.MajorIncident), yesOrNo(true)
		j.chosen(f, f.Got == f.Want)
	}
	if len(c.classes) > 0 {
		var want []string
		for _, class := range c.classes {
			want = append(want, fmt.Sprint("GVS-", int(class)))
		}
		f.Point, f.At, f.Got, f.Want = ClassChoice, cmp.Or(in.classified, alerted), in.ClassLabel(), strings.Join(want, " / ")
		j.chosen(f, slices.Contains(want, f.Got))
	}
	const resuscitation catalog.Class = 6
	if slices.Equal(c.classes, []catalog.Class{resuscitation}) {
		for _, prompt := range []dispatch.Prompt{dispatch.TelephoneCPR, dispatch.FirstResponders} {
			step := Finding{Point: PromptTaken, Incident: in.Number, Subject: string(prompt)}
			j.timed(step, c.at, in.Prompts[prompt], seconds(j.limits.Checklist))
		}
	}
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}

// codes sets each PZC that a crew has said beside the entry that is most like it.
func (j *judge) codes(f Finding, c liveCall, in *judgedIncident) {
	entries := slices.DeleteFunc(slices.Clone(in.Patients), func(p dispatch.Patient) bool { return p.RMI == "" })
	matched := map[int]dispatch.Patient{}
	for least := 3; least >= 0; least-- {
		for i, said := range c.patients {
			k := slices.IndexFunc(entries, func(p dispatch.Patient) bool { return likeness(p, said.code) >= least })
			if _, done := matched[i]; !done && k >= 0 && !c.heard[i+1].IsZero() {
				matched[i] = entries[k]
				entries = slices.Delete(entries, k, k+1)
			}
		}
	}
	for i, said := range c.patients {
		heard := c.heard[i+1]
		f.Point, f.At, f.Got, f.Want = PZCChoice, heard, "", said.code.String()
		if p, ok := matched[i]; ok {
			code, _ := p.PZC()
			f.At, f.Got = later(heard, in.coded[p.ID]), code.String()
		} else if heard.IsZero() || in.Open() && j.Until.Sub(heard) <= enterWithin {
			continue
		}
		j.chosen(f, f.Got == f.Want)
	}
}

// likeness counts the parts of a code that an entry has right.
func likeness(p dispatch.Patient, code catalog.Code) (n int) {
	entered, _ := p.PZC()
	for _, same := range []bool{entered.RMI == code.RMI, min(entered.Age, 99) == min(code.Age, 99), entered.Urgency == code.Urgency} {
		if same {
			n++
		}
	}
	return n
}
