package sim

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// console is a person typing at a terminal.
type console struct {
	*Terminal
	t    *testing.T
	conn io.ReadWriteCloser
	in   chan string
}

func newConsole(t *testing.T, o Options) *console {
	t.Helper()
	c := &console{Terminal: New(o), t: t, in: make(chan string, 4096)}
	var err error
	if c.conn, err = c.Dial(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Unplug)
	go func() {
		for b := make([]byte, 4096); ; {
			n, err := c.conn.Read(b)
			if err != nil {
				return
			}
			c.in <- string(b[:n])
		}
	}()
	return c
}

// talk types and returns what has come since the last call, with "|" for CR LF.
func (c *console) talk(typed string) string {
	_, _ = io.WriteString(c.conn, typed)
	synctest.Wait()
	var got strings.Builder
	for len(c.in) > 0 {
		got.WriteString(<-c.in)
	}
	return strings.ReplaceAll(got.String(), "\r\n", "|")
}

func (c *console) expect(typed, want string) {
	c.t.Helper()
	if got := c.talk(typed); got != want {
		c.t.Errorf("%q gave %q, want %q", typed, got, want)
	}
}

func TestMotorola(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newConsole(t, Options{})
		if c.Status(7, 0) {
			t.Error("forwarded without a route")
		}
		c.expect("ATE0\r", "ATE0\r|OK|")
		c.expect("AT+CTSP=1,3,10\rAT+CTSP?\r", "|OK||+CTSP: 1,3,10||OK|")
		c.Position(7, 0, 0, true)
		c.expect("", "|+CTSDSR: 12,7,0,4100000,0,84|0A00000000000001FE0020|")
		c.expect("AT+CTSDS=13,0\rAT+CMGS=7,16\r\n80F7\x1a", "|OK||+CMGS: 0||OK||+CMGS: 0,4,0|")
		c.SetRegistered(false)
		c.expect("AT+CMGS=7,16\r\n80F7\x1a", "|+CME ERROR: 30|")
		c.Restart()
		c.expect("AT+CTSP?\r", "AT+CTSP?\r|OK|")
	})
}

func TestSepura(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newConsole(t, Options{Manner: Sepura})
		c.expect("ATE0\rATE0\r", "ATE0\r|+CME ERROR: 35|ATE0\r|OK|")
		c.expect("AT+CTSP=1,3,10\rAT+CTSP=1,3,10\rAT+CTSP=2,0,0\r", "|OK||+CME ERROR: 38||OK|")
		c.Position(7, 0, 0, true)
		c.expect("", "|+CTSDSR: 12,232000100000007,1,232000104100000,1,84|0A00000000000001FE002|")
		c.Call(7, true)
		c.Talker(7)
		c.Talker(0)
		c.Release()
		c.expect("", "|+CTICN: 1,0,0,1,232000100000007,1,1,0,1,1,1,232000100001000,15||+CTXG: 1,3,0,0,1,232000100000007||+CDTXC: 1,0||+CTCR: 1,13|")
		c.expect("ATZ\rAT\r", "")
	})
}

func TestFaultsStrikeAndFollowTheSeed(t *testing.T) {
	run := func(f Faults) (transcript string) {
		synctest.Test(t, func(t *testing.T) {
			c := newConsole(t, Options{Seed: 1})
			c.talk("ATE0\rAT+CTSP=2,2,20\rAT+CTSDS=13,0\r")
			c.SetFaults(f)
			for range 100 {
				c.Status(7, 1)
				transcript += c.talk("AT+CMGS=7,16\r\n80F7\x1a") + "."
				time.Sleep(lateBy)
				transcript += c.talk("")
			}
		})
		return transcript
	}
	sound := run(Faults{})
	for _, f := range []Faults{{Echo: true}, {Noise: true}, {CutFrames: true}, {Refuse: true}, {LateAnswers: true}, {Busy: true}, {NoResults: true}, {Quiet: true}} {
		if got := run(f); got == sound || got != run(f) {
			t.Errorf("%+v: no effect, or another on the second run", f)
		}
	}
	if run(Faults{SplitReads: true}) != sound {
		t.Error("splitting changed the bytes")
	}
}

func TestGroupsAndCalls(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newConsole(t, Options{Group: 5})
		c.talk("ATE0\rAT+CTSP=2,0,0\rAT+CTSP=1,1,11\r")
		c.expect("AT+CTGS?\r", "|+CTGS: 1,5||OK|")
		c.expect("AT+CTGS=1,6\rAT+CTGS=1,0\rATA\r", "|OK||+CME ERROR: 34||+CME ERROR: 3|")
		c.Call(7, true)
		c.expect("", "|+CTICN: 1,0,0,0,7,1,1,0,1,1,0,6,15|")
		c.expect("ATA\rATA\r", "|OK||+CTCC: 1,1,1,0,0,1,1||+CME ERROR: 3|")
		c.Call(7, false)
		c.Release()
		c.talk("")
		c.TurnKnob(8)
		c.expect("ATA\r", "|+CTGS: 1,8||+CME ERROR: 3|")
		if c.Restart(); c.Group() != 8 || c.Answered() != 1 {
			t.Errorf("on group %d with %d answered", c.Group(), c.Answered())
		}
	})
}
