package radio

import (
	"slices"
	"strings"
	"time"

	"funktisch/radio/pei"
)

const wakeEvery = time.Second

// markers are queries whose answer names them. A radio answers in order, so
// whatever has not come before such an answer never will.
var markers = []string{"CSQ", "CREG", "CTOM", "CTGS"}

// step is what the link knows of whether the next answer is for the next command.
type step struct {
	inStep bool
	// unsure is set once an error was taken for an answer. It may have been
	// a stray one, with the real answer still to come.
	unsure bool
	owed   int    // commands without a final result, unless errors strayed in
	latest string // the command whose answer may be outstanding

	known    []string // the markers that this radio has answered
	turn     int      // through the markers, so that a late one is not mistaken
	failures int      // known markers in a row that got no answer

	marker                   string
	markerSeen, markerPassed bool // its line came; and then a final result
}

// canProveStep needs two markers, since one may be the outstanding command.
func (s *session) canProveStep() bool { return len(s.known) >= 2 }

// getInStep repeats AT until the radio says OK, and then makes sure that no
// older answer is still on its way.
func (s *session) getInStep() {
	if !s.writerFree() {
		return
	}
	defer func() { s.pending, s.marker, s.markerSeen, s.markerPassed = "", "", false, false }()
	s.write("AT\r")
	if !s.await(wakeEvery, func() bool { return s.results > 0 }) {
		return
	}
	// A radio that has just started refuses its first commands.
	if !s.await(watchEvery, func() bool { return s.result == nil }) || !s.writerFree() {
		return
	}
	if s.canProveStep() {
		s.inStep = s.proveStep()
	} else {
		s.inStep = s.owed == 0 || s.guessStep()
	}
	if s.inStep {
		s.owed, s.unsure = 0, false
	}
}

func (s *session) proveStep() bool {
	const maxFailures = 16 // guessing is the last resort
	s.writeMarker(s.known)
	if s.await(commandTimeout, func() bool { return s.markerPassed }) {
		s.failures = 0
		return true
	}
	if s.failures++; s.failures == maxFailures {
		s.known, s.failures = nil, 0
	}
	return false
}

// guessStep serves a radio that may know no marker: it is also taken to be in
// step when the answers add up, or when it has answered and fallen quiet.
func (s *session) guessStep() bool {
	s.writeMarker(markers)
	for s.owed > 0 && !s.markerPassed {
		seen := s.results
		if !s.await(commandTimeout, func() bool { return s.results > seen }) {
			return seen > 0 && !s.ended
		}
	}
	return true
}

func (s *session) writeMarker(names []string) {
	for s.marker == "" || strings.Contains(s.latest, s.marker) {
		s.marker = names[s.turn%len(names)]
		s.turn++
	}
	s.write("AT+" + s.marker + "?\r")
}

func (s *session) noteMarker(l pei.Line) {
	name := string(l.Name)
	if !slices.Contains(markers, name) || s.pending != "AT+"+name+"?\r" {
		return
	}
	s.markerSeen = name == s.marker
	if !slices.Contains(s.known, name) {
		s.known = append(s.known, name)
	}
}
