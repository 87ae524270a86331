package radio

import (
	"errors"
	"strings"
	"time"

	"funktisch/radio/pei"
)

var (
	registrations = map[int]Registration{0: Searching, 1: Home, 2: NotRegistered, 3: Rejected, 5: Visiting}
	modes         = map[int]Mode{0: ModeNetwork, 1: ModeDirect, 5: ModeGateway, 6: ModeRepeater}
)

// ignoredFor is how long a query that got no answer is left out, since each
// one holds up the link for seconds.
const ignoredFor = time.Minute

// survey is what the radio is about to be asked about itself.
type survey struct {
	queries []string
	ignored map[string]time.Time // when a query last got no answer
}

func (s *session) planQueries() {
	s.queries = nil
	if s.health.Own == 0 {
		s.queries = append(s.queries, "AT+CNUMF?")
	}
	s.queries = append(s.queries, "AT+CREG?", "AT+CTOM?", "AT+CSQ?", "AT+CTGS?")
	if s.health.Maker == "" {
		s.queries = append(s.queries, "AT+GMI?")
	}
	if s.health.Model == "" {
		s.queries = append(s.queries, "AT+GMM?")
	}
}

func (s *session) askNext() {
	query := s.queries[0]
	s.queries = s.queries[1:]
	if !s.ask(query) && (query == "AT+GMI?" || query == "AT+GMM?") {
		s.queries = append(s.queries, strings.TrimSuffix(query, "?"))
	}
	if len(s.queries) == 0 {
		s.assess()
	}
}

// ask sends a query whose answer observe picks up. A radio need not know it.
func (s *session) ask(query string) (answered bool) {
	if time.Since(s.ignored[query]) < ignoredFor || !s.giveWay() {
		return false
	}
	err := s.command(query)
	if errors.Is(err, errNoAnswer) {
		s.ignored[query] = time.Now()
	}
	return err == nil
}

// observe takes what a line says about the radio, asked for or not.
func (s *session) observe(l pei.Line) {
	name := string(l.Name)
	if name == "" && (s.pending == "AT+GMI\r" || s.pending == "AT+GMM\r" || s.pending == "AT+CNUMF?\r") {
		name = strings.Trim(s.pending[len("AT+"):], "?\r") // these answers may lack their prefix
	}
	h := &s.health
	n, numeric := l.Int(0)
	switch {
	case name == "GMI":
		h.Maker = label(l.Rest)
	case name == "GMM" && l.Fields() >= 3:
		h.Model = label(l.Field(1))
	case name == "GMM":
		h.Model = label(l.Rest)
	case !numeric:
	case name == "CTSP":
		s.onListedRoute(l)
	case name == "CREG":
		h.Registration = registrations[n]
	case name == "CTOM":
		h.Mode = modes[n]
	case name == "CSQ" && n <= 31:
		h.SignalDBm, h.SignalKnown = 2*n-113, true
	case name == "CSQ":
		h.SignalDBm, h.SignalKnown = 0, false
	case name == "CTGS" && n == 1:
		h.Group, s.groupNamed = l.Identity(1)
	case name == "CNUMF" && (n == 0 || n == 6):
		if own, ok := l.Identity(1); ok {
			h.Own, s.decoder.own = own, own
		}
	}
}

// label makes a radio's description of itself safe to show.
func label(b []byte) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return -1
		}
		return r
	}, string(b[:min(len(b), 64)]))
}
