package dispatch

import "time"

// An EventID is unique among all events of all desks.
type EventID string

// An Event is a fact together with when, where and by whom it was recorded.
// Events are never changed; a correction is a new event.
type Event struct {
	ID       EventID
	At       time.Time // UTC
	Desk     string
	Operator string
	Fact     Fact
	// Basis is set only in a room.
	Basis Basis
}

// A Fact is something that has happened. Its exported fields are the event's
// body, except for an embedded one that is kept out of its JSON, such as
// [Words]: that is the event's private part.
type Fact interface {
	// Kind names the fact in journals and shift files.
	Kind() string

	apply(s *State, e *Event)
}

// A confidential fact has a private part, which is stored apart from the body
// so that it can be withheld or erased. The fold must not depend on it.
type confidential interface {
	private() any
}

// Words is the private part of a fact that carries free text.
type Words struct {
	Text string `json:"text,omitempty"`
}

func (w *Words) private() any { return w }

// A Sender says where a crew's signal came from. A signal from a radio that the
// roster does not know has no Unit; one from an imported log has no ISSI.
type Sender struct {
	Unit CallSign `json:"unit,omitempty"`
	ISSI ISSI     `json:"issi,omitempty"`
	// Value is the status value on the air, if the signal was a status.
	Value uint16 `json:"value,omitempty"`
}

// CallSign returns the name under which the sender stood on the board.
func (s Sender) CallSign() CallSign {
	if s.Unit == "" {
		return s.ISSI.callSign()
	}
	return s.Unit
}

// Noted is a remark for the record, about a unit, an incident or neither.
type Noted struct {
	Unit     CallSign       `json:"unit,omitempty"`
	Incident IncidentNumber `json:"incident,omitempty"`
	// Heard is set if the words are not the dispatcher's, as in a training.
	Heard Heard `json:"heard,omitempty"`
	Words `json:"-"`
}

// Heard says where a note's words come from.
type Heard string

// What can be heard. A call that ends with no incident has no words.
const (
	OnPhone Heard = "phone"
	HungUp  Heard = "hung_up"
	OnRadio Heard = "radio"
)

// Kind implements [Fact].
func (*Noted) Kind() string { return "noted" }

func (*Noted) apply(*State, *Event) {}

// Note records a remark. The incident may be closed, and long gone from the state.
func Note(unit CallSign, incident IncidentNumber, text string) Command {
	return func(*State) ([]Fact, error) {
		w, err := words(text)
		if err != nil {
			return nil, err
		}
		return record(&Noted{Unit: unit, Incident: incident, Words: w})
	}
}
