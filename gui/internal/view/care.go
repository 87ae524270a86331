package view

import (
	"errors"
	"time"

	"funktisch/dispatch/upkeep"
	"funktisch/dispatch/words"
)

// newsFor is how long a crash or a jump of the clock stays among the faults.
const newsFor = 10 * time.Minute

// careFaults lists what has gone wrong without keeping the desk from its work.
func (f *Frame) careFaults() (faults []Fault) {
	c := f.Care
	if f.Now.Sub(c.Restarted).Abs() < newsFor {
		faults = append(faults, Fault{"", f.T("care.restarted"), f.T("care.restarted_remedy", f.Clock(c.Restarted))})
	}
	if c.ClockLead > 0 && f.Room == nil {
		faults = append(faults, Fault{"", f.T("care.clock"), f.T("care.clock_lead", words.Span(c.ClockLead))})
	} else if f.Now.Sub(c.ClockJumped).Abs() < newsFor && c.ClockJump.Abs() >= time.Minute {
		faults = append(faults, Fault{"", f.T("care.clock"), f.ClockJump(c.ClockJump) + ". " + f.T("care.clock_remedy")})
	}
	if c.BackupErr != nil {
		faults = append(faults, Fault{"", f.T("care.no_backups"), f.Problem(c.BackupErr)})
	}
	if errors.Is(c.EraseErr, upkeep.ErrDateLeapt) {
		faults = append(faults, Fault{"", f.T("care.not_erasing"), f.T("care.date_leapt")})
	} else if c.EraseErr != nil {
		faults = append(faults, Fault{"", f.T("care.not_erasing"), f.Problem(c.EraseErr)})
	}
	return faults
}
