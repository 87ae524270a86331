package shift

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"funktisch/dispatch"
)

// batchBytes is how much of a file one goroutine decodes at a time.
const batchBytes = 256 << 10

// A decoder turns lines into events on all processors, since JSON takes nearly all
// the time of opening a shift. With every processor busy, add waits.
type decoder struct {
	batches []*batch
	filling *batch
	slots   chan struct{}
	running sync.WaitGroup
	// failed says that a line is bad, so that reading on is of no use.
	failed atomic.Bool
}

type batch struct {
	text   []byte
	lines  []struct{ number, end int }
	events []dispatch.Event
	bad    *Error
}

func (d *decoder) add(number int, line []byte) {
	if d.filling == nil {
		d.filling = &batch{text: make([]byte, 0, batchBytes+batchBytes/8)}
	}
	b := d.filling
	b.text = append(b.text, line...)
	b.lines = append(b.lines, struct{ number, end int }{number, len(b.text)})
	if len(b.text) >= batchBytes {
		d.launch()
	}
}

func (d *decoder) launch() {
	if d.slots == nil {
		d.slots = make(chan struct{}, runtime.GOMAXPROCS(0))
	}
	b := d.filling
	d.batches, d.filling = append(d.batches, b), nil
	d.slots <- struct{}{}
	d.running.Go(func() {
		if b.decode(); b.bad != nil {
			d.failed.Store(true)
		}
		<-d.slots
	})
}

func (b *batch) decode() {
	b.events = make([]dispatch.Event, 0, len(b.lines))
	start := 0
	for _, line := range b.lines {
		e, err := decodeEvent(b.text[start:line.end])
		if err != nil {
			b.bad = &Error{Trouble: BadLine, Line: line.number, Err: err}
			break
		}
		b.events, start = append(b.events, e), line.end
	}
	b.text, b.lines = nil, nil
}

// finish returns the events in their order, or the first bad line.
func (d *decoder) finish() ([]dispatch.Event, *Error) {
	if d.filling != nil {
		d.launch()
	}
	d.running.Wait()
	parts := make([][]dispatch.Event, len(d.batches))
	for i, b := range d.batches {
		if b.bad != nil {
			return nil, b.bad
		}
		parts[i] = b.events
	}
	return slices.Concat(parts...), nil
}
