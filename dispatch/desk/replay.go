package desk

import (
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
	stop     context.CancelFunc
	done     chan struct{}

	mu       sync.Mutex
	player   *shift.Player
	playback Playback
	recent   []dispatch.Event
	sounds   sounds
	outdated chan struct{}
}

// Play starts a shift from its beginning. Speaker may be nil.
func Play(s *shift.Shift, speed float64, speaker Speaker) *Recording {
	ctx, stop := context.WithCancel(context.Background())
	r := &Recording{
		shift: s, stop: stop, done: make(chan struct{}),
		player:   shift.NewPlayer(s),
		playback: Playback{From: s.From, To: s.To, Playing: true, CutAt: s.CutAt},
		sounds:   sounds{speaker: speaker},
	}
	r.SetSpeed(speed)
	r.Seek(s.From)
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
	if !r.playback.Playing {
		return
	}
	before := len(r.player.Played())
	r.player.Seek(r.player.Now().Add(time.Duration(float64(elapsed) * r.playback.Speed)))
	passed := r.player.Played()[before:]
	for _, e := range passed {
		r.sounds.cue(e)
		r.recent = remember(r.recent, e)
	}
	r.playback.Playing = r.player.Now().Before(r.playback.To)
	if len(passed) > 0 || !r.playback.Playing {
		r.publish()
	}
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
	s := &Snapshot{Mode: Replay, State: state, Recent: r.recent, Saved: state.Events, Playback: new(r.playback)}
	r.outdated = supersede(r.outdated, s, r.snapshot.Store)
}

// SetPlaying pauses or goes on. Going on at the end starts again.
func (r *Recording) SetPlaying(playing bool) {
	if playing && !r.Now().Before(r.Snapshot().Playback.To) {
		r.Seek(time.Time{})
	}
	r.change(func() { r.playback.Playing = playing })
}

// SetSpeed sets the speed, within [MinSpeed] and [MaxSpeed].
func (r *Recording) SetSpeed(speed float64) {
	r.change(func() { r.playback.Speed = min(max(speed, MinSpeed), MaxSpeed) })
}

// Seek jumps to a time, without the sounds of what lies between.
func (r *Recording) Seek(t time.Time) {
	r.change(func() {
		r.player.Seek(t)
		played := r.player.Played()
		r.recent = nil
		for _, e := range played[max(0, len(played)-10*keptRecent):] {
			r.recent = remember(r.recent, e)
		}
	})
}

// Step pauses at the next event.
func (r *Recording) Step() {
	r.mu.Lock()
	r.playback.Playing = false
	next, ok := r.player.NextDue()
	if !ok {
		next = r.playback.To
	}
	r.mu.Unlock()
	r.Seek(next)
}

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
func (r *Recording) History() (opening *dispatch.State, events iter.Seq2[dispatch.Event, error]) {
	return r.shift.Opening, r.shift.All()
}

// Close ends the replay and its sound.
func (r *Recording) Close() error {
	r.stop()
	<-r.done
	r.SetPlaying(false)
	return nil
}
