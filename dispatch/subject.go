package dispatch

import "reflect"

// IncidentIn returns the incident that a fact is about, or "".
func IncidentIn(fact Fact) IncidentNumber { return named[IncidentNumber](fact, "Incident") }

// UnitIn returns the unit that a fact is about, or "".
func UnitIn(fact Fact) CallSign {
	if f, ok := fact.(interface{ CallSign() CallSign }); ok {
		return f.CallSign()
	}
	return named[CallSign](fact, "Unit")
}

// named reads a field by name. All facts call these two alike, so a new kind of
// fact cannot be forgotten in an incident's timeline.
func named[T ~string](fact Fact, name string) T {
	if field := reflect.ValueOf(fact).Elem().FieldByName(name); field.IsValid() && field.Type() == reflect.TypeFor[T]() {
		return T(field.String())
	}
	return ""
}

// IsTyping reports whether a fact is text on its way into a field. Typing is saved
// every few letters, and is not worth a line each time.
func IsTyping(fact Fact) bool {
	switch f := fact.(type) {
	case *IncidentEdited:
		return f.Class == nil && f.SceneClass == nil && f.Job == nil
	case *PatientEdited:
		return f.Coding == nil && f.Urgency == nil && f.Unit == nil && f.ReadBack == nil && f.Sex == nil && !f.Announced && !f.Removed
	case *AssignmentEdited:
		return f.Rendezvous
	}
	return false
}
