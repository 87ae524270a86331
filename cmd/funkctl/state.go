package main

import (
	"cmp"
	"errors"
	"os"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/catalog"
	"funktisch/dispatch/simulation"
	"funktisch/dispatch/table"
)

type stateCommand struct {
	historyFlags
	Demo bool   `help:"Show the demo's board."`
	At   string `placeholder:"TIME" help:"The moment to show, such as \"2026-03-14 21:30\" or \"21:30\" (default: the end)."`
	JSON bool   `name:"json" help:"Print JSON."`
}

func (c *stateCommand) Run() error {
	h, err := c.history()
	if err != nil {
		return err
	}
	defer h.close()
	var at time.Time
	if c.At != "" {
		if at, err = table.ParseTimeUpTo(c.At, h.end.In(h.zone)); err != nil {
			return inFlag("--at", err)
		}
	}
	state, err := h.stateAt(at)
	if err != nil {
		return err
	}
	if c.JSON {
		return printJSON(newStateJSON(state))
	}
	return printBoard(os.Stdout, state, cmp.Or(at, h.end).In(h.zone))
}

func (c *stateCommand) history() (*history, error) {
	if !c.Demo {
		return c.open()
	}
	if c.Shift != "" || c.Data != "" {
		return nil, errors.New("--demo takes neither a shift file nor --data")
	}
	zone, err := c.Location()
	now := time.Now()
	return &history{opening: dispatch.NewState(), events: simulation.Shift(simulation.DemoOptions(now)), zone: zone, end: now}, err
}

// stateJSON is the output of "state --json". Programs depend on its names.
type stateJSON struct {
	Units     []unitJSON     `json:"units"`
	Queue     []requestJSON  `json:"queue"`
	Alarms    []alarmJSON    `json:"alarms"`
	Incidents []incidentJSON `json:"incidents"`
}

type unitJSON struct {
	CallSign dispatch.CallSign       `json:"call_sign"`
	Status   dispatch.Status         `json:"status"`
	Since    time.Time               `json:"since,omitzero"`
	Type     string                  `json:"type,omitempty"`
	Station  string                  `json:"station,omitempty"`
	ISSI     dispatch.ISSI           `json:"issi,omitempty"`
	Incident dispatch.IncidentNumber `json:"incident,omitempty"`
	Free     bool                    `json:"free"`
}

type requestJSON struct {
	CallSign dispatch.CallSign `json:"call_sign"`
	Rank     int               `json:"rank"`
	Since    time.Time         `json:"since"`
}

type alarmJSON struct {
	CallSign dispatch.CallSign `json:"call_sign"`
	Raised   time.Time         `json:"raised"`
	Ringing  bool              `json:"ringing"`
	Finding  dispatch.Finding  `json:"finding,omitempty"`
}

type incidentJSON struct {
	Number   dispatch.IncidentNumber `json:"number"`
	Received time.Time               `json:"received,omitzero"`
	GVS      *catalog.Class          `json:"gvs,omitempty"`
	Keyword  string                  `json:"keyword"`
	Place    string                  `json:"place"`
	Units    []dispatch.CallSign     `json:"units"`
}

func newStateJSON(s *dispatch.State) stateJSON {
	out := stateJSON{[]unitJSON{}, []requestJSON{}, []alarmJSON{}, []incidentJSON{}}
	for _, u := range s.Units {
		out.Units = append(out.Units, unitJSON{u.CallSign, u.Status, u.Since, u.Type, u.Station, u.ISSI, u.Incident, s.Free(u)})
	}
	for _, u := range s.Queue() {
		out.Queue = append(out.Queue, requestJSON{u.CallSign, u.Rank(), u.Request.Since})
	}
	for _, a := range s.Alarms {
		out.Alarms = append(out.Alarms, alarmJSON{a.Unit, a.Raised, a.Ringing, a.Finding})
	}
	for _, in := range s.OpenIncidents() {
		units := append([]dispatch.CallSign{}, in.Units()...)
		out.Incidents = append(out.Incidents, incidentJSON{in.Number, in.Received, in.Class, in.Details.Keyword, in.Details.Place, units})
	}
	return out
}
