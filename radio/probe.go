package radio

import (
	"context"
	"slices"
	"time"
)

// probeSpeeds are the speeds that radios are set to, commonest first.
var probeSpeeds = []int{DefaultBaud, 115200, 9600, 19200, 57600}

// Probe finds the speed and flow control of the radio that base describes, sends
// it the set-up and reports what works. It calls progress, if not nil, before
// each of up to ten tries of about a second. It transmits nothing on the air,
// and drops what the radio receives meanwhile.
//
// If no radio is found, the Health names the fault and the error is its Err.
func Probe(ctx context.Context, base Config, progress func(baud int, rtscts bool)) (Config, Health, error) {
	if err := base.Validate(); err != nil {
		return base, Health{State: Down, Fault: FaultSettings, Err: err}, err
	}
	var l *Link
	// A radio that wants RTS/CTS also answers without it, but the reverse
	// blocks every write, so off is the safer one to find.
	// What is set already is tried first, and so is kept if it works.
	speeds := probeSpeeds
	if base.Baud != 0 {
		speeds = slices.Concat([]int{base.Baud}, slices.DeleteFunc(slices.Clone(speeds), func(b int) bool { return b == base.Baud }))
	}
	for _, rtscts := range []bool{base.RTSCTS, !base.RTSCTS} {
		for _, baud := range speeds {
			if progress != nil {
				progress(baud, rtscts)
			}
			c := base
			c.Baud, c.RTSCTS = baud, rtscts
			l = NewLink(c)
			l.tryOnce(ctx)
			switch {
			case ctx.Err() != nil:
				return base, l.health, ctx.Err()
			case l.health.State == Up:
				return c, l.health, nil
			case l.health.Fault != FaultSilent && !rtscts && baud == speeds[0]:
				return base, l.health, l.health.Err // no other speed cures this
			}
		}
	}
	l.setState(Down, FaultSilent, nil)
	return base, l.health, l.health.Err
}

// tryOnce sets the radio up if it answers within a second.
func (l *Link) tryOnce(ctx context.Context) {
	port, err := l.open()
	if err != nil {
		fault := asFault(err, l.portName())
		l.setState(Down, fault.fault, fault.cause)
		return
	}
	s := newSession(ctx, l, port)
	defer s.close()
	// Tries at the wrong speed leave rubbish in the radio, so a first
	// answer may be an error. Any answer earns more patience.
	opened := s.heard
	for limit := wakeEvery; !s.inStep && !s.ended && time.Since(opened) < limit; {
		if s.getInStep(); s.heard.After(opened) {
			limit = commandTimeout
		}
	}
	if s.inStep {
		s.setUp()
	}
	if !s.ready {
		l.setState(Down, FaultSilent, nil)
	}
}
