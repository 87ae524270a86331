package radio

import "funktisch/radio/pei"

// The places of fields in +CTICN and +CTXG.
const (
	callCaller, callCalled, callPriority = 4, 11, 12
	grantKind, grantTalker               = 1, 5
)

const (
	priorityEmergency = 15 // 12 to 14 also interrupt other calls, but are no emergency
	grantedToAnother  = 3
)

// callEvent returns the event of a line of call signalling, and nil for any
// other line.
func callEvent(l pei.Line) Event {
	if l.Is("CTICN") {
		return incomingCall(l)
	}
	instance, ok := l.Int(0)
	if !ok {
		return nil
	}
	switch string(l.Name) {
	case "CTCC":
		return CallConnected{Instance: instance}
	case "CTXG":
		if grant, _ := l.Int(grantKind); grant == grantedToAnother {
			talker, _ := l.Identity(grantTalker)
			return Talker{From: talker, Instance: instance}
		}
	case "CDTXC":
		return Talker{Instance: instance}
	case "CTCR":
		return CallEnded{Instance: instance}
	}
	return nil
}

// incomingCall takes a call without a caller, which may be a telephone, and an
// emergency call whatever else is wrong with its line.
func incomingCall(l pei.Line) Event {
	instance, ok := l.Int(0)
	priority, _ := l.Int(callPriority)
	c := Call{Instance: instance, Emergency: priority == priorityEmergency}
	if !c.Emergency && (!ok || l.Fields() < 3) {
		return Unreadable{Cause: "the announcement of a call is damaged"}
	}
	c.From, _ = l.Identity(callCaller)
	c.To, _ = l.Identity(callCalled)
	return c
}
