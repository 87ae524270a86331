package report

import (
	"testing"
	"time"

	"funktisch/dispatch"
)

func TestBreaksAreApartFromNotBeingReady(t *testing.T) {
	r := newRoom(t, start)
	r.drive("RTW 1", 0, "2")
	r.drive("RTW 1", 30, "9", "2")
	r.do(dispatch.BookNotReady("RTW 1", "Tanken"))
	r.drive("RTW 1", 10, "2", "9")
	r.wait(5 * time.Minute)
	r.undo() // that break was booked for the wrong unit
	r.job("RTW 1", 7, "")
	r.drive("RTW 1", 20, "6")
	r.wait(5 * time.Hour)

	units := r.all().Units
	equal(t, units[0], Unit{
		CallSign: "RTW 1", Type: "RTW", Station: "Hall", Assignments: 1, OnDuty: 140 * 60, Busy: 35 * 60, Utilisation: new(0.25),
		Breaks: Spells{1, 30 * 60}, NotReady: Spells{1, 10 * 60},
	})
	equal(t, units[1], Unit{CallSign: "RTW 2", Type: "RTW", Station: "Telfs"})
	equal(t, r.report(start.Add(45*time.Minute), start.Add(time.Hour)).Units[0].Breaks, Spells{0, 15 * 60})
}

func TestRequestsWaitUntilAnAnswerThatStands(t *testing.T) {
	r := newRoom(t, start)
	r.drive("RTW 1", 0, "3", "5", "4")
	r.wait(10 * time.Second)
	r.do(dispatch.Answer("RTW 1"))
	r.undo()
	r.wait(20 * time.Second)
	r.do(dispatch.Answer("RTW 1"))
	r.drive("RTW 2", 1, "5", "0")
	r.wait(4 * time.Second)
	r.do(dispatch.Answer("RTW 2"), dispatch.Book("NEF 1", "5"))

	got := map[int][4]int{}
	for _, rank := range r.all().Requests {
		got[rank.Rank] = brief(rank.Distribution)
	}
	equal(t, got, map[int][4]int{2: {0, 0, 0, -1}, 3: {1, 0, 0, 4}, 4: {1, 0, 0, 30}, 5: {0, 0, 0, -1}, 6: {0, 0, 1, -1}})
}

func TestEveryEmergencyIsListedWithItsFirstAcceptance(t *testing.T) {
	r := newRoom(t, start)
	press := &dispatch.EmergencySignalled{Sender: r.Sender(1)}
	const many = 70 // more than the state keeps
	for range many {
		r.record(press)
		id := r.Alarms[0].ID
		r.wait(5 * time.Second)
		r.do(dispatch.AcceptAlarm(id))
		r.wait(2 * time.Minute)
		r.record(press)
		r.do(dispatch.AcceptAlarm(id), dispatch.AssessAlarm(id, dispatch.Danger), dispatch.CloseAlarm(id, dispatch.ButtonTested))
		r.undo()
		r.do(dispatch.CloseAlarm(id, dispatch.ThreatOver))
	}
	r.record(press)

	got, closed := r.all().Emergencies, start.Add(125*time.Second)
	equal(t, brief(got.Accepted), [4]int{many, 0, 1, 5})
	equal(t, []int{got.N, len(got.List)}, []int{many + 1, many + 1})
	equal(t, got.List[0], Emergency{"RTW 1", start, start.Add(5 * time.Second), closed, time.Time{}, closed, dispatch.Danger, dispatch.ThreatOver})
}

func TestOutagesAndDeafness(t *testing.T) {
	r := newRoom(t, start)
	equal(t, r.all().Radio.Known, false)
	minute := func(n int) time.Time { return start.Add(time.Duration(n) * time.Minute) }
	radio := func(at int, name, cause string) {
		r.now = minute(at)
		r.record(&dispatch.RadioChanged{Radio: name, Up: cause == "", Cause: cause})
	}
	radio(0, "A", "")
	radio(0, "B", "")
	radio(10, "A", "unplugged")
	radio(15, "B", "no-network")
	radio(17, "B", "")
	radio(20, "A", "")
	radio(30, "B", "stopped") // and never set up again
	radio(50, "A", "interrupted")
	radio(51, "A", "")
	radio(60, "A", "silent")
	r.wait(time.Minute)

	equal(t, r.report(minute(12), time.Time{}).Radio, Radio{true, 4, (2 + 21 + 1) * 60, []Outage{
		{"A", minute(12), minute(20), "unplugged", false},
		{"B", minute(15), minute(17), "no-network", false},
		{"A", minute(30), minute(51), "interrupted", false},
		{"A", minute(60), minute(61), "silent", true},
	}})
}
