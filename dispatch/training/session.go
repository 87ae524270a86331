package training

import (
	"context"
	"errors"
	"iter"
	"sync"
	"sync/atomic"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/shift"
	"funktisch/dispatch/simulation"
	"funktisch/radio"
	"funktisch/radio/sim"
)

// A Session is a trainee's run of an exercise. It keeps its desk to itself, so
// that nobody can hand that a real radio. Its methods may be called concurrently.
type Session struct {
	Exercise *Exercise

	desk     *desk.Desk
	notebook *notebook
	terminal *sim.Terminal
	speaker  *pausedSpeaker
	// now is the exercise's time, in microseconds since 1970.
	now  atomic.Int64
	stop context.CancelFunc
	done chan struct{}

	mu sync.Mutex
	pacing
	phone
	air
	// attempts holds what was refused for radio silence, which leaves no event.
	attempts []attempt
}

type attempt struct {
	at   time.Time
	unit dispatch.CallSign
}

// Start opens a desk for an exercise, paused at its beginning. Speaker may be nil.
func Start(x *Exercise, speaker desk.Speaker) (*Session, error) {
	s := &Session{
		Exercise: x, notebook: &notebook{x: x}, terminal: sim.New(sim.Options{}), done: make(chan struct{}),
		speaker: &pausedSpeaker{speaker: speaker, paused: true},
		pacing:  pacing{paused: true, pace: 1},
		air:     newAir(x, simulation.NewResponders(1)),
	}
	s.now.Store(x.Start.UnixMicro())
	var err error
	s.desk, err = desk.Start(desk.Config{
		Mode: desk.Training, Journal: s.notebook, OnEvent: s.notebook.add, Clock: s.Now, Send: true, Speaker: s.speaker,
		Radios: []radio.Config{{Port: "Training", Open: s.terminal.Dial}},
	})
	if err != nil {
		return nil, err
	}
	for ; s.nextCall < len(x.calls) && x.calls[s.nextCall].incident != ""; s.nextCall++ { // those on the board already
		s.receive(x.calls[s.nextCall])
	}
	ctx, stop := context.WithCancel(context.Background())
	s.stop = stop
	go s.run(ctx)
	return s, nil
}

// Close ends the session and its sound. Nothing of it remains.
func (s *Session) Close() error {
	s.stop()
	<-s.done
	s.speaker.pause(true)
	return s.desk.Close()
}

// Now returns the exercise's time.
func (s *Session) Now() time.Time { return time.UnixMicro(s.now.Load()).UTC() }

// Snapshot returns how the desk stands. It never waits.
func (s *Session) Snapshot() *desk.Snapshot { return s.desk.Snapshot() }

// Search is the desk's.
func (s *Session) Search(q dispatch.Query) ([]*dispatch.Incident, error) { return s.desk.Search(q) }

// Timeline is the desk's.
func (s *Session) Timeline(n dispatch.IncidentNumber) ([]dispatch.Event, error) {
	return s.desk.Timeline(n)
}

// ToggleListening is the desk's.
func (s *Session) ToggleListening() { s.desk.ToggleListening() }

// History returns the trainee's run so far.
func (s *Session) History(from time.Time) (opening *dispatch.State, events iter.Seq2[dispatch.Event, error]) {
	return s.desk.History(from)
}

// Shift returns the trainee's run so far, to be played or saved.
func (s *Session) Shift() *shift.Shift {
	x, events := s.Exercise, s.notebook.run()
	return &shift.Shift{Opening: x.opening, Events: events, From: x.Start, To: s.Now(), Zone: x.Zone}
}

// Do carries out a command of the trainee's.
func (s *Session) Do(command dispatch.Command) ([]dispatch.Fact, error) {
	facts, _, err := s.Act(command)
	return facts, err
}

// Act is Do, and also returns the command that takes the action back, or nil.
func (s *Session) Act(command dispatch.Command) ([]dispatch.Fact, dispatch.Command, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	before := s.Snapshot().State
	facts, undo, err := s.desk.Act(command)
	state := s.Snapshot().State
	if errors.Is(err, dispatch.RadioSilence) || errors.Is(err, dispatch.InEmergency) {
		if unit, silenced := aimedAt(state, command); silenced {
			s.attempts = append(s.attempts, attempt{s.Now(), unit})
		}
	}
	for _, fact := range facts {
		switch f := fact.(type) {
		case *dispatch.IncidentOpened:
			s.tie(state, f.Incident)
		case *dispatch.IncidentEdited: // a form that was opened ahead of the call
			if in := before.Incidents[f.Incident]; in != nil && in.Details == (dispatch.Details{}) && len(in.Assignments) == 0 {
				s.tie(state, f.Incident)
			}
		}
	}
	s.respond()
	return facts, undo, err
}

// aimedAt finds the silenced unit that a refused command was for, by trying it
// as if there were no emergency.
func aimedAt(s *dispatch.State, command dispatch.Command) (unit dispatch.CallSign, silenced bool) {
	calm := s.Clone()
	calm.Alarms = nil
	facts, err := command(calm)
	for _, fact := range facts {
		if unit := dispatch.UnitIn(fact); s.Silenced(unit) {
			return unit, true
		}
	}
	// A command that fails for a second reason too does not say whom it meant.
	for _, a := range s.Alarms {
		if err != nil && s.Silenced(a.Unit) {
			return a.Unit, true
		}
	}
	return "", false
}
