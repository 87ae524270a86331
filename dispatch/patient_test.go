package dispatch

import (
	"fmt"
	"testing"
	"time"

	"funktisch/dispatch/catalog"
)

func goingTo(hospital string) PatientChanges {
	return PatientChanges{PatientTexts: PatientTexts{map[PatientField]string{Destination: hospital}}}
}

func TestPZCNeedsAllThreePartsAndKeepsTheTrueAge(t *testing.T) {
	r := newRoom(t)
	job := r.job()
	r.do(EditPatient(job, FirstPatient, PatientChanges{Coding: &Coding{RMI: "273"}, Urgency: new(catalog.Inpatient)}))
	_, complete := r.Incidents[job].Patients[0].PZC()
	want(t, "complete", complete, false)
	r.do(EditPatient(job, FirstPatient, PatientChanges{Age: new(103)}))
	code, _ := r.Incidents[job].Patients[0].PZC()
	want(t, "digits", code.Digits(), "273992")
	want(t, "age", code.Age, 103)
}

func TestSitesListLimitsTheUrgency(t *testing.T) {
	r := newRoom(t)
	r.do(SetPZCList(&catalog.List{Version: "own", Indications: []catalog.Indication{{RMI: "332", Urgencies: []catalog.Urgency{1}}}}))
	job := r.job()
	r.do(EditPatient(job, FirstPatient, PatientChanges{Coding: &Coding{RMI: "332"}}))
	want(t, "urgency", r.Incidents[job].Patients[0].Urgency, catalog.Immediate)
	r.refuses(EditPatient(job, FirstPatient, PatientChanges{Urgency: new(catalog.Outpatient)}), UrgencyBarred)
}

func TestEachPatientHasTheirOwnTimes(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.press("RTW 1", EnRoute, OnScene)
	r.do(AddPatient(job))
	second := r.Incidents[job].Patients[1].ID
	r.do(EditPatient(job, FirstPatient, goingTo("KH Hall")))
	r.do(EditPatient(job, second, goingTo("Klinik Innsbruck")))
	r.press("RTW 1", Transporting, AtDestination)
	want(t, "destination", r.Incidents[job].DestinationOf(r.Incidents[job].Assignments[0]), "Klinik Innsbruck")
	r.press("RTW 1", Transporting)
	r.wait(time.Second)
	r.do(BookTransport("RTW 1", second, AtDestination))

	r.do(AddPatient(job)) // a follow-on transport from that hospital
	r.press("RTW 1", EnRoute, OnScene)
	var got string
	for _, p := range r.Incidents[job].Patients {
		got += fmt.Sprint([]int{p.S3.Second(), p.S4.Second(), p.S7.Second(), p.S8.Second()})
	}
	want(t, "seconds", got, "[1 2 3 4][1 2 3 6][7 8 0 0]")
}

func TestNotarztWhoDoesNotGoAllTheWayKeepsNoDestination(t *testing.T) {
	for share, keeps := range map[Share][3]bool{"": {true, true, true}, NotAccompanying: {}, LeftEarly: {true}, Shuttle: {}} {
		r := newRoom(t)
		job := r.job("NEF 1", "RTW 1")
		r.do(EditPatient(job, FirstPatient, goingTo("KH Hall")))
		r.press("NEF 1", OnScene, Transporting)
		r.do(SetShare(job, "NEF 1", share))
		r.press("NEF 1", AtDestination)
		a := r.Incidents[job].Assignments[0]
		want(t, "7, 8 and destination of "+string(share), [3]bool{!a.S7.IsZero(), !a.S8.IsZero(), r.Incidents[job].DestinationOf(a) != ""}, keeps)
	}
}

func TestTransportWithNoDestinationEarnsAHint(t *testing.T) {
	r := newRoom(t)
	job := r.job("KTW 1")
	r.press("KTW 1", OnScene, Transporting)
	r.wait(destinationAfter)
	r.wantTasks(DestinationMissing)
	r.do(EditPatient(job, FirstPatient, goingTo("KH Hall")))
	r.wantTasks()
}

func TestCriticalPatientIsAnnouncedBeforeSevenAndFifteenMinutesAhead(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.do(EditIncident(job, DetailChanges{Place: new("Hall"), Keyword: new("Brustschmerz")}))
	r.press("RTW 1", OnScene)
	r.wantTasks()
	changes := goingTo("Klinik Innsbruck")
	changes.Coding, changes.Age, changes.Urgency = &Coding{RMI: "332", Label: "STEMI"}, new(76), new(catalog.Immediate)
	changes.Sex, changes.Expected = new(Female), new(shiftStart.Add(20*time.Minute))
	r.do(EditPatient(job, FirstPatient, changes))
	r.wantTasks(AvisoDue)
	r.wait(5 * time.Minute)
	r.wantTasks(AvisoLate)
	want(t, "text", fmt.Sprint(r.Incidents[job].Aviso(r.Incidents[job].Patients[0], time.UTC)),
		"[{P 76 Jahre, weiblich} {A Brustschmerz, Hall, Notruf 21:00} {V STEMI (PZC 332 76 1)} {I } {S } {O Klinik Innsbruck, Eintreffen 21:20, mit RTW 1} {A }]")

	r.do(EditPatient(job, FirstPatient, PatientChanges{Expected: new(r.now.Add(time.Hour))}))
	r.wantTasks(AvisoDue)
	r.press("RTW 1", Transporting)
	r.wantTasks(AvisoLate)
	r.do(EditPatient(job, FirstPatient, PatientChanges{Announced: true}))
	r.wantTasks()
}
