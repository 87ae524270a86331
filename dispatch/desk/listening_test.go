package desk

import (
	"fmt"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/radio"
	"funktisch/radio/sim"
)

const workingGroup, emergencyGroup = 1000, 1999

func (r *rig) setEmergencyGroup() {
	rules := r.state().Rules
	rules.EmergencyGroup = emergencyGroup
	must(r.Do(dispatch.SetRules(rules)))
}

// accept has a crew's emergency call reach every radio, and accepts it.
func (r *rig) accept(from radio.ISSI) dispatch.EventID {
	for _, terminal := range r.terminals {
		terminal.Call(from, true)
	}
	r.wait(time.Second)
	id := r.state().Ringing().ID
	must(r.Do(dispatch.AcceptAlarm(id)))
	return id
}

func (r *rig) wantGroups(unwatched bool, groups ...radio.ISSI) {
	r.t.Helper()
	r.wait(5 * time.Second)
	for i, terminal := range r.terminals {
		if terminal.Group() != groups[i] {
			r.t.Fatalf("radio %d is on group %d, want %d", i, terminal.Group(), groups[i])
		}
	}
	if l := r.Snapshot().Listening; l.Unwatched != unwatched || l.Failed || l.Unanswered {
		r.t.Fatalf("listening is %+v", l)
	}
}

func TestOnlyRadioLeavesItsGroupUntilTheLastAlarmCloses(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.setEmergencyGroup()
		first := r.accept(101)
		r.wantGroups(true, emergencyGroup)
		r.ToggleListening()
		r.wantGroups(false, workingGroup)
		second := r.accept(102)
		r.wantGroups(true, emergencyGroup)
		if n := r.air().Answered(); n != 2 {
			t.Fatalf("%d calls were answered", n)
		}
		must(r.Do(dispatch.CloseAlarm(first, dispatch.ButtonTested)))
		r.wantGroups(true, emergencyGroup)
		must(r.Do(dispatch.CloseAlarm(second, dispatch.ButtonTested)))
		r.wantGroups(false, workingGroup)
	})
}

func TestSecondRadioTakesTheEmergency(t *testing.T) {
	withRig(t, 2, func(r *rig) {
		r.setEmergencyGroup()
		r.accept(101)
		r.wantGroups(false, workingGroup, emergencyGroup)
		if r.terminals[0].Answered() != 0 || r.terminals[1].Answered() != 1 {
			t.Fatal("the call was not answered on the second radio alone")
		}
	})
}

func TestWayBackToTheWorkingGroupSurvivesARestart(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.setEmergencyGroup()
		id := r.accept(101)
		r.wait(time.Second)
		r.crash(time.Second)
		r.wantGroups(true, emergencyGroup)
		must(r.Do(dispatch.CloseAlarm(id, dispatch.ButtonTested)))
		r.wantGroups(false, workingGroup)
	})
}

func TestFailedSwitchIsShownAndSoundedAndTheCallStillAnswered(t *testing.T) {
	withRig(t, 0, func(r *rig) {
		r.terminals = []*sim.Terminal{sim.New(sim.Options{Unsupported: []string{"AT+CTGS="}})}
		r.SetRadios([]radio.Config{{Port: "stubborn", Open: r.air().Dial}}, true)
		r.wait(2 * time.Second)
		r.setEmergencyGroup()
		r.accept(101)
		r.wait(20 * time.Second)
		r.wantSound(false, audio.Fault)
		if l := r.Snapshot().Listening; !l.Failed || l.Through || l.Unwatched || r.air().Answered() != 1 {
			t.Fatalf("listening is %+v, with %d calls answered", l, r.air().Answered())
		}
	})
}

func TestWaitingUrgentRequestIsRepeated(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.air().Status(101, key(0))
		r.wait(45 * time.Second)
		r.wantSound(false, audio.Urgent, audio.Urgent, audio.Urgent)
		must(r.Do(dispatch.AnswerNext()))
		r.wait(time.Minute)
		r.wantSound(false)
	})
}

func TestIncidentLongClosedIsFoundWithItsTimeline(t *testing.T) {
	withRig(t, 0, func(r *rig) {
		r.alert("RTW 1")
		must(r.Do(dispatch.EditIncident("0001", dispatch.DetailChanges{Place: new("Wörgl, Auweg 9")})))
		must(r.Do(dispatch.CloseIncident("0001", dispatch.Cancelled)))
		day := r.Now().Format("2.1.")
		r.wait(25 * time.Hour)
		r.alert("RTW 1")
		must(r.Do(dispatch.CloseIncident("0002", dispatch.Cancelled)))
		r.wait(time.Second)
		for query, n := range map[string]int{"": 2, "woergl auweg": 1, day + " rtw": 1, "100%": 0} {
			if found := must(r.Search(dispatch.ParseQuery(query, r.Now()))); len(found) != n {
				t.Errorf("%q finds %d incidents, want %d", query, len(found), n)
			}
		}
		var kinds []string
		for _, e := range must(r.Timeline("0001")) {
			kinds = append(kinds, e.Fact.Kind())
		}
		const want = "[incident.opened unit.alerted message.queued incident.edited unit.stood_down incident.closed]"
		if r.state().Incidents["0001"] != nil || fmt.Sprint(kinds) != want {
			r.t.Fatalf("the timeline has %v", kinds)
		}
	})
}

func TestEmergencyStandsInTheTimelineOfItsJob(t *testing.T) {
	withRig(t, 1, func(r *rig) {
		r.alert("RTW 1")
		r.accept(201)
		id := r.state().Alarms[0].ID
		must(r.Do(dispatch.NoteOverheard(id, "Streit")))
		must(r.Do(dispatch.CloseAlarm(id, dispatch.CrewHelped)))
		r.wait(time.Second)
		var kinds []string
		for _, e := range must(r.disk.Timeline("0001")) {
			kinds = append(kinds, e.Fact.Kind())
		}
		if got := fmt.Sprint(kinds[3:]); got != "[emergency.signalled alarm.accepted alarm.noted alarm.closed]" {
			r.t.Fatalf("the timeline has %v", kinds)
		}
	})
}
