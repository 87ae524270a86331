package dispatch

import "slices"

// Bare returns a copy of the incident without what is private.
func (in *Incident) Bare() *Incident {
	c := *in
	c.Details = Details{}
	c.Patients, c.Assignments, c.Situations = slices.Clone(c.Patients), slices.Clone(c.Assignments), slices.Clone(c.Situations)
	for i := range c.Patients {
		c.Patients[i].Texts = nil
	}
	for i := range c.Assignments {
		c.Assignments[i].Address = ""
	}
	for i := range c.Situations {
		c.Situations[i].SituationTexts = SituationTexts{}
	}
	return &c
}

func (a Alarm) bare() Alarm {
	a.Overheard, a.AcceptedBy = nil, ""
	return a
}

// Bare returns a copy of the state without what is private: no name, address,
// telephone number, position, operator or free text.
func (s *State) Bare() *State {
	c := s.Clone()
	c.Operators = nil
	for i, u := range c.Units {
		bare := *u
		bare.Position, bare.Remark = Position{}, ""
		c.Units[i] = &bare
	}
	for number, in := range c.Incidents {
		c.Incidents[number] = in.Bare()
	}
	for _, alarms := range [][]Alarm{c.Alarms, c.PastAlarms} {
		for i := range alarms {
			alarms[i] = alarms[i].bare()
		}
	}
	for i := range c.Texts {
		c.Texts[i].Words = Words{}
	}
	for i := range c.Outbox {
		c.Outbox[i].Words = Words{}
	}
	return c
}
