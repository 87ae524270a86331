package audio

import (
	"io"
	"sync/atomic"
	"time"
)

const (
	readAheadSeconds = 2
	readEvery        = 100 * time.Millisecond
)

// A playback is a file on its way to the speaker. A goroutine reads ahead into
// the ring, so that Fill never waits for the disk.
type playback struct {
	path   string
	wav    wavFile
	ring   ring
	frames atomic.Int64 // where it ends; brought forward if the file fails
	played atomic.Int64

	// The rest belongs to Fill.
	position float64
	gain     gain
}

// PlayFile plays a WAV file of any length, such as a recording, in place of
// any other file, and returns its length. One that was cut off plays as far as
// it goes. An emergency ends the playing and does not let it resume, because
// an old call must not be taken for the new one. The error is a *SoundError.
func (m *Mixer) PlayFile(path string) (length time.Duration, err error) {
	if m.alarm.Load() {
		return 0, refuse(ReasonEmergency, "an emergency is ringing; accept it first").at(path)
	}
	file, closer, refusal := openFile(path)
	if refusal != nil {
		return 0, refusal.at(path)
	}
	p := &playback{path: path}
	if p.wav, refusal = inspectWAV(file); refusal == nil {
		p.ring.slots = make([]atomic.Uint32, (readAheadSeconds+1)*p.wav.RateHz)
		p.frames.Store(p.wav.frames())
		refusal = p.readAhead()
	}
	if refusal != nil {
		_ = closer.Close() // it was only read
		return 0, refusal.at(path)
	}
	m.file.Store(p)
	go m.keepReading(p, closer)
	return p.wav.duration(p.wav.frames()), nil
}

// StopFile ends what PlayFile began.
func (m *Mixer) StopFile() { m.file.Store(nil) }

// PlayingFile returns the file being played and how far it has got, or an
// empty path.
func (m *Mixer) PlayingFile() (path string, position time.Duration) {
	if p := m.file.Load(); p != nil {
		return p.path, p.wav.duration(p.played.Load())
	}
	return "", 0
}

func (m *Mixer) keepReading(p *playback, file io.Closer) {
	defer file.Close()
	for m.file.Load() == p && p.ring.written.Load() < p.frames.Load() {
		time.Sleep(readEvery)
		if p.readAhead() != nil {
			p.frames.Store(p.ring.written.Load())
		}
	}
}

func (p *playback) readAhead() *SoundError {
	from := p.ring.written.Load()
	to := min(p.frames.Load(), p.played.Load()+readAheadSeconds*int64(p.wav.RateHz))
	samples, refusal := p.wav.decode(from, to-from)
	for _, s := range samples {
		p.ring.push(s)
	}
	return refusal
}

// play adds the file to out, and reports whether there is more to come.
func (p *playback) play(out []float32, step float64) (more bool) {
	written := p.ring.written.Load()
	newest := float64(written - lookAhead)
	for i := range out {
		if p.position >= newest {
			break
		}
		out[i] += p.ring.at(p.position) * p.gain.toward(1, step)
		p.position += step * float64(p.wav.RateHz)
	}
	p.played.Store(min(written, int64(p.position)))
	return p.position < newest || written < p.frames.Load()
}
