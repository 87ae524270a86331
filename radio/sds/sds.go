// Package sds reads and builds the messages of TETRA's Short Data Service
// (ETSI EN 300 392-2): texts in every coding, texts in parts, and delivery
// reports. It does no I/O and reads no clock, and its errors never quote a text.
package sds

import (
	"errors"
	"fmt"

	"funktisch/radio/internal/bits"
)

// Protocol is the identifier in a message's first byte.
type Protocol uint8

// The protocols that a control room meets.
const (
	SimpleText  Protocol = 0x02
	SimplePopup Protocol = 0x09
	Location    Protocol = 0x0A
	Text        Protocol = 0x82
	Popup       Protocol = 0x89
	TextInParts Protocol = 0x8A
	DataInParts Protocol = 0x8C
)

// Kind says what a PDU is.
type Kind uint8

// The kinds of PDU. The values are those on the air.
const (
	Transfer Kind = iota
	Report
	Ack
)

// The delivery statuses that a receiver reports.
const (
	Received uint8 = 0x00
	Read     uint8 = 0x02
)

// PDU is one message as it travels. Its slices point into the parsed payload.
type PDU struct {
	Protocol Protocol
	Kind     Kind
	Ref      uint8

	Delivery  uint8 // of a Report or an Ack
	AckWanted bool  // of a Report

	ReceivedWanted, ReadWanted bool // of a Transfer

	// A Transfer is part number part, counted from 1, of total parts that
	// share the reference series.
	series, part, total int
	coding              coding
	body                []byte
	bodyBits            int
}

var errShort = errors.New("a short data message is cut short")

// Parse reads the first size bits of a payload that starts with a protocol
// identifier. Positions are package lip's business.
func Parse(payload []byte, size int) (PDU, error) {
	r := bits.NewReader(payload, size)
	p := PDU{Protocol: Protocol(r.Byte()), part: 1, total: 1}
	var err error
	switch p.Protocol {
	case SimpleText, SimplePopup:
		p.coding = readTextHeader(&r, p.Protocol)
	case Text, Popup, TextInParts, DataInParts:
		err = p.readTransport(&r)
	default:
		err = unsupported(p.Protocol)
	}
	switch {
	case r.Short():
		return PDU{}, errShort
	case err != nil:
		return PDU{}, err
	case p.coding > codingUTF16:
		return PDU{}, unknownCoding(p.coding)
	case p.part < 1 || p.part > p.total:
		return PDU{}, fmt.Errorf("a message claims to be part %d of %d", p.part, p.total)
	}
	p.body, p.bodyBits = r.Rest()
	return p, nil
}

func unsupported(p Protocol) error {
	if p&0x7F == 0x03 {
		return fmt.Errorf("protocol %02X is a position format other than LIP; have the radio programmed for LIP", uint8(p))
	}
	return fmt.Errorf("protocol %02X is not supported", uint8(p))
}

func (p *PDU) readTransport(r *bits.Reader) error {
	switch p.Kind = Kind(r.Uint(4)); p.Kind {
	case Transfer:
		return p.readTransfer(r)
	case Report, Ack:
		p.AckWanted = r.Flag() && p.Kind == Report
		r.Skip(3)
		p.Delivery, p.Ref = r.Byte(), r.Byte()
		return nil
	}
	return fmt.Errorf("message type %d is not supported", p.Kind)
}

func (p *PDU) readTransfer(r *bits.Reader) error {
	p.ReadWanted, p.ReceivedWanted = r.Flag(), r.Flag()
	r.Skip(1) // a full report is always allowed in place of a short one
	forwarded := r.Flag()
	p.Ref = r.Byte()
	if forwarded {
		if err := skipForwardBlock(r); err != nil {
			return err
		}
	}
	if p.Protocol == DataInParts {
		return p.readDataHeader(r)
	}
	p.coding = readTextHeader(r, p.Protocol)
	if p.Protocol == TextInParts {
		return p.readUserHeader(r)
	}
	return nil
}

func skipForwardBlock(r *bits.Reader) error {
	r.Skip(5) // validity
	switch kind := r.Uint(3); kind {
	case 0:
		r.Skip(8)
	case 1:
		r.Skip(24)
	case 2:
		r.Skip(48)
	case 3:
		digits := r.Uint(8)
		r.Skip((digits + 1) / 2 * 8)
	case 7:
	default:
		return fmt.Errorf("forward address type %d is not supported", kind)
	}
	return nil
}

// readTextHeader passes over the time stamp, which has no year and comes from
// a clock that nobody checks.
func readTextHeader(r *bits.Reader, p Protocol) coding {
	stamped, c := r.Flag(), coding(r.Uint(7))
	if stamped && p != SimpleText && p != SimplePopup {
		r.Skip(24)
	}
	return c
}

func (p *PDU) readUserHeader(r *bits.Reader) error {
	const shortSeries, longSeries = 0, 8
	left := r.Uint(8)
	for left > 0 {
		id, size := r.Uint(8), r.Uint(8)
		left -= 2 + size
		if id == shortSeries && size == 3 || id == longSeries && size == 4 {
			p.series, p.total, p.part = r.Uint((size-2)*8), r.Uint(8), r.Uint(8)
		} else {
			r.Skip(size * 8)
		}
	}
	if left < 0 {
		return errors.New("the header of a text in parts is damaged")
	}
	return nil
}

func (p *PDU) readDataHeader(r *bits.Reader) error {
	if kind := r.Uint(3); kind != 0 {
		return fmt.Errorf("type %d of a message in parts is not supported", kind)
	}
	width := 4
	if r.Flag() {
		width = 12
	}
	p.series, p.total, p.part = r.Uint(width), r.Uint(8), r.Uint(8)
	return nil
}

// ShortReport reads a status value that is a delivery report in disguise.
func ShortReport(status uint16) (ref, delivery uint8, ok bool) {
	const unsupportedProtocol, memoryFull = 0x50, 0x52
	if status>>10 != 0b011111 {
		return 0, 0, false
	}
	return uint8(status), [4]uint8{unsupportedProtocol, memoryFull, Received, Read}[status>>8&3], true
}
