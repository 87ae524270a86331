package radio

import (
	"io"
	"slices"
	"sync"
	"time"
)

// wire moves a port's blocking reads and writes to goroutines of their own, so
// that a write held up by flow control never holds up an incoming emergency.
type wire struct {
	port io.ReadWriteCloser
	// in is closed after the last byte of a port that failed. While it is
	// full, bytes wait in the system's buffer.
	in      chan []byte
	out     chan string // takes one write; the next must wait for written
	written chan error
	stop    chan struct{}
	running sync.WaitGroup
}

// What a serial port can do beyond reading and writing.
type (
	writeDeadliner interface{ SetWriteDeadline(time.Time) error }
	discarder      interface{ discardOutput() }
	presencer      interface{ present() bool }
)

func newWire(port io.ReadWriteCloser) *wire {
	w := &wire{
		port:    port,
		in:      make(chan []byte, 256),
		out:     make(chan string, 1),
		written: make(chan error, 1),
		stop:    make(chan struct{}),
	}
	w.running.Go(w.read)
	w.running.Go(w.write)
	return w
}

func (w *wire) read() {
	defer close(w.in)
	buffer := make([]byte, 4096)
	for {
		n, err := w.port.Read(buffer)
		if n > 0 {
			w.in <- slices.Clone(buffer[:n])
		}
		if err != nil || isClosed(w.stop) {
			return
		}
	}
}

func (w *wire) write() {
	for text := range w.out {
		if port, ok := w.port.(writeDeadliner); ok {
			_ = port.SetWriteDeadline(time.Now().Add(commandTimeout)) // without one, Close ends the write
		}
		_, err := io.WriteString(w.port, text)
		w.written <- err
	}
}

// discardOutput drops what flow control has held back, so that it cannot reach
// the air long after it was permitted.
func (w *wire) discardOutput() {
	if port, ok := w.port.(discarder); ok {
		port.discardOutput()
	}
}

// present notices the kind of unplugging that fails no read.
func (w *wire) present() bool {
	port, ok := w.port.(presencer)
	return !ok || port.present()
}

// close passes the bytes that were read and not yet taken to rest.
func (w *wire) close(rest func([]byte)) {
	close(w.stop)
	close(w.out)
	w.discardOutput()  // closing would wait for it
	_ = w.port.Close() // the port is given up either way
	for b := range w.in {
		rest(b)
	}
	w.running.Wait()
}
