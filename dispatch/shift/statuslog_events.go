package shift

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"time"

	"funktisch/dispatch"
)

// A logDesk goes through a status log as a desk would have, and folds as it goes,
// since what a row means depends on the job that its unit is on.
type logDesk struct {
	scribe

	// lastNamed holds the last entry that names each incident.
	lastNamed map[dispatch.IncidentNumber]int
	// drawn counts the numbers made up for incidents that the log gives none.
	drawn int
	// calls holds those among them that began with a call, the recent ones only.
	calls []dispatch.IncidentNumber
	// alerted is the incident of the last alert that named none, and its time.
	alerted   dispatch.IncidentNumber
	alertedAt time.Time
}

// logEvents takes entries in the order of time. The events' ids depend on the
// entries alone, so a log gives the same ones however it was saved.
func logEvents(entries []logEntry) []dispatch.Event {
	d := &logDesk{scribe: scribe{state: dispatch.NewState()}, lastNamed: map[dispatch.IncidentNumber]int{}}
	digest := sha256.New()
	for i, e := range entries {
		fmt.Fprintln(digest, e.at.UnixNano(), e.unit, e.word, e.incident)
		d.lastNamed[e.incident] = i
	}
	d.idPrefix = fmt.Sprintf("log-%x-", digest.Sum(nil)[:6])

	for i, e := range entries {
		d.now = e.at
		before := d.unit(e.unit).Incident
		d.enter(e)
		for _, number := range [...]dispatch.IncidentNumber{before, e.incident} {
			if d.lastNamed[number] <= i && allHaveLeft(d.state.Incidents[number]) {
				d.record(&dispatch.IncidentClosed{Incident: number})
			}
		}
	}
	return d.events
}

func (d *logDesk) enter(e logEntry) {
	from := dispatch.Sender{Unit: e.unit}
	switch e.word {
	case logReceived:
		if d.receive(e) {
			return
		}
	case logAlerted:
		d.alert(e)
	case logAnswered:
		d.answer(e.unit)
	case logEmergency:
		d.record(d.state.Signalled(from, ""))
	case logWord(dispatch.WishToSpeak):
		d.record(&dispatch.RequestMade{Sender: from})
	case logWord(dispatch.UrgentWishToSpeak):
		d.record(&dispatch.RequestMade{Sender: from, Urgent: true})
	default:
		d.setStatus(e)
	}
	if e.text != "" {
		d.record(&dispatch.Noted{Unit: e.unit, Incident: cmp.Or(e.incident, d.unit(e.unit).Incident), Words: dispatch.Words{Text: e.text}})
	}
}

// receive reports whether the entry's text became the incident's keyword. That
// of a second call about the same incident does not.
func (d *logDesk) receive(e logEntry) bool {
	var details dispatch.DetailChanges
	if e.text != "" {
		details.Keyword = &e.text
	}
	if e.incident == "" {
		e.incident = d.draw()
		d.calls = append(d.calls, e.incident)
	}
	switch in := d.state.Incidents[e.incident]; {
	case in == nil:
		d.record(&dispatch.IncidentOpened{Incident: e.incident, DetailChanges: details})
	case in.Details.Keyword == "" && e.text != "":
		d.record(&dispatch.IncidentEdited{Incident: e.incident, DetailChanges: details})
	default:
		return false
	}
	return true
}

func (d *logDesk) alert(e logEntry) {
	u := d.unit(e.unit)
	if e.incident == "" {
		if a := d.state.Assignment(u); a != nil && !a.Confirmed() {
			return // alerted again, for want of an answer
		}
		// Units that are alerted in the same instant go to the same incident.
		if in := d.state.Incidents[d.alerted]; in == nil || !in.Open() || !d.alertedAt.Equal(d.now) {
			if d.alerted, d.alertedAt = d.onlyWaitingCall(), d.now; d.alerted == "" {
				d.alerted = d.draw()
			}
		}
		e.incident = d.alerted
	}
	if u.Incident != e.incident {
		d.assign(e, false)
	}
}

// onlyWaitingCall returns the recent call with no number that has no unit yet. Of
// several it picks none, since a wrong pick would make up a handling time.
func (d *logDesk) onlyWaitingCall() dispatch.IncidentNumber {
	const recent = 30 * time.Minute
	d.calls = slices.DeleteFunc(d.calls, func(number dispatch.IncidentNumber) bool {
		in := d.state.Incidents[number]
		return in == nil || len(in.Assignments) > 0 || d.now.Sub(in.Received) > recent
	})
	if len(d.calls) != 1 {
		return ""
	}
	return d.calls[0]
}

// draw makes up a number that the log does not use.
func (d *logDesk) draw() dispatch.IncidentNumber {
	for {
		d.drawn++
		number := dispatch.IncidentNumber("#" + strconv.Itoa(d.drawn))
		if _, used := d.lastNamed[number]; !used {
			return number
		}
	}
}

func (d *logDesk) assign(e logEntry, untimed bool) {
	if d.state.Incidents[e.incident] == nil {
		d.record(&dispatch.IncidentOpened{Incident: e.incident, Untimed: true})
	}
	d.record(&dispatch.UnitAlerted{Incident: e.incident, Unit: e.unit, Leaves: d.unit(e.unit).Incident, Untimed: untimed})
}

func (d *logDesk) answer(name dispatch.CallSign) {
	alarm := d.state.AlarmOf(name)
	ringing := alarm != nil && alarm.Ringing
	if ringing {
		d.record(&dispatch.AlarmAccepted{AlarmRef: alarm.Ref()})
	}
	if !ringing || d.unit(name).Request.Open() {
		d.record(&dispatch.RequestAnswered{Unit: name})
	}
}

func (d *logDesk) setStatus(e logEntry) {
	if d.joins(e) {
		d.assign(e, true)
	}
	u := d.unit(e.unit)
	d.record(&dispatch.StatusSet{
		Sender:     dispatch.Sender{Unit: e.unit},
		Status:     dispatch.Status(e.word),
		Incident:   cmp.Or(e.incident, u.Incident),
		Supersedes: u.StatusEvent,
	})
}

// joins reports whether a status shows the unit on a job that the log has no
// alert for. A late status for a job that it has left does not take it back there,
// but setting out for it again does.
func (d *logDesk) joins(e logEntry) bool {
	ofAJob := []dispatch.Status{dispatch.EnRoute, dispatch.OnScene, dispatch.AtPatient, dispatch.Transporting, dispatch.AtDestination}
	job := d.unit(e.unit).Incident
	if e.incident == "" || e.incident == job || !slices.Contains(ofAJob, dispatch.Status(e.word)) {
		return false
	}
	in := d.state.Incidents[e.incident]
	wasOnIt := in != nil && slices.ContainsFunc(in.Assignments, func(a dispatch.Assignment) bool { return a.Unit == e.unit })
	return !wasOnIt || job == "" && dispatch.Status(e.word) == dispatch.EnRoute
}
