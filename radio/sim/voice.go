package sim

import (
	"fmt"

	"funktisch/radio/pei"
)

// Group returns the selected talk group. A Restart does not change it.
func (t *Terminal) Group() pei.ISSI {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.group
}

// TurnKnob selects a talk group on the terminal itself. The desk is told if it
// has set the route for talk groups.
func (t *Terminal) TurnKnob(group pei.ISSI) {
	t.mu.Lock()
	t.join(group)
	t.mu.Unlock()
	text := fmt.Sprintf("+CTGS: 1,%d", group)
	t.forward(routeGroups, frame{text, len("+CTGS:")})
}

// Answered counts the calls that the desk has answered. A Call can be answered
// once, until its Release or a Restart.
func (t *Terminal) Answered() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.answered
}

func (t *Terminal) join(group pei.ISSI) { t.group, t.groups[group] = group, true }

// selectGroup carries out AT+CTGS=.
func (t *Terminal) selectGroup(args string) string {
	var group pei.ISSI
	switch _, err := fmt.Sscanf(args, "1,%d", &group); {
	case err != nil:
		return refusal(badSyntax)
	case !group.Valid():
		return refusal(outOfRange)
	case t.offNetwork:
		return refusal(noNetwork)
	}
	t.join(group)
	return ok
}

// answerCall carries out ATA.
func (t *Terminal) answerCall() string {
	if !t.ringing {
		return refusal(notAllowed)
	}
	t.ringing = false
	t.answered++
	if t.routes[routeCalls] == 0 {
		return ok
	}
	return ok + line("+CTCC: %d,1,1,0,0,1,1", t.calls)
}
