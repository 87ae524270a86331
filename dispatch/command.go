package dispatch

import (
	"strings"
	"unicode/utf8"
)

// A Command is something a dispatcher wants done. It returns the facts to
// record, or a [Refusal]. It does not change the state.
type Command func(*State) ([]Fact, error)

// A Refusal is the reason why a command cannot be carried out. Its value is a
// stable name that a window can translate.
type Refusal string

// The reasons for refusing a command.
const (
	NoSuchUnit      Refusal = "no_such_unit"
	NoSuchStatus    Refusal = "no_such_status"
	NoSuchIncident  Refusal = "no_such_incident"
	NoSuchAlarm     Refusal = "no_such_alarm"
	NothingWaiting  Refusal = "nothing_waiting"
	NotAccepted     Refusal = "not_accepted"
	RadioSilence    Refusal = "radio_silence"
	InEmergency     Refusal = "in_emergency"
	AlreadyOnJob    Refusal = "already_on_job"
	NotOnJob        Refusal = "not_on_job"
	AlreadyClosed   Refusal = "already_closed"
	NoRadio         Refusal = "no_radio"
	EmptyText       Refusal = "empty_text"
	TextTooLong     Refusal = "text_too_long"
	OutboxFull      Refusal = "outbox_full"
	InvalidValue    Refusal = "invalid_value"
	ListenOnly      Refusal = "listen_only"
	JournalFull     Refusal = "journal_full"
	NeedsReason     Refusal = "needs_reason"
	StillOpen       Refusal = "still_open"
	UrgencyBarred   Refusal = "urgency_barred"
	NothingProposed Refusal = "nothing_proposed"
	TooLate         Refusal = "too_late"
	TimesBackwards  Refusal = "times_backwards"
	GroupSilence    Refusal = "group_silence"
	CutOff          Refusal = "cut_off"
	ReadOnly        Refusal = "read_only"
)

func (r Refusal) Error() string { return "refused: " + string(r) }

// amend runs a command and changes the first of its facts.
func amend[F Fact](command Command, change func(*State, F) error) Command {
	return func(s *State) ([]Fact, error) {
		facts, err := command(s)
		if err != nil {
			return nil, err
		}
		first, ok := facts[0].(F)
		if !ok {
			return nil, InvalidValue
		}
		return facts, change(s, first)
	}
}

// All joins commands into one, in which each sees what the earlier ones did. If
// any is refused, nothing is done.
func All(commands ...Command) Command {
	return func(s *State) ([]Fact, error) {
		s = s.Clone()
		var all []Fact
		for _, command := range commands {
			facts, err := command(s)
			if err != nil {
				return nil, err
			}
			for _, fact := range facts {
				s.Apply(Event{At: s.Latest, Fact: fact})
			}
			all = append(all, facts...)
		}
		return all, nil
	}
}

// words checks a free text that must not be empty.
func words(text string) (Words, error) {
	switch text = strings.TrimSpace(text); {
	case text == "":
		return Words{}, EmptyText
	case utf8.RuneCountInString(text) > MaxDetailLength:
		return Words{}, TextTooLong
	}
	return Words{text}, nil
}

func record(facts ...Fact) ([]Fact, error) { return facts, nil }
