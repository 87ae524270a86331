package radio

import (
	"encoding/binary"
	"fmt"

	"funktisch/radio/pei"
	"funktisch/radio/sds"
)

// MaxTextLength is the most characters that a TextMessage may have. Up to 79
// fit one part, or 39 if any of them is outside ISO 8859-1.
const MaxTextLength = sds.MaxTextLength

// TextOptions says how a text is sent: as a pop-up, with delivery reports, and
// with which reference.
type TextOptions = sds.TextOptions

// Message is something for Link.Send to transmit.
type Message struct {
	to      ISSI
	service pei.Service
	parts   [][]byte
	err     error
}

// StatusMessage returns a status for a unit.
func StatusMessage(to ISSI, value uint16) Message {
	return Message{to: to, service: pei.ServiceStatus, parts: [][]byte{binary.BigEndian.AppendUint16(nil, value)}}
}

// TextMessage returns a text, in parts where needed. The parts have the
// references o.Ref, o.Ref+1 and so on, and each gets a Report of its own.
func TextMessage(to ISSI, text string, o TextOptions) Message {
	parts, err := sds.BuildText(text, o)
	return Message{to: to, service: pei.ServiceData, parts: parts, err: err}
}

// ReceiptMessage returns the report that a text was received or read.
func ReceiptMessage(to ISSI, ref uint8, read bool) Message {
	return Message{to: to, service: pei.ServiceData, parts: [][]byte{sds.BuildReport(ref, delivery(read))}}
}

// AckMessage returns the answer to a Report with AckWanted.
func AckMessage(to ISSI, ref uint8, read bool) Message {
	return Message{to: to, service: pei.ServiceData, parts: [][]byte{sds.BuildAck(ref, delivery(read))}}
}

func delivery(read bool) uint8 {
	if read {
		return sds.Read
	}
	return sds.Received
}

// Parts returns the number of transmissions that m takes.
func (m Message) Parts() int { return len(m.parts) }

// Err says why Send would refuse m: an invalid receiver, or a text that is
// empty or too long.
func (m Message) Err() error {
	if !m.to.Valid() {
		return fmt.Errorf("%d is no radio identity; it must be 1 to %d", m.to, pei.MaxISSI)
	}
	return m.err
}

// noRef stands for the reference of a message that has none.
const noRef = -1

func (m Message) ref(part int) int {
	p, err := sds.Parse(m.parts[part], len(m.parts[part])*8)
	if m.service != pei.ServiceData || err != nil {
		return noRef
	}
	return int(p.Ref)
}
