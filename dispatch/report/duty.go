package report

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"funktisch/dispatch"
)

// A Unit says how a unit spent the period, as the board showed it.
type Unit struct {
	CallSign    dispatch.CallSign `json:"call_sign"`
	Type        string            `json:"type,omitempty"`
	Station     string            `json:"station,omitempty"`
	Assignments int               `json:"assignments"`
	// Skipped counts the statuses that are missing on them.
	Skipped int `json:"missing_statuses"`
	// OnDuty is all the time in a known status other than 6, and Busy the part
	// of it on a job of any kind.
	OnDuty      int      `json:"on_duty_seconds"`
	Busy        int      `json:"busy_seconds"`
	Utilisation *float64 `json:"utilisation"`
	Breaks      Spells   `json:"breaks"`
	// NotReady is a 9 that is no break.
	NotReady Spells `json:"not_ready"`
}

// Spells counts those that began in the period, and the time of all within it.
type Spells struct {
	N       int `json:"n"`
	Seconds int `json:"seconds"`
}

type activity int

const (
	absent activity = iota // off duty, or not heard of yet
	free
	busy
	resting
	notReady
	activities
)

func activityOf(s *dispatch.State, u *dispatch.Unit) activity {
	switch {
	case u.Incident != "":
		return busy
	case u.Status == "" || u.Status == dispatch.OffDuty:
		return absent
	case u.Status == dispatch.FreeByRadio || u.Status == dispatch.FreeAtStation:
		return free
	case u.Status != dispatch.OnBreak:
		return busy
	case u.NotReady || s.Rules.Region == dispatch.Germany:
		return notReady
	default:
		return resting
	}
}

// A spell lasts until the next one begins.
type spell struct {
	activity activity
	since    time.Time
}

// openSpells is how many of a unit's spells stay uncounted, since the actions
// that began them may be taken back.
const openSpells = 16

type duty struct {
	dispatch.Listing
	spells []spell
	times  [activities]time.Duration
	counts [activities]int
}

type dutyTally struct {
	period
	units map[dispatch.CallSign]*duty
}

// see looks at a unit after an event. A change that takes an action back is as
// if that had never been.
func (t *dutyTally) see(s *dispatch.State, u *dispatch.Unit, at time.Time, takenBack bool) {
	if u != nil {
		d := entry(t.units, u.CallSign)
		d.Listing = u.Listing
		t.change(d, activityOf(s, u), at, takenBack)
	}
}

func (t *dutyTally) seeAll(s *dispatch.State, at time.Time, takenBack bool) {
	for _, u := range s.Units {
		t.see(s, u, at, takenBack)
	}
	for name, d := range t.units {
		if s.Unit(name) == nil {
			t.change(d, absent, at, false)
		}
	}
}

func (t *dutyTally) change(d *duty, now activity, at time.Time, takenBack bool) {
	switch n := len(d.spells); {
	case n == 0:
		d.spells = append(d.spells, spell{now, at})
	case d.spells[n-1].activity == now:
	case takenBack && n > 1 && d.spells[n-2].activity == now:
		d.spells = d.spells[:n-1]
	default:
		d.spells = append(d.spells, spell{now, later(at, d.spells[n-1].since)})
		t.settle(d, openSpells)
	}
}

// settle counts all but a unit's last few spells.
func (t *dutyTally) settle(d *duty, keep int) {
	for ; len(d.spells) > keep; d.spells = d.spells[1:] {
		s := d.spells[0]
		d.times[s.activity] += t.overlap(s.since, d.spells[1].since)
		if t.holds(s.since) {
			d.counts[s.activity]++
		}
	}
}

// result adds the times to what the incidents have shown of each unit. It lists
// the roster in its order, and then the other units that did anything.
func (t *dutyTally) result(s *dispatch.State, end time.Time, units map[dispatch.CallSign]*Unit) []Unit {
	for name, d := range t.units {
		d.spells = append(d.spells, spell{absent, end})
		t.settle(d, 1)
		u := entry(units, name)
		u.Type, u.Station = d.Type, d.Station
		u.Busy, u.OnDuty = seconds(d.times[busy]), seconds(d.times[free]+d.times[busy]+d.times[resting]+d.times[notReady])
		u.Utilisation = Share(u.Busy, u.OnDuty)
		u.Breaks = Spells{d.counts[resting], seconds(d.times[resting])}
		u.NotReady = Spells{d.counts[notReady], seconds(d.times[notReady])}
	}
	place := map[dispatch.CallSign]int{}
	for i, l := range s.Roster {
		place[l.CallSign] = i - len(s.Roster)
	}
	all := []Unit{}
	for _, name := range slices.Sorted(maps.Keys(units)) {
		if u := units[name]; place[name] < 0 || u.Assignments+u.OnDuty > 0 {
			u.CallSign = name
			all = append(all, *u)
		}
	}
	return sorted(all, func(a, b Unit) int { return cmp.Compare(place[a.CallSign], place[b.CallSign]) })
}
