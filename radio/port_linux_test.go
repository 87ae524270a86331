package radio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"funktisch/radio/sim"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sys/unix"
)

// patience is for tests in real time on a loaded machine. The link's own time
// limits are tested in virtual time.
const patience = time.Minute

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func servePTY(tb testing.TB, terminal *sim.Terminal) (path string, end io.Closer) {
	tb.Helper()
	path, conn, err := sim.OpenPTY()
	must(tb, err)
	var serving sync.WaitGroup
	serving.Go(func() { terminal.Serve(conn) })
	tb.Cleanup(func() { _ = conn.Close(); serving.Wait() })
	return path, conn
}

// randomTraffic sends one event from a sender, and says what must arrive.
func randomTraffic(terminal *sim.Terminal, random *rand.Rand, from ISSI) (want string, whole bool) {
	emergency := random.IntN(10) == 0
	switch random.IntN(6) {
	case 0:
		text := strings.Repeat([]string{"Süd ", "Dvořák "}[random.IntN(2)], 1+random.IntN(30))
		return fmt.Sprint(from, " text ", text), terminal.Text(from, text)
	case 1:
		lat := 47 + float64(random.IntN(1000))/1000
		return fmt.Sprintf("%d at %.3f %v", from, lat, emergency), terminal.Position(from, lat, 11, emergency)
	case 2:
		return fmt.Sprint(from, " call ", emergency), terminal.Call(from, emergency)
	}
	value := []uint16{0, 0x8002, 0x8005, 0xFFFF}[random.IntN(4)]
	return fmt.Sprint(from, " status ", value), terminal.Status(from, value)
}

func describe(events []Event) (got []string) {
	for _, event := range events {
		switch e := event.(type) {
		case Text:
			if !e.Incomplete {
				got = append(got, fmt.Sprint(e.From, " text ", e.Text))
			}
		case Position:
			got = append(got, fmt.Sprintf("%d at %.3f %v", e.From, e.Lat, e.Emergency))
		case Call:
			got = append(got, fmt.Sprint(e.From, " call ", e.Emergency))
		case Status:
			got = append(got, fmt.Sprint(e.From, " status ", e.Value))
		}
	}
	return got
}

func TestTenThousandEventsThroughEveryFault(t *testing.T) {
	t.Parallel()
	for name, manner := range manners {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const seed, events, phase = 3, 10_000, 50
			terminal := sim.New(sim.Options{Manner: manner, Seed: seed})
			path, _ := servePTY(t, terminal)
			d := startDesk(t, Config{Port: path, Permit: permitAll})
			d.expect(patience, Up, "")

			// Sending all the while gives the faults commands to strike.
			var sending sync.WaitGroup
			t.Cleanup(sending.Wait)
			sending.Go(func() {
				for t.Context().Err() == nil {
					_ = d.send(10*time.Millisecond, StatusMessage(unit, 1))
					time.Sleep(time.Millisecond)
				}
			})

			random := rand.New(rand.NewPCG(seed, 0))
			var want []string
			for i := 0; len(want) < events; i++ {
				if n := i / phase; i%phase == 0 {
					terminal.SetFaults(sim.Faults{
						SplitReads: n&1 > 0, Noise: n&2 > 0, CutFrames: n&4 > 0, Refuse: n&8 > 0,
						Busy: n&16 > 0, Echo: n&64 > 0, LateAnswers: n&128 > 0,
					})
					time.Sleep(10 * time.Millisecond) // or the traffic is over before a command meets the faults
				}
				if i == 32*phase {
					terminal.Restart()
					d.within(patience, "routes after the restart", func() bool { return isClosed(terminal.Ready()) })
				}
				if text, whole := randomTraffic(terminal, random, ISSI(1+i)); whole {
					want = append(want, text)
				}
			}
			d.within(patience, "the last event", func() bool { return slices.Contains(describe(d.events.all()), want[events-1]) })
			if diff := cmp.Diff(want, describe(d.events.all())); diff != "" {
				t.Errorf("(-forwarded whole +received):\n%s", diff)
			}
		})
	}
}

func TestPortComesGoesAndComesBack(t *testing.T) {
	t.Parallel()
	link := filepath.Join(t.TempDir(), "radio")
	d := startDesk(t, Config{Port: link})
	d.expect(patience, Down, FaultMissing)
	for _, unplug := range []func(end io.Closer) error{
		func(end io.Closer) error { return errors.Join(end.Close(), os.Remove(link)) },
		func(io.Closer) error { return os.Remove(link) }, // no read fails
	} {
		path, end := servePTY(t, sim.New(sim.Options{}))
		must(t, os.Symlink(path, link))
		d.expect(patience, Up, "")
		must(t, unplug(end))
		d.expect(patience, Down, FaultUnplugged)
	}
}

func TestProbeAndASecondDesk(t *testing.T) {
	t.Parallel()
	path, _ := servePTY(t, sim.New(sim.Options{}))
	c, h, err := Probe(t.Context(), Config{Port: path}, nil)
	if err != nil || c.Port != path || h.Maker != "MOTOROLA" {
		t.Fatalf("%+v, %+v, %v", c, h, err)
	}
	startDesk(t, c).expect(patience, Up, "")

	dir := t.TempDir()
	file := filepath.Join(dir, "file")
	must(t, os.WriteFile(file, nil, 0o600))
	for port, want := range map[string]Fault{path: FaultBusy, file: FaultNotAPort, dir: FaultNotAPort, file + "2": FaultMissing} {
		if _, h, err := Probe(t.Context(), Config{Port: port}, nil); h.Fault != want || err == nil || !strings.Contains(err.Error(), port) {
			t.Errorf("%s: %s, %v; want %s", port, h.Fault, err, want)
		}
	}
	if err := explainOpen(path, unix.EACCES); !strings.Contains(err.Error(), "dialout") {
		t.Error(err)
	}
}

func TestPortSettingsAndEarlyBytes(t *testing.T) {
	path, end, err := sim.OpenPTY()
	must(t, err)
	defer func() { must(t, end.Close()) }()
	_, err = io.WriteString(end, "early\r")
	must(t, err)

	port, err := openPort(path, 9600, true)
	must(t, err)
	defer func() { must(t, port.Close()) }()
	must(t, port.(*ttyPort).control(func(fd int) error {
		settings, err := unix.IoctlGetTermios(fd, unix.TCGETS)
		if err == nil && settings.Cflag&(unix.CBAUD|unix.CRTSCTS) != unix.B9600|unix.CRTSCTS {
			t.Errorf("control flags %#x", settings.Cflag)
		}
		return err
	}))
	got := make([]byte, 6)
	if _, err := io.ReadFull(port, got); string(got) != "early\r" {
		t.Errorf("%q, %v", got, err)
	}

	must(t, port.(writeDeadliner).SetWriteDeadline(time.Now().Add(10*time.Millisecond)))
	if _, err := port.Write(make([]byte, 1<<20)); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("a write that nobody reads: %v", err)
	}
}

func TestListPorts(t *testing.T) {
	root := t.TempDir()
	for _, dir := range []string{"sys/class/tty/ttyACM0/device", "sys/class/tty/ttyS0/device", "sys/class/tty/ttyS1/device", "sys/class/tty/tty1", "dev/serial/by-id"} {
		must(t, os.MkdirAll(filepath.Join(root, dir), 0o700))
	}
	stable := root + "/dev/serial/by-id/usb-Some_Radio-if00"
	must(t, os.Symlink("../../ttyACM0", stable))
	must(t, os.WriteFile(root+"/sys/class/tty/ttyS1/type", []byte("0\n"), 0o600))
	got, err := listPortsUnder(root)
	want := []PortInfo{{root + "/dev/ttyACM0", "Some Radio-if00", stable}, {root + "/dev/ttyS0", "", root + "/dev/ttyS0"}}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
}

func BenchmarkRoundTrip(b *testing.B) {
	path, _ := servePTY(b, sim.New(sim.Options{}))
	b.Run("command", func(b *testing.B) {
		l := NewLink(Config{Port: path})
		port, err := l.open()
		must(b, err)
		s := newSession(b.Context(), l, port)
		defer s.close()
		s.getInStep()
		s.setUp()
		for b.Loop() {
			must(b, s.command("AT"))
		}
	})
	b.Run("send", func(b *testing.B) {
		ctx, cancel := context.WithCancel(b.Context())
		l := NewLink(Config{Port: path, Permit: permitAll})
		var running sync.WaitGroup
		running.Go(func() { l.Run(ctx) })
		defer running.Wait()
		defer cancel()
		for isClosed(l.cannotSend()) {
			time.Sleep(time.Millisecond)
		}
		for b.Loop() {
			must(b, l.Send(ctx, StatusMessage(unit, 1)))
		}
	})
}
