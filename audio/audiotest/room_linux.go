package audiotest

import (
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"funktisch/audio"
)

const (
	sinkName = "room"
	patience = 30 * time.Second
	// Longer than any pause within a cue.
	stretch = 500 * time.Millisecond
	window  = int(RateHz * stretch / time.Second)
)

// A Room is a private PulseAudio server with one speaker, which is recorded,
// and one input, which can be spoken into.
// Its methods fail the test on an error, so they belong to the test's goroutine.
type Room struct {
	tb                       testing.TB
	dir                      string
	env                      []string
	server, recorder, talker *exec.Cmd
	tape                     tape
}

// NewRoom starts a room that ends with the test.
func NewRoom(tb testing.TB) *Room {
	tb.Helper()
	// A socket's path has at most 107 bytes, and TempDir's holds the test's name.
	dir, err := os.MkdirTemp("", "room") //nolint:usetesting // see above
	if err != nil {
		tb.Fatal(err)
	}
	r := &Room{tb: tb, dir: dir, env: isolated(tb, dir, "pcm.default { type pulse }\n")}
	tb.Cleanup(func() {
		r.Kill()
		if err := os.RemoveAll(dir); err != nil {
			tb.Error(err)
		}
	})
	r.Restart()
	return r
}

// Env returns what to add to a program's environment to make it play here.
func (r *Room) Env() []string { return append([]string(nil), r.env...) }

// Heard returns the most important cue in the last stretch of the recording,
// or Silence.
func (r *Room) Heard(last time.Duration) audio.Cue {
	return Recognise(r.tape.since(r.tape.length() - int(last.Seconds()*RateHz)))
}

// WaitFor waits until a cue is heard, and fails the test if it is not. It
// listens from half a second before the call, so it may follow the action that
// makes the sound. For Silence it waits for half a second with no cue, all of
// it recorded after the call.
func (r *Room) WaitFor(want audio.Cue) {
	r.tb.Helper()
	from := r.tape.length()
	if want != audio.Silence {
		from = max(0, from-window)
	}
	r.await("the cue "+want.String(), from, func(s []float32) bool { return Recognise(s) == want })
}

func (r *Room) await(what string, from int, heard func([]float32) bool) {
	r.tb.Helper()
	// Stepping through the tape misses no short cue, however late we wake.
	r.poll(what, func() bool {
		for ; from+window <= r.tape.length(); from += window / 5 {
			if heard(r.tape.since(from)[:window]) {
				return true
			}
		}
		return false
	})
}

// Kill ends the server without warning, as a crash would.
func (r *Room) Kill() {
	kill(r.talker, r.recorder, r.server)
	r.server, r.recorder, r.talker = nil, nil, nil
}

func kill(cmds ...*exec.Cmd) {
	for _, cmd := range cmds {
		if cmd != nil {
			_ = cmd.Process.Kill() // it may have ended already
			_ = cmd.Wait()         // reports the kill
		}
	}
}

// Restart starts the server anew at the same address. The recording goes on.
func (r *Room) Restart() {
	r.tb.Helper()
	r.Kill()
	r.server = r.start(nil, "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
		"--realtime=no", "--high-priority=no", "--disable-shm",
		"-L", "module-null-sink norewinds=1 rate=48000 sink_name="+sinkName,
		"-L", "module-null-sink norewinds=1 rate=48000 sink_name="+cableName,
		"-L", "module-native-protocol-unix auth-anonymous=1")
	r.poll("the sound server", func() bool {
		conn, err := net.Dial("unix", filepath.Join(r.dir, "native"))
		return err == nil && conn.Close() == nil
	})
	before := r.tape.length()
	r.recorder = r.start(nil, "parec", "--device="+sinkName+".monitor", "--latency-msec=10",
		"--raw", "--format=s16le", "--channels=1", "--rate="+strconv.Itoa(RateHz))
	r.poll("the recording", func() bool { return r.tape.length() > before })
}

// Freeze stops the server's process, so that its clients hang, until thaw is
// called.
func (r *Room) Freeze() (thaw func()) {
	r.tb.Helper()
	signal := func(s syscall.Signal) {
		if err := r.server.Process.Signal(s); err != nil {
			r.tb.Fatal(err)
		}
	}
	signal(syscall.SIGSTOP)
	return func() { signal(syscall.SIGCONT) }
}

func (r *Room) start(stdin io.Reader, program string, args ...string) *exec.Cmd {
	r.tb.Helper()
	log, err := os.OpenFile(filepath.Join(r.dir, "log"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600)
	if err != nil {
		r.tb.Fatal(err)
	}
	defer log.Close() //nolint:errcheck // only the child writes to it

	cmd := exec.Command(program, args...)
	cmd.Env = append(append(os.Environ(), r.env...), "HOME="+r.dir, "XDG_CONFIG_HOME="+r.dir,
		"PULSE_STATE_PATH="+r.dir, "DBUS_SESSION_BUS_ADDRESS=unix:path="+filepath.Join(r.dir, "no-bus"))
	cmd.Stdin, cmd.Stdout, cmd.Stderr = stdin, &r.tape, log // only the recorder writes to stdout
	// A test that times out runs no clean-up.
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if err := cmd.Start(); err != nil {
		r.tb.Fatalf(`%v; "make test" installs what the tests need`, err)
	}
	return cmd
}

func (r *Room) poll(what string, done func() bool) {
	r.tb.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			log, _ := os.ReadFile(filepath.Join(r.dir, "log")) // only a help in finding the cause
			r.tb.Fatalf("waited %v for %s; last heard: %v; the server said:\n%s", patience, what, r.Heard(stretch), log)
		}
	}
}
