package dispatch

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

// randomFact fills a fact of any kind from a few names, so that facts collide,
// refer to each other and often make no sense.
func randomFact(rng *rand.Rand, kinds []string) Fact {
	v := reflect.New(factTypes[kinds[rng.IntN(len(kinds))]])
	fill(rng, v.Elem())
	return v.Interface().(Fact)
}

var sampleWords = map[reflect.Type][]string{
	reflect.TypeFor[CallSign]():       {"", "RTW 1", "RTW 2", "ISSI 1", "new"},
	reflect.TypeFor[IncidentNumber](): {"", "0001", "0002", "x"},
	reflect.TypeFor[EventID]():        {"", "a", "b", "c"},
	reflect.TypeFor[Status]():         {"", "1", "3", "4", "5", "8", "9", "77"},
	reflect.TypeFor[Finding]():        {"", "danger", "no_danger"},
	reflect.TypeFor[Progress]():       {"", "waiting", "sending", "sent", "delivered", "failed"},
	reflect.TypeFor[Purpose]():        {"", "alert", "text", "acknowledgement", "broadcast"},
	reflect.TypeFor[JobKind]():        {"", "cover", "major", "staging"},
	reflect.TypeFor[Share]():          {"", "shuttle", "left_early"},
}

func fill(rng *rand.Rand, v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[time.Time]() {
			v.Set(reflect.ValueOf(shiftStart.Add(time.Duration(rng.IntN(3)) * time.Hour)))
			return
		}
		for _, field := range v.Fields() {
			if field.CanSet() {
				fill(rng, field)
			}
		}
	case reflect.String:
		words := sampleWords[v.Type()]
		if words == nil {
			words = []string{"", "ä"}
		}
		v.SetString(words[rng.IntN(len(words))])
	case reflect.Bool:
		v.SetBool(rng.IntN(2) == 0)
	case reflect.Int:
		v.SetInt(rng.Int64N(4) - 1)
	case reflect.Uint16, reflect.Uint32:
		v.SetUint(rng.Uint64N(4))
	case reflect.Float64:
		v.SetFloat(float64(rng.IntN(2)))
	case reflect.Pointer:
		if rng.IntN(2) == 0 {
			v.Set(reflect.New(v.Type().Elem()))
			fill(rng, v.Elem())
		}
	case reflect.Slice:
		for range rng.IntN(3) {
			v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
			fill(rng, v.Index(v.Len()-1))
		}
	}
}

func randomEvents(seed uint64, n int) []Event {
	rng := rand.New(rand.NewPCG(seed, 0))
	var kinds []string
	for kind := range factTypes {
		kinds = append(kinds, kind)
	}
	slices.Sort(kinds)
	events := make([]Event, n)
	for i := range events {
		at := shiftStart.Add(time.Duration(rng.IntN(3000)) * time.Minute)
		events[i] = Event{ID: EventID("abc"[i%3]), At: at, Fact: randomFact(rng, kinds)}
	}
	return events
}

func asJSON(t *testing.T, v any) []byte {
	t.Helper()
	data, err := json.Marshal(v)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func stored(t *testing.T, e Event, withPrivate bool) Event {
	t.Helper()
	record, err := e.Record()
	if err != nil {
		t.Fatal(err)
	}
	var back Record
	if err := json.Unmarshal(asJSON(t, record), &back); err != nil {
		t.Fatal(err)
	}
	if !withPrivate {
		back.Private = nil
	}
	if e, err = back.Event(); err != nil {
		t.Fatal(err)
	}
	return e
}

func TestAnyEventsInAnyOrderFoldTheSameAfterStoring(t *testing.T) {
	for seed := range uint64(100) {
		live, restored := NewState(), NewState()
		for i, e := range randomEvents(seed, 300) {
			live.Apply(e)
			restored.Apply(stored(t, e, true))
			live.Tasks(e.At)
			live.Replies(e.Fact)
			if i%50 == 49 {
				if err := json.Unmarshal(asJSON(t, restored), restored); err != nil {
					t.Fatal(err)
				}
			}
		}
		if a, b := asJSON(t, live), asJSON(t, restored); !bytes.Equal(a, b) {
			t.Fatalf("seed %d:\nlive     %s\nrestored %s", seed, a, b)
		}
	}
}

func TestCloneIsUntouchedByLaterEvents(t *testing.T) {
	for seed := range uint64(20) {
		s := NewState()
		for _, e := range randomEvents(seed, 300) {
			clone, before := s.Clone(), asJSON(t, s)
			s.Apply(e)
			if !bytes.Equal(before, asJSON(t, clone)) {
				t.Fatalf("seed %d: %s changed a clone", seed, e.Fact.Kind())
			}
		}
	}
}

func TestPrivatePartsCanBeErased(t *testing.T) {
	r := sendingRoom(t)
	job := r.job()
	secret := new("SECRET")
	r.do(EditIncident(job, DetailChanges{Place: secret, Keyword: secret, Callback: secret, Note: secret}))
	r.do(Classify(job, 5))
	r.do(Alert(job, "RTW 1"))
	r.record(&TextReceived{Sender: r.Sender(101), Words: Words{*secret}}, &Noted{Words: Words{*secret}},
		&PositionReported{Sender: r.Sender(101), Coordinates: Coordinates{47.123, 11.456}})

	erased := NewState()
	for _, e := range r.events {
		e = stored(t, e, false)
		erased.Apply(e)
		if record, _ := e.Record(); record.Private != nil {
			t.Errorf("%s still has %s", record.Kind, record.Private)
		}
	}
	if text := string(asJSON(t, erased)); strings.Contains(text, *secret) || strings.Contains(text, "47.123") {
		t.Fatalf("private data in %s", text)
	}
	want(t, "class", *erased.Incidents[job].Class, 5)
	want(t, "job", erased.Unit("RTW 1").Incident, job)
}

func TestUnknownKindIsKeptAndSkipped(t *testing.T) {
	record := Record{ID: "1", At: shiftStart, Kind: "drone.launched", Body: []byte(`{"n":1}`), Private: []byte(`{"text":"x"}`)}
	e, err := record.Event()
	if err != nil {
		t.Fatal(err)
	}
	s := NewState()
	s.Apply(e)
	want(t, "events", s.Events, 1)
	back, _ := e.Record()
	want(t, "record", string(asJSON(t, back)), string(asJSON(t, record)))
}
