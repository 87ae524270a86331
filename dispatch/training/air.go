package training

import (
	"cmp"
	"slices"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/simulation"
	"funktisch/radio"
)

// air is the crews' side of the radio.
type air struct {
	crews *simulation.Responders
	// nextCue is the place of the next among the exercise's cues. Due holds those
	// that wait for the radio to work, or for a crew to be sent.
	nextCue int
	due     []cue
	// scripted counts the statuses of each unit's running job that are yet to come.
	scripted map[dispatch.CallSign]int
	// away holds the units that the simulation has to bring home.
	away map[dispatch.CallSign]bool

	unplugged bool
	backAt    time.Time

	conversations
}

func newAir(x *Exercise, crews *simulation.Responders) air {
	a := air{crews: crews, scripted: map[dispatch.CallSign]int{}, away: map[dispatch.CallSign]bool{}, conversations: newConversations()}
	for _, c := range x.cues {
		if c.job != "" && c.key != "" {
			a.scripted[c.unit]++
		}
	}
	return a
}

// patience is how long a cue waits for the trainee to send a crew to its call.
const patience = 10 * time.Minute

// transmit puts on the air what is due, and reports whether there was anything.
func (s *Session) transmit() (sent bool) {
	now, snapshot := s.Now(), s.Snapshot()
	for cues := s.Exercise.cues; s.nextCue < len(cues) && !cues[s.nextCue].at.After(now); s.nextCue++ {
		s.cue(cues[s.nextCue])
	}
	if down := now.Before(s.backAt); down != s.unplugged {
		if s.unplugged = down; down {
			s.terminal.Unplug()
		} else {
			s.terminal.Plug()
		}
		return true
	}
	if s.unplugged || !receiving(snapshot) { // crews try again until they get through
		return false
	}
	state := snapshot.State
	s.report(state, now)
	s.due = slices.DeleteFunc(s.due, func(c cue) bool {
		u := s.cast(state, c)
		if u == nil && (c.radio == 0 || c.call != "" && c.unit == "") {
			return c.call == "" || now.Sub(c.at) > patience
		}
		sent = s.play(state, u, c) || sent
		return true
	})
	for _, u := range state.Units {
		if s.simulated(u) {
			sent = s.crews.Play(s.terminal, state, u, now) || sent
		} else {
			s.crews.Rest(u.CallSign)
		}
	}
	return sent
}

func (s *Session) cue(c cue) {
	if c.outage > 0 {
		s.backAt = later(s.backAt, s.Now().Add(c.outage))
	} else {
		s.due = append(s.due, c)
	}
}

// simulated reports whether a crew is the simulation's, and not the recording's:
// on a job for which no statuses are recorded, and on the way home from one.
func (s *Session) simulated(u *dispatch.Unit) bool {
	switch {
	case u.Incident != "":
		s.away[u.CallSign] = true
		running := s.Exercise.opening.Unit(u.CallSign)
		return s.scripted[u.CallSign] == 0 || running == nil || running.Incident != u.Incident
	case u.Status == dispatch.FreeAtStation || u.Status == dispatch.OffDuty || u.Status == dispatch.OnBreak || u.Status == "":
		delete(s.away, u.CallSign)
	}
	return s.away[u.CallSign]
}

// cast returns the unit that plays a cue: the one named if it is on the cue's
// call, else one of its type that is, else any that is, else the one named.
func (s *Session) cast(state *dispatch.State, c cue) *dispatch.Unit {
	named := state.Unit(c.unit)
	i := slices.IndexFunc(s.active, func(live *liveCall) bool { return live.id == c.call })
	if c.call == "" || i < 0 || s.active[i].in(state) == nil {
		return named
	}
	var best *dispatch.Unit
	for _, name := range s.active[i].in(state).Units() {
		switch u := state.Unit(name); {
		case u == nil || u.ISSI == 0:
		case u == named:
			return u
		case best == nil, named != nil && u.Type == named.Type && best.Type != named.Type:
			best = u
		}
	}
	return cmp.Or(best, named)
}

// play sends a cue from a unit or, with none, from a radio that nobody knows.
func (s *Session) play(state *dispatch.State, u *dispatch.Unit, c cue) bool {
	if u == nil {
		u = &dispatch.Unit{Listing: dispatch.Listing{CallSign: c.unit, ISSI: c.radio}}
	}
	outside := u.Status == dispatch.OnScene || u.Status == dispatch.AtPatient
	from := radio.ISSI(u.ISSI)
	if slices.Contains(u.Handhelds, c.radio) {
		from = radio.ISSI(c.radio)
	} else if c.radio == 0 && c.emergency != nil && outside && len(u.Handhelds) > 0 {
		from = radio.ISSI(u.Handhelds[0])
	}
	if c.job != "" && c.key != "" {
		s.scripted[c.unit]--
	}
	switch {
	case from == 0:
		return false
	case c.emergency != nil:
		s.signalled[u.CallSign] = c.emergency
		s.terminal.Status(from, 0)
		if in := state.Incidents[u.Incident]; in != nil && outside {
			if at, located := state.Locate(in.Details.Place); located {
				s.terminal.Position(from, at.Lat, at.Lon, true)
			}
		}
		return s.terminal.Call(from, true)
	case c.text != "":
		s.skipping = false
		return s.terminal.Text(from, c.text)
	case c.isRequest():
		s.toSay[u.CallSign] = append(s.toSay[u.CallSign], c)
	case u.Incident != c.job: // the trainee has given the unit something else to do
		return false
	case c.position != nil:
		s.terminal.Position(from, c.position.Lat, c.position.Lon, false)
		return false // when exactly it arrives does not matter
	case c.job == "":
		delete(s.away, u.CallSign)
	}
	value, ok := state.Value(c.key)
	return ok && s.terminal.Status(from, value)
}

// How long after arriving a crew has something to report.
const (
	reportAfter = 90 * time.Second
	pzcAfter    = 5 * time.Minute
)

// report has crews on scene ask to speak, for their situation report and their PZC.
func (s *Session) report(state *dispatch.State, now time.Time) {
	for _, c := range s.active {
		in := c.in(state)
		if in == nil || (c.reported || c.report == "") && len(c.carriers) == len(c.patients) {
			continue
		}
		for _, a := range in.Assignments {
			u := state.Unit(a.Unit)
			if !a.Active() || !a.Arrived() || u == nil || u.ISSI == 0 || state.AlarmOf(a.Unit) != nil {
				continue
			}
			there := now.Sub(later(a.Arrival(), s.Exercise.Start))
			request := cue{at: now, unit: a.Unit, call: c.id, key: dispatch.WishToSpeak}
			if !c.reported && c.report != "" && there >= reportAfter {
				c.reported, request.says = true, c.report
				s.cue(request)
			}
			if simulation.CanCarry(a) && len(c.carriers) < len(c.patients) && !slices.Contains(c.carriers, a.Unit) && (there >= pzcAfter || !a.S7.IsZero()) {
				request.says, c.carriers = c.patients[len(c.carriers)].says, append(c.carriers, a.Unit)
				request.patient = len(c.carriers)
				s.cue(request)
			}
		}
	}
}
