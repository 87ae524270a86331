package dispatch

import (
	"slices"
	"time"
)

// A Text is a message from a crew.
type Text struct {
	ID    EventID   `json:"id"`
	Unit  CallSign  `json:"unit"`
	Radio ISSI      `json:"radio,omitempty"`
	At    time.Time `json:"at"`
	Words
	Incomplete bool `json:"incomplete,omitempty"`
	Read       bool `json:"read,omitempty"`
	// ReadRefs are the references for which the radio wants a "read" report.
	ReadRefs []int `json:"read_refs,omitempty"`
}

// The state keeps keptTexts texts, and more only while they are unread. Past
// maxTexts the oldest gives way even so, and stays in the journal.
const (
	keptTexts = 200
	maxTexts  = 2000
)

func (s *State) text(id EventID) *Text {
	if i := slices.IndexFunc(s.Texts, func(t Text) bool { return t.ID == id }); i >= 0 {
		return &s.Texts[i]
	}
	return nil
}

// TextReceived is a text from a crew, with the references for which its radio
// asks to be told that the text was received and that it was read.
type TextReceived struct {
	Sender
	Incomplete   bool  `json:"incomplete,omitempty"`
	ReceivedRefs []int `json:"received_refs,omitempty"`
	ReadRefs     []int `json:"read_refs,omitempty"`
	Words        `json:"-"`
}

// Kind implements [Fact].
func (*TextReceived) Kind() string { return "text.received" }

func (f *TextReceived) apply(s *State, e *Event) {
	s.Texts = append(s.Texts, Text{
		ID: e.ID, Unit: s.editUnit(f.Sender).CallSign, Radio: f.ISSI, At: e.At,
		Words: f.Words, Incomplete: f.Incomplete, ReadRefs: f.ReadRefs,
	})
	if len(s.Texts) > keptTexts {
		if i := slices.IndexFunc(s.Texts, func(t Text) bool { return t.Read }); i >= 0 {
			s.Texts = slices.Delete(s.Texts, i, i+1)
		}
	}
	s.Texts = keepLast(s.Texts, maxTexts)
}

// TextRead records that a dispatcher has read a text.
type TextRead struct {
	Text EventID `json:"text"`
}

// Kind implements [Fact].
func (*TextRead) Kind() string { return "text.read" }

func (f *TextRead) apply(s *State, _ *Event) {
	if t := s.text(f.Text); t != nil {
		t.Read = true
	}
}

// MarkRead marks a text as read.
func MarkRead(id EventID) Command {
	return func(s *State) ([]Fact, error) {
		if t := s.text(id); t == nil || t.Read {
			return nil, NothingWaiting
		}
		return record(&TextRead{Text: id})
	}
}
