package training

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"funktisch/dispatch"
)

const (
	// overhearEvery spaces what is overheard in an emergency.
	overhearEvery = 6 * time.Second
	keptLines     = 50
)

// A Line is something that the trainee hears on the radio.
type Line struct {
	At   time.Time
	Unit dispatch.CallSign
	// Text is empty where a recording does not have the words.
	Text string
	// Overheard marks what comes from an emergency's open microphone.
	Overheard bool
}

// conversations is what crews have to say, and have said.
type conversations struct {
	// read counts the session's events that the crews have responded to.
	read  int
	toSay map[dispatch.CallSign][]cue
	// signalled holds what is behind each unit's latest emergency.
	signalled map[dispatch.CallSign]*emergency
	scenes    map[dispatch.EventID]*scene
	lines     []Line
}

// A scene is an emergency that is being played.
type scene struct {
	*emergency
	// said counts the overheard lines so far, and next is the time of the next.
	said    int
	next    time.Time
	replied bool
}

func newConversations() conversations {
	return conversations{
		toSay: map[dispatch.CallSign][]cue{}, signalled: map[dispatch.CallSign]*emergency{}, scenes: map[dispatch.EventID]*scene{},
	}
}

// respond lets the crews react to what has happened at the desk.
func (s *Session) respond() {
	events := s.notebook.run()
	state := s.Snapshot().State
	for _, e := range events[s.read:] {
		switch f := e.Fact.(type) {
		case *dispatch.RequestAnswered:
			s.speak(f.Unit)
		case *dispatch.AlarmClosed:
			s.terminal.Release()
		case *dispatch.MessageQueued:
			if asksForReport(state, f) {
				s.askedForReport(state, f.Unit)
			}
		}
	}
	s.read = len(events)
	for _, a := range state.Alarms {
		s.listen(a)
	}
}

func asksForReport(state *dispatch.State, m *dispatch.MessageQueued) bool {
	facts, err := dispatch.AskForReport(m.Unit)(state)
	if err != nil || m.Purpose != dispatch.ToInstruct {
		return false
	}
	asking, ok := facts[0].(*dispatch.MessageQueued)
	return ok && asking.Value == m.Value
}

func (s *Session) askedForReport(state *dispatch.State, name dispatch.CallSign) {
	request := cue{at: s.Now(), unit: name, key: dispatch.WishToSpeak, says: nothingToTell}
	u := state.Unit(name)
	if job := state.Assignment(u); job == nil || !job.Arrived() {
		request.says = notThere
	} else if i := slices.IndexFunc(s.active, func(c *liveCall) bool { return c.incident == u.Incident }); i >= 0 {
		s.active[i].reported, request.says = true, cmp.Or(s.active[i].report, request.says)
	}
	s.cue(request)
}

// speak has a crew say all that it has asked to speak for.
func (s *Session) speak(name dispatch.CallSign) {
	var parts []string
	for _, c := range s.toSay[name] {
		if !slices.Contains(parts, c.says) {
			parts = append(parts, c.says)
		}
		if i := slices.IndexFunc(s.calls, func(live *liveCall) bool { return live.id == c.call }); c.patient > 0 && i >= 0 {
			s.calls[i].heard[c.patient] = s.Now()
		}
	}
	delete(s.toSay, name)
	s.say(Line{Unit: name, Text: strings.TrimSpace(strings.Join(parts, " "))})
}

// listen plays an emergency to a trainee who has accepted it.
func (s *Session) listen(a dispatch.Alarm) {
	sc := s.scenes[a.ID]
	if e := s.signalled[a.Unit]; sc == nil || e != nil && e != sc.emergency {
		sc = &scene{emergency: cmp.Or(e, s.Exercise.underway[a.ID], &emergency{})}
		s.scenes[a.ID] = sc
	}
	switch {
	case a.Ringing:
	case a.Finding == dispatch.NoDanger && sc.finding != dispatch.Danger:
		if !sc.replied {
			sc.replied = true
			s.say(Line{Unit: a.Unit, Text: sc.says})
		}
	case sc.said < max(len(sc.overheard), 1) && !s.Now().Before(sc.next) && s.Snapshot().Listening.Wanted && !s.unplugged:
		line := Line{Unit: a.Unit, Overheard: true}
		if sc.said < len(sc.overheard) {
			line.Text = sc.overheard[sc.said]
		}
		sc.said, sc.next = sc.said+1, s.Now().Add(overhearEvery)
		s.say(line)
	}
}

func (s *Session) say(line Line) {
	line.At, s.skipping = s.Now(), false
	s.lines = append(s.lines[max(0, len(s.lines)-keptLines+1):], line)
	s.note(dispatch.OnRadio, line.Unit, line.Text)
}
