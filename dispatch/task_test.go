package dispatch

import (
	"fmt"
	"testing"
	"time"
)

func TestCrewWaitsThreeMinutesForOrdersAfterAJob(t *testing.T) {
	r := sendingRoom(t)
	r.Rules.Acknowledge = NotAtAll
	r.job("RTW 2", "NEF 1")
	r.press("NEF 1", OnScene, FreeByRadio)
	r.press("RTW 2", OnScene, FreeByRadio)
	r.wait(108 * time.Second)
	r.wantTasks(OrdersAwaited)
	want(t, "time left", r.OrdersLeft(r.Unit("RTW 2"), r.now), 72*time.Second)
	r.do(Direct("RTW 2", "Zirl"))
	r.wantTasks()
	r.wantOnAir("102 Meldepunkt: Zirl")
	r.do(Direct("RTW 2", ""))
	r.wantOnAir("102 80F6")
	r.do(LogReturn("RTW 2", "Kufstein Nord"))
	want(t, "remark", r.Unit("RTW 2").Remark, "Kufstein Nord")
}

func TestAreaCoverStartsNoCountdownAndHasNoClock(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.do(SetKind(job, AreaCover))
	r.do(Classify(job, 4))
	r.press("RTW 1", EnRoute, OnScene, FreeByRadio)
	r.wantTasks()
	_, timed := r.Incidents[job].Clock(r.Rules.Limits)
	want(t, "clock", timed, false)
}

func TestTwoAwayFromHome(t *testing.T) {
	r := newRoom(t).withPlaces()
	r.record(&PositionReported{Sender: r.Sender(101), Coordinates: Coordinates{47.282, 11.508}})
	r.wantTasks()
	r.record(&PositionReported{Sender: r.Sender(101), Coordinates: Coordinates{47.307, 11.072}})
	r.wantTasks(AwayFromHome)
	r.do(Book("RTW 1", FreeByRadio))
	r.wantTasks()
}

func TestNotarztConfirmsByVoice(t *testing.T) {
	r := newRoom(t)
	job := r.job("NEF 1")
	r.press("NEF 1", WishToSpeak)
	r.wait(2 * time.Minute)
	r.wantTasks(JobUnconfirmed)
	r.do(ConfirmByVoice(job, "NEF 1"))
	r.wantTasks()
	want(t, "time of 3", r.Incidents[job].Assignments[0].S3, time.Time{})
}

func TestNotReadyIsNoBreak(t *testing.T) {
	r := newRoom(t)
	r.refuses(BookNotReady("RTW 1", " "), EmptyText)
	r.do(BookNotReady("RTW 1", "Desinfektion"))
	r.press("RTW 1", OnBreak)
	want(t, "not ready", r.Unit("RTW 1").NotReady, true)
	want(t, "reason", r.Unit("RTW 1").Remark, "Desinfektion")
	r.press("RTW 1", FreeAtStation)
	want(t, "not ready", r.Unit("RTW 1").NotReady, false)
}

func TestBriefingCallsInOrderWithOnlyWhatIsNew(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.press("RTW 1", EnRoute)
	r.wantTasks()
	r.do(AlertAll(job, "NEF 1", "EL 1"))
	r.do(EditIncident(job, DetailChanges{Hazards: new("Hund")}))
	r.press("NEF 1", EnRoute)
	r.wantTasks()
	r.press("EL 1", EnRoute)
	r.wantTasks(BriefingDue)
	briefing, _ := r.Briefing(r.Incidents[job])
	want(t, "briefing", fmt.Sprint(briefing), "{[EL 1 NEF 1 RTW 1] [hazards] [EL 1 NEF 1 RTW 1] false}")

	r.do(Brief(job))
	r.wantTasks()
	r.place(job, "Hall")
	r.emergency(104, ByStatus)
	briefing, _ = r.Briefing(r.Incidents[job])
	want(t, "second briefing", fmt.Sprint(briefing), "{[EL 1 RTW 1] [place] [] false}")
}

func TestMoreThanUsualIsTold(t *testing.T) {
	for code, unusual := range map[string]bool{"RD-A2": true, "RD-A1-REA": false} {
		r := newRoom(t)
		job := r.job("RTW 1", "RTW 2", "NEF 1")
		r.do(SetCode(job, code))
		briefing, _ := r.Briefing(r.Incidents[job])
		want(t, "unusual at "+code, briefing.Unusual, unusual)
	}
}

func TestSituationReportIsOwed(t *testing.T) {
	for debt, cause := range map[Debt]func(*room, IncidentNumber){
		OwedOnResuscitation: func(r *room, job IncidentNumber) { r.do(SetCode(job, "rd-a1-rea")) },
		OwedOnHazard:        func(r *room, job IncidentNumber) { r.do(EditIncident(job, DetailChanges{Hazards: new("Gas")})) },
		OwedOnMoreUnits:     func(r *room, job IncidentNumber) { r.do(Alert(job, "EL 1")) },
		OwedOnCancellation:  func(r *room, _ IncidentNumber) { r.do(StandDown("RTW 2")) },
	} {
		r := newRoom(t)
		job := r.job("RTW 1", "RTW 2", "NEF 1")
		r.press("RTW 1", OnScene)
		r.press("NEF 1", OnScene)
		owed := func() string { why, by, _ := r.OwedReport(r.Incidents[job]); return fmt.Sprint(why, " ", by) }
		want(t, "owed at first", owed(), " ")
		cause(r, job)
		want(t, "owed", owed(), string(debt)+" NEF 1")
		r.do(ReportSituation(job, SituationFindings{Unit: "NEF 1"}, SituationTexts{}))
		want(t, "owed after the report", owed(), " ")
	}
}

func TestActingOnAReportOwesNoNewOne(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1")
	r.press("RTW 1", OnScene)
	r.do(ReportSituation(job, SituationFindings{Unit: "RTW 1"}, SituationTexts{Hazards: "Glatteis", MoreUnits: "NEF"}))
	r.wait(time.Minute)
	r.do(Alert(job, "NEF 1"))
	why, _, _ := r.OwedReport(r.Incidents[job])
	want(t, "owed", why, "")
	want(t, "alert", r.Incidents[job].alertText(), "Einsatz 0001 / Glatteis")
}

func TestMajorIncidentKnowsWhoIsStaffedAndWhoHasLeft(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 1", "RTW 2")
	r.do(SetKind(job, MajorIncident))
	r.press("RTW 1", FreeAtStation)
	r.press("RTW 2", FreeAtStation, WishToSpeak)
	r.wait(10 * time.Minute)
	r.wantTasks()
	first, second := r.Incidents[job].Assignments[0], r.Incidents[job].Assignments[1]
	want(t, "staffed, left", [3]bool{!first.Staffed.IsZero(), first.Confirmed(), second.Confirmed()}, [3]bool{true, false, true})
}

func TestNoTaskAsksToCallASilencedUnit(t *testing.T) {
	r := newRoom(t)
	r.job("RTW 1")
	r.press("RTW 1", OnBreak)
	r.wait(time.Hour)
	r.wantTasks(JobUnconfirmed, BreakUndecided)
	r.emergency(101, ByStatus)
	r.wantTasks()
}

func TestStagingIncidentBelongsToItsAlarm(t *testing.T) {
	r := newRoom(t).withPlaces()
	r.place(r.job("RTW 3"), "Telfs, Mühlgasse 7")
	id := r.emergency(103, ByStatus)
	r.do(AcceptAlarm(id))
	r.do(NoteOverheard(id, "Messer"))
	r.refuses(OpenStaging(id, ""), InvalidValue)
	r.do(AssessAlarm(id, Danger))
	r.do(OpenStaging(id, ""))
	staging := r.Alarm(id).Staging
	want(t, "proposal", r.proposal(staging), "RTW 1 33 km bare=false; EL 1 33 km bare=false")
	r.do(AlertAll(staging, "RTW 1", "EL 1"))
	want(t, "step", r.Alarm(id).Steps[SendToStaging], r.now)
	r.do(CloseAlarm(id, ThreatOver))
	want(t, "record", r.PastAlarms[0].Overheard[0], "Messer")
}

func TestTextToAGroupWarnsFirstUnderRadioSilence(t *testing.T) {
	r := sendingRoom(t)
	r.do(SendToGroup(1000, "before", false))
	r.emergency(101, ByStatus)
	r.refuses(SendToGroup(1000, "during", false), GroupSilence)
	r.refuses(SendToGroup(101, "to the unit itself", true), InvalidValue)
	r.do(SendToGroup(1000, "during", true))
	r.wantOnAir("1000 during")
}
