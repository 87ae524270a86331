package radio

import (
	"errors"
	"slices"
	"time"

	"funktisch/radio/pei"
)

const (
	checkEvery = 10 * time.Second
	// recheckAfter replaces checkEvery while a route may work on a second try.
	recheckAfter = 2 * time.Second
	quickTries   = 3
)

// setup is what the radio has been told to forward. It forgets that when it
// restarts, and a serial cable does not show a restart.
type setup struct {
	ready     bool
	nextCheck time.Time
	routes    []*route
	listing   map[string]bool // the routes in the latest answer to AT+CTSP?
	unechoed  int             // commands in a row that did not come back
}

// setUp sends every set-up command, whatever the radio thinks of the others.
func (s *session) setUp() {
	s.routes, s.unechoed = nil, 0
	clear(s.ignored)
	for _, command := range s.config.Setup {
		if !s.regainStep() {
			return
		}
		if m := routeCommand.FindStringSubmatch(normalise(command)); m != nil {
			r := &route{wanted: m[1], service: m[2]}
			s.routes = append(s.routes, r)
			s.register(r)
		} else {
			_ = s.insist(command) // the link works with echo and in any character set
		}
	}
	// It may be another radio than last time.
	s.health.Maker, s.health.Model, s.health.Own, s.health.Group = "", "", 0, 0
	s.health.Registration, s.health.Mode, s.health.SignalDBm, s.health.SignalKnown = "", "", 0, false
	s.decoder.own = 0
	s.routesMissing()
	// The queries that a radio is slow about can wait until the link is up.
	for s.planQueries(); s.inStep && len(s.queries) > 0; {
		s.askNext()
	}
	if s.ready = s.regainStep(); s.ready {
		s.scheduleCheck()
		s.assess()
	}
}

// regainStep lets a series of commands go on after one got no answer.
func (s *session) regainStep() bool {
	for !s.inStep && !s.ended && time.Since(s.answered) < silentAfter {
		s.getInStep()
	}
	return s.inStep && !s.ended
}

// insist repeats a harmless command to a radio that is busy or missed it.
func (s *session) insist(command string) error {
	err := errNoAnswer
	for try := 0; try < 3 && (errors.Is(err, pei.ErrBusy) || errors.Is(err, errNoAnswer)) && s.giveWay(); try++ {
		err = s.command(command)
	}
	return err
}

// routesMissing asks for the list of routes, and reports whether one that the
// radio once listed is gone.
func (s *session) routesMissing() (missing bool) {
	s.listing = map[string]bool{}
	if !s.ask("AT+CTSP?") {
		return false
	}
	for _, r := range s.routes {
		listed := s.listing[r.command(r.profile)]
		missing = missing || r.listed && !listed
		r.listed = r.listed || listed
	}
	return missing
}

// check finds out whether the radio has restarted. The routes that it does not
// list are sent again, which is harmless and covers a radio that lists none.
func (s *session) check() {
	missing := s.routesMissing()
	if missing {
		missing = s.routesMissing() // noise may have eaten a line of the list
	}
	if missing && s.ready {
		s.restarted()
	}
	for _, r := range s.routes {
		if s.ready && !s.listing[r.command(r.profile)] {
			s.register(r)
		}
	}
	s.planQueries()
	s.scheduleCheck()
}

func (s *session) scheduleCheck() {
	s.nextCheck = time.Now().Add(checkEvery)
	if slices.ContainsFunc(s.routes, func(r *route) bool { return (r.profile == "" || r.refused > 0) && r.refused < quickTries }) {
		s.nextCheck = time.Now().Add(recheckAfter)
	}
}

// noteEcho watches for the echo's return, which is the quickest sign of a
// restart, and the only one from a radio that does not list its routes.
func (s *session) noteEcho(echoed bool) {
	const sureAfter = 3 // noise can hide an echo or two
	if !echoed {
		s.unechoed++
		return
	}
	if s.ready && s.unechoed >= sureAfter {
		s.restarted()
	}
	s.unechoed = 0
}

func (s *session) restarted() {
	s.ready = false
	s.health.Restarts++
	s.setState(Down, FaultRestarted, nil)
}
