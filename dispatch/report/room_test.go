package report

import (
	"strconv"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/shift"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var (
	vienna = must(time.LoadLocation("Europe/Vienna"))
	start  = time.Date(2026, 3, 14, 7, 0, 0, 0, vienna)
)

// A room is a desk with no devices, whose history a test writes and reports on.
type room struct {
	*dispatch.State
	t      *testing.T
	now    time.Time
	events []dispatch.Event
	undos  []dispatch.Command
}

func newRoom(t *testing.T, now time.Time) *room {
	t.Helper()
	r := &room{State: dispatch.NewState(), t: t, now: now}
	r.do(dispatch.SetRoster([]dispatch.Listing{
		{CallSign: "RTW 1", ISSI: 1, Type: "RTW", Station: "Hall"},
		{CallSign: "RTW 2", ISSI: 2, Type: "RTW", Station: "Telfs"},
		{CallSign: "NEF 1", ISSI: 3, Type: "NEF", Station: "Hall"},
	}))
	return r
}

func (r *room) wait(d time.Duration) { r.now = r.now.Add(d) }

func (r *room) record(facts ...dispatch.Fact) {
	for _, f := range facts {
		e := dispatch.Event{ID: dispatch.EventID(strconv.FormatUint(r.Events+1, 10)), At: r.now.UTC(), Fact: f}
		r.events = append(r.events, e)
		r.Apply(e)
	}
}

func (r *room) do(commands ...dispatch.Command) (facts []dispatch.Fact) {
	r.t.Helper()
	for _, command := range commands {
		before := r.Clone()
		var err error
		if facts, err = command(r.State); err != nil {
			r.t.Fatal(err)
		}
		r.record(facts...)
		r.undos = append(r.undos, dispatch.Undo(before, r.Clone(), facts))
	}
	return facts
}

func (r *room) undo() {
	r.t.Helper()
	r.do(r.undos[len(r.undos)-1])
	r.undos = r.undos[:len(r.undos)-2]
}

func (r *room) call(class catalog.Class, place string) dispatch.IncidentNumber {
	r.t.Helper()
	number := dispatch.IncidentIn(r.do(dispatch.OpenIncident(""))[0])
	r.do(dispatch.Classify(number, class), dispatch.EditIncident(number, dispatch.DetailChanges{Place: &place}))
	return number
}

// drive books each status so many minutes after the last.
func (r *room) drive(unit dispatch.CallSign, minutes int, statuses ...dispatch.Status) {
	r.t.Helper()
	for _, status := range statuses {
		r.wait(time.Duration(minutes) * time.Minute)
		r.do(dispatch.Book(unit, status))
	}
}

// job is a whole incident, in which the unit arrives after twice so many minutes.
func (r *room) job(unit dispatch.CallSign, minutes int, place string) {
	r.t.Helper()
	number := r.call(4, place)
	r.do(dispatch.Alert(number, unit))
	r.drive(unit, minutes, "3", "4", "7", "8", "1")
	r.do(dispatch.CloseIncident(number, dispatch.Transported))
}

func (r *room) report(from, to time.Time) *Report {
	history := shift.Shift{Events: r.events}
	return must(Compile(r.t.Context(), dispatch.NewState(), history.All(), Options{From: from, To: to, End: r.now, Zone: vienna}))
}

func (r *room) all() *Report { return r.report(time.Time{}, time.Time{}) }

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// brief gives n, negative, missing and the median, which is -1 if there is none.
func brief(d Distribution) [4]int {
	if d.P50 == nil {
		d.P50 = new(-1)
	}
	return [4]int{d.N, d.Negative, d.Missing, *d.P50}
}
