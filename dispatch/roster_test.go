package dispatch

import (
	"slices"
	"testing"
)

func TestUnknownRadioIsShownAndCanBeNamed(t *testing.T) {
	r := newRoom(t)
	r.pressOn(999, EnRoute, WishToSpeak)
	r.wantQueue("ISSI 999:5")
	r.wantTasks(RadioUnnamed)

	r.do(NameRadio(999, " RTW  9 "))
	r.wantQueue("RTW 9:5")
	r.wantTasks()
	r.do(SetRoster(testRoster[:2]))
	want(t, "unit after a new roster", r.UnitOf(999).CallSign, "RTW 9")
}

func TestNamedRadioBringsItsAlarmToItsUnit(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 2")
	r.emergency(999, ByStatus)
	r.do(NameRadio(999, "rtw 2"))
	want(t, "alarm's unit", r.Ringing().Unit, "RTW 2")
	want(t, "vehicle silenced", r.RadioSilenced(102), true)
	want(t, "job", r.Unit("RTW 2").Incident, job)
	want(t, "units", len(r.Units), len(testRoster))
}

func TestRenamedUnitKeepsItsJob(t *testing.T) {
	r := newRoom(t)
	job := r.job("RTW 2")
	r.press("RTW 2", EnRoute)
	renamed := slices.Clone(testRoster)
	renamed[1].CallSign = "RTW 22"
	r.do(SetRoster(renamed))
	r.press("RTW 22", OnScene)
	a := r.Incidents[job].Assignments[0]
	want(t, "unit", a.Unit, "RTW 22")
	want(t, "time of 4", a.S4, r.now)
}

func TestUnitDroppedFromTheRosterStaysWhileItHasBusiness(t *testing.T) {
	r := newRoom(t)
	r.press("RTW 2", WishToSpeak)
	r.emergency(103, ByStatus)
	r.do(SetRoster(testRoster[:1]))
	want(t, "units", len(r.Units), 3)
	r.wantQueue("RTW 2:6")
}
