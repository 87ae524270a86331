package sds

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func fromHex(tb testing.TB, digits string) []byte {
	tb.Helper()
	payload, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	if err != nil {
		tb.Fatal(err)
	}
	return payload
}

// read returns the texts in the payloads of one sender, and "error" for each
// that is unreadable.
func read(payloads ...[]byte) (texts []string) {
	emit := func(m Message) {
		text, err := m.Text()
		if err != nil {
			text = "error"
		}
		texts = append(texts, text)
	}
	var j Joiner
	for _, payload := range payloads {
		if p, err := Parse(payload, len(payload)*8); err != nil {
			texts = append(texts, "error")
		} else if p.Kind == Transfer {
			j.Add(1, 2, p, time.Time{}, emit)
		}
	}
	j.Flush(emit)
	return texts
}

// expect takes payloads and texts, each separated by "|".
func expect(t *testing.T, tests map[string]string) {
	t.Helper()
	for input, want := range tests {
		var payloads [][]byte
		for digits := range strings.SplitSeq(input, "|") {
			payloads = append(payloads, fromHex(t, digits))
		}
		if got := strings.Join(read(payloads...), "|"); got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}

// Each sample tells its coding from all the others.
func TestCodePages(t *testing.T) {
	expect(t, map[string]string{
		"0201 AAD0A4": "ªÐ¤",                // ISO 8859-1
		"0202 A3A1A5": "ŁĄĽ",                // ISO 8859-2
		"0203 A1A6A9": "ĦĤİ",                // ISO 8859-3
		"0204 A2A1A3": "ĸĄŖ",                // ISO 8859-4
		"0205 A1A2A3": "ЁЂЃ",                // ISO 8859-5
		"0206 C1C2C3": "\u0621\u0622\u0623", // ISO 8859-6
		"0207 AAB6B8": "ͺΆΈ",                // ISO 8859-7
		"0208 E0B5E1": "\u05d0\u00b5\u05d1", // ISO 8859-8
		"0209 D0AAB5": "Ğªµ",                // ISO 8859-9
		"020A A2A1A3": "ĒĄĢ",                // ISO 8859-10
		"020B A8AAAF": "ØŖÆ",                // ISO 8859-13
		"020C A1A2A4": "ḂḃĊ",                // ISO 8859-14
		"020D A6A8AA": "Ššª",                // ISO 8859-15
		"020E 9D8081": "¥Çü",                // code page 437
		"020F 808182": "ΑΒΓ",                // code page 737
		"0210 D08081": "ðÇü",                // code page 850
		"0211 858081": "ůÇü",                // code page 852
		"0212 808182": "ђЂѓ",                // code page 855
		"0213 8D8081": "ıÇü",                // code page 857
		"0214 848081": "ãÇü",                // code page 860
		"0215 8B8081": "ÐÇü",                // code page 861
		"0216 848081": "ÂÇü",                // code page 863
		"0217 AF8081": "¤Çü",                // code page 865
		"0218 808182": "АБВ",                // code page 866
		"0219 868D8F": "ΆΈΉ",                // code page 869
	})
}

func TestTexts(t *testing.T) {
	const sender = "32333230303030313034313532323639"
	expect(t, map[string]string{
		"0200 E8329BFD4697D9EC37":        "hellohello",
		"0200 31D98C56B3DD00":            "1234567", // seven spare bits
		"0200 31D98C56B3DD70":            "12345678",
		"0200 B54D19":                    "5€",
		"0200 C834 0D0D" + sender:        "Hi",
		"021A D83DDE91":                  "🚑",
		"021A 0048 1A00" + sender:        "H",
		"0281 4869":                      "Hi", // the spare bit is no time stamp
		"0201 4869 0D0D":                 "Hi",
		"0201 4869" + sender:             "Hi2320000104152269",
		"021B 4869":                      "error",
		"820301 50 07 01 4869":           "Hi",
		"820301 52 010203040506 01 4869": "Hi",
		"820301 53 03 1230 01 4869":      "Hi",
		"820301 53 04 1234 01 4869":      "Hi",
		"820301 57 81 045A8F 4869":       "Hi",
		"820301 54 01 4869":              "error",
		"820301 51 0A":                   "error",
		"820201 81 04":                   "error",
		"830201 01 4869":                 "error",
	})
}

func TestParts(t *testing.T) {
	expect(t, map[string]string{
		"8A0201 01 05 0003090202 42|8A0202 01 05 0003090201 41":               "AB",
		"8A0201 01 06 080401090201 41|8A0202 01 06 080401090202 42":           "AB",
		"8A0201 81 045A8F 08 7001FF 0003090201 41|8A0202 01 05 0003090202 42": "AB",
		"8A0201 1A 05 0003090201 D83D|8A0202 1A 05 0003090202 DE91":           "🚑",
		"8A0201 01 05 0003090201 41|8A0202 1A 05 0003090202 0159":             "Ař",
		"8A0201 00 05 0003090201 C834|8A0202 00 05 0003090202 C834":           "HiHi",
		"8A0201 01 00 41":            "A",
		"8A0201 01 05 0003090302 42": "[…]B[…]",
		"8A0201 01 05 0003090200 42": "error",
		"8A0201 01 05 0003090203 42": "error",
		"8A0201 01 04 0003090201 42": "error",

		// A repeated part, and a reference that is used again.
		"8A0201 01 05 0003090201 41|8A0201 01 05 0003090201 41|8A0202 01 05 0003090202 42": "AB",
		"8A0201 01 05 0003090201 58|8A0201 01 05 0003090201 41|8A0202 01 05 0003090202 42": "X[…]|AB",

		"8C0202 03 0202 42|8C0201 03 0201 82 01 41":         "AB",
		"8C0201 1123 0201 02 1A 01|8C0202 1123 0202 590041": "řA",
		"8C0202 03 0202 42":                                 "[…]B",
		"8C0201 03 0101 C3 01 41":                           "error",
	})
}

func TestShortReports(t *testing.T) {
	for status, want := range map[uint16]string{
		0x7C01: "1 0x50 true", 0x7D02: "2 0x52 true", 0x7E03: "3 0x0 true", 0x7FFF: "255 0x2 true",
		0x7BFF: "0 0x0 false", 0x8000: "0 0x0 false",
	} {
		if ref, delivery, ok := ShortReport(status); fmt.Sprintf("%d %#x %v", ref, delivery, ok) != want {
			t.Errorf("%04X: %d, %#x, %v; want %s", status, ref, delivery, ok, want)
		}
	}
}

func TestBuild(t *testing.T) {
	hi, _ := BuildText("Hi", TextOptions{Report: true, Ref: 42})
	popup, _ := BuildText("ř", TextOptions{Popup: true})
	got := fmt.Sprintf("%X %X %X %X %X %X", hi, popup, BuildReport(7, Received), BuildReport(7, Read), BuildAck(7, Received), BuildAck(7, Read))
	if want := "[82062A014869] [8902001A0159] 82100007 82100207 82200107 82200307"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for _, text := range []string{"", strings.Repeat("x", MaxTextLength+1)} {
		if _, err := BuildText(text, TextOptions{}); err == nil {
			t.Errorf("a text of %d characters was built", len(text))
		}
	}
}

func TestBuiltTextsJoinInAnyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		alphabet := rapid.SampledFrom([]string{"aü \n", "aüř€🚑"}).Draw(t, "alphabet")
		length := rapid.IntRange(1, MaxTextLength).Draw(t, "length")
		text := rapid.StringOfN(rapid.RuneFrom([]rune(alphabet)), length, length, -1).Draw(t, "text")
		ref := rapid.Uint8().Draw(t, "ref")
		parts, err := BuildText(text, TextOptions{Ref: ref})
		if err != nil {
			t.Fatal(err)
		}
		for i, part := range parts {
			if len(part)*8 > 668 || part[2] != ref+uint8(i) {
				t.Fatalf("part %d: %X", i, part)
			}
		}
		if diff := cmp.Diff([]string{text}, read(rapid.Permutation(parts).Draw(t, "order")...)); diff != "" {
			t.Fatal(diff)
		}
	})
}

func TestFloodIsBoundedAndLosesNothing(t *testing.T) {
	half := func(series, part, size int) PDU {
		return PDU{Protocol: TextInParts, coding: codingLatin1, series: series, part: part, total: 255, body: make([]byte, size)}
	}
	for name, flood := range map[string]func(i int) (uint32, PDU){
		"one sender":   func(i int) (uint32, PDU) { return 7, half(i, 1, 10) },
		"many senders": func(i int) (uint32, PDU) { return uint32(100 + i), half(0, 1, 10) },
		"long texts":   func(i int) (uint32, PDU) { return 7, half(i/250, 1+i%250, 1000) },
	} {
		const n = 5000
		var j Joiner
		out := 0
		count := func(m Message) { out += len(m.Parts) }
		j.Add(1, 2, half(0, 1, 1), time.Time{}, count)
		for i := range n {
			from, p := flood(i)
			if j.Add(from, 2, p, time.Time{}, count); len(j.waiting) > maxWaiting || j.bytes > maxBytes {
				t.Fatalf("%s: %d messages and %d bytes wait", name, len(j.waiting), j.bytes)
			}
		}
		if name == "one sender" && j.waiting[0].from != 1 {
			t.Error("one sender pushed out another's text")
		}
		if j.Flush(count); out != n+1 || j.bytes != 0 {
			t.Errorf("%s: %d of %d parts came out, %d bytes remain", name, out, n+1, j.bytes)
		}
	}
}

func FuzzMessages(f *testing.F) {
	f.Add(fromHex(f, "8A0201 00 05 0003090201 C834"), fromHex(f, "8A0202 1A 05 0003090202 0159"), uint8(0))
	f.Add(fromHex(f, "8C0201 1123 0201 02 1A 01"), fromHex(f, "8C0202 1123 0202 590041"), uint8(3))
	f.Add(fromHex(f, "820301 53 03 1230 81 045A8F 4869"), fromHex(f, "8218002A"), uint8(0))
	f.Fuzz(func(t *testing.T, first, second []byte, spare uint8) {
		emit := func(m Message) {
			m.Position()
			if text, _ := m.Text(); !utf8.ValidString(text) {
				t.Errorf("invalid text %q", text)
			}
		}
		var j Joiner
		for _, payload := range [][]byte{first, second} {
			if p, err := Parse(payload, len(payload)*8-int(spare%8)); err == nil && p.Kind == Transfer {
				j.Add(1, 2, p, time.Time{}, emit)
			}
		}
		j.Flush(emit)
	})
}
