package device

import (
	"errors"
	"runtime"
	"slices"
	"sync"

	"github.com/gordonklaus/portaudio"
)

// controlThread starts the one thread that makes PortAudio's control calls:
// the library is not thread-safe, and on Windows it keeps state per thread.
var controlThread = sync.OnceValue(func() chan<- func() {
	calls := make(chan func())
	go func() {
		runtime.LockOSThread()
		hushThread()
		for call := range calls {
			call()
		}
	}()
	return calls
})

// control runs f on the control thread and waits for it.
func control(f func()) {
	done := make(chan struct{})
	controlThread() <- func() {
		defer close(done)
		f()
	}
	<-done
}

type direction bool

const (
	output direction = false
	input  direction = true
)

// devices returns those that the last search found, the default first.
func devices(dir direction) (found []*portaudio.DeviceInfo, hasDefault bool, err error) {
	if system.err != nil {
		return nil, false, system.err
	}
	all, err := portaudio.Devices()
	if err != nil {
		return nil, false, faultf(CauseSystem, "the sound devices cannot be listed (%w); check the sound server", err)
	}
	standard, _ := portaudio.DefaultOutputDevice() // nil if there is none
	if dir == input {
		standard, _ = portaudio.DefaultInputDevice()
	}
	for _, d := range all {
		switch {
		case dir == output && d.MaxOutputChannels < 1, dir == input && d.MaxInputChannels < 1:
		case d == standard:
			found, hasDefault = slices.Insert(found, 0, d), true
		default:
			found = append(found, d)
		}
	}
	return found, hasDefault, nil
}

func list(dir direction) (infos []Info, err error) {
	control(func() {
		system.searchIfHarmless(searchEvery)
		defer system.releaseIfUnused()
		found, hasDefault, failure := devices(dir)
		for i, d := range found {
			infos = append(infos, Info{Name: d.Name, Default: hasDefault && i == 0})
		}
		err = failure
	})
	if errors.Is(err, errNoDevice) {
		return nil, nil
	}
	return infos, err
}

func find(dir direction, name string) (*portaudio.DeviceInfo, error) {
	found, hasDefault, err := devices(dir)
	if err != nil {
		return nil, err
	}
	names := make([]string, len(found))
	for i, d := range found {
		names[i] = d.Name
	}
	switch i := match(names, name); {
	case name == "" && (i < 0 || dir == input && !hasDefault):
		return nil, errNoDevice
	case i < 0:
		return nil, faultf(CauseMissing,
			`the sound device %q was not found; connect it, or choose one that "funktisch sound" lists`, name)
	default:
		return found[i], nil
	}
}

// skipLowStreamNumbers guards against a flaw in the binding, which hands a
// stream's number to C as a pointer: Go's runtime ends the process if it meets
// a pointer between 1 and 4095. A refused call uses a number up.
var skipLowStreamNumbers = sync.OnceFunc(func() {
	for range 4096 {
		_, _ = portaudio.OpenStream(portaudio.StreamParameters{}) // refused for want of a callback
	}
})

func start(d *portaudio.DeviceInfo, p portaudio.StreamParameters, callback func([]float32)) (*portaudio.Stream, error) {
	skipLowStreamNumbers()
	s, err := portaudio.OpenStream(p, callback)
	if err == nil {
		if err = s.Start(); err != nil {
			err = errors.Join(err, s.Close())
		}
	}
	if err != nil {
		return nil, faultf(CauseRefused,
			"the sound device %q cannot be opened (%w); close programs that hold it, or choose another", d.Name, err)
	}
	return s, nil
}
