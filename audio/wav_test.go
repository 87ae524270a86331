package audio

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func chunk(id string, body []byte) []byte {
	return slices.Concat([]byte(id), binary.LittleEndian.AppendUint32(nil, uint32(len(body))), body, make([]byte, len(body)%2))
}

func riff(chunks ...[]byte) []byte {
	return chunk("RIFF", slices.Concat([]byte("WAVE"), slices.Concat(chunks...)))
}

func format(coding, channels, bits uint16, rateHz uint32, more ...byte) []byte {
	block := channels * bits / 8
	body, _ := binary.Append(nil, binary.LittleEndian, wavFormat{coding, channels, rateHz, rateHz * uint32(block), block, bits})
	return chunk("fmt ", append(body, more...))
}

func extensible(coding byte, bits uint16) []byte {
	return format(codingExtensible, 1, bits, 8000, append([]byte{22, 0, byte(bits), 0, 4, 0, 0, 0, coding, 0}, guidTail...)...)
}

func data(samples any) []byte {
	body, _ := binary.Append(nil, binary.LittleEndian, samples)
	return chunk("data", body)
}

var (
	mono16  = format(codingPCM, 1, 16, 8000)
	data16  = data([]int16{0, 1 << 14, -1 << 15})
	data24  = data([]byte{0, 0, 0, 0, 0, 0x40, 0, 0, 0x80})
	dataF32 = data([]float32{0, 0.5, -1})
)

// ordinary holds the samples 0, 0.5 and -1 in every way that is read.
var ordinary = map[string][]byte{
	"8-bit":               riff(format(codingPCM, 1, 8, 8000), data([]byte{128, 192, 0})),
	"16-bit":              riff(mono16, data16),
	"24-bit":              riff(format(codingPCM, 1, 24, 8000), data24),
	"32-bit":              riff(format(codingPCM, 1, 32, 8000), data([]int32{0, 1 << 30, -1 << 31})),
	"float":               riff(format(codingFloat, 1, 32, 8000, 0, 0), chunk("fact", []byte{3, 0, 0, 0}), dataF32),
	"float beyond 1":      riff(format(codingFloat, 1, 32, 8000), data([]float32{0, 0.5, -7})),
	"extensible PCM":      riff(extensible(codingPCM, 24), data24),
	"extensible float":    riff(extensible(codingFloat, 32), dataF32),
	"stereo":              riff(format(codingPCM, 2, 16, 8000), data([]int16{5, -5, 3 << 13, 1 << 13, -1 << 15, -1 << 15})),
	"odd chunk first":     riff(chunk("bext", []byte("odd")), mono16, data16),
	"tags that claim 4GB": riff(mono16, chunk("LIST", []byte("INFOINAM\xF0\xFF\xFF\xFFx")), data16),
	"rubbish at the end":  append(riff(mono16, data16), "TAG and more of it"...),
	"written to a pipe":   riff(mono16, []byte("data\xFF\xFF\xFF\xFF"), data16[8:]),
	"piped with size 0":   slices.Concat(riff(mono16, chunk("data", nil)), data16[8:]),
	"64-bit float":        riff(format(codingFloat, 1, 64, 8000), data([]float64{0, 0.5, -1})),
	"half a last sample":  riff(mono16, chunk("data", slices.Concat(data16[8:], []byte{9}))),
}

func TestOrdinaryFormatsAreReadRight(t *testing.T) {
	for name, file := range ordinary {
		got, err := readWAV(inMemory(file))
		if diff := cmp.Diff([]float32{0, 0.5, -1}, got.samples); err != nil || diff != "" || got.rateHz != 8000 {
			t.Errorf("%s: %v, at %v Hz\n%s", name, err, got.rateHz, diff)
		}
	}
}

func TestOtherFilesAreRefusedWithTheReason(t *testing.T) {
	for reason, file := range map[string][]byte{
		"not a WAV file":     []byte("ID3 and then an MP3 file"),
		"larger than 16 MiB": riff(mono16, data16, chunk("JUNK", make([]byte, maxFileBytes))),
		`no "fmt " chunk`:    riff(data16),
		`no "data" chunk`:    riff(mono16),
		"cut short":          riff(mono16, []byte("data\xFF\xFF\x00\x00..")),
		"chunk is too short": riff(chunk("fmt ", []byte{1, 0}), data16),
		"MP3":                riff(extensible(0x55, 8), data16),
		"coding 0x0161":      riff(format(0x161, 1, 16, 8000), data16),
		"no known coding":    riff(format(codingExtensible, 1, 16, 8000), data16),
		"of 16 bits":         riff(format(codingFloat, 1, 16, 8000), data16),
		"of 12 bits":         riff(format(codingPCM, 1, 12, 8000), data16),
		"0 channels":         riff(format(codingPCM, 0, 16, 8000), data16),
		"rate is 0 Hz":       riff(format(codingPCM, 1, 16, 0), data16),
		"frame of 4 bytes":   riff(slices.Concat(mono16[:20], []byte{4, 0, 16, 0}), data16),
		"longer than 30":     riff(mono16, data(make([]int16, 30*8000+1))),
		"2 is not a number":  riff(format(codingFloat, 1, 32, 8000), data([]float32{1, float32(math.NaN())})),
	} {
		if _, err := readWAV(inMemory(file)); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %q", err, reason)
		}
	}
}

func FuzzReadWAV(f *testing.F) {
	for _, file := range ordinary {
		f.Add(file)
	}
	f.Add(riff(format(codingFloat, 1, 32, 4000), data(sine(500, 4000, 300))))
	f.Fuzz(func(t *testing.T, file []byte) {
		c, err := readWAV(inMemory(file))
		if err == nil {
			c, err = mend(Emergency, c)
		}
		if err != nil {
			return
		}
		if p := peak(c.samples); len(c.samples) > len(file) || !(p >= faintestPeak && p <= 1) {
			t.Fatalf("%d samples from %d bytes, with a peak of %v", len(c.samples), len(file), p)
		}
		// Whatever is accepted can be played.
		m, out := NewMixer(), make([]float32, 256)
		m.clips[Emergency].Store(&c)
		m.SetAlarm(true)
		m.Fill(out)
		if p := peak(out); !(p <= 1) {
			t.Fatalf("played with a peak of %v", p)
		}
	})
}
