package training

import (
	"slices"
	"time"

	"funktisch/dispatch"
)

// A Call is what the trainee gets to know of a call. It holds no answer.
type Call struct {
	Number int
	At     time.Time
	// Says is empty where a recording does not have the words.
	Place, Says, Callback string
	// Incident is empty while the call waits.
	Incident dispatch.IncidentNumber
}

// A View is how a session stands beside its desk. Nothing in it changes.
type View struct {
	Paused, Skipping bool
	Pace             int
	// Held says that the clock runs as in life, since something waits.
	Held bool
	// Over says that the exercise's time is up. The desk works on.
	Over bool
	// Calls holds those that wait or have no unit yet, oldest first.
	Calls []Call
	// Call is the one in front of the trainee. Its Number is 0 if there is none.
	Call Call
	// Lines holds the latest that were heard on the radio, oldest first.
	Lines []Line
}

// View returns how the session stands.
func (s *Session) View() View {
	s.mu.Lock()
	defer s.mu.Unlock()
	state := s.Snapshot().State
	v := View{
		Paused: s.paused, Skipping: s.skipping, Pace: s.pace, Held: s.waits(state),
		Over: !s.Now().Before(s.Exercise.End), Lines: slices.Clip(s.lines),
	}
	for _, c := range s.active {
		if c.waiting(state) || c.inHand(state) {
			v.Calls = append(v.Calls, c.view(state))
		}
	}
	if c := s.current(state); c != nil {
		v.Call = c.view(state)
	}
	return v
}

func (c *liveCall) view(s *dispatch.State) Call {
	v := Call{Number: c.number, At: c.at, Place: c.place, Says: c.says, Callback: c.callback}
	if c.in(s) != nil {
		v.Incident = c.incident
	}
	return v
}
