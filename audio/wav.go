package audio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/go-audio/wav"
)

// A sound whose peak is below this, 40 dB under full scale, would be missed.
const faintestPeak = 0.01

// readWAV decodes a WAV file and mixes its channels down to one. It reads PCM
// of 8, 16, 24 and 32 bits and 32-bit float, plain or extensible.
func readWAV(file []byte) (clip, error) {
	f, data, err := inspectWAV(file)
	if err != nil {
		return clip{}, err
	}
	// The decoder believes every size that it reads, in chunks that we have
	// no use for too, so it is given only what has been checked.
	pcm, err := wav.NewDecoder(bytes.NewReader(plainWAV(f, data))).FullPCMBuffer()
	if err != nil {
		return clip{}, fmt.Errorf("the samples cannot be decoded (%w); %s", err, saveAgain)
	}

	c := clip{samples: make([]float32, len(data)/f.frameBytes()), rateHz: float64(f.RateHz)}
	var peak float64
	for i := range c.samples {
		var sum float64
		for _, raw := range pcm.Data[i*int(f.Channels):][:f.Channels] {
			sum += f.scale(raw)
		}
		if math.IsNaN(sum) || math.IsInf(sum, 0) {
			return clip{}, fmt.Errorf("sample %d is not a number; %s", i+1, saveAgain)
		}
		mono := max(-1, min(1, sum/float64(f.Channels)))
		c.samples[i], peak = float32(mono), max(peak, math.Abs(mono))
	}
	if peak < faintestPeak {
		return clip{}, errors.New("the sound is silent or too faint, or its channels cancel each other; save it louder and in mono")
	}
	return c, nil
}

// scale turns what the decoder returns into a sample between -1 and 1. The
// decoder knows only integers, and leaves those of 8 bits unsigned.
func (f wavFormat) scale(raw int) float64 {
	switch {
	case f.Coding == codingFloat:
		return float64(math.Float32frombits(uint32(raw)))
	case f.Bits == 8:
		return float64(raw-128) / 128
	default:
		return math.Ldexp(float64(raw), 1-int(f.Bits))
	}
}

// plainWAV returns a file of just a format and its samples.
func plainWAV(f wavFormat, data []byte) []byte {
	le := binary.LittleEndian
	file := le.AppendUint32([]byte("RIFF"), uint32(20+formatBytes+len(data)))
	file = le.AppendUint32(append(file, "WAVEfmt "...), formatBytes)
	file, _ = binary.Append(file, le, f) // cannot fail: f has a fixed size
	file = le.AppendUint32(append(file, "data"...), uint32(len(data)))
	return append(file, data...)
}
