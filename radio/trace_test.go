package radio

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"funktisch/radio/sim"

	"github.com/google/go-cmp/cmp"
)

func TestTraceDecodesToTheSameEvents(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var trace bytes.Buffer
		d, terminal := startSim(t, sim.Options{}, Config{Trace: &trace, Permit: permitAll})
		terminal.SetFaults(sim.Faults{SplitReads: true, Noise: true, Echo: true})
		for i := range uint16(50) {
			go terminal.Status(unit, 0x8000+i)
			if err := d.send(time.Minute, StatusMessage(unit, 0)); err != nil {
				t.Fatal(err)
			}
		}
		time.Sleep(time.Second)
		d.stop()
		if diff := cmp.Diff(d.events.all(), decode(trace.Bytes())); diff != "" || len(d.events.all()) != 50 {
			t.Errorf("%d events (-live +trace):\n%s", len(d.events.all()), diff)
		}
		if !strings.Contains(trace.String(), `sent "AT+CMGS=4115614,16\r\n0000\x1a"`) {
			t.Error("the trace does not show what was sent")
		}
	})
}

func TestTraceFileKeepsTheNewestWithinItsLimit(t *testing.T) {
	const limit = 2000
	path := filepath.Join(t.TempDir(), "wire.log")
	var written []byte
	for run := range byte(3) {
		trace, err := OpenTrace(path, limit)
		if err != nil {
			t.Fatal(err)
		}
		for i := range byte(12) {
			b := bytes.Repeat([]byte{run*12 + i}, 123)
			written = append(written, b...)
			_, _ = trace.Write(b)
		}
		if err := trace.Close(); err != nil {
			t.Fatal(err)
		}
	}
	var kept []byte
	for _, name := range []string{path + ".1", path} {
		b, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		kept = append(kept, b...)
		if info, _ := os.Stat(name); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
			t.Errorf("%s has the mode %v", name, info.Mode())
		}
	}
	if len(kept) > limit || len(kept) < limit/2 || !bytes.HasSuffix(written, kept) {
		t.Errorf("kept %d bytes of %d", len(kept), len(written))
	}
}

func TestStalledTraceDropsAndMarksTheGap(t *testing.T) {
	stalled := &traceFile{}
	for range 3 * maxTraceBacklog / 1024 {
		_, _ = stalled.Write(make([]byte, 1024))
	}
	if len(stalled.backlog) != maxTraceBacklog+len(traceGap) {
		t.Errorf("the backlog has %d bytes", len(stalled.backlog))
	}
	if events := decode([]byte("+CTSDSR: 13,7,0,2,0,16\r\n00" + traceGap + "00\r\n")); len(asExpected(events)) > 0 {
		t.Errorf("the gap made up %v", events)
	}
}
