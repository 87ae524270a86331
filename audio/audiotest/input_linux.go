package audiotest

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
)

// The room's default input is the monitor of a second sink, which stands for
// the cable from the radio.
const (
	cableName = "cable"
	inputName = cableName + ".monitor"
)

// Speak starts feeding mono samples at RateHz into the room's sound input, in
// place of any that are still being fed.
func (r *Room) Speak(samples []float32) {
	r.tb.Helper()
	kill(r.talker)
	pcm, _ := binary.Append(nil, binary.LittleEndian, samples) // cannot fail for numbers
	r.talker = r.start(bytes.NewReader(pcm), "pacat", "--device="+cableName, "--latency-msec=100",
		"--raw", "--format=float32le", "--channels=1", "--rate="+strconv.Itoa(RateHz))
}

// WaitForTone is like WaitFor for a steady tone, also one beneath a cue. It
// listens only from the call on.
func (r *Room) WaitForTone(hz float64) {
	r.tb.Helper()
	r.await(fmt.Sprintf("a tone of %v Hz", hz), r.tape.length(), func(s []float32) bool { return hasTone(s, hz) })
}

// StallInput makes the input deliver nothing, while the speaker plays on,
// until resume is called.
func (r *Room) StallInput() (resume func()) {
	r.tb.Helper()
	suspend := func(on string) {
		if err := r.start(nil, "pactl", "suspend-sink", cableName, on).Wait(); err != nil {
			r.tb.Fatal(err)
		}
	}
	suspend("1")
	return func() { suspend("0") }
}

// Plug adds a named device that leads to the room's speaker and input. Like a
// sound card, it is found only by a new search for devices.
func (r *Room) Plug(name string) {
	r.tb.Helper()
	path := filepath.Join(r.dir, "alsa.conf")
	config, err := os.ReadFile(path)
	if err == nil {
		err = os.WriteFile(path+".new", fmt.Appendf(config, "pcm.%s { type pulse }\n", name), 0o600)
	}
	if err == nil {
		err = os.Rename(path+".new", path) // a search may be reading it
	}
	if err != nil {
		r.tb.Fatal(err)
	}
}
