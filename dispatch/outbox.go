package dispatch

import (
	"slices"
	"time"
)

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
	return s.NextAmong(now, saved, func(*Message) bool { return true })
}

// NextAmong is NextMessage for a desk that may send only some of the messages.
func (s *State) NextAmong(now time.Time, saved uint64, may func(*Message) bool) *Message {
	var next *Message
	for i := range s.Outbox {
		m := &s.Outbox[i]
		if m.Progress != Waiting || !may(m) || s.Obstacle(m, now) != "" || m.Routine() && m.Order > saved {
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
	case s.breaksSilence(m):
		return Withheld
	case now.After(m.Deadline()) || now.Before(m.Queued.Add(-time.Minute)): // or the clock was set back
		return Expired
	case m.Purpose == ToBroadcast:
	case u == nil,
		m.Purpose == ToAlert && u.Incident != m.Incident,
		m.Purpose == ToCancel && u.Incident == m.Incident,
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

func (s *State) silentAlarms() []EventID {
	var ids []EventID
	for _, a := range s.Alarms {
		if a.Finding != NoDanger {
			ids = append(ids, a.ID)
		}
	}
	return ids
}

func (s *State) breaksSilence(m *Message) bool {
	unwarned := func(id EventID) bool { return !slices.Contains(m.Despite, id) }
	return s.Silenced(m.Unit) || s.RadioSilenced(m.To) || m.Purpose == ToBroadcast && slices.ContainsFunc(s.silentAlarms(), unwarned)
}

// withholdFromSilenced gives up what waits for a unit under radio silence. It
// is not kept for later, when it would be out of date.
func (s *State) withholdFromSilenced() {
	if len(s.Alarms) == 0 {
		return
	}
	for i := range s.Outbox {
		if m := &s.Outbox[i]; m.Progress == Waiting && s.breaksSilence(m) {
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
// have arrived, or may have when it should not. An alert is settled once the crew
// confirms the job or loses it.
func (s *State) needsAttention(m *Message) bool {
	if m.Astray {
		return !m.Noticed && (m.Progress == Sent || m.Progress == Delivered || m.Progress == Uncertain)
	}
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
