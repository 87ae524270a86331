package dispatch

import (
	"strings"
	"testing"
	"time"
)

func TestNumbersCountUpInEachSeries(t *testing.T) {
	r := newRoom(t)
	want(t, "first", r.job(), "0001")
	r.record(&IncidentOpened{Incident: "0411"}, &IncidentOpened{Incident: "B0007"})
	want(t, "next", r.job(), "0412")
	r.do(OpenIncident("B"))
	if r.Incidents["B0008"] == nil {
		t.Fatal("series B did not go on at 8")
	}
}

func TestEditsToDifferentFieldsBothSurvive(t *testing.T) {
	r := newRoom(t)
	job := r.job()
	r.do(EditIncident(job, DetailChanges{Place: new("Hall")}))
	r.do(EditIncident(job, DetailChanges{Keyword: new("Sturz")}))
	want(t, "details", r.Incidents[job].Details, Details{Place: "Hall", Keyword: "Sturz"})
	r.refuses(EditIncident(job, DetailChanges{Note: new(strings.Repeat("x", MaxDetailLength+1))}), TextTooLong)
}

func TestIncidentWaitsAgainWhenAllLeaveBeforeArriving(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.press("RTW 1", EnRoute, FreeByRadio)
	since, waiting := r.Incidents[job].Waiting()
	want(t, "waiting", waiting, true)
	want(t, "since", since, r.now)

	r.do(Alert(job, "RTW 2"))
	r.press("RTW 2", OnScene, FreeByRadio)
	_, waiting = r.Incidents[job].Waiting()
	want(t, "waiting after an arrival", waiting, false)
}

func TestWaitingIncidentsComeFirst(t *testing.T) {
	r := newRoom(t)
	r.job("RTW 1")
	r.job()
	r.job("RTW 2")
	r.job()
	var order string
	for _, in := range r.OpenIncidents() {
		order += string(in.Number[3])
	}
	want(t, "order", order, "2431")
}

func TestUnitHasOneJobAtATime(t *testing.T) {
	r := newRoom(t)
	first, second := r.job("RTW 1"), r.job()
	r.refuses(Alert(second, "RTW 1"), AlreadyOnJob)
	r.record(&UnitAlerted{Incident: second, Unit: "RTW 1"}) // from a desk that did not know
	want(t, "job", r.Unit("RTW 1").Incident, first)
	want(t, "conflicts", len(r.Conflicts), 1)

	r.press("RTW 1", AtDestination)
	r.do(Alert(second, "RTW 1"))
	want(t, "follow-on job", r.Unit("RTW 1").Incident, second)
	want(t, "first job active", r.Incidents[first].Assignments[0].Active(), false)
	r.refuses(Alert(first, "RTW 1"), AlreadyOnJob)
}

func TestUnitInAnEmergencyIsNotAlerted(t *testing.T) {
	r := newRoom(t)
	r.emergency(101, ByStatus)
	r.refuses(Alert(r.job(), "RTW 1"), InEmergency)
}

func TestClosingReleasesUnitsAndKeepsTheIncidentForADay(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.do(CloseIncident(job, Cancelled))
	want(t, "job", r.Unit("RTW 1").Incident, "")
	r.refuses(Alert(job, "RTW 1"), AlreadyClosed)

	r.wait(24 * time.Hour)
	r.do(CloseIncident(r.job(), Cancelled))
	want(t, "incidents", len(r.Incidents), 2)
	r.wait(time.Second)
	r.do(CloseIncident(r.job(), Cancelled))
	want(t, "first incident", r.Incidents[job], nil)
}

func TestRepeatedEightOfTheLastJobDoesNotServeTheNext(t *testing.T) {
	r := newRoom(t)
	r.job("KTW 1")
	r.press("KTW 1", EnRoute, OnScene, Transporting, AtDestination)
	next := r.job("KTW 1")
	r.press("KTW 1", AtDestination, FreeByRadio)
	want(t, "job", r.Unit("KTW 1").Incident, next)
	r.wantTasks(JobUnconfirmed)
}

func TestIncidentWaitsAgainWhenItsUnitIsStoodDownOnScene(t *testing.T) {
	r := newRoom(t).withPlaces()
	job := r.job("RTW 1")
	r.place(job, "Hall")
	r.do(Classify(job, 4))
	r.press("RTW 1", OnScene)
	r.do(StandDown("RTW 1"))
	_, waiting := r.Incidents[job].Waiting()
	want(t, "waiting", waiting, true)
	want(t, "proposal", r.proposal(job), "RTW 2 0 km bare=true")
}

func TestCrewInAnEmergencyKeepsItsJobAndTheOthersAreWarned(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1", "NEF 1")
	id := r.emergency(101, ByStatus)
	r.refuses(StandDown("RTW 1"), InEmergency)
	r.refuses(CloseIncident(job, Cancelled), InEmergency)
	r.do(AcceptAlarm(id))
	r.do(AssessAlarm(id, Danger))
	r.wantTasks(CrewsAtRisk)
	r.wait(time.Second)
	r.do(Brief(job))
	r.wantTasks()
}
