package pei

import "bytes"

// Line is one line from the radio, without its line end. Its slices point into
// the Framer's buffer.
type Line struct {
	// Name is "CSQ" for "+CSQ: 20,99", and empty for a line with no prefix.
	Name []byte
	// Rest follows the colon, or is the whole line if there is no prefix.
	Rest []byte
}

// Is reports whether the line starts with "+name:".
func (l Line) Is(name string) bool { return string(l.Name) == name }

// Fields counts the fields between the commas.
func (l Line) Fields() int { return bytes.Count(l.Rest, []byte{','}) + 1 }

// Field returns field i, counted from 0, without spaces and quotes. It is
// empty if the line has no such field.
func (l Line) Field(i int) []byte {
	rest := l.Rest
	for range i {
		comma := bytes.IndexByte(rest, ',')
		if comma < 0 {
			return nil
		}
		rest = rest[comma+1:]
	}
	if comma := bytes.IndexByte(rest, ','); comma >= 0 {
		rest = rest[:comma]
	}
	return trim(rest)
}

// Int returns field i as a number.
func (l Line) Int(i int) (n int, ok bool) { return parseNumber(l.Field(i)) }

// Identity returns field i as a short identity, whether the radio wrote it as
// an SSI or a TSI.
func (l Line) Identity(i int) (id ISSI, ok bool) { return parseIdentity(l.Field(i)) }

// splitLine finds the last "+NAME:" in b. What stands before it is noise, or
// the remains of a frame that lost its line end.
func splitLine(b []byte) (before []byte, l Line) {
	for end := len(b); ; {
		plus := bytes.LastIndexByte(b[:end], '+')
		if plus < 0 {
			return nil, Line{Rest: trim(b)}
		}
		colon := plus + 1
		for colon < len(b) && (b[colon] >= 'A' && b[colon] <= 'Z' || b[colon] == ' ') {
			colon++
		}
		if colon < len(b) && b[colon] == ':' && colon-plus > 3 {
			return b[:plus], Line{Name: trim(b[plus+1 : colon]), Rest: trim(b[colon+1:])}
		}
		end = plus
	}
}

// trim also drops NUL, which is how a serial driver reports a break.
func trim(b []byte) []byte {
	for len(b) > 0 && isPadding(b[0]) {
		b = b[1:]
	}
	for len(b) > 0 && isPadding(b[len(b)-1]) {
		b = b[:len(b)-1]
	}
	return b
}

func isPadding(c byte) bool { return c == ' ' || c == '\t' || c == '"' || c == 0 }
