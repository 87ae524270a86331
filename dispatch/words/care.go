package words

import (
	"time"

	"funktisch/dispatch"
)

// ClockJump says how far a clock has jumped, and which way.
func (l Language) ClockJump(by time.Duration) string {
	if by < 0 {
		return l.T("care.clock_back", Age(-by))
	}
	return l.T("care.clock_ahead", Age(by))
}

func (l Language) care(fact dispatch.Fact, _ dispatch.Rules) Line {
	switch f := fact.(type) {
	case *dispatch.ClockJumped:
		return say("", l.ClockJump(f.By))
	case *dispatch.RetentionEnded:
		return say("", l.T("care.erased", f.Before.Format("02.01.2006")))
	}
	return Line{}
}
