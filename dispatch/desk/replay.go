package desk

import (
	"cmp"
	"context"
	"iter"
	"sync"
	"sync/atomic"
	"time"

	"funktisch/dispatch"
	"funktisch/dispatch/shift"
)

// The speeds at which a shift can be played.
const (
	MinSpeed = 0.5
	MaxSpeed = 600
)

// replayFrame is how often a replay moves on.
const replayFrame = 50 * time.Millisecond

// Playback says where a replay stands.
type Playback struct {
	From, To time.Time
	Speed    float64
	Playing  bool
	// CutAt is the line in which the file breaks off, or 0.
	CutAt int
}

// A Recording shows a shift as a desk would. It has no journal and no radio, so
// it can neither write nor transmit. Its methods may be called concurrently.
type Recording struct {
	snapshot atomic.Pointer[Snapshot]
	shift    *shift.Shift
	log      Log
	stop     context.CancelFunc
	done     chan struct{}

	mu       sync.Mutex
	player   *shift.Player
	playback Playback
	sounds   sounds
	siren    heldSiren
	outdated chan struct{}
}

// A Log holds the events of a shift that a person would read, and the moments at
// which they play. It does not change.
type Log struct {
	Events []dispatch.Event
	Due    shift.Moments
}

// Play starts a shift from its beginning. Speaker may be nil.
func Play(s *shift.Shift, speed float64, speaker Speaker) *Recording {
	return newRecording(s, s.From, Playback{Speed: speed, Playing: true}, speaker)
}

// PausedAt opens a shift at a time, in silence, until it is told to play.
func PausedAt(s *shift.Shift, at time.Time, speaker Speaker) *Recording {
	return newRecording(s, at, Playback{Speed: 1}, speaker)
}

func newRecording(s *shift.Shift, at time.Time, playback Playback, speaker Speaker) *Recording {
	ctx, stop := context.WithCancel(context.Background())
	playback.From, playback.To, playback.CutAt = s.From, s.To, s.CutAt
	playback.Speed = min(max(playback.Speed, MinSpeed), MaxSpeed)
	r := &Recording{shift: s, stop: stop, done: make(chan struct{}), player: shift.NewPlayer(s), playback: playback}
	if speaker != nil {
		r.siren.Speaker, r.sounds.speaker = speaker, &r.siren
	}
	line := make([]dispatch.Event, 0, 1)
	for i, e := range s.Events {
		if len(remember(line, e)) > 0 {
			r.log.Events, r.log.Due = append(r.log.Events, e), append(r.log.Due, r.player.Due(i))
		}
	}
	r.change(func() { r.seek(at); r.soundStart() })
	go r.run(ctx)
	return r
}

func (r *Recording) run(ctx context.Context) {
	defer close(r.done)
	ticker := time.NewTicker(replayFrame)
	defer ticker.Stop()
	for last := time.Now(); ; {
		select {
		case <-ctx.Done():
			return
		case now := <-ticker.C:
			r.advance(now.Sub(last))
			last = now
		}
	}
}

func (r *Recording) advance(elapsed time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	released := r.siren.pass(elapsed)
	if !r.playback.Playing {
		if released {
			r.sounds.setAlarm(false)
		}
		return
	}
	before := len(r.player.Played())
	r.player.Seek(r.player.Now().Add(time.Duration(float64(elapsed) * r.playback.Speed)))
	passed := r.player.Played()[before:]
	r.sound(passed)
	r.playback.Playing = r.player.Now().Before(r.playback.To)
	if len(passed) > 0 || released || !r.playback.Playing {
		r.publish()
	}
	r.sounds.remind(r.Snapshot().State, r.player.Now())
}

func (r *Recording) sound(events []dispatch.Event) {
	for _, e := range events {
		r.sounds.cue(e)
		if _, ok := e.Fact.(*dispatch.EmergencySignalled); ok {
			r.siren.left = leastRing
		}
	}
}

// soundStart sounds the events of the first instant, which no frame passes over.
func (r *Recording) soundStart() {
	if r.playback.Playing && r.player.Now().Equal(r.playback.From) {
		r.sound(r.player.Played())
	}
}

// leastRing is how long an emergency is heard at least, however fast the replay.
const leastRing = time.Second

// A heldSiren keeps the alarm on for the time that is left.
type heldSiren struct {
	Speaker
	left time.Duration
}

func (s *heldSiren) SetAlarm(on bool) { s.Speaker.SetAlarm(on || s.left > 0) }

// pass reports whether the time has just run out.
func (s *heldSiren) pass(elapsed time.Duration) bool {
	held := s.left > 0
	s.left = max(s.left-elapsed, 0)
	return held && s.left == 0
}

func (r *Recording) change(work func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	work()
	r.publish()
}

func (r *Recording) publish() {
	state := r.player.State()
	if r.playback.Playing {
		r.sounds.follow(state)
	} else {
		r.sounds.setAlarm(false) // nobody could accept it
	}
	lines := r.log.Due.UpTo(r.player.Now())
	recent := r.log.Events[max(0, lines-keptRecent):lines:lines]
	s := &Snapshot{Mode: Replay, State: state, Recent: recent, Saved: state.Events, Playback: new(r.playback)}
	r.outdated = supersede(r.outdated, s, r.snapshot.Store)
}

// SetPlaying pauses or goes on. Going on at the end starts again.
func (r *Recording) SetPlaying(playing bool) {
	r.change(func() {
		if playing && !r.player.Now().Before(r.playback.To) {
			r.seek(r.playback.From)
		}
		r.playback.Playing, r.siren.left = playing, 0
		r.soundStart()
	})
}

// SetSpeed sets the speed, within [MinSpeed] and [MaxSpeed].
func (r *Recording) SetSpeed(speed float64) {
	r.change(func() { r.playback.Speed = min(max(speed, MinSpeed), MaxSpeed) })
}

// Seek jumps to a time, without the sounds of what lies between.
func (r *Recording) Seek(t time.Time) { r.change(func() { r.seek(t) }) }

func (r *Recording) seek(t time.Time) {
	r.player.Seek(t)
	// Alerts that had failed by then are learnt in silence.
	silent := sounds{reminded: r.player.Now(), outboxMoved: true}
	silent.follow(r.player.State())
	silent.speaker = r.sounds.speaker
	r.sounds, r.siren.left = silent, 0
}

// Step pauses at the next line of the log, or at the end.
func (r *Recording) Step() { r.step(1, r.shift.To) }

// StepBack pauses at the line before, or at the start.
func (r *Recording) StepBack() { r.step(-1, r.shift.From) }

func (r *Recording) step(direction int, end time.Time) {
	r.change(func() {
		next, _ := r.log.Due.Next(r.player.Now(), direction)
		r.playback.Playing = false
		r.seek(cmp.Or(next, end))
	})
}

// Log returns the lines of the whole shift.
func (r *Recording) Log() Log { return r.log }

// Overview returns the whole shift at a glance.
func (r *Recording) Overview() *shift.Overview { return r.player.Overview() }

// Shift returns what is being played. It must not be changed.
func (r *Recording) Shift() *shift.Shift { return r.shift }

// Snapshot returns how things stood at the replay's time. It never waits.
func (r *Recording) Snapshot() *Snapshot { return r.snapshot.Load() }

// Now returns the replay's time.
func (r *Recording) Now() time.Time {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.player.Now()
}

// Do refuses every command: what has happened cannot be changed.
func (*Recording) Do(dispatch.Command) ([]dispatch.Fact, error) { return nil, dispatch.ReadOnly }

// Act refuses as Do does.
func (*Recording) Act(dispatch.Command) ([]dispatch.Fact, dispatch.Command, error) {
	return nil, nil, dispatch.ReadOnly
}

// Search finds closed incidents among those in the state at the replay's time.
func (r *Recording) Search(query dispatch.Query) ([]*dispatch.Incident, error) {
	return closedIn(r.Snapshot().State, query), nil
}

// Timeline returns an incident's events up to the replay's time.
func (r *Recording) Timeline(number dispatch.IncidentNumber) ([]dispatch.Event, error) {
	r.mu.Lock()
	played := r.player.Played()
	r.mu.Unlock()
	return eventsOf(number, played), nil
}

// History returns the whole shift.
func (r *Recording) History(time.Time) (opening *dispatch.State, events iter.Seq2[dispatch.Event, error]) {
	return r.shift.Opening, r.shift.All()
}

// Close ends the replay and its sound.
func (r *Recording) Close() error {
	r.stop()
	<-r.done
	r.SetPlaying(false)
	return nil
}
