package gui

import (
	"iter"
	"time"

	"funktisch/dispatch"
)

// rightOfWay is how long reading the history rests for a new alarm.
const rightOfWay = 500 * time.Millisecond

// history returns the desk's history for work in the background. That keeps a
// processor busy, which a new alarm needs for its picture.
func (s *screen) history(from time.Time) (*dispatch.State, iter.Seq2[dispatch.Event, error]) {
	d := s.Desk
	opening, events := d.History(from)
	return opening, func(yield func(dispatch.Event, error) bool) {
		ringing := func() dispatch.EventID {
			if a := d.Snapshot().State.Ringing(); a != nil {
				return a.ID
			}
			return ""
		}
		known := ringing()
		for e, err := range events {
			if id := ringing(); id != "" && id != known {
				known = id
				time.Sleep(rightOfWay)
			}
			if !yield(e, err) {
				return
			}
		}
	}
}
