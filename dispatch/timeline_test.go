package dispatch

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"testing"
	"time"
)

// A room is a desk with no devices, on which a test plays a few minutes of
// radio traffic.
type room struct {
	*State
	t      *testing.T
	now    time.Time
	sends  bool
	events []Event
}

var shiftStart = time.Date(2026, 3, 14, 21, 0, 0, 0, time.UTC)

var testRoster = []Listing{
	{CallSign: "RTW 1", ISSI: 101, Type: "RTW", Station: "Hall", Handhelds: []ISSI{201}},
	{CallSign: "RTW 2", ISSI: 102, Type: "RTW", Station: "Hall"},
	{CallSign: "RTW 3", ISSI: 103, Type: "RTW", Station: "Telfs"},
	{CallSign: "NEF 1", ISSI: 104, Type: "NEF", Station: "Telfs"},
	{CallSign: "KTW 1", ISSI: 105, Type: "KTW", Station: "Telfs"},
	{CallSign: "EL 1", ISSI: 106, Type: "EL", Station: "Hall"},
	{CallSign: "TÖ 1", Type: "FR", Station: "Hall"},
}

func newRoom(t *testing.T) *room {
	t.Helper()
	r := &room{State: NewState(), t: t, now: shiftStart}
	r.do(SetRoster(testRoster))
	return r
}

func (r *room) wait(d time.Duration) {
	r.now = r.now.Add(d)
	r.record(r.Overdue(r.now)...)
}

func (r *room) record(facts ...Fact) {
	for _, f := range facts {
		e := Event{ID: EventID(strconv.Itoa(len(r.events) + 1)), At: r.now, Fact: f}
		r.events = append(r.events, e)
		r.Apply(e)
		if r.sends {
			r.record(r.Replies(f)...)
		}
	}
}

func (r *room) do(c Command) {
	r.t.Helper()
	facts, err := c(r.State)
	if err != nil {
		r.t.Fatal(err)
	}
	r.record(facts...)
}

func (r *room) refuses(c Command, want Refusal) {
	r.t.Helper()
	if _, err := c(r.State); !errors.Is(err, want) {
		r.t.Fatalf("got %v, want %v", err, want)
	}
}

// press has a unit's vehicle radio send keys, a second apart.
func (r *room) press(name CallSign, keys ...Status) {
	r.t.Helper()
	r.pressOn(r.Unit(name).ISSI, keys...)
}

func (r *room) pressOn(radio ISSI, keys ...Status) {
	r.t.Helper()
	for _, key := range keys {
		value, ok := r.Value(key)
		if !ok {
			r.t.Fatalf("no value for key %s", key)
		}
		r.wait(time.Second)
		r.record(r.Pressed(radio, value))
	}
}

// emergency presses a radio's orange button and returns the alarm's id.
func (r *room) emergency(radio ISSI, path Path) EventID {
	r.record(&EmergencySignalled{Sender: r.Sender(radio), Path: path})
	return r.AlarmOf(r.UnitOf(radio).CallSign).ID
}

// job opens an incident and alerts units to it.
func (r *room) job(units ...CallSign) IncidentNumber {
	r.t.Helper()
	r.do(OpenIncident(""))
	number := r.events[len(r.events)-1].Fact.(*IncidentOpened).Incident
	for _, name := range units {
		r.do(Alert(number, name))
	}
	return number
}

// place sets an incident's place.
func (r *room) place(number IncidentNumber, place string) {
	r.t.Helper()
	r.do(EditIncident(number, DetailChanges{Place: &place}))
}

// withPlaces puts Hall and Telfs, 33 km apart, on the map, and all units at their stations.
func (r *room) withPlaces() *room {
	r.t.Helper()
	hall, telfs := Coordinates{47.281, 11.507}, Coordinates{47.307, 11.072}
	r.do(SetPlaces([]Place{{"Hall", Station, hall}, {"Telfs", Station, telfs}, {"Völs", Town, Coordinates{47.253, 11.326}}}))
	for _, u := range r.Units {
		r.do(Book(u.CallSign, FreeAtStation))
	}
	return r
}

func (r *room) wantQueue(want ...string) {
	r.t.Helper()
	var got []string
	for _, u := range r.Queue() {
		got = append(got, fmt.Sprintf("%s:%d", u.CallSign, u.Rank()))
	}
	if !slices.Equal(got, want) {
		r.t.Fatalf("queue is %q, want %q", got, want)
	}
}

func (r *room) wantTasks(want ...TaskKind) {
	r.t.Helper()
	var got []TaskKind
	for _, task := range r.Tasks(r.now) {
		got = append(got, task.Kind)
	}
	if !slices.Equal(got, want) {
		r.t.Fatalf("tasks are %v, want %v", got, want)
	}
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}
