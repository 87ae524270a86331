package audio

import (
	"encoding/binary"
	"io"
	"time"
)

const (
	maxChannels = 8
	minRateHz   = 4000
	maxRateHz   = 384000

	codingPCM        = 0x0001
	codingFloat      = 0x0003
	codingALaw       = 0x0006
	codingMuLaw      = 0x0007
	codingExtensible = 0xFFFE

	formatBytes = 16
	headerBytes = 28 + formatBytes // of a file with just a format and samples
	// An extensible format names its coding in the first two bytes of a GUID
	// that ends like this.
	guidOffset = 24
	guidTail   = "\x00\x00\x00\x00\x10\x00\x80\x00\x00\xAA\x00\x38\x9B\x71"
	// A program that writes to a pipe cannot go back to fill in the sizes. It
	// leaves 0, or something between just under 2 GiB and 4 GiB.
	unknownSize = 0x7FFF0000
	// Real files have a dozen; a file of zeros would have one every 8 bytes.
	maxChunks = 1000

	saveAgain = "; save the sound again as a WAV file with 16-bit PCM"
)

var otherCodings = map[uint16]string{0x02: "ADPCM", 0x11: "IMA ADPCM", 0x31: "GSM", 0x55: "MP3"}

// wavFormat is the start of a "fmt " chunk, as it lies in the file.
type wavFormat struct {
	Coding, Channels    uint16
	RateHz, BytesPerSec uint32
	BlockBytes, Bits    uint16
}

func (f wavFormat) frameBytes() int { return int(f.Channels) * int(f.Bits) / 8 }

func (f wavFormat) duration(frames int64) time.Duration {
	return time.Duration(float64(frames) * float64(time.Second) / float64(f.RateHz))
}

// header returns what precedes the samples in the plainest of WAV files.
func (f wavFormat) header(dataBytes int) []byte {
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), uint32(headerBytes-8+dataBytes))
	h = le.AppendUint32(append(h, "WAVEfmt "...), formatBytes)
	h, _ = binary.Append(h, le, f) // cannot fail: f has a fixed size
	return le.AppendUint32(append(h, "data"...), uint32(dataBytes))
}

// A wavFile is a file whose format and sizes have been checked.
type wavFile struct {
	wavFormat
	data     *io.SectionReader
	cutShort bool // it has fewer samples than it claims
}

func (w wavFile) frames() int64 { return w.data.Size() / int64(w.frameBytes()) }

// inspectWAV finds a file's format and samples, and refuses what the decoder
// would turn into noise or into an allocation of any size.
func inspectWAV(file *io.SectionReader) (w wavFile, refusal *SoundError) {
	var head [12]byte
	_, err := file.ReadAt(head[:], 0)
	switch kind := string(head[:4]); {
	case err != nil && err != io.EOF:
		return w, refuse(ReasonUnreadable, "%w", err)
	case string(head[8:]) != "WAVE":
		return w, refuse(ReasonNotWAV, "this is not a WAV file"+saveAgain)
	case kind != "RIFF":
		return w, refuse(ReasonFormat, "the variant %q is not supported"+saveAgain, kind)
	}
	at, size, refusal := findChunk(file, "fmt ")
	if refusal != nil {
		return w, refusal
	}
	format := make([]byte, min(size, guidOffset+16))
	n, _ := file.ReadAt(format, at) // too few bytes are refused below
	if w.wavFormat, refusal = parseFormat(format[:n]); refusal != nil {
		return w, refusal
	}
	if at, size, refusal = findChunk(file, "data"); refusal != nil {
		return w, refusal
	}
	rest, total := file.Size()-at, int64(binary.LittleEndian.Uint32(head[4:]))
	if size >= unknownSize || size == 0 && (total+8 <= at || total >= unknownSize) {
		size = rest
	}
	w.data, w.cutShort = io.NewSectionReader(file, at, min(size, rest)), size > rest
	return w, nil
}

// findChunk returns where a chunk's body starts and the size that it claims.
func findChunk(file io.ReaderAt, id string) (at, size int64, refusal *SoundError) {
	at = 12
	for range maxChunks {
		var head [8]byte
		if n, _ := file.ReadAt(head[:], at); n < len(head) {
			break
		}
		at, size = at+8, int64(binary.LittleEndian.Uint32(head[4:]))
		if string(head[:4]) == id {
			return at, size, nil
		}
		at += size + size%2
	}
	return 0, 0, refuse(ReasonDamaged, "the file has no %q chunk"+saveAgain, id)
}

func parseFormat(chunk []byte) (f wavFormat, refusal *SoundError) {
	if _, err := binary.Decode(chunk, binary.LittleEndian, &f); err != nil {
		return f, refuse(ReasonDamaged, "the format chunk is too short"+saveAgain)
	}
	if f.Coding == codingExtensible {
		if len(chunk) < guidOffset+16 || string(chunk[guidOffset+2:guidOffset+16]) != guidTail {
			return f, refuse(ReasonFormat, "the extensible format names no known coding"+saveAgain)
		}
		f.Coding = binary.LittleEndian.Uint16(chunk[guidOffset:])
	}
	var fits bool
	switch f.Coding {
	case codingPCM:
		fits = f.Bits == 8 || f.Bits == 16 || f.Bits == 24 || f.Bits == 32
	case codingFloat:
		fits = f.Bits == 32 || f.Bits == 64
	case codingALaw, codingMuLaw:
		fits = f.Bits == 8
	default:
		if name := otherCodings[f.Coding]; name != "" {
			return f, refuse(ReasonFormat, "the coding %s is not supported"+saveAgain, name)
		}
		return f, refuse(ReasonFormat, "the coding %#04x is not supported"+saveAgain, f.Coding)
	}
	switch {
	case !fits:
		refusal = refuse(ReasonFormat, "samples of %d bits are not supported in this coding"+saveAgain, f.Bits)
	case f.Channels < 1 || f.Channels > maxChannels:
		refusal = refuse(ReasonFormat, "the sound has %d channels, not 1 to %d"+saveAgain, f.Channels, maxChannels)
	case f.RateHz < minRateHz || f.RateHz > maxRateHz:
		refusal = refuse(ReasonFormat, "the rate is %d Hz, not %d to %d"+saveAgain, f.RateHz, minRateHz, maxRateHz)
	case int(f.BlockBytes) != f.frameBytes():
		refusal = refuse(ReasonDamaged, "a frame of %d bytes does not fit %d channels of %d bits"+saveAgain,
			f.BlockBytes, f.Channels, f.Bits)
	}
	return f, refusal
}
