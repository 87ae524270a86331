package dispatch

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"time"
)

// A Record is the stored form of an [Event]: a row of the journal or a line of
// a shift file.
type Record struct {
	ID       EventID         `json:"id"`
	At       time.Time       `json:"at"`
	Desk     string          `json:"desk,omitempty"`
	Operator string          `json:"operator,omitempty"`
	Kind     string          `json:"kind"`
	Body     json.RawMessage `json:"body,omitempty"`
	Private  json.RawMessage `json:"private,omitempty"`
	Basis    Basis           `json:"basis,omitempty"`
}

// factTypes finds the type of a fact by its kind.
var factTypes = typesByKind(
	&RosterChanged{}, &RadioNamed{}, &RulesChanged{}, &ValueNamed{},
	&StatusSet{}, &UnknownValueHeard{}, &BreakWished{}, &BreakDeclined{},
	&RequestMade{}, &RequestAnswered{},
	&EmergencySignalled{}, &AlarmAccepted{}, &AlarmAssessed{}, &AlarmStepDone{}, &AlarmClosed{},
	&IncidentOpened{}, &IncidentEdited{}, &PatientEdited{}, &IncidentClosed{}, &IncidentReopened{},
	&CriterionTicked{}, &PromptDone{}, &TimesEntered{}, &CrewsBriefed{}, &SituationReported{},
	&PlacesChanged{}, &PZCListChanged{}, &OperatorChanged{}, &DeskSeated{}, &TakenBack{},
	&AlarmNoted{}, &AlarmRecorded{}, &GroupSwitched{}, &UnitDirected{}, &UnitReturned{}, &AssignmentEdited{},
	&UnitAlerted{}, &UnitStoodDown{},
	&TextReceived{}, &TextRead{}, &PositionReported{}, &CallHeard{}, &RadioChanged{},
	&MessageQueued{}, &MessageAdvanced{}, &ReportReceived{}, &FailureNoticed{},
	&Noted{}, &TimesListed{}, &ClockJumped{}, &RetentionEnded{},
)

func typesByKind(facts ...Fact) map[string]reflect.Type {
	types := make(map[string]reflect.Type, len(facts))
	for _, f := range facts {
		types[f.Kind()] = reflect.TypeOf(f).Elem()
	}
	return types
}

// A foreignFact is of a kind that this version does not know. It changes
// nothing and is written back as it was read.
type foreignFact struct {
	kind          string
	body, private json.RawMessage
}

func (f *foreignFact) Kind() string { return f.kind }

func (*foreignFact) apply(*State, *Event) {}

// Record returns the stored form of the event.
func (e Event) Record() (Record, error) {
	r := Record{ID: e.ID, At: e.At.UTC(), Desk: e.Desk, Operator: e.Operator, Kind: e.Fact.Kind(), Basis: e.Basis}
	if f, ok := e.Fact.(*foreignFact); ok {
		r.Body, r.Private = f.body, f.private
		return r, nil
	}
	var err error
	if r.Body, err = json.Marshal(e.Fact); err != nil {
		return Record{}, fmt.Errorf("encoding %s: %w", r.Kind, err)
	}
	if f, ok := e.Fact.(confidential); ok {
		if r.Private, err = json.Marshal(f.private()); err != nil {
			return Record{}, fmt.Errorf("encoding %s: %w", r.Kind, err)
		}
		if string(r.Private) == "{}" {
			r.Private = nil
		}
	}
	return r, nil
}

// Bare returns the record without its private part and its operator.
func (r Record) Bare() Record {
	r.Operator, r.Private = "", nil
	return r
}

// Event reads the record. Its private part may be missing.
func (r Record) Event() (Event, error) {
	switch {
	case r.Kind == "":
		return Event{}, errors.New(`the event has no "kind"`)
	case r.At.IsZero():
		return Event{}, errors.New(`the event has no time ("at")`)
	case r.ID == "":
		return Event{}, errors.New(`the event has no "id"`)
	}
	e := Event{ID: r.ID, At: r.At.UTC(), Desk: r.Desk, Operator: r.Operator, Basis: r.Basis}
	t, known := factTypes[r.Kind]
	if !known {
		e.Fact = &foreignFact{kind: r.Kind, body: r.Body, private: r.Private}
		return e, nil
	}
	e.Fact = reflect.New(t).Interface().(Fact)
	if len(r.Body) > 0 {
		if err := json.Unmarshal(r.Body, e.Fact); err != nil {
			return Event{}, fmt.Errorf("body of %s: %w", r.Kind, err)
		}
	}
	if f, ok := e.Fact.(confidential); ok && len(r.Private) > 0 {
		if err := json.Unmarshal(r.Private, f.private()); err != nil {
			return Event{}, fmt.Errorf("private part of %s: %w", r.Kind, err)
		}
	}
	return e, nil
}
