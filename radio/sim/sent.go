package sim

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

// Sent is a message that the desk has put on the air.
type Sent struct {
	Kind SentKind
	To   pei.ISSI
	// Reached is false if the receiver was set unreachable.
	Reached bool

	Status uint16 // of a SentStatus
	Text   string // of a SentText, with its parts joined
	Popup  bool
	// Ref is the reference of a text's first part, a receipt or an ack.
	Ref      uint8
	Delivery uint8 // of a SentReceipt or SentAck
}

// SentKind says which fields of a Sent are set.
type SentKind int

// The kinds of message that a desk sends.
const (
	SentStatus SentKind = iota
	SentText
	SentReceipt
	SentAck
)

const (
	maxMessageBits    = 1184
	unitNotRegistered = 0x4B
)

// transmit carries out AT+CMGS.
func (t *Terminal) transmit(command string) (answer string, sent []Sent) {
	header, digits, _ := strings.Cut(command, "\r\n")
	var to pei.ISSI
	var size int
	_, headerErr := fmt.Sscanf(header, "AT+CMGS=%d,%d", &to, &size)
	payload, payloadErr := hex.DecodeString(digits)
	taken := line("+CMGS: 0") + ok
	switch {
	case headerErr != nil || payloadErr != nil || len(payload) != (size+7)/8:
		return refusal(badSyntax), nil
	case t.service != pei.ServiceData && t.service != pei.ServiceStatus:
		return refusal(notAllowed), nil
	case !to.Valid() || size > maxMessageBits || t.service == pei.ServiceStatus && size != 16:
		return refusal(outOfRange), nil
	case t.offNetwork:
		return refusal(noNetwork), nil
	case t.faults.Busy && t.commands.IntN(2) == 0:
		return taken + refusal(pei.ErrBusy), nil
	case t.faults.Busy:
		return refusal(pei.ErrBusy), nil
	}

	s := Sent{To: to, Reached: !t.unreachable[to]}
	var report string
	if t.service == pei.ServiceStatus {
		s.Status = binary.BigEndian.Uint16(payload)
		sent = []Sent{s}
	} else if p, err := sds.Parse(payload, size); err == nil {
		s.Ref, s.Delivery = p.Ref, p.Delivery
		sent, report = t.deliver(s, p)
	}
	if !t.faults.NoResults {
		taken += line("+CMGS: 0,4,%d", s.Ref)
	}
	return taken + report, sent
}

// deliver plays the network and the receiving radio.
func (t *Terminal) deliver(s Sent, p sds.PDU) (sent []Sent, report string) {
	switch p.Kind {
	case sds.Report:
		s.Kind = SentReceipt
		return []Sent{s}, ""
	case sds.Ack:
		s.Kind = SentAck
		return []Sent{s}, ""
	}
	t.joiner.Add(uint32(t.options.Own), uint32(s.To), p, time.Time{}, func(m sds.Message) {
		if text, err := m.Text(); err == nil && !m.Incomplete {
			s.Kind, s.Text, s.Popup, s.Ref = SentText, text, p.Protocol == sds.Popup, m.Parts[0].Ref
			sent = append(sent, s)
		}
	})
	// Nobody reports on a message to a group.
	if p.ReceivedWanted && !t.groups[s.To] && t.routes[dataRoute(sds.Text)] != 0 {
		delivery := sds.Received
		if !s.Reached {
			delivery = unitNotRegistered
		}
		payload := sds.BuildReport(p.Ref, delivery)
		report = "\r\n" + t.dataFrame(pei.ServiceData, s.To, payload, len(payload)*8).text + "\r\n"
	}
	return sent, report
}
