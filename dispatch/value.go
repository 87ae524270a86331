package dispatch

import (
	"slices"
	"time"
)

// An UnknownValue is a status value that was heard and is in no table.
type UnknownValue struct {
	Sender
	At time.Time `json:"at"`
}

// maxUnknownValues bounds State.UnknownValues; the oldest gives way, and stays
// in the journal.
const maxUnknownValues = 20

// Key returns the key that sends a status value. A value that a dispatcher has
// declared to be no status is known, and has the empty key.
func (s *State) Key(value uint16) (key Status, known bool) {
	if key, known = s.NamedValues[value]; !known {
		key, known = s.Rules.Values[value]
	}
	return key, known
}

// Value returns the status value that a key sends. One that was named on the
// spot goes before the table's.
func (s *State) Value(key Status) (value uint16, ok bool) {
	for _, table := range []map[uint16]Status{s.NamedValues, s.Rules.Values} {
		for v := range table {
			if k, _ := s.Key(v); k == key && v > value {
				value, ok = v, true
			}
		}
		if ok {
			break
		}
	}
	return value, ok
}

func (s *State) dropKnownValues() {
	s.UnknownValues = slices.DeleteFunc(s.UnknownValues, func(v UnknownValue) bool {
		_, known := s.Key(v.Value)
		return known
	})
}

// UnknownValueHeard records a status value that stands for no key.
type UnknownValueHeard struct {
	Sender
}

// Kind implements [Fact].
func (*UnknownValueHeard) Kind() string { return "value.unknown" }

func (f *UnknownValueHeard) apply(s *State, e *Event) {
	s.editUnit(f.Sender)
	if _, known := s.Key(f.Value); known {
		return
	}
	s.UnknownValues = slices.DeleteFunc(s.UnknownValues, func(v UnknownValue) bool { return v.Value == f.Value })
	s.UnknownValues = keepLast(append(s.UnknownValues, UnknownValue{f.Sender, e.At}), maxUnknownValues)
}

// ValueNamed says which key sends a status value from now on. With no key, the
// value is no status and is only journaled.
type ValueNamed struct {
	Value uint16 `json:"value"`
	Key   Status `json:"key,omitempty"`
}

// Kind implements [Fact].
func (*ValueNamed) Kind() string { return "value.named" }

func (f *ValueNamed) apply(s *State, _ *Event) {
	s.NamedValues = with(s.NamedValues, f.Value, f.Key)
	s.dropKnownValues()
}

// NameValue says which key sends a status value. Zero is the emergency, and
// cannot be given another meaning.
func NameValue(value uint16, key Status) Command {
	return func(s *State) ([]Fact, error) {
		switch {
		case value == 0:
			return nil, InvalidValue
		case key != "" && !slices.Contains(s.Rules.Keys(), key):
			return nil, NoSuchStatus
		}
		return record(&ValueNamed{Value: value, Key: key})
	}
}
