package table

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

const (
	byteOrderMark = "\ufeff"
	emojiJoiner   = '\u200d'
)

// Some Windows programs double the CR when they write CRLF in text mode.
var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// decode returns a text file in UTF-8 with LF line ends.
func decode(data []byte) (string, []Problem) {
	if wide := wideEncoding(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", refuse(0, UnknownEncoding)
		}
	}
	// Old programs end a file with Ctrl-Z, or pad it with zeros.
	text := lineEnds.Replace(string(bytes.TrimRight(data, "\x00\x1a")))
	if strings.HasPrefix(text, "%PDF") {
		return "", refuse(0, NotATable)
	}
	if at := strings.IndexFunc(text, isBinary); at >= 0 {
		const signature = 16 // the first bytes, by which binary formats announce themselves
		if at < signature {
			return "", refuse(0, NotATable)
		}
		return "", refuse(1+strings.Count(text[:at], "\n"), ControlByte)
	}
	text = strings.TrimPrefix(text, byteOrderMark)
	if utf8.ValidString(text) {
		return text, nil
	}
	if at := notWindows1252(text); at >= 0 {
		return "", refuse(1+strings.Count(text[:at], "\n"), UnknownEncoding)
	}
	text, err := charmap.Windows1252.NewDecoder().String(text)
	if err != nil {
		return "", refuse(0, UnknownEncoding)
	}
	return text, nil
}

func isBinary(r rune) bool { return r < '\t' }

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 also by
// the zeros between the first letters.
func wideEncoding(data []byte) encoding.Encoding {
	start := string(data[:min(len(data), 4)])
	switch {
	case len(start) < 2:
		return nil
	case start == "\xff\xfe\x00\x00", start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case start[:2] == "\xff\xfe", len(start) == 4 && start[1] == 0 && start[3] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case start[:2] == "\xfe\xff", len(start) == 4 && start[0] == 0 && start[2] == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// notWindows1252 returns the position of a byte that speaks against reading text
// as Windows-1252, or -1. Nearly any bytes decode in it, so it looks for what no
// such table has: UTF-8 as well, whole words outside ASCII, or the umlauts of DOS
// and the Macintosh in place of its own.
func notWindows1252(text string) int {
	const (
		undefined      = "\x81\x8d\x8f\x90\x9d"
		ownUmlauts     = "\xc4\xd6\xdc\xe4\xf6\xfc\xdf"
		foreignUmlauts = "\x84\x8e\x94\x99\x9a\x85\x86\x8a\x9f"
		longestRun     = 3
	)
	among := func(set string, b byte) bool { return strings.IndexByte(set, b) >= 0 }
	firstInvalid, foreign := -1, -1
	own, mixed, run := false, false, 0
	for at, r := range text {
		b := text[at]
		if b < utf8.RuneSelf || b == '\xa0' {
			run = 0
			continue
		}
		// "ß" before a quotation mark or a fixed space is UTF-8 by accident.
		if r != utf8.RuneError && b != '\xdf' {
			mixed = mixed || b == '\xc3' || b == '\xe2' || b == '\xcc'
			continue
		}
		if run++; run > longestRun || among(undefined, b) {
			return at
		}
		if firstInvalid < 0 {
			firstInvalid = at
		}
		if foreign < 0 && among(foreignUmlauts, b) {
			foreign = at
		}
		own = own || among(ownUmlauts, b)
	}
	switch {
	case mixed:
		return max(firstInvalid, 0)
	case own:
		return -1
	}
	return foreign
}

// clean removes what a user cannot see, so that cells that look alike are alike.
func clean(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r), unicode.IsControl(r):
			return ' '
		case '\uff01' <= r && r <= '\uff5e': // full-width digits, letters and signs
			return r - '\uff01' + '!'
		case r >= utf8.RuneSelf && r != emojiJoiner && unicode.Is(unicode.Cf, r): // zero-width marks and soft hyphens
			return -1
		}
		return r
	}, text)
	if text = strings.TrimSpace(text); strings.Contains(text, "  ") {
		text = strings.Join(strings.Fields(text), " ")
	}
	return norm.NFC.String(text)
}
