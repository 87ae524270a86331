package device

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// A card is a sound card in virtual time, with faults on demand.
type card struct {
	t                                            *testing.T
	missing, stalled, hangsOpening, hangsClosing atomic.Bool
	detour                                       *fault
	opens                                        atomic.Int32
	unhang                                       chan struct{}
	reports                                      chan Health
	stop                                         func() // cancels the watchdog and waits for it
}

func (c *card) open(s *stream) (func(), error) {
	c.opens.Add(1)
	if c.hangsOpening.Load() {
		<-c.unhang
	}
	if c.missing.Load() {
		return nil, errNoDevice
	}
	s.device.Store(new("speaker"))
	s.detour.Store(c.detour)
	s.played.Add(int64(200 * time.Millisecond)) // the buffer is filled at once
	closed := make(chan struct{})
	go func() {
		const period = 10 * time.Millisecond
		for {
			select {
			case <-closed:
				return
			case <-time.After(period):
				if !c.stalled.Load() {
					s.played.Add(int64(period))
				}
			}
		}
	}()
	return func() {
		close(closed)
		if c.hangsClosing.Load() {
			<-c.unhang
		}
	}, nil
}

// watched runs a timeline against a card that prepare has set up.
func watched(t *testing.T, prepare func(*card), timeline func(*card)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		c := &card{t: t, unhang: make(chan struct{}), reports: make(chan Health, 100)}
		prepare(c)
		ctx, cancel := context.WithCancel(t.Context())
		done := make(chan struct{})
		go func() {
			defer close(done)
			w := watchdog{open: c.open, report: func(h Health) { c.reports <- h }}
			w.run(ctx)
		}()
		c.stop = func() { cancel(); <-done }
		defer close(c.unhang)
		defer c.stop()
		timeline(c)
	})
}

func (c *card) expect(want error, within time.Duration) {
	c.t.Helper()
	select {
	case h := <-c.reports:
		if !errors.Is(h.Err, want) {
			c.t.Fatalf("reported %v, want %v", h.Err, want)
		}
	case <-time.After(within):
		c.t.Fatalf("no report within %v, want %v", within, want)
	}
}

func (c *card) expectNothing(during time.Duration) {
	c.t.Helper()
	select {
	case h := <-c.reports:
		c.t.Fatalf("reported %+v, want nothing", h)
	case <-time.After(during):
	}
}

func (c *card) expectPromptStop() {
	c.t.Helper()
	start := time.Now()
	c.stop()
	if took := time.Since(start); took > 500*time.Millisecond {
		c.t.Errorf("stopping took %v", took)
	}
}

func TestAStallIsReportedOnceWithinThreeSeconds(t *testing.T) {
	watched(t, func(*card) {}, func(c *card) {
		for i := range 10 { // at every phase of the checks
			c.expect(nil, 4*time.Second)
			c.expectNothing(5*time.Second + time.Duration(i)*checkEvery/10)
			c.stalled.Store(true)
			c.expect(errStopped, 3*time.Second)
			c.expectNothing(20 * time.Second) // though it opens and takes a buffer each time
			c.stalled.Store(false)
		}
	})
}

func TestAStandInThatStopsIsNoLongerAFallback(t *testing.T) {
	watched(t, func(c *card) { c.detour = faultf(CauseMissing, "no headset") }, func(c *card) {
		if h := <-c.reports; !h.Fallback || h.Cause != CauseMissing {
			c.t.Errorf("got %+v", h)
		}
		c.expectNothing(time.Minute)
		c.stalled.Store(true)
		if h := <-c.reports; h.Fallback || h.Cause != CauseStopped {
			c.t.Errorf("got %+v", h)
		}
	})
}

func TestAHiccupIsNoFault(t *testing.T) {
	watched(t, func(*card) {}, func(c *card) {
		c.expect(nil, time.Second)
		c.stalled.Store(true)
		time.Sleep(2 * time.Second)
		c.stalled.Store(false)
		c.expectNothing(time.Minute)
	})
}

func TestAMissingDeviceIsLookedForCheaplyAndFound(t *testing.T) {
	watched(t, func(c *card) { c.missing.Store(true) }, func(c *card) {
		c.expect(errNoDevice, time.Millisecond)
		c.expectNothing(time.Hour)
		if n := c.opens.Load(); n > 1250 {
			c.t.Errorf("%d attempts in an hour", n)
		}
		c.missing.Store(false)
		c.expect(nil, 4*time.Second)

		// A fresh fault is tried eagerly again.
		c.stalled.Store(true)
		c.expect(errStopped, 3*time.Second)
		c.stalled.Store(false)
		c.expect(nil, 2*time.Second)
	})
}

func TestAHangInOpeningIsReportedAndOutlived(t *testing.T) {
	watched(t, func(c *card) { c.hangsOpening.Store(true) }, func(c *card) {
		c.expect(errNoAnswer, 3*time.Second)
		c.expectNothing(time.Hour)
		c.unhang <- struct{}{}
		c.expect(nil, time.Second)
		if n := c.opens.Load(); n != 1 {
			c.t.Errorf("%d attempts piled up behind the hang", n)
		}
	})
}

func TestAHangInOpeningDoesNotHoldUpTheEnd(t *testing.T) {
	watched(t, func(c *card) { c.hangsOpening.Store(true) }, func(c *card) {
		time.Sleep(time.Second)
		c.expectPromptStop()
	})
}

func TestAHangInClosingHoldsUpNeitherTheReportNorTheEnd(t *testing.T) {
	watched(t, func(c *card) { c.hangsClosing.Store(true) }, func(c *card) {
		c.expect(nil, time.Second)
		c.stalled.Store(true)
		c.expect(errStopped, 3*time.Second)
		c.expectPromptStop()
	})
}
