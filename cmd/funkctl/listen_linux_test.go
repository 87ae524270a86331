package main

import (
	"bufio"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"funktisch/dispatch"
	"funktisch/dispatch/journal"
	"funktisch/radio"
	"funktisch/radio/sim"
)

func terminalOnPTY(t *testing.T, o sim.Options) (*sim.Terminal, string) {
	t.Helper()
	port, end, err := sim.OpenPTY()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = end.Close() })
	terminal := sim.New(o)
	go terminal.Serve(end)
	return terminal, port
}

// A listener is a running "funkctl listen".
type listener struct {
	*exec.Cmd
	dir      string
	out, log bytes.Buffer
}

func listen(t *testing.T, args ...string) *listener {
	t.Helper()
	l := &listener{dir: t.TempDir()}
	l.Cmd = exec.Command("funkctl", append([]string{"listen", "--data", l.dir}, args...)...)
	l.Stdout, l.Stderr = &l.out, &l.log
	if err := l.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = l.Process.Kill(); _ = l.Wait() })
	return l
}

// await polls the journal, as any reader beside a running desk would.
func (l *listener) await(t *testing.T, what string, want func(*dispatch.State) bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(20 * time.Millisecond) {
		if reader, err := journal.OpenReader(l.dir); err == nil {
			state := must(reader.State())
			if _ = reader.Close(); want(state) {
				return
			}
		}
	}
	t.Fatal("gave up waiting for", what)
}

func (l *listener) stop(t *testing.T) {
	t.Helper()
	if err := l.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if err := l.Wait(); err != nil {
		t.Fatal(err, l.log.String())
	}
}

func TestEveryWholeFrameIsJournaledOnceAndInOrder(t *testing.T) {
	for _, manner := range []sim.Manner{sim.Motorola, sim.Sepura} {
		t.Run(fmt.Sprint("manner ", manner), func(t *testing.T) {
			t.Parallel()
			terminal, port := terminalOnPTY(t, sim.Options{Manner: manner, Seed: 7})
			l := listen(t, "--radio", port, "--units", "../../assets/demo/roster.csv", "--send")
			<-terminal.Ready()
			want := sendThroughFaults(terminal, 10_000)
			terminal.SetFaults(sim.Faults{})
			<-terminal.Ready()
			terminal.Status(1, 0)
			l.await(t, "the last frame", func(s *dispatch.State) bool { return s.AlarmOf("ISSI 1") != nil })
			l.stop(t)

			if len(want) < 8000 {
				t.Fatalf("only %d frames arrived whole", len(want))
			}
			if diff := cmp.Diff(append(want, "1 emergency"), heard(l.dir)); diff != "" {
				t.Fatalf("the journal differs:\n%.2000s", diff)
			}
			if strings.Contains(l.out.String()+l.log.String(), "Dvořák") {
				t.Fatal("a crew's text was printed")
			}
		})
	}
}

// sendThroughFaults returns the frames that arrived whole.
func sendThroughFaults(terminal *sim.Terminal, n int) (whole []string) {
	rng := rand.New(rand.NewPCG(3, 3))
	flip := func() bool { return rng.IntN(2) == 0 }
	for i := range n {
		if i%250 == 0 {
			terminal.SetFaults(sim.Faults{
				Echo: flip(), SplitReads: flip(), Noise: flip(), CutFrames: flip(), Refuse: flip(), LateAnswers: flip(), Busy: flip(),
			})
		}
		switch i {
		case n / 2:
			terminal.SetFaults(sim.Faults{})
			terminal.Restart()
		case n/2 + 50:
			<-terminal.Ready()
		}
		from := radio.ISSI(4100101 + rng.IntN(45))
		var arrived bool
		var frame string
		switch kind := rng.IntN(100); {
		case kind < 70:
			value := uint16(0x8002 + rng.IntN(12))
			arrived, frame = terminal.Status(from, value), fmt.Sprintf("%#x", value)
		case kind < 85:
			arrived, frame = terminal.Position(from, 47+rng.Float64(), 11+rng.Float64(), false), "position"
		case kind < 95:
			frame = fmt.Sprint("Dvořák ", i)
			arrived = terminal.Text(from, frame)
		case kind < 99:
			arrived, frame = terminal.Call(from, false), "call"
		default:
			arrived, frame = terminal.Status(from, 0), "emergency"
		}
		if arrived {
			whole = append(whole, fmt.Sprint(from, " ", frame))
		}
	}
	return whole
}

func heard(dir string) (frames []string) {
	reader := must(journal.OpenReader(dir))
	defer reader.Close()
	note := func(from dispatch.Sender, frame string) {
		if frame == "" {
			frame = fmt.Sprintf("%#x", from.Value)
		}
		frames = append(frames, fmt.Sprint(from.ISSI, " ", frame))
	}
	for e, err := range reader.Events(0) {
		switch f := must(e, err).Fact.(type) {
		case *dispatch.StatusSet:
			note(f.Sender, "")
		case *dispatch.RequestMade:
			note(f.Sender, "")
		case *dispatch.BreakWished:
			note(f.Sender, "")
		case *dispatch.UnknownValueHeard:
			note(f.Sender, "")
		case *dispatch.PositionReported:
			note(f.Sender, "position")
		case *dispatch.TextReceived:
			note(f.Sender, f.Text)
		case *dispatch.CallHeard:
			note(f.Sender, "call")
		case *dispatch.EmergencySignalled:
			note(f.Sender, "emergency")
		}
	}
	return frames
}

func TestMissingPortIsNamedAndWaitedFor(t *testing.T) {
	t.Parallel()
	terminal, device := terminalOnPTY(t, sim.Options{})
	port := filepath.Join(t.TempDir(), "ttyUSB0")
	l := listen(t, "--radio", port)
	l.await(t, "the outage", func(s *dispatch.State) bool { return len(s.Air.Radios) == 1 })
	if err := os.Symlink(device, port); err != nil {
		t.Fatal(err)
	}
	<-terminal.Ready()
	terminal.Status(4100101, 0x8006)
	l.await(t, "the status", func(s *dispatch.State) bool { return len(s.Units) == 1 })
	l.stop(t)
	if log := l.log.String(); !strings.Contains(log, port) || !strings.Contains(log, "plug") {
		t.Fatalf("the log names no cause and remedy:\n%s", log)
	}
}

func TestDoctorFindsTheRadioAndTestsTheButton(t *testing.T) {
	t.Parallel()
	terminal, port := terminalOnPTY(t, sim.Options{Unsupported: []string{"AT+CTSP=1,3,140", "AT+CTSP=2,3,140"}})
	doctor := exec.Command("funkctl", "doctor", "--data", t.TempDir(), "--radio", port, "--listen", "3s")
	lines := bufio.NewScanner(must(doctor.StdoutPipe()))
	if err := doctor.Start(); err != nil {
		t.Fatal(err)
	}
	var report string
	for lines.Scan() {
		if report += lines.Text() + "\n"; strings.Contains(lines.Text(), "press each status key") {
			go func() {
				for range 20 { // as a crew presses again until something happens
					terminal.Status(7, 0x8006)
					terminal.Call(7, true)
					time.Sleep(100 * time.Millisecond)
				}
			}()
		}
	}
	if doctor.Wait() == nil {
		t.Error("a refused route must fail the check")
	}
	for _, want := range []string{"MOTOROLA", "38400 baud", "FAULT  radio " + port + ", SDS in parts", " disk: ", "7: 0x8006, key 4", "emergency button: arrived by call"} {
		if !strings.Contains(report, want) {
			t.Errorf("%q is not in\n%s", want, report)
		}
	}
}
