package training

import (
	"iter"
	"slices"
	"sync"
	"time"

	"funktisch/dispatch"
)

// deskName stands on the trainee's events.
const deskName = "training"

// A notebook is a session's journal. It is memory and nothing else, so that a
// session can harm no data folder, and leaves no patient of a real shift on a disk.
type notebook struct {
	x *Exercise

	mu     sync.Mutex
	events []dispatch.Event
}

// add is told of each event as it takes effect, which leaves Append nothing to do.
func (n *notebook) add(e dispatch.Event) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.events = append(n.events, e)
}

// run returns the session's events so far.
func (n *notebook) run() []dispatch.Event {
	n.mu.Lock()
	defer n.mu.Unlock()
	return slices.Clip(n.events)
}

func (*notebook) Desk() string { return deskName }

func (*notebook) Append([]dispatch.Event, *dispatch.State) error { return nil }

func (n *notebook) State() (*dispatch.State, error) { return n.x.opening.Clone(), nil }

func (n *notebook) Events(skip uint64) iter.Seq2[dispatch.Event, error] {
	all := slices.Concat(n.x.past, n.run())
	forgotten := n.x.opening.Events - uint64(len(n.x.past))
	return each(all[min(max(skip, forgotten)-forgotten, uint64(len(all))):])
}

func (n *notebook) History(time.Time) (*dispatch.State, iter.Seq2[dispatch.Event, error]) {
	return n.x.opening, each(n.run())
}

// ClosedIncidents adds nothing to the last day's, which the desk has in its state.
func (*notebook) ClosedIncidents(dispatch.Query, int) ([]*dispatch.Incident, error) { return nil, nil }

func (n *notebook) Timeline(number dispatch.IncidentNumber) ([]dispatch.Event, error) {
	return slices.DeleteFunc(slices.Concat(n.x.past, n.run()), func(e dispatch.Event) bool { return dispatch.IncidentIn(e.Fact) != number }), nil
}

func each(events []dispatch.Event) iter.Seq2[dispatch.Event, error] {
	return func(yield func(dispatch.Event, error) bool) {
		for _, e := range events {
			if !yield(e, nil) {
				return
			}
		}
	}
}
