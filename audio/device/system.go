package device

import (
	"slices"
	"time"

	"github.com/gordonklaus/portaudio"
)

const (
	// The least times between two searches that interrupt an open stream: for
	// a list or a missing input, and for an output that has a stand-in.
	searchEvery         = 3 * time.Second
	searchEveryOnDetour = 10 * time.Second
	// Where searching is slow it is rarer, so that it takes at most this part
	// of the time and a new alarm seldom has to wait for one.
	searchShare = 20
)

// A line is a stream that is started anew after each search.
type line struct {
	dir   direction
	start func() (*portaudio.Stream, error)
	busy  func() bool // whether an interruption would be noticed
	open  *portaudio.Stream
	err   error // of the last start
}

func (l *line) stop() {
	if l.open != nil {
		// Close aborts the stream. It fails on a device that is gone, which
		// is the watchdog's to report.
		_ = l.open.Close()
		l.open = nil
	}
}

// A soundSystem shares PortAudio among the lines. PortAudio looks for devices
// only as it is initialised, which no stream survives, so a search on behalf
// of one line interrupts the other. That is too brief for its watchdog to mind.
type soundSystem struct {
	lines       []*line // outputs first
	initialised bool
	err         error // of the last search
	searchedAt  time.Time
	searchTook  time.Duration
}

// system is touched only on the control thread.
var system soundSystem

func (sys *soundSystem) search() {
	// The outputs are stopped last and started first: if an input hangs, they
	// play on.
	for _, l := range slices.Backward(sys.lines) {
		l.stop()
	}
	began := time.Now()
	sys.terminate()
	if !reloadALSA() {
		sys.err = errNoDevice
	} else if err := portaudio.Initialize(); err != nil {
		sys.err = faultf(CauseSystem, "the sound system cannot be started (%w); check the device and the sound server", err)
	} else {
		sys.initialised, sys.err = true, nil
	}
	for _, l := range sys.lines {
		l.open, l.err = l.start() // if a running line fails here, its watchdog finds it stopped
	}
	sys.searchedAt, sys.searchTook = time.Now(), time.Since(began)
}

// searchIfHarmless searches unless that would interrupt something that is
// being heard or recorded, or the last search was less than pause ago.
func (sys *soundSystem) searchIfHarmless(pause time.Duration) {
	const longestPause = time.Minute // one search that hung says little of the next
	due := time.Since(sys.searchedAt) >= max(pause, min(longestPause, searchShare*sys.searchTook))
	if !slices.ContainsFunc(sys.lines, func(l *line) bool { return l.open != nil && (!due || l.busy()) }) {
		sys.search()
	}
}

// add starts a line, and returns the function that ends it from any goroutine.
// An output is worth a search whatever that costs the input: the desk is mute.
func (sys *soundSystem) add(l *line) (remove func(), err error) {
	if l.dir == output {
		sys.lines = slices.Insert(sys.lines, 0, l)
		sys.search()
	} else {
		sys.lines = append(sys.lines, l)
		l.open, l.err = l.start()
	}
	if l.err != nil {
		sys.remove(l)
		return nil, l.err
	}
	return func() { control(func() { sys.remove(l) }) }, nil
}

func (sys *soundSystem) remove(l *line) {
	l.stop()
	sys.lines = slices.DeleteFunc(sys.lines, func(other *line) bool { return other == l })
	sys.releaseIfUnused()
}

func (sys *soundSystem) releaseIfUnused() {
	if len(sys.lines) == 0 {
		sys.terminate()
	}
}

func (sys *soundSystem) terminate() {
	if sys.initialised {
		_ = portaudio.Terminate() // fails only if it was not initialised
		sys.initialised = false
	}
}
