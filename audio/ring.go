package audio

import (
	"math"
	"sync/atomic"
)

// A ring holds the latest samples of one writer for any number of readers,
// none of whom waits for another. Samples are numbered from 0 on for ever; it
// is for a reader to see that those it wants have not been overwritten.
type ring struct {
	slots   []atomic.Uint32
	written atomic.Int64
}

func (r *ring) push(sample float32) {
	n := r.written.Load()
	r.slots[n%int64(len(r.slots))].Store(math.Float32bits(sample))
	r.written.Store(n + 1)
}

func (r *ring) sample(n int64) float32 {
	return math.Float32frombits(r.slots[max(0, n)%int64(len(r.slots))].Load())
}

// lookAhead is how many samples at needs beyond its position.
const lookAhead = 2

// at returns the sound at a position between samples.
func (r *ring) at(position float64) float32 {
	n := int64(position)
	return cubic(r.sample(n-1), r.sample(n), r.sample(n+1), r.sample(n+2), float32(position-float64(n)))
}
