package pei

import "fmt"

// Error is a radio's refusal of a command: the number of a +CME or +CMS ERROR.
type Error int

// The refusals that call for a reaction of their own.
const (
	ErrRefused           Error = -1 // a refusal without a number
	ErrAlreadyRegistered Error = 38
	ErrBusy              Error = 42
)

var errorTexts = map[Error]string{
	3:  "not allowed in this state",
	4:  "not supported",
	30: "no network",
	33: "parameter of the wrong type",
	34: "parameter out of range",
	35: "syntax error",
	36: "payload unexpected",
	37: "payload late",
	38: "already registered",
	40: "unavailable in direct mode",
	41: "transmit inhibit is on",
	42: "busy",
	43: "unavailable in network mode",
	44: "unknown parameter",
}

func (e Error) Error() string {
	if e == ErrRefused {
		return "the radio refused the command"
	}
	if text, ok := errorTexts[e]; ok {
		return fmt.Sprintf("the radio refused the command: %s (error %d)", text, int(e))
	}
	return fmt.Sprintf("the radio refused the command with error %d", int(e))
}

// Result reports whether l ends an answer. The error is nil for OK, and
// otherwise an Error.
func (l Line) Result() (final bool, err error) {
	switch {
	case l.Is("") && string(l.Rest) == "OK":
		return true, nil
	case l.Is("") && string(l.Rest) == "ERROR":
		return true, ErrRefused
	case l.Is("CME ERROR"), l.Is("CMS ERROR"):
		if n, ok := l.Int(0); ok {
			return true, Error(n)
		}
		return true, ErrRefused
	}
	return false, nil
}
