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
	missing, stalled, hangsOpening, hangsClosing atomic.Bool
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
func watched(t *testing.T, prepare func(*card), timeline func(*testing.T, *card)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		c := &card{unhang: make(chan struct{}), reports: make(chan Health, 100)}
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
		timeline(t, c)
	})
}

func (c *card) expect(t *testing.T, want error, within time.Duration) {
	t.Helper()
	select {
	case h := <-c.reports:
		if !errors.Is(h.Err, want) {
			t.Fatalf("reported %v, want %v", h.Err, want)
		}
	case <-time.After(within):
		t.Fatalf("no report within %v, want %v", within, want)
	}
}

func (c *card) expectNothing(t *testing.T, during time.Duration) {
	t.Helper()
	select {
	case h := <-c.reports:
		t.Fatalf("reported %+v, want nothing", h)
	case <-time.After(during):
	}
}

func (c *card) expectPromptStop(t *testing.T) {
	t.Helper()
	start := time.Now()
	c.stop()
	if took := time.Since(start); took > 500*time.Millisecond {
		t.Errorf("stopping took %v", took)
	}
}

func TestAStallIsReportedOnceWithinThreeSeconds(t *testing.T) {
	watched(t, func(*card) {}, func(t *testing.T, c *card) {
		for i := range 10 { // at every phase of the checks
			c.expect(t, nil, 4*time.Second)
			c.expectNothing(t, 5*time.Second+time.Duration(i)*checkEvery/10)
			c.stalled.Store(true)
			c.expect(t, errStopped, 3*time.Second)
			c.expectNothing(t, 20*time.Second) // though it opens and takes a buffer each time
			c.stalled.Store(false)
		}
	})
}

func TestAHiccupIsNoFault(t *testing.T) {
	watched(t, func(*card) {}, func(t *testing.T, c *card) {
		c.expect(t, nil, time.Second)
		c.stalled.Store(true)
		time.Sleep(2 * time.Second)
		c.stalled.Store(false)
		c.expectNothing(t, time.Minute)
	})
}

func TestAMissingDeviceIsLookedForOnceASecond(t *testing.T) {
	watched(t, func(c *card) { c.missing.Store(true) }, func(t *testing.T, c *card) {
		c.expect(t, errNoDevice, time.Millisecond)
		c.expectNothing(t, time.Minute)
		if n := c.opens.Load(); n > 61 {
			t.Errorf("%d attempts in a minute", n)
		}
		c.missing.Store(false)
		c.expect(t, nil, 2*time.Second)
	})
}

func TestAHangInOpeningIsReportedAndOutlived(t *testing.T) {
	watched(t, func(c *card) { c.hangsOpening.Store(true) }, func(t *testing.T, c *card) {
		c.expect(t, errNoAnswer, 3*time.Second)
		c.expectNothing(t, time.Hour)
		c.unhang <- struct{}{}
		c.expect(t, nil, time.Second)
		if n := c.opens.Load(); n != 1 {
			t.Errorf("%d attempts piled up behind the hang", n)
		}
	})
}

func TestAHangInOpeningDoesNotHoldUpTheEnd(t *testing.T) {
	watched(t, func(c *card) { c.hangsOpening.Store(true) }, func(t *testing.T, c *card) {
		time.Sleep(time.Second)
		c.expectPromptStop(t)
	})
}

func TestAHangInClosingHoldsUpNeitherTheReportNorTheEnd(t *testing.T) {
	watched(t, func(c *card) { c.hangsClosing.Store(true) }, func(t *testing.T, c *card) {
		c.expect(t, nil, time.Second)
		c.stalled.Store(true)
		c.expect(t, errStopped, 3*time.Second)
		c.expectPromptStop(t)
	})
}
