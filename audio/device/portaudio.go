package device

import (
	"errors"
	"fmt"
	"funktisch/audio"
	"runtime"
	"slices"
	"sync"
	"time"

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

// users counts those who have PortAudio initialised. Only the control thread
// touches it.
var users int

// acquire initialises PortAudio, which looks for devices only then.
func acquire() error {
	if users == 0 {
		if !reloadALSA() {
			return errNoDevice
		}
		if err := portaudio.Initialize(); err != nil {
			return fmt.Errorf("the sound system cannot be started (%w); check the speaker and the sound server", err)
		}
	}
	users++
	return nil
}

func release() {
	if users--; users == 0 {
		_ = portaudio.Terminate() // fails only if it was not initialised
	}
}

// outputs returns the devices that can play, the default first.
func outputs() (devices []*portaudio.DeviceInfo, hasDefault bool, err error) {
	all, err := portaudio.Devices()
	if err != nil {
		return nil, false, fmt.Errorf("the sound devices cannot be listed (%w); check the sound server", err)
	}
	standard, _ := portaudio.DefaultOutputDevice() // nil if there is none
	for _, d := range all {
		switch {
		case d.MaxOutputChannels < 1:
		case d == standard:
			devices, hasDefault = slices.Insert(devices, 0, d), true
		default:
			devices = append(devices, d)
		}
	}
	return devices, hasDefault, nil
}

func list() (infos []Info, err error) {
	control(func() {
		if err = acquire(); err != nil {
			return
		}
		defer release()
		devices, hasDefault, failure := outputs()
		for i, d := range devices {
			infos = append(infos, Info{Name: d.Name, Default: hasDefault && i == 0})
		}
		err = failure
	})
	if errors.Is(err, errNoDevice) {
		return nil, nil
	}
	return infos, err
}

func find(name string) (*portaudio.DeviceInfo, error) {
	devices, _, err := outputs()
	if err != nil {
		return nil, err
	}
	names := make([]string, len(devices))
	for i, d := range devices {
		names[i] = d.Name
	}
	if i := match(names, name); i >= 0 {
		return devices[i], nil
	}
	if name == "" {
		return nil, errNoDevice
	}
	return nil, fmt.Errorf(`the sound device %q was not found; connect it, or choose one that "funktisch sound" lists`, name)
}

// open starts playing mixer on the named device.
func open(s *stream, mixer *audio.Mixer, name string) (closeStream func(), err error) {
	var out *portaudio.Stream
	control(func() {
		if err = acquire(); err != nil {
			return
		}
		if out, err = start(s, mixer, name); err != nil {
			release()
		}
	})
	if err != nil {
		return nil, err
	}
	return func() {
		control(func() {
			// Close aborts the stream. It fails on a device that is gone,
			// which has been reported by then.
			_ = out.Close()
			release()
		})
	}, nil
}

// skipLowStreamNumbers guards against a flaw in the binding, which hands a
// stream's number to C as a pointer: Go's runtime ends the process if it meets
// a pointer between 1 and 4095. A refused call uses a number up.
var skipLowStreamNumbers = sync.OnceFunc(func() {
	for range 4096 {
		_, _ = portaudio.OpenStream(portaudio.StreamParameters{}) // refused for want of a callback
	}
})

func start(s *stream, mixer *audio.Mixer, name string) (*portaudio.Stream, error) {
	d, err := find(name)
	if err != nil {
		return nil, err
	}
	s.device.Store(&d.Name)
	p := portaudio.LowLatencyParameters(nil, d)
	mixer.SetRate(int(p.SampleRate))

	skipLowStreamNumbers()
	out, err := portaudio.OpenStream(p, func(buffer []float32) {
		frames := len(buffer) / p.Output.Channels
		mixer.Fill(buffer[:frames])
		// Spread over the channels backwards, so that no sample is
		// overwritten before it is copied.
		for i := len(buffer) - 1; i >= 0; i-- {
			buffer[i] = buffer[i/p.Output.Channels]
		}
		s.played.Add(int64(float64(frames) / p.SampleRate * float64(time.Second)))
	})
	if err == nil {
		if err = out.Start(); err != nil {
			err = errors.Join(err, out.Close())
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the sound device %q cannot be opened (%w); close programs that hold it, or choose another", d.Name, err)
	}
	return out, nil
}
