package audio

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"sync"
	"time"
)

// RecordingLimit is the length at which a recording ends by itself, at 230 MB.
const RecordingLimit = 2 * time.Hour

const (
	leadIn    = 10 * time.Second
	saveEvery = 500 * time.Millisecond
	// A disk that takes longer than this counts as stalled.
	diskPatience = 2 * time.Second
	// Record is called as an emergency is accepted, when nobody can wait.
	createPatience = 250 * time.Millisecond
)

// What can befall a recording, besides the errors of the file system.
var (
	ErrDiskStalled    = errors.New("the disk does not answer, so the recording is not being saved; check the disk")
	ErrRecordingGap   = errors.New("a part of the recording is lost, as the disk failed for over 30 s; check the disk")
	ErrRecordingLimit = errors.New("the recording has ended at its limit of 2 hours")
)

var recordingFormat = wavFormat{
	Coding: codingPCM, Channels: 1, RateHz: monitorRateHz, BytesPerSec: 2 * monitorRateHz, BlockBytes: 2, Bits: 16,
}

// A recordingFile is what a recording needs of an *os.File.
type recordingFile interface {
	io.WriterAt
	io.Closer
	Sync() error
}

// A Recording writes a monitor's input to a WAV file. The monitor's ring is
// its only queue: a disk that fails for less than 30 s loses nothing, and one
// that fails for longer loses the oldest sound and delays nobody.
type Recording struct {
	monitor    *Monitor
	stop       func()
	stopped    chan struct{}
	done       chan struct{}
	next, size int64 // the next sample to save and the number saved; the writer's own

	mu        sync.Mutex
	end       int64     // the sample at which Close was called
	busySince time.Time // zero unless the writer is waiting for the disk
	err       error     // of the last attempt to save
	lost      bool
}

// Record starts writing the input to a new file that only its owner can read,
// beginning with what the monitor has of the last 10 s. Twice a second the
// file is made a whole WAV file and synced, so it survives a crash.
//
// An existing file is an error. Record waits a quarter of a second at most;
// if creating the file takes longer and then fails, Err says so.
func (m *Monitor) Record(path string) (*Recording, error) {
	return m.record(func() (recordingFile, error) { return createPrivate(path) })
}

func createPrivate(path string) (*os.File, error) {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, fmt.Errorf("the recording cannot be started (%w); check the folder and the disk", err)
	}
	// The name must survive a power cut too. Windows cannot sync a folder.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
	return f, nil
}

func (m *Monitor) record(create func() (recordingFile, error)) (*Recording, error) {
	r := &Recording{
		monitor: m, stopped: make(chan struct{}), done: make(chan struct{}),
		next: m.last(leadIn).from, end: math.MaxInt64, busySince: time.Now(),
	}
	r.stop = sync.OnceFunc(func() {
		r.note(func() { r.end = m.ring.written.Load() })
		close(r.stopped)
	})
	created := make(chan error, 1)
	m.recordings.Add(1)
	go func() {
		defer close(r.done)
		defer m.recordings.Add(-1)
		file, err := create()
		if created <- err; err == nil {
			err = r.run(file)
		}
		r.note(func() { r.err, r.busySince = err, time.Time{} })
	}()
	select {
	case err := <-created:
		if err != nil {
			return nil, err
		}
	case <-time.After(createPatience):
	}
	return r, nil
}

// Recording reports whether any recording is running.
func (m *Monitor) Recording() bool { return m.recordings.Load() > 0 }

// Err returns what is wrong with the recording now, or nil. A full or stalled
// disk is tried on and on, and the error goes when all has been made up for.
func (r *Recording) Err() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case !r.busySince.IsZero() && time.Since(r.busySince) >= diskPatience:
		return ErrDiskStalled
	case r.err == nil && r.lost:
		return ErrRecordingGap
	default:
		return r.err
	}
}

// Close ends the recording and returns what Err then says. After 2 s it gives
// up waiting with ErrDiskStalled, and the file is finished when the disk
// answers. It may be called more than once.
func (r *Recording) Close() error {
	r.stop()
	select {
	case <-r.done:
		return r.Err()
	case <-time.After(diskPatience):
		return ErrDiskStalled
	}
}

func (r *Recording) note(change func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change()
}

func (r *Recording) run(file recordingFile) error {
	tick := time.NewTicker(saveEvery)
	defer tick.Stop()
	for {
		var end int64
		r.note(func() { end, r.busySince = r.end, time.Now() })
		err := r.save(file, end)
		if err != nil {
			err = fmt.Errorf("the recording cannot be saved (%w); check the disk and its free space", err)
		}
		switch {
		case end != math.MaxInt64:
			return errors.Join(err, file.Close())
		case err == nil && r.size == samplesIn(RecordingLimit):
			return errors.Join(ErrRecordingLimit, file.Close())
		}
		r.note(func() { r.err, r.busySince = err, time.Time{} })
		select {
		case <-tick.C:
		case <-r.stopped:
		}
	}
}

// save appends the new samples before end. The header follows them, so that
// it never claims more than a killed process has written.
func (r *Recording) save(file recordingFile, end int64) error {
	ring := &r.monitor.ring
	written := ring.written.Load()
	if oldest := written - keptSamples; r.next < min(oldest, end) {
		r.next = oldest
		r.note(func() { r.lost = true })
	}
	count := max(0, min(min(written, end)-r.next, samplesIn(RecordingLimit)-r.size))
	pcm := make([]byte, 0, 2*count)
	for i := range count {
		sample := max(-1, min(1, float64(ring.sample(r.next+i))))
		pcm = binary.LittleEndian.AppendUint16(pcm, uint16(int16(math.Round(sample*math.MaxInt16))))
	}
	if r.size == 0 {
		if _, err := file.WriteAt(recordingFormat.header(0), 0); err != nil {
			return err
		}
	}
	if _, err := file.WriteAt(pcm, headerBytes+2*r.size); err != nil {
		return err
	}
	if _, err := file.WriteAt(recordingFormat.header(int(2*(r.size+count))), 0); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err // the system may have dropped the samples, so they are written again
	}
	r.next, r.size = r.next+count, r.size+count
	return nil
}
