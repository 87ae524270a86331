package dispatch

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// A pair is two desks, of which each works in ignorance of the other until the
// test lets its events into the room.
type pair struct {
	t      testing.TB
	now    time.Time
	a, b   *seated
	stream []Event
}

type seated struct {
	*pair
	*Ledger
	id    string
	count int
}

func newPair(t *testing.T) *pair {
	t.Helper()
	p := &pair{t: t, now: shiftStart}
	p.a, p.b = &seated{pair: p, Ledger: NewLedger(), id: "a"}, &seated{pair: p, Ledger: NewLedger(), id: "b"}
	p.a.record(&RosterChanged{Units: testRoster}, &DeskSeated{Series: "A"})
	p.b.record(&DeskSeated{Series: "A"})
	p.merge()
	p.a.do(OpenIncident("A"))
	p.merge()
	return p
}

func (d *seated) record(facts ...Fact) {
	for _, f := range facts {
		d.count++
		d.Hold(Event{ID: EventID(fmt.Sprint(d.id, "-", d.count)), At: d.now, Desk: d.id, Fact: f, Basis: d.Fold().BasisOf(f, "")})
	}
}

// do returns the command that takes the action back.
func (d *seated) do(c Command) Command {
	d.t.Helper()
	before := d.Fold()
	facts, err := c(before)
	if err != nil {
		d.t.Fatal(err)
	}
	d.record(facts...)
	return Undo(before, d.Fold(), facts)
}

func (d *seated) hear(radio ISSI, key uint16) { d.record(d.Fold().Pressed(radio, 0x8002+key)) }

func (d *seated) emergency() EventID {
	d.record(&EmergencySignalled{Sender: d.Fold().Sender(101), Path: ByStatus})
	return d.Fold().Alarms[0].ID
}

// merge lets desk a's events in first, and returns the state of both.
func (p *pair) merge() *State {
	for _, e := range slices.Concat(p.a.Pending(), p.b.Pending()) {
		p.a.Confirm(e)
		p.b.Confirm(e)
		p.stream = append(p.stream, e)
	}
	return p.a.Fold()
}

func (p *pair) wantConflicts(kinds ...string) *State {
	p.t.Helper()
	s := p.merge()
	var got []string
	for _, e := range p.stream {
		if slices.Contains(s.Conflicts, e.ID) {
			got = append(got, e.Fact.Kind())
		}
	}
	if !slices.Equal(got, kinds) {
		p.t.Fatalf("conflicts are %v, want %v", got, kinds)
	}
	return s
}

func TestTwoDesksThatAskForOneSeriesGetOneEach(t *testing.T) {
	if seats := newPair(t).merge().Seats; seats[0].Series != "A" || seats[1].Series != "B" {
		t.Fatal(seats)
	}
}

func TestOneRequestTakenTwiceHasOneTaker(t *testing.T) {
	p := newPair(t)
	p.a.hear(101, 5)
	p.merge()
	p.a.do(AnswerNext())
	p.b.do(AnswerNext())
	if s := p.wantConflicts("request.answered"); s.Winner(p.stream[len(p.stream)-1]) != "a" {
		t.Fatal("the loser is not told who has it")
	}
}

func TestLateAnswerLeavesANewRequestWaiting(t *testing.T) {
	p := newPair(t)
	p.a.hear(101, 5)
	p.merge()
	p.b.do(AnswerNext())
	p.a.hear(101, 0)
	if s := p.wantConflicts("request.answered"); s.Next() == nil {
		t.Fatal("the urgent request is gone")
	}
}

func TestSameFieldConflictsAndOthersSurvive(t *testing.T) {
	p := newPair(t)
	p.a.do(EditIncident("A0001", DetailChanges{Place: new("Hall")}))
	p.b.do(EditIncident("A0001", DetailChanges{Place: new("Tel")}))
	p.b.do(EditIncident("A0001", DetailChanges{Place: new("Telfs")}))
	p.b.do(EditIncident("A0001", DetailChanges{Keyword: new("Sturz")}))
	if in := p.wantConflicts("incident.edited", "incident.edited").Incidents["A0001"]; in.Details != (Details{Place: "Hall", Keyword: "Sturz"}) {
		t.Fatal(in.Details)
	}
	p.b.do(EditIncident("A0001", DetailChanges{Place: new("Telfs")}))
	if in := p.merge().Incidents["A0001"]; in.Details.Place != "Telfs" || in.Work.Desk != "b" {
		t.Fatalf("a correction that knew better gives %+v", in)
	}
}

func TestLateClosingDoesNotRecallAUnitThatItNeverKnewOf(t *testing.T) {
	p := newPair(t)
	p.a.do(Alert("A0001", "RTW 1"))
	p.b.do(CloseIncident("A0001", Cancelled))
	if s := p.wantConflicts("incident.closed"); s.Unit("RTW 1").Incident == "" {
		t.Fatal("the unit has lost its job")
	}
}

func TestLateStandingDownLeavesACrewInEmergencyItsJob(t *testing.T) {
	p := newPair(t)
	p.a.do(Alert("A0001", "RTW 1"))
	p.merge()
	p.a.emergency()
	p.b.do(StandDown("RTW 1"))
	if s := p.wantConflicts("unit.stood_down"); s.Unit("RTW 1").Incident == "" {
		t.Fatal("nothing says where to send help")
	}
}

func TestTakingBackHoldsOnlyIfNoOtherDeskWasThereFirst(t *testing.T) {
	p := newPair(t)
	p.b.do(p.b.do(Alert("A0001", "RTW 2")))
	p.wantConflicts()

	p.a.do(Alert("A0001", "RTW 1"))
	p.b.do(p.b.do(Alert("A0001", "RTW 2")))
	if in := p.wantConflicts("taken_back").Incidents["A0001"]; !slices.Contains(in.Units(), "RTW 1") {
		t.Fatal("the other desk's alert was undone")
	}
}

func TestEmergencyRaisedAtTwoDesksIsOneAlarmThatEitherAccepts(t *testing.T) {
	for _, apart := range []time.Duration{0, 20 * time.Second} {
		p := newPair(t)
		p.a.emergency()
		p.now = p.now.Add(apart)
		p.b.do(AcceptAlarm(p.b.emergency()))
		if s := p.wantConflicts(); len(s.Alarms) != 1 || s.Ringing() != nil || s.Alarms[0].AcceptedAt != "b" {
			t.Fatalf("%v apart: %+v", apart, s.Alarms)
		}
	}
}

func TestLateWorkNeverEndsAnotherDesksEmergency(t *testing.T) {
	t.Run("closed late", func(t *testing.T) {
		p := newPair(t)
		first, second := p.a.emergency(), p.b.emergency()
		p.a.do(All(AcceptAlarm(first), AssessAlarm(first, Danger)))
		p.b.do(All(AcceptAlarm(second), AssessAlarm(second, NoDanger), CloseAlarm(second, PressedByMistake)))
		if s := p.wantConflicts("alarm.accepted", "alarm.assessed", "alarm.closed"); !s.Silenced("RTW 1") {
			t.Fatal("the silence was lifted")
		}
	})
	t.Run("danger found late", func(t *testing.T) {
		p := newPair(t)
		first, second := p.a.emergency(), p.b.emergency()
		p.a.do(All(AcceptAlarm(first), CloseAlarm(first, PressedByMistake)))
		p.b.do(All(AcceptAlarm(second), AssessAlarm(second, Danger)))
		if s := p.merge(); !s.Silenced("RTW 1") || len(s.PastAlarms) > 0 {
			t.Fatalf("open %v, past %v", s.Alarms, s.PastAlarms)
		}
	})
	t.Run("accepted before it rang again", func(t *testing.T) {
		p := newPair(t)
		id := p.a.emergency()
		p.merge()
		p.a.do(AcceptAlarm(id))
		p.b.do(AcceptAlarm(id))
		p.now = p.now.Add(2 * quietSpell)
		p.a.emergency()
		if s := p.wantConflicts("alarm.accepted"); s.Ringing() == nil {
			t.Fatal("the new press was silenced")
		}
	})
}

func TestEchoesMergedLateBringNoRequestBack(t *testing.T) {
	p := newPair(t)
	for _, key := range []uint16{5, 3, 4} {
		p.a.hear(101, key)
		p.b.hear(101, key)
		p.now = p.now.Add(10 * time.Minute)
	}
	p.a.do(AnswerNext())
	p.b.hear(102, 5)
	if s := p.wantConflicts(); len(s.Queue()) != 1 || s.Next().CallSign != "RTW 2" || len(s.Echoes) != 3 {
		t.Fatalf("queue %v, echoes %v", s.Queue(), s.Echoes)
	}
}

func TestRosterFromADesksDaysAloneDoesNotReplaceTheRooms(t *testing.T) {
	p := newPair(t)
	p.b.id = "newcomer"
	p.b.record(&RosterChanged{Units: testRoster}, &RosterChanged{Units: testRoster[:1]})
	if s := p.wantConflicts("roster.changed"); len(s.Units) != len(testRoster) {
		t.Fatal(s.Roster)
	}
}

func TestMergedStateNeedsNoPrivatePartAndSurvivesACheckpoint(t *testing.T) {
	text := func(s *State) string {
		data, _ := json.Marshal(s)
		return string(data)
	}
	rapid.Check(t, func(rt *rapid.T) {
		p := newPair(t)
		for range 30 {
			d := rapid.SampledFrom([]*seated{p.a, p.b}).Draw(rt, "desk")
			unit := rapid.SampledFrom(testRoster[:2]).Draw(rt, "unit")
			commands := []Command{
				AnswerNext(), Alert("A0001", unit.CallSign), StandDown(unit.CallSign), CloseIncident("A0001", Cancelled),
				EditIncident("A0001", DetailChanges{Note: new(d.id)}), Book(unit.CallSign, EnRoute),
			}
			switch n := rapid.IntRange(0, len(commands)+2).Draw(rt, "step"); {
			case n < len(commands):
				if _, err := commands[n](d.Fold()); err == nil {
					d.do(commands[n])
				}
			case n == len(commands):
				p.merge()
			default:
				d.hear(unit.ISSI, rapid.Uint16Range(0, 9).Draw(rt, "key"))
			}
		}
		want, bare, restored, judged := p.merge(), NewState(), NewState(), NewState()
		for _, e := range p.stream {
			record, _ := e.Record()
			withheld, _ := record.Bare().Event()
			bare.Apply(withheld)
			withheld.Basis = restored.Verdict(e)
			judged.Apply(withheld)
			restored.Apply(e)
			if err := json.Unmarshal([]byte(text(restored)), restored); err != nil {
				rt.Fatal(err)
			}
		}
		if text(restored) != text(want) || !slices.Equal(bare.Conflicts, want.Conflicts) || !slices.Equal(judged.Conflicts, want.Conflicts) {
			rt.Fatalf("restored %s\nbare %s\nwant %s", text(restored), text(bare), text(want))
		}
	})
}

func TestIDsIsASet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		set, plain := IDs{}, map[string]bool{}
		for _, id := range rapid.SliceOfN(rapid.StringMatching(`[ab]?-?[01]?[0-9]?`), 0, 200).Draw(t, "ids") {
			if set.Add(EventID(id)) == plain[id] {
				t.Fatalf("%q in %v", id, set)
			}
			plain[id] = true
		}
	})
}
