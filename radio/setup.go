package radio

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

const (
	checkEvery = 10 * time.Second
	// recheckAfter replaces checkEvery while a route may work on a second try.
	recheckAfter = 2 * time.Second
)

// setup is what the radio has been told to forward. It forgets that when it
// restarts, and a serial cable does not show a restart.
type setup struct {
	ready     bool
	nextCheck time.Time
	routes    []*route
	listing   map[string]bool // the routes in the latest answer to AT+CTSP?
	echoOff   bool            // the radio was seen to obey ATE0
}

type route struct {
	service string // layer and service, such as "2,20"
	wanted  string // profile in the settings
	profile string // profile that the radio took; empty if none
	listed  bool   // the radio has listed it, so its absence means a restart
	refused int    // times in a row
}

const (
	profilePC, profileBoth = "1", "2"
	statusService          = "2,20"
)

var (
	routeCommand = regexp.MustCompile(`^AT\+CTSP=([12]),(\d+(?:,\d+)?)$`)
	routeNames   = map[string]string{
		statusService: "status", "0,0": "calls", "3,10": "positions",
		"3,130": "text", "3,137": "popup", "3,2": "simple-text", "3,9": "simple-popup",
		"3,138": "text-parts", "3,140": "data-parts", "1,11": "groups",
	}
)

// setUp sends every set-up command, whatever the radio thinks of the others.
func (s *session) setUp() {
	s.routes, s.echoOff = nil, false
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
	s.listRoutes()
	s.askIdentity()
	s.askCondition()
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
	for try := 0; try < 3 && (errors.Is(err, pei.ErrBusy) || errors.Is(err, errNoAnswer)) && s.regainStep(); try++ {
		err = s.command(command)
	}
	return err
}

// register asks for a route with the profile that worked or is wanted, and
// then with the other.
func (s *session) register(r *route) {
	profiles := []string{profilePC, profileBoth}
	if r.profile == profileBoth || r.profile == "" && r.wanted == profileBoth {
		slices.Reverse(profiles)
	}
	for _, profile := range profiles {
		switch err := s.insist(r.command(profile)); {
		case err == nil || errors.Is(err, pei.ErrAlreadyRegistered):
			r.profile, r.refused = profile, 0
			return
		case errors.Is(err, errNoAnswer):
			return // says nothing about the route
		}
	}
	r.profile, r.listed = "", false
	r.refused++
}

func (r *route) command(profile string) string { return "AT+CTSP=" + profile + "," + r.service }

// listRoutes reports whether a route that the radio once listed is gone.
func (s *session) listRoutes() (forgotten bool) {
	s.listing = map[string]bool{}
	if !s.regainStep() || s.command("AT+CTSP?") != nil {
		return false
	}
	for _, r := range s.routes {
		listed := s.listing[r.command(r.profile)]
		forgotten = forgotten || r.listed && !listed
		r.listed = listed
	}
	return forgotten
}

// check finds out whether the radio has restarted. The routes that it does not
// list are sent again, which is harmless and covers a radio that lists none.
func (s *session) check() {
	// Twice, because noise may have eaten a line of the list.
	if before := s.listedRoutes(); s.listRoutes() {
		for _, r := range before {
			r.listed = true
		}
		if s.listRoutes() {
			s.restarted()
		}
	}
	for _, r := range s.routes {
		if s.ready && !s.listing[r.command(r.profile)] {
			s.register(r)
		}
	}
	if s.ready {
		s.askCondition()
		s.scheduleCheck()
		s.assess()
	}
}

func (s *session) listedRoutes() []*route {
	return slices.DeleteFunc(slices.Clone(s.routes), func(r *route) bool { return !r.listed })
}

func (s *session) scheduleCheck() {
	s.nextCheck = time.Now().Add(checkEvery)
	if slices.ContainsFunc(s.routes, func(r *route) bool { return r.profile == "" && r.refused < 3 }) {
		s.nextCheck = time.Now().Add(recheckAfter)
	}
}

// noteEcho watches for the echo's return, which is the quickest sign of a
// restart, and the only one from a radio that does not list its routes.
func (s *session) noteEcho(echoed bool) {
	returned := echoed && s.echoOff && s.ready
	s.echoOff = !echoed
	switch {
	case returned && len(s.listedRoutes()) > 0:
		s.nextCheck = time.Now()
	case returned:
		s.restarted()
	}
}

func (s *session) restarted() {
	s.ready = false
	s.health.Restarts++
	s.setState(Down, FaultRestarted, nil)
}

func (s *session) forwardsStatuses() bool {
	i := slices.IndexFunc(s.routes, func(r *route) bool { return r.service == statusService && r.profile != "" })
	// A site may set the route with a command that is not understood here.
	return i >= 0 || !slices.ContainsFunc(s.routes, func(r *route) bool { return r.service == statusService })
}

// radioAnswers reports whether the radio sees a protocol's messages too, and
// so sends the delivery reports itself.
func (s *session) radioAnswers(p sds.Protocol) bool {
	service := fmt.Sprintf("3,%d", p)
	return slices.ContainsFunc(s.routes, func(r *route) bool { return r.service == service && r.profile == profileBoth })
}

func (s *session) routeHealth() []Route {
	var routes []Route
	for _, r := range s.routes {
		routes = append(routes, Route{
			Name:    cmp.Or(routeNames[r.service], r.service),
			Command: r.command(cmp.Or(r.profile, r.wanted)),
			Works:   r.profile != "",
		})
	}
	return routes
}

func (s *session) onListedRoute(l pei.Line) {
	const maxListed = 256
	if s.listing != nil && len(s.listing) < maxListed {
		s.listing["AT+CTSP="+strings.ReplaceAll(string(l.Rest), " ", "")] = true
	}
}
