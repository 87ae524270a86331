package dispatch

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"funktisch/dispatch/catalog"
)

func (r *room) proposal(number IncidentNumber) string {
	p := r.Propose(r.Incidents[number], r.now)
	var parts []string
	for _, c := range p.Units {
		parts = append(parts, fmt.Sprintf("%s %.0f km bare=%t", c.CallSign, c.Kilometres, c.LeavesBare))
	}
	for _, role := range p.Missing {
		parts = append(parts, "no "+string(role))
	}
	return strings.Join(parts, "; ")
}

func TestEachClassProposesItsUnitsNearestFirst(t *testing.T) {
	for class, proposal := range []string{
		"",
		"KTW 1 33 km bare=false", "KTW 1 33 km bare=false", "KTW 1 33 km bare=false",
		"RTW 1 0 km bare=false",
		"RTW 1 0 km bare=false; NEF 1 33 km bare=false",
		"RTW 1 0 km bare=false; NEF 1 33 km bare=false; TÖ 1 0 km bare=false",
		"NEF 1 33 km bare=false",
	} {
		r := newRoom(t).withPlaces()
		job := r.job()
		r.place(job, "Hall, Telfser Straße 3")
		r.do(Classify(job, catalog.Class(class)))
		want(t, fmt.Sprint("proposal for class ", class), r.proposal(job), proposal)
	}
}

func TestProposalFollowsPositionsAndWarnsOfABareArea(t *testing.T) {
	r := newRoom(t).withPlaces()
	job := r.job()
	r.place(job, "telfs, Mühlgasse 7")
	r.do(Classify(job, 5))
	want(t, "proposal", r.proposal(job), "RTW 3 0 km bare=true; NEF 1 0 km bare=false")

	r.place(job, "Voels")
	r.record(&PositionReported{Sender: r.Sender(102), Coordinates: Coordinates{47.26, 11.34}})
	r.emergency(104, ByStatus)
	want(t, "proposal", r.proposal(job), "RTW 2 1 km bare=false; no notarzt")
	r.wait(freshFor)
	want(t, "proposal with a stale position", r.proposal(job), "RTW 1 14 km bare=false; no notarzt")

	r.do(AlertAll(job, "RTW 1"))
	want(t, "what is still lacking", r.proposal(job), "no notarzt")
}

func TestIndicationProposesClassFiveAndADepartureTakesAReason(t *testing.T) {
	r := newRoom(t).withPlaces()
	job := r.job()
	want(t, "verdict", r.Incidents[job].Advice().Verdict, catalog.NotAssessed)
	r.do(ToggleCriterion(job, "A 1"))
	r.do(ToggleCriterion(job, "Z 4"))
	r.do(AlertAll(job, "RTW 1"))
	want(t, "class", *r.Incidents[job].Class, 5)
	want(t, "expects 44", r.Incidents[job].Expects44(), true)
	r.wantTasks(ReasonOwed)
	r.refuses(CloseIncident(job, Cancelled), NeedsReason)
	r.do(EditIncident(job, DetailChanges{Reason: new("Hausarzt vor Ort")}))
	r.wantTasks()

	other := r.job("NEF 1")
	r.do(ToggleCriterion(other, "A 1"))
	want(t, "sending a Notarzt against a no departs", r.Incidents[other].Departs(), true)
}

func TestClockOfAClass(t *testing.T) {
	r := newRoom(t)
	job := r.job("KTW 1")
	r.do(Classify(job, 4))
	clock, _ := r.Incidents[job].Clock(r.Rules.Limits)
	want(t, "Planungsfrist", clock, Clock{Limit: 12 * time.Minute, Start: shiftStart, Planning: true})
	r.do(Classify(job, 3))
	r.press("KTW 1", EnRoute, OnScene)
	clock, _ = r.Incidents[job].Clock(r.Rules.Limits)
	want(t, "drive", clock, Clock{Limit: 20 * time.Minute, Start: r.now.Add(-time.Second), Stop: r.now})
}

func TestSamePlaceMinutesApartIsALikelyDuplicate(t *testing.T) {
	r := newRoom(t)
	r.place(r.job(), "Hall, Lärchenstraße 9, 2. Stock")
	r.wait(3 * time.Minute)
	second := r.job()
	for place, n := range map[string]int{"laerchenstr. 9 hall": 1, "Hall": 0, "Hall, Lärchenstraße 19": 0} {
		r.place(second, place)
		want(t, "duplicates of "+place, len(r.Duplicates(r.Incidents[second])), n)
	}
	r.wait(time.Hour)
	third := r.job()
	r.place(third, "Hall, Lärchenstraße 9")
	want(t, "duplicates an hour later", len(r.Duplicates(r.Incidents[third])), 0)
}

func TestSwapIsWholeOrNotAtAll(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.job("RTW 3")
	r.refuses(Swap(job, "RTW 1", "RTW 3"), AlreadyOnJob)
	r.do(Swap(job, "RTW 1", "RTW 2"))
	want(t, "units", fmt.Sprint(r.Incidents[job].Units()), "[RTW 2]")
}

func TestLateEntryIsMarkedAndLeavesTheBoardAlone(t *testing.T) {
	r := sendingRoom(t)
	job := r.job()
	ago := func(minutes int) time.Time { return r.now.Add(-time.Duration(minutes) * time.Minute) }
	r.refuses(EnterLate(job, "RTW 1", Times{Alerted: ago(40), S4: ago(45)}), TimesBackwards)
	r.do(EnterLate(job, "RTW 1", Times{Received: ago(50), Alerted: ago(48), S4: ago(40)}))
	in := r.Incidents[job]
	_, waiting := in.Waiting()
	want(t, "marks", [3]bool{in.Late, in.Assignments[0].Late, waiting}, [3]bool{true, true, false})
	want(t, "unit's job", r.Unit("RTW 1").Incident, "")
	r.wantOnAir()
}

func TestIncidentLongGoneCanBeReopened(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.place(job, "Hall")
	r.do(CloseIncident(job, Cancelled))
	filed := r.Incidents[job]
	r.wait(48 * time.Hour)
	r.do(CloseIncident(r.job(), Cancelled))
	r.do(Reopen(filed))
	want(t, "place", r.OpenIncidents()[0].Details.Place, "Hall")
	r.refuses(Reopen(filed), StillOpen)
	if record, _ := r.events[len(r.events)-1].Record(); strings.Contains(string(record.Body), "Hall") {
		t.Fatalf("the address is in the body: %s", record.Body)
	}
}
