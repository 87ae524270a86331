package audio

import (
	"bytes"
	"io"
	"math"
	"os"

	"github.com/go-audio/wav"
)

const (
	maxFileBytes = 16 << 20
	maxSeconds   = 30
)

// openFile opens a regular file; opening a pipe could block for ever.
func openFile(path string) (*io.SectionReader, io.Closer, *SoundError) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, nil, refuse(ReasonUnreadable, "%w; check the path", err)
	}
	if !info.Mode().IsRegular() {
		return nil, nil, refuse(ReasonUnreadable, "this is not a regular file; check the path")
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, nil, refuse(ReasonUnreadable, "%w; check its permissions", err)
	}
	return io.NewSectionReader(f, 0, info.Size()), f, nil
}

func inMemory(file []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(file), 0, int64(len(file)))
}

// readWAV decodes the whole of a short WAV file.
func readWAV(file *io.SectionReader) (clip, *SoundError) {
	w, refusal := inspectWAV(file)
	switch {
	case refusal != nil:
		return clip{}, refusal
	case file.Size() > maxFileBytes:
		return clip{}, refuse(ReasonTooLong, "the file is larger than %d MiB; shorten the sound", maxFileBytes>>20)
	case w.cutShort:
		return clip{}, refuse(ReasonDamaged, "the file is cut short; copy it again")
	case w.frames() > maxSeconds*int64(w.RateHz):
		return clip{}, refuse(ReasonTooLong, "the sound is longer than %d seconds; shorten it", maxSeconds)
	}
	samples, refusal := w.decode(0, w.frames())
	return clip{samples: samples, rateHz: float64(w.RateHz)}, refusal
}

// decode returns some of the file's frames, mixed down to mono.
func (w wavFile) decode(from, frames int64) ([]float32, *SoundError) {
	if frames == 0 {
		return nil, nil
	}
	data := make([]byte, frames*int64(w.frameBytes()))
	if n, err := w.data.ReadAt(data, from*int64(w.frameBytes())); n < len(data) {
		return nil, refuse(ReasonUnreadable, "%w", err)
	}
	// The decoder believes every size that it reads, in chunks that we have
	// no use for too, so it is given only what has been checked. It knows
	// only integers of up to 32 bits, and hands a longer sample over in two.
	plain := w.wavFormat
	plain.Bits = min(32, w.Bits)
	pcm, err := wav.NewDecoder(bytes.NewReader(append(plain.header(len(data)), data...))).FullPCMBuffer()
	if err != nil {
		return nil, refuse(ReasonDamaged, "the samples cannot be decoded (%w)"+saveAgain, err)
	}

	samples, words := make([]float32, frames), pcm.Data
	for i := range samples {
		var sum float64
		for range w.Channels {
			sum, words = sum+w.scale(words), words[w.Bits/plain.Bits:]
		}
		if math.IsNaN(sum) || math.IsInf(sum, 0) {
			return nil, refuse(ReasonDamaged, "sample %d is not a number"+saveAgain, from+int64(i)+1)
		}
		samples[i] = float32(max(-1, min(1, sum/float64(w.Channels))))
	}
	return samples, nil
}

// scale turns the first sample in words into a number between -1 and 1.
func (f wavFormat) scale(words []int) float64 {
	switch raw := words[0]; {
	case f.Bits == 64:
		return math.Float64frombits(uint64(uint32(raw)) | uint64(words[1])<<32)
	case f.Coding == codingFloat:
		return float64(math.Float32frombits(uint32(raw)))
	case f.Coding == codingALaw:
		return float64(expandALaw(raw)) / (1 << 15)
	case f.Coding == codingMuLaw:
		return float64(expandMuLaw(raw)) / (1 << 15)
	case f.Bits == 8:
		return float64(raw-128) / 128
	default:
		return math.Ldexp(float64(raw), 1-int(f.Bits))
	}
}

// The two codings of G.711 are tiny floats: a sign, three bits of exponent and
// four of mantissa, with some of the bits inverted.

func expandALaw(code int) int {
	code ^= 0x55
	size := (code&15)<<4 + 8
	if exponent := code >> 4 & 7; exponent > 0 {
		size = (size + 256) << (exponent - 1)
	}
	if code&0x80 == 0 {
		return -size
	}
	return size
}

func expandMuLaw(code int) int {
	const bias = 132
	code ^= 0xFF
	size := ((code&15)<<3+bias)<<(code>>4&7) - bias
	if code&0x80 != 0 {
		return -size
	}
	return size
}
