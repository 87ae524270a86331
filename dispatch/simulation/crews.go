package simulation

import (
	"slices"
	"time"

	"funktisch/dispatch"
)

// A signal is something that a crew's radio sends. One of its contents is set.
type signal struct {
	from      dispatch.ISSI
	key       dispatch.Status
	emergency bool
	text      string
	position  *dispatch.Coordinates
}

// crews plays everyone who carries a radio. They go by the board, so they
// respond to whatever the dispatcher does.
type crews struct {
	dice
	// brisk shortens the waits that a person at the desk would sit through.
	brisk bool
	plans map[dispatch.CallSign]plan

	nextRequest, nextText, nextEmergency time.Time
	// eager counts the requests that follow closely, so that the first minute shows a queue.
	eager int
}

// A plan is the key that a crew presses next unless its situation changes.
type plan struct {
	status dispatch.Status
	job    dispatch.IncidentNumber
	key    dispatch.Status
	due    time.Time
}

func newCrews(seed uint64, now time.Time, brisk bool) *crews {
	c := &crews{dice: newDice(seed, 1), brisk: brisk, plans: map[dispatch.CallSign]plan{}}
	c.nextRequest, c.nextText = now.Add(time.Minute), now.Add(40*time.Minute)
	c.nextEmergency = now.Add(c.between(4*time.Hour, 7*time.Hour))
	if brisk {
		c.nextRequest, c.nextText, c.nextEmergency = now.Add(2*time.Second), now.Add(12*time.Second), now.Add(25*time.Second)
		c.eager = 3
	}
	return c
}

// act returns what the crews send now.
func (c *crews) act(s *dispatch.State, now time.Time) []signal {
	var signals []signal
	for _, u := range s.Units {
		key, due := c.due(u, now, func() (dispatch.Status, time.Duration) { return c.next(s, u) })
		if !due || u.ISSI == 0 || s.AlarmOf(u.CallSign) != nil {
			continue
		}
		c.pressed(u, now)
		signals = append(signals, signal{from: u.ISSI, key: key}, c.locate(s, u, key))
	}
	return append(signals, c.chatter(s, now)...)
}

// due returns the key that a crew presses next, and whether it is time. Next
// makes the plan whenever the crew's situation has changed.
func (c *crews) due(u *dispatch.Unit, now time.Time, next func() (dispatch.Status, time.Duration)) (dispatch.Status, bool) {
	p, ok := c.plans[u.CallSign]
	if !ok || p.status != u.Status || p.job != u.Incident {
		key, wait := next()
		p = plan{u.Status, u.Incident, key, now.Add(wait)}
		if !ok && u.Status != "" { // the crew was in the middle of this when we joined
			p.due = now.Add(c.between(wait/8, wait))
		}
		c.plans[u.CallSign] = p
	}
	return p.key, !now.Before(p.due)
}

// pressed has a crew press again in a while, if nothing comes of it.
func (c *crews) pressed(u *dispatch.Unit, now time.Time) {
	p := c.plans[u.CallSign]
	p.due = now.Add(5 * time.Minute)
	c.plans[u.CallSign] = p
}

// next decides what a crew does next, and after how long.
func (c *crews) next(s *dispatch.State, u *dispatch.Unit) (dispatch.Status, time.Duration) {
	minutes := func(least, most int) time.Duration {
		wait := c.between(time.Duration(least)*time.Minute, time.Duration(most)*time.Minute)
		if c.brisk {
			return wait / 3
		}
		return wait
	}
	job := s.Assignment(u)
	transports := u.Type == "RTW" || u.Type == "KTW" || u.Type == "NAH"
	switch {
	case job != nil && !job.Confirmed() && c.brisk:
		return dispatch.EnRoute, c.between(4*time.Second, 9*time.Second)
	case job != nil && !job.Confirmed():
		return dispatch.EnRoute, c.between(35*time.Second, 110*time.Second)
	case u.Status == "" && u.Type != "RTW" && u.Type != "NEF" && c.percent(15):
		return dispatch.OffDuty, c.between(0, time.Minute)
	case u.Status == "":
		return dispatch.FreeAtStation, c.between(0, time.Minute)
	case u.Status == dispatch.FreeByRadio:
		return dispatch.FreeAtStation, minutes(8, 20)
	case u.Status == dispatch.FreeAtStation:
		return dispatch.OnBreak, minutes(90, 600)
	case u.Status == dispatch.OnBreak:
		return dispatch.FreeAtStation, minutes(28, 35)
	case u.Status == dispatch.OffDuty:
		return dispatch.FreeAtStation, minutes(360, 720)
	case job == nil: // stood down
		return dispatch.FreeByRadio, c.between(10*time.Second, 30*time.Second)
	case u.Status == dispatch.EnRoute:
		return dispatch.OnScene, minutes(3, 11)
	case u.Status == dispatch.OnScene && slices.Contains(s.Rules.Statuses(), dispatch.AtPatient) && c.percent(55):
		return dispatch.AtPatient, minutes(1, 3)
	case u.Status == dispatch.Transporting:
		return dispatch.AtDestination, minutes(7, 18)
	case u.Status == dispatch.AtDestination:
		return dispatch.FreeByRadio, minutes(8, 16)
	case transports && c.percent(85):
		return dispatch.Transporting, minutes(10, 22)
	default:
		return dispatch.FreeByRadio, minutes(12, 24)
	}
}

// locate makes up the position of a unit in a status.
func (c *crews) locate(s *dispatch.State, u *dispatch.Unit, status dispatch.Status) signal {
	at, _ := townOf(u.Station)
	spread := 0.0005
	if in := s.Incidents[u.Incident]; in != nil && status != dispatch.EnRoute && status != dispatch.FreeAtStation && status != dispatch.OnBreak {
		if scene, ok := townOf(in.Details.Place); ok {
			at = scene
		}
		spread = 0.006
	}
	near := func(degrees float64) float64 { return float64(int((degrees+spread*(2*c.Float64()-1))*1e5)) / 1e5 }
	return signal{from: u.ISSI, position: &dispatch.Coordinates{Lat: near(at.Lat), Lon: near(at.Lon)}}
}

// chatter is what no status calls for: requests, texts and, rarely, an emergency.
func (c *crews) chatter(s *dispatch.State, now time.Time) []signal {
	var signals []signal
	// due sets a timer anew once it has run out, and picks who acts.
	due := func(timer *time.Time, forFortyUnits, ifBrisk time.Duration, fits func(*dispatch.Unit) bool) *dispatch.Unit {
		if now.Before(*timer) {
			return nil
		}
		mean := forFortyUnits * 40 / time.Duration(max(len(s.Units), 1))
		if c.brisk {
			mean = ifBrisk
		}
		*timer = now.Add(c.between(mean/2, mean*3/2))
		return c.someone(s, fits)
	}
	working := func(u *dispatch.Unit) bool { return u.Incident != "" && !u.Request.Open() }
	onScene := func(u *dispatch.Unit) bool {
		return u.Type == "RTW" && !u.Request.Open() && (u.Status == dispatch.OnScene || u.Status == dispatch.AtPatient)
	}

	// An unattended demo must not fill up, so the queue and the texts have a ceiling.
	if u := due(&c.nextRequest, 3*time.Minute, 22*time.Second, working); u != nil && len(s.Queue()) < 5 {
		key := dispatch.WishToSpeak
		if c.eager == 1 || c.eager == 0 && c.percent(20) {
			key = dispatch.UrgentWishToSpeak
		}
		signals = append(signals, signal{from: u.ISSI, key: key})
		if c.eager > 0 {
			c.eager, c.nextRequest = c.eager-1, now.Add(6*time.Second)
		}
	}
	unread := slices.ContainsFunc(s.Texts, func(t dispatch.Text) bool { return !t.Read })
	if u := due(&c.nextText, 40*time.Minute, 4*time.Minute, working); u != nil && !unread {
		signals = append(signals, signal{from: u.ISSI, text: pick(c.dice, tirol().Texts)})
	}
	if u := due(&c.nextEmergency, 24*time.Hour, 15*time.Minute, onScene); u != nil && len(s.Alarms) == 0 {
		radio := u.ISSI
		if len(u.Handhelds) > 0 {
			radio = u.Handhelds[0]
		}
		signals = append(signals, signal{from: radio, emergency: true}, c.locate(s, u, u.Status))
	}
	return signals
}

// someone picks a crew on duty, and one that fits if there is any.
func (c *crews) someone(s *dispatch.State, fits func(*dispatch.Unit) bool) *dispatch.Unit {
	units := slices.DeleteFunc(slices.Clone(s.Units), func(u *dispatch.Unit) bool {
		return u.ISSI == 0 || u.Status == dispatch.OffDuty || s.AlarmOf(u.CallSign) != nil
	})
	if slices.ContainsFunc(units, fits) {
		units = slices.DeleteFunc(units, func(u *dispatch.Unit) bool { return !fits(u) })
	}
	if len(units) == 0 {
		return nil
	}
	return pick(c.dice, units)
}
