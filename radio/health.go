package radio

import (
	"errors"
	"fmt"
	"reflect"
)

// Health is the condition of a link. The fields that describe the radio are
// zero until it has answered, and keep their last values while it is Down.
type Health struct {
	State State
	// Fault is why the link is Down or, if it is Up, what impairs it.
	Fault Fault
	// Err gives the fault's cause and remedy in English.
	Err error
	// Restarts counts how often the radio was found to have forgotten its
	// set-up. Each time, the link is briefly Down with FaultRestarted.
	Restarts int

	Port         string // the device in use, which may differ from Config.Port
	Maker, Model string
	Own          ISSI // the radio's identity
	Group        ISSI // the selected talk group
	Registration Registration
	Mode         Mode
	SignalDBm    int
	SignalKnown  bool
	Routes       []Route
}

// State says whether the desk hears the radio.
type State string

// A link is Connecting only at its start. After an outage it stays Down until
// the radio is set up again.
const (
	Connecting State = "connecting"
	Up         State = "up"
	Down       State = "down"
)

// Fault names what is wrong with a link. It is empty if nothing is.
type Fault string

// The faults of a link that is Down.
const (
	FaultSettings  Fault = "settings"   // Config.Validate failed
	FaultMissing   Fault = "missing"    // there is no such port
	FaultBusy      Fault = "busy"       // another program has the port
	FaultDenied    Fault = "denied"     // the user may not open the port
	FaultNotAPort  Fault = "not-a-port" // it cannot be opened as a serial port
	FaultUnplugged Fault = "unplugged"  // the port went away
	FaultSilent    Fault = "silent"     // the port is open and no radio speaks
	FaultRestarted Fault = "restarted"  // the radio had forgotten its routes
)

// The faults of a link that is Up.
const (
	// FaultNoAnswer means that the radio speaks but takes no commands. The
	// link is Up only while events keep coming.
	FaultNoAnswer      Fault = "no-answer"
	FaultNoStatusRoute Fault = "no-status-route"
	FaultDirectMode    Fault = "direct-mode"
	FaultNoNetwork     Fault = "no-network"
)

// Registration is the radio's standing with the network. It is empty if unknown.
type Registration string

// The registrations.
const (
	Searching     Registration = "searching"
	Home          Registration = "home"
	NotRegistered Registration = "none"
	Rejected      Registration = "rejected"
	Visiting      Registration = "visiting"
)

// Mode is the radio's mode of operation. It is empty if unknown.
type Mode string

// The modes.
const (
	ModeNetwork  Mode = "network"
	ModeDirect   Mode = "direct"
	ModeGateway  Mode = "gateway"
	ModeRepeater Mode = "repeater"
)

// Route is one kind of traffic that the radio was asked to forward.
type Route struct {
	// Name is "status", "calls", "positions", "text", "popup",
	// "simple-text", "simple-popup", "text-parts", "data-parts" or "groups";
	// for any other route, its layer and service, such as "3,131".
	Name string
	// Command is the one that the radio took, or the configured one.
	Command string
	Works   bool
}

func (h Health) equal(other Health) bool {
	same := fmt.Sprint(h.Err) == fmt.Sprint(other.Err)
	h.Err, other.Err = nil, nil
	return same && reflect.DeepEqual(h, other)
}

// faultError is an error that knows its Fault.
type faultError struct {
	fault Fault
	port  string
	cause error // from the system; may be nil
}

var faultTexts = map[Fault]struct{ what, remedy string }{
	FaultMissing:       {"there is no such port", "plug the radio in or choose another port"},
	FaultBusy:          {"another program is using the port", "close that program; it may be a second desk or ModemManager"},
	FaultDenied:        {"no permission to open the port", "on Linux run `sudo usermod -aG dialout $USER` and log in again"},
	FaultNotAPort:      {"it cannot be used as a serial port", "check the port's name and speed"},
	FaultUnplugged:     {"the connection was lost", "check the cable; the link returns by itself"},
	FaultSilent:        {"no radio answers", "check that it is switched on, that this is its data cable and PEI port, and that speed and RTS/CTS match it"},
	FaultRestarted:     {"the radio restarted, and messages may have been missed", "it is being set up again; if this recurs, check its power supply"},
	FaultNoAnswer:      {"the radio takes no commands", "check the cable and that RTS/CTS matches the radio"},
	FaultNoStatusRoute: {"the radio does not forward statuses", "check the set-up commands, and have status forwarding to the PEI enabled in the radio"},
	FaultDirectMode:    {"the radio is in direct mode and does not hear the network", "switch it to network mode"},
	FaultNoNetwork:     {"the radio is not registered with the network", "check its antenna and its subscription"},
}

func (e *faultError) Error() string {
	text := faultTexts[e.fault]
	if e.cause != nil {
		text.what += " (" + e.cause.Error() + ")"
	}
	return fmt.Sprintf("%s: %s; %s", e.port, text.what, text.remedy)
}

func (e *faultError) Unwrap() error { return e.cause }

// asFault explains an error of opening a port.
func asFault(err error, port string) *faultError {
	if fault, ok := errors.AsType[*faultError](err); ok {
		return fault
	}
	return &faultError{FaultMissing, port, err}
}
