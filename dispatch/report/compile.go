package report

import (
	"cmp"
	"context"
	"iter"
	"time"

	"funktisch/dispatch"
)

// Compile reads a history to its end, since an incident of the period can be
// corrected at any later time, and returns the period's figures.
func Compile(ctx context.Context, opening *dispatch.State, events iter.Seq2[dispatch.Event, error], o Options) (*Report, error) {
	var c *compiler
	n := 0
	for e, err := range events {
		if err != nil {
			return nil, err
		}
		if c == nil {
			c = newCompiler(opening, e.At, o)
		}
		if n%1024 == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if o.Progress != nil {
				done := e.At.Sub(c.begins).Seconds() / max(o.End.Sub(c.begins).Seconds(), 1)
				o.Progress(Progress{n, c.local(e.At), min(max(done, 0), 1)})
			}
		}
		c.take(e)
		n++
	}
	if c == nil {
		c = newCompiler(opening, o.End, o)
	}
	return c.finish(cmp.Or(o.End, c.latest)), nil
}

// A compiler is the fold, and the tallies that watch it.
type compiler struct {
	period
	state *dispatch.State
	// begins and latest enclose what has been read.
	begins, latest time.Time

	incidents   *incidentTally
	duty        dutyTally
	requests    requestTally
	emergencies emergencyTally
	radio       radioTally
}

func newCompiler(opening *dispatch.State, first time.Time, o Options) *compiler {
	p, begins := period{o.From, o.To, o.Zone}, first
	// The opening state of a shift holds only some of what came before it, so
	// the period cannot reach back there.
	if opening.Events > 0 {
		if !p.from.After(opening.Latest) {
			p.from = first
		}
		begins = earlier(p.from, first)
	}
	c := &compiler{
		period: p, state: opening.Clone(), begins: begins, incidents: newIncidentTally(p, opening),
		duty: dutyTally{period: p, units: map[dispatch.CallSign]*duty{}}, requests: requestTally{period: p},
		emergencies: emergencyTally{period: p}, radio: radioTally{period: p},
	}
	c.duty.seeAll(c.state, begins, false)
	c.radio.begin(c.state, begins)
	return c
}

// take folds one event, and shows each tally what it has changed.
func (c *compiler) take(e dispatch.Event) {
	s := c.state
	c.latest = later(c.latest, e.At)
	c.radio.see(s, e)
	switch f := e.Fact.(type) {
	case *dispatch.StatusSet, *dispatch.UnitAlerted, *dispatch.UnitStoodDown, *dispatch.TimesListed:
		s.Apply(e)
		c.duty.see(s, s.Unit(dispatch.UnitIn(f)), e.At, false)
	case *dispatch.RequestAnswered:
		c.requests.answer(s.Unit(f.Unit), e.At)
		s.Apply(e)
	case *dispatch.IncidentClosed:
		c.close(f.Incident, e)
	case *dispatch.IncidentReopened:
		c.reopen(f, e)
	case *dispatch.TakenBack:
		s.Apply(e)
		c.duty.seeAll(s, e.At, true)
		c.requests.takeBack(f)
		c.emergencies.see(s)
	case *dispatch.RosterChanged, *dispatch.RadioNamed, *dispatch.RulesChanged, *dispatch.PlacesChanged, *dispatch.PZCListChanged:
		s.Apply(e)
		c.duty.seeAll(s, e.At, false)
		c.incidents.sites.add(s, e.At)
	case *dispatch.AlarmAccepted, *dispatch.AlarmClosed:
		s.Apply(e)
		c.emergencies.see(s)
	default:
		s.Apply(e)
	}
}

// close counts the incidents that a closing pushes out of the state. Until then
// they can still change.
func (c *compiler) close(number dispatch.IncidentNumber, e dispatch.Event) {
	s := c.state
	var old []*dispatch.Incident
	for _, closed := range s.Closed {
		if in := s.Incidents[closed]; in != nil && e.At.Sub(in.Closed) < dispatch.ClosedKept {
			break
		} else if in != nil {
			old = append(old, in)
		}
	}
	s.Apply(e)
	for _, in := range old {
		if s.Incidents[in.Number] == nil {
			c.incidents.count(in, +1)
		}
	}
	if in := s.Incidents[number]; in != nil {
		for _, a := range in.Assignments {
			c.duty.see(s, s.Unit(a.Unit), e.At, false)
		}
	}
}

// reopen takes an incident that comes back into the state out of the figures
// again. The event carries it as it was counted.
func (c *compiler) reopen(f *dispatch.IncidentReopened, e dispatch.Event) {
	gone := c.state.Incidents[f.Incident] == nil
	c.state.Apply(e)
	if !gone || c.state.Incidents[f.Incident] == nil {
		return
	}
	for _, images := range [][]*dispatch.Incident{f.Whole, f.Bare} {
		if len(images) > 0 && images[0] != nil {
			c.incidents.count(images[0], -1)
			return
		}
	}
}

func (c *compiler) finish(end time.Time) *Report {
	for _, in := range c.state.Incidents {
		c.incidents.count(in, +1)
	}
	end = later(end, c.latest)
	covered := period{zone: c.zone}
	if from, to := c.clip(earlier(c.begins, c.incidents.load.first), end); !c.begins.IsZero() && !to.Before(from) {
		covered.from, covered.to = from, to
	}
	r := c.incidents.result(covered)
	r.From, r.To, r.Zone = c.local(covered.from), c.local(covered.to), c.zone.String()
	r.Units = c.duty.result(c.state, end, c.incidents.units)
	r.Emergencies = c.emergencies.result(c.state)
	r.Requests = c.requests.result(c.state)
	r.Radio = c.radio.result(end)
	return r
}
