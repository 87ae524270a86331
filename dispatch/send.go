package dispatch

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// MaxTextLength is the most characters that a text to a crew holds.
const MaxTextLength = 300

// reachAt returns the radio that the crew has at hand, or 0: the handheld while
// they are out of the vehicle.
func (u *Unit) reachAt() ISSI {
	outside := u.Status == OnScene || u.Status == AtPatient || u.Status == AtDestination
	if len(u.Handhelds) > 0 && (outside || u.ISSI == 0) {
		return u.Handhelds[0]
	}
	return u.ISSI
}

// address fills in the receiver of a message, or says why there is none.
func (s *State) address(name CallSign, env Envelope) (Envelope, error) {
	u := s.Unit(name)
	if u == nil {
		return env, NoSuchUnit
	}
	env.Unit = name
	if env.To == 0 {
		env.To = u.reachAt()
	}
	switch {
	case env.To == 0:
		return env, NoRadio
	case s.Silenced(name) || s.RadioSilenced(env.To):
		return env, RadioSilence
	case len(s.Outbox) >= maxMessages && env.Purpose != ToAlert:
		return env, OutboxFull
	}
	return env, nil
}

func (s *State) queue(name CallSign, env Envelope, text string) ([]Fact, error) {
	env, err := s.address(name, env)
	if err != nil {
		return nil, err
	}
	return record(&MessageQueued{Envelope: env, Words: Words{text}})
}

// SendText queues a free text for a unit.
func SendText(name CallSign, text string) Command {
	return func(s *State) ([]Fact, error) {
		switch text := strings.TrimSpace(text); {
		case text == "":
			return nil, EmptyText
		case utf8.RuneCountInString(text) > MaxTextLength:
			return nil, TextTooLong
		default:
			return s.queue(name, Envelope{Purpose: ToTell}, text)
		}
	}
}

// Instruct queues one of the site's instructions for a unit.
func Instruct(name CallSign, letter string) Command {
	return func(s *State) ([]Fact, error) {
		in, ok := s.Rules.instruction(letter)
		if !ok {
			return nil, InvalidValue
		}
		return s.queue(name, Envelope{Purpose: ToInstruct, Value: in.Value}, in.Text)
	}
}

// NoticeFailure records that the dispatcher has dealt with a message that may
// not have arrived.
func NoticeFailure(id EventID) Command {
	return func(s *State) ([]Fact, error) {
		if m := s.Message(id); m == nil || !s.needsAttention(m) {
			return nil, NothingWaiting
		}
		return record(&FailureNoticed{Message: id})
	}
}

// SendAgain queues a message that may not have arrived once more, for the radio
// that the crew has at hand now. An alert goes with the incident's present text.
func SendAgain(id EventID) Command {
	return func(s *State) ([]Fact, error) {
		m := s.Message(id)
		if m == nil || !s.needsAttention(m) {
			return nil, NothingWaiting
		}
		env, text := m.Envelope, m.Text
		env.To = 0
		if in := s.Incidents[m.Incident]; in != nil && m.Purpose == ToAlert {
			text = in.alertText()
		}
		facts, err := s.queue(m.Unit, env, text)
		if err != nil {
			return nil, err
		}
		return append(facts, &FailureNoticed{Message: id}), nil
	}
}

// Replies returns the messages that a fact calls for, once it is applied, at a
// desk that may transmit. A unit under radio silence gets none.
func (s *State) Replies(fact Fact) []Fact {
	switch f := fact.(type) {
	case *StatusSet:
		if f.Status != OffDuty {
			return s.acknowledge(f.Sender, f.Status, s.Rules.Name(f.Status))
		}
	case *BreakWished:
		return s.acknowledge(f.Sender, OnBreak, "Pausenwunsch")
	case *RequestMade:
		key := Request{Urgent: f.Urgent}.Key()
		return s.acknowledge(f.Sender, key, s.Rules.Name(key))
	case *RequestAnswered:
		if in, ok := s.Rules.instruction(inviteLetter); ok {
			return s.replyAs(s.Rules.Invite, f.Unit, Envelope{Purpose: ToInvite, Value: in.Value}, in.Text)
		}
	case *UnitAlerted:
		if in := s.Incidents[f.Incident]; in != nil {
			return s.reply(f.Unit, Envelope{Purpose: ToAlert, Incident: f.Incident}, in.alertText())
		}
	case *TextReceived:
		return s.report(f.ISSI, Envelope{Purpose: ToReport}, f.ReceivedRefs...)
	case *TextRead:
		if t := s.text(f.Text); t != nil {
			return s.report(t.Radio, Envelope{Purpose: ToReport, Read: true}, t.ReadRefs...)
		}
	case *ReportReceived:
		if f.AckWanted {
			const reportsRead = 0x02
			return s.report(f.ISSI, Envelope{Purpose: ToConfirmReport, Read: f.Code == reportsRead}, f.Ref)
		}
	}
	return nil
}

// reply queues a message that nobody asked for, and so drops it if it is refused.
func (s *State) reply(name CallSign, env Envelope, text string) []Fact {
	if u := s.Unit(name); u == nil || u.Unknown {
		return nil
	}
	facts, _ := s.queue(name, env, text)
	return facts
}

func (s *State) replyAs(manner Manner, name CallSign, env Envelope, text string) []Fact {
	switch manner {
	case AsText:
		env.Value = 0
	case AsStatus:
	default:
		return nil
	}
	return s.reply(name, env, text)
}

// acknowledge answers the radio that sent a key; what was booked by hand has none.
func (s *State) acknowledge(from Sender, key Status, name string) []Fact {
	if from.ISSI == 0 {
		return nil
	}
	env := Envelope{Purpose: ToAcknowledge, To: from.ISSI, Key: key, Value: from.Value}
	return s.replyAs(s.Rules.Acknowledge, from.Unit, env, fmt.Sprintf("Status %s: %s", key, name))
}

func (s *State) report(radio ISSI, env Envelope, refs ...int) []Fact {
	var facts []Fact
	for _, ref := range refs {
		env.To, env.Ref = radio, ref
		facts = append(facts, s.reply(s.Sender(radio).Unit, env, "")...)
	}
	return facts
}

// alertText is what a crew reads when it is alerted. The place comes early, so
// that it survives if the text has to be cut.
func (in *Incident) alertText() string {
	parts := []string{strings.TrimSpace("Einsatz " + string(in.Number) + " " + in.ClassLabel())}
	for _, detail := range []string{in.Details.Place, in.Details.Keyword, in.Details.Note} {
		if detail = strings.Join(strings.Fields(detail), " "); detail != "" {
			parts = append(parts, detail)
		}
	}
	text := []rune(strings.Join(parts, " / "))
	if len(text) > MaxTextLength {
		return string(text[:MaxTextLength-3]) + "..."
	}
	return string(text)
}
