package dispatch

import (
	"testing"
	"time"
)

// act carries a command out and returns its undoing.
func (r *room) act(c Command) Command {
	r.t.Helper()
	before := r.Clone()
	facts, err := c(r.State)
	if err != nil {
		r.t.Fatal(err)
	}
	r.record(facts...)
	return Undo(before, r.Clone(), facts)
}

// essence is the state without what counts the events.
func essence(t *testing.T, s *State) string {
	t.Helper()
	s = s.Clone()
	s.Events, s.Latest = 0, time.Time{}
	for number, in := range s.Incidents {
		c := *in
		c.Changed, s.Incidents[number] = 0, &c
	}
	return string(asJSON(t, s))
}

func TestTakingBackRestoresWhatWas(t *testing.T) {
	for name, action := range map[string]Command{
		"status":     Book("RTW 1", FreeAtStation),
		"answer":     AnswerNext(),
		"alert":      AlertAll("0001", "NEF 1", "RTW 3"),
		"swap":       Swap("0001", "RTW 1", "RTW 3"),
		"stand down": StandDown("RTW 1"),
		"class":      Classify("0001", 2),
		"criterion":  ToggleCriterion("0001", "Z 1"),
		"patient":    EditPatient("0001", FirstPatient, PatientChanges{Removed: true}),
		"closing":    CloseIncident("0001", Cancelled),
		"no danger":  AssessAlarm("8", NoDanger),
		"alarm":      CloseAlarm("8", PressedByMistake),
	} {
		r := newRoom(t)
		job := r.job("RTW 1")
		r.place(job, "Hall")
		r.do(EditPatient(job, FirstPatient, goingTo("KH Hall")))
		r.press("RTW 1", EnRoute, WishToSpeak)
		r.do(AcceptAlarm(r.emergency(102, ByStatus)))
		before := essence(t, r.State)
		r.wait(time.Second)
		r.do(r.act(action))
		want(t, "state after taking back the "+name, essence(t, r.State), before)
	}
}

func TestWhatACrewHasSentSinceIsNeverUndone(t *testing.T) {
	r := newRoom(t)
	undo := r.act(Alert(r.job(), "RTW 1"))
	r.press("RTW 1", EnRoute)
	r.refuses(undo, TooLate)

	id := r.emergency(102, ByStatus)
	want(t, "accepting can be taken back", r.act(AcceptAlarm(id)) != nil, false)
	undo = r.act(CloseAlarm(id, PressedByMistake))
	r.emergency(102, ByStatus)
	r.refuses(undo, TooLate)
}

func TestTypingSurvivesTakingBack(t *testing.T) {
	r := newRoom(t)
	job := r.job()
	undo := r.act(Classify(job, 4))
	r.place(job, "Hall")
	r.do(undo)
	want(t, "class", r.Incidents[job].Class, nil)
	want(t, "place", r.Incidents[job].Details.Place, "Hall")
}

func TestOpeningTakenBackKeepsItsNumber(t *testing.T) {
	r := newRoom(t)
	r.do(r.act(OpenIncident("")))
	want(t, "outcome", r.Incidents["0001"].Outcome, OpenedByMistake)
	want(t, "next number", r.job(), "0002")
}

func TestCrewIsToldWheneverItsJobGoesOrComesBack(t *testing.T) {
	r := sendingRoom(t)
	job := r.job()
	undo := r.act(Alert(job, "RTW 2"))
	r.wantOnAir("102 Einsatz 0001")
	r.do(undo)
	r.wantOnAir("102 Einsatz 0001 storniert")

	r.do(Alert(job, "RTW 3"))
	r.wantOnAir("103 Einsatz 0001")
	undo = r.act(CloseIncident(job, Cancelled))
	r.wantOnAir("103 Einsatz 0001 storniert")
	r.do(undo)
	r.wantOnAir("103 Einsatz 0001")
}

func TestOpeningOfARealCallIsNotTakenBack(t *testing.T) {
	r := newRoom(t)
	undo := r.act(OpenIncident(""))
	r.place("0001", "Hall")
	r.refuses(undo, TooLate)
}
