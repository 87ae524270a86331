package dispatch

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"funktisch/dispatch/catalog"
)

// MaxTextLength is the most characters that a text to a crew holds.
const MaxTextLength = 300

// ReachAt returns the radio that the crew has at hand, or 0: the handheld while
// they are out of the vehicle.
func (u *Unit) ReachAt() ISSI {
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
		env.To = u.ReachAt()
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

// SendToGroup queues a text for a talk group. Any radio may be in that group, so
// under a radio silence it is refused until the dispatcher insists.
func SendToGroup(group ISSI, text string, insist bool) Command {
	return func(s *State) ([]Fact, error) {
		w, err := words(text)
		silent := s.silentAlarms()
		switch {
		case err != nil:
			return nil, err
		case utf8.RuneCountInString(w.Text) > MaxTextLength:
			return nil, TextTooLong
		case group == 0 || s.UnitOf(group) != nil:
			return nil, InvalidValue
		case len(s.Outbox) >= maxMessages:
			return nil, OutboxFull
		case len(silent) > 0 && !insist:
			return nil, GroupSilence
		}
		return record(&MessageQueued{Envelope: Envelope{Purpose: ToBroadcast, To: group, Despite: silent}, Words: w})
	}
}

// AskForReport queues the instruction to give a situation report.
func AskForReport(name CallSign) Command { return Instruct(name, reportLetter) }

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
	case *UnitDirected:
		if f.Text != "" {
			return s.reply(f.Unit, Envelope{Purpose: ToTell}, "Meldepunkt: "+f.Text)
		} else if in, ok := s.Rules.instruction(homeLetter); ok {
			return s.reply(f.Unit, Envelope{Purpose: ToInstruct, Value: in.Value}, in.Text)
		}
	case *UnitStoodDown:
		return s.cancel(f.Unit, f.Incident)
	case *TakenBack:
		return s.setRight(f)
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

func (s *State) cancel(name CallSign, number IncidentNumber) []Fact {
	if !s.wasAlerted(name, number) {
		return nil
	}
	return s.reply(name, Envelope{Purpose: ToCancel, Incident: number}, "Einsatz "+string(number)+" storniert")
}

// setRight tells crews of an alert, or of a standing down, that is taken back.
func (s *State) setRight(f *TakenBack) (facts []Fact) {
	for _, image := range f.Units {
		switch u := s.Unit(image.Unit); {
		case u == nil || image.Incident == nil || f.What == (&StatusSet{}).Kind():
		case u.Incident != f.Incident:
			facts = append(facts, s.cancel(u.CallSign, f.Incident)...)
		case s.Assignment(u) != nil && (f.What != (&IncidentClosed{}).Kind() || !s.Assignment(u).Arrived()):
			facts = append(facts, s.Replies(&UnitAlerted{Incident: f.Incident, Unit: u.CallSign})...)
		}
	}
	return facts
}

// wasAlerted reports whether a crew may have got the alert for a job.
func (s *State) wasAlerted(name CallSign, number IncidentNumber) bool {
	a := s.Incidents[number].assignmentOf(name)
	return a != nil && a.Confirmed() || slices.ContainsFunc(s.Outbox, func(m Message) bool {
		return m.Purpose == ToAlert && m.Unit == name && m.Incident == number && m.Progress != Waiting && m.Progress != Failed
	})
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
	parts := []string{strings.Join(strings.Fields("Einsatz "+string(in.Number)+" "+in.ClassLabel()+" "+in.Code), " ")}
	if name := map[JobKind]string{AreaCover: "Flächendecken", MajorIncident: "GROSSUNFALL"}[in.Kind]; name != "" {
		parts = append(parts, name)
	}
	if in.Class != nil && validClass(*in.Class) && catalog.Classes()[*in.Class].Lights == catalog.LightsYes {
		parts[0] += " Sondersignal"
	}
	for _, detail := range []string{in.Details.Place, in.Details.Keyword, in.Details.Hazards, in.Details.Note} {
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
