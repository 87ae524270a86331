package simulation

import (
	"bytes"
	"os"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
)

func TestSeedDecidesTheShift(t *testing.T) {
	file := func(seed uint64) []byte {
		var b bytes.Buffer
		o := Options{Units: 20, Seed: seed, Start: time.Unix(1.7e9, 0), Length: 2 * time.Hour}
		if _, err := shift.Write(&b, Shift(o), shift.Stretch{Zone: time.UTC}); err != nil {
			t.Fatal(err)
		}
		return b.Bytes()
	}
	if first := file(1); !bytes.Equal(first, file(1)) || bytes.Equal(first, file(2)) {
		t.Fatal("the shift must depend on the seed and on nothing else")
	}
}

func TestEveryUnitOfALargeFleetIsItsOwn(t *testing.T) {
	s := dispatch.NewState()
	s.Apply(dispatch.Event{Fact: &dispatch.RosterChanged{Units: Fleet(MaxUnits)}})
	for _, listing := range Fleet(MaxUnits) {
		if u := s.UnitOf(listing.ISSI); u == nil || u.CallSign != listing.CallSign {
			t.Fatalf("%s shares its name or its radio", listing.CallSign)
		}
	}
}

func TestDemosFirstMinute(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		demo, err := StartDemo(0, nil)
		if err != nil {
			t.Fatal(err)
		}
		s := demo.Snapshot().State
		if n := len(s.OpenIncidents()); len(s.Units) != 40 || n < 5 || len(s.Alarms) > 0 {
			t.Fatalf("the demo starts with %d units, %d incidents and %d alarms", len(s.Units), n, len(s.Alarms))
		}

		time.Sleep(10 * time.Second)
		s = demo.Snapshot().State
		waiting := s.OpenIncidents()[0]
		var crew dispatch.CallSign
		for _, u := range s.Units {
			if s.Free(u) {
				crew = u.CallSign
			}
		}
		if _, err := demo.Do(dispatch.Alert(waiting.Number, crew)); err != nil {
			t.Fatal(err)
		}
		time.Sleep(45 * time.Second)
		s = demo.Snapshot().State
		if s.Unit(crew).Status != dispatch.EnRoute || len(s.Queue()) < 2 || s.Ringing() == nil {
			t.Fatalf("after a minute: status %s, %d requests, alarms %v", s.Unit(crew).Status, len(s.Queue()), s.Alarms)
		}

		if err := demo.Close(); err != nil {
			t.Fatal(err)
		}
		if _, err := os.Stat(demo.dir); !os.IsNotExist(err) {
			t.Fatalf("the demo left %s behind", demo.dir)
		}
		time.Sleep(time.Minute) // for the terminal's last answers
	})
}
