package device

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"
)

const (
	checkEvery = 250 * time.Millisecond
	// With two checks on top, this keeps the promise of 3 s. It is no shorter
	// because a sound server that wakes from idling can take 2 s.
	stallLimit = 2250 * time.Millisecond
	// A search for devices costs some 30 ms of processor, so a fault that
	// lasts is tried less often.
	retryAfter        = time.Second
	retryLastingAfter = 3 * time.Second
	attemptsToLasting = 30
	// A device that discards sound spins a core while it is open.
	retryDiscardingAfter = 10 * time.Second
	closeGrace           = 400 * time.Millisecond
	// A new stream fills the device's buffer at once, so it is believed only
	// when it has moved in this many checks.
	checksToTrust = 2
)

// A stream is what the watchdog sees of one attempt to play or capture.
type stream struct {
	device atomic.Pointer[string] // set once the device is found
	played atomic.Int64           // nanoseconds of sound that the device has taken or given
	detour atomic.Pointer[fault]  // why another device stands in for the one asked for
}

func (s *stream) advance(frames int, rateHz float64) {
	s.played.Add(int64(float64(frames) / rateHz * float64(time.Second)))
}

// A watchdog keeps a stream open and reports on it. It never calls the sound
// system itself, as any such call may hang.
type watchdog struct {
	open     func(*stream) (closeStream func(), err error)
	report   func(Health)
	health   Health
	reported bool
	failures int // attempts since sounding last worked
}

func (w *watchdog) run(ctx context.Context) {
	for ctx.Err() == nil {
		w.attempt(ctx)
		w.failures++
		wait := retryAfter
		switch {
		case errors.Is(w.health.Err, errDiscards):
			wait = retryDiscardingAfter
		case w.failures > attemptsToLasting:
			wait = retryLastingAfter
		}
		select {
		case <-ctx.Done():
		case <-time.After(wait):
		}
	}
}

// attempt opens a stream, watches it until it fails, and closes it. It waits
// for the closing however long that takes, so that a hung sound system holds
// one goroutine and not one more for each attempt.
func (w *watchdog) attempt(ctx context.Context) {
	var (
		s      stream
		opened = make(chan error, 1)
		stop   = make(chan struct{})
		closed = make(chan struct{})
	)
	go func() {
		defer close(closed)
		closeStream, err := w.open(&s)
		opened <- err
		if err == nil {
			<-stop
			closeStream()
		}
	}()

	err := w.await(ctx, &s, opened)
	if err == nil {
		err = w.watch(ctx, &s)
	}
	if ctx.Err() == nil {
		w.set(&s, err)
	}
	close(stop)

	select {
	case <-closed:
	case <-ctx.Done():
		select {
		case <-closed:
		case <-time.After(closeGrace):
		}
	}
}

// await returns the result of opening, and reports if that is long in coming.
func (w *watchdog) await(ctx context.Context, s *stream, opened <-chan error) error {
	overdue := time.After(stallLimit)
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case err := <-opened:
			return err
		case <-overdue:
			// A slow search that finds nothing, again and again, is one
			// fault and not two in turn.
			if w.health.Err == nil || w.health.Fallback {
				w.set(s, errNoAnswer)
			}
		}
	}
}

// watch returns when the stream no longer takes sound at the pace of a speaker.
func (w *watchdog) watch(ctx context.Context, s *stream) error {
	tick := time.NewTicker(checkEvery)
	defer tick.Stop()
	var (
		before  time.Duration
		movedAt = time.Now()
		moves   int
	)
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-tick.C:
		}
		played, since := time.Duration(s.played.Load()), time.Since(movedAt)
		switch {
		case played-before > 2*since+time.Second:
			// Far faster than real time and any buffer: ALSA's null device,
			// under whatever name.
			return errDiscards
		case played > before:
			before, movedAt = played, time.Now()
			if moves++; moves >= checksToTrust {
				w.failures = 0
				w.set(s, nil)
			}
		case since >= stallLimit:
			return errStopped
		}
	}
}

func (w *watchdog) set(s *stream, err error) {
	h := Health{Device: w.health.Device, Err: err}
	if name := s.device.Load(); name != nil {
		h.Device = *name
	}
	if detour := s.detour.Load(); err == nil && detour != nil {
		h.Err, h.Fallback = detour, true
	}
	h.Cause = causeOf(h.Err)
	same := w.reported && h.Device == w.health.Device && h.Fallback == w.health.Fallback &&
		fmt.Sprint(h.Err) == fmt.Sprint(w.health.Err)
	w.health, w.reported = h, true
	if !same {
		w.report(h)
	}
}
