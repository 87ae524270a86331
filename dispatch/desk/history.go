package desk

import (
	"iter"
	"slices"
	"time"

	"funktisch/dispatch"
)

// MaxFound is the most incidents that a search returns.
const MaxFound = 200

// Search finds closed incidents, the last closed first. It may wait for the disk.
func (d *Desk) Search(query dispatch.Query) ([]*dispatch.Incident, error) {
	state := d.Snapshot().State
	filed, err := d.config.Journal.ClosedIncidents(query, MaxFound)
	filed = slices.DeleteFunc(filed, func(in *dispatch.Incident) bool { return state.Incidents[in.Number] != nil })
	found := append(closedIn(state, query), filed...)
	return found[:min(len(found), MaxFound)], err
}

func closedIn(state *dispatch.State, query dispatch.Query) (found []*dispatch.Incident) {
	for _, number := range slices.Backward(state.Closed) {
		if in := state.Incidents[number]; in != nil && query.Finds(in) {
			found = append(found, in)
		}
	}
	return found
}

// Timeline returns all events of an incident, saved or not. It may wait for the disk.
func (d *Desk) Timeline(number dispatch.IncidentNumber) ([]dispatch.Event, error) {
	d.mu.Lock()
	unsaved := d.saving.unsaved
	d.mu.Unlock()
	events, err := d.config.Journal.Timeline(number)
	for _, e := range eventsOf(number, unsaved) {
		if !slices.ContainsFunc(events, func(saved dispatch.Event) bool { return saved.ID == e.ID }) {
			events = append(events, e)
		}
	}
	return events, err
}

// History returns a state from before the given time, and all that is saved after
// it. It may wait for the disk, and never holds the desk up.
func (d *Desk) History(from time.Time) (opening *dispatch.State, events iter.Seq2[dispatch.Event, error]) {
	return d.config.Journal.History(from)
}

func eventsOf(number dispatch.IncidentNumber, all []dispatch.Event) (events []dispatch.Event) {
	for _, e := range all {
		if dispatch.IncidentIn(e.Fact) == number {
			events = append(events, e)
		}
	}
	return events
}
