// Package training puts a trainee at a real desk in a made-up or a recorded
// shift, and tells them afterwards how they did.
//
// An [Exercise] is a script of calls and radio traffic. A [Session] plays it to a
// desk whose journal is in memory and whose only radio is simulated, so it can
// reach neither a data folder nor the air. A [Debrief] is read off its events.
package training

import (
	"cmp"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

// A Text is written for the trainee in German, in English or in both.
type Text struct {
	DE string `toml:"de"`
	EN string `toml:"en"`
}

// In returns the text for a language's tag, or else in the other language.
func (t Text) In(tag string) string {
	if tag == "de" {
		return cmp.Or(t.DE, t.EN)
	}
	return cmp.Or(t.EN, t.DE)
}

// An Exercise is a board, and what will come in. A session leaves it as it is.
type Exercise struct {
	// Name is that of a shipped exercise or of a file.
	Name            string
	Title, Briefing Text
	// Summary is one line for a list of exercises.
	Summary Text
	// Recorded says that the answers are a dispatcher's, who may have been wrong.
	Recorded   bool
	Start, End time.Time
	Zone       *time.Location
	Limits     Limits

	opening *dispatch.State
	// past holds the events that led to the opening state, if they are known.
	past []dispatch.Event
	// underway holds what is behind the emergencies that are open, and not yet judged, at the start.
	underway map[dispatch.EventID]*emergency
	// calls and cues are in the order of time.
	calls []call
	cues  []cue
}

// Calls returns how many calls will come in.
func (x *Exercise) Calls() (n int) {
	for _, c := range x.calls {
		if c.incident == "" {
			n++
		}
	}
	return n
}

// Limits says how long a trainee may take, in seconds.
type Limits struct {
	Accept    int `toml:"accept"`
	Urgent    int `toml:"urgent_request"`
	Request   int `toml:"request"`
	Alert     int `toml:"alert"`
	Checklist int `toml:"checklist"`
}

var defaultLimits = Limits{Accept: 10, Urgent: 30, Request: 90, Alert: 120, Checklist: 180}

func seconds(n int) time.Duration { return time.Duration(n) * time.Second }

// A call is someone on the telephone, the right answer, and what the crew will find.
type call struct {
	id                    string
	at                    time.Time
	place, says, callback string
	// incident is set for a job that is on the board from the start.
	incident dispatch.IncidentNumber
	// served says that such a job has its units already, which is not the trainee's doing.
	served bool

	answer
	// report is the first crew's situation report.
	report   string
	patients []patient
}

// An answer is what a call should lead to. What is empty is not judged.
type answer struct {
	notarzt *bool
	classes []catalog.Class
	major   bool
	// duplicate is one more call about an incident that is known.
	duplicate bool
	// alertWithin replaces the exercise's limit, and alerted is the recorded time.
	alertWithin, alerted time.Duration
	lesson               Text
	// opinion says that it is a recorded dispatcher's, and not the truth.
	opinion bool
}

// A patient is what a crew reports before it leaves the scene.
type patient struct {
	code catalog.Code
	says string
}

// A cue is something that happens on the air. One of key, text, position,
// emergency and outage is set.
type cue struct {
	at   time.Time
	unit dispatch.CallSign
	// radio is the sender's ISSI if it is not the vehicle's.
	radio dispatch.ISSI
	// call is the id of the call on which the sender is. Whomever the trainee has
	// sent there takes the part.
	call string
	// job is the running job that a status or a position belongs to.
	job dispatch.IncidentNumber

	key       dispatch.Status
	text      string
	position  *dispatch.Coordinates
	emergency *emergency
	outage    time.Duration

	// says is what the crew says once its request is answered.
	says string
	// patient is set if that is the PZC of a patient of the call, counted from 1.
	patient int
}

func (c cue) isRequest() bool {
	return c.key == dispatch.WishToSpeak || c.key == dispatch.UrgentWishToSpeak
}

// An emergency is what is behind an orange button.
type emergency struct {
	// finding is the right one, or empty if that is not known.
	finding   dispatch.Finding
	overheard []string
	// says is the crew's reply when it is called.
	says   string
	lesson Text
	// opinion says that the finding is a recorded dispatcher's, and not the truth.
	opinion bool
}

// dangerous reports whether the crew is known to be in danger.
func (e *emergency) dangerous() bool { return e.finding == dispatch.Danger && !e.opinion }
