package room_test

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/room"
	"funktisch/dispatch/room/roomtest"
	settings "funktisch/dispatch/site"
	"funktisch/dispatch/upkeep"
)

func TestDeskWithNoRadioWorksThroughTheOneThatHasIt(t *testing.T) {
	all := newSite(t).desks(true, false)
	a, b := all[0], all[1]
	if a.Snapshot().Series == b.Snapshot().Series {
		t.Fatal("two desks with one join file have one series")
	}
	a.air.Status(102, key(0))
	b.awaitSound(false, audio.Urgent)
	wantSent(all, "102 Status 0: dringender Sprechwunsch")
	must(b.Do(dispatch.SendText("RTW 2", "Bitte tanken")))
	agree(all...)
	wantSent(all, "102 Bitte tanken")

	a.air.Status(101, 0)
	a.awaitSound(true)
	b.awaitSound(true)
	if _, err := b.Do(dispatch.SendText("RTW 1", "Alles gut?")); !errors.Is(err, dispatch.RadioSilence) {
		t.Fatalf("a text under radio silence: %v", err)
	}
	must(b.Do(dispatch.AcceptAlarm(b.state().Ringing().ID)))
	a.awaitSound(false)
	if at := a.state().Alarms[0].AcceptedAt; at != b.Snapshot().Desk || !a.Snapshot().Listening.Wanted {
		t.Fatalf("accepted at %q, with %+v at the radio's desk", at, a.Snapshot().Listening)
	}

	_ = a.Close()
	b.await("the radio to be missed", func(s *desk.Snapshot) bool { return len(s.Room.Desks) == 1 && !s.Send })
	b.awaitSound(false, audio.Fault)
}

func TestWhatTwoDesksHearCountsOnceAndIsAnsweredOnce(t *testing.T) {
	all := newSite(t).desks(true, true)
	for _, p := range all {
		p.air.Status(101, key(2))
		p.air.Status(102, 0)
	}
	all[0].await("both echoes", func(s *desk.Snapshot) bool { return len(s.State.Echoes) == 2 })
	agree(all...)
	wantSent(all, "101 Status 2: frei Wache")
	if s := all[0].state(); len(s.Alarms) != 1 || len(s.Air.Radios) != 2 || len(s.Conflicts) > 0 {
		t.Fatalf("alarms %v, radios %v, conflicts %v", s.Alarms, s.Air.Radios, s.Conflicts)
	}
}

func TestCutOffDeskWorksOnAndMerges(t *testing.T) {
	all := newSite(t).desks(true, true)
	a, b := all[0], all[1]
	shared := a.open()
	must(a.Do(dispatch.Book("RTW 2", dispatch.WishToSpeak)))
	agree(all...)
	b.cutOff()
	b.awaitSound(false, audio.Fault)

	b.air.Status(102, key(1))
	b.air.Status(101, 0)
	b.awaitSound(true)
	own := b.open()
	must(b.Do(dispatch.Answer("RTW 2")))
	wantSent(all[1:])
	if _, err := b.Do(dispatch.Alert(own, "RTW 2")); !errors.Is(err, dispatch.CutOff) {
		t.Fatalf("the first attempt to alert: %v", err)
	}
	must(b.Do(dispatch.Alert(own, "RTW 2")))
	wantSent(all[1:], "102 Einsatz "+string(own))
	must(b.Do(dispatch.EditIncident(shared, dispatch.DetailChanges{Keyword: new("Sturz")})))

	must(a.Do(dispatch.EditIncident(shared, dispatch.DetailChanges{Place: new("Hall")})))
	must(a.Do(dispatch.Alert(a.open(), "RTW 2")))
	wantSent(all[:1], "102 Einsatz "+a.Snapshot().Series+"0002")

	// It restarts while it is cut off, and still has its work and its series.
	series := b.Snapshot().Series
	_ = b.Close()
	if b.start(); b.Snapshot().Series != series || b.state().Incidents[own] == nil || b.state().Ringing() == nil {
		t.Fatal("the restart has lost work")
	}
	b.cable.Mend()
	agree(all...)
	a.awaitSound(true)
	wantSent(all)
	if s := a.state(); len(s.Incidents) != 3 || s.Incidents[shared].Details != (dispatch.Details{Place: "Hall", Keyword: "Sturz"}) {
		t.Fatalf("merged into %s", stored(s))
	}
	for _, p := range all {
		got := p.Snapshot().Room.Conflicts
		if len(got) != 1 || got[0].Fact.Kind() != "unit.alerted" || got[0].Desk != b.Snapshot().Desk || got[0].Winner != a.Snapshot().Desk {
			t.Fatalf("conflicts are %+v", got)
		}
		// The crew has had both alerts, and may be driving to the one that has lost.
		if task := p.state().Tasks(p.Now())[0]; task.Kind != dispatch.AlertAstray || task.Incident != own {
			t.Fatalf("the first task is %+v", task)
		}
	}
	a.awaitSound(true, audio.Fault)
	must(a.Do(dispatch.NoticeFailure(a.state().Tasks(a.Now())[0].Event)))
	if slices.ContainsFunc(a.state().Tasks(a.Now()), func(t dispatch.Task) bool { return t.Kind == dispatch.AlertAstray }) {
		t.Fatal("the task has stayed")
	}
}

func TestAlertThatLosesBeforeItLeavesIsNeverSent(t *testing.T) {
	all := newSite(t).desks(true, true)
	a, b := all[0], all[1]
	numbers := []dispatch.IncidentNumber{a.open(), b.open()}
	agree(all...)
	b.cable.Cut()
	must(b.Do(dispatch.Alert(numbers[1], "RTW 2")))
	must(a.Do(dispatch.Alert(numbers[0], "RTW 2")))
	wantSent(all[:1], "102 Einsatz "+string(numbers[0]))
	b.cable.Mend()
	agree(all...)
	wantSent(all)
	if tasks := b.state().Tasks(b.Now()); len(tasks) > 0 {
		t.Fatalf("tasks are %+v", tasks)
	}
}

func TestRestoredDeskDrawsNoNumberAgainBeforeItHasCaughtUp(t *testing.T) {
	a := newSite(t).desks(false)[0]
	backup := filepath.Join(t.TempDir(), "backup")
	err := upkeep.Copy(t.Context(), a.dir, backup)
	lost := a.open()
	agree(a)
	if err := errors.Join(err, a.Close(), a.journal.Close()); err != nil {
		t.Fatal(err)
	}
	must(upkeep.Restore(t.Context(), a.dir, backup))
	a.journal = must(journal.Open(a.dir))
	a.config.Journal = a.journal
	a.cable.Cut()
	for range 2 {
		a.start().open()
		_ = a.Close()
	}
	a.cable.Mend()
	agree(a.start())
	if next := a.open(); len(a.state().Incidents) != 4 || lost != "A0001" || next != "A0002" {
		t.Fatalf("drew %s and %s, and has %v", lost, next, a.state().Incidents)
	}
	agree(a)
	_ = a.Close()
	a.cable.Cut()
	if series := a.start().Snapshot().Series; series != "A" {
		t.Fatalf("once it has caught up, its series is %s", series)
	}
}

func TestLossOfTheDeskThatHasAnEmergencyIsSounded(t *testing.T) {
	all := newSite(t).desks(true, false)
	a, b := all[0], all[1]
	a.air.Status(101, 0)
	b.awaitSound(true)
	must(b.Do(dispatch.AcceptAlarm(b.state().Ringing().ID)))
	agree(all...)
	_ = b.Close()
	a.awaitSound(false, audio.Fault)
	if s := a.Snapshot(); len(s.Room.Abandoned(s.State)) != 1 {
		t.Fatalf("abandoned are %v", s.Room.Abandoned(s.State))
	}
}

func TestLostTypingIsStillListedAfterARestart(t *testing.T) {
	all := newSite(t).desks(false, false)
	a, b := all[0], all[1]
	number := a.open()
	agree(all...)
	b.cable.Cut()
	must(b.Do(dispatch.EditIncident(number, dispatch.DetailChanges{Keyword: new("Sturz vom Dach")})))
	must(a.Do(dispatch.EditIncident(number, dispatch.DetailChanges{Keyword: new("Sturz")})))
	agree(a)
	b.cable.Mend()
	agree(all...)
	_ = b.Close()
	if got := b.start().Snapshot().Room.Conflicts; len(got) != 1 || *got[0].Fact.(*dispatch.IncidentEdited).Keyword != "Sturz vom Dach" {
		t.Fatalf("conflicts are %+v", got)
	}
}

func TestDeskThatHasNeverReachedItsRoomDrawsItsOwnNumbers(t *testing.T) {
	s := newSite(t)
	a, b := s.desks(false)[0], s.place(false)
	b.cable.Cut()
	numbers := []dispatch.IncidentNumber{a.open(), b.start().open()}
	b.cable.Mend()
	agree(a, b)
	numbers = append(numbers, b.open())
	agree(a, b)
	if len(a.state().Incidents) != 3 || numbers[0] != "A0001" || numbers[2] != "B0001" {
		t.Fatalf("drew %v, and has %v", numbers, a.state().Incidents)
	}
}

func TestWrongClockIsPointedOutAndSpoilsNoMessage(t *testing.T) {
	s := newSite(t)
	a, b := s.desks(true)[0], s.place(false)
	b.config.Clock = skewed(-time.Hour)
	agree(a, b.start())
	a.await("the word on the clock", func(s *desk.Snapshot) bool {
		return slices.ContainsFunc(s.Room.Desks, func(p room.Presence) bool { return p.ClockAhead.Round(time.Minute) == -time.Hour })
	})
	b.await("the room's time", func(s *desk.Snapshot) bool { return s.Room.ClockAhead != 0 })
	must(a.Do(dispatch.Book("RTW 1", dispatch.FreeAtStation)))
	b.await("the status", inStatus("RTW 1", dispatch.FreeAtStation))
	must(b.Do(dispatch.Book("RTW 1", dispatch.FreeByRadio)))
	must(b.Do(dispatch.SendText("RTW 1", "Bitte tanken")))
	a.await("the later status", inStatus("RTW 1", dispatch.FreeByRadio))
	agree(a, b)
	wantSent([]*place{a, b}, "101 Bitte tanken")
}

// workAlone gives a desk a history with so many closed incidents, on two days.
func workAlone(p *place, incidents int) {
	alone := p.config
	alone.Room = nil
	for i := range 2 {
		alone.Clock = skewed(time.Duration(i-2) * 48 * time.Hour)
		p.Desk = must(desk.Start(alone, dispatch.SetRoster(roster)))
		for range incidents / 2 {
			number := p.open()
			must(p.Do(dispatch.EditIncident(number, dispatch.DetailChanges{Place: new("Hall " + string(number))})))
			must(p.Do(dispatch.CloseIncident(number, dispatch.Cancelled)))
		}
		_ = p.Close()
	}
}

func TestLoneDeskFoundsARoomAndASecondHistoryIsTurnedAway(t *testing.T) {
	s := newSite(t)
	founder, newcomer, other := s.place(false), s.place(false), s.place(false)
	workAlone(founder, 800)
	agree(founder.start())
	agree(founder, newcomer.start())
	if found := must(newcomer.Search(dispatch.Query{Words: "Hall 0007"})); len(found) != 1 || len(newcomer.state().Roster) != len(roster) {
		t.Fatalf("the newcomer finds %v", found)
	}

	workAlone(other, 2)
	other.start().await("the refusal", func(s *desk.Snapshot) bool { return s.Room.Err != nil && s.Room.Err.Trouble == room.OtherHistory })
	if events := other.state().Events; events > 20 || len(founder.state().Seats) != 2 {
		t.Fatalf("it has %d events, and the room has seats %v", events, founder.state().Seats)
	}

	// Chosen in the window, the file is refused, and the desk is left as it was.
	station := must(desk.OpenStation(desk.Options{Dir: t.TempDir()}))
	defer station.Close()
	must(station.Do(dispatch.OpenIncident("")))
	if e, ok := errors.AsType[*room.Error](station.Join(s.path("desk"))); !ok || e.Trouble != room.OtherHistory || station.Snapshot().Series != "" {
		t.Fatalf("joining gives %v, and the series %q", e, station.Snapshot().Series)
	}
}

func TestDesksRefillAStreamThatWasLost(t *testing.T) {
	s := newSite(t)
	all := s.desks(false, false)
	wall := desk.Watch(s.file("wallboard"))
	defer wall.Close()
	for _, p := range all {
		must(p.Do(dispatch.EditIncident(p.open(), dispatch.DetailChanges{Place: new("Hall")})))
	}
	agree(all...)
	_ = s.server.Close()
	for _, p := range all {
		p.open()
	}
	s.serve(filepath.Join(s.dir, "empty"))
	agree(all...)
	all = append(all, s.place(false).start())
	agree(all...)
	roomtest.Await(t, "the wallboard", func() bool { return wall.Snapshot().State.Events == all[0].state().Events })
	if got := all[2].state(); len(got.Incidents) != 4 || got.Incidents["A0001"].Details.Place != "Hall" || len(got.Conflicts) > 0 {
		t.Fatalf("a new desk gets %s", stored(got))
	}
	if seen := stored(wall.Snapshot().State); strings.Contains(seen, "Hall") || !strings.Contains(seen, "B0002") {
		t.Fatalf("the wallboard has %s", seen)
	}
}

func TestStationFoundsJoinsAndLeavesWithTheRoomsRules(t *testing.T) {
	t.Parallel()
	open := func(dir string) *place {
		s := must(desk.OpenStation(desk.Options{Dir: dir}))
		t.Cleanup(func() { _ = s.Close() })
		return &place{Desk: s.Desk, t: t}
	}
	dirA, dirB := t.TempDir(), t.TempDir()
	a, b := must(desk.OpenStation(desk.Options{Dir: dirA})), must(desk.OpenStation(desk.Options{Dir: dirB}))
	limit := func(minutes int) func(*settings.Settings) {
		return func(s *settings.Settings) {
			s.Limits.PlanningMinutes, s.Status.Values = minutes, map[dispatch.Status]settings.Value{"3": 0x9000}
		}
	}
	err := errors.Join(a.Configure(limit(10)), b.Configure(limit(20)), a.Found(roomtest.Addresses(1)[0]))
	roomtest.Await(t, "the founder", func() bool { return len(a.Snapshot().Series) == 1 })
	err = errors.Join(err, b.Join(filepath.Join(a.KeysFolder(), "desk.room")))
	roomtest.Await(t, "the second desk", func() bool { return len(b.Snapshot().Series) == 1 })
	if err != nil || b.Settings().Limits.PlanningMinutes != 10 || b.Settings().Status.Values["3"] != 0x9000 {
		t.Fatalf("the second desk has %+v: %v", b.Settings(), err)
	}
	err = b.Configure(func(s *settings.Settings) { s.Name, s.Limits.AvisoMinutes = "Platz 2", 5 })
	if err := errors.Join(err, b.Close(), a.Close()); err != nil {
		t.Fatal(err)
	}

	// With no flag, both are in the room again, and the founder serves it.
	founder := open(dirA)
	b = must(desk.OpenStation(desk.Options{Dir: dirB}))
	founder.await("the change", func(s *desk.Snapshot) bool { return len(s.Room.Desks) == 2 && s.State.Rules.Limits.AvisoMinutes == 5 })
	if s := founder.state(); s.Rules.Limits.PlanningMinutes != 10 || s.Seats[1].Name != "Platz 2" {
		t.Fatalf("the room has %+v and %v", s.Rules.Limits, s.Seats)
	}
	if err := errors.Join(b.Leave(), b.Close()); err != nil {
		t.Fatal(err)
	}
	if alone := open(dirB); alone.Snapshot().Room != nil || alone.open() != "B0001" || alone.state().Rules.Limits.PlanningMinutes != 10 {
		t.Fatalf("after leaving: %s", stored(alone.state()))
	}
}

func TestRoomMovesFromOneServerToThreeWithAllItsEvents(t *testing.T) {
	s := newSite(t)
	a := s.desks(false)[0]
	number := a.open()
	agree(a)
	_ = errors.Join(a.Close(), s.server.Close())

	must(room.Init(s.dir, roomtest.Addresses(3)))
	for _, name := range []string{"server-1", "server-2", "server-3"} {
		defer must(room.Serve(s.file(name), filepath.Join(s.dir, name), io.Discard)).Close()
	}
	a.config.Room = s.file("desk")
	agree(a.start())
	b := s.place(false).start()
	if agree(a, b); b.state().Incidents[number] == nil || b.Snapshot().Room.Servers != 3 {
		t.Fatalf("a new desk has %+v and %s", b.Snapshot().Room, stored(b.state()))
	}
}
