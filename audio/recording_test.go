package audio

import (
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

// A disk is a real file with faults on demand.
type disk struct {
	*os.File
	full, stalled atomic.Bool
}

func (d *disk) WriteAt(p []byte, at int64) (int, error) {
	for d.stalled.Load() {
		time.Sleep(100 * time.Millisecond)
	}
	if d.full.Load() {
		n, _ := d.File.WriteAt(p[:len(p)/3], at)
		return n, syscall.ENOSPC
	}
	return d.File.WriteAt(p, at)
}

func (d *disk) Sync() error { return nil } // hundreds of real ones would take long

func record(t *testing.T, w *wire) (*Recording, *disk) {
	t.Helper()
	f, err := createPrivate(filepath.Join(t.TempDir(), "call.wav"))
	if err != nil {
		t.Fatal(err)
	}
	d := &disk{File: f}
	r, err := w.monitor.record(func() (recordingFile, error) { return d, nil })
	if err != nil {
		t.Fatal(err)
	}
	return r, d
}

// playBack plays a file to its end and checks its length.
func playBack(t *testing.T, path string, want time.Duration) (heard []float32) {
	t.Helper()
	m := NewMixer()
	if length, err := m.PlayFile(path); err != nil || (length-want).Abs() > 5*time.Millisecond {
		t.Fatalf("PlayFile() = %v, %v; want %v", length, err, want)
	}
	for playing := path; playing != ""; playing, _ = m.PlayingFile() {
		out, _ := listen(m, 0.1)
		heard = append(heard, out...)
		time.Sleep(100 * time.Millisecond)
	}
	return heard
}

func second(samples []float32, n int) []float32 { return samples[n*defaultRateHz:][:defaultRateHz] }

func expectErr(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestARecordingStartsTenSecondsEarlyAndKeepsItsGaps(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		w.feed(300, 5*time.Second)
		w.feed(500, 10*time.Second)
		path := filepath.Join(t.TempDir(), "call.wav")
		r, err := w.monitor.Record(path)
		if err != nil {
			t.Fatal(err)
		}
		w.feed(700, time.Second)
		time.Sleep(2 * time.Second) // the input is lost
		w.feed(900, time.Second)
		expectErr(t, r.Close(), nil)
		expectErr(t, r.Close(), nil)

		_, err = w.monitor.Record(path)
		expectErr(t, err, os.ErrExist)
		if info, err := os.Stat(path); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
			t.Errorf("got %v, %v", info, err)
		}
		heard := playBack(t, path, 14*time.Second)
		expectTone(t, second(heard, 0), 500, 0.5)
		expectTone(t, second(heard, 10), 700, 0.5)
		expectTone(t, second(heard, 12), 900, 0)
		expectTone(t, second(heard, 13), 900, 0.5)
	})
}

func TestADiskThatFailsBrieflyIsReportedAndLosesNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		r, d := record(t, w)
		w.monitor.SetListening(true)
		for want, fault := range map[error]*atomic.Bool{syscall.ENOSPC: &d.full, ErrDiskStalled: &d.stalled} {
			fault.Store(true)
			expectTone(t, w.run(500, 3*time.Second), 500, 0.5)
			expectErr(t, r.Err(), want)
			fault.Store(false)
			w.run(500, time.Second)
			expectErr(t, r.Err(), nil)
		}
		expectErr(t, r.Close(), nil)
		if step := steepest(playBack(t, d.Name(), 8*time.Second)[:7*defaultRateHz]); step > 0.04 {
			t.Errorf("a step of %.2f", step)
		}
	})
}

func TestADiskThatFailsForLongLeavesAGapAndDoesNotHoldUpClose(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		r, d := record(t, w)
		synctest.Wait()
		d.full.Store(true)
		w.feed(500, 40*time.Second)
		time.Sleep(time.Second)
		d.full.Store(false)
		time.Sleep(time.Second)
		expectErr(t, r.Err(), ErrRecordingGap)

		d.stalled.Store(true)
		expectErr(t, r.Close(), ErrDiskStalled)
		w.feed(700, time.Second) // no longer wanted
		d.stalled.Store(false)
		expectErr(t, r.Close(), ErrRecordingGap)
		playBack(t, d.Name(), kept)
	})
}

func TestADiskThatHangsAtTheStartDoesNotHoldUpRecord(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		began := time.Now()
		r, err := w.monitor.record(func() (recordingFile, error) {
			time.Sleep(time.Minute)
			return nil, os.ErrPermission
		})
		if err != nil || time.Since(began) > createPatience {
			t.Fatalf("%v after %v", err, time.Since(began))
		}
		time.Sleep(3 * time.Second)
		expectErr(t, r.Err(), ErrDiskStalled)
		time.Sleep(time.Minute)
		expectErr(t, r.Close(), os.ErrPermission)
	})
}

func TestARecordingEndsAtItsLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := newWire()
		r, d := record(t, w)
		synctest.Wait()
		r.note(func() { r.size = samplesIn(RecordingLimit - time.Second) })
		w.run(500, 3*time.Second)
		expectErr(t, r.Err(), ErrRecordingLimit)
		if w.monitor.Recording() {
			t.Error("still recording")
		}

		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		length, err := w.PlayFile(d.Name())
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; length != RecordingLimit || err != nil || used > 4<<20 {
			t.Errorf("PlayFile() = %v, %v with %d bytes", length, err, used)
		}
		w.StopFile()
		time.Sleep(readEvery)
	})
}

func TestARecordingSurvivesAKill(t *testing.T) {
	const child = "FUNKTISCH_TEST_RECORDING"
	if path := os.Getenv(child); path != "" {
		w := &wire{Mixer: NewMixer(), rateHz: 48000}
		if _, err := w.monitor.Record(path); err != nil {
			t.Fatal(err)
		}
		w.run(500, time.Minute)
		return
	}

	path := filepath.Join(t.TempDir(), "call.wav")
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), child+"="+path)
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	// Two seconds, of which the header may not yet count the last save.
	for deadline := time.Now().Add(30 * time.Second); time.Now().Before(deadline); time.Sleep(70 * time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() > 4*monitorRateHz {
			break
		}
	}
	if err := errors.Join(cmd.Process.Kill(), cmd.Wait()); cmd.ProcessState.Success() {
		t.Fatalf("the recorder was not killed: %v", err)
	}

	got, refusal := readWAV(inMemory(sox(t, path, "FILE -r 48000 -t wav -")))
	if refusal != nil || len(got.samples) < defaultRateHz {
		t.Fatalf("sox finds %d samples: %v", len(got.samples), refusal)
	}
	expectTone(t, got.samples[:defaultRateHz/10], 500, 0.5)
	length, err := NewMixer().PlayFile(path)
	if want := float64(len(got.samples)) / defaultRateHz; err != nil || math.Abs(length.Seconds()-want) > 0.01 {
		t.Errorf("PlayFile() = %v, %v; sox finds %.2f s", length, err, want)
	}
}
