package dispatch

import (
	"testing"
	"time"
)

func TestRequestsAreNotStates(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", OnScene, WishToSpeak, UrgentWishToSpeak)
	want(t, "status", r.Unit("RTW 1").Status, OnScene)
}

func TestRepeatedStatusKeepsItsTime(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", FreeAtStation)
	first := r.now
	r.press("RTW 1", FreeAtStation)
	want(t, "since", r.Unit("RTW 1").Since, first)
}

func TestSkippedStatusLeavesItsGap(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.press("RTW 1", EnRoute, Transporting, FreeByRadio)
	second := func(n int) time.Time { return shiftStart.Add(time.Duration(n) * time.Second) }
	a := r.Incidents[job].Assignments[0]
	want(t, "times", Times{Alerted: a.Alerted, S3: a.S3, S4: a.S4, S44: a.S44, S7: a.S7, S8: a.S8, Free: a.Free},
		Times{Alerted: shiftStart, S3: second(1), S7: second(2), Free: second(3)})
	want(t, "hint", a.Skipped(), OnScene)
}

func TestFreeMeansReadyUnassignedAndSafe(t *testing.T) {
	r := newRoom(t)
	free := func(name CallSign) bool { return r.Free(r.Unit(name)) }
	want(t, "free with no status", free("RTW 1"), false)
	for _, name := range []CallSign{"RTW 1", "RTW 2", "RTW 3"} {
		r.press(name, FreeAtStation)
	}
	r.job("RTW 1")
	r.emergency(102, ByStatus)
	want(t, "free when alerted", free("RTW 1"), false)
	want(t, "free in an emergency", free("RTW 2"), false)
	want(t, "free otherwise", free("RTW 3"), true)
}

func TestConfirmedJobEnds(t *testing.T) {
	for _, status := range []Status{FreeByRadio, FreeAtStation, OffDuty, OnBreak} {
		r := newRoom(t)
		r.job("RTW 1")
		r.press("RTW 1", EnRoute)
		r.do(Book("RTW 1", status))
		want(t, "job after "+string(status), r.Unit("RTW 1").Incident, "")
		want(t, "by hand", r.Unit("RTW 1").ByHand, true)
	}
}

func TestUnconfirmedAlertStandsWithAHint(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.wantTasks()
	r.press("RTW 1", FreeAtStation)
	want(t, "job", r.Unit("RTW 1").Incident, job)
	r.wantTasks(JobUnconfirmed)
	r.press("RTW 1", EnRoute)
	r.wantTasks()
}

func TestAlertUnansweredForTwoMinutes(t *testing.T) {
	r := newRoom(t)
	r.job("RTW 1")
	r.wait(119 * time.Second)
	r.wantTasks()
	r.wait(time.Second)
	r.wantTasks(JobUnconfirmed)
}

func TestNineIsAWishUntilGranted(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", FreeAtStation, OnBreak)
	want(t, "status", r.Unit("RTW 1").Status, FreeAtStation)
	r.wantTasks(BreakUndecided)
	r.do(DeclineBreak("RTW 1"))
	r.wantTasks()

	r.press("RTW 1", OnBreak)
	r.do(Book("RTW 1", OnBreak))
	want(t, "status", r.Unit("RTW 1").Status, OnBreak)
	r.wantTasks()
}

func TestNineGoesStraightToTheBreakForSomeTypes(t *testing.T) {
	r := newRoom(t)
	rules := DefaultRules(Tirol)
	rules.BreakAtOnce = []string{"ktw"}
	r.do(SetRules(rules))
	r.press("KTW 1", OnBreak)
	want(t, "status", r.Unit("KTW 1").Status, OnBreak)
}

func TestGermanTableHasNo44AndNoBreak(t *testing.T) {
	r := newRoom(t)
	r.do(SetRules(DefaultRules(Germany)))
	r.refuses(Book("RTW 1", AtPatient), NoSuchStatus)
	job := r.job("RTW 1")
	r.press("RTW 1", EnRoute, OnBreak)
	r.wantTasks()
	want(t, "job", r.Unit("RTW 1").Incident, job)
	want(t, "name of 6", r.Rules.Name(OffDuty), "nicht einsatzbereit")
}

func TestOldStatusMergedLateGoesIntoTheHistory(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	late := Event{ID: "other desk", At: r.now.Add(time.Second), Fact: r.Pressed(101, 0x8005)}
	r.wait(time.Minute)
	r.press("RTW 1", OnScene)

	r.Apply(late)
	want(t, "status", r.Unit("RTW 1").Status, OnScene)
	want(t, "time of 3", r.Incidents[job].Assignments[0].S3, late.At)
	want(t, "conflict", r.Conflicts[0], late.ID)
}

func TestJournalOrderBeatsAClockThatWasSetBack(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 1", EnRoute)
	r.wait(-time.Hour)
	r.press("RTW 1", OnScene)
	want(t, "status", r.Unit("RTW 1").Status, OnScene)
}

func TestUnknownValueIsShownAndCanBeNamed(t *testing.T) {
	r := newRoom(t)
	r.record(r.Pressed(101, 0xE001))
	r.wantTasks(ValueUnnamed)
	r.refuses(NameValue(0, OnScene), InvalidValue)
	r.do(NameValue(0xE001, AtPatient))
	r.wantTasks()
	r.record(r.Pressed(101, 0xE001))
	want(t, "status", r.Unit("RTW 1").Status, AtPatient)
}

func TestStatusFromBeforeAnOutageIsStale(t *testing.T) {
	r := newRoom(t)
	r.record(&RadioChanged{Radio: "a", Up: true}, &RadioChanged{Radio: "b", Up: true})
	r.press("RTW 1", FreeAtStation)
	r.wait(time.Second)
	r.record(&RadioChanged{Radio: "a"})
	want(t, "stale while one radio hears", r.Stale(r.Unit("RTW 1")), false)
	r.record(&RadioChanged{Radio: "b"})
	want(t, "stale while none hears", r.Stale(r.Unit("RTW 1")), true)
	r.wait(time.Minute)
	r.record(&RadioChanged{Radio: "a", Up: true})
	want(t, "stale afterwards", r.Stale(r.Unit("RTW 1")), true)
	r.press("RTW 1", FreeAtStation)
	want(t, "stale once sent again", r.Stale(r.Unit("RTW 1")), false)
}
