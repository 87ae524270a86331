package radio

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

// route is one AT+CTSP command of the set-up, and what became of it.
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

// register asks for a route with the wanted profile, and then with the other.
// One that has worked is given up only when it is refused twice.
func (s *session) register(r *route) {
	profiles := []string{profilePC, profileBoth}
	if cmp.Or(r.profile, r.wanted) == profileBoth {
		slices.Reverse(profiles)
	}
	firstDoubt := r.profile != "" && r.refused == 0
	if firstDoubt {
		profiles = profiles[:1]
	}
	for _, profile := range profiles {
		switch err := s.insist(r.command(profile)); {
		case err == nil || errors.Is(err, pei.ErrAlreadyRegistered):
			r.listed = r.listed && r.profile == profile
			r.profile, r.refused = profile, 0
			return
		case errors.Is(err, errNoAnswer):
			return // says nothing about the route
		}
	}
	if r.refused++; !firstDoubt {
		r.profile, r.listed = "", false
	}
}

func (r *route) command(profile string) string { return "AT+CTSP=" + profile + "," + r.service }

// forwardsStatuses trusts a set-up without a status route: the site may set it
// with a command that is not understood here, or in the radio's programming.
func (s *session) forwardsStatuses() bool {
	asked := false
	for _, r := range s.routes {
		if r.service == statusService && r.profile != "" {
			return true
		}
		asked = asked || r.service == statusService
	}
	return !asked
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
