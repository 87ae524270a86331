package radio

import (
	"errors"
	"io"
	"net"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/radio/sim"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestSetUp(t *testing.T) {
	for _, manner := range manners {
		synctest.Test(t, func(t *testing.T) {
			d, _ := startSim(t, sim.Options{Manner: manner}, Config{})
			time.Sleep(time.Hour)
			want := []Health{{State: Connecting}, {
				State: Up, Maker: []string{"MOTOROLA", "SEPURA"}[manner], Model: "Simulator", Own: 4100000, Group: 1000,
				Registration: Home, Mode: ModeNetwork, SignalDBm: -71, SignalKnown: true,
			}}
			if diff := cmp.Diff(want, d.healths.all(), cmpopts.IgnoreFields(Health{}, "Routes")); diff != "" {
				t.Errorf("a quiet hour (-want +got):\n%s", diff)
			}
			if routes := d.latest().Routes; len(routes) != 10 || slices.ContainsFunc(routes, func(r Route) bool { return !r.Works }) {
				t.Errorf("routes: %v", routes)
			}
		})
	}
}

func TestRefusedRoutesDoNotEndTheSetUp(t *testing.T) {
	for _, manner := range manners {
		synctest.Test(t, func(t *testing.T) {
			refused := []string{"AT+CSCS", "AT+CTSP=2,2,20", "AT+CTSP=1,3,10", "AT+CTSP=2,3,10"}
			d, _ := startSim(t, sim.Options{Manner: manner, Unsupported: refused}, Config{})
			want := []Route{{"status", "AT+CTSP=1,2,20", true}, {"positions", "AT+CTSP=1,3,10", false}, {"groups", "AT+CTSP=1,1,11", true}}
			if diff := cmp.Diff(want, []Route{d.route("status"), d.route("positions"), d.route("groups")}); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestImpairments(t *testing.T) {
	for fault, answers := range map[Fault]map[string]string{
		FaultNoStatusRoute: {"AT+CTSP=2,2,20": "+CME ERROR: 3", "AT+CTSP=1,2,20": "ERROR"},
		FaultDirectMode:    {"AT+CTOM?": "+CTOM: 1|OK", "AT+CREG?": "+CREG: 2|OK"},
		FaultNoNetwork:     {"AT": "OK|+CREG: 3"},
	} {
		synctest.Test(t, func(t *testing.T) {
			startDesk(t, Config{Open: scripted(t, func(command string) string {
				if answer, ok := answers[command]; ok {
					return answer
				}
				return "OK"
			})}).expect(5*time.Second, Up, fault)
		})
	}
}

func TestUnplugAndReturn(t *testing.T) {
	for _, manner := range manners {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{Manner: manner}, Config{Permit: permitAll})
			terminal.Unplug()
			terminal.Restart()
			d.expect(2*time.Second, Down, FaultUnplugged)
			if err := d.send(time.Minute, StatusMessage(unit, 1)); !errors.Is(err, ErrNoLink) {
				t.Errorf("sending without a cable: %v", err)
			}
			time.Sleep(time.Minute)
			terminal.Plug()
			d.expect(5*time.Second, Up, "")
			if !terminal.Status(unit, 0) || len(d.healths.all()) != 4 {
				t.Errorf("want routes and one outage: %+v", d.healths.all())
			}
		})
	}
}

func TestQuietRadio(t *testing.T) {
	for _, manner := range manners {
		synctest.Test(t, func(t *testing.T) {
			d, terminal := startSim(t, sim.Options{Manner: manner}, Config{})
			for phase := range 12 {
				time.Sleep(time.Duration(phase) * time.Second)
				terminal.SetFaults(sim.Faults{Quiet: true})
				d.expect(10*time.Second, Down, FaultSilent)
				time.Sleep(time.Duration(phase) * 700 * time.Millisecond)
				terminal.SetFaults(sim.Faults{})
				d.expect(5*time.Second, Up, "")
			}
		})
	}
}

func TestSilentRestart(t *testing.T) {
	for name, test := range map[string]struct {
		manner   sim.Manner
		echo     bool
		restarts int
	}{
		"shown by the echo":       {sim.Sepura, false, 1},
		"shown by the route list": {sim.Motorola, true, 1},
		"shown by nothing":        {sim.Sepura, true, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			terminal := sim.New(sim.Options{Manner: test.manner})
			terminal.SetFaults(sim.Faults{Echo: test.echo})
			d := startDesk(t, Config{Open: terminal.Dial})
			d.expect(5*time.Second, Up, "")
			terminal.Restart()
			if terminal.Status(unit, 0) {
				t.Fatal("a restarted radio forwarded a status")
			}
			d.within(30*time.Second, name, func() bool { return isClosed(terminal.Ready()) })
			time.Sleep(time.Minute)
			outage := slices.ContainsFunc(d.healths.all(), func(h Health) bool { return h.State == Down && h.Fault == FaultRestarted })
			if h := d.latest(); h.State != Up || h.Restarts != test.restarts || outage != (test.restarts > 0) {
				t.Errorf("%s: %+v", name, d.healths.all())
			}
		})
	}
}

func TestPortThatNeverAnswersStaysOpenAndIsHeard(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		port, radio := net.Pipe() // nobody reads, so every write blocks
		var opened atomic.Int32
		d := startDesk(t, Config{Open: func() (io.ReadWriteCloser, error) { opened.Add(1); return port, nil }})
		for i := range 3 {
			start := time.Now()
			_, _ = io.WriteString(radio, "\r\n+CTSDSR: 13,7,0,2,0,16\r\n0000\r\n")
			if synctest.Wait(); len(d.events.all()) != i+1 || time.Since(start) > 0 {
				t.Fatalf("emergency %d: %v after %v", i, d.events.all(), time.Since(start))
			}
			for range 10 { // as at the wrong speed
				_, _ = io.WriteString(radio, "\xf8\x80\r\n")
				time.Sleep(time.Second)
			}
			d.expect(0, Down, FaultSilent)
		}
		if opened.Load() != 1 {
			t.Errorf("opened %d times", opened.Load())
		}
	})
}

func TestLateAnswerIsNotCreditedToTheNextCommand(t *testing.T) {
	for _, delay := range []string{"~~~~", "~~~~~~~"} {
		synctest.Test(t, func(t *testing.T) {
			d := startDesk(t, Config{Open: scripted(t, func(command string) string {
				switch {
				case strings.HasPrefix(command, "AT+CSCS"):
					return delay + "OK"
				case strings.HasSuffix(command, ",2,20"):
					return "~+CME ERROR: 4"
				case command == "AT":
					return "~OK"
				case command == "AT+CSQ?":
					return "+CSQ: 9,9|OK"
				}
				return "OK"
			})})
			d.expect(time.Minute, Up, FaultNoStatusRoute)
			if !d.route("calls").Works {
				t.Error("the refusal of the status route went to the next route")
			}
		})
	}
}

func TestStrayErrorIsNotAnAnswer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := startDesk(t, Config{Open: scripted(t, func(string) string { return "+CME ERROR: 30|OK" })})
		d.expect(5*time.Second, Up, "")
		if r := d.route("status"); r != (Route{"status", "AT+CTSP=2,2,20", true}) {
			t.Error(r)
		}
	})
}

func TestIgnoredQueriesDoNotKeepTheLinkDown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := startDesk(t, Config{Open: scripted(t, func(command string) string {
			if command == "AT+CNUMF?" || command == "AT+CTGS?" {
				return ""
			}
			return "OK"
		})})
		d.expect(10*time.Second, Up, "")
		time.Sleep(10 * time.Minute)
		if all := d.healths.all(); len(all) != 2 {
			t.Errorf("%+v", all)
		}
	})
}

func TestReceiptsAreOwedOnlyForOwnTexts(t *testing.T) {
	const text = "\r\n+CTSDSR: 12,7,0,TO,0,40\r\n82062A0141\r\n"
	for _, test := range []struct {
		to, route string
		owed      int
	}{{"2", "AT+CTSP=1,3,130", 1}, {"1000", "AT+CTSP=1,3,130", 0}, {"2", "AT+CTSP=2,3,130", 0}} {
		synctest.Test(t, func(t *testing.T) {
			d := startDesk(t, Config{Setup: []string{test.route}, Open: scripted(t, func(command string) string {
				if command == "AT+CNUMF?" {
					return "+CNUMF: 0,2|OK" + strings.Replace(text, "TO", test.to, 1)
				}
				return "OK"
			})})
			d.expect(5*time.Second, Up, "")
			if got := d.events.all()[0].(Text); len(got.Receipts) != test.owed {
				t.Errorf("%+v: %+v", test, got)
			}
		})
	}
}

func TestHalfATextIsShownAfterTheTimeLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		port, radio := net.Pipe()
		d := startDesk(t, Config{Open: func() (io.ReadWriteCloser, error) { return port, nil }})
		_, _ = io.WriteString(radio, "+CTSDSR: 12,7,0,2,0,88\r\n8A02010105000309020141\r\n")
		_ = radio.Close() // the limit holds without a cable too
		time.Sleep(119 * time.Second)
		if got := d.events.all(); len(got) > 0 {
			t.Errorf("too early: %v", got)
		}
		time.Sleep(2 * time.Second)
		if diff := cmp.Diff([]Event{Text{From: 7, To: 2, Text: "A[…]", Incomplete: true}}, d.events.all()); diff != "" {
			t.Error(diff)
		}
	})
}

func TestValidate(t *testing.T) {
	for _, command := range append(DefaultSetup(), "at+ctsp = 1,3,131", "ATE0V1", "AT&K3", "AT+CTSP?", "AT") {
		if err := (Config{Port: "COM3", Setup: []string{command}}).Validate(); err != nil {
			t.Error(err)
		}
	}
	bad := []Config{{}, {Port: "COM3", Baud: -1}, {Port: "COM3", SendOptions: "0\rATZ"}}
	for _, command := range []string{"", "ATZ", "at z0", "ATE0Z", "AT+CSCS=1;Z", "AT\rATZ", "AT+X=\x1a", "at+cmgs=1,16", "ATD1000", "ATA", "AT&F", "hello"} {
		bad = append(bad, Config{Port: "COM3", Setup: []string{command}})
	}
	for _, c := range bad {
		synctest.Test(t, func(t *testing.T) { startDesk(t, c).expect(time.Second, Down, FaultSettings) })
	}
}

func TestProbe(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		terminal := sim.New(sim.Options{Manner: sim.Sepura})
		progress := func(baud int, rtscts bool) { terminal.SetFaults(sim.Faults{Quiet: baud != 9600 || !rtscts}) }
		c, h, err := Probe(t.Context(), Config{Open: terminal.Dial}, progress)
		if err != nil || c.Baud != 9600 || !c.RTSCTS || h.Maker != "SEPURA" || !h.Routes[0].Works {
			t.Errorf("%+v, %+v, %v", c, h, err)
		}

		terminal.SetFaults(sim.Faults{Quiet: true})
		start := time.Now()
		if _, h, err := Probe(t.Context(), Config{Open: terminal.Dial}, nil); err == nil || h.Fault != FaultSilent || time.Since(start) > 10*time.Second {
			t.Errorf("without a radio: %+v, %v after %v", h, err, time.Since(start))
		}
	})
}

func TestFinderFollowsTheDevice(t *testing.T) {
	var ports []PortInfo
	f := finder{configured: "COM3", list: func() ([]PortInfo, error) { return ports, nil }}
	ports = []PortInfo{{Name: "COM3", StableName: "usb:a"}}
	f.opened("COM3")

	ports = []PortInfo{{Name: "COM3", StableName: "usb:b"}, {Name: "COM7", StableName: "usb:a"}}
	if name, err := f.find(); name != "COM7" {
		t.Errorf("under a new name: %q, %v", name, err)
	}
	ports = ports[:1]
	for range strangerPatience {
		if name, err := f.find(); err == nil {
			t.Fatalf("took another device at once: %q", name)
		}
	}
	if name, err := f.find(); name != "COM3" {
		t.Errorf("a replaced cable: %q, %v", name, err)
	}
	if name, err := (&finder{configured: "usb:b", list: f.list}).find(); name != "COM3" {
		t.Errorf("by stable name: %q, %v", name, err)
	}
}
