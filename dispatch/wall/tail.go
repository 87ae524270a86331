package wall

import (
	"errors"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/desk"
	"funktisch/dispatch/journal"
	"funktisch/dispatch/site"
	"funktisch/radio"
)

// retryEvery is how often a journal that cannot be read is tried again.
const retryEvery = time.Second

var errNotSaving = errors.New("the desk's journal fails")

// A tail reads a data folder for a [Follower]. It belongs to one goroutine.
type tail struct {
	finding
	dir     string
	publish func(*finding)

	reader   *journal.Reader
	follower *journal.Follower
	state    *dispatch.State
	// loaded is when the journal was last opened, or tried.
	loaded   time.Time
	outdated chan struct{}
}

func (t *tail) poll() {
	before, state, loaded := t.finding, t.state, t.loaded
	t.listen()
	if t.beat.Run != before.beat.Run {
		t.release() // the journal may be another, such as a restored one
	}
	switch {
	case t.reader != nil:
		t.note(t.catchUp())
	case t.trouble != "" && time.Since(t.loaded) < retryEvery:
	case t.trouble != "" || t.alive() || t.loaded.IsZero():
		t.note(t.load())
	}
	if !t.alive() {
		t.release() // so that it can be moved or restored, also on Windows
	}

	sameNews := before.beat
	sameNews.At = t.beat.At
	if t.state == state && t.loaded.Equal(loaded) && t.trouble == before.trouble && t.beat == sameNews {
		t.publish(new(t.finding))
		return
	}
	old := t.outdated
	t.outdated = make(chan struct{})
	t.snapshot = t.describe()
	t.publish(new(t.finding))
	if old != nil {
		close(old)
	}
}

// listen goes by a beat being new, so that setting the clock changes nothing.
// Only the one that lies there at the start has to be judged by its time.
func (t *tail) listen() {
	b, ok := readBeat(t.dir)
	if !ok || b.At.Equal(t.beat.At) {
		return
	}
	t.beat, t.heard = b, time.Now()
	if t.loaded.IsZero() {
		t.heard = t.heard.Add(-min(time.Since(b.At).Abs(), goneAfter))
	}
}

func (t *tail) load() (err error) {
	t.loaded = time.Now()
	// Faulty settings are the desk's to report.
	if settings, err := site.LoadSettings(t.dir); err == nil {
		t.settings = settings
	}
	if t.reader, err = journal.OpenReader(t.dir); err != nil {
		return err
	}
	t.follower = t.reader.Follow()
	return t.catchUp()
}

func (t *tail) catchUp() error {
	state, err := t.follower.State()
	if err == nil {
		t.state = state
	}
	return err
}

func (t *tail) note(err error) {
	if t.trouble = ""; err == nil {
		return
	}
	t.trouble = Unreadable
	if e, ok := errors.AsType[*journal.Error](err); ok && e.Trouble == journal.Missing {
		t.trouble = NoJournal
	}
	t.release()
}

func (t *tail) release() {
	if t.reader != nil {
		_ = t.reader.Close() // it was only read
		t.reader = nil
	}
}

func (t *tail) describe() *desk.Snapshot {
	s := &desk.Snapshot{
		Mode: desk.Live, State: t.state, Saved: t.state.Events, Desk: t.beat.Desk,
		Radios: make([]desk.Radio, t.beat.Radios), Outdated: t.outdated,
	}
	for i := range s.Radios {
		if s.Radios[i].State = radio.Up; i < int(t.beat.RadiosDown) {
			s.Radios[i].State = radio.Down
		}
	}
	if t.beat.Run != "" && !t.beat.Saving {
		s.SaveErr = errNotSaving
	}
	return s
}
