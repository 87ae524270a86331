package dispatch

import "time"

// A Purpose says why a message is sent, and so how urgent and how perishable it is.
type Purpose string

// The purposes of a message.
const (
	ToAlert       Purpose = "alert"
	ToCancel      Purpose = "cancellation"
	ToInvite      Purpose = "invitation"
	ToInstruct    Purpose = "instruction"
	ToAcknowledge Purpose = "acknowledgement"
	ToTell        Purpose = "text"
	ToBroadcast   Purpose = "broadcast"
	// ToReport is the delivery report that a crew's radio has asked for.
	ToReport Purpose = "report"
	// ToConfirmReport answers a delivery report that wants an answer.
	ToConfirmReport Purpose = "report_ack"
)

// urgencies gives each purpose its priority, highest first, and the time after
// which its message would mislead a crew.
var urgencies = map[Purpose]struct {
	priority int
	lifetime time.Duration
}{
	ToAlert:         {6, time.Minute},
	ToCancel:        {7, 2 * time.Minute}, // ahead of the alert for the next job
	ToInvite:        {5, 20 * time.Second},
	ToInstruct:      {4, 2 * time.Minute},
	ToAcknowledge:   {3, 30 * time.Second},
	ToTell:          {2, 5 * time.Minute},
	ToBroadcast:     {2, 2 * time.Minute},
	ToReport:        {1, time.Minute},
	ToConfirmReport: {1, time.Minute},
}

// reportWait is how long a sent text may go without its delivery report before
// its fate counts as unknown.
const reportWait = 30 * time.Second

// Progress says how far a message has come.
type Progress string

// The stages of a message.
const (
	Waiting   Progress = "waiting"
	Sending   Progress = "sending" // handed to the radio
	Sent      Progress = "sent"    // on the air, which says nothing of the receiver
	Delivered Progress = "delivered"
	Failed    Progress = "failed"
	Uncertain Progress = "unknown"
)

// A Setback is the reason why a message failed or its fate is unknown.
type Setback string

// The setbacks.
const (
	Expired      Setback = "expired"
	Overtaken    Setback = "overtaken"
	Withheld     Setback = "radio_silence"
	RadioRefused Setback = "radio_refused"
	Unreachable  Setback = "unreachable"
	NoReport     Setback = "no_report"
	Interrupted  Setback = "interrupted"
)

// An Envelope says what is sent to whom. A message is a report if its purpose
// says so, else a status if it has a Value, else a text.
type Envelope struct {
	Purpose  Purpose        `json:"purpose"`
	Unit     CallSign       `json:"unit"`
	To       ISSI           `json:"to"`
	Incident IncidentNumber `json:"incident,omitempty"`
	Value    uint16         `json:"value,omitempty"`
	// Key is the key that an acknowledgement answers.
	Key Status `json:"key,omitempty"`
	// Ref and Read are the content of a report.
	Ref  int  `json:"ref,omitempty"`
	Read bool `json:"read,omitempty"`
	// Despite lists the radio silences of which the sender of a broadcast was warned.
	Despite []EventID `json:"despite,omitempty"`
	// Via is the one desk of a room that may send the message.
	Via string `json:"via,omitempty"`
}

// Tracked reports whether the receiver is asked for a delivery report.
func (e Envelope) Tracked() bool {
	return e.Purpose == ToAlert || e.Purpose == ToCancel || e.Purpose == ToTell
}

// Routine reports whether the message is a reply that needs no watching.
func (e Envelope) Routine() bool {
	return e.Purpose == ToAcknowledge || e.Purpose == ToReport || e.Purpose == ToConfirmReport
}

// A Message is an entry of the outbox.
type Message struct {
	ID EventID `json:"id"`
	Envelope
	Words
	// Order is the place in the journal of the event that queued it.
	Order    uint64    `json:"order"`
	Queued   time.Time `json:"queued"`
	Progress Progress  `json:"progress"`
	Setback  Setback   `json:"setback,omitempty"`
	Changed  time.Time `json:"changed"`
	// Refs are the references of the parts whose delivery is not yet reported.
	Refs []int `json:"refs,omitempty"`
	// Astray marks an alert for a job that the unit has not got, because another
	// desk of the room was first. A desk that was cut off may have sent it.
	Astray bool `json:"astray,omitempty"`
	// Noticed says that a dispatcher has seen the setback.
	Noticed bool `json:"noticed,omitempty"`
}

// Deadline returns the time after which the message is no longer sent.
func (m *Message) Deadline() time.Time { return m.Queued.Add(urgencies[m.Purpose].lifetime) }

// Outranks reports whether the message is more urgent than another.
func (m *Message) Outranks(other *Message) bool {
	return urgencies[m.Purpose].priority > urgencies[other.Purpose].priority
}

// underWay reports whether the message may still change by itself.
func (m *Message) underWay() bool {
	return m.Progress == Waiting || m.Progress == Sending || m.Progress == Sent && m.Tracked()
}
