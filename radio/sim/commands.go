package sim

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"funktisch/radio/pei"
)

const (
	ok = "\r\nOK\r\n"

	// The CME errors that the terminal gives.
	notAllowed, notSupported, noNetwork, outOfRange, badSyntax = 3, 4, 30, 34, 35
)

func line(format string, args ...any) string { return "\r\n" + fmt.Sprintf(format, args...) + "\r\n" }

func refusal(code pei.Error) string { return line("+CME ERROR: %d", int(code)) }

// readCommands cuts the desk's bytes into commands. That of a message includes
// its payload, up to the closing 0x1A.
func readCommands(r io.Reader, commands chan<- string) {
	const maxCommand = 1024
	in := bufio.NewReader(r)
	var command []byte
	for {
		c, err := in.ReadByte()
		if err != nil {
			return
		}
		// The first CR of a message ends only its header.
		header := c == '\r' && strings.HasPrefix(string(command), "AT+CMGS=") && !slices.Contains(command, '\r')
		if (c == '\r' || c == 0x1A) && !header {
			if text := strings.TrimSpace(string(command)); text != "" {
				commands <- text
			}
			command = command[:0]
		} else if len(command) < maxCommand && (c != '\n' || len(command) > 0) {
			command = append(command, c)
		}
	}
}

// reply is what the terminal does about a command.
type reply struct {
	echo, answer []string
	late         bool
	sent         []Sent
}

func (t *Terminal) execute(command string) (r reply) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.faults.Quiet || t.hung {
		return r
	}
	if t.faults.Echo || !t.echoOff {
		r.echo = t.split(command+"\r", t.commands)
	}
	r.late = t.faults.LateAnswers && t.commands.IntN(8) == 0
	command = strings.ToUpper(command)
	var answer string
	switch {
	case t.options.Manner == Sepura && !t.awake:
		t.awake, answer = true, refusal(badSyntax)
	case t.faults.Refuse && t.commands.IntN(4) == 0:
		answer = refusal(notAllowed)
	case slices.ContainsFunc(t.options.Unsupported, func(s string) bool { return strings.HasPrefix(command, s) }):
		answer = refusal(notSupported)
	case strings.HasPrefix(command, "AT+CMGS="):
		answer, r.sent = t.transmit(command)
	default:
		answer = t.answer(command)
	}
	r.answer = t.split(answer, t.commands)
	return r
}

func (t *Terminal) answer(command string) string {
	name, args, _ := strings.Cut(command, "=")
	switch name {
	case "AT", "AT+CSCS":
		return ok
	case "ATE0", "ATE1":
		t.echoOff = name == "ATE0"
		return ok
	case "ATZ":
		t.restart()
		if t.hung = t.options.Manner == Sepura; t.hung {
			return ""
		}
		return ok
	case "ATA":
		return t.answerCall()
	case "AT+CTGS":
		return t.selectGroup(args)
	case "AT+CTSP":
		return t.setRoute(args)
	case "AT+CTSDS":
		if _, err := fmt.Sscanf(args, "%d,", &t.service); err != nil {
			return refusal(badSyntax)
		}
		return ok
	}
	if lines, known := t.query(command); known {
		return lines + ok
	}
	return refusal(badSyntax)
}

func (t *Terminal) setRoute(args string) string {
	first, route, _ := strings.Cut(args, ",")
	profile, _ := strconv.Atoi(first)
	switch {
	case profile != 1 && profile != 2 || route == "":
		return refusal(outOfRange)
	case t.routes[route] == profile && t.options.Manner == Sepura:
		return refusal(pei.ErrAlreadyRegistered)
	}
	before := t.routed()
	if t.routes[route] = profile; t.routed() && !before {
		close(t.ready)
	}
	return ok
}

func (t *Terminal) query(command string) (lines string, known bool) {
	switch command {
	case "AT+CREG?":
		if t.offNetwork {
			return line("+CREG: 0"), true
		}
		return line("+CREG: 1,101,%s", network), true
	case "AT+CSQ?":
		if t.offNetwork {
			return line("+CSQ: 99,99"), true
		}
		return line("+CSQ: 21,99"), true
	case "AT+CTOM?":
		return line("+CTOM: 0"), true
	case "AT+CTGS?":
		return line("+CTGS: 1,%d", t.group), true
	}
	if t.options.Manner == Sepura {
		lines, known = map[string]string{
			"AT+GMI":    line("SEPURA"),
			"AT+GMM":    line("Simulator"),
			"AT+CNUMF?": line("+CNUMF: 1,%s%08d\r\n0,%s%08d", network, t.group, network, t.options.Own),
		}[command]
		return lines, known
	}
	switch command {
	case "AT+GMI?":
		return line("+GMI: MOTOROLA"), true
	case "AT+GMM?":
		return line("+GMM: 54009,Simulator,1"), true
	case "AT+CNUMF?":
		return line("+CNUMF: 6,%s%08d", network, t.options.Own), true
	case "AT+CTSP?":
		for _, route := range slices.Sorted(maps.Keys(t.routes)) {
			lines += line("+CTSP: %d,%s", t.routes[route], route)
		}
		return lines, true
	}
	return "", false
}
