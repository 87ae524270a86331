package report

import "time"

// Load counts incidents by the time of their call.
type Load struct {
	ByHour [24]HourOfDay `json:"by_hour"`
	// Course follows the period in steps.
	Step   Step   `json:"step"`
	Course []Slot `json:"course"`
	// Untimed counts the incidents whose call has no time.
	Untimed int `json:"untimed"`
}

// A Count is a number of incidents and of the units sent to them.
type Count struct {
	Incidents   int `json:"incidents"`
	Assignments int `json:"assignments"`
}

func (c *Count) add(o Count) { *c = Count{c.Incidents + o.Incidents, c.Assignments + o.Assignments} }

// An HourOfDay sums up one hour of the clock over all days.
type HourOfDay struct {
	Count
	// Seconds is how much of the period lies in that hour.
	Seconds int `json:"seconds"`
	// Peak is the most incidents that it had on one day.
	Peak int `json:"peak"`
}

// A Slot is one step of a period.
type Slot struct {
	Start time.Time `json:"start"`
	Count
}

// A Step is the length of a [Slot].
type Step string

// The steps: hours for up to three days, and days for up to a quarter.
const (
	Hourly  Step = "hour"
	Daily   Step = "day"
	Monthly Step = "month"
)

// start returns the beginning of the step that a time lies in.
func (s Step) start(t time.Time) time.Time {
	switch year, month, day := t.Date(); s {
	case Monthly:
		return time.Date(year, month, 1, 0, 0, 0, 0, t.Location())
	case Daily:
		return time.Date(year, month, day, 0, 0, 0, 0, t.Location())
	default: // not by its date, which would join the two hours that autumn repeats
		return t.Truncate(time.Minute).Add(-time.Duration(t.Minute()) * time.Minute)
	}
}

type loadTally struct {
	// hours holds the counts by the Unix time at which their hour starts.
	hours   map[int64]*Count
	first   time.Time
	untimed int
}

func (t *loadTally) count(call time.Time, assignments, weight int) {
	if call.IsZero() {
		t.untimed += weight
		return
	}
	t.first = earlier(t.first, call)
	entry(t.hours, Hourly.start(call).Unix()).add(Count{weight, weight * assignments})
}

func (t *loadTally) result(p period) Load {
	const day = 24 * time.Hour
	l := Load{Step: Monthly, Course: []Slot{}, Untimed: t.untimed}
	if length := p.to.Sub(p.from); length <= 3*day {
		l.Step = Hourly
	} else if length <= 93*day {
		l.Step = Daily
	}
	if p.from.IsZero() {
		return l
	}
	for hour := Hourly.start(p.local(p.from)); !hour.After(p.to); hour = hour.Add(time.Hour) {
		var count Count
		if counted := t.hours[hour.Unix()]; counted != nil {
			count = *counted
		} else if hour.Equal(p.to) {
			break
		}
		h := &l.ByHour[hour.Hour()]
		h.add(count)
		h.Seconds, h.Peak = h.Seconds+seconds(p.overlap(hour, hour.Add(time.Hour))), max(h.Peak, count.Incidents)
		if start := l.Step.start(hour); len(l.Course) == 0 || !l.Course[len(l.Course)-1].Start.Equal(start) {
			l.Course = append(l.Course, Slot{Start: start})
		}
		l.Course[len(l.Course)-1].add(count)
	}
	return l
}
