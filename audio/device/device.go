// Package device plays a mixer on a sound card and feeds its monitor from a
// sound input, through PortAudio, and watches that both really run: a device
// that is lost gives silence or a hang, seldom an error.
package device

import (
	"context"
	"time"

	"funktisch/audio"
)

// Info describes a sound device.
type Info struct {
	Name    string
	Default bool
}

// Run plays mixer on the named device, or on the default device if name is
// empty, until ctx is done. It keeps one stream running, through silence too,
// notices within 3 s that it has stopped, and opens the device again as soon
// as it can. While the named device is missing or cannot be opened, the
// default device stands in; see [Health].
//
// Run calls report, from its own goroutine, with the first finding and then on
// every change. Report should not block. Run returns within half a second of
// ctx being done, even if the sound system hangs.
func Run(ctx context.Context, mixer *audio.Mixer, name string, report func(Health)) {
	w := watchdog{
		open:   func(s *stream) (func(), error) { return openOutput(s, mixer, name) },
		report: report,
		health: Health{Device: name},
	}
	w.run(ctx)
}

// Capture feeds monitor from the named input, or from the default input if
// name is empty, until ctx is done. It watches, reports and returns as Run
// does. No other input ever stands in, as that could be a microphone in the
// control room. A monitor takes one Capture at a time.
func Capture(ctx context.Context, monitor *audio.Monitor, name string, report func(Health)) {
	var tried bool
	w := watchdog{
		open: func(s *stream) (func(), error) {
			defer func() { tried = true }()
			return openInput(s, monitor, name, tried)
		},
		report: report,
		health: Health{Device: name},
	}
	w.run(ctx)
}

// List returns the devices that can play sound; having none is not an error.
// While the desk is sounding or recording, and for some seconds after a
// search, the list is that of the last search.
func List() ([]Info, error) { return listPatiently(output) }

// Inputs is like List for the devices that can capture sound.
func Inputs() ([]Info, error) { return listPatiently(input) }

func listPatiently(dir direction) ([]Info, error) {
	const patience = 10 * time.Second
	var (
		infos []Info
		err   error
		done  = make(chan struct{})
	)
	go func() {
		defer close(done)
		infos, err = list(dir)
	}()
	select {
	case <-done:
		return infos, err
	case <-time.After(patience):
		return nil, errNoAnswer
	}
}
