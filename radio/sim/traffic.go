package sim

import (
	"encoding/binary"
	"fmt"

	"funktisch/radio/lip"
	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

const (
	routeStatus, routeCalls, routeGroups = "2,20", "0,0", "1,11"
	// network is the country and network code that begins a full identity.
	network = "2320001"
)

func dataRoute(p sds.Protocol) string { return fmt.Sprintf("3,%d", p) }

// frame is a piece of traffic, without the line ends around it.
type frame struct {
	text string
	// Cut to fewer bytes than this, it is recognisably damaged.
	needed int
}

// Status forwards a crew's status. Like the other traffic, it reports whether
// the frame went to the desk whole; without a route, a cable or a network it
// is lost.
func (t *Terminal) Status(from pei.ISSI, value uint16) bool {
	return t.forward(routeStatus, t.dataFrame(pei.ServiceStatus, from, binary.BigEndian.AppendUint16(nil, value), 16))
}

// Text forwards a crew's text, in parts if it is long, and asks for receipts.
// A text that is empty or too long to send is lost.
func (t *Terminal) Text(from pei.ISSI, text string) bool {
	t.mu.Lock()
	parts, err := sds.BuildText(text, sds.TextOptions{Report: true, Ref: t.ref})
	t.ref += uint8(len(parts))
	t.mu.Unlock()
	whole := err == nil
	for _, part := range parts {
		whole = t.forward(dataRoute(sds.Protocol(part[0])), t.dataFrame(pei.ServiceData, from, part, len(part)*8)) && whole
	}
	return whole
}

// Position forwards a short position report. The point 0, 0 means no fix.
func (t *Terminal) Position(from pei.ISSI, lat, lon float64, emergency bool) bool {
	reason := lip.Time
	if emergency {
		reason = lip.Emergency
	}
	report, size := lip.Short(lat, lon, reason)
	payload := append([]byte{byte(sds.Location)}, report...)
	return t.forward(dataRoute(sds.Location), t.dataFrame(pei.ServiceData, from, payload, 8+size))
}

// Call announces a call to the selected talk group. Talker and Release refer to
// the latest one.
func (t *Terminal) Call(from pei.ISSI, emergency bool) bool {
	priority := 0
	if emergency {
		priority = 15
	}
	t.mu.Lock()
	t.calls++
	t.ringing = !t.faults.Quiet && !t.offNetwork
	t.mu.Unlock()
	caller, callerType := t.identity(from)
	group, groupType := t.identity(t.Group())
	return t.signal("CTICN", fmt.Sprintf("0,0,%d,%s,1,1,0,1,1,%d,%s,%d", callerType, caller, groupType, group, priority))
}

// Talker says who speaks in the call, or with zero that the talker has stopped.
func (t *Terminal) Talker(from pei.ISSI) bool {
	if from == 0 {
		return t.signal("CDTXC", "0")
	}
	talker, talkerType := t.identity(from)
	return t.signal("CTXG", fmt.Sprintf("3,0,0,%d,%s", talkerType, talker))
}

// Release ends the call.
func (t *Terminal) Release() bool {
	t.mu.Lock()
	t.ringing = false
	t.mu.Unlock()
	return t.signal("CTCR", "13")
}

func (t *Terminal) signal(name, fields string) bool {
	t.mu.Lock()
	instance := t.calls
	t.mu.Unlock()
	// Its last fields are optional, so a later cut would go unnoticed.
	return t.forward(routeCalls, frame{fmt.Sprintf("+%s: %d,%s", name, instance, fields), len(name) + 2})
}

func (t *Terminal) identity(id pei.ISSI) (text string, kind int) {
	if t.options.Manner == Sepura {
		return fmt.Sprintf("%s%08d", network, id), 1
	}
	return fmt.Sprint(id), 0
}

func (t *Terminal) dataFrame(service pei.Service, from pei.ISSI, payload []byte, size int) frame {
	sender, kind := t.identity(from)
	own, _ := t.identity(t.options.Own)
	header := fmt.Sprintf("+CTSDSR: %d,%s,%d,%s,%d,%d\r\n", service, sender, kind, own, kind, size)
	f := frame{fmt.Sprintf("%s%X", header, payload), len(header) + (size+3)/4}
	if t.options.Manner == Sepura {
		f.text = f.text[:f.needed]
	}
	return f
}

func (t *Terminal) forward(route string, f frame) bool {
	t.mu.Lock()
	conn := t.conn
	if conn == nil || t.routes[route] == 0 || t.faults.Quiet || t.offNetwork {
		t.mu.Unlock()
		return false
	}
	text, whole := f.text+"\r\n", true
	if t.faults.CutFrames && t.traffic.IntN(20) == 0 {
		text, whole = f.text[:t.traffic.IntN(f.needed)], false
	}
	if t.faults.Noise && t.traffic.IntN(3) == 0 {
		text = noise(t.traffic) + text
	}
	pieces := t.split("\r\n"+text, t.traffic)
	t.mu.Unlock()
	return t.write(conn, pieces) && whole
}
