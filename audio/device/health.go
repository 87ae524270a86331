package device

import (
	"errors"
	"fmt"
)

// Health says whether the desk can be heard, or whether its input hears.
type Health struct {
	Device string // the device last found; before that, the name asked for
	Err    error  // nil while the device asked for works; otherwise the cause and the remedy
	Cause  Cause  // Err in one word; empty if Err is nil
	// Fallback says that the desk is heard in spite of Err, on the default
	// device, which Device then names.
	Fallback bool
}

// A Cause is a kind of fault, for translation.
type Cause string

// The causes of a fault.
const (
	CauseMissing  Cause = "missing"   // there is no device, or not the named one
	CauseRefused  Cause = "refused"   // the device is there but cannot be opened
	CauseStopped  Cause = "stopped"   // the device no longer takes or gives sound
	CauseNoAnswer Cause = "no_answer" // the sound system hangs
	CauseDummy    Cause = "dummy"     // the device is not a real one
	CauseSystem   Cause = "system"    // the sound system cannot be started
)

type fault struct {
	error
	cause Cause
}

func (f *fault) Unwrap() error { return f.error }

func faultf(cause Cause, format string, args ...any) *fault {
	return &fault{fmt.Errorf(format, args...), cause}
}

var (
	errNoDevice error = faultf(CauseMissing, "no sound device was found; connect one or start the sound server")
	errNoAnswer error = faultf(CauseNoAnswer, "the sound system does not answer; check the device and restart the sound server")
	errStopped  error = faultf(CauseStopped, "the sound device has stopped; check its cable and the sound server")
	errDiscards error = faultf(CauseDummy, "the sound device is a dummy that discards sound; choose a real one")
)

func causeOf(err error) Cause {
	if f, ok := errors.AsType[*fault](err); ok {
		return f.cause
	}
	if err != nil {
		return CauseSystem
	}
	return ""
}
