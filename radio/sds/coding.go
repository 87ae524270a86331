package sds

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
)

// coding is the number of a text's character set.
type coding uint8

const (
	codingGSM    coding = 0
	codingLatin1 coding = 1
	codingUTF16  coding = 26
)

func unknownCoding(c coding) error { return fmt.Errorf("text coding %d is not supported", c) }

// characters returns the units of a text body of size bits: its bytes or, in
// the 7-bit coding, its septets. Those of consecutive parts can be joined,
// even where a character straddles two parts.
func (c coding) characters(body []byte, size int) []byte {
	whole := body[:size/8]
	text := stripSender(whole)
	if c != codingGSM {
		return text
	}
	if len(text) < len(whole) {
		size = len(text) * 8
	}
	return stripSender(unpackSeptets(body, size))
}

// stripSender removes the 16 digits of their own identity that some radios
// append to a text.
func stripSender(text []byte) []byte {
	const digits = 16
	at := len(text) - digits - 2
	if at < 0 || len(bytes.Trim(text[at+2:], "0123456789")) > 0 {
		return text
	}
	if mark := string(text[at : at+2]); mark == "\r\r" || mark == "\x1a\x00" {
		return text[:at]
	}
	return text
}

func unpackSeptets(body []byte, size int) []byte {
	septets := make([]byte, size/7)
	for i := range septets {
		at, shift := i*7/8, i*7%8
		septets[i] = body[at] >> shift
		if shift > 1 {
			septets[i] |= body[at+1] << (8 - shift)
		}
		septets[i] &= 0x7F
	}
	// Seven spare bits in the last byte look like one more character.
	if last := len(septets) - 1; size%56 == 0 && last >= 0 && (septets[last] == 0 || septets[last] == '\r') {
		return septets[:last]
	}
	return septets
}

// decode turns the result of characters into valid UTF-8.
func (c coding) decode(units []byte) string {
	switch c {
	case codingGSM:
		return decodeGSM(units)
	case codingUTF16:
		wide := make([]uint16, len(units)/2)
		for i := range wide {
			wide[i] = binary.BigEndian.Uint16(units[2*i:])
		}
		text := stripSender([]byte(string(utf16.Decode(wide))))
		return strings.TrimPrefix(string(text), "\ufeff")
	}
	var text strings.Builder
	for _, b := range units {
		text.WriteRune(codePages[c].DecodeByte(b))
	}
	return text.String()
}

const gsmEscape = 0x1B

var (
	gsmAlphabet = []rune("@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ" +
		" !\"#¤%&'()*+,-./0123456789:;<=>?" +
		"¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§" +
		"¿abcdefghijklmnopqrstuvwxyzäöñüà")
	gsmExtension = map[byte]rune{
		0x0A: '\f', 0x14: '^', 0x28: '{', 0x29: '}', 0x2F: '\\',
		0x3C: '[', 0x3D: '~', 0x3E: ']', 0x40: '|', 0x65: '€',
	}
)

func decodeGSM(septets []byte) string {
	var text strings.Builder
	for i := 0; i < len(septets); i++ {
		if septets[i] == gsmEscape && i+1 < len(septets) {
			i++
			if r, ok := gsmExtension[septets[i]]; ok {
				text.WriteRune(r)
				continue
			}
		}
		text.WriteRune(gsmAlphabet[septets[i]])
	}
	return text.String()
}
