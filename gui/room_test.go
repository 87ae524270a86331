package gui

import (
	"path/filepath"
	"testing"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/room/roomtest"
)

// found makes the seat's desk serve a room, and returns a second desk of it.
func (s *seat) found() *desk.Station {
	s.t.Helper()
	if err := s.station.Found(roomtest.Addresses(1)[0]); err != nil {
		s.t.Fatal(err)
	}
	roomtest.Await(s.t, "the founder", func() bool { return s.station.Snapshot().Series == "A" })
	other := must(desk.OpenStation(desk.Options{Dir: s.t.TempDir(), Room: filepath.Join(s.station.KeysFolder(), "desk.room")}))
	s.t.Cleanup(func() { _ = other.Close() })
	roomtest.Await(s.t, "the second desk", func() bool { return other.Snapshot().Series == "B" })
	return other
}

func TestTwoDesksTypingInOneFieldKeepBothTexts(t *testing.T) {
	s := newSeat(t, "en", laptop)
	other := s.found()
	placeAt := func(d *desk.Station, text string) {
		t.Helper()
		roomtest.Await(t, text, func() bool {
			in := d.Snapshot().State.Incidents["A0001"]
			return in != nil && in.Details.Place == text
		})
	}
	s.keys("F2")
	s.write("Hall")
	s.state()
	placeAt(other, "Hall")

	s.write(", Auweg")
	must(other.Do(dispatch.EditIncident("A0001", dispatch.DetailChanges{Place: new("Top 14")})))
	placeAt(s.station, "Top 14")
	s.see("Desk B is writing in this field too")
	(<-s.posted)() // the time for saving has come, and the user is still typing
	s.write(" 9")
	placeAt(s.station, "Top 14")
	want(t, "the place", s.state().Incidents["A0001"].Details.Place, "Top 14 · Hall, Auweg 9")
	placeAt(other, "Top 14 · Hall, Auweg 9")
}

func TestClosingNamesTheRoomsOnlyServer(t *testing.T) {
	s := newSeat(t, "en", laptop)
	s.found()
	s.keys("ctrl+G")
	s.wantTidy("the room")
	s.askToQuit()
	s.see("Every other desk will be cut off")
}

func TestEmergencyOfADeskThatHasLeftIsNamedAndCanBeWorked(t *testing.T) {
	s := newSeat(t, "de", laptop)
	other := s.found()
	s.emergency("RTW HAL 1")
	roomtest.Await(t, "the alarm", func() bool { return other.Snapshot().State.Ringing() != nil })
	must(other.Do(dispatch.AcceptAlarm(other.Snapshot().State.Ringing().ID)))
	if err := other.Close(); err != nil {
		t.Fatal(err)
	}
	s.see("Platz B ist weg: Notruf RTW HAL 1 übernehmen")
	s.keys("F10")
	want(t, "the finding", s.state().Alarms[0].Finding, dispatch.Danger)
}
