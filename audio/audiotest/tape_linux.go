package audiotest

import (
	"encoding/binary"
	"math"
	"sync"
	"time"
)

// A tape collects 16-bit mono samples, 2 MB a minute, for as long as a test runs.
type tape struct {
	mu  sync.Mutex
	pcm []byte
	// began and ended are when the first and the latest piece of the last sound
	// arrived. A sound is over once nothing loud has come for a stretch.
	began, ended time.Time
}

func (t *tape) Write(p []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	from := len(t.pcm) &^ 1
	t.pcm = append(t.pcm, p...)
	if loud(t.pcm[from:]) {
		now := time.Now()
		if now.Sub(t.ended) >= stretch {
			t.began = now
		}
		t.ended = now
	}
	return len(p), nil
}

func loud(pcm []byte) bool {
	for ; len(pcm) >= 2; pcm = pcm[2:] {
		if math.Abs(float64(int16(binary.LittleEndian.Uint16(pcm)))) > quietRMS*(1<<15) {
			return true
		}
	}
	return false
}

func (t *tape) lastSound() (began, ended time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.began, t.ended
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
