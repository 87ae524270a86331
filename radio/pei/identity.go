// Package pei reads the lines of a TETRA radio's Peripheral Equipment
// Interface (ETSI EN 300 392-5): it cuts a byte stream into frames and parses
// their fields. It does no I/O and reads no clock.
package pei

// ISSI is a radio's or a group's short subscriber identity. Zero stands for an
// identity that the radio did not give.
type ISSI uint32

// MaxISSI is the highest identity of a radio or group. The one above it
// addresses everybody.
const MaxISSI ISSI = 16777214

// Valid reports whether a message can be addressed to i.
func (i ISSI) Valid() bool { return i >= 1 && i <= MaxISSI }

// parseIdentity reads an SSI, or a TSI whose last eight digits are the SSI. It
// goes by the length, because radios disagree on the type field beside it.
func parseIdentity(b []byte) (ISSI, bool) {
	const ssiDigits = 8
	if len(b) >= 15 && len(b) <= 17 {
		if _, ok := parseNumber(b[:len(b)-ssiDigits]); !ok {
			return 0, false
		}
		b = b[len(b)-ssiDigits:]
	}
	n, ok := parseNumber(b)
	if !ok || len(b) > ssiDigits || ISSI(n) > MaxISSI+1 {
		return 0, false
	}
	return ISSI(n), true
}

// parseNumber reads up to nine digits, which fit an int on every system.
func parseNumber(b []byte) (n int, ok bool) {
	if len(b) == 0 || len(b) > 9 {
		return 0, false
	}
	for _, c := range b {
		if c < '0' || c > '9' {
			return 0, false
		}
		n = n*10 + int(c-'0')
	}
	return n, true
}
