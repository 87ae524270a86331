package dispatch

import (
	"slices"
	"time"
	"unicode/utf8"
)

// A Situation is a crew's situation report (Lagemeldung).
type Situation struct {
	At time.Time `json:"at"`
	SituationFindings
	SituationTexts `json:"texts,omitzero"`
}

// SituationFindings is the coded side of a report. A nil answer was not given.
type SituationFindings struct {
	Unit          CallSign `json:"unit,omitempty"`
	Different     bool     `json:"different,omitempty"`
	DoctorSpare   *bool    `json:"doctor_spare,omitempty"`
	Resuscitation *bool    `json:"resuscitation,omitempty"`
}

// SituationTexts is the private side of a report.
type SituationTexts struct {
	Difference string `json:"difference,omitempty"`
	Hazards    string `json:"hazards,omitempty"`
	MoreUnits  string `json:"more_units,omitempty"`
	Plan       string `json:"plan,omitempty"`
}

func (t *SituationTexts) private() any { return t }

// SituationReported records a situation report.
type SituationReported struct {
	Incident IncidentNumber `json:"incident"`
	SituationFindings
	SituationTexts `json:"-"`
}

// Kind implements [Fact].
func (*SituationReported) Kind() string { return "situation.reported" }

func (f *SituationReported) apply(s *State, e *Event) {
	in := s.editIncident(f.Incident)
	if in == nil {
		return
	}
	in.Situations = append(slices.Clip(in.Situations), Situation{e.At, f.SituationFindings, f.SituationTexts})
	if f.Hazards != "" { // for the units that follow
		(&DetailChanges{Hazards: new(commas(in.Details.Hazards, f.Hazards))}).applyTo(in, e)
	}
}

// ReportSituation records a situation report.
func ReportSituation(number IncidentNumber, findings SituationFindings, texts SituationTexts) Command {
	return func(s *State) ([]Fact, error) {
		switch {
		case s.Incidents[number] == nil:
			return nil, NoSuchIncident
		case utf8.RuneCountInString(texts.Difference+texts.Hazards+texts.MoreUnits+texts.Plan) > MaxDetailLength:
			return nil, TextTooLong
		}
		findings.Different = findings.Different || texts.Difference != ""
		return record(&SituationReported{number, findings, texts})
	}
}

// A Debt is the reason why a situation report is owed.
type Debt string

// The debts.
const (
	OwedOnResuscitation Debt = "resuscitation"
	OwedOnCancellation  Debt = "cancellation"
	OwedOnMoreUnits     Debt = "more_units"
	OwedOnHazard        Debt = "hazard"
)

// reportCovers is how long after a report the dispatcher may act on it without
// a new one being owed.
const reportCovers = 5 * time.Minute

// Reporter returns the highest-ranking unit on scene that can be spoken to, or "".
func (s *State) Reporter(in *Incident) CallSign {
	for _, a := range s.onJob(in) {
		if a.Arrived() && a.S8.IsZero() {
			return a.Unit
		}
	}
	return ""
}

// OwedReport returns the situation report that is owed, if any: why, by whom and since when.
func (s *State) OwedReport(in *Incident) (why Debt, by CallSign, since time.Time) {
	if !in.HasPatients() {
		return "", "", time.Time{}
	}
	var last time.Time
	if n := len(in.Situations); n > 0 {
		last = in.Situations[n-1].At
	}
	owe := func(debt Debt, unit CallSign, at time.Time) {
		if why == "" && unit != "" && (last.IsZero() || at.Sub(last) > reportCovers) {
			why, by, since = debt, unit, at
		}
	}
	reporter, arrival := s.Reporter(in), in.earliest(Assignment.Arrival)
	if in.Resuscitation() && last.IsZero() {
		owe(OwedOnResuscitation, reporter, arrival)
	}
	if in.Details.Hazards != "" && !arrival.IsZero() {
		owe(OwedOnHazard, reporter, later(arrival, in.HazardSince))
	}
	for _, a := range in.Assignments {
		afterArrival := func(t time.Time) bool { return !arrival.IsZero() && t.After(arrival) }
		switch cancelled := !a.Ended.IsZero() && !a.Arrived(); {
		case cancelled && !a.StoodDown && a.Confirmed() && !s.Silenced(a.Unit): // the crew gave the job up
			owe(OwedOnCancellation, a.Unit, a.Ended)
		case cancelled && afterArrival(a.Ended), a.StoodDown && in.Resuscitation():
			owe(OwedOnCancellation, reporter, a.Ended)
		case afterArrival(a.Alerted) && in.Kind != MajorIncident:
			owe(OwedOnMoreUnits, reporter, a.Alerted)
		}
	}
	return why, by, since
}
