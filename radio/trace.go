package radio

import (
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// tracer writes a session's bytes so that a Decoder can read them back: those
// from the radio as they are, and those to it as comments between frames.
// A trace that fails must not disturb the link, so errors are left to its Close.
type tracer struct {
	to       io.Writer
	comments []byte
}

func (t *tracer) received(b []byte) {
	if t.to != nil && len(b) > 0 {
		_, _ = t.to.Write(b)
	}
}

func (t *tracer) sent(text string, at time.Time) {
	const maxComments = 16 << 10 // beyond it, inside an endless line, they are dropped
	if t.to != nil && len(t.comments) < maxComments {
		t.comments = fmt.Appendf(t.comments, "# %s sent %q\r\n", at.UTC().Format("2006-01-02T15:04:05.000Z"), text)
	}
}

func (t *tracer) betweenFrames() {
	t.received(t.comments)
	t.comments = t.comments[:0]
}

const (
	maxTraceBacklog = 1 << 20
	// traceGap spoils the frame that it interrupts, so that the two sides
	// of the gap are not read as one.
	traceGap = "?\r\n# the disk was too slow; bytes are missing here\r\n"
)

// traceFile writes from a goroutine of its own.
type traceFile struct {
	path       string
	half, size int64
	file       *os.File
	err        error // the first failure, after which nothing is written
	wake, done chan struct{}

	mu              sync.Mutex
	backlog         []byte
	dropped, closed bool
}

// OpenTrace opens a wire trace for Config.Trace, appending to an earlier one.
// When the file holds half of limitBytes it becomes path+".1", so the two
// together keep to the limit. Only the owner may read them, since they hold
// texts and positions.
//
// Write never blocks: when the disk is 1 MB behind, bytes are dropped and the
// gap is marked. Close reports the first failure to write.
func OpenTrace(path string, limitBytes int64) (io.WriteCloser, error) {
	const minLimit = 1024
	if limitBytes < minLimit {
		return nil, fmt.Errorf("the wire trace's limit is %d bytes; make it at least %d", limitBytes, minLimit)
	}
	t := &traceFile{path: path, half: limitBytes / 2, wake: make(chan struct{}, 1), done: make(chan struct{})}
	if err := t.open(); err != nil {
		return nil, fmt.Errorf("opening the wire trace: %w; choose a file in a folder that you can write to", err)
	}
	go t.drain()
	return t, nil
}

func (t *traceFile) open() (err error) {
	if t.file, err = os.OpenFile(t.path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600); err != nil {
		return err
	}
	info, err := t.file.Stat()
	if err == nil && !info.Mode().IsRegular() {
		err = fmt.Errorf("%s is not a regular file", t.path)
	}
	if err == nil {
		t.size, err = info.Size(), os.Chmod(t.path, 0o600)
	}
	if err != nil {
		return errors.Join(err, t.file.Close())
	}
	return nil
}

func (t *traceFile) Write(b []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.closed:
		return 0, os.ErrClosed
	case t.dropped:
	case len(t.backlog)+len(b) > maxTraceBacklog:
		t.backlog, t.dropped = append(t.backlog, traceGap...), true
	default:
		t.backlog = append(t.backlog, b...)
	}
	select {
	case t.wake <- struct{}{}:
	default:
	}
	return len(b), nil
}

func (t *traceFile) drain() {
	defer close(t.done)
	for range t.wake {
		t.mu.Lock()
		b := t.backlog
		t.backlog, t.dropped = nil, false
		t.mu.Unlock()
		if t.err == nil {
			t.err = t.store(b)
		}
	}
	if err := t.file.Close(); t.err == nil {
		t.err = err
	}
}

func (t *traceFile) store(b []byte) error {
	for len(b) > 0 {
		if t.size >= t.half {
			if err := errors.Join(t.file.Close(), os.Rename(t.path, t.path+".1")); err != nil {
				return err
			}
			if err := t.open(); err != nil {
				return err
			}
		}
		n, err := t.file.Write(b[:min(int64(len(b)), t.half-t.size)])
		if err != nil {
			return err
		}
		b, t.size = b[n:], t.size+int64(n)
	}
	return nil
}

func (t *traceFile) Close() error {
	t.mu.Lock()
	if !t.closed {
		t.closed = true
		close(t.wake)
	}
	t.mu.Unlock()
	<-t.done
	return t.err
}
