package pei

import "errors"

const (
	// maxLine is far above the longest payload, which has 512 digits.
	maxLine = 2048
	// keptTail is how much of an endless line is kept, so that a header
	// glued to its end is still found.
	keptTail = 256
)

// The reasons for which a short data message is given up.
var (
	errHeader    = errors.New("the header of a short data message is damaged")
	errNoPayload = errors.New("a short data message has no payload")
	errShort     = errors.New("a payload is shorter than its header says")
)

// Frame is a line, a short data message, or the news that one was damaged. It
// is valid until the function that received it returns.
type Frame struct {
	Kind Kind
	Line Line  // for KindLine and KindCutLine
	Data Data  // for KindData; for KindDamaged, what was read of the header
	Err  error // for KindDamaged
}

// Kind says which fields of a Frame are set.
type Kind uint8

// The kinds of frame.
const (
	KindLine    Kind = iota
	KindCutLine      // the input ended inside this line
	KindData
	KindDamaged
)

// Framer cuts the radio's bytes into frames. The result does not depend on how
// the bytes are split across calls, it holds a fixed 3 kB, and it does not
// allocate. The zero value is ready to use.
type Framer struct {
	line     [maxLine]byte
	length   int
	overlong bool

	header  Data
	waiting bool // header has been read, and its payload has not
	payload [maxLine / 2]byte
}

// Feed passes every frame that b completes to emit. CR, LF or both end a line.
func (f *Framer) Feed(b []byte, emit func(Frame)) {
	for _, c := range b {
		if c == '\r' || c == '\n' {
			f.endLine(KindLine, emit)
			continue
		}
		if f.length == maxLine {
			f.length = copy(f.line[:], f.line[maxLine-keptTail:])
			f.overlong = true
		}
		f.line[f.length] = c
		f.length++
	}
}

// Flush ends the input, and leaves the Framer ready for another.
func (f *Framer) Flush(emit func(Frame)) {
	f.endLine(KindCutLine, emit)
	f.dropHeader(errNoPayload, emit)
}

// Idle reports whether the input so far ends between two frames.
func (f *Framer) Idle() bool { return f.length == 0 && !f.waiting }

func (f *Framer) endLine(kind Kind, emit func(Frame)) {
	if f.length == 0 {
		return
	}
	before, line := splitLine(f.line[:f.length])
	named, overlong := len(line.Name) > 0, f.overlong
	f.length, f.overlong = 0, false

	if !named && !overlong && len(line.Rest) == 0 {
		return
	}
	if f.waiting {
		switch before = trim(before); {
		case !overlong && !named && isHex(line.Rest):
			f.endData(line.Rest, emit)
			return
		case !overlong && isHex(before) && f.header.fitsExactly(len(before)):
			f.endData(before, emit) // only its line end was lost
		default:
			f.dropHeader(errNoPayload, emit)
		}
	}
	switch {
	case line.Is("CTSDSR"):
		if f.header, f.waiting = parseHeader(line); !f.waiting {
			emit(Frame{Kind: KindDamaged, Data: f.header, Err: errHeader})
		}
	case named || !overlong:
		emit(Frame{Kind: kind, Line: line})
	}
}

func (f *Framer) endData(digits []byte, emit func(Frame)) {
	if len(digits)*4 < f.header.Bits {
		f.dropHeader(errShort, emit)
		return
	}
	f.waiting = false
	data := f.header
	data.Payload = f.payload[:(data.Bits+7)/8]
	for i := range data.Payload {
		data.Payload[i] = nibble(digits[2*i]) << 4
		if 2*i+1 < len(digits) {
			data.Payload[i] |= nibble(digits[2*i+1])
		}
	}
	emit(Frame{Kind: KindData, Data: data})
}

func (f *Framer) dropHeader(cause error, emit func(Frame)) {
	if f.waiting {
		f.waiting = false
		emit(Frame{Kind: KindDamaged, Data: f.header, Err: cause})
	}
}

const notHex = 0xFF

func nibble(c byte) byte {
	switch {
	case c >= '0' && c <= '9':
		return c - '0'
	case c|0x20 >= 'a' && c|0x20 <= 'f':
		return c | 0x20 - 'a' + 10
	}
	return notHex
}

func isHex(b []byte) bool {
	for _, c := range b {
		if nibble(c) == notHex {
			return false
		}
	}
	return len(b) > 0
}
