package shift_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/shift"
)

const marker = "Geheim 0664"

// everyKind returns a blank fact of each kind that the source of package dispatch declares.
func everyKind(t *testing.T) (facts []dispatch.Fact) {
	t.Helper()
	for _, file := range must(filepath.Glob("../*.go")) {
		for _, m := range regexp.MustCompile(`\) Kind\(\) string \{ return "(.+)" \}`).FindAllSubmatch(must(os.ReadFile(file)), -1) {
			facts = append(facts, must(dispatch.Record{ID: "1", At: night.Start, Kind: string(m[1])}.Event()).Fact)
		}
	}
	if len(facts) < 40 {
		t.Fatalf("only %d kinds were found", len(facts))
	}
	return facts
}

// public is what an anonymised shift keeps of plain strings and numbers with decimals.
var public = []string{
	"Rules", "Listing", "Place", "List", "Coding",
	"Patient.ID", "PatientEdited.Patient", "StatusSet.Patient", "Assignment.Type", "Incident.Edits", "TakenBack.What",
}

// plant fills everything that could hold something personal.
func plant(v reflect.Value, name string) {
	switch p := v.Addr().Interface().(type) {
	case *string, *dispatch.EventID, *dispatch.IncidentNumber:
		v.SetString(marker)
		return
	case *dispatch.CallSign:
		*p = "RTW 1"
	case *dispatch.PatientField:
		*p = dispatch.Born
	case *float64:
		*p = 47.123456
	case *int:
		if strings.HasSuffix(name, ".Age") {
			*p = 104
		}
	}
	fresh := func(t reflect.Type) reflect.Value {
		c := reflect.New(t).Elem()
		plant(c, name)
		return c
	}
	switch v.Kind() {
	case reflect.Struct:
		for f, value := range v.Fields() {
			if name := v.Type().Name() + "." + f.Name; f.IsExported() && !slices.Contains(public, name) && !slices.Contains(public, v.Type().Name()) {
				plant(value, name)
			}
		}
	case reflect.Pointer:
		v.Set(fresh(v.Type().Elem()).Addr())
	case reflect.Slice:
		v.Set(reflect.Append(v, fresh(v.Type().Elem())))
	case reflect.Map:
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(fresh(v.Type().Key()), fresh(v.Type().Elem()))
	default:
	}
}

func exported(s *shift.Shift, stretch shift.Stretch) []byte {
	var file bytes.Buffer
	stretch.Zone, stretch.Opening = time.UTC, s.Opening
	must(shift.Write(&file, s.All(), stretch))
	return file.Bytes()
}

func TestAnonymisingLeavesNothingPersonalInAnyFactOrInTheState(t *testing.T) {
	s := &shift.Shift{Opening: dispatch.NewState()}
	plant(reflect.ValueOf(s.Opening).Elem(), "")
	s.Opening.OwnPZC = nil
	facts := everyKind(t)
	for _, fact := range facts {
		plant(reflect.ValueOf(fact).Elem(), "")
	}
	quoted := must(json.Marshal(marker))
	facts = append(facts, must(dispatch.Record{ID: "1", At: night.Start, Kind: marker, Body: quoted, Private: quoted}.Event()).Fact)
	for i, fact := range facts {
		at := night.Start.Add(time.Duration(i) * time.Minute)
		s.Events = append(s.Events, dispatch.Event{ID: dispatch.EventID(fmt.Sprint(marker, i)), At: at, Desk: marker, Operator: marker, Fact: fact})
	}
	traces := regexp.MustCompile(`.{0,60}(Geheim|0664|47\.12|"age":104)`)
	before := exported(s, shift.Stretch{})
	if n := len(traces.FindAll(before, -1)); n < 150 {
		t.Fatalf("only %d markers were planted", n)
	}
	for _, e := range s.Events {
		file := exported(s, shift.Stretch{From: e.At, Anonymise: true})
		if trace := traces.Find(file); trace != nil {
			t.Fatalf("from %s on: %s", e.Fact.Kind(), trace)
		}
		must(open(t, file))
	}
	if !bytes.Equal(before, exported(s, shift.Stretch{})) {
		t.Fatal("anonymising changed the original")
	}
}

func TestAnonymisedShiftPlaysTheSame(t *testing.T) {
	long := night
	long.Length = 4 * time.Hour
	stretch := shift.Stretch{From: night.Start.Add(time.Hour)}
	plain := must(open(t, written(long, stretch)))
	stretch.Anonymise = true
	anonymous := must(open(t, written(long, stretch)))

	board := func(s *shift.Shift, at time.Time) (lines []string) {
		state := must(shift.Fold(s.Opening, s.All(), at))
		for _, u := range state.Units {
			lines = append(lines, fmt.Sprint(u.CallSign, u.Status, u.Request, state.Assignment(u) != nil, state.AlarmOf(u.CallSign) != nil))
		}
		for _, in := range state.OpenIncidents() {
			lines = append(lines, fmt.Sprint(in.Received, in.ClassLabel(), in.Criteria, in.Assignments, len(state.Duplicates(in)) > 1))
		}
		for _, task := range state.Tasks(at) {
			lines = append(lines, fmt.Sprint(task.Kind, task.Unit, task.Since))
		}
		return append(lines, fmt.Sprint(len(state.Conflicts)))
	}
	for at := plain.From; at.Before(plain.To); at = at.Add(20 * time.Minute) {
		if diff := cmp.Diff(board(plain, at), board(anonymous, at)); diff != "" {
			t.Fatalf("at %v:\n%s", at, diff)
		}
	}
}

func TestAnonymisedCallKeepsItsTownAndGetsAKeywordFromItsCodes(t *testing.T) {
	s := &shift.Shift{Opening: dispatch.NewState()}
	for i, fact := range []dispatch.Fact{
		&dispatch.PlacesChanged{Places: []dispatch.Place{
			{Name: "Wörgl", Kind: dispatch.Town, Coordinates: dispatch.Coordinates{Lat: 47.49, Lon: 12.06}},
			{Name: "Söll", Kind: dispatch.Town},
			{Name: "BKH Kufstein", Kind: dispatch.Hospital},
		}},
		&dispatch.IncidentOpened{Incident: "4711", DetailChanges: dispatch.DetailChanges{Place: new("Bahnhofstr. 3, Woergl"), Keyword: new("Herr Huber")}},
		&dispatch.IncidentOpened{Incident: "4712", DetailChanges: dispatch.DetailChanges{Place: new("söll dorf 9"), Keyword: new("Frau Huber"), Hazards: new("Hund")}},
		&dispatch.PatientEdited{Incident: "4711", Patient: "1", PatientChanges: dispatch.PatientChanges{
			Coding: &dispatch.Coding{RMI: "332"}, Age: new(76),
			PatientTexts: dispatch.PatientTexts{Texts: map[dispatch.PatientField]string{dispatch.Destination: "bkh kufstein"}},
		}},
	} {
		s.Events = append(s.Events, dispatch.Event{ID: dispatch.EventID(fmt.Sprint(i)), At: night.Start, Fact: fact})
	}
	state := end(must(open(t, exported(s, shift.Stretch{Anonymise: true}))))
	stemi, _ := catalog.PZC().Find("332")
	for number, want := range map[dispatch.IncidentNumber]dispatch.Details{
		"0001": {Place: "Wörgl, Übungsweg 1", Keyword: stemi.ShortGroup()},
		"0002": {Place: "Söll, Übungsweg 2", Keyword: "Notfall", Hazards: "[…]"},
	} {
		if got := state.Incidents[number].Details; got != want {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
	if p := state.Incidents["0001"].Patients[0]; *p.Age != 76 || p.Texts[dispatch.Destination] != "BKH Kufstein" {
		t.Errorf("the patient is %+v", p)
	}
}
