package sds

import (
	"strings"

	"funktisch/radio/internal/bits"
)

// gap stands in a text for parts that never came.
const gap = "[…]"

// endMarks are what radios end a text with, as one-byte and two-byte codings
// read them.
const endMarks = "\x00\x1a\r\u0d0d\u1a00"

// Message is a transfer with all its parts, or with those that came in time.
type Message struct {
	From, To   uint32
	Parts      []PDU // in order; never empty
	Incomplete bool
}

// Position returns the LIP report that m carries in parts, if it does.
func (m Message) Position() (data []byte, size int, ok bool) {
	if m.Incomplete || m.Parts[0].Protocol != DataInParts {
		return nil, 0, false
	}
	r := concatenate(m.Parts)
	if Protocol(r.Byte()) != Location {
		return nil, 0, false
	}
	data, size = r.Rest()
	return data, size, true
}

// Text returns the message's text, with "[…]" where parts are missing.
func (m Message) Text() (string, error) {
	var text strings.Builder
	// Only the first part of data in parts names the coding. Without it,
	// the commonest coding shows more than nothing would.
	c, next := codingLatin1, 1
	for rest := m.Parts; len(rest) > 0; {
		var run []PDU
		run, rest = cutRun(rest)
		if run[0].part != next {
			text.WriteString(gap)
		}
		next = run[len(run)-1].part + 1

		var units []byte
		if run[0].Protocol == DataInParts {
			r := concatenate(run)
			if run[0].part == 1 {
				var err error
				if c, err = readInnerHeader(&r); err != nil {
					return "", err
				}
			}
			units = c.characters(r.Rest())
		} else {
			c = run[0].coding
			for _, p := range run {
				units = append(units, c.characters(p.body, p.bodyBits)...)
			}
		}
		text.WriteString(c.decode(stripSender(units)))
	}
	if next <= m.Parts[0].total {
		text.WriteString(gap)
	}
	return strings.TrimRight(text.String(), endMarks), nil
}

// cutRun splits off the leading parts that follow each other in one coding.
func cutRun(parts []PDU) (run, rest []PDU) {
	n := 1
	for n < len(parts) && parts[n].part == parts[n-1].part+1 && parts[n].coding == parts[0].coding {
		n++
	}
	return parts[:n], parts[n:]
}

func concatenate(parts []PDU) bits.Reader {
	var data []byte
	size := 0
	for _, p := range parts {
		data = append(data[:size/8], p.body...)
		size = size/8*8 + p.bodyBits
	}
	return bits.NewReader(data, size)
}

func readInnerHeader(r *bits.Reader) (coding, error) {
	inner := Protocol(r.Byte())
	c := readTextHeader(r, inner)
	switch {
	case r.Short():
		return 0, errShort
	case inner != SimpleText && inner != SimplePopup && inner != Text && inner != Popup:
		return 0, unsupported(inner)
	case c > codingUTF16:
		return 0, unknownCoding(c)
	}
	return c, nil
}
