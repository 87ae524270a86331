package audiotest

import (
	"encoding/binary"
	"sync"
)

// A tape collects 16-bit mono samples, 2 MB a minute, for as long as a test runs.
type tape struct {
	mu  sync.Mutex
	pcm []byte
}

func (t *tape) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.pcm = append(t.pcm, p...)
	return len(p), nil
}

// length returns the number of samples recorded.
func (t *tape) length() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.pcm) / 2
}

// since returns the samples from the given one on.
func (t *tape) since(from int) []float32 {
	t.mu.Lock()
	defer t.mu.Unlock()
	pcm := t.pcm[2*max(0, from):]
	samples := make([]float32, len(pcm)/2)
	for i := range samples {
		samples[i] = float32(int16(binary.LittleEndian.Uint16(pcm[2*i:]))) / (1 << 15)
	}
	return samples
}
