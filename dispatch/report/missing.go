package report

import (
	"slices"

	"funktisch/dispatch"
)

var expectedStatuses = [...]dispatch.Status{
	dispatch.EnRoute, dispatch.OnScene, dispatch.AtPatient, dispatch.Transporting, dispatch.AtDestination,
}

// Missing counts the statuses that crews have skipped.
type Missing struct {
	Statuses  [len(expectedStatuses)]Skipped `json:"statuses"`
	Without44 []Case                         `json:"without_44"`
}

// Skipped says on how many of the N assignments that called for a status it is missing.
type Skipped struct {
	Status  dispatch.Status `json:"status"`
	N       int             `json:"n"`
	Missing int             `json:"missing"`
}

func (t *incidentTally) countStatuses(in *dispatch.Incident, s *site, this Case, weight int) {
	expects44 := in.Expects44() && slices.Contains(s.Rules.Statuses(), dispatch.AtPatient)
	for _, a := range in.Assignments {
		sent := [...]bool{!a.S3.IsZero(), !a.S4.IsZero(), !a.S44.IsZero(), !a.S7.IsZero(), !a.S8.IsZero()}
		transported, finished := !a.S7.IsZero() || !a.S8.IsZero(), !a.Active() && !a.StoodDown
		// A status is called for once the job has gone past it.
		due := [...]bool{
			!a.S3.IsZero() || a.Arrived(),
			a.Arrived(),
			expects44 && (!a.S44.IsZero() || transported || a.Arrived() && finished),
			transported,
			!a.S8.IsZero() || transported && finished && a.Share == "",
		}
		for i, status := range expectedStatuses {
			m := &t.report.Missing
			if !due[i] {
				continue
			}
			if m.Statuses[i].N += weight; sent[i] {
				continue
			}
			m.Statuses[i].Missing += weight
			entry(t.units, a.Unit).Skipped += weight
			if this.Unit = a.Unit; status == dispatch.AtPatient {
				m.Without44 = list(m.Without44, this, weight)
			}
		}
	}
}
