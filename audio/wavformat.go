package audio

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

const (
	maxFileBytes = 16 << 20
	maxSeconds   = 30
	maxChannels  = 8
	minRateHz    = 4000
	maxRateHz    = 384000

	codingPCM        = 0x0001
	codingFloat      = 0x0003
	codingExtensible = 0xFFFE

	formatBytes = 16
	// An extensible format names its coding in the first two bytes of a GUID
	// that ends like this.
	guidOffset = 24
	guidTail   = "\x00\x00\x00\x00\x10\x00\x80\x00\x00\xAA\x00\x38\x9B\x71"

	saveAgain = "save the sound again as a WAV file with 16-bit PCM"
)

var otherCodings = map[uint16]string{
	0x02: "ADPCM", 0x06: "A-law", 0x07: "µ-law", 0x11: "IMA ADPCM", 0x31: "GSM", 0x55: "MP3",
}

// wavFormat is the start of a "fmt " chunk, as it lies in the file.
type wavFormat struct {
	Coding, Channels    uint16
	RateHz, BytesPerSec uint32
	BlockBytes, Bits    uint16
}

func (f wavFormat) frameBytes() int { return int(f.Channels) * int(f.Bits) / 8 }

// inspectWAV finds a file's format and samples, and refuses what the decoder
// would turn into noise or into an allocation of any size.
func inspectWAV(file []byte) (f wavFormat, data []byte, err error) {
	if len(file) > maxFileBytes {
		return f, nil, fmt.Errorf("the file is larger than %d MiB; shorten the sound", maxFileBytes>>20)
	}
	if len(file) < 12 || string(file[:4]) != "RIFF" || string(file[8:12]) != "WAVE" {
		return f, nil, errors.New("this is not a WAV file; " + saveAgain)
	}
	format, err := findChunk(file, "fmt ")
	if err != nil {
		return f, nil, err
	}
	if f, err = parseFormat(format); err != nil {
		return f, nil, fmt.Errorf("%w; %s", err, saveAgain)
	}
	if data, err = findChunk(file, "data"); err != nil {
		return f, nil, err
	}
	frames := len(data) / f.frameBytes()
	if frames > maxSeconds*int(f.RateHz) {
		return f, nil, fmt.Errorf("the sound is longer than %d seconds; shorten it", maxSeconds)
	}
	return f, data[:frames*f.frameBytes()], nil
}

func findChunk(file []byte, id string) ([]byte, error) {
	for at := 12; at+8 <= len(file); {
		name, size, rest := string(file[at:at+4]), binary.LittleEndian.Uint32(file[at+4:]), file[at+8:]
		// A program that writes to a pipe cannot go back to fill in the size.
		if name == "data" && size == math.MaxUint32 {
			size = uint32(len(rest))
		}
		if size > uint32(len(rest)) {
			return nil, fmt.Errorf("the file is cut short: chunk %q at byte %d claims %d bytes and has %d; %s",
				name, at, size, len(rest), saveAgain)
		}
		if name == id {
			return rest[:size], nil
		}
		at += 8 + int(size+size%2)
	}
	return nil, fmt.Errorf("the file has no %q chunk; %s", id, saveAgain)
}

func parseFormat(chunk []byte) (f wavFormat, err error) {
	if _, err := binary.Decode(chunk, binary.LittleEndian, &f); err != nil {
		return f, errors.New("the format chunk is too short")
	}
	if f.Coding == codingExtensible {
		if len(chunk) < guidOffset+16 || string(chunk[guidOffset+2:guidOffset+16]) != guidTail {
			return f, errors.New("the extensible format names no known coding")
		}
		f.Coding = binary.LittleEndian.Uint16(chunk[guidOffset:])
	}
	switch {
	case otherCodings[f.Coding] != "":
		err = fmt.Errorf("the coding %s is not supported", otherCodings[f.Coding])
	case f.Coding != codingPCM && f.Coding != codingFloat:
		err = fmt.Errorf("the coding %#04x is not supported", f.Coding)
	case f.Coding == codingFloat && f.Bits != 32:
		err = fmt.Errorf("%d-bit float is not supported", f.Bits)
	case f.Bits != 8 && f.Bits != 16 && f.Bits != 24 && f.Bits != 32:
		err = fmt.Errorf("%d-bit PCM is not supported", f.Bits)
	case f.Channels < 1 || f.Channels > maxChannels:
		err = fmt.Errorf("the sound has %d channels, not 1 to %d", f.Channels, maxChannels)
	case f.RateHz < minRateHz || f.RateHz > maxRateHz:
		err = fmt.Errorf("the rate is %d Hz, not %d to %d", f.RateHz, minRateHz, maxRateHz)
	case int(f.BlockBytes) != f.frameBytes():
		err = fmt.Errorf("a frame of %d bytes does not fit %d channels of %d bits", f.BlockBytes, f.Channels, f.Bits)
	}
	return f, err
}
