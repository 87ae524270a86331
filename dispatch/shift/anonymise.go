package shift

import (
	"cmp"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

const (
	// Withheld stands where there was free text, so that an empty field and a
	// filled one still differ. It reads the same in every language.
	Withheld = "[…]"
	// oldestAge stands for all higher ages, which few people have.
	oldestAge = 90
)

// anonymised returns a copy of the shift with nothing personal in it.
//
// It works by what it keeps, not by what it removes: every plain string is taken
// for free text unless [anonymiser.text] knows better, so a field that is added to
// a fact or to the state is withheld until somebody decides otherwise. Coded values
// have types of their own, and stay.
func (s *Shift) anonymised() *Shift {
	a := &anonymiser{standIns: newStandIns(s)}
	c := *s
	for _, in := range slices.SortedFunc(maps.Values(s.Opening.Incidents), func(a, b *dispatch.Incident) int {
		return cmp.Or(cmp.Compare(a.Order, b.Order), cmp.Compare(a.Number, b.Number))
	}) {
		a.number(in.Number)
	}
	a.clean(reflect.ValueOf(&c.Opening).Elem(), field{})
	c.Opening.Operators, c.Opening.Drawn = nil, map[string]int{"": len(s.Opening.Incidents)}

	c.Events = make([]dispatch.Event, len(s.Events))
	for i, e := range s.Events {
		basis := a.site.Verdict(e)
		a.site.Apply(e)
		c.Events[i] = dispatch.Event{ID: a.eventID(e.ID), At: e.At, Desk: a.alias("desk", e.Desk), Fact: a.fact(e.Fact), Basis: basis}
	}
	return &c
}

type anonymiser struct {
	*standIns
	// incident is the one that the value in hand belongs to, by its true number.
	incident dispatch.IncidentNumber
}

func (a *anonymiser) fact(fact dispatch.Fact) dispatch.Fact {
	c := reflect.New(reflect.TypeOf(fact).Elem())
	blank := c.Interface().(dispatch.Fact)
	if _, names := fact.(*dispatch.OperatorChanged); names {
		return blank
	}
	// Nobody knows what a kind from a newer version holds. A note keeps its place,
	// since events refer to places in the journal.
	if isForeign(fact) {
		return &dispatch.Noted{Words: dispatch.Words{Text: Withheld}}
	}
	a.incident = dispatch.IncidentIn(fact)
	c.Elem().Set(reflect.ValueOf(fact).Elem())
	a.clean(c.Elem(), field{})
	return blank
}

// A field names where a value stands.
type field struct{ owner, name string }

// siteData describes the control room, and nobody in it.
var siteData = []reflect.Type{
	reflect.TypeFor[dispatch.Rules](), reflect.TypeFor[dispatch.Listing](), reflect.TypeFor[dispatch.Place](),
	reflect.TypeFor[dispatch.Coding](), reflect.TypeFor[*catalog.List](), reflect.TypeFor[time.Time](),
}

// clean changes v, but copies whatever v refers to before changing that.
func (a *anonymiser) clean(v reflect.Value, at field) {
	if v.IsZero() || slices.Contains(siteData, v.Type()) || v.CanSet() && a.replace(v.Addr().Interface(), at) {
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			if f := v.Type().Field(i); f.IsExported() || f.Anonymous {
				a.clean(v.Field(i), field{v.Type().Name(), f.Name})
			}
		}
	case reflect.Pointer:
		v.Set(a.cleaned(v.Elem(), at).Addr())
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.Zero(v.Type()), v))
		fallthrough
	case reflect.Array:
		for i := range v.Len() {
			a.clean(v.Index(i), at)
		}
	case reflect.Map:
		c := reflect.MakeMap(v.Type())
		for key, value := range v.Seq2() {
			c.SetMapIndex(a.cleaned(key, at), a.cleaned(value, at))
		}
		v.Set(c)
	case reflect.Interface, reflect.Uint8, reflect.Float32, reflect.Float64: // raw bytes, or a measurement of who knows what
		v.SetZero()
	default:
	}
}

func (a *anonymiser) cleaned(v reflect.Value, at field) reflect.Value {
	c := reflect.New(v.Type()).Elem()
	c.Set(v)
	a.clean(c, at)
	return c
}

// replace deals with the types that can say who is meant, and reports whether it is done with p.
func (a *anonymiser) replace(p any, at field) bool {
	switch p := p.(type) {
	case *string:
		*p = a.text(*p, at)
	case *dispatch.EventID:
		*p = a.eventID(*p)
	case *dispatch.IncidentNumber:
		*p = a.number(*p)
	case *dispatch.Coordinates:
		*p = a.position(*p)
	case *map[dispatch.PatientField]string:
		*p = a.patientTexts(*p)
	case *int:
		if at.name == "Age" {
			*p = min(*p, oldestAge)
		}
	case *dispatch.Incident:
		a.incident = p.Number
		return false
	default:
		return false
	}
	return true
}

var (
	dispatchCode = regexp.MustCompile(`^\pL{0,3}[- ]?\pL?\d{1,2}\pL?$`)
	causeName    = regexp.MustCompile(`^[a-z_-]+$`)
)

func (a *anonymiser) text(text string, at field) string {
	switch at {
	case field{"Patient", "ID"}, field{"PatientEdited", "Patient"}, field{"StatusSet", "Patient"},
		field{"Assignment", "Type"}, field{"Incident", "Edits"}, field{"TakenBack", "What"}:
		return text
	case field{"Details", "Place"}, field{"DetailChanges", "Place"}:
		return a.place(a.incident, text)
	case field{"Details", "Keyword"}, field{"DetailChanges", "Keyword"}:
		return a.keyword(a.incident)
	case field{"Triage", "Code"}, field{"IncidentEdited", "Code"}:
		return dispatchCode.FindString(text) // it is typed, so it may be anything
	case field{"Seat", "Series"}, field{"DeskSeated", "Series"}:
		return a.alias("series", text)
	case field{"RadioChanged", "Cause"}:
		return causeName.FindString(text)
	case field{"RadioChanged", "Radio"}, field{"GroupSwitched", "Radio"}, field{"Air", "Radios"}, field{"Air", "Homes"}:
		return a.alias("radio", text)
	case field{"Alarm", "AcceptedAt"}, field{"Seat", "Desk"}, field{"Taking", "Desk"}, field{"IncidentWork", "Desk"},
		field{"Signal", "Desks"}, field{"Envelope", "Via"}:
		return a.alias("desk", text)
	case field{"Alarm", "AcceptedBy"}, field{"Seat", "Name"}, field{"DeskSeated", "Name"}:
		return ""
	}
	return Withheld
}

func (a *anonymiser) patientTexts(texts map[dispatch.PatientField]string) map[dispatch.PatientField]string {
	c := maps.Clone(texts)
	for name, text := range c {
		if text != "" && name == dispatch.Destination {
			c[name] = a.destination(text)
		} else if text != "" {
			c[name] = Withheld
		}
	}
	return c
}
