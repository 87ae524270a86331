package wall

import (
	"fmt"
	"reflect"
	"slices"
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/simulation"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s is %+v, want %+v", what, got, want)
	}
}

var (
	vienna = must(time.LoadLocation("Europe/Vienna"))
	roster = []dispatch.Listing{
		{CallSign: "RTW 1", ISSI: 1, Type: "RTW", Station: "Hall"},
		{CallSign: "KTW 1", ISSI: 2, Type: "KTW", Station: "Hall"},
		{CallSign: "NEF 1", ISSI: 3, Type: "NEF", Station: "Telfs"},
	}
)

// A room is a state and its clock.
type room struct {
	state *dispatch.State
	now   time.Time
	calls int
}

func newRoom(now time.Time) *room {
	r := &room{state: dispatch.NewState(), now: now}
	r.happen(&dispatch.RosterChanged{Units: roster})
	for _, u := range roster {
		r.status(u.CallSign, dispatch.FreeAtStation)
	}
	return r
}

func (r *room) happen(facts ...dispatch.Fact) {
	for _, fact := range facts {
		r.state.Apply(dispatch.Event{ID: dispatch.EventID(fmt.Sprint(r.state.Events)), At: r.now.UTC(), Desk: "A", Fact: fact})
	}
}

func (r *room) do(command dispatch.Command) { r.happen(must(command(r.state))...) }
func (r *room) pass(d time.Duration)        { r.now = r.now.Add(d) }
func (r *room) summary() Summary            { return Summarize(r.state, r.now) }

func (r *room) status(unit dispatch.CallSign, status dispatch.Status) {
	r.do(dispatch.Book(unit, status))
}

func (r *room) call(class catalog.Class) dispatch.IncidentNumber {
	r.calls++
	number := dispatch.IncidentNumber(fmt.Sprintf("%04d", r.calls))
	r.happen(&dispatch.IncidentOpened{Incident: number}, &dispatch.IncidentEdited{Incident: number, Class: &class})
	return number
}

// job is a call at which the RTW arrives after some time.
func (r *room) job(class catalog.Class, after time.Duration) {
	number := r.call(class)
	r.do(dispatch.Alert(number, "RTW 1"))
	r.pass(after)
	r.status("RTW 1", dispatch.OnScene)
	r.status("RTW 1", dispatch.FreeByRadio)
	r.happen(&dispatch.IncidentClosed{Incident: number})
}

func TestAreaIsBareFromTheAlertOfItsLastRTW(t *testing.T) {
	r := newRoom(time.Date(2026, 3, 2, 10, 0, 0, 0, vienna))
	want(t, "bare at rest", slices.ContainsFunc(r.summary().Stations, Station.Bare), false)
	r.pass(time.Minute)
	alerted := r.now
	r.do(dispatch.Alert(r.call(4), "RTW 1"))
	r.pass(time.Minute)
	r.status("RTW 1", dispatch.EnRoute)

	sum := r.summary()
	hall := sum.Stations[0]
	want(t, "RTW", sum.RTW, Supply{0, 1})
	want(t, "Notarzt", sum.Notarzt, Supply{1, 1})
	want(t, "the second type", sum.Types[1], Type{"KTW", Supply{1, 1}})
	want(t, "Hall", hall.Supply, Supply{1, 2})
	want(t, "Hall bare", hall.Bare() && hall.BareSince.Equal(alerted), true)
	want(t, "Telfs, which has no RTW to lack, bare", sum.Stations[1].Bare(), false)
}

func TestPlanungsfristCountsTodaysArrivalsAndNamesTheOverdue(t *testing.T) {
	r := newRoom(time.Date(2026, 3, 1, 23, 55, 0, 0, vienna))
	r.job(4, 20*time.Minute) // yesterday's call
	_, known := r.summary().Planning.Percent()
	want(t, "a share of nothing", known, false)

	r.job(4, 12*time.Minute)
	r.job(6, 5*time.Minute)
	r.job(5, 12*time.Minute+time.Second)
	r.job(2, time.Hour) // has no Planungsfrist
	waiting := r.now
	r.call(5)
	r.do(dispatch.Alert(r.call(4), "RTW 1"))
	r.status("RTW 1", dispatch.Transporting) // there, at a time that nobody knows
	r.pass(13 * time.Minute)
	r.call(4)

	sum := r.summary()
	want(t, "the Planungsfrist", sum.Planning, Planning{N: 3, Within: 2, Overdue: 1})
	percent, _ := sum.Planning.Percent()
	want(t, "its share", percent, 66)
	want(t, "open and waiting", [2]int{sum.Open, sum.Waiting}, [2]int{3, 2})
	want(t, "the longest wait", sum.WaitingSince.Equal(waiting), true)
}

func TestRepeatedAutumnHourHasTwoBars(t *testing.T) {
	r := newRoom(time.Date(2026, 10, 25, 0, 30, 0, 0, time.UTC).In(vienna))
	r.call(2)
	r.happen(&dispatch.IncidentClosed{Incident: r.call(2), Outcome: dispatch.OpenedByMistake})
	r.happen(&dispatch.IncidentOpened{Incident: "cover", Job: dispatch.AreaCover})
	r.pass(time.Hour)
	r.call(2)
	r.call(2)
	var got string
	sum := r.summary()
	for _, h := range sum.Hours[shownHours-3:] {
		got += fmt.Sprintf("%s=%d ", h.Start.Format("15:04"), h.Calls)
	}
	want(t, "the hours", got, "01:00=0 02:00=1 02:00=2 ")
}

func TestRingingEmergencyGoesBeforeAnOlderOneThatADeskHas(t *testing.T) {
	r := newRoom(time.Date(2026, 3, 2, 10, 0, 0, 0, vienna))
	r.happen(&dispatch.EmergencySignalled{Sender: r.state.Sender(1)})
	r.do(dispatch.AcceptAlarm(r.state.Alarms[0].ID))
	r.happen(&dispatch.EmergencySignalled{Sender: r.state.Sender(777)})
	first, second := r.summary().Emergencies[0], r.summary().Emergencies[1]
	want(t, "the first", first.Ringing && first.Unit.CallSign == r.state.UnitOf(777).CallSign, true)
	want(t, "the second's desk", second.Desk, "A")
	want(t, "free RTW", r.summary().RTW.Free, 0)
}

// Whoever adds text to the view has to come here, and say that it is not private.
func TestViewHasNoFieldForAnythingPrivate(t *testing.T) {
	public := []any{
		Name(""), DeskID(""), Cause(""), desk.Mode(""),
		time.Time{},
		0, uint64(0), 0.0, false,
		dispatch.CallSign(""), dispatch.Status(""), dispatch.IncidentNumber(""), dispatch.Finding(""),
	}
	var check func(path string, typ reflect.Type)
	check = func(path string, typ reflect.Type) {
		switch {
		case slices.ContainsFunc(public, func(v any) bool { return reflect.TypeOf(v) == typ }):
		case typ.Kind() == reflect.Slice || typ.Kind() == reflect.Array:
			check(path, typ.Elem())
		case typ.Kind() == reflect.Struct && (typ.PkgPath() == "funktisch/dispatch/wall" || typ == reflect.TypeFor[dispatch.Request]()):
			for field := range typ.Fields() {
				check(path+"."+field.Name, field.Type)
			}
		default:
			t.Errorf("%s is a %v", path, typ)
		}
	}
	check("View", reflect.TypeFor[View]())
}

func BenchmarkSummarize500Units(b *testing.B) {
	o := simulation.DemoOptions(time.Now())
	o.Units = 500
	state := dispatch.NewState()
	for e, err := range simulation.Shift(o) {
		if err != nil {
			b.Fatal(err)
		}
		state.Apply(e)
	}
	for b.Loop() {
		Summarize(state, state.Latest)
	}
}
