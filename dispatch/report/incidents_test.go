package report

import (
	"testing"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
)

func TestIntervalsLeaveASkippedStatusEmpty(t *testing.T) {
	r := newRoom(t, start)
	number := r.call(5, "")
	r.wait(45 * time.Second)
	r.do(dispatch.SetCode(number, "RD-A2"), dispatch.AlertAll(number, "RTW 1", "NEF 1"))
	r.drive("RTW 1", 1, "3", "4", "7", "8", "1")
	r.drive("NEF 1", 1, "44", "1")

	report := r.all()
	got := map[string][4]int{}
	for name, d := range report.AllIntervals {
		got[name] = brief(d)
	}
	equal(t, got, map[string][4]int{
		"handling": {2, 0, 0, 45}, "turnout": {1, 0, 1, 60}, "drive": {1, 0, 1, 60}, "response": {1, 0, 1, 165},
		"on_scene": {1, 0, 1, 60}, "transport": {1, 0, 1, 60}, "prehospital": {1, 0, 1, 285}, "handover": {1, 0, 1, 60},
		"response_44": {1, 0, 1, 405}, "to_patient": {0, 0, 2, -1},
	})
	equal(t, report.Missing.Statuses, [5]Skipped{{"3", 2, 1}, {"4", 2, 1}, {"44", 2, 1}, {"7", 1, 0}, {"8", 1, 0}})
	equal(t, report.Missing.Without44, []Case{{number, start, "RTW 1"}})
}

func TestCoverStagingAndMistakesAreLeftOut(t *testing.T) {
	r := newRoom(t, start)
	cover := r.call(4, "")
	r.do(dispatch.SetKind(cover, dispatch.AreaCover), dispatch.Alert(cover, "RTW 1"))
	r.drive("RTW 1", 5, "3", "4", "1")
	r.record(&dispatch.IncidentOpened{Incident: "S1", Job: dispatch.Staging})
	r.do(dispatch.OpenIncident(""))
	r.undo()

	got := r.all()
	equal(t, got.LeftOut, LeftOut{1, 1, 1})
	equal(t, []int{got.Incidents, got.Assignments, got.Intervals["response"].N, got.Planning.N}, []int{0, 0, 0, 0})
	equal(t, got.Units[0].Busy, 15*60)
}

func TestAnIncidentBelongsToThePeriodOfItsCall(t *testing.T) {
	r := newRoom(t, start)
	r.job("RTW 1", 4, "")
	second := r.now
	r.job("RTW 1", 5, "")
	paper := r.call(4, "")
	r.do(dispatch.EnterLate(paper, "RTW 2", dispatch.Times{Received: start.Add(-time.Hour), S4: start.Add(-50 * time.Minute)}))

	equal(t, brief(r.report(start, start.Add(time.Minute)).Intervals["prehospital"]), [4]int{1, 0, 0, 16 * 60})
	equal(t, r.report(start, second).Incidents, 1)
	equal(t, r.report(second, time.Time{}).Incidents, 1)
	got := r.report(time.Time{}, start)
	equal(t, []int{got.Incidents, got.Late, got.Open, got.Planning.Met, got.Load.ByHour[6].Incidents}, []int{1, 1, 1, 1, 1})
}

func TestAnOldIncidentThatIsReopenedCountsOnceAsCorrected(t *testing.T) {
	r := newRoom(t, start)
	number := r.call(4, "")
	r.do(dispatch.SetCode(number, "RD-A1"), dispatch.Alert(number, "RTW 1"))
	r.drive("RTW 1", 10, "3", "4", "1")
	r.do(dispatch.CloseIncident(number, dispatch.NoTransport))
	for _, arrival := range []time.Duration{15 * time.Minute, 11 * time.Minute} {
		filed := r.Incidents[number]
		r.wait(48 * time.Hour)
		r.job("RTW 2", 1, "")
		if r.Incidents[number] != nil {
			t.Fatal("the incident has not left the state")
		}
		at := start.Add(arrival)
		r.do(dispatch.Reopen(filed), dispatch.EnterLate(number, "RTW 1", dispatch.Times{S4: at, S44: at}), dispatch.CloseIncident(number, dispatch.HandedOn))
	}

	got := r.report(start, start.Add(time.Hour))
	equal(t, brief(got.Intervals["response"]), [4]int{1, 0, 0, 11 * 60})
	equal(t, []int{got.Incidents, got.Planning.N, got.Planning.Met, *got.Planning.Max, len(got.Missing.Without44)}, []int{1, 1, 1, 11 * 60, 0})
	equal(t, got.Outcomes, map[dispatch.IncidentOutcome]int{dispatch.HandedOn: 1})
}

func TestThePlanungsfristOfItsDayIsJudgedWhereTheSceneIs(t *testing.T) {
	r := newRoom(t, start)
	r.do(dispatch.SetPlaces([]dispatch.Place{
		{Name: "Hall", Kind: dispatch.Station, Coordinates: dispatch.Coordinates{Lat: 47.28, Lon: 11.5}},
		{Name: "Telfs", Kind: dispatch.Station, Coordinates: dispatch.Coordinates{Lat: 47.3, Lon: 11.07}},
		{Name: "Absam", Kind: dispatch.Town, Coordinates: dispatch.Coordinates{Lat: 47.3, Lon: 11.5}},
	}))
	r.job("RTW 1", 6, "Absam, Dorfstraße 1") // 12:00 is in time
	r.job("RTW 2", 7, "Absam, Dorfstraße 2")
	r.call(6, "Absam") // nobody has arrived
	r.call(2, "Absam")
	rules := r.Rules
	rules.Limits.PlanningMinutes = 15
	r.wait(time.Second)
	r.do(dispatch.SetRules(rules))
	r.job("RTW 2", 7, "irgendwo")

	p := r.all().Planning
	got := map[string][3]int{}
	for _, d := range append(p.Classes, p.Areas...) {
		got[d.Name] = [3]int{d.Met, d.N, d.Missing}
	}
	equal(t, got, map[string][3]int{"GVS-4": {2, 3, 0}, "GVS-6": {0, 0, 1}, "Hall": {1, 2, 1}, "Telfs": {1, 1, 0}})
	equal(t, []any{p.Minutes, p.Unlocated, p.OtherClasses, p.Classes[1].Share}, []any{[]int{12, 15}, 1, 1, (*float64)(nil)})
}

func TestTriageAdviceAndCodes(t *testing.T) {
	r := newRoom(t, start)
	for _, pair := range [][2]catalog.Class{{4, 4}, {5, 3}, {6, 1}, {2, 5}, {6, 7}, {4, 0}} {
		r.do(dispatch.ClassifyOnScene(r.call(pair[0], ""), pair[1]))
	}
	number := r.call(4, "")
	indication, _ := catalog.PZC().Find("332")
	r.do(dispatch.ToggleCriterion(number, "Z 3"), dispatch.Alert(number, "RTW 1"),
		dispatch.EditPatient(number, dispatch.FirstPatient, dispatch.PatientChanges{Coding: &dispatch.Coding{RMI: "332"}, Urgency: new(catalog.Immediate)}))

	got := r.all()
	g := got.GVS
	equal(t, []int{g.N, g.Same, g.Over, g.Under, g.Apart, g.Missing, g.Matrix[2][5]}, []int{4, 1, 2, 1, 2, 1, 1})
	equal(t, got.Notarzt, Notarzt{Indicated: Advice{1, 1}, NotAssessed: 6, Departures: []Departure{{Case{Incident: number, At: start}, true}}})
	equal(t, got.PZC, PZC{1, []PZCGroup{{indication.Group, 1, [4]int{1: 1}}}, 6})
}

func TestTheRepeatedAutumnHourIsToldApart(t *testing.T) {
	r := newRoom(t, time.Date(2026, 10, 25, 1, 0, 0, 0, vienna))
	var stamps []string
	for range 4 {
		r.call(1, "")
		stamps = append(stamps, Stamp(r.now, "15:04"), Stamp(r.now.Add(time.Hour-time.Second), "15:04"))
		r.wait(time.Hour)
	}
	equal(t, stamps, []string{"01:00", "01:59", "02:00 +02:00", "02:59 +02:00", "02:00 +01:00", "02:59 +01:00", "03:00", "03:59"})
	load := r.all().Load
	equal(t, len(load.Course), 4)
	equal(t, load.ByHour[2], HourOfDay{Count{Incidents: 2}, 7200, 1})
	equal(t, Stamp(time.Date(2026, 3, 29, 3, 0, 0, 0, vienna), "15:04"), "03:00")
}
