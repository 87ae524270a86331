package dispatch

import (
	"slices"
	"time"
)

// A Purpose says why a message is sent, and so how urgent and how perishable it is.
type Purpose string

// The purposes of a message.
const (
	ToAlert       Purpose = "alert"
	ToInvite      Purpose = "invitation"
	ToInstruct    Purpose = "instruction"
	ToAcknowledge Purpose = "acknowledgement"
	ToTell        Purpose = "text"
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
	ToInvite:        {5, 20 * time.Second},
	ToInstruct:      {4, 2 * time.Minute},
	ToAcknowledge:   {3, 30 * time.Second},
	ToTell:          {2, 5 * time.Minute},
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
}

// Tracked reports whether the receiver is asked for a delivery report.
func (e Envelope) Tracked() bool { return e.Purpose == ToAlert || e.Purpose == ToTell }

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

// The outbox keeps keptMessages messages, and more only while they are under way
// or call for attention. At maxMessages it takes only alerts, and the oldest
// message gives way to them.
const (
	keptMessages = 200
	maxMessages  = 1000
)

// Message returns a message of the outbox, or nil.
func (s *State) Message(id EventID) *Message {
	for i := range slices.Backward(s.Outbox) {
		if s.Outbox[i].ID == id {
			return &s.Outbox[i]
		}
	}
	return nil
}

// NextMessage returns the most urgent message that may leave now, or nil. Saved
// counts the events on disk: a crew is never told that the room has something
// which a power cut could still take away.
func (s *State) NextMessage(now time.Time, saved uint64) *Message {
	var next *Message
	for i := range s.Outbox {
		m := &s.Outbox[i]
		if m.Progress != Waiting || s.Obstacle(m, now) != "" || m.Routine() && m.Order > saved {
			continue
		}
		if next == nil || m.Outranks(next) {
			next = m
		}
	}
	return next
}

// Obstacle returns why a message must not be sent any more, or "".
func (s *State) Obstacle(m *Message, now time.Time) Setback {
	u := s.Unit(m.Unit)
	switch {
	case s.Silenced(m.Unit) || s.RadioSilenced(m.To):
		return Withheld
	case now.After(m.Deadline()) || now.Before(m.Queued.Add(-time.Minute)): // or the clock was set back
		return Expired
	case u == nil,
		m.Purpose == ToAlert && u.Incident != m.Incident,
		m.Purpose == ToAcknowledge && m.Key.isState() && m.Key != OnBreak && m.Key != u.Status:
		return Overtaken
	}
	return ""
}

// Overdue returns the facts that settle messages whose time has run out.
func (s *State) Overdue(now time.Time) []Fact {
	var facts []Fact
	for i := range s.Outbox {
		switch m := &s.Outbox[i]; {
		case m.Progress == Waiting:
			if why := s.Obstacle(m, now); why != "" {
				facts = append(facts, &MessageAdvanced{Message: m.ID, Progress: Failed, Setback: why})
			}
		case m.Progress == Sent && m.Tracked() && now.Sub(m.Changed).Abs() >= reportWait:
			facts = append(facts, &MessageAdvanced{Message: m.ID, Progress: Uncertain, Setback: NoReport})
		}
	}
	return facts
}

// withholdFromSilenced gives up what waits for a unit under radio silence. It
// is not kept for later, when it would be out of date.
func (s *State) withholdFromSilenced() {
	if len(s.Alarms) == 0 {
		return
	}
	for i := range s.Outbox {
		if m := &s.Outbox[i]; m.Progress == Waiting && (s.Silenced(m.Unit) || s.RadioSilenced(m.To)) {
			m.Progress, m.Setback = Failed, Withheld
		}
	}
}

// MessageQueued puts a message in the outbox.
type MessageQueued struct {
	Envelope
	Words `json:"-"`
}

// Kind implements [Fact].
func (*MessageQueued) Kind() string { return "message.queued" }

func (f *MessageQueued) apply(s *State, e *Event) {
	if len(s.Outbox) >= keptMessages {
		s.dropSettledMessage()
	}
	s.Outbox = keepLast(append(s.Outbox, Message{
		ID: e.ID, Envelope: f.Envelope, Words: f.Words,
		Order: s.Events, Queued: e.At, Changed: e.At, Progress: Waiting,
	}), maxMessages)
	s.withholdFromSilenced()
}

// dropSettledMessage forgets the oldest message that is done with, and routine
// replies before what a dispatcher wrote.
func (s *State) dropSettledMessage() {
	drop := -1
	for i := range s.Outbox {
		m := &s.Outbox[i]
		if m.underWay() || s.needsAttention(m) {
			continue
		}
		if m.Routine() && i < len(s.Outbox)-keptMessages/4 {
			drop = i
			break
		}
		if drop < 0 {
			drop = i
		}
	}
	if drop >= 0 {
		s.Outbox = slices.Delete(s.Outbox, drop, drop+1)
	}
}

// MessageAdvanced records how far a message has come.
type MessageAdvanced struct {
	Message  EventID  `json:"message"`
	Progress Progress `json:"progress"`
	Setback  Setback  `json:"setback,omitempty"`
	// Refs comes with Sending: the references under which the parts travel.
	Refs []int `json:"refs,omitempty"`
}

// Kind implements [Fact].
func (*MessageAdvanced) Kind() string { return "message.advanced" }

func (f *MessageAdvanced) apply(s *State, e *Event) {
	// The unit's report can overtake the radio's own result, and says more.
	m := s.Message(f.Message)
	if m == nil || m.Progress == Delivered || m.Progress == Failed {
		return
	}
	m.Progress, m.Setback, m.Changed = f.Progress, f.Setback, e.At
	if f.Progress == Sending {
		m.Refs = f.Refs
	}
	s.withholdFromSilenced()
}

// ReportReceived is a radio's word on a text that was sent to it.
type ReportReceived struct {
	Sender
	Ref int `json:"ref"`
	// Result is Delivered or Failed, or empty while the network keeps trying.
	Result    Progress `json:"result,omitempty"`
	Code      int      `json:"code"`
	AckWanted bool     `json:"ack_wanted,omitempty"`
}

// Kind implements [Fact].
func (*ReportReceived) Kind() string { return "report.received" }

func (f *ReportReceived) apply(s *State, e *Event) {
	// References come round again, so the newest message has the claim.
	for i := range slices.Backward(s.Outbox) {
		m := &s.Outbox[i]
		if m.To != f.ISSI || !slices.Contains(m.Refs, f.Ref) {
			continue
		}
		switch f.Result {
		case Failed:
			m.Progress, m.Setback, m.Changed = Failed, Unreachable, e.At
		case Delivered:
			m.Refs = slices.DeleteFunc(slices.Clone(m.Refs), func(ref int) bool { return ref == f.Ref })
			if len(m.Refs) == 0 {
				m.Progress, m.Setback, m.Changed, m.Refs = Delivered, "", e.At, nil
			}
		}
		return
	}
}

// needsAttention reports whether a dispatcher must learn that a message may not
// have arrived. An alert is settled once the crew confirms the job or loses it.
func (s *State) needsAttention(m *Message) bool {
	if m.Noticed || m.Routine() || m.Progress != Failed && m.Progress != Uncertain {
		return false
	}
	if m.Purpose == ToAlert {
		u := s.Unit(m.Unit)
		return u != nil && u.Incident == m.Incident && !s.confirmed(u)
	}
	return m.Purpose != ToInvite // the dispatcher is speaking to that crew anyway
}

// FailureNoticed records that a dispatcher knows of a message's setback.
type FailureNoticed struct {
	Message EventID `json:"message"`
}

// Kind implements [Fact].
func (*FailureNoticed) Kind() string { return "message.noticed" }

func (f *FailureNoticed) apply(s *State, _ *Event) {
	if m := s.Message(f.Message); m != nil {
		m.Noticed = true
	}
}
