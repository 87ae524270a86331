package desk

import (
	"slices"
	"time"

	"funktisch/audio"
	"funktisch/dispatch"
)

// A Speaker plays cues; see [audio.Mixer]. Its methods must not block.
type Speaker interface {
	SetAlarm(on bool)
	Play(cue audio.Cue)
}

// sounds decides what a desk or a replay is heard to do. Statuses are silent.
type sounds struct {
	speaker Speaker
	// undelivered holds the failed alerts that have sounded already.
	undelivered []dispatch.EventID
	// reminded is when an urgent request last sounded.
	reminded time.Time
	// outboxMoved says that an alert may have failed since the last look.
	outboxMoved bool
}

// follow makes the sound fit the state. The alarm depends on nothing else, so
// it also sounds after a restart or a seek.
func (s *sounds) follow(state *dispatch.State) {
	s.setAlarm(state.Ringing() != nil)
	if !s.outboxMoved {
		return
	}
	var undelivered []dispatch.EventID
	for _, task := range state.Tasks(time.Time{}) {
		if task.Kind == dispatch.AlertUndelivered || task.Kind == dispatch.AlertAstray {
			undelivered = append(undelivered, task.Event)
			if !slices.Contains(s.undelivered, task.Event) {
				s.fault()
			}
		}
	}
	s.undelivered, s.outboxMoved = undelivered, false
}

// cue sounds what an event announces.
func (s *sounds) cue(e dispatch.Event) {
	switch f := e.Fact.(type) {
	case *dispatch.RequestMade:
		if f.Urgent {
			s.play(audio.Urgent)
			s.reminded = e.At
		} else {
			s.play(audio.Request)
		}
	case *dispatch.TextReceived:
		s.play(audio.Text)
	case *dispatch.RadioChanged:
		if !f.Up && f.Cause != causeStopped && f.Cause != causeInterrupted {
			s.fault()
		}
	case *dispatch.MessageAdvanced:
		s.outboxMoved = s.outboxMoved || f.Setback != ""
	case *dispatch.ReportReceived:
		s.outboxMoved = s.outboxMoved || f.Result == dispatch.Failed
	case *dispatch.EmergencySignalled: // radio silence withholds a waiting alert
		s.outboxMoved = true
	}
}

// remindEvery is how often an urgent request that still waits sounds again.
const remindEvery = 20 * time.Second

// remind repeats an urgent request that could be answered.
func (s *sounds) remind(state *dispatch.State, now time.Time) {
	if now.Sub(s.reminded) < remindEvery {
		return
	}
	if next := state.Next(); next != nil && next.Request.Urgent {
		s.play(audio.Urgent)
		s.reminded = now
	}
}

func (s *sounds) fault() { s.play(audio.Fault) }

func (s *sounds) play(cue audio.Cue) {
	if s.speaker != nil {
		s.speaker.Play(cue)
	}
}

func (s *sounds) setAlarm(on bool) {
	if s.speaker != nil {
		s.speaker.SetAlarm(on)
	}
}
