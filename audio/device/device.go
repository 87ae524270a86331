// Package device plays a mixer on a sound card through PortAudio, and watches
// that it really plays: a speaker that is lost gives silence or a hang, seldom
// an error.
package device

import (
	"context"
	"errors"
	"funktisch/audio"
	"time"
)

// Health says whether the desk can be heard.
type Health struct {
	Device string // the device last found; before that, the name asked for
	Err    error  // nil while sounding works; otherwise the cause and the remedy
}

// Info describes a device that can play sound.
type Info struct {
	Name    string
	Default bool
}

var (
	errNoDevice = errors.New("no sound device was found; connect a speaker or start the sound server")
	errNoAnswer = errors.New("the sound system does not answer; check the speaker and restart the sound server")
	errStopped  = errors.New("the sound device has stopped playing; check its cable and the sound server")
	errDiscards = errors.New("the sound device discards what it is given; choose a real speaker")
)

// Run plays mixer on the named device, or on the default device if name is
// empty, until ctx is done. It keeps one stream running, through silence too,
// notices within 3 s that it has stopped, and opens the device again as soon
// as it can.
//
// Run calls report, from its own goroutine, with the first finding and then on
// every change. Report should not block. Run returns within half a second of
// ctx being done, even if the sound system hangs.
func Run(ctx context.Context, mixer *audio.Mixer, name string, report func(Health)) {
	w := watchdog{
		open:   func(s *stream) (func(), error) { return open(s, mixer, name) },
		report: report,
		health: Health{Device: name},
	}
	w.run(ctx)
}

// List returns the devices that can play sound; having none is not an error.
// While Run has a stream open, the list is as it was when that was opened.
func List() ([]Info, error) {
	const patience = 10 * time.Second
	var (
		infos []Info
		err   error
		done  = make(chan struct{})
	)
	go func() {
		defer close(done)
		infos, err = list()
	}()
	select {
	case <-done:
		return infos, err
	case <-time.After(patience):
		return nil, errNoAnswer
	}
}
