package sds

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf16"
)

const (
	// MaxTextLength is the most characters that BuildText takes: seven
	// parts in ISO 8859-1.
	MaxTextLength = 500

	// maxPayload keeps to the 668 bits that are known to get through,
	// although radios claim 1184.
	maxPayload       = 668 / 8
	textHeaderSize   = 4
	seriesHeaderSize = 6
)

// TextOptions says how a text is sent.
type TextOptions struct {
	// Popup shows the text at once on the receiver's display. The protocol
	// has no pop-up in parts, so a longer text arrives as an ordinary one.
	Popup bool
	// Report asks the receiver to confirm each part.
	Report bool
	// Ref is the reference of the first part. Further parts count up from
	// it, wrapping after 255.
	Ref uint8
}

// BuildText returns the payloads that carry a text: in ISO 8859-1 where it
// fits, otherwise in UTF-16, and in parts where one message is too small.
func BuildText(text string, o TextOptions) ([][]byte, error) {
	runes := []rune(text)
	if len(runes) == 0 {
		return nil, errors.New("the text is empty")
	}
	if len(runes) > MaxTextLength {
		return nil, fmt.Errorf("the text has %d characters; shorten it to %d", len(runes), MaxTextLength)
	}
	c := codingLatin1
	if slices.Max(runes) > unicode.MaxLatin1 {
		c = codingUTF16
	}
	flags := byte(0b0010) // no short report: it would need the status route too
	if o.Report {
		flags |= 0b0100
	}

	if bodies := encode(runes, c, maxPayload-textHeaderSize); len(bodies) == 1 {
		protocol := Text
		if o.Popup {
			protocol = Popup
		}
		return [][]byte{append([]byte{byte(protocol), flags, o.Ref, byte(c)}, bodies[0]...)}, nil
	}
	parts := encode(runes, c, maxPayload-textHeaderSize-seriesHeaderSize)
	for i, body := range parts {
		parts[i] = append([]byte{
			byte(TextInParts), flags, o.Ref + byte(i), byte(c),
			5, 0, 3, o.Ref, byte(len(parts)), byte(i + 1),
		}, body...)
	}
	return parts, nil
}

// encode cuts a text into bodies of at most limit bytes, between characters.
func encode(runes []rune, c coding, limit int) [][]byte {
	var bodies [][]byte
	var body []byte
	for _, r := range runes {
		char := []byte{byte(r)}
		if c == codingUTF16 {
			char = char[:0]
			for _, unit := range utf16.AppendRune(nil, r) {
				char = binary.BigEndian.AppendUint16(char, unit)
			}
		}
		if len(body)+len(char) > limit {
			bodies, body = append(bodies, body), nil
		}
		body = append(body, char...)
	}
	return append(bodies, body)
}

// BuildReport returns the report on the transfer with this reference.
func BuildReport(ref, delivery uint8) []byte {
	return []byte{byte(Text), byte(Report) << 4, delivery, ref}
}

// BuildAck returns the answer to a report of Received or Read that wants one.
func BuildAck(ref, delivery uint8) []byte {
	return []byte{byte(Text), byte(Ack) << 4, delivery + 1, ref}
}
